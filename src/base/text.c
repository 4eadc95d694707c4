#include "base/text.h"

#include "base/utf8.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct Spelling {
    const char *symbol;
    const char *ascii;
} Spelling;

/* Longer symbols come before their prefixes. */
static const Spelling spellings[] = {
    {"Γ̄", "Env"}, {"Γ", "Env"}, {"⊤", "Top"}, {"⊥", "Bot"},     {"∧", "/\\"},   {"≼", "<="},
    {"⋠", "</="}, {"≽", ">="},  {"∅", "{}"},  {"∀", "forall "}, {"×", "*"},     {"→", "->"},
    {"←", "<-"},  {"⊢", "|-"},  {"⊕", "(+)"}, {"⊗", "(x)"},     {"∈", "in"},    {"∉", "not in"},
    {"≠", "<>"},  {"≤", "<="},  {"≥", ">="},  {"⟦", "[["},      {"⟧", "]]"},    {"«", "<<"},
    {"»", ">>"},  {"…", "..."}, {"✓", "+"},   {"✗", "x"},       {"▶", ">"},     {"·", "."},
    {"─", "-"},   {"│", "|"},   {"├", "+"},   {"└", "`"},       {"Δ", "Delta"}, {"τ", "t"},
    {"σ", "s"},   {"α", "'a"},  {"β", "'b"},  {"γ", "'c"},      {"δ", "'d"},    {"′", "'"},
    {"█", "#"},   {"₁", "1"},   {"₂", "2"},   {"ₙ", "n"},       {"ᵢ", "i"},     {"▾", "v"},
    {"▸", ">"},   {"↺", "@"},   {"◆", "*"},   {"↓", "v"},       {"↑", "^"},     {"θ", "theta"},
    {"↦", ":="},  {"⋡", ">/="},
};

Text Text_like(const Text *model) {
    return (Text){.notation = model->notation};
}

void Text_free(Text *text) {
    VEC_FREE(text->bytes);
    VEC_FREE(text->spans);
}

void Text_truncate(Text *text, size_t length) {
    text->wants_hang &= length >= text->bytes.count;
    if (length >= text->bytes.count)
        return;
    text->bytes.count = length;
    text->bytes.at[length] = '\0';
    while (text->spans.count > 0 && VEC_LAST(text->spans).begin >= length)
        text->spans.count--;
}

void Text_trim(Text *text) {
    while (text->bytes.count > 0 && VEC_LAST(text->bytes) == ' ')
        Text_truncate(text, text->bytes.count - 1);
}

const char *Text_string(const Text *text) {
    return text->bytes.count == 0 ? "" : text->bytes.at;
}

Style Text_style(Text *text, Style style) {
    const Style before = text->style;
    text->style = style;
    return before;
}

void Text_hang(Text *text) {
    text->wants_hang = true;
}

size_t Text_hang_of(const Text *text, size_t begin, size_t end) {
    for (size_t i = Text_spans_up_to(text, begin);
         i < text->spans.count && text->spans.at[i].begin < end; i++)
        if (text->spans.at[i].is_hang)
            return text->spans.at[i].begin;
    return begin;
}

static void put(Text *text, const char *bytes, size_t length) {
    if (length == 0 || text->is_muted)
        return;
    if (text->wants_hang ||
        text->style != (text->spans.count == 0 ? STYLE_PLAIN : VEC_LAST(text->spans).style))
        VEC_PUSH(text->spans, (Span){text->bytes.count, text->style, text->wants_hang});
    text->wants_hang = false;
    VEC_RESERVE(text->bytes, length + 1);
    memcpy(text->bytes.at + text->bytes.count, bytes, length);
    text->bytes.count += length;
    text->bytes.at[text->bytes.count] = '\0';
}

static void put_escape(Text *text, char byte) {
    char escape[8];
    const char *named = byte == '\n' ? "\\n" : byte == '\t' ? "\\t" : byte == '\r' ? "\\r" : NULL;
    if (named != NULL)
        put(text, named, 2);
    else
        put(text, escape, (size_t)snprintf(escape, sizeof escape, "\\%03u", (uint8_t)byte));
}

/* Adds one character, or the escape of one byte. Returns how many bytes that took. */
static size_t put_character(Text *text, const char *bytes, size_t length) {
    uint32_t character = 0;
    const size_t size = Utf8_decode(bytes, length, &character);
    if (size == 0 || Utf8_is_control(character) ||
        (size > 1 && text->notation.ascii && !text->notation.keeps_letters)) {
        put_escape(text, bytes[0]);
        return 1;
    }
    put(text, bytes, size);
    return size;
}

static size_t put_respelled(Text *text, const char *bytes, size_t length) {
    for (size_t i = 0; text->notation.ascii && i < COUNT_OF(spellings); i++) {
        const size_t size = strlen(spellings[i].symbol);
        if (size <= length && memcmp(bytes, spellings[i].symbol, size) == 0) {
            put(text, spellings[i].ascii, strlen(spellings[i].ascii));
            return size;
        }
    }
    return put_character(text, bytes, length);
}

void Text_add_bytes(Text *text, const char *bytes, size_t length) {
    for (size_t at = 0; at < length && !text->is_muted;) {
        size_t end = at;
        while (end < length && ((bytes[end] >= ' ' && bytes[end] <= '~') || bytes[end] == '\n'))
            end++;
        put(text, bytes + at, end - at);
        at = end < length ? end + put_respelled(text, bytes + end, length - end) : end;
    }
}

void Text_add(Text *text, const char *string) {
    Text_add_bytes(text, string, strlen(string));
}

__attribute__((format(printf, 2, 0))) static void add_formatted(Text *text, const char *format,
                                                                va_list arguments) {
    if (text->is_muted)
        return;
    char small[256];
    va_list again;
    va_copy(again, arguments);
    const int needed = vsnprintf(small, sizeof small, format, arguments);
    const size_t length = needed < 0 ? 0 : (size_t)needed;
    if (length < sizeof small) {
        Text_add_bytes(text, small, length);
    } else {
        char *large = Memory_zeroed(length + 1, 1);
        (void)vsnprintf(large, length + 1, format, again);
        Text_add_bytes(text, large, length);
        Memory_free(large);
    }
    va_end(again);
}

void Text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
}

void Text_styled(Text *text, Style style, const char *format, ...) {
    const Style before = Text_style(text, style);
    va_list arguments;
    va_start(arguments, format);
    add_formatted(text, format, arguments);
    va_end(arguments);
    Text_style(text, before);
}

size_t Text_spans_up_to(const Text *text, size_t offset) {
    size_t low = 0;
    for (size_t high = text->spans.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (text->spans.at[middle].begin <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void Text_append_range(Text *text, const Text *other, size_t begin, size_t end) {
    const Style outer = text->style;
    for (size_t next = Text_spans_up_to(other, begin); begin < end; next++) {
        const Style style = next == 0 ? STYLE_PLAIN : other->spans.at[next - 1].style;
        size_t stop = next < other->spans.count ? other->spans.at[next].begin : end;
        stop = stop < end ? stop : end;
        text->style = style == STYLE_PLAIN ? outer : style;
        text->wants_hang |= next > 0 && other->spans.at[next - 1].is_hang &&
                            other->spans.at[next - 1].begin == begin;
        Text_add_bytes(text, other->bytes.at + begin, stop - begin);
        begin = stop;
    }
    text->style = outer;
}

void Text_append(Text *text, const Text *other) {
    Text_append_range(text, other, 0, other->bytes.count);
}

void Text_add_foreign(Text *text, const void *bytes, size_t length) {
    for (size_t at = 0; at < length;)
        at += put_character(text, (const char *)bytes + at, length - at);
}

bool Text_add_quoted(Text *text, const void *bytes, size_t length, size_t most) {
    const char *content = bytes;
    size_t at = 0;
    put(text, "\"", 1);
    while (at < length && at < most) {
        if (content[at] == '"' || content[at] == '\\')
            put(text, "\\", 1);
        at += put_character(text, content + at, length - at);
    }
    put(text, "\"", 1);
    return at == length;
}

void Text_add_number(Text *text, uint64_t number) {
    char digits[24];
    const size_t count = (size_t)snprintf(digits, sizeof digits, "%" PRIu64, number);
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && (count - i) % 3 == 0)
            put(text, ",", 1);
        put(text, &digits[i], 1);
    }
}

void Text_add_count(Text *text, uint64_t count, const char *noun) {
    Text_add_number(text, count);
    Text_printf(text, " %s%s", noun, count == 1 ? "" : "s");
}

static size_t line_start(const Text *text) {
    size_t start = text->bytes.count;
    while (start > 0 && text->bytes.at[start - 1] != '\n')
        start--;
    return start;
}

size_t Text_column(const Text *text) {
    const size_t start = line_start(text);
    return Utf8_width(Text_string(text) + start, text->bytes.count - start);
}

void Text_pad(Text *text, size_t column) {
    for (size_t at = Text_column(text); at < column; at++)
        put(text, " ", 1);
}

void Text_clip(Text *text, size_t columns) {
    if (Text_column(text) <= columns)
        return;
    const size_t mark = text->notation.ascii ? 3 : 1;
    size_t at = line_start(text);
    for (size_t width = mark; at < text->bytes.count;) {
        uint32_t character = 0;
        const size_t size = Utf8_decode(text->bytes.at + at, text->bytes.count - at, &character);
        width += Utf8_character_width(character);
        if (width > columns)
            break;
        at += size;
    }
    Text_truncate(text, at);
    if (columns >= mark)
        Text_styled(text, STYLE_DIM, "…");
}

void Text_add_right(Text *text, Text *cell, size_t columns) {
    const size_t used = Text_column(cell);
    Text_pad(text, Text_column(text) + (used <= columns ? columns - used : 1));
    Text_append(text, cell);
    Text_free(cell);
}
