/* The verdict on the current value. */
#include "commands/check.h"

#include "base/work.h"
#include "diagnose/faults/faults.h"
#include "diagnose/hint/hint.h"
#include "report/report.h"

Status Check_arrive(Session *session) {
    const Step *failure = Machine_failure(session->work.debugger.machine);
    if (failure != NULL && !session->is_batch)
        Path_of_spot(&session->work.here, session->work.debugger.machine, failure->goal.spot,
                     WHOLE_PATH);
    return Session_conclude(session, Status_of_verdict(Debugger_conclude(&session->work.debugger)));
}

void Check_emit_verdict(Session *session) {
    Report_emit(&session->answer, session->work.debugger.machine, session->work.type_text);
    Session_emit_scope(session, Session_current_value(session));
}

/* The verdict is shown first, and stands even if the search for more is interrupted. */
static void report(Session *session, const Call *call, Machine *machine) {
    Emitter *emit = &session->answer;
    const Step *failure = Machine_failure(machine);
    const bool blames_type = failure != NULL && failure->match.fault != FAULT_LOAD;
    Session_show_warnings(session);
    Report_emit(emit, machine, session->work.type_text);
    (void)Session_flush(session);
    if (blames_type && Call_option(call, "--no-hints") == NULL) {
        Hints *hints = Hints_find(Session_problem(session), NULL, session->work.type_text,
                                  session->out.notation);
        Hints_emit(emit, hints);
        Hints_free(hints);
    }
    Session_emit_scope(session, Session_current_value(session));
    Faults *faults = failure != NULL && Call_option(call, "--all") != NULL
                         ? Faults_find(Session_problem(session), session->out.notation)
                         : NULL;
    if (faults != NULL) {
        Emit_say(emit, "\n");
        Faults_emit(emit, faults);
    }
    Faults_free(faults);
    if (failure != NULL && !Work_report("checking", 1, 1))
        Session_warn(session, "interrupted: hints or faults may be missing");
}

static Status conclude(Session *session, const Call *call, Outcome outcome) {
    Debugger_forget_run(&session->work.debugger);
    report(session, call, outcome.machine);
    Debugger_adopt(&session->work.debugger, outcome);
    return outcome.verdict == VERDICT_FAILS
               ? Check_arrive(session)
               : Session_conclude(session, Status_of_verdict(outcome.verdict));
}

static Status run_check(Session *session, const Call *call) {
    const Workspace *work = &session->work;
    if (!Session_need_value(session))
        return STATUS_ERROR;
    Outcome outcome;
    const bool can_skim =
        work->view.value->is_skimmed && work->view.type != NULL && !work->selection.is_plural;
    if (can_skim && Verdict_skim(Session_problem(session), &outcome))
        return conclude(session, call, outcome);
    if (!Session_index(session) || !Session_set_type(session, call->operand))
        return STATUS_ERROR;
    const Selection selection = work->has_own_type && work->dump->values.count > 1
                                    ? Session_selection_or_all(session)
                                    : work->selection;
    if (selection.is_plural && Call_option(call, "--all") != NULL)
        return Session_fail(session,
                            "--all counts the faults of one value: choose it with --value N");
    if (selection.is_plural)
        return Check_each_value(session, selection, Call_option(call, "--no-hints") == NULL);
    Problem problem = Session_problem(session);
    problem.skips_quick_path = can_skim;
    if (!Session_need_intact_value(session) || !Session_reach_verdict(session, problem, &outcome))
        return STATUS_ERROR;
    return conclude(session, call, outcome);
}

static const Option CHECK_OPTIONS[] = {
    {"--all", NULL, "go on past failures, and count them by declaration"},
    {"--no-hints", NULL, "after a failure, do not look for edits that mend it"},
    {0},
};

static const Command COMMANDS[] = {
    {.name = "check",
     .usage = "[TYPE]",
     .summary = "say whether the value can be read at a type",
     .details = "fits: every part was checked. fails: here is the first fault. partial: no fault,\n"
                "but some parts could not be checked. After a failure you stand on it: try `why`,\n"
                "`where`, `back` or `show`. Without TYPE, the last one given is used; with\n"
                "none, each value in a file of the compiler is checked at its own type.\n",
     .example = "check db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = CHECK_OPTIONS,
     .uses = USES_VALUES | USES_CHECK | USES_SKIMMING,
     .run = run_check},
};

const CommandRows CHECK_COMMANDS = {"check", COMMANDS, COUNT_OF(COMMANDS)};
