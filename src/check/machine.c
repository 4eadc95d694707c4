/* Moves the machine: by one step, to a step, or until a test says stop. */
#include "check/state.h"

#include "base/work.h"

#include <string.h>

enum {
    STEPS_ALWAYS_KEPT = 128,
    STEPS_BETWEEN_REPORTS = 1 << 14
};

Machine *Machine_new(Problem problem) {
    Machine *machine = NEW(Machine);
    machine->problem = problem;
    machine->value = Graph_value(problem.graph);
    machine->keeps_places = true;
    machine->most_effort = UINT64_MAX;
    machine->now = (Registers){.pass = 1, .height = 1, .verdict = VERDICT_PENDING};
    return machine;
}

void Machine_free(Machine *machine) {
    if (machine == NULL)
        return;
    void *const tables[] = {machine->frames.at,
                            machine->env.at,
                            machine->records,
                            machine->block_types[0],
                            machine->block_types[1],
                            machine->visits.at,
                            machine->demands.at,
                            machine->extras.at,
                            machine->unchecked.at,
                            machine->layouts.at,
                            machine->journal.entries.at,
                            machine->journal.overwrites.at};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        Memory_free(tables[i]);
    Table_free(&machine->extra_types);
    Table_free(&machine->latest_extra);
    Table_free(&machine->unchecked_index);
    Table_free(&machine->sound_blocks);
    VEC_FREE(machine->checkpoints.list);
    Arena_free(&machine->checkpoints.arena);
    Memory_free(machine);
}

static void *cleared(void *table, size_t count, size_t size) {
    return table == NULL ? Memory_zeroed(count, size) : memset(table, 0, count * size);
}

static void begin_first_pass(Machine *machine) {
    const Value *value = machine->value;
    (void)Component_outermost_count(machine->problem.graph);
    machine->records = cleared(machine->records, value->shared_count, sizeof(Record));
    if (machine->keeps_places)
        machine->block_types[0] =
            cleared(machine->block_types[0], value->object_count, sizeof(uint32_t));
    Goals_push(machine, (Frame){.kind = FRAME_SCOPE, .component = WHOLE_VALUE, .height = 1});
    Goals_advance(machine);
}

/* Visit 0 and demand 0 stand for none. */
void Machine_restart(Machine *machine) {
    Journal_clear(machine);
    machine->now = (Registers){.pass = 1, .verdict = VERDICT_PENDING};
    machine->frames.count = machine->env.count = machine->visits.count = machine->demands.count = 0;
    machine->extras.count = machine->unchecked.count = machine->layouts.count = 0;
    Table_free(&machine->extra_types);
    Table_free(&machine->latest_extra);
    VEC_PUSH(machine->visits, (Visit){.object = NO_OBJECT});
    VEC_PUSH(machine->demands, (Demand){0});
    if (machine->block_types[1] != NULL)
        memset(machine->block_types[1], 0, machine->value->object_count * sizeof(uint32_t));
    if (machine->problem.rules == RULES_SECOND_PASS)
        SecondPass_begin(machine);
    else if (Reader_begin(machine))
        begin_first_pass(machine);
    machine->is_started = true;
}

static bool can_step(Machine *machine) {
    if (!machine->is_started)
        Machine_restart(machine);
    if (machine->now.goal.kind == GOAL_NONE && machine->now.verdict != VERDICT_PENDING)
        machine->total_steps = machine->now.steps;
    return machine->now.goal.kind != GOAL_NONE;
}

bool Machine_step(Machine *machine) {
    if (!can_step(machine))
        return false;
    Journal_begin_step(machine);
    machine->keeps_journal = true;
    Step_make(machine);
    machine->keeps_journal = false;
    Journal_end_step(machine);
    (void)can_step(machine);
    return true;
}

/* A step that is asked for may lie far beyond the end, so it measures nothing until that is known.
 */
static bool report(const Machine *machine, uint64_t last_step) {
    return Work_report("checking", machine->now.steps,
                       last_step < machine->total_steps ? last_step : machine->total_steps);
}

static bool is_too_costly(const Machine *machine) {
    return Component_effort(machine->problem.graph) > machine->most_effort;
}

/* Ends early after a let-bound fix, as opening a component can take far longer than a step. */
static void make_some_steps(Machine *machine, uint64_t last_step) {
    const Registers *now = &machine->now;
    if (last_step - now->steps > STEPS_BETWEEN_REPORTS)
        last_step = now->steps + STEPS_BETWEEN_REPORTS;
    while (now->goal.kind != GOAL_NONE && now->steps < last_step) {
        Step_make(machine);
        if (machine->step.goal.kind == GOAL_FIX ||
            (machine->step.match.rule == RULE_FIX && is_too_costly(machine)))
            break;
    }
}

bool Machine_hurry(Machine *machine, uint64_t step) {
    Journal_clear(machine);
    while (can_step(machine) && machine->now.steps < step) {
        if (!report(machine, step) || is_too_costly(machine))
            return false;
        make_some_steps(machine, step);
        if (machine->keeps_places)
            Checkpoint_take_if_due(machine);
    }
    return true;
}

static void step_to(Machine *machine, uint64_t step) {
    while (machine->now.steps < step && Machine_step(machine))
        continue;
}

/* Reaches a step that has been made before. Stopping half way would lose the user's place, so this
 * is not interrupted. The last stretch is journalled, so that stepping back from there is quick. */
static void replay(Machine *machine, uint64_t step) {
    if (step <= JOURNAL_STEPS || !Checkpoint_restore(machine, 0, step - JOURNAL_STEPS))
        Machine_restart(machine);
    while (can_step(machine) && machine->now.steps + JOURNAL_STEPS < step) {
        (void)report(machine, step);
        make_some_steps(machine, step - JOURNAL_STEPS);
        Checkpoint_take_if_due(machine);
    }
    step_to(machine, step);
}

static bool can_undo(const Machine *machine, uint64_t count) {
    const size_t kept = machine->journal.entries.count;
    return kept == machine->now.steps || kept >= count + STEPS_ALWAYS_KEPT;
}

static bool may_go_on(const Machine *machine) {
    return machine->step.goal.kind == GOAL_FIX
               ? Work_report("checking", machine->now.steps, machine->total_steps)
               : Work_continues("checking", machine->now.steps, machine->total_steps);
}

/* A short run is over before it is worth hurrying. */
static bool advance(Machine *machine, uint64_t step) {
    const uint64_t nearby = machine->now.steps + (uint64_t)2 * JOURNAL_STEPS;
    while (machine->now.steps < step && machine->now.steps < nearby && Machine_step(machine))
        if (!may_go_on(machine))
            return false;
    if (!can_step(machine) || machine->now.steps == step)
        return true;
    bool has_arrived = true;
    if (step - machine->now.steps > JOURNAL_STEPS) {
        (void)Checkpoint_restore(machine, machine->now.steps, step - JOURNAL_STEPS);
        has_arrived = Machine_hurry(machine, step - JOURNAL_STEPS);
    }
    step_to(machine, has_arrived ? step : machine->now.steps + STEPS_ALWAYS_KEPT);
    /* The run ended sooner than asked, before the journal had begun. */
    if (!can_undo(machine, 0))
        replay(machine, machine->now.steps);
    return has_arrived;
}

bool Machine_goto(Machine *machine, uint64_t step) {
    if (machine->total_steps != 0 && step > machine->total_steps)
        step = machine->total_steps;
    if (step > machine->now.steps)
        return advance(machine, step);
    if (!can_undo(machine, machine->now.steps - step))
        replay(machine, step);
    while (machine->now.steps > step)
        Journal_undo(machine);
    return true;
}

bool Machine_back(Machine *machine) {
    return machine->now.steps > 0 && Machine_goto(machine, machine->now.steps - 1);
}

bool Machine_run(Machine *machine, StepTest stops, void *context) {
    if (stops == NULL) {
        (void)Machine_goto(machine, UINT64_MAX);
        return false;
    }
    while (Machine_step(machine)) {
        if (stops(context, machine, Journal_step(machine, 0)))
            return true;
        Checkpoint_take_if_due(machine);
        if (!may_go_on(machine))
            break;
    }
    return false;
}

/* Beyond the journal, the latest stop is found by running up to here again. */
static bool search_from_start(Machine *machine, StepTest stops, void *context) {
    const uint64_t bound = machine->now.steps;
    uint64_t latest = 0;
    Machine_restart(machine);
    while (machine->now.steps + 1 < bound && Machine_step(machine)) {
        if (stops(context, machine, Journal_step(machine, 0)))
            latest = machine->now.steps;
        if (!may_go_on(machine)) {
            replay(machine, bound);
            return false;
        }
    }
    return Machine_goto(machine, latest) && latest > 0;
}

bool Machine_run_back(Machine *machine, StepTest stops, void *context) {
    if (stops == NULL) {
        (void)Machine_goto(machine, 0);
        return false;
    }
    while (machine->now.steps > 0) {
        if (!can_undo(machine, 1))
            return search_from_start(machine, stops, context);
        Journal_undo(machine);
        if (machine->now.steps > 0 && stops(context, machine, Journal_step(machine, 0)))
            return true;
    }
    return false;
}
