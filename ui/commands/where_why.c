/* Commands that tell where the machine stands, and why. */
#include "commands/step.h"

#include "diagnose/hint/hint.h"
#include "print/key_path.h"
#include "report/report.h"
#include "report/trace.h"
#include "report/why.h"

#include <inttypes.h>

enum {
    MOST_GOALS = 8
};

static void emit_goals(Emitter *emit, Machine *machine, size_t most) {
    Goal goals[MOST_GOALS + 1];
    const size_t count = Machine_goals(machine, goals, most + 1);
    Emit_begin_list(emit, "goals");
    for (size_t i = 0; i < count && i < most; i++) {
        const bool has_path = goals[i].kind == GOAL_ITEM && goals[i].spot.visit != 0;
        Emit_begin_object(emit, NULL);
        Emit_label(emit, i == 0 ? "next" : i == 1 ? "then" : "");
        if (has_path || Emit_wants_data(emit))
            Spot_emit(emit, machine, goals[i].spot);
        Emit_say(emit, has_path ? "  " : "");
        Trace_print_goal(Emit_field(emit, "goal"), machine, &goals[i]);
        Emit_say(emit, "\n");
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
    if (count > most && most > 1)
        Text_styled(Emit_label(emit, ""), STYLE_DIM, "…\n");
}

void Debug_emit_step(Session *session) {
    Emitter *emit = &session->answer;
    if (Machine_step_count(session->work.debugger.machine) > 0) {
        Trace_emit_step(emit, session->work.debugger.machine);
    } else {
        Emit_say(emit, "at the start, step ");
        Emit_number(emit, "step", 0);
        Emit_say(emit, "\n");
        emit_goals(EMIT_TEXT(Emit_prose(emit)), session->work.debugger.machine, 1);
    }
    if (Machine_verdict(session->work.debugger.machine) == VERDICT_PENDING)
        Emit_end_answer(emit);
}

static Status run_where(Session *session, const Call *call) {
    (void)call;
    if (!Debug_need_past(session))
        return STATUS_ERROR;
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    Machine *machine = session->work.debugger.machine;
    const Step *step = Machine_recent(machine, 0);
    Text_add(out, "step ");
    Emit_number(emit, "step", Machine_step_count(machine));
    if (Machine_total_steps(machine) > 0)
        Text_printf(out, " of %" PRIu64, Machine_total_steps(machine));
    Text_add(out, ", at ");
    Spot_emit(emit, machine, step != NULL ? step->goal.spot : (Spot){0});
    Text_add(out, step != NULL && step->pass > 1 ? ", in the second pass\n" : "\n");
    Emit_data_string(emit, "rule", step != NULL ? Rule_name(step->match.rule) : NULL);
    Emit_data_string(emit, "verdict", Verdict_name(Machine_verdict(machine)));
    Trace_emit_step(EMIT_TEXT(out), machine);
    emit_goals(emit, machine, MOST_GOALS);
    if (Machine_verdict(machine) != VERDICT_PENDING)
        Report_emit(EMIT_TEXT(out), machine, session->work.type_text);
    return STATUS_OK;
}

/* A lesson must not give its ending away, and no edit helps a value that cannot be loaded. */
static void emit_hints(Session *session) {
    const Step *failure = Machine_failure(session->work.debugger.machine);
    if (failure == NULL || failure->match.fault == FAULT_LOAD || session->lesson != NULL)
        return;
    Hints *hints =
        Hints_find(Session_problem(session), NULL, session->work.type_text, session->out.notation);
    Emit_say(&session->answer, Hints_count(hints) > 0 ? "What would mend it:\n" : "");
    Hints_emit(&session->answer, hints);
    Hints_free(hints);
}

static Status run_why(Session *session, const Call *call) {
    SharedId shared = NOT_SHARED;
    if (!Debug_need_past(session) ||
        (call->word_count > 0 && !Debug_find_shared(session, call->operand, &shared)))
        return STATUS_ERROR;
    Emit_data_number(&session->answer, "step", Machine_step_count(session->work.debugger.machine));
    Text *out = Emit_field(&session->answer, "why");
    if (shared != NOT_SHARED) {
        Why_print_entry(out, session->work.debugger.machine, shared);
    } else {
        Why_print(out, session->work.debugger.machine);
        emit_hints(session);
    }
    return STATUS_OK;
}

static const Command COMMANDS[] = {
    {.name = "where",
     .aliases = "bt",
     .usage = "",
     .summary = "show the last step, its path and the pending goals",
     .example = "where",
     .run = run_where},
    {.name = "why",
     .usage = "[p1]",
     .summary = "follow a failure or a ⊤ back to its cause",
     .details = "Alone, it explains the failure, with hints, or else the last step. With a shared\n"
                "block, it finds the two demands that clashed for each ⊤ in its type.\n",
     .example = "why",
     .operand = OPERAND_PATH,
     .key = 'w',
     .run = run_why},
};

const CommandRows WHERE_COMMANDS = {"debug", COMMANDS, COUNT_OF(COMMANDS)};
