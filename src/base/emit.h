/* An answer is said once, and comes out as text or as JSON. It is made of three things:
 *
 *   a field    is in both: in text as it is printed, and in JSON under its key;
 *   prose      is in text alone: the words and the layout around the fields;
 *   data       is in JSON alone: what a script needs, and a reader can do without.
 *
 * A function that returns a Text is followed by whatever prints into it. A field or a datum ends
 * at the next call. Every `key` is NULL inside a list. Objects and lists leave no trace in text. */
#ifndef BASE_EMIT_H
#define BASE_EMIT_H

#include "base/text.h"

/* Start with {.out = text}, and `is_json` if wanted. Only for JSON must it be freed. */
typedef struct Emitter {
    Text *out;
    bool is_json;

    bool needs_comma;
    bool is_open; /* the JSON answer has begun */
    size_t start; /* where, in `out` */
    size_t depth; /* of the objects and lists that have not ended */
    bool is_pending;
    const char *key;
    Text pending;
    Text muted;
    bool wants_links;
    Text links; /* for each Emit_link: a newline, the offset in `out`, a space and the command */
} Emitter;

/* For those who only want text. */
#define EMIT_TEXT(text) (&(Emitter){.out = (text)})

void Emit_free(Emitter *emit);

/* A JSON answer is one object on one line. It begins with its first member, and ends here;
 * one that was left half said is taken back. */
void Emit_end_answer(Emitter *emit);
/* Takes back a JSON answer that has not ended. */
void Emit_abandon(Emitter *emit);

Text *Emit_prose(Emitter *emit);
void Emit_say(Emitter *emit, const char *words);
/* The command that picking the current line of text should run, in a front end that lets one. */
Text *Emit_link(Emitter *emit);
/* Begins a line of prose such as "  expected  float". A long one goes on under its second column.
 */
Text *Emit_label(Emitter *emit, const char *label);

enum {
    LABEL_MARGIN = 12
};

Text *Emit_field(Emitter *emit, const char *key);
/* It may have come from a file. NULL is null in JSON, and nothing in text. */
void Emit_string(Emitter *emit, const char *key, Style style, const char *string);
/* As "411824", for what may be typed back; and as "411,824 objects", or with no noun "411,824". */
void Emit_number(Emitter *emit, const char *key, uint64_t number);
void Emit_count(Emitter *emit, const char *key, uint64_t count, const char *noun);

Text *Emit_data(Emitter *emit, const char *key);
void Emit_data_string(Emitter *emit, const char *key, const char *string);
void Emit_data_bytes(Emitter *emit, const char *key, const char *bytes, size_t length);
void Emit_data_number(Emitter *emit, const char *key, uint64_t number);
void Emit_data_flag(Emitter *emit, const char *key, bool flag);
/* Whether data is wanted at all: for what is costly to work out, or is bounded differently. */
static inline bool Emit_wants_data(const Emitter *emit) {
    return emit->is_json;
}

void Emit_begin_object(Emitter *emit, const char *key);
void Emit_end_object(Emitter *emit);
void Emit_begin_list(Emitter *emit, const char *key);
void Emit_end_list(Emitter *emit);

#endif
