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

static SheetCell *cell_of(const Surface *surface, int row, int column) {
    return &surface->sheet
                ->cells[(surface->top + row) * surface->sheet->columns + surface->left + column];
}

static void put_glyph(const Surface *surface, int row, int column, const Glyph *glyph,
                      const char *bytes, Style style) {
    if (surface->sheet != NULL) {
        SheetCell *cell = cell_of(surface, row, column);
        size_t size = glyph->size < sizeof cell->bytes ? glyph->size : sizeof cell->bytes - 1;
        while (size < glyph->size && Utf8_is_continuation(bytes[size]))
            size--;
        for (int i = 0; i < glyph->width; i++)
            cell[i] = (SheetCell){.style = (uint8_t)style};
        memcpy(cell->bytes, bytes, size);
        return;
    }
    const Look look = Palette_look(style);
    cchar_t cell;
    if (setcchar(&cell, glyph->characters, look.attributes, look.pair, NULL) == OK)
        (void)mvadd_wch(surface->top + row, surface->left + column, &cell);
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
            put_glyph(surface, row, column, &glyph, text->bytes.at + begin,
                      spans == 0 ? STYLE_PLAIN : text->spans.at[spans - 1].style);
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
    for (int at = begin; surface->sheet != NULL && at < end; at++)
        cell_of(surface, row, at)->is_selected = true;
    if (surface->sheet == NULL)
        (void)mvchgat(surface->top + row, surface->left + begin, end - begin,
                      surface->is_focused ? A_REVERSE : A_BOLD | A_UNDERLINE, 0, NULL);
}

Surface Surface_of_terminal(void) {
    return (Surface){.rows = LINES, .columns = COLS};
}

Surface Surface_of_sheet(Sheet *sheet) {
    return (Surface){.rows = sheet->rows, .columns = sheet->columns, .sheet = sheet};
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
    for (int row = 0; row < surface->rows; row++) {
        for (int column = 0; surface->sheet != NULL && column < surface->columns; column++)
            *cell_of(surface, row, column) = (SheetCell){.bytes = " "};
        if (surface->sheet == NULL)
            (void)mvhline(surface->top + row, surface->left, ' ', surface->columns);
    }
}
