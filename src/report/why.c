#include "report/why.h"

#include "print/key_path.h"
#include "print/show.h"
#include "report/demands.h"
#include "report/fault.h"
#include "report/report.h"
#include "report/trace.h"
#include "type/lattice.h"
#include "type/print.h"

#include <inttypes.h>

enum {
    MOST_CLASHES_SHOWN = 4,
    MOST_HANDOVERS_SHOWN = 3,
    MOST_LEVELS_SHOWN = 8
};

/* The shared block whose type in Γ̄ the type at a spot was taken from. */
static SharedId entry_above(Machine *machine, Spot spot) {
    while (spot.visit != 0 && spot.visit != NO_VISIT) {
        const Visit *visit = Machine_visit(machine, spot.visit);
        if (!Form_is_wrapper(visit->form))
            return Graph_owner(Machine_problem(machine)->graph, visit->object);
        spot = visit->from;
    }
    return NOT_SHARED;
}

static void print_clash(Text *out, Machine *machine, SharedId shared, Clash clash) {
    const Problem *problem = Machine_problem(machine);
    const Demand *later = Machine_demand(machine, clash.later);
    Text_printf(out, "At step %" PRIu64 ", ∧ made a ⊤ from two demands on ", later->step);
    Show_name(out, shared, false);
    Text_printf(out, " (block #%" PRIu32 "):\n", Graph_shared_object(problem->graph, shared));
    Demands_print(
        out, machine, (uint32_t[]){clash.earlier, clash.later}, 2,
        Type_anti_unify(problem->types, Machine_demand(machine, clash.earlier)->type, later->type));
}

/* A demand always comes from an entry that was checked before, so the chain ends. */
static void follow_top(Text *out, Machine *machine, SharedId shared) {
    size_t clashes = 0;
    uint32_t bound = UINT32_MAX;
    for (size_t handovers = 0; shared != NOT_SHARED; handovers++) {
        Demands demands = Demands_of(machine, shared);
        for (size_t i = 0; i < demands.clashes.count && clashes++ < MOST_CLASHES_SHOWN; i++)
            print_clash(out, machine, shared, demands.clashes.at[i]);
        const uint32_t inherited = demands.inherited;
        Demands_free(&demands);
        if (inherited == 0 || inherited >= bound)
            break;
        if (handovers < MOST_HANDOVERS_SHOWN) {
            Show_name(out, shared, false);
            Text_add(out, " was handed a ⊤ by a demand that already held one:\n");
            Demands_print(out, machine, &inherited, 1, NULL);
        }
        bound = inherited;
        shared = entry_above(machine, Machine_demand(machine, inherited)->spot);
    }
    if (shared == NOT_SHARED || clashes == 0)
        Text_add(
            out,
            "That ⊤ is a type variable in the type asked for. It stands for every type at once,\n"
            "so it can only be read where there is no value, and nothing can be stored.\n");
}

void Why_print_entry(Text *out, Machine *machine, SharedId shared) {
    const Entry entry = Machine_entry(machine, shared);
    if (entry.type->holds_top) {
        follow_top(out, machine, shared);
        return;
    }
    Trace_print_entry(out, machine, shared, MOST_CLASHES_SHOWN);
    Text_add(out, entry.seen == 0 ? "No pointer has made a demand of it yet.\n"
                                  : "No demands have clashed, so it holds no ⊤.\n");
}

static void explain_cycle(Text *out, Machine *machine, const Step *step) {
    Text_add(out, "A pointer back into a cycle must demand an instance of the type that its root\n"
                  "was given from outside, and this one does not:\n");
    Trace_print_entry(out, machine, step->shared, MOST_CLASHES_SHOWN);
}

/* Each level of the path, with the type that the declarations give it. */
static void explain_expectation(Text *out, Machine *machine, const Step *step) {
    Path path = {0};
    Path_of_spot(&path, machine, step->goal.spot, MOST_LEVELS_SHOWN);
    if (path.hops.count > 0)
        Text_add(out, "The declarations lead to that type:\n");
    Path prefix = {.is_cut = path.is_cut};
    for (size_t i = 0; i < path.hops.count; i++) {
        const Hop *hop = &path.hops.at[i];
        if (i == 0 && !path.is_cut && hop->form != NULL) {
            Text_styled(out, STYLE_PATH, "  .");
            Text_add(out, " : ");
            Type_print(out, hop->form->type);
            Text_add(out, "\n");
        }
        VEC_PUSH(prefix.hops, *hop);
        if (hop->form == NULL || Hop_is_silent(hop))
            continue;
        Text_add(out, "  ");
        Path_print(out, &prefix);
        Text_add(out, " : ");
        Type_print(out, Form_field_type(hop->form, hop->field));
        Text_add(out, "\n");
    }
    Path_free(&prefix);
    Path_free(&path);
}

static void explain_top(Text *out, Machine *machine, const Step *step) {
    follow_top(out, machine,
               step->goal.kind == GOAL_BLOCK ? step->shared
                                             : entry_above(machine, step->goal.spot));
}

static void explain_first_pass_fault(Text *out, Machine *machine, const Step *step) {
    if (step->match.fault == FAULT_INSTANCE)
        explain_cycle(out, machine, step);
    else if (step->goal.type->holds_top)
        explain_top(out, machine, step);
    else
        explain_expectation(out, machine, step);
}

static void explain_giving_up(Text *out, Machine *machine, const Step *step) {
    Text_printf(out, "Check gave up at step %" PRIu64 ", on ", step->number);
    Trace_print_judgement(out, machine, step);
    Text_add(out, " at ");
    Spot_print(out, machine, step->goal.spot);
    Text_add(out, ".\n");
    explain_first_pass_fault(out, machine, step);
    Text_add(out,
             "That may only be the effect of sharing, so a second pass checks each block once\n"
             "for each type demanded of it.\n");
}

static void explain_failure(Text *out, Machine *machine, const Step *step) {
    Report_emit_failure(EMIT_TEXT(out), NULL, machine, step);
    if (step->match.fault == FAULT_LOAD) {
        Text_add(out, "No type helps: the value goes wrong as it is loaded.\n");
        return;
    }
    if (step->pass == 1) {
        explain_first_pass_fault(out, machine, step);
        return;
    }
    if (step->match.fault == FAULT_MUTABLE_CLASH)
        Text_add(
            out,
            "A program could store a value through one pointer and read it, at the other type,\n"
            "through the other.\n");
    else
        explain_expectation(out, machine, step);
    if (Machine_gave_up(machine) != NULL)
        explain_giving_up(out, machine, Machine_gave_up(machine));
}

/* The newest entry whose type holds a ⊤, among the last steps. */
static SharedId recent_top(Machine *machine) {
    const Step *step = NULL;
    for (uint64_t ago = 0; (step = Machine_recent(machine, ago)) != NULL; ago++)
        if (step->pass == 1 && step->shared != NOT_SHARED && step->after != NULL &&
            step->after->holds_top)
            return step->shared;
    return NOT_SHARED;
}

void Why_print(Text *out, Machine *machine) {
    const Step *last = Machine_recent(machine, 0);
    if (last == NULL) {
        Text_add(out, Machine_verdict(machine) == VERDICT_PENDING ? "No step has been made yet.\n"
                                                                  : "Nothing failed.\n");
    } else if (Machine_failure(machine) != NULL) {
        explain_failure(out, machine, last);
    } else if (Machine_gave_up(machine) != NULL) {
        explain_giving_up(out, machine, Machine_gave_up(machine));
    } else if (last->made_top) {
        follow_top(out, machine, last->shared);
    } else if (last->goal.kind != GOAL_LET && last->goal.type->holds_top) {
        explain_top(out, machine, last);
    } else {
        Text_printf(out, "Step %" PRIu64 " is ", last->number);
        Text_styled(out, STYLE_RULE, "%s", Rule_name(last->match.rule));
        Text_printf(out, ": %s.\n", Rule_summary(last->match.rule));
        if (recent_top(machine) != NOT_SHARED)
            follow_top(out, machine, recent_top(machine));
    }
}
