/* diff, sizes and lint: questions about a file that need no type. */
#include "commands/audit.h"

#include "diagnose/lint.h"
#include "diagnose/sizes_survey.h"
#include "wire/damage.h"

enum {
    HIGHEST_MAX = 1000,
    USUAL_SIZE_ROWS = 20,
    USUAL_LINT_PLACES = 3
};

bool Audit_read_max(Session *session, const Call *call, size_t *most) {
    uint64_t number = *most;
    if (!Call_count_option(session, call, "--max", &number))
        return false;
    *most = (size_t)number;
    return (number >= 1 && number <= HIGHEST_MAX) ||
           Error_set(&session->error, "--max takes a number from 1 to %d", HIGHEST_MAX);
}

View Audit_view(const Session *session, Value *value) {
    return (View){value, Graph_new(value), session->view.types, session->view.type};
}

/* The values that a command is about: the selected one, or all. */
typedef struct Range {
    size_t begin;
    size_t end;
} Range;

static bool choose_intact_values(Session *session, bool wants_all, Range *range) {
    if (!Session_need_value(session))
        return false;
    const Dump *dump = session->dump;
    *range = wants_all ? (Range){0, dump->values.count}
                       : (Range){session->value_index, session->value_index + 1};
    for (size_t i = range->begin; i < range->end; i++)
        if (dump->values.at[i].damage.kind != DAMAGE_NONE)
            return Damage_explain(dump, &dump->values.at[i], &session->error);
    return true;
}

static void print_size_heading(Session *session, size_t index) {
    const Value *value = &session->dump->values.at[index];
    Text *out = &session->out;
    if (session->dump->values.count > 1)
        Text_printf(out, "value %zu of %zu: ", index, session->dump->values.count);
    Text_add_count(out, value->object_count, "object");
    Text_add(out, ", ");
    Sizes_print_bytes(out, value->header.words64 * sizeof(uint64_t));
    Text_add(out, " in 64-bit memory, ");
    Sizes_print_bytes(out, value->length);
    Text_add(out, " on the wire");
    if (value->header.kind == HEADER_COMPRESSED) {
        Text_add(out, ", compressed to ");
        Sizes_print_bytes(out, value->header.stored_bytes);
    }
    Text_add(out, value->object_count > 0 ? "\n\n" : "\n");
}

static bool report_sizes(Session *session, const View *view, size_t index, ObjectId root,
                         size_t most) {
    Survey survey;
    const bool is_made = Survey_make(&survey, view, root, most);
    if (is_made && session->is_json) {
        Json json = {.out = &session->out};
        Json_open_object(&json, NULL);
        Json_count(&json, "value", index);
        Survey_write(&json, &survey);
        Json_close_object(&json);
        Text_add(&session->out, "\n");
    } else if (is_made) {
        print_size_heading(session, index);
        Survey_print(&session->out, &survey, session->frontend.columns);
    }
    Survey_free(&survey);
    return is_made || Error_set(&session->error, "interrupted");
}

static bool report_every_size(Session *session, Range range, size_t most) {
    bool goes_on = true;
    for (size_t i = range.begin; goes_on && i < range.end; i++) {
        const View view = Audit_view(session, &session->dump->values.at[i]);
        Text_add(&session->out, i > range.begin && !session->is_json ? "\n" : "");
        goes_on = report_sizes(session, &view, i, Value_root(view.value).object, most) &&
                  Session_flush(session);
        Graph_free(view.graph);
    }
    return goes_on;
}

static bool find_object(Session *session, const char *text, ObjectId *object) {
    Path path = {0};
    Path_copy(&path, &session->here);
    const bool is_found =
        text[0] == '\0' || Path_follow(&path, &session->view, text, &session->error);
    const bool is_root = path.hops.count == 0;
    *object = Path_node(&session->view, &path).item.object;
    Path_free(&path);
    return is_found &&
           (is_root || *object != NO_OBJECT ||
            Error_set(&session->error, "that is no block: it takes no room of its own"));
}

/* One value of several is easily taken for the whole file. */
static void mention_other_values(Session *session) {
    const Dump *dump = session->dump;
    size_t largest = session->value_index;
    for (size_t i = 0; i < dump->values.count; i++)
        if (dump->values.at[i].length > dump->values.at[largest].length)
            largest = i;
    if (largest == session->value_index || session->is_json || session->is_value_chosen)
        return;
    Text_styled(&session->out, STYLE_WARNING, "\nvalue %zu is larger: ", largest);
    Sizes_print_bytes(&session->out, dump->values.at[largest].length);
    Text_printf(&session->out, " on the wire; select it with %svalue %zu\n",
                session->is_batch ? "--" : "", largest);
}

static Status run_sizes(Session *session, const Call *call) {
    size_t most = USUAL_SIZE_ROWS;
    Range range;
    if (!Audit_read_max(session, call, &most) ||
        !choose_intact_values(session, session->is_every_value, &range))
        return STATUS_ERROR;
    if (session->is_every_value && call->operand[0] == '\0')
        return report_every_size(session, range, most) ? STATUS_OK : STATUS_ERROR;
    ObjectId root = NO_OBJECT;
    if (!find_object(session, call->operand, &root) ||
        !report_sizes(session, &session->view, session->value_index, root, most))
        return STATUS_ERROR;
    mention_other_values(session);
    return STATUS_OK;
}

static bool lint_values(Session *session, Range range, Lint *lint) {
    bool is_done = true;
    for (size_t i = range.begin; is_done && i < range.end; i++) {
        const View view = Audit_view(session, &session->dump->values.at[i]);
        is_done = Lint_value(lint, &view, i);
        Graph_free(view.graph);
    }
    return is_done || Error_set(&session->error, "interrupted");
}

static void report_lint(Session *session, Range range, const Lint *lint) {
    if (session->is_json) {
        Json json = {.out = &session->out};
        Json_open_object(&json, NULL);
        Json_count(&json, "values", range.end - range.begin);
        Lint_write(&json, lint);
        Json_close_object(&json);
        Text_add(&session->out, "\n");
        return;
    }
    const size_t count = session->dump->values.count;
    if (range.end - range.begin > 1)
        Text_printf(&session->out, "in all %zu values:\n", count);
    else if (count > 1)
        Text_printf(&session->out, "in value %zu of %zu:\n", range.begin, count);
    Lint_print(&session->out, lint, range.end - range.begin > 1);
}

static Status run_lint(Session *session, const Call *call) {
    Lint lint = {.most = USUAL_LINT_PLACES,
                 .notation = session->out.notation,
                 .has_short_paths = !session->is_json};
    Range range;
    const bool is_done =
        Audit_read_max(session, call, &lint.most) &&
        choose_intact_values(session, session->is_every_value || !session->is_value_chosen,
                             &range) &&
        lint_values(session, range, &lint);
    if (is_done)
        report_lint(session, range, &lint);
    const bool fails = lint.findings.count > 0 && Call_option(call, "--strict") != NULL;
    Lint_free(&lint);
    return !is_done ? STATUS_ERROR : Session_conclude(session, fails ? STATUS_FAILS : STATUS_OK);
}

static const Command commands[] = {
    {.name = "diff",
     .usage = "A B [TYPE]",
     .summary = "where two files differ: in value, or in sharing alone",
     .details = "The kind of header, compression, byte order and the width of integers make no\n"
                "difference; floats are compared by their bits. Files of several values are\n"
                "compared value by value, unless one is selected. The type only names the paths.\n"
                "At the prompt, `diff B` compares the loaded file with B.\n"
                "The exit status is 0 for no difference, and 1 for either kind.\n",
     .example = "diff samples/build.bin samples/build_again.bin",
     .operand = OPERAND_FILE,
     .subcommand = SUBCOMMAND_PLAIN,
     .options = (const Option[]){{"--max", "N", "show at most N differences (10)"}, {0}},
     .run = Audit_diff},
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
     .run = run_sizes},
    {.name = "lint",
     .usage = "",
     .summary = "what keeps the file from loading on another machine or another OCaml",
     .details = "Looks for what 32-bit OCaml or js_of_ocaml refuses, what needs a newer or an\n"
                "older OCaml, closures, exceptions and Zarith values that are not canonical.\n"
                "It goes through every value of the file, unless one is selected.\n",
     .example = "lint --strict",
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = (const Option[]){{"--strict", NULL, "exit with 1 if anything is found"},
                                 {"--max", "N", "show at most N places for each finding (3)"},
                                 {0}},
     .run = run_lint},
};

const Family AUDIT_COMMANDS = {"audit", commands, COUNT_OF(commands)};
