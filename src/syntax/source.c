#include "syntax/source.h"

#include "base/file.h"
#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    REPLACEMENT = 0xFFFD,
    BYTE_ORDER_MARK = 0xFEFF,
    SHOWN_BEFORE = 80, /* bytes of a long line that an error quotes, around the place */
    SHOWN_AFTER = 80
};

typedef struct Decoder {
    const uint8_t *at;
    size_t left;
    size_t unit; /* bytes in a code unit */
    bool is_big_endian;
} Decoder;

/* Source begins with ASCII, so wide text without a mark shows by its zero bytes. */
static Decoder decoder_for(const uint8_t *bytes, size_t length) {
    Decoder decoder = {bytes, length, 1, false};
    if (length < 2 || length % 2 != 0)
        return decoder;
    if (length >= 4 && memcmp(bytes, "\xFF\xFE\0\0", 4) == 0)
        return (Decoder){bytes, length, 4, false};
    if (length >= 4 && memcmp(bytes, "\0\0\xFE\xFF", 4) == 0)
        return (Decoder){bytes, length, 4, true};
    if (memcmp(bytes, "\xFF\xFE", 2) == 0 || (bytes[0] != 0 && bytes[1] == 0))
        return (Decoder){bytes, length, 2, false};
    if (memcmp(bytes, "\xFE\xFF", 2) == 0 || (bytes[0] == 0 && bytes[1] != 0))
        return (Decoder){bytes, length, 2, true};
    return decoder;
}

static uint32_t take_unit(Decoder *decoder) {
    uint32_t unit = 0;
    for (size_t i = 0; i < decoder->unit; i++)
        unit = unit << 8 | decoder->at[decoder->is_big_endian ? i : decoder->unit - 1 - i];
    decoder->at += decoder->unit;
    decoder->left -= decoder->unit;
    return unit;
}

static uint32_t take_wide_character(Decoder *decoder) {
    const uint32_t first = take_unit(decoder);
    if (first >> 10 == 0xD800 >> 10 && decoder->left >= decoder->unit) {
        Decoder ahead = *decoder;
        const uint32_t second = take_unit(&ahead);
        if (second >> 10 == 0xDC00 >> 10) {
            *decoder = ahead;
            return 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF));
        }
    }
    return first >> 11 == 0xD800 >> 11 || first > 0x10FFFF ? REPLACEMENT : first;
}

static uint32_t take_character(Decoder *decoder) {
    if (decoder->unit > 1)
        return take_wide_character(decoder);
    uint32_t character = *decoder->at;
    size_t size = 1;
    if (character >= 0x80)
        size = Utf8_decode((const char *)decoder->at, decoder->left, &character);
    if (size == 0) {
        character = *decoder->at; /* Latin-1 */
        size = 1;
    }
    decoder->at += size;
    decoder->left -= size;
    return character;
}

const Source *Source_from_bytes(Arena *arena, const char *path, const void *bytes, size_t length) {
    Decoder decoder = decoder_for(bytes, length);
    VEC(char) text = {0};
    VEC_RESERVE(text, length + 4);
    uint32_t previous = 0;
    while (decoder.left >= decoder.unit && text.count < INT32_MAX) {
        const uint32_t character = take_character(&decoder);
        VEC_RESERVE(text, 4);
        if (character >= 0x80) {
            if (character != BYTE_ORDER_MARK || text.count > 0)
                text.count += Utf8_encode(character, text.at + text.count);
        } else if (character != '\n' || previous != '\r') {
            text.at[text.count++] = (char)(character == '\r' ? '\n' : character);
        }
        previous = character;
    }
    Source *source = ARENA_NEW(arena, Source);
    source->path = Arena_substring(arena, path, strlen(path));
    source->text = Arena_substring(arena, text.at, text.count);
    source->length = text.count;
    VEC_FREE(text);
    return source;
}

Source Source_of_string(const char *text) {
    return (Source){.path = "", .text = text, .length = strnlen(text, INT32_MAX)};
}

const Source *Source_read(Arena *arena, const char *path, Error *error) {
    Bytes content = {0};
    if (!File_read(path, &content, NULL, error))
        return NULL;
    const Source *source = Source_from_bytes(arena, path, content.at, content.count);
    VEC_FREE(content);
    return source;
}

const Source *Source_read_optional(Arena *arena, const char *path) {
    Error ignored;
    return File_is_regular(path) ? Source_read(arena, path, &ignored) : NULL;
}

/* The last that begins at or before the place. The first begins at 0. */
static size_t piece_at(Place place) {
    size_t low = 0;
    for (size_t high = place.source->piece_count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(place.source->pieces[middle].begin <= place.begin ? &low : &high) = middle;
    }
    return low;
}

Place Place_origin(Place place) {
    if (place.source == NULL || place.source->piece_count == 0)
        return place;
    const SourcePiece *piece = &place.source->pieces[piece_at(place)];
    const uint32_t size = piece->origin.end - piece->origin.begin;
    const uint32_t begin = place.begin - piece->begin;
    const uint32_t end = place.end - piece->begin;
    return (Place){piece->origin.source, piece->origin.begin + (begin < size ? begin : size),
                   piece->origin.begin + (end < size ? end : size)};
}

const char *Place_guess(Place place) {
    const Source *source = place.source;
    if (source == NULL || source->piece_count == 0)
        return NULL;
    const size_t end = place.end + strspn(source->text + place.end, " \t\n");
    for (size_t i = piece_at(place); i < source->piece_count && source->pieces[i].begin < end; i++)
        if (source->pieces[i].guess != NULL)
            return source->pieces[i].guess;
    return NULL;
}

bool Place_has_same_text(Place a, Place b) {
    return a.end - a.begin == b.end - b.begin &&
           memcmp(a.source->text + a.begin, b.source->text + b.begin, a.end - a.begin) == 0;
}

LineColumn Place_line_column(Place place) {
    LineColumn position = {1, 1};
    if (place.source == NULL)
        return position;
    const char *line = place.source->text;
    const char *const target = line + place.begin;
    for (const char *end; (end = memchr(line, '\n', (size_t)(target - line))) != NULL;) {
        line = end + 1;
        position.line++;
    }
    for (; line < target; line++)
        position.column += !Utf8_is_continuation(*line);
    return position;
}

Place Place_line(Place place) {
    if (place.source == NULL)
        return place;
    const char *text = place.source->text;
    Place line = {place.source, place.begin, place.begin};
    while (line.begin > 0 && text[line.begin - 1] != '\n')
        line.begin--;
    while (line.end < place.source->length && text[line.end] != '\n')
        line.end++;
    return line;
}

void Place_print(Text *out, Place place) {
    if (place.source == NULL)
        return;
    place = Place_origin(place);
    const LineColumn position = Place_line_column(place);
    Text_add_foreign(out, place.source->path, strlen(place.source->path));
    Text_printf(out, ":%u:%u", position.line, position.column);
}

/* Controls become blanks, which keeps the caret under its character. Returns the columns taken. */
static size_t quote_range(Error *error, const char *text, uint32_t begin, uint32_t end) {
    size_t columns = 0;
    while (begin < end) {
        uint32_t character = 0;
        const size_t size = Utf8_decode(text + begin, end - begin, &character);
        if (size == 0 || Utf8_is_control(character)) {
            Error_append(error, " ");
            columns++;
        } else {
            Error_append(error, "%.*s", (int)size, text + begin);
            columns += Utf8_character_width(character);
        }
        begin += size == 0 ? 1 : (uint32_t)size;
    }
    return columns;
}

static void quote_line(Error *error, Place place) {
    const char *text = place.source->text;
    const Place line = Place_line(place);
    Place shown = line;
    if (place.begin - line.begin > SHOWN_BEFORE)
        shown.begin = place.begin - SHOWN_BEFORE;
    if (line.end - place.begin > SHOWN_AFTER)
        shown.end = place.begin + SHOWN_AFTER;
    while (shown.begin < place.begin && Utf8_is_continuation(text[shown.begin]))
        shown.begin++;
    while (Utf8_is_continuation(text[shown.end]))
        shown.end++;
    const uint32_t marked_end = place.end < shown.end ? place.end : shown.end;

    const char *lead = shown.begin > line.begin ? "  ..." : "  ";
    Error_append(error, "\n%s", lead);
    const size_t indent = strlen(lead) + quote_range(error, text, shown.begin, place.begin);
    const size_t marked = quote_range(error, text, place.begin, marked_end);
    quote_range(error, text, marked_end, shown.end);
    Error_append(error, "%s\n%*s^", shown.end < line.end ? "..." : "", (int)indent, "");
    for (size_t i = 1; i < marked; i++)
        Error_append(error, "^");
}

bool Place_error(Place place, Error *error, const char *format, ...) {
    char message[sizeof error->message / 2];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (place.source == NULL)
        return Error_set(error, "%s", message);
    place = Place_origin(place);
    const LineColumn position = Place_line_column(place);
    Error_set(error, "%s:%u:%u: %s", place.source->path, position.line, position.column, message);
    quote_line(error, place);
    return false;
}
