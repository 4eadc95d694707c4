/* What is this file, and what type would it fit? */
#include "command.h"

#include "base/work.h"
#include "diagnose/hint.h"
#include "diagnose/infer.h"
#include "diagnose/which.h"

enum {
    MOST_LISTED = 10
};

static bool has_users_type(const Candidates *candidates) {
    for (size_t i = 0; i < candidates->count; i++)
        if (candidates->at[i].decl != NULL)
            return true;
    return false;
}

static void print_which(Text *out, const Which *which, size_t most) {
    Which_print(out, which, most);
    if (has_users_type(&which->fitting))
        return;
    if (which->declaration_count == 0)
        Text_add(out, "No declarations are loaded: give some with -t FILE or -I DIR.\n");
    else if (which->declaration_count == 1)
        Text_add(out, "The value does not fit the type that is declared.\n");
    else
        Text_printf(out, "The value fits none of the %zu declared types.\n",
                    which->declaration_count);
    Text_add(out, which->missing.count > 0
                      ? "`check` at a near type gives hints, and `infer` writes declarations.\n"
                      : "`infer` writes declarations that the value fits.\n");
}

static Status status_of_which(const Which *which) {
    Status status = STATUS_FAILS;
    for (size_t i = 0; i < which->fitting.count && status != STATUS_OK; i++)
        if (which->fitting.at[i].decl != NULL || which->declaration_count == 0)
            status = Status_of_verdict(which->fitting.at[i].tally.verdict);
    return status;
}

static Status run_which(Session *session, const Call *call) {
    if (!Session_need_intact_value(session))
        return STATUS_ERROR;
    Session_show_warnings(session);
    Which which;
    const bool is_done = Which_find(&which, session->view.graph, session->decls);
    /* The user did not ask for the declarations that could not be read. */
    while (Decls_take_warning(session->decls) != NULL)
        continue;
    if (is_done && session->is_json) {
        Json json = {.out = &session->out};
        Json_open_object(&json, NULL);
        Which_write(&json, &which);
        Json_close_object(&json);
        Text_add(&session->out, "\n");
    } else if (is_done) {
        print_which(&session->out, &which, Call_option(call, "--all") ? SIZE_MAX : MOST_LISTED);
    }
    const Status status = status_of_which(&which);
    Which_free(&which);
    return is_done ? status : Session_fail(session, "interrupted");
}

static bool adopt(Session *session, const Text *source) {
    return Session_declare(session, ORIGIN_TEXT, Text_string(source)) &&
           Session_set_type(session, "root");
}

static Status run_infer(Session *session, const Call *call) {
    if (!Session_need_intact_value(session))
        return STATUS_ERROR;
    Text source = Text_like(&session->out);
    Verdict verdict = VERDICT_PENDING;
    const bool is_done =
        Infer_declarations(&source, session->view.graph, &verdict, &session->error) &&
        (Call_option(call, "--use") == NULL || adopt(session, &source));
    if (is_done && session->is_json) {
        Json json = {.out = &session->out};
        Json_open_object(&json, NULL);
        Json_string(&json, "type", "root");
        Json_string(&json, "verdict", Verdict_name(verdict));
        Json_take_text(&json, "declarations", &source);
        Json_close_object(&json);
        Text_add(&session->out, "\n");
    } else if (is_done) {
        Text_append(&session->out, &source);
    }
    Text_free(&source);
    return is_done ? STATUS_OK : STATUS_ERROR;
}

static void report_hints(Session *session, const Hints *hints, Verdict verdict) {
    if (session->is_json) {
        Json json = {.out = &session->out};
        Json_open_object(&json, NULL);
        Json_string(&json, "verdict", Verdict_name(verdict));
        Hints_write(&json, hints);
        Json_close_object(&json);
        Text_add(&session->out, "\n");
    } else if (verdict != VERDICT_FAILS) {
        Text_add(&session->out, "The value has no fault at this type: there is nothing to mend.\n");
    } else if (Hints_count(hints) == 0) {
        Text_add(&session->out, "No small edit helps. `which` tries the other loaded types, and "
                                "`infer` writes new ones.\n");
    } else {
        Hints_print(&session->out, hints);
    }
}

static Status run_hint(Session *session, const Call *call) {
    Outcome outcome;
    if (!Session_need_intact_value(session) || !Session_set_type(session, call->operand) ||
        !Session_reach_verdict(session, Session_problem(session), &outcome))
        return STATUS_ERROR;
    Hints *hints = Hints_find(outcome.machine, session->type_text, session->out.notation);
    const bool is_done = Hints_count(hints) > 0 || Work_report("trying edits", 1, 1);
    if (is_done)
        report_hints(session, hints, outcome.verdict);
    Hints_free(hints);
    Machine_free(outcome.machine);
    return is_done ? Status_of_verdict(outcome.verdict) : Session_fail(session, "interrupted");
}

static const Option WHICH_OPTIONS[] = {{"--all", NULL, "list every type that fits"}, {0}};
static const Option INFER_OPTIONS[] = {
    {"--use", NULL, "also load the declarations, and make root the current type"}, {0}};

static const Command COMMANDS[] = {
    {.name = "which",
     .usage = "",
     .summary = "list the loaded types that the value fits, and the nearest misses",
     .details =
         "It tries every type of the opened files and of the -I folders, alone and in a list,\n"
         "an array or an option, and guesses the arguments of those that have some. The most\n"
         "specific comes first. The status is 1 if the value fits none of your types.\n",
     .example = "which",
     .subcommand = SUBCOMMAND_FILE,
     .options = WHICH_OPTIONS,
     .uses = USES_VALUES | USES_TYPES,
     .run = run_which},
    {.name = "infer",
     .usage = "",
     .summary = "write OCaml declarations that the value fits",
     .details =
         "The value's type is called root. The text compiles, and the value has been checked\n"
         "against it. Comments mark what is only a guess.\n",
     .example = "infer --use",
     .subcommand = SUBCOMMAND_FILE,
     .options = INFER_OPTIONS,
     .uses = USES_VALUES | USES_RELEASE,
     .run = run_infer},
    {.name = "hint",
     .usage = "[TYPE]",
     .summary = "find small edits to the declarations after which the value fits",
     .details =
         "These are the hints that `check` gives after a failure. Each has been verified by\n"
         "checking the value again.\n",
     .example = "hint db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .uses = USES_VALUES | USES_CHECK,
     .run = run_hint},
};

const Family IDENTIFY_COMMANDS = {"identify", COMMANDS, COUNT_OF(COMMANDS)};
