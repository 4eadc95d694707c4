/* Commands that move the machine. */
#include "debug.h"

#include "base/work.h"
#include "check.h"

#include <inttypes.h>
#include <string.h>

/* A longer `step N` shows only where it ends. */
enum {
    MOST_STEPS_SHOWN = 20
};

Status Debug_fail_interrupted(Session *session) {
    return Session_fail(session, "interrupted at step %" PRIu64,
                        Machine_step_count(session->work.debugger.machine));
}

bool Debug_need_past(Session *session) {
    const bool is_checked =
        session->work.debugger.machine == NULL && session->work.debugger.verdict != VERDICT_PENDING;
    if (!Session_need_machine(session))
        return false;
    if (is_checked && !Machine_goto(session->work.debugger.machine, UINT64_MAX)) {
        Debug_fail_interrupted(session);
        return false;
    }
    return Session_vet_types(session);
}

static bool is_at_end(const Session *session) {
    return Machine_verdict(session->work.debugger.machine) != VERDICT_PENDING;
}

/* Ends every move. `breakpoint` is the one that stopped it, or NULL. */
static Status arrive(Session *session, const Breakpoint *breakpoint) {
    Text *out = Emit_prose(&session->answer);
    if (!Session_vet_types(session))
        return STATUS_ERROR;
    if (breakpoint != NULL) {
        Text_styled(out, STYLE_WARNING, "stopped at breakpoint %" PRIu64, breakpoint->number);
        Text_add(out, ": ");
        Breakpoint_print(out, breakpoint);
        Text_add(out, "\n");
    }
    Debug_emit_step(session);
    if (!is_at_end(session))
        return Work_report("stepping", 0, 0) ? STATUS_OK : Debug_fail_interrupted(session);
    Check_emit_verdict(session);
    return Check_arrive(session);
}

static Status stay(Session *session, const char *reason) {
    if (session->answer.is_json)
        return arrive(session, NULL);
    Text_styled(&session->out, STYLE_DIM, "%s\n", reason);
    return is_at_end(session) ? Check_arrive(session) : STATUS_OK;
}

static Status stay_at_end(Session *session) {
    return stay(session, "The run is over: `back` goes back, and `start` begins again.");
}

static Status stay_at_start(Session *session) {
    return stay(session, "This is the start: no step has been made.");
}

Status Debug_start(Session *session, const Call *call) {
    if (!Session_need_intact_value(session) || !Session_set_type(session, call->operand))
        return STATUS_ERROR;
    Debugger_forget_run(&session->work.debugger);
    return Session_need_machine(session) ? arrive(session, NULL) : STATUS_ERROR;
}

Status Debug_step(Session *session, const Call *call) {
    uint64_t count = 1;
    if (!Call_count_operand(session, call, &count) || !Session_need_machine(session))
        return STATUS_ERROR;
    if (is_at_end(session))
        return stay_at_end(session);
    Machine *machine = session->work.debugger.machine;
    if (count > MOST_STEPS_SHOWN) {
        const uint64_t now = Machine_step_count(machine);
        (void)Machine_goto(machine, count < UINT64_MAX - now ? now + count : UINT64_MAX);
        return arrive(session, NULL);
    }
    for (; count > 0 && Machine_step(machine) && !is_at_end(session); count--)
        if (count > 1)
            Debug_emit_step(session);
    return arrive(session, NULL);
}

Status Debug_back(Session *session, const Call *call) {
    uint64_t count = 1;
    if (!Call_count_operand(session, call, &count) || !Debug_need_past(session))
        return STATUS_ERROR;
    const uint64_t now = Machine_step_count(session->work.debugger.machine);
    if (now == 0)
        return stay_at_start(session);
    (void)Machine_goto(session->work.debugger.machine, count < now ? now - count : 0);
    return arrive(session, NULL);
}

Status Debug_goto(Session *session, const Call *call) {
    uint64_t step = UINT64_MAX;
    if (call->word_count == 0)
        return Call_fail_usage(session, call);
    if ((strcmp(call->operand, "end") != 0 && !Call_count_operand(session, call, &step)) ||
        !Session_need_machine(session))
        return STATUS_ERROR;
    (void)Machine_goto(session->work.debugger.machine, step);
    return arrive(session, NULL);
}

static Status go_forward(Session *session, Stride stride) {
    if (!Session_need_machine(session))
        return STATUS_ERROR;
    return is_at_end(session) ? stay_at_end(session)
                              : arrive(session, Debugger_forward(&session->work.debugger, stride));
}

static Status go_back(Session *session, Stride stride) {
    if (!Debug_need_past(session))
        return STATUS_ERROR;
    return Machine_step_count(session->work.debugger.machine) == 0
               ? stay_at_start(session)
               : arrive(session, Debugger_back(&session->work.debugger, stride));
}

Status Debug_next(Session *session, const Call *call) {
    (void)call;
    return go_forward(session, STRIDE_GOAL);
}

Status Debug_reverse_next(Session *session, const Call *call) {
    (void)call;
    return go_back(session, STRIDE_GOAL);
}

Status Debug_finish(Session *session, const Call *call) {
    (void)call;
    return go_forward(session, STRIDE_BLOCK);
}

Status Debug_reverse_finish(Session *session, const Call *call) {
    (void)call;
    return go_back(session, STRIDE_BLOCK);
}

Status Debug_continue(Session *session, const Call *call) {
    (void)call;
    return go_forward(session, STRIDE_RUN);
}

Status Debug_reverse(Session *session, const Call *call) {
    (void)call;
    return go_back(session, STRIDE_RUN);
}
