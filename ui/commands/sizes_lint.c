/* sizes and lint: questions about a file that need no type. */
#include "commands/page.h"

#include "base/work.h"
#include "diagnose/lint/lint.h"
#include "diagnose/sizes/total.h"
#include "report/scope.h"
#include "search/path_parser.h"

enum {
    USUAL_SIZE_ROWS = 20,
    USUAL_LINT_PLACES = 3
};

static void print_size_heading(Session *session, const Value *value) {
    Text *out = Emit_prose(&session->answer);
    if (session->work.dump->values.count > 1)
        Text_printf(out, "value %td of %zu: ", value - session->work.dump->values.at,
                    session->work.dump->values.count);
    Sizes_print_totals(out, value->object_count, value->header.words64, value->length);
    if (value->header.kind == HEADER_COMPRESSED) {
        Text_add(out, ", compressed to ");
        Sizes_print_bytes(out, value->header.stored_bytes);
    }
    Text_add(out, value->object_count > 0 ? "\n\n" : "\n");
}

static void report_sizes(Session *session, const Survey *survey, size_t number) {
    Emit_end_answer(&session->answer);
    Emit_data_number(&session->answer, "value", number);
    print_size_heading(session, &session->work.dump->values.at[number]);
    Survey_emit(&session->answer, survey, session->frontend.columns);
    Session_note_scope(session, session->work.selection);
}

/* With several values, the path starts from the root of each. */
static bool find_object(Session *session, const View *view, const char *text, ObjectId *object) {
    Path path = {0};
    if (session->work.selection.count == 1)
        Path_copy(&path, &session->work.here);
    const bool is_found = text[0] == '\0' || Path_follow(&path, view, text, &session->error);
    const bool is_root = path.hops.count == 0;
    *object = Path_node(view, &path).item.object;
    Path_free(&path);
    return is_found &&
           (is_root || *object != NO_OBJECT ||
            Error_set(&session->error, "that is no block: it takes no room of its own"));
}

/* Adds the value to `total`, or with NULL reports on it. */
static bool survey_value(Session *session, const char *path, size_t number, size_t most,
                         SizeTotal *total) {
    const View view = Session_open_view(session, &session->work.dump->values.at[number]);
    Survey survey = {0};
    ObjectId root = NO_OBJECT;
    const bool is_made =
        find_object(session, &view, path, &root) &&
        ((Work_report("surveying", 0, 0) && Survey_make(&survey, &view, root, most)) ||
         Error_interrupted(&session->error));
    Text name = Text_like(&session->out);
    Scope_print_values(&name, Selection_of_one(session->work.dump, number));
    if (is_made && total != NULL)
        SizeTotal_add(total, &survey, &name, number);
    else if (is_made)
        report_sizes(session, &survey, number);
    Text_free(&name);
    Survey_free(&survey);
    Session_close_view(session, &view);
    return is_made;
}

/* One value of several is easily taken for the whole file. */
static void mention_larger_value(Session *session) {
    const Dump *dump = session->work.dump;
    size_t largest = session->work.value_index;
    for (size_t i = 0; i < dump->values.count; i++)
        if (dump->values.at[i].length > dump->values.at[largest].length)
            largest = i;
    if (largest == session->work.value_index || session->work.value_choice != NULL)
        return;
    Text *out = Emit_prose(&session->answer);
    Text_styled(out, STYLE_WARNING, "\nvalue %zu is larger: ", largest);
    Sizes_print_bytes(out, dump->values.at[largest].length);
    Text_printf(out, " on the wire; select it with %svalue %zu\n", session->is_batch ? "--" : "",
                largest);
}

/* JSON gives each value a line. Text adds them up, and then goes into the largest. */
static Status run_sizes(Session *session, const Call *call) {
    size_t most = USUAL_SIZE_ROWS;
    Selection selection;
    if (!Page_read_max(session, call, &most) || !Session_need_intact_selection(session, &selection))
        return STATUS_ERROR;
    const bool adds_up = selection.count > 1 && !Emit_wants_data(&session->answer);
    SizeTotal total = {0};
    bool is_done = true;
    for (size_t i = 0; is_done && i < selection.count; i++)
        is_done = survey_value(session, call->operand, Selection_number(selection, i), most,
                               adds_up ? &total : NULL) &&
                  Session_flush(session);
    if (is_done && adds_up) {
        const size_t largest = SizeTotal_print(&session->out, &total, most);
        Text_add(&session->out, "\nThe largest is ");
        is_done = survey_value(session, call->operand, largest, most, NULL);
    }
    SizeTotal_free(&total);
    if (!is_done)
        return STATUS_ERROR;
    mention_larger_value(session);
    return STATUS_OK;
}

static bool lint_values(Session *session, Selection selection, Lint *lint) {
    bool is_done = true;
    for (size_t i = 0; is_done && i < selection.count; i++) {
        const View view = Session_open_view(session, Selection_value(selection, i));
        is_done = Lint_value(lint, &view, Selection_number(selection, i));
        Session_close_view(session, &view);
    }
    return is_done || Error_interrupted(&session->error);
}

static void report_lint(Session *session, Selection selection, const Lint *lint) {
    Emit_data_number(&session->answer, "values", selection.count);
    if (selection.count > 1 && selection.count == session->work.dump->values.count)
        Text_printf(Emit_prose(&session->answer), "in all %zu values:\n", selection.count);
    Lint_emit(&session->answer, lint, selection.count > 1);
    Session_emit_scope(session, selection);
}

static Status run_lint(Session *session, const Call *call) {
    Lint lint = {.most = USUAL_LINT_PLACES,
                 .notation = session->out.notation,
                 .has_short_paths = !session->answer.is_json,
                 .release = session->work.release,
                 .is_typed = session->work.view.type != NULL};
    if (!Session_need_value(session))
        return STATUS_ERROR;
    const Selection selection = Session_selection_or_all(session);
    const bool is_done = Page_read_max(session, call, &lint.most) &&
                         Selection_is_intact(selection, &session->error) &&
                         lint_values(session, selection, &lint);
    if (is_done)
        report_lint(session, selection, &lint);
    const bool fails = Lint_has_findings(&lint) && Call_option(call, "--strict") != NULL;
    Lint_free(&lint);
    return !is_done ? STATUS_ERROR : Session_conclude(session, fails ? STATUS_FAILS : STATUS_OK);
}

static const Command COMMANDS[] = {
    {.name = "sizes",
     .usage = "[PATH]",
     .summary = "what takes the room: by path, by type, and in unshared copies",
     .details =
         "A block retains what can only be reached through it, so a shared block counts\n"
         "once. Sizes are those in a 64-bit heap, and on the wire before compression.\n"
         "A list, a tree or a chain is one row. Each path continues that of the row above.\n",
     .example = "sizes --max 40",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = (const Option[]){{"--max", "N", "show at most N paths (20)"}, {0}},
     .uses = USES_VALUES | USES_TYPES,
     .run = run_sizes},
    {.name = "lint",
     .usage = "",
     .summary = "what keeps the file from loading on another machine or another OCaml",
     .details = "Looks for what 32-bit OCaml or js_of_ocaml refuses, what needs a newer or an\n"
                "older OCaml, closures, exceptions and Zarith values that are not canonical.\n"
                "With a type, it also finds library layouts that some releases do not know.\n"
                "It goes through every value of the file, unless one is selected.\n",
     .example = "lint --strict",
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = (const Option[]){{"--strict", NULL, "exit with 1 if anything is found"},
                                 {"--max", "N", "show at most N places for each finding (3)"},
                                 {0}},
     .uses = USES_VALUES | USES_TYPES,
     .run = run_lint},
};

const CommandRows SIZES_COMMANDS = {"audit", COMMANDS, COUNT_OF(COMMANDS)};
