#include "base/emit.h"

#include "base/json.h"

#include <inttypes.h>
#include <string.h>

void Emit_free(Emitter *emit) {
    Text_free(&emit->pending);
    Text_free(&emit->links);
}

static void add_key(Emitter *emit, const char *key) {
    Text_add(emit->out, emit->needs_comma ? ", " : "");
    emit->needs_comma = true;
    if (key != NULL) {
        Json_add_string(emit->out, key, strlen(key));
        Text_add(emit->out, ": ");
    }
}

/* Begins the answer, or ends the member that was being printed. */
static void settle(Emitter *emit) {
    if (!emit->is_open) {
        emit->is_open = true;
        emit->needs_comma = false;
        emit->start = emit->out->bytes.count;
        Text_add(emit->out, "{");
    }
    if (emit->is_pending) {
        add_key(emit, emit->key);
        Json_add_string(emit->out, Text_string(&emit->pending), emit->pending.bytes.count);
        Text_truncate(&emit->pending, 0);
    }
    emit->is_pending = false;
}

void Emit_end_answer(Emitter *emit) {
    if (emit->depth > 0)
        Emit_abandon(emit);
    if (!emit->is_open)
        return;
    settle(emit);
    Text_add(emit->out, "}\n");
    emit->is_open = false;
}

void Emit_abandon(Emitter *emit) {
    if (emit->is_open)
        Text_truncate(emit->out, emit->start);
    Text_truncate(&emit->pending, 0);
    emit->is_open = emit->is_pending = false;
    emit->depth = 0;
}

static Text *muted(Emitter *emit) {
    emit->muted = (Text){.notation = emit->out->notation, .is_muted = true};
    return &emit->muted;
}

Text *Emit_prose(Emitter *emit) {
    return emit->is_json ? muted(emit) : emit->out;
}

void Emit_say(Emitter *emit, const char *words) {
    Text_add(Emit_prose(emit), words);
}

Text *Emit_link(Emitter *emit) {
    if (emit->is_json || !emit->wants_links)
        return muted(emit);
    Text_printf(&emit->links, "\n%zu ", emit->out->bytes.count);
    return &emit->links;
}

Text *Emit_label(Emitter *emit, const char *label) {
    Text *out = Emit_prose(emit);
    Text_styled(out, STYLE_DIM, "  %s ", label);
    Text_pad(out, LABEL_MARGIN);
    Text_hang(out);
    return out;
}

Text *Emit_data(Emitter *emit, const char *key) {
    if (!emit->is_json)
        return muted(emit);
    settle(emit);
    emit->is_pending = true;
    emit->key = key;
    emit->pending.notation = emit->out->notation;
    return &emit->pending;
}

Text *Emit_field(Emitter *emit, const char *key) {
    return emit->is_json ? Emit_data(emit, key) : emit->out;
}

/* Where the value of a JSON member goes. */
static Text *member(Emitter *emit, const char *key) {
    if (!emit->is_json)
        return muted(emit);
    settle(emit);
    add_key(emit, key);
    return emit->out;
}

void Emit_data_bytes(Emitter *emit, const char *key, const char *bytes, size_t length) {
    if (emit->is_json)
        Json_add_string(member(emit, key), bytes, length);
}

void Emit_data_string(Emitter *emit, const char *key, const char *string) {
    if (string != NULL)
        Emit_data_bytes(emit, key, string, strlen(string));
    else
        Text_add(member(emit, key), "null");
}

void Emit_data_number(Emitter *emit, const char *key, uint64_t number) {
    Text_printf(member(emit, key), "%" PRIu64, number);
}

void Emit_data_flag(Emitter *emit, const char *key, bool flag) {
    Text_add(member(emit, key), flag ? "true" : "false");
}

void Emit_string(Emitter *emit, const char *key, Style style, const char *string) {
    Emit_data_string(emit, key, string);
    Text *out = Emit_prose(emit);
    const Style before = Text_style(out, style == STYLE_PLAIN ? out->style : style);
    if (string != NULL)
        Text_add_foreign(out, string, strlen(string));
    Text_style(out, before);
}

void Emit_number(Emitter *emit, const char *key, uint64_t number) {
    Emit_data_number(emit, key, number);
    Text_printf(Emit_prose(emit), "%" PRIu64, number);
}

void Emit_count(Emitter *emit, const char *key, uint64_t count, const char *noun) {
    Emit_data_number(emit, key, count);
    if (noun != NULL)
        Text_add_count(Emit_prose(emit), count, noun);
    else
        Text_add_number(Emit_prose(emit), count);
}

static void begin(Emitter *emit, const char *key, const char *bracket) {
    Text_add(member(emit, key), bracket);
    emit->needs_comma = false;
    emit->depth++;
}

static void end(Emitter *emit, const char *bracket) {
    emit->depth--;
    if (!emit->is_json)
        return;
    settle(emit);
    Text_add(emit->out, bracket);
    emit->needs_comma = true;
}

void Emit_begin_object(Emitter *emit, const char *key) {
    begin(emit, key, "{");
}

void Emit_end_object(Emitter *emit) {
    end(emit, "}");
}

void Emit_begin_list(Emitter *emit, const char *key) {
    begin(emit, key, "[");
}

void Emit_end_list(Emitter *emit) {
    end(emit, "]");
}
