#include "stride.h"

typedef struct Walk {
    Session *session;
    Stride stride;
    /* The move passes over every goal that is nested deeper than this. */
    uint32_t height;
    bool passes_lets;
} Walk;

static bool is_before_let(Machine *machine) {
    Goal goal;
    return Machine_goals(machine, &goal, 1) > 0 && goal.kind == GOAL_LET;
}

static bool is_let(const Step *step) {
    return step != NULL && step->goal.kind == GOAL_LET;
}

static bool meets_breakpoint(void *context, Machine *machine, const Step *step) {
    (void)machine;
    const Walk *walk = context;
    return Breakpoints_hit(walk->session, step) != NULL;
}

static StepTest choose_test(const Walk *walk, StepTest structural) {
    if (walk->stride != STRIDE_RUN)
        return structural;
    return walk->session->breakpoints->all.count > 0 ? meets_breakpoint : NULL;
}

static bool ends_forward(void *context, Machine *machine, const Step *step) {
    const Walk *walk = context;
    return meets_breakpoint(context, machine, step) ||
           (walk->passes_lets ? !is_before_let(machine) : Machine_height(machine) <= walk->height);
}

const Breakpoint *Stride_forward(Session *session, Stride stride) {
    Machine *machine = session->machine;
    const bool passes_lets = stride == STRIDE_GOAL && is_before_let(machine);
    Walk walk = {session, stride, Machine_height(machine) - (stride == STRIDE_BLOCK), passes_lets};
    if (!Machine_run(machine, choose_test(&walk, ends_forward), &walk))
        return NULL;
    return Breakpoints_hit(session, Machine_recent(machine, 0));
}

/* Whether the move ends by undoing `step`, which is the machine's last. */
static bool is_last_to_undo(const Walk *walk, const Machine *machine, const Step *step) {
    return walk->passes_lets ? is_let(step) && !is_let(Machine_recent(machine, 1))
                             : step->height <= walk->height;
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

const Breakpoint *Stride_back(Session *session, Stride stride) {
    Machine *machine = session->machine;
    const Step *last = Machine_recent(machine, 0);
    Walk walk = {session, stride, height_here(machine) - (stride == STRIDE_BLOCK),
                 stride == STRIDE_GOAL && is_let(last)};
    if (stride == STRIDE_RUN || !is_last_to_undo(&walk, machine, last)) {
        if (!Machine_run_back(machine, choose_test(&walk, ends_back), &walk))
            return NULL;
        const Breakpoint *breakpoint = Breakpoints_hit(session, Machine_recent(machine, 0));
        if (breakpoint != NULL)
            return breakpoint;
    }
    (void)Machine_back(machine);
    return NULL;
}
