/* Commands that bring in values and declarations. */
#include "command/command.h"
#include "report/scope.h"
#include "session/summary.h"

#include <unistd.h>

static void print_selection(Text *out, Selection selection) {
    const Style before = Text_style(out, STYLE_DIM);
    Text_add(out, "`check`, `find` and their kin now cover ");
    Scope_print_values(out, selection);
    Text_add(out, "; `cd`, `ls` and the debugger stay in this one.\n");
    Text_style(out, before);
}

static Status announce_value(Session *session) {
    Summary_emit_value(&session->answer, session);
    if (session->work.selection.is_plural)
        print_selection(Emit_prose(&session->answer), session->work.selection);
    (void)Session_flush(session);
    Summary_warn_of_damage(session);
    return STATUS_OK;
}

static Status run_load(Session *session, const Call *call) {
    const char *path = Call_file(session, call);
    return path != NULL && Session_load(session, path) ? announce_value(session) : STATUS_ERROR;
}

static Status run_value(Session *session, const Call *call) {
    if (!Session_need_value(session) ||
        (call->word_count > 0 && !Session_select(session, call->operand)))
        return STATUS_ERROR;
    return announce_value(session);
}

static Status list_origins(Session *session, OriginKind kind, const Call *call) {
    Emitter *emit = &session->answer;
    size_t count = 0;
    Emit_begin_list(emit, call->command->name);
    for (size_t i = 0; i < session->work.origins.count; i++) {
        if (session->work.origins.at[i].kind != kind)
            continue;
        count++;
        Emit_string(emit, NULL, STYLE_PLAIN, session->work.origins.at[i].text);
        Emit_say(emit, "\n");
    }
    Emit_end_list(emit);
    return count > 0 || Emit_wants_data(emit) ? STATUS_OK : Call_fail_usage(session, call);
}

static Status declare_each(Session *session, OriginKind kind, const Call *call) {
    if (call->word_count == 0)
        return list_origins(session, kind, call);
    for (size_t i = 0; i < call->word_count; i++)
        if (!Session_declare(session, kind, call->words[i]))
            return STATUS_ERROR;
    return STATUS_OK;
}

static Status run_types(Session *session, const Call *call) {
    return declare_each(session, ORIGIN_FILE, call);
}

static Status run_include(Session *session, const Call *call) {
    return declare_each(session, ORIGIN_FOLDER, call);
}

/* The command's name is the declaration's keyword. */
static Status run_declaration(Session *session, const Call *call) {
    if (call->word_count == 0)
        return Call_fail_usage(session, call);
    Arena arena = {0};
    const char *text = Arena_printf(&arena, "%s %s", call->command->name, call->operand);
    const bool is_declared = Session_declare(session, ORIGIN_TEXT, text);
    Arena_free(&arena);
    return is_declared ? STATUS_OK : STATUS_ERROR;
}

static Status run_open(Session *session, const Call *call) {
    const Status status = run_declaration(session, call);
    if (status == STATUS_ERROR && call->word_count == 1 && access(call->words[0], F_OK) == 0)
        Error_set(&session->error,
                  "open takes a module: read a dump with `load`, and a source with `types`");
    return status;
}

static Status run_reload(Session *session, const Call *call) {
    (void)call;
    if (!Session_reload(session))
        return STATUS_ERROR;
    if (session->work.view.value == NULL)
        return STATUS_OK;
    return session->work.view.type != NULL ? Command_run_inner(session, "check")
                                           : announce_value(session);
}

static Status run_close(Session *session, const Call *call) {
    (void)call;
    Session_close(session);
    return STATUS_OK;
}

static const Command COMMANDS[] = {
    {.name = "load",
     .usage = "FILE",
     .summary = "read a dump, and go to its first value",
     .details = "The declarations and the type stay. What decodes of a damaged value can be\n"
                "explored, but not checked.\n",
     .example = "load samples/pair.bin",
     .operand = OPERAND_FILE,
     .run = run_load},
    {.name = "value",
     .usage = "[N|A..B|LABEL|all]",
     .summary = "go to another value of the file, or select several",
     .details =
         "Values count from 0, and negative numbers from the end. A range includes both ends,\n"
         "and either may be left out. A label is one that `info` prints. A command covers all\n"
         "the selected values, or says that it cannot.\n",
     .example = "value -1",
     .operand = OPERAND_TEXT,
     .run = run_value},
    {.name = "types",
     .usage = "FILE...",
     .summary = "read the declarations of a .ml or .mli, and open it",
     .details = "Alone, it lists the files that were read.\n",
     .example = "types samples/cache.ml",
     .operand = OPERAND_FILE,
     .run = run_types},
    {.name = "include",
     .usage = "DIR...",
     .summary = "find modules by name in a folder and below",
     .details = "A module is read when a name first needs it. Alone, it lists the folders.\n",
     .example = "include samples",
     .operand = OPERAND_FILE,
     .run = run_include},
    {.name = "type",
     .usage = "NAME = ...",
     .summary = "declare a type",
     .details = "As in OCaml, a new declaration hides an older one of the same name, and changes\n"
                "none that used it. An unfinished one goes on over the next lines; at the prompt,\n"
                "an empty line ends it.\n",
     .example = "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree",
     .operand = OPERAND_TYPE,
     .run = run_declaration},
    {.name = "module",
     .usage = "NAME = ...",
     .summary = "declare a module, or a module type",
     .example = "module Names = Map.Make (String)",
     .operand = OPERAND_TYPE,
     .run = run_declaration},
    {.name = "open",
     .usage = "MODULE",
     .summary = "name a module's types without the module",
     .details = "To read a dump, use `load`.\n",
     .example = "open Bigarray",
     .operand = OPERAND_TYPE,
     .run = run_open},
    {.name = "exception",
     .usage = "NAME [of ...]",
     .summary = "declare an exception, so that its arguments are checked",
     .example = "exception Stop of int * string",
     .operand = OPERAND_TYPE,
     .run = run_declaration},
    {.name = "reload",
     .usage = "",
     .summary = "read the files again after an edit, and check again",
     .details = "The dump is read again too if it has changed. If a file cannot be read, or no\n"
                "longer gives the type, everything stays as it was.\n",
     .example = "reload",
     .key = 'r',
     .run = run_reload},
    {.name = "close",
     .usage = "",
     .summary = "forget the value and its type, but not the declarations",
     .example = "close",
     .run = run_close},
};

const CommandRows LOAD_COMMANDS = {"load", COMMANDS, COUNT_OF(COMMANDS)};
