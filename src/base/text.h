/* Styled text for people. It only ever holds well-formed UTF-8 with no control but newline, so
 * whatever is added to it is safe to show. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/memory.h"

/* What a stretch of text is. The front end chooses its look. */
typedef enum Style {
    STYLE_PLAIN,
    STYLE_DIM,
    STYLE_HEADING,
    STYLE_KEYWORD,
    STYLE_TYPE,
    STYLE_CONSTRUCTOR,
    STYLE_FIELD,
    STYLE_NUMBER,
    STYLE_STRING,
    STYLE_PATH,
    STYLE_POINTER, /* p1, r1, #12 */
    STYLE_RULE,
    STYLE_TOP,
    STYLE_GOOD,
    STYLE_WARNING,
    STYLE_BAD,
    STYLE_HIGHLIGHT,
    STYLE_COUNT
} Style;

typedef struct Notation {
    bool ascii;         /* Symbols are respelled as they are added: write "⊤" and get "Top". */
    bool keeps_letters; /* With `ascii`, they are left for JSON to escape in its own way. */
    bool paper;         /* List(Int) rather than int list */
    /* Unless NULL, each shared block of that graph has one name, wherever it is: see Show_name. */
    struct Graph *names;
} Notation;

/* A style holds from `begin` to the next span. Before the first, text is plain. */
typedef struct Span {
    size_t begin;
    Style style;
    bool is_hang; /* see Text_hang */
} Span;

/* Zeroed, it is empty, with OCaml's notation and Unicode. */
typedef struct Text {
    VEC(char) bytes;
    VEC(Span) spans;
    Style style;
    Notation notation;
    bool is_muted; /* nothing that is added is kept */
    bool wants_hang;
} Text;

/* An empty text with the notation of another. */
Text Text_like(const Text *model);
void Text_free(Text *text);
void Text_truncate(Text *text, size_t length);
/* Drops the blanks at its end. */
void Text_trim(Text *text);
const char *Text_string(const Text *text);

/* Sets the style of what is added next, and returns the one before. */
Style Text_style(Text *text, Style style);

/* If the current line is too long for where it is shown, its later rows begin under this point. */
void Text_hang(Text *text);
/* That point's offset, for the line between two offsets; `begin` if it has none. */
size_t Text_hang_of(const Text *text, size_t begin, size_t end);

/* How many spans begin at or before an offset. */
size_t Text_spans_up_to(const Text *text, size_t offset);

void Text_add(Text *text, const char *string);
void Text_add_bytes(Text *text, const char *bytes, size_t length);
void Text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void Text_styled(Text *text, Style style, const char *format, ...) PRINTF_LIKE(3);
void Text_append(Text *text, const Text *other);
void Text_append_range(Text *text, const Text *other, size_t begin, size_t end);

/* For a name that came from a file: newlines are escaped too, and nothing is respelled. */
void Text_add_foreign(Text *text, const void *bytes, size_t length);

/* An OCaml string literal of at most `most` bytes' content. Returns whether it is whole. */
bool Text_add_quoted(Text *text, const void *bytes, size_t length, size_t most);

/* "411,824"; and "1 block" or "2 blocks". */
void Text_add_number(Text *text, uint64_t number);
void Text_add_count(Text *text, uint64_t count, const char *noun);

/* These three concern the last line, in columns. */
size_t Text_column(const Text *text);
void Text_pad(Text *text, size_t column);
void Text_clip(Text *text, size_t columns);
/* Adds `cell` at the right of so many columns, or after one blank if it is wider; and frees it. */
void Text_add_right(Text *text, Text *cell, size_t columns);

#endif
