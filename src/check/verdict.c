#include "check/verdict.h"

#include "check/state.h"

#include "base/work.h"
#include "check/quick.h"

/* Nodes visited in opening components, beyond which Check costs far more than reading the value. */
enum {
    EFFORT_ALLOWED = 1 << 21,
    EFFORT_PER_SHARED_OBJECT = 8
};

/* Leaves the verdict pending if Check turns out too costly. */
static void hurry_within_reason(Machine *machine, uint64_t most_steps) {
    machine->most_effort = Component_effort(machine->problem.graph) + EFFORT_ALLOWED +
                           (uint64_t)EFFORT_PER_SHARED_OBJECT * machine->value->shared_count;
    (void)Machine_hurry(machine, most_steps);
    machine->most_effort = UINT64_MAX;
}

static bool was_too_costly(const Machine *machine) {
    return machine->now.verdict == VERDICT_PENDING &&
           Types_are_sound(machine->problem.types, NULL) && Work_report("checking", 0, 0);
}

static Problem with_rules(Problem problem, RuleSet rules) {
    problem.rules = rules;
    return problem;
}

/* Whatever Check accepts the second pass accepts, and it alone decides the rest. */
static Machine *run_within(Problem problem, Bounds bounds) {
    Machine *machine = Machine_new(
        problem.rules == RULES_PAPER ? problem : with_rules(problem, RULES_SECOND_PASS));
    machine->keeps_places = false;
    machine->bounds = bounds;
    if (problem.rules == RULES_PAPER) {
        hurry_within_reason(machine, bounds.most_steps);
        if (bounds.most_steps != UINT64_MAX)
            return machine;
        if (was_too_costly(machine)) {
            Machine *second = Verdict_run_quickly(with_rules(problem, RULES_SECOND_PASS));
            const bool settles_it = second->now.verdict == VERDICT_FAILS;
            Machine_free(settles_it ? machine : second);
            if (settles_it)
                return second;
        }
    }
    (void)Machine_hurry(machine, bounds.most_steps);
    return machine;
}

Machine *Verdict_run_quickly(Problem problem) {
    return run_within(problem, NO_BOUNDS);
}

Tally Verdict_tally_within(Problem problem, Bounds bounds) {
    Machine *machine = run_within(problem, bounds);
    const Registers *end = &machine->now;
    Tally tally = {
        end->verdict, end->faults, end->unchecked, end->steps - end->faults, end->trivial, 0};
    if (end->faults == 0 && end->pass == 2)
        for (ObjectId object = 0; object < machine->value->object_count; object++)
            tally.blocks += machine->block_types[1][object] != 0;
    Machine_free(machine);
    return tally;
}

Tally Verdict_tally(Problem problem) {
    return Verdict_tally_within(problem, NO_BOUNDS);
}

/* Again, keeping places only as far as the first of each unchecked type. */
static void locate_unchecked(Machine *machine) {
    const uint64_t last_needed = machine->last_news;
    machine->keeps_places = true;
    Machine_restart(machine);
    if (!Machine_hurry(machine, last_needed))
        return;
    machine->keeps_places = false;
    (void)Machine_hurry(machine, UINT64_MAX);
}

/* Takes the quick run that failed, and gives one that knows where. */
static Machine *locate_failure(Machine *quick, Problem problem) {
    const bool is_second_pass = quick->problem.rules == RULES_SECOND_PASS;
    const uint64_t quick_steps = quick->total_steps;
    Machine_free(quick);
    Machine *machine = Machine_new(problem.rules == RULES_PAPER && is_second_pass
                                       ? with_rules(problem, RULES_SECOND_PASS)
                                       : problem);
    if (machine->problem.rules == RULES_OCAML) {
        hurry_within_reason(machine, UINT64_MAX);
        if (was_too_costly(machine)) {
            Machine_free(machine);
            machine = Machine_new(with_rules(problem, RULES_SECOND_PASS));
        }
    }
    if (machine->problem.rules != RULES_OCAML)
        machine->total_steps = quick_steps;
    if (Types_are_sound(problem.types, NULL) && Work_report("checking", 0, 0))
        (void)Machine_run(machine, NULL, NULL);
    else
        machine->now.verdict = VERDICT_PENDING;
    return machine;
}

bool Verdict_skim(Problem problem, Outcome *outcome) {
    Value *value = Graph_value(problem.graph);
    Acceptance acceptance;
    if (problem.rules != RULES_OCAML || problem.allows_any_release || problem.skips_quick_path ||
        !Quick_accepts(problem.types, problem.type, value, &acceptance))
        return false;
    if (value->is_skimmed) {
        value->concerns = acceptance.concerns;
        value->object_count = acceptance.object_count;
    }
    Machine *machine = Machine_new(with_rules(problem, RULES_SECOND_PASS));
    machine->is_started = true;
    machine->now = (Registers){
        .goal.kind = GOAL_NONE, .readers = acceptance.readers, .pass = 2, .verdict = VERDICT_FITS};
    VEC_APPEND(machine->layouts, acceptance.layouts, acceptance.layout_count);
    *outcome = (Outcome){VERDICT_FITS, 0, machine};
    return true;
}

bool Verdict_reach(Problem problem, Outcome *outcome, Error *error) {
    *outcome = (Outcome){.verdict = VERDICT_PENDING};
    if (Graph_value(problem.graph)->damage.kind != DAMAGE_NONE)
        return Error_set(error, "a damaged value cannot be checked");
    if (Verdict_skim(problem, outcome))
        return true;
    Machine *machine = Verdict_run_quickly(problem);
    if (machine->now.verdict == VERDICT_PARTIAL)
        locate_unchecked(machine);
    else if (machine->now.verdict == VERDICT_FAILS)
        machine = locate_failure(machine, problem);
    if (machine->now.verdict == VERDICT_PENDING) {
        Machine_free(machine);
        return Types_are_sound(problem.types, error) && Error_interrupted(error);
    }
    *outcome = (Outcome){machine->now.verdict, machine->now.unchecked, machine};
    return true;
}

Releases Verdict_other_readers(Machine *machine) {
    if (!machine->knows_other_readers) {
        Problem lenient = machine->problem;
        lenient.allows_any_release = true;
        Machine *other = Verdict_run_quickly(lenient);
        const Verdict verdict = other->now.verdict;
        const bool is_read = Verdict_is_accepted(verdict);
        machine->other_readers = is_read ? other->now.readers : RELEASES_NONE;
        machine->knows_other_readers = verdict != VERDICT_PENDING;
        Machine_free(other);
    }
    return machine->other_readers;
}

const char *Verdict_name(Verdict verdict) {
    static const char *const names[] = {"fits", "fails", "partial", "pending"};
    return names[verdict];
}
