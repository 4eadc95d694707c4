/* What is this file, and what type would it fit? */
#include "command.h"

#include "base/work.h"
#include "diagnose/hint.h"
#include "diagnose/infer.h"
#include "diagnose/which.h"

enum {
    MOST_LISTED = 10
};

/* What is said when none of the user's types fits. */
static void print_conclusion(Text *out, const Which *which, bool is_listed) {
    const bool is_alone = which->values.count == 1;
    const size_t count = which->declaration_count;
    if (count == 0)
        Text_add(out, "No declarations are loaded: give some with -t FILE or -I DIR.\n");
    else if (which->undecided.count > 0 || which->vague.count > 0)
        Text_printf(out, "No declared type was found to fit the value%s.\n", is_alone ? "" : "s");
    else if (count == 1)
        Text_printf(out, "%s fit the type that is declared.\n",
                    is_alone ? "The value does not" : "The values do not all");
    else
        Text_printf(out, "%s none of the %zu declared types.\n",
                    is_alone ? "The value fits" : "Together, the values fit", count);
    if (which->vague.count > 0 && !is_listed) {
        Text_add_count(out, which->vague.count, "type");
        Text_add(out, " found no fault but checked almost nothing: see --all.\n");
    }
    Text_add(out, which->missing.count > 0
                      ? "`check` at a near type gives hints, and `infer` writes declarations.\n"
                      : "`infer` writes declarations that fit.\n");
}

static void print_which(Text *out, const Which *which, bool lists_all) {
    Which_print(out, which, lists_all ? SIZE_MAX : MOST_LISTED);
    if (!Which_has_answer(which))
        print_conclusion(out, which, lists_all);
}

/* A type that could not be checked may be the right one, so it leaves the question open. */
static Status conclude_which(Session *session, const Which *which) {
    Status status = STATUS_FAILS;
    for (size_t i = 0; i < which->fitting.count && status != STATUS_OK; i++)
        if (which->fitting.at[i].decl != NULL || which->declaration_count == 0)
            status = Status_of_verdict(which->fitting.at[i].result.tally.verdict);
    if (status == STATUS_FAILS && which->undecided.count > 0)
        return Session_fail(session, "%s could not be checked: %s",
                            which->undecided.at[0].decl->name, which->undecided.at[0].error);
    return status;
}

static Status run_which(Session *session, const Call *call) {
    Selection selection;
    if (!Session_need_intact_selection(session, &selection))
        return STATUS_ERROR;
    Session_show_warnings(session);
    Which which;
    const bool is_done = Which_find(&which, selection, session->decls);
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
        print_which(&session->out, &which, Call_option(call, "--all") != NULL);
    }
    const Status status = conclude_which(session, &which);
    Which_free(&which);
    return is_done ? status : Session_fail(session, "interrupted");
}

static bool adopt(Session *session, const Text *source) {
    return Session_declare(session, ORIGIN_TEXT, Text_string(source)) &&
           Session_set_type(session, "root");
}

static Status run_infer(Session *session, const Call *call) {
    Selection selection;
    if (!Session_need_intact_selection(session, &selection))
        return STATUS_ERROR;
    Text source = Text_like(&session->out);
    Verdict verdict = VERDICT_PENDING;
    const bool is_done = Infer_declarations(&source, selection, Decls_release(session->decls),
                                            &verdict, &session->error) &&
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

/* The verdict of a selection, which is checked as far as the first value that fails. */
typedef struct Finding {
    Verdict verdict;
    size_t value; /* the number of that value */
    Hints *hints; /* or NULL */
} Finding;

static bool find_hints(Session *session, Selection selection, Finding *finding) {
    *finding = (Finding){.verdict = VERDICT_FITS};
    for (size_t i = 0; i < selection.count && finding->verdict != VERDICT_FAILS; i++) {
        Problem problem = Session_problem(session);
        problem.graph = Graph_new(Selection_value(selection, i));
        Outcome outcome;
        const bool is_reached = Session_reach_verdict(session, problem, &outcome);
        if (is_reached && outcome.verdict != VERDICT_FITS)
            *finding = (Finding){outcome.verdict, Selection_number(selection, i), NULL};
        if (is_reached && outcome.verdict == VERDICT_FAILS)
            finding->hints = Hints_find_for_selection(selection, outcome.machine,
                                                      session->type_text, session->out.notation);
        Machine_free(outcome.machine);
        Graph_free(problem.graph);
        if (!is_reached)
            return false;
    }
    return true;
}

static void write_finding(Text *out, const Finding *finding, bool is_alone) {
    Json json = {.out = out};
    Json_open_object(&json, NULL);
    Json_string(&json, "verdict", Verdict_name(finding->verdict));
    if (finding->hints == NULL) {
        Json_open_array(&json, "hints");
        Json_close_array(&json);
    } else {
        if (!is_alone)
            Json_count(&json, "value", finding->value);
        Hints_write(&json, finding->hints);
    }
    Json_close_object(&json);
    Text_add(out, "\n");
}

static void print_finding(Text *out, const Finding *finding, bool is_alone) {
    const Hints *hints = finding->hints;
    if (hints == NULL) {
        Text_printf(out, "%s fault at this type: there is nothing to mend.\n",
                    is_alone ? "The value has no" : "None of these values has a");
        return;
    }
    if (!is_alone)
        Text_printf(out, "Value %zu is the first that fails.\n", finding->value);
    Hints_print(out, hints);
    if (Hints_count(hints) == 0 && Hints_end(hints) != HINTS_OUT_OF_MEMORY)
        Text_printf(out, "%s. `which` tries the other loaded types, and `infer` writes new ones.\n",
                    Hints_end(hints) == HINTS_COMPLETE
                        ? "No small edit helps"
                        : "The search found no edit in the work that it is allowed");
}

static Status run_hint(Session *session, const Call *call) {
    Selection selection;
    Finding finding;
    if (!Session_need_intact_selection(session, &selection) ||
        !Session_set_type(session, call->operand) || !find_hints(session, selection, &finding))
        return STATUS_ERROR;
    Hints *hints = finding.hints;
    const bool is_done =
        hints == NULL || Hints_count(hints) > 0 || Work_report("trying edits", 1, 1);
    if (is_done)
        (session->is_json ? write_finding : print_finding)(&session->out, &finding,
                                                           selection.count == 1);
    if (hints != NULL && Hints_end(hints) == HINTS_OUT_OF_MEMORY) {
        (void)Session_flush(session);
        Session_recover(session);
    }
    Hints_free(hints);
    return is_done ? Status_of_verdict(finding.verdict) : Session_fail(session, "interrupted");
}

static const Option WHICH_OPTIONS[] = {
    {"--all", NULL, "list every type that fits, and those that check almost nothing"}, {0}};
static const Option INFER_OPTIONS[] = {
    {"--use", NULL, "also load the declarations, and make root the current type"}, {0}};

static const Command COMMANDS[] = {
    {.name = "which",
     .usage = "",
     .summary = "list the loaded types that the value fits, and the nearest misses",
     .details =
         "It tries every type of the opened files and of the -I folders, alone and in a list,\n"
         "an array or an option, and guesses the arguments of those that have some. The most\n"
         "specific comes first. The status is 1 if the value fits none of your types, and 2\n"
         "if a limit or a bad declaration leaves that open. With several values, a type must\n"
         "fit them all.\n",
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
         "against it. Comments mark what is only a guess. With several values, root is the\n"
         "type of each.\n",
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
         "checking the value again; with several values, by checking them all.\n",
     .example = "hint db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .uses = USES_VALUES | USES_CHECK,
     .run = run_hint},
};

const Family IDENTIFY_COMMANDS = {"identify", COMMANDS, COUNT_OF(COMMANDS)};
