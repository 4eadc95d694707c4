/* Values typed in, and written out. */
#include "teach.h"

#include "output_file.h"
#include "print/term.h"
#include "summary.h"
#include "teach/encode.h"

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

Status Teach_let(Session *session, const Call *call) {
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

Status Teach_save(Session *session, const Call *call) {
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

Status Teach_encode(Session *session, const Call *call) {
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
