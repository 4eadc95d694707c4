#include "explain/trace.h"

#include "explain/demands.h"
#include "explain/fault.h"
#include "explain/report.h"
#include "print/show.h"
#include "print/term.h"
#include "type/print.h"
#include "view/path.h"

#include <inttypes.h>

enum {
    RULE_COLUMN = 6,
    TEXT_COLUMN = 16,
    ENTRIES_IN_A_LINE = 6,
    ENV_COLUMNS = 72,
    ENTRIES_IN_JSON = 32,
    HOPS_IN_JSON = 256
};

static void print_root_types(Text *out, Machine *machine, ComponentId component) {
    Graph *graph = Machine_problem(machine)->graph;
    const uint32_t count = Component_root_count(graph, component);
    Text_add(out, count > 1 ? "(" : "");
    for (uint32_t i = 0; i < count && i < ENTRIES_IN_A_LINE; i++) {
        Text_add(out, i > 0 ? ", " : "");
        Type_print(out, Machine_entry(machine, Component_root(graph, component, i)).type);
    }
    Text_add(out, count > ENTRIES_IN_A_LINE ? ", …)" : count > 1 ? ")" : "");
}

static void print_goal(Text *out, Machine *machine, const Goal *goal, uint32_t pass) {
    if (goal->kind == GOAL_RECHECK) {
        Text_add(out, "the whole value again");
        return;
    }
    Term_print_goal(out, machine, goal, pass);
    if (goal->kind == GOAL_LET)
        return;
    Text_add(out, " : ");
    if (goal->kind == GOAL_FIX)
        print_root_types(out, machine, goal->component);
    else
        Type_print(out, goal->type);
}

void Trace_print_goal(Text *out, Machine *machine, const Goal *goal) {
    const Step *last = Machine_recent(machine, 0);
    const bool is_second =
        last != NULL ? last->pass == 2 : Machine_problem(machine)->rules == RULES_SECOND_PASS;
    print_goal(out, machine, goal, is_second ? 2 : 1);
}

void Trace_print_judgement(Text *out, Machine *machine, const Step *step) {
    print_goal(out, machine, &step->goal, step->pass);
}

static void print_anti_unification(Text *out, const Step *step) {
    Type_print(out, step->before);
    Text_add(out, " ∧ ");
    Type_print(out, step->goal.type);
    Text_add(out, " = ");
    Type_print(out, step->after);
}

static bool print_success(Text *out, const Step *step) {
    if (step->match.rule == RULE_SHARE) {
        print_anti_unification(out, step);
    } else if (step->match.rule == RULE_BACK) {
        Type_print(out, step->goal.type);
        Text_add(out, " ≼ ");
        Type_print(out, step->before);
    } else if (step->match.rule == RULE_WIDEN) {
        Text_add(out, "the demands keep growing: check at their ∧, ");
        Type_print(out, step->after);
    } else if (step->match.rule == RULE_RECHECK) {
        Text_add(out, "each block once for each type demanded of it");
    } else if (step->match.is_unchecked) {
        Text_styled(out, STYLE_WARNING, "unchecked");
    } else if (step->goal.kind == GOAL_BLOCK) {
        Text_add(out, "the block of ");
        Show_name(out, step->shared, step->component != NO_COMPONENT);
    } else {
        return false;
    }
    return true;
}

bool Trace_print_effect(Text *out, Machine *machine, const Step *step) {
    if (step->match.fault == FAULT_NONE)
        return print_success(out, step);
    const Step *gave_up = Machine_gave_up(machine);
    const bool gives_up = gave_up != NULL && gave_up->number == step->number;
    Text_styled(out, gives_up ? STYLE_WARNING : STYLE_BAD,
                gives_up ? "Check gives up: " : "fails: ");
    if (!Fault_print_reason(out, machine, step)) {
        Text_add(out, "found ");
        Fault_print_found(out, machine, step);
    }
    return true;
}

static void print_assumption(Text *out, Entry entry) {
    Show_name(out, entry.shared, entry.is_root);
    Text_add(out, " : ");
    Type_print(out, entry.type);
}

static void print_env(Text *out, Machine *machine, size_t most) {
    const size_t size = Machine_env_size(machine);
    const size_t first = size > most ? size - most : 0;
    if (size == 0)
        Text_add(out, "∅");
    if (first > 0) {
        Text_styled(out, STYLE_DIM, "(");
        const Style before = Text_style(out, STYLE_DIM);
        Text_add_number(out, first);
        Text_add(out, " more)");
        Text_style(out, before);
    }
    for (size_t i = first; i < size; i++) {
        const Entry entry = Machine_env(machine, i);
        Text_add(out, i > 0 ? ",  " : "");
        print_assumption(out, entry);
    }
}

/* How many of the newest entries keep the line short: at least one. */
static size_t entries_in_a_line(const Text *out, Machine *machine) {
    const size_t size = Machine_env_size(machine);
    Text line = Text_like(out);
    size_t count = 0;
    for (; count < size && count < ENTRIES_IN_A_LINE; count++) {
        print_assumption(&line, Machine_env(machine, size - 1 - count));
        Text_add(&line, ",  ");
        if (count > 0 && Text_column(&line) > ENV_COLUMNS)
            break;
    }
    Text_free(&line);
    return count;
}

static bool has_path(const Step *step) {
    return step->goal.kind != GOAL_LET && step->goal.kind != GOAL_RECHECK;
}

void Trace_print_step(Text *out, Machine *machine) {
    const Step *step = Machine_recent(machine, 0);
    if (step == NULL)
        return;
    Text_styled(out, STYLE_DIM, "%4" PRIu64 " ", step->number);
    Text_pad(out, RULE_COLUMN);
    Text_styled(out, STYLE_RULE, "%s ", Rule_name(step->match.rule));
    Text_pad(out, TEXT_COLUMN);
    Trace_print_judgement(out, machine, step);
    if (has_path(step)) {
        Text_styled(out, STYLE_DIM, "   at ");
        Spot_print(out, machine, step->goal.spot);
    }
    Text_add(out, "\n");
    const size_t before_effect = out->bytes.count;
    Text_pad(out, TEXT_COLUMN);
    if (Trace_print_effect(out, machine, step))
        Text_add(out, "\n");
    else
        Text_truncate(out, before_effect);
    if (step->pass == 2)
        return;
    Text_pad(out, TEXT_COLUMN);
    Text_styled(out, STYLE_DIM, "Γ̄ = ");
    print_env(out, machine, entries_in_a_line(out, machine));
    Text_add(out, "\n");
}

static void write_env(Json *json, Machine *machine, Text *scratch) {
    const size_t size = Machine_env_size(machine);
    Json_count(json, "env_size", size);
    Json_open_array(json, "env");
    for (size_t i = size > ENTRIES_IN_JSON ? size - ENTRIES_IN_JSON : 0; i < size; i++) {
        const Entry entry = Machine_env(machine, i);
        Json_open_object(json, NULL);
        Show_name(scratch, entry.shared, entry.is_root);
        Json_take_text(json, "name", scratch);
        Type_print(scratch, entry.type);
        Json_take_text(json, "type", scratch);
        Json_close_object(json);
    }
    Json_close_array(json);
}

static void write_place(Json *json, Machine *machine, const Step *step, Text *scratch) {
    Path path = {0};
    Path_of_spot(&path, machine, step->goal.spot, HOPS_IN_JSON);
    Path_print(scratch, &path);
    Path_free(&path);
    Json_take_text(json, "path", scratch);
    Type_print(scratch, step->goal.type);
    Json_take_text(json, "type", scratch);
}

void Trace_write_step(Json *json, Machine *machine) {
    const Step *step = Machine_recent(machine, 0);
    if (step == NULL)
        return;
    Text scratch = Text_like(json->out);
    Json_open_object(json, NULL);
    Json_count(json, "step", step->number);
    Json_string(json, "rule", Rule_name(step->match.rule));
    Json_count(json, "pass", step->pass);
    Json_count(
        json, "offset",
        Value_file_offset(Graph_value(Machine_problem(machine)->graph), step->goal.at.position));
    if (has_path(step))
        write_place(json, machine, step, &scratch);
    Trace_print_judgement(&scratch, machine, step);
    Json_take_text(json, "goal", &scratch);
    if (Trace_print_effect(&scratch, machine, step))
        Json_take_text(json, "effect", &scratch);
    Json_boolean(json, "made_top", step->made_top);
    write_env(json, machine, &scratch);
    if (Machine_verdict(machine) != VERDICT_PENDING)
        Report_write(json, machine);
    Json_close_object(json);
    Text_free(&scratch);
}

/* Those that clashed, then as many of the newest as there is room for. */
static Indices choose_demands(const Demands *demands, size_t most) {
    Table chosen = {0};
    for (size_t i = 0; i < demands->clashes.count; i++) {
        Table_put(&chosen, demands->clashes.at[i].earlier, 1);
        Table_put(&chosen, demands->clashes.at[i].later, 1);
    }
    for (size_t i = demands->all.count; i-- > 0 && chosen.count < most;)
        Table_put(&chosen, demands->all.at[i], 1);
    Indices numbers = {0};
    for (size_t i = 0; i < demands->all.count; i++)
        if (Table_get(&chosen, demands->all.at[i]) != 0)
            VEC_PUSH(numbers, demands->all.at[i]);
    Table_free(&chosen);
    return numbers;
}

void Trace_print_entry(Text *out, Machine *machine, SharedId shared, size_t most) {
    Graph *graph = Machine_problem(machine)->graph;
    const Entry entry = Machine_entry(machine, shared);
    const ObjectId object = Graph_shared_object(graph, shared);
    print_assumption(out, entry);
    const Style before = Text_style(out, STYLE_DIM);
    Text_printf(out, "   #%" PRIu32 ", %" PRIu32 " of %" PRIu32 " seen\n", object, entry.seen,
                Graph_referrer_count(graph, object));
    Text_style(out, before);
    if (most == 0)
        return;
    Demands demands = Demands_of(machine, shared);
    Indices numbers = choose_demands(&demands, most);
    Demands_print(out, machine, numbers.at, numbers.count, NULL);
    if (numbers.count < demands.all.count)
        Text_styled(out, STYLE_DIM, "    and %zu more\n", demands.all.count - numbers.count);
    VEC_FREE(numbers);
    Demands_free(&demands);
}
