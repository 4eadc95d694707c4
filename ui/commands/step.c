/* Commands that move the machine. */
#include "commands/step.h"
#include "commands/check.h"

#include "base/work.h"
#include "session/inside.h"

#include <inttypes.h>
#include <string.h>

/* A longer `step N` shows only where it ends. */
enum {
    MOST_STEPS_SHOWN = 20
};

Status Debug_fail_interrupted(Session *session) {
    Error_interrupted(&session->error);
    Error_append(&session->error, " at step %" PRIu64,
                 Machine_step_count(session->work.debugger.machine));
    return STATUS_ERROR;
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

static Status run_start(Session *session, const Call *call) {
    if (!Session_need_intact_value(session) || !Session_set_type(session, call->operand))
        return STATUS_ERROR;
    Inside_leave(session);
    Debugger_forget_run(&session->work.debugger);
    return Session_need_machine(session) ? arrive(session, NULL) : STATUS_ERROR;
}

static Status run_step(Session *session, const Call *call) {
    uint64_t count = 1;
    if (!Call_count_operand(session, call, &count))
        return STATUS_ERROR;
    if (Inside_is_open(session))
        return Inside_goto(session, count < UINT32_MAX ? session->work.inside.step + count : count);
    if (!Session_need_machine(session))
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

static Status run_back(Session *session, const Call *call) {
    uint64_t count = 1;
    if (!Call_count_operand(session, call, &count))
        return STATUS_ERROR;
    if (Inside_is_open(session))
        return Inside_goto(
            session, count < session->work.inside.step ? session->work.inside.step - count : 0);
    if (!Debug_need_past(session))
        return STATUS_ERROR;
    const uint64_t now = Machine_step_count(session->work.debugger.machine);
    if (now == 0)
        return stay_at_start(session);
    (void)Machine_goto(session->work.debugger.machine, count < now ? now - count : 0);
    return arrive(session, NULL);
}

static Status run_goto(Session *session, const Call *call) {
    uint64_t step = UINT64_MAX;
    if (call->word_count == 0)
        return Call_fail_usage(session, call);
    if (strcmp(call->operand, "end") != 0 && !Call_count_operand(session, call, &step))
        return STATUS_ERROR;
    if (Inside_is_open(session))
        return Inside_goto(session, step);
    if (!Session_need_machine(session))
        return STATUS_ERROR;
    (void)Machine_goto(session->work.debugger.machine, step);
    return arrive(session, NULL);
}

static Status go_forward(Session *session, Stride stride) {
    if (Inside_is_open(session))
        return Inside_goto(session,
                           stride == STRIDE_GOAL ? session->work.inside.step + 1 : UINT64_MAX);
    if (!Session_need_machine(session))
        return STATUS_ERROR;
    return is_at_end(session) ? stay_at_end(session)
                              : arrive(session, Debugger_forward(&session->work.debugger, stride));
}

static Status go_back(Session *session, Stride stride) {
    const size_t inner = session->work.inside.step;
    if (Inside_is_open(session))
        return Inside_goto(session, stride == STRIDE_GOAL && inner > 0 ? inner - 1 : 0);
    if (!Debug_need_past(session))
        return STATUS_ERROR;
    return Machine_step_count(session->work.debugger.machine) == 0
               ? stay_at_start(session)
               : arrive(session, Debugger_back(&session->work.debugger, stride));
}

static Status run_next(Session *session, const Call *call) {
    (void)call;
    return go_forward(session, STRIDE_GOAL);
}

static Status run_reverse_next(Session *session, const Call *call) {
    (void)call;
    return go_back(session, STRIDE_GOAL);
}

static Status run_finish(Session *session, const Call *call) {
    (void)call;
    return go_forward(session, STRIDE_BLOCK);
}

static Status run_reverse_finish(Session *session, const Call *call) {
    (void)call;
    return go_back(session, STRIDE_BLOCK);
}

static Status run_continue(Session *session, const Call *call) {
    (void)call;
    return go_forward(session, STRIDE_RUN);
}

static Status run_reverse(Session *session, const Call *call) {
    (void)call;
    return go_back(session, STRIDE_RUN);
}

static const Command COMMANDS[] = {
    {.name = "start",
     .usage = "[TYPE]",
     .summary = "stand before the first step of Check",
     .details = "Without TYPE, the last one given is used.\n",
     .example = "start db",
     .operand = OPERAND_TYPE,
     .run = run_start},
    {.name = "step",
     .aliases = "s",
     .usage = "[N]",
     .summary = "apply one rule, or N",
     .details = "Breakpoints do not stop it. At the prompt, an empty line steps again.\n",
     .example = "step 3",
     .key = 's',
     .repeats = true,
     .run = run_step},
    {.name = "back",
     .usage = "[N]",
     .summary = "undo one step, or N",
     .example = "back",
     .key = 'S',
     .repeats = true,
     .run = run_back},
    {.name = "next",
     .aliases = "n",
     .usage = "",
     .summary = "step over the next goal and all that it asks for",
     .details = "A run of lets counts as one goal. Breakpoints stop it.\n",
     .example = "next",
     .key = 'o',
     .repeats = true,
     .run = run_next},
    {.name = "reverse-next",
     .aliases = "rn",
     .usage = "",
     .summary = "step back over the goal that was just finished",
     .example = "reverse-next",
     .key = 'O',
     .repeats = true,
     .run = run_reverse_next},
    {.name = "finish",
     .usage = "",
     .summary = "run until the enclosing block's goals are done",
     .example = "finish",
     .key = 'f',
     .repeats = true,
     .run = run_finish},
    {.name = "reverse-finish",
     .aliases = "rf",
     .usage = "",
     .summary = "run back to before the enclosing block was entered",
     .example = "reverse-finish",
     .key = 'F',
     .repeats = true,
     .run = run_reverse_finish},
    {.name = "continue",
     .aliases = "c",
     .usage = "",
     .summary = "run to the next breakpoint, or to the verdict",
     .example = "continue",
     .key = 'c',
     .repeats = true,
     .run = run_continue},
    {.name = "reverse",
     .aliases = "rc",
     .usage = "",
     .summary = "run back to the last breakpoint, or to the start",
     .example = "reverse",
     .key = 'C',
     .repeats = true,
     .run = run_reverse},
    {.name = "goto",
     .usage = "N|end",
     .summary = "stand just after step N",
     .details = "Step 0 is the start. Breakpoints do not stop it.\n",
     .example = "goto 4",
     .operand = OPERAND_TEXT,
     .run = run_goto},
};

const CommandRows STEP_COMMANDS = {"debug", COMMANDS, COUNT_OF(COMMANDS)};
