#include "check/verdict.h"

#include "check/state.h"

/* Whatever Check accepts the second pass accepts, and it alone decides the rest. */
static Machine *run_quickly(Problem problem) {
    if (problem.rules == RULES_OCAML)
        problem.rules = RULES_SECOND_PASS;
    Machine *machine = Machine_new(problem);
    machine->keeps_places = false;
    (void)Machine_hurry(machine, UINT64_MAX);
    return machine;
}

Tally Verdict_tally(Problem problem) {
    Machine *machine = run_quickly(problem);
    const Registers *end = &machine->now;
    const Tally tally = {end->verdict, end->faults, end->unchecked, end->steps - end->faults,
                         end->trivial};
    Machine_free(machine);
    return tally;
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

bool Verdict_reach(Problem problem, Outcome *outcome, Error *error) {
    *outcome = (Outcome){.verdict = VERDICT_PENDING};
    if (Graph_value(problem.graph)->damage.kind != DAMAGE_NONE)
        return Error_set(error, "a damaged value cannot be checked");
    Machine *machine = run_quickly(problem);
    if (machine->now.verdict == VERDICT_PARTIAL) {
        locate_unchecked(machine);
    } else if (machine->now.verdict == VERDICT_FAILS) {
        const uint64_t length = problem.rules == RULES_OCAML ? 0 : machine->total_steps;
        Machine_free(machine);
        machine = Machine_new(problem);
        machine->total_steps = length;
        (void)Machine_run(machine, NULL, NULL);
    }
    if (machine->now.verdict == VERDICT_PENDING) {
        Machine_free(machine);
        return !Types_take_error(problem.types, error) && Error_set(error, "interrupted");
    }
    *outcome = (Outcome){machine->now.verdict, machine->now.unchecked, machine};
    return true;
}

const char *Verdict_name(Verdict verdict) {
    static const char *const names[] = {"fits", "fails", "partial", "pending"};
    return names[verdict];
}
