#include "debug/debugger.h"

void Debugger_forget_run(Debugger *debugger) {
    Machine_free(debugger->machine);
    debugger->machine = NULL;
    debugger->verdict = VERDICT_PENDING;
}

void Debugger_free(Debugger *debugger) {
    Debugger_forget_run(debugger);
    Breakpoints_free(&debugger->breakpoints);
}

void Debugger_start(Debugger *debugger, Problem problem) {
    Machine *machine = Machine_new(problem);
    Machine_free(debugger->machine);
    debugger->machine = machine;
}

void Debugger_adopt(Debugger *debugger, Outcome outcome) {
    debugger->verdict = outcome.verdict;
    if (outcome.verdict == VERDICT_FAILS && debugger->machine == NULL)
        debugger->machine = outcome.machine;
    else
        Machine_free(outcome.machine);
}

Verdict Debugger_conclude(Debugger *debugger) {
    return debugger->verdict = Machine_verdict(debugger->machine);
}

typedef struct Move {
    Breakpoints *breakpoints;
    Stride stride;
    /* The move passes over every goal that is nested deeper than this. */
    uint32_t height;
    bool passes_lets;
} Move;

static bool is_before_let(Machine *machine) {
    Goal goal;
    return Machine_goals(machine, &goal, 1) > 0 && goal.kind == GOAL_LET;
}

static bool is_let(const Step *step) {
    return step != NULL && step->goal.kind == GOAL_LET;
}

static bool meets_breakpoint(void *context, Machine *machine, const Step *step) {
    const Move *move = context;
    return Breakpoints_hit(move->breakpoints, machine, step) != NULL;
}

static StepTest choose_test(const Move *move, StepTest structural) {
    if (move->stride != STRIDE_RUN)
        return structural;
    return move->breakpoints->all.count > 0 ? meets_breakpoint : NULL;
}

static bool ends_forward(void *context, Machine *machine, const Step *step) {
    const Move *move = context;
    return meets_breakpoint(context, machine, step) ||
           (move->passes_lets ? !is_before_let(machine) : Machine_height(machine) <= move->height);
}

const Breakpoint *Debugger_forward(Debugger *debugger, Stride stride) {
    Machine *machine = debugger->machine;
    const bool passes_lets = stride == STRIDE_GOAL && is_before_let(machine);
    Move move = {&debugger->breakpoints, stride, Machine_height(machine) - (stride == STRIDE_BLOCK),
                 passes_lets};
    if (!Machine_run(machine, choose_test(&move, ends_forward), &move))
        return NULL;
    return Breakpoints_hit(move.breakpoints, machine, Machine_recent(machine, 0));
}

/* Whether the move ends by undoing `step`, which is the machine's last. */
static bool is_last_to_undo(const Move *move, const Machine *machine, const Step *step) {
    return move->passes_lets ? is_let(step) && !is_let(Machine_recent(machine, 1))
                             : step->height <= move->height;
}

static bool ends_back(void *context, Machine *machine, const Step *step) {
    return meets_breakpoint(context, machine, step) || is_last_to_undo(context, machine, step);
}

/* At the end there is no next goal: a failure stands for it, or else the whole value. */
static uint32_t height_here(const Machine *machine) {
    if (Machine_failure(machine) != NULL)
        return Machine_failure(machine)->height;
    return Machine_verdict(machine) == VERDICT_PENDING ? Machine_height(machine) : 1;
}

const Breakpoint *Debugger_back(Debugger *debugger, Stride stride) {
    Machine *machine = debugger->machine;
    const Step *last = Machine_recent(machine, 0);
    Move move = {&debugger->breakpoints, stride, height_here(machine) - (stride == STRIDE_BLOCK),
                 stride == STRIDE_GOAL && is_let(last)};
    if (stride == STRIDE_RUN || !is_last_to_undo(&move, machine, last)) {
        if (!Machine_run_back(machine, choose_test(&move, ends_back), &move))
            return NULL;
        const Breakpoint *breakpoint =
            Breakpoints_hit(move.breakpoints, machine, Machine_recent(machine, 0));
        if (breakpoint != NULL)
            return breakpoint;
    }
    (void)Machine_back(machine);
    return NULL;
}
