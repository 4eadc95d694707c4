/* A rectangle of the terminal to paint on. Whatever falls outside it is clipped, so rows and
 * columns may be negative or too large. */
#ifndef UI_SCREEN_SURFACE_H
#define UI_SCREEN_SURFACE_H

#include "base/text.h"
#include "drawing/bounds.h"

/* One place of a sheet. After a wide character comes a cell with no bytes. */
typedef struct SheetCell {
    char bytes[14]; /* UTF-8, up to a NUL */
    uint8_t style;
    bool is_selected;
} SheetCell;

/* Cells in memory, to paint on in place of the terminal. */
typedef struct Sheet {
    int rows;
    int columns;
    SheetCell *cells;
} Sheet;

typedef struct Surface {
    int top;
    int left;
    int rows;
    int columns;
    bool is_focused;
    Sheet *sheet; /* NULL for the terminal */
} Surface;

/* Paints bytes `begin` to `end` of a text, which hold no newline. Returns the column after them. */
int Surface_paint_range(const Surface *surface, int row, int column, const Text *text, size_t begin,
                        size_t end);
/* The same for the whole of a text of one line. */
int Surface_paint(const Surface *surface, int row, int column, const Text *line);

/* Shows cells that are already painted as the selection: more strongly in the pane in focus. */
void Surface_select(const Surface *surface, int row, int column, int columns);

Surface Surface_of_terminal(void);
Surface Surface_of_sheet(Sheet *sheet);
/* Some of its rows, as far as it has them. */
Surface Surface_rows(const Surface *surface, int first, int count);
/* Whether it holds a cell of the terminal. */
bool Surface_holds(const Surface *surface, int row, int column);
void Surface_clear(const Surface *surface);

#endif
