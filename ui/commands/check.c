/* The verdict on the current value. */
#include "check.h"

#include "explain/report.h"

Status Check_arrive(Session *session) {
    const Step *failure = Machine_failure(session->machine);
    if (failure != NULL && !session->is_batch)
        Path_of_spot(&session->here, session->machine, failure->goal.spot, WHOLE_PATH);
    session->verdict = Machine_verdict(session->machine);
    return Session_conclude(session, Status_of_verdict(session->verdict));
}

static void report(Session *session, Machine *machine) {
    if (!session->is_json) {
        Report_print(&session->out, machine);
        return;
    }
    Json json = {.out = &session->out};
    Json_open_object(&json, NULL);
    Report_write(&json, machine);
    Json_close_object(&json);
    Text_add(&session->out, "\n");
}

static Status run_check(Session *session, const Call *call) {
    if (!Session_need_value(session))
        return STATUS_ERROR;
    if (session->is_every_value)
        return Session_set_type(session, call->operand) ? Check_every_value(session) : STATUS_ERROR;
    Outcome outcome;
    if (!Session_need_intact_value(session) || !Session_set_type(session, call->operand) ||
        !Session_reach_verdict(session, Session_problem(session), &outcome))
        return STATUS_ERROR;
    Session_forget_run(session);
    session->machine = outcome.machine;
    report(session, outcome.machine);
    const Status status = Check_arrive(session);
    /* Only a run that failed can be stepped. */
    if (outcome.verdict != VERDICT_FAILS) {
        Machine_free(session->machine);
        session->machine = NULL;
    }
    return status;
}

static const Command COMMANDS[] = {
    {.name = "check",
     .usage = "[TYPE]",
     .summary = "say whether the value can be read at a type",
     .details = "fits: every part was checked. fails: here is the first fault. partial: no fault,\n"
                "but some parts could not be checked. After a failure you stand on it: try `why`,\n"
                "`where`, `back` or `show`. Without TYPE, the last one given is used.\n",
     .example = "check db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .run = run_check},
    {.name = "trace",
     .usage = "[TYPE]",
     .summary = "print every step of Check, with Γ̄",
     .details =
         "It ends with the verdict, as `check` gives it. In JSON each step is one line, and\n"
         "the last one holds the verdict.\n",
     .example = "trace db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .run = Check_trace},
    {.name = "rules",
     .usage = "[ocaml|paper]",
     .summary = "choose the rule set, or list the rules",
     .details = "paper is Check as published. ocaml, the default, goes on with a second pass when\n"
                "Check fails through sharing. `rules NAME` explains one rule.\n",
     .example = "rules paper",
     .operand = OPERAND_RULES,
     .run = Check_rules},
};

const Family CHECK_COMMANDS = {"check", COMMANDS, COUNT_OF(COMMANDS)};
