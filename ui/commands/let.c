/* Values typed in, and written out. */
#include "command/command.h"

#include "print/term.h"
#include "session/output_file.h"
#include "session/summary.h"
#include "teach/encode/encode.h"

#include <string.h>

enum {
    ECHOED_ITEMS = 40
};

static bool encode(Session *session, const char *text, Bytes *message) {
    Arena arena = {0};
    if (Encode_lacks_let(text))
        text = Arena_printf(&arena, "let %s", text);
    const bool is_encoded =
        Encode_text(session->work.view.types, text, strlen(text), message, &session->error);
    Arena_free(&arena);
    return is_encoded;
}

static Status run_let(Session *session, const Call *call) {
    if (call->operand[0] == '\0')
        return Call_fail_usage(session, call);
    Bytes message = {0};
    Dump *dump = encode(session, call->operand, &message)
                     ? Dump_from_bytes("<typed in>", message.at, message.count, &session->error)
                     : NULL;
    VEC_FREE(message);
    if (dump == NULL || !Session_adopt(session, dump))
        return STATUS_ERROR;
    if (Emit_wants_data(&session->answer))
        Summary_emit_value(&session->answer, session);
    (void)Term_print(Emit_field(&session->answer, "term"), &session->work.view,
                     (TermOptions){.items = ECHOED_ITEMS, .is_one_line = true});
    Emit_say(&session->answer, "\n");
    return STATUS_OK;
}

static Status write_out(Session *session, const Call *call, const char *path, const void *bytes,
                        size_t length) {
    if (!OutputFile_write(session, path, bytes, length, Call_option(call, "--force") != NULL))
        return STATUS_ERROR;
    Emitter *emit = &session->answer;
    if (strcmp(path, "-") == 0 || (session->is_batch && !Emit_wants_data(emit)))
        return STATUS_OK;
    Emit_say(emit, "wrote ");
    Emit_count(emit, "bytes", length, "byte");
    Emit_say(emit, " to ");
    Emit_string(emit, "file", STYLE_PLAIN, path);
    Emit_say(emit, "\n");
    return STATUS_OK;
}

static Status run_save(Session *session, const Call *call) {
    const char *path = Call_file(session, call);
    if (path == NULL || !Session_need_intact_value(session))
        return STATUS_ERROR;
    const Value *value = session->work.view.value;
    return write_out(session, call, path, session->work.dump->bytes.at + value->offset,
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
                                : encode(session, call->operand, &message);
    const Status status =
        is_encoded ? write_out(session, call, path, message.at, message.count) : STATUS_ERROR;
    VEC_FREE(message);
    return status;
}

static const Option SAVE_OPTIONS[] = {{"--force", NULL, "replace the file without asking"}, {0}};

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
     .usage = "FILE",
     .summary = "write the current value to a file of its own",
     .details = "A loaded value keeps its very bytes. The file is written whole or not at all.\n",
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
