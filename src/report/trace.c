#include "report/trace.h"

#include "print/key_path.h"
#include "print/show.h"
#include "print/term.h"
#include "report/demands.h"
#include "report/fault.h"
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

const Type *Trace_type_of_goal(const Machine *machine, const Goal *goal) {
    if (goal->kind != GOAL_ITEM || goal->spot.visit == 0 || goal->spot.visit == NO_VISIT)
        return goal->type;
    const Form *around = Machine_visit(machine, goal->spot.visit)->form;
    return around->kind == FORM_LAYOUT ? around->type : goal->type;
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
        Type_print(out, Trace_type_of_goal(machine, goal));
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

void Trace_emit_assumption(Emitter *emit, Entry entry) {
    Show_name(Emit_field(emit, "name"), entry.shared, entry.is_root);
    Emit_say(emit, " : ");
    Type_print(Emit_field(emit, "type"), entry.type);
}

/* How many of the newest entries keep the line short: at least one. */
static size_t entries_in_a_line(const Text *out, Machine *machine) {
    const size_t size = Machine_env_size(machine);
    Text line = Text_like(out);
    size_t count = 0;
    for (; count < size && count < ENTRIES_IN_A_LINE; count++) {
        Trace_emit_assumption(EMIT_TEXT(&line), Machine_env(machine, size - 1 - count));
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

void Trace_emit_env(Emitter *emit, Machine *machine) {
    const size_t size = Machine_env_size(machine);
    const size_t most =
        Emit_wants_data(emit) ? ENTRIES_IN_JSON : entries_in_a_line(emit->out, machine);
    const size_t first = size > most ? size - most : 0;
    Text *out = Emit_prose(emit);
    Text_add(out, size == 0 ? "∅" : "");
    if (first > 0) {
        const Style before = Text_style(out, STYLE_DIM);
        Text_add(out, "(");
        Text_add_number(out, first);
        Text_add(out, " more)");
        Text_style(out, before);
    }
    Emit_data_number(emit, "env_size", size);
    Emit_begin_list(emit, "env");
    for (size_t i = first; i < size; i++) {
        Emit_begin_object(emit, NULL);
        Emit_say(emit, i > 0 ? ",  " : "");
        Trace_emit_assumption(emit, Machine_env(machine, i));
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
}

static void emit_place(Emitter *emit, Machine *machine, const Step *step) {
    Text_styled(Emit_prose(emit), STYLE_DIM, "   at ");
    Path path = {0};
    if (Emit_wants_data(emit)) {
        Path_of_spot(&path, machine, step->goal.spot, HOPS_IN_JSON);
        Path_print(Emit_data(emit, "path"), &path);
    } else {
        Spot_print(Emit_prose(emit), machine, step->goal.spot);
    }
    Path_free(&path);
    Type_print(Emit_data(emit, "type"), step->goal.type);
}

void Trace_emit_step(Emitter *emit, Machine *machine) {
    const Step *step = Machine_recent(machine, 0);
    if (step == NULL)
        return;
    Text *out = Emit_prose(emit);
    Emit_data_number(emit, "step", step->number);
    Text_styled(out, STYLE_DIM, "%4" PRIu64 " ", step->number);
    Text_pad(out, RULE_COLUMN);
    Emit_string(emit, "rule", STYLE_RULE, Rule_name(step->match.rule));
    Text_add(out, " ");
    Text_pad(out, TEXT_COLUMN);
    Emit_data_number(emit, "pass", step->pass);
    Emit_data_number(
        emit, "offset",
        Value_file_offset(Graph_value(Machine_problem(machine)->graph), step->goal.at.position));
    Trace_print_judgement(Emit_field(emit, "goal"), machine, step);
    if (has_path(step))
        emit_place(emit, machine, step);
    Text_add(out, "\n");
    Text effect = Text_like(emit->out);
    if (Trace_print_effect(&effect, machine, step)) {
        Text_pad(out, TEXT_COLUMN);
        Text_append(Emit_field(emit, "effect"), &effect);
        Text_add(out, "\n");
    }
    Text_free(&effect);
    Emit_data_flag(emit, "made_top", step->made_top);
    if (step->pass != 1 && !Emit_wants_data(emit))
        return;
    Text_pad(out, TEXT_COLUMN);
    Text_styled(out, STYLE_DIM, "Γ̄ = ");
    Trace_emit_env(emit, machine);
    Text_add(out, "\n");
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
    Trace_emit_assumption(EMIT_TEXT(out), entry);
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
