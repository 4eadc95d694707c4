/* Values typed in, and written out. */
#include "commands/location.h"

#include "command/words.h"
#include "print/term.h"
#include "session/output_file.h"
#include "session/summary.h"
#include "teach/encode/encode.h"
#include "wire/writer.h"

#include <string.h>

enum {
    ECHOED_ITEMS = 40
};

static bool encode(Session *session, const char *text, Bytes *message, Text *remark) {
    Arena arena = {0};
    if (Encode_lacks_let(text))
        text = Arena_printf(&arena, "let %s", text);
    const bool is_encoded =
        Encode_with_remark(session->work.view.types, text, message, remark, &session->error);
    Arena_free(&arena);
    return is_encoded;
}

static void echo(Session *session, const Text *remark) {
    if (Emit_wants_data(&session->answer))
        Summary_emit_value(&session->answer, session);
    (void)Term_print(Emit_field(&session->answer, "term"), &session->work.view,
                     (TermOptions){.items = ECHOED_ITEMS, .is_one_line = true});
    Emit_say(&session->answer, "\n");
    if (remark->bytes.count > 0)
        Text_append(Emit_field(&session->answer, "remark"), remark);
}

static Status run_let(Session *session, const Call *call) {
    if (call->operand[0] == '\0')
        return Call_fail_usage(session, call);
    Bytes message = {0};
    Text remark = Text_like(&session->out);
    Text_style(&remark, STYLE_DIM);
    Dump *dump = encode(session, call->operand, &message, &remark)
                     ? Dump_from_bytes("<typed in>", message.at, message.count, &session->error)
                     : NULL;
    VEC_FREE(message);
    const bool is_adopted = dump != NULL && Session_adopt(session, dump);
    if (is_adopted)
        echo(session, &remark);
    Text_free(&remark);
    return is_adopted ? STATUS_OK : STATUS_ERROR;
}

static Status write_out(Session *session, const Call *call, const char *path, const void *bytes,
                        size_t length) {
    if (!OutputFile_write(session, path, bytes, length, Call_option(call, "--force") != NULL))
        return STATUS_ERROR;
    Emitter *emit = &session->answer;
    if (strcmp(path, "-") != 0 && (!session->is_batch || Emit_wants_data(emit)))
        OutputFile_emit_receipt(emit, path, length);
    return STATUS_OK;
}

/* A path begins as no usual file's name does, so `save my file.bin` still names one file. */
static const char *path_in(const Call *call) {
    const char *rest = Words_skip_blanks(call->operand + Words_first_length(call->operand));
    const bool is_path = call->word_count > 1 && strchr("\"'", call->operand[0]) == NULL &&
                         rest[0] != '/' && Location_is_path(rest);
    return is_path ? rest : NULL;
}

static Status save_part(Session *session, const Call *call, const char *file, const char *text) {
    Path path = {0};
    Bytes message = {0};
    bool is_made = Location_find(session, text, &path);
    if (is_made) {
        const Node node = Path_node(&session->work.view, &path);
        is_made = Writer_extract(session->work.view.value, &node.item, &message, &session->error);
    }
    const Status status =
        is_made ? write_out(session, call, file, message.at, message.count) : STATUS_ERROR;
    VEC_FREE(message);
    Path_free(&path);
    return status;
}

static Status run_save(Session *session, const Call *call) {
    const char *file = path_in(call) != NULL ? call->words[0] : Call_file(session, call);
    const char *path = path_in(call) != NULL ? path_in(call) : Call_option(call, "--at");
    if (file == NULL || !Session_need_intact_value(session))
        return STATUS_ERROR;
    if (path != NULL)
        return save_part(session, call, file, path);
    const Value *value = session->work.view.value;
    return write_out(session, call, file, session->work.dump->bytes.at + value->offset,
                     value->header.length + value->header.stored_bytes);
}

static bool encode_standard_input(Session *session, Bytes *message) {
    Bytes text = {0};
    const bool is_encoded = File_read("-", &text, NULL, &session->error) &&
                            Encode_text(session->work.view.types, (const char *)text.at, text.count,
                                        message, &session->error);
    VEC_FREE(text);
    return is_encoded;
}

static Status run_encode(Session *session, const Call *call) {
    const char *path = Call_option(call, "-o");
    if (path == NULL || call->operand[0] == '\0')
        return Call_fail_usage(session, call);
    Bytes message = {0};
    const bool is_encoded = session->is_batch && strcmp(call->operand, "-") == 0
                                ? encode_standard_input(session, &message)
                                : encode(session, call->operand, &message, NULL);
    const Status status =
        is_encoded ? write_out(session, call, path, message.at, message.count) : STATUS_ERROR;
    VEC_FREE(message);
    return status;
}

static const Option SAVE_OPTIONS[] = {{"--at", "PATH", "write this part alone"},
                                      {"--force", NULL, "replace the file without asking"},
                                      {0}};

static const Option ENCODE_OPTIONS[] = {{"-o", "FILE", "where to write; - is standard output"},
                                        {"--force", NULL, "replace the file without asking"},
                                        {0}};

static const Command COMMANDS[] = {
    {.name = "let",
     .usage = "VALUE",
     .summary = "type a value in, and work on it",
     .details = "let [(1, \"a\"); (2, \"b\")]       OCaml's values, with your declared types\n"
                "let p = [[]] in (p, p)         sharing: only what a name is bound to\n"
                "let rec r = 1 :: r in r        a cycle\n"
                "let fix r = Some(r)            the paper's fix (r1, r2) = (…, …)\n"
                "let Block(3, 1, \"a\")           a raw block: its tag, then its fields\n"
                "let «'a list»                  a type's representation, or <<'a list>>\n"
                "The value need not be well typed. The declarations and the type stay.\n",
     .example = "let p = [[]] in (p, p)",
     .operand = OPERAND_TEXT,
     .run = run_let},
    {.name = "save",
     .usage = "FILE [PATH]",
     .summary = "write the current value, or a part of it, to a file of its own",
     .details = "A whole value keeps its very bytes; a part keeps its sharing and its cycles. The\n"
                "file is written whole or not at all.\n",
     .example = "save value.bin",
     .operand = OPERAND_FILE,
     .options = SAVE_OPTIONS,
     .uses = USES_ONE_VALUE,
     .run = run_save},
    {.name = "encode",
     .usage = "VALUE -o FILE",
     .summary = "write a typed-in value as OCaml's Marshal would",
     .details = "VALUE is written as for `let`; from the shell, - reads it from standard input.\n",
     .example = "encode [1; 2; 3] -o list.bin",
     .operand = OPERAND_TEXT,
     .subcommand = SUBCOMMAND_PLAIN,
     .options = ENCODE_OPTIONS,
     .uses = USES_TYPES,
     .run = run_encode},
};

const CommandRows LET_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
