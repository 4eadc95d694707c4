/* Source text, and places in it. */
#ifndef SYNTAX_SOURCE_H
#define SYNTAX_SOURCE_H

#include "base/error.h"
#include "base/text.h"

/* The text is UTF-8 with LF line ends, whatever the file held, and ends in a NUL. */
typedef struct Source {
    const char *path;
    const char *text;
    size_t length;
    bool is_shipped;                  /* one of types/, built into the program */
    const struct SourcePiece *pieces; /* of a text that the preprocessor put together, in order */
    size_t piece_count;
} Source;

/* A range of bytes. `source` is NULL for what was never written down. */
typedef struct Place {
    const Source *source;
    uint32_t begin;
    uint32_t end;
} Place;

/* A stretch of preprocessed text, up to the next piece. */
typedef struct SourcePiece {
    uint32_t begin;
    Place origin;
    const char *guess; /* NULL, or what completes "this depends on ..." */
} SourcePiece;

/* Both count from 1; columns count characters. */
typedef struct LineColumn {
    uint32_t line;
    uint32_t column;
} LineColumn;

/* Whether the user wrote it, and can change it. */
static inline bool Place_is_users(Place place) {
    return place.source != NULL && !place.source->is_shipped;
}

/* Over a string as it stands, for the lexer. It has no name. */
Source Source_of_string(const char *text);
/* Decodes a byte-order mark, UTF-16, Latin-1 and CRLF. */
const Source *Source_from_bytes(Arena *arena, const char *path, const void *bytes, size_t length);
/* The same, from a file. NULL if it cannot be read. */
const Source *Source_read(Arena *arena, const char *path, Error *error);
/* For a file that need not be there. NULL unless it is a regular file that can be read. */
const Source *Source_read_optional(Arena *arena, const char *path);

/* Where the text was before the preprocessor moved it. */
Place Place_origin(Place place);
/* The preprocessor's guess on which the text, or its ending there, depends. NULL if none. */
const char *Place_guess(Place place);
bool Place_has_same_text(Place a, Place b);

LineColumn Place_line_column(Place place);
/* The whole line on which the place begins, without its newline. */
Place Place_line(Place place);
/* db.ml:1:36 */
void Place_print(Text *out, Place place);

/* "file:line:column: message", then the source line and a caret. Returns false. */
bool Place_error(Place place, Error *error, const char *format, ...) PRINTF_LIKE(3);

#endif
