/* What is this file, and what type would it fit? */
#include "commands/check.h"

#include "base/work.h"
#include "diagnose/hint/hint.h"
#include "diagnose/infer/infer.h"
#include "diagnose/which/which.h"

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
    const bool is_done = Which_find(&which, selection, session->work.decls);
    /* The user did not ask for the declarations that could not be read. */
    while (Decls_take_warning(session->work.decls) != NULL)
        continue;
    if (is_done) {
        Which_emit(&session->answer, &which, Call_option(call, "--all") != NULL);
        Session_note_scope(session, selection);
    }
    const Status status = conclude_which(session, &which);
    Which_free(&which);
    return is_done ? status : Session_fail_interrupted(session);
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
    const bool is_done = Infer_declarations(&source, selection, Decls_release(session->work.decls),
                                            &verdict, &session->error) &&
                         (Call_option(call, "--use") == NULL || adopt(session, &source));
    if (is_done) {
        Emit_data_string(&session->answer, "type", "root");
        Emit_data_string(&session->answer, "verdict", Verdict_name(verdict));
        Text_append(Emit_field(&session->answer, "declarations"), &source);
        Session_note_scope(session, selection);
    }
    Text_free(&source);
    return is_done ? STATUS_OK : STATUS_ERROR;
}

static void emit_no_fault(Emitter *emit, bool is_alone) {
    Emit_begin_list(emit, "hints");
    Emit_end_list(emit);
    Text_printf(Emit_prose(emit), "%s fault at this type: there is nothing to mend.\n",
                is_alone ? "The value has no" : "None of these values has a");
}

static void emit_hints(Emitter *emit, const Batch *batch, const Hints *hints) {
    if (batch->selection.count > 1) {
        Emit_say(emit, "Value ");
        Emit_number(emit, "value", batch->failing);
        Emit_say(emit, " is the first that fails.\n");
    }
    Hints_emit(emit, hints);
    if (Hints_count(hints) == 0 && Hints_end(hints) != HINTS_OUT_OF_MEMORY)
        Text_printf(Emit_prose(emit),
                    "%s. `which` tries the other loaded types, and `infer` writes new ones.\n",
                    Hints_end(hints) == HINTS_COMPLETE
                        ? "No small edit helps"
                        : "The search found no edit in the work that it is allowed");
}

static Status run_hint(Session *session, const Call *call) {
    Batch batch = {.stops_at_failure = true};
    if (!Session_need_intact_selection(session, &batch.selection) ||
        !Session_set_type(session, call->operand) || !Session_run_batch(session, &batch))
        return STATUS_ERROR;
    Hints *hints = batch.failure != NULL ? Check_find_hints(session, &batch) : NULL;
    const bool is_done =
        hints == NULL || Hints_count(hints) > 0 || Work_report("trying edits", 1, 1);
    if (is_done) {
        Emit_data_string(&session->answer, "verdict", Verdict_name(Batch_verdict(&batch)));
        if (hints != NULL)
            emit_hints(&session->answer, &batch, hints);
        else
            emit_no_fault(&session->answer, batch.selection.count == 1);
        Session_note_scope(session, batch.selection);
    }
    Hints_free(hints);
    Batch_free(&batch);
    return is_done ? Status_of_verdict(Batch_verdict(&batch)) : Session_fail_interrupted(session);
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

const CommandRows WHICH_COMMANDS = {"identify", COMMANDS, COUNT_OF(COMMANDS)};
