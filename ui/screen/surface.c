#include "screen/surface.h"

#include "base/utf8.h"
#include "screen/palette.h"

#include <wchar.h>

/* A character with the combining marks that follow it. */
typedef struct Glyph {
    wchar_t characters[CCHARW_MAX + 1];
    int width;
    size_t size;
} Glyph;

static Glyph read_glyph(const char *bytes, size_t length) {
    Glyph glyph = {.width = 1};
    for (size_t count = 0; glyph.size < length;) {
        uint32_t character = 0;
        const size_t size = Utf8_decode(bytes + glyph.size, length - glyph.size, &character);
        const int width = (int)Utf8_character_width(character);
        if (count > 0 && width > 0)
            break;
        if (count == 0)
            glyph.width = width;
        /* What the locale cannot show would leave a hole. */
        if (count < CCHARW_MAX)
            glyph.characters[count++] = wcwidth((wchar_t)character) < 0 ? L'?' : (wchar_t)character;
        glyph.size += size == 0 ? 1 : size;
    }
    return glyph;
}

static void put_cell(int row, int column, const wchar_t *characters, Look look) {
    cchar_t cell;
    if (setcchar(&cell, characters, look.attributes, look.pair, NULL) == OK)
        (void)mvadd_wch(row, column, &cell);
}

int Surface_paint_range(const Surface *surface, int row, int column, const Text *text, size_t begin,
                        size_t end) {
    const bool is_visible = row >= 0 && row < surface->rows;
    size_t spans = Text_spans_up_to(text, begin);
    while (is_visible && begin < end && column < surface->columns) {
        while (spans < text->spans.count && text->spans.at[spans].begin <= begin)
            spans++;
        const Glyph glyph = read_glyph(text->bytes.at + begin, end - begin);
        if (glyph.width > 0 && column >= 0 && column + glyph.width <= surface->columns)
            put_cell(surface->top + row, surface->left + column, glyph.characters,
                     Palette_look(spans == 0 ? STYLE_PLAIN : text->spans.at[spans - 1].style));
        column += glyph.width;
        begin += glyph.size;
    }
    return column + (int)Utf8_width(Text_string(text) + begin, end - begin);
}

int Surface_paint(const Surface *surface, int row, int column, const Text *line) {
    return Surface_paint_range(surface, row, column, line, 0, line->bytes.count);
}

void Surface_select(const Surface *surface, int row, int column, int columns) {
    const int begin = larger(column, 0);
    const int end = smaller(column + columns, surface->columns);
    if (row < 0 || row >= surface->rows || begin >= end)
        return;
    (void)mvchgat(surface->top + row, surface->left + begin, end - begin,
                  surface->is_focused ? A_REVERSE : A_BOLD | A_UNDERLINE, 0, NULL);
}

Surface Surface_of_terminal(void) {
    return (Surface){.rows = LINES, .columns = COLS};
}

Surface Surface_rows(const Surface *surface, int first, int count) {
    Surface part = *surface;
    first = clamped(first, 0, surface->rows);
    part.top += first;
    part.rows = clamped(count, 0, surface->rows - first);
    return part;
}

bool Surface_holds(const Surface *surface, int row, int column) {
    return row >= surface->top && row < surface->top + surface->rows && column >= surface->left &&
           column < surface->left + surface->columns;
}

void Surface_clear(const Surface *surface) {
    for (int row = 0; row < surface->rows; row++)
        (void)mvhline(surface->top + row, surface->left, ' ', surface->columns);
}
