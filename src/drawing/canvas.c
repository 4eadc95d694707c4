#include "drawing/canvas.h"

#include "base/utf8.h"
#include "drawing/model.h"

#include <string.h>

/* A character with as many of its combining marks as fit. Zeroed, it is a space. */
typedef struct Glyph {
    char bytes[13];
    uint8_t length;
    uint8_t style;
    bool is_covered; /* by the wide character on its left */
} Glyph;

Canvas Canvas_new(Area window) {
    return (Canvas){window, NEW_ARRAY(Glyph, (size_t)window.width * (size_t)window.height)};
}

void Canvas_free(Canvas *canvas) {
    Memory_free(canvas->glyphs);
    canvas->glyphs = NULL;
}

static Glyph *glyph_at(const Canvas *canvas, int x, int y) {
    const Area window = canvas->window;
    if (x < window.x || x >= window.x + window.width || y < window.y ||
        y >= window.y + window.height)
        return NULL;
    return &canvas->glyphs[(size_t)(y - window.y) * (size_t)window.width + (size_t)(x - window.x)];
}

static void extend(Glyph *glyph, const char *bytes, size_t length) {
    if (glyph == NULL || glyph->length + length > sizeof glyph->bytes)
        return;
    memcpy(glyph->bytes + glyph->length, bytes, length);
    glyph->length += (uint8_t)length;
}

/* A wide character that the window cuts in two is left out. */
static Glyph *put(Canvas *canvas, int x, int y, int width, Style style) {
    Glyph *glyph = glyph_at(canvas, x, y);
    Glyph *last = glyph_at(canvas, x + width - 1, y);
    if (glyph == NULL || last == NULL)
        return NULL;
    *last = (Glyph){.is_covered = true};
    *glyph = (Glyph){.style = (uint8_t)style};
    return glyph;
}

void Canvas_put(Canvas *canvas, int x, int y, const char *character, Style style) {
    extend(put(canvas, x, y, 1, style), character, strlen(character));
}

void Canvas_fill(Canvas *canvas, Area area, const char *character, Style style) {
    const Area window = canvas->window;
    const int right = smaller(area.x + area.width, window.x + window.width);
    const int bottom = smaller(area.y + area.height, window.y + window.height);
    for (int y = larger(area.y, window.y); y < bottom; y++)
        for (int x = larger(area.x, window.x); x < right; x++)
            Canvas_put(canvas, x, y, character, style);
}

void Canvas_write(Canvas *canvas, int x, int y, const Text *line, Style style) {
    Style own = STYLE_PLAIN;
    Glyph *glyph = NULL;
    for (size_t at = 0, span = 0; at < line->bytes.count;) {
        for (; span < line->spans.count && line->spans.at[span].begin <= at; span++)
            own = line->spans.at[span].style;
        uint32_t character = 0;
        const size_t size = Utf8_decode(line->bytes.at + at, line->bytes.count - at, &character);
        const int width = (int)Utf8_character_width(character);
        if (width > 0)
            glyph = put(canvas, x, y, width, style == STYLE_PLAIN ? own : style);
        extend(glyph, line->bytes.at + at, size);
        x += width;
        at += size;
    }
}

static bool is_blank(const Glyph *glyph) {
    return glyph->length == 0 || (glyph->length == 1 && glyph->bytes[0] == ' ');
}

void Canvas_print(Text *out, const Canvas *canvas) {
    const Style before = out->style;
    for (int y = 0; y < canvas->window.height; y++) {
        const Glyph *row = &canvas->glyphs[(size_t)y * (size_t)canvas->window.width];
        int end = canvas->window.width;
        while (end > 0 && is_blank(&row[end - 1]))
            end--;
        for (int x = 0; x < end; x++) {
            if (row[x].is_covered)
                continue;
            Text_style(out, (Style)row[x].style);
            Text_add_bytes(out, row[x].length > 0 ? row[x].bytes : " ",
                           row[x].length > 0 ? row[x].length : 1);
        }
        Text_style(out, before);
        Text_add(out, "\n");
    }
}
