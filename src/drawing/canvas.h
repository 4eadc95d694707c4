/* A window on a grid of styled characters. What is put outside it is dropped. */
#ifndef DRAWING_CANVAS_H
#define DRAWING_CANVAS_H

#include "drawing/drawing.h"

typedef struct Canvas {
    Area window;
    struct Glyph *glyphs;
} Canvas;

Canvas Canvas_new(Area window);
void Canvas_free(Canvas *canvas);

/* One character that takes one column; and the same all over an area. */
void Canvas_put(Canvas *canvas, int x, int y, const char *character, Style style);
void Canvas_fill(Canvas *canvas, Area area, const char *character, Style style);
/* A text of one line. Unless `style` is STYLE_PLAIN it replaces the text's own. */
void Canvas_write(Canvas *canvas, int x, int y, const Text *line, Style style);

/* One line a row, without trailing spaces. */
void Canvas_print(Text *out, const Canvas *canvas);

#endif
