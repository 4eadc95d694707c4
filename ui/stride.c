#include "stride.h"

#include "base/work.h"

typedef struct Walk {
    Session *session;
    Stride stride;
    Goal goal;       /* the next one, when the move began */
    uint32_t height; /* of the stack, with that goal on top */
    uint64_t origin; /* going back: the earliest step that began a goal just above that one */
    const Breakpoint *breakpoint;
} Walk;

static Goal next_goal(Machine *machine) {
    Goal goal = {.kind = GOAL_NONE};
    return Machine_goals(machine, &goal, 1) > 0 ? goal : (Goal){.kind = GOAL_NONE};
}

static Walk begin_walk(Session *session, Stride stride) {
    const Goal goal = next_goal(session->machine);
    return (Walk){session, stride, goal, Machine_height(session->machine), 0, NULL};
}

static bool is_field(const Goal *goal) {
    return goal->kind == GOAL_ITEM && goal->spot.visit != 0;
}

static bool are_siblings(const Goal *a, const Goal *b) {
    return is_field(a) && is_field(b) && a->spot.visit == b->spot.visit;
}

static bool meets_breakpoint(void *context, Machine *machine, const Step *step) {
    (void)machine;
    Walk *walk = context;
    walk->breakpoint = Breakpoints_hit(walk->session, step);
    return walk->breakpoint != NULL;
}

static bool ends_forward(void *context, Machine *machine, const Step *step) {
    Walk *walk = context;
    if (meets_breakpoint(walk, machine, step))
        return true;
    if (walk->stride == STRIDE_GOAL && walk->goal.kind == GOAL_LET)
        return next_goal(machine).kind != GOAL_LET;
    if (Machine_height(machine) >= walk->height)
        return false;
    const Goal next = next_goal(machine);
    walk->height = Machine_height(machine);
    return walk->stride == STRIDE_GOAL || !are_siblings(&next, &walk->goal);
}

static StepTest breakpoint_test(const Session *session) {
    return session->breakpoints->all.count > 0 ? meets_breakpoint : NULL;
}

const Breakpoint *Stride_forward(Session *session, Stride stride) {
    Walk walk = begin_walk(session, stride);
    (void)Machine_run(session->machine,
                      stride == STRIDE_RUN ? breakpoint_test(session) : ends_forward, &walk);
    return walk.breakpoint;
}

/* Whether the move ends by undoing `step`, which is the machine's last. */
static bool is_last_to_undo(Walk *walk, Machine *machine, const Step *step) {
    if (walk->stride == STRIDE_GOAL && step->goal.kind == GOAL_LET && walk->origin == 0) {
        const Step *before = Machine_recent(machine, 1);
        return before == NULL || before->goal.kind != GOAL_LET;
    }
    if (step->height == walk->height + 1)
        walk->origin = step->number;
    return step->height <= walk->height ||
           (walk->stride == STRIDE_GOAL && are_siblings(&step->goal, &walk->goal));
}

static bool ends_back(void *context, Machine *machine, const Step *step) {
    return meets_breakpoint(context, machine, step) || is_last_to_undo(context, machine, step);
}

const Breakpoint *Stride_back(Session *session, Stride stride) {
    Machine *machine = session->machine;
    Walk walk = begin_walk(session, stride);
    if (stride == STRIDE_RUN) {
        if (breakpoint_test(session) == NULL)
            (void)Machine_goto(machine, 0);
        else
            (void)Machine_run_back(machine, meets_breakpoint, &walk);
        return walk.breakpoint;
    }
    if (!is_last_to_undo(&walk, machine, Machine_recent(machine, 0)))
        (void)Machine_run_back(machine, ends_back, &walk);
    if (walk.breakpoint != NULL || !Work_report("stepping", 0, 0))
        return walk.breakpoint;
    /* With no sibling to stop at, the goal just finished is only known once it has been passed. */
    if (stride == STRIDE_GOAL && walk.origin != 0)
        (void)Machine_goto(machine, walk.origin - 1);
    else
        (void)Machine_back(machine);
    return NULL;
}
