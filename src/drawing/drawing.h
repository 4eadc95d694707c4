/* A picture of a value's graph on a grid of characters: boxes for blocks, arrows for pointers,
 * frames for components. Its layout is fixed once made; only the paint follows the machine. */
#ifndef DRAWING_DRAWING_H
#define DRAWING_DRAWING_H

#include "debug/breakpoints.h"
#include "drawing/outline.h"
#include "drawing/overview.h"
#include "view/path.h"

enum {
    DRAWING_MOST_BOXES = 400
};

typedef struct Drawing Drawing;

typedef struct DrawingOptions {
    uint32_t boxes;     /* about how many to draw */
    int columns;        /* the width to aim at */
    int window_columns; /* of those, how many show at once; 0 for all */
    int rows;           /* the height to fill; 0 if there is no bound */
    bool is_quick;      /* no components and no referrers, which take a pass over the value */
    bool is_eager;      /* all those boxes, however long the chain or far the descendant */
    bool is_raw;        /* a box for each cell of a list or a table */
    bool wants_whole;   /* even a few boxes give way to lines, unless all of them are in sight */
    Notation notation;
} DrawingOptions;

typedef struct Area {
    int x;
    int y;
    int width;
    int height;
} Area;

/* What can be selected: one cell of a box, or with NO_INDEX the box itself. */
#define NO_INDEX UINT32_MAX
typedef struct Stop {
    uint32_t box;
    uint32_t cell;
} Stop;
#define NO_STOP ((Stop){NO_INDEX, NO_INDEX})

/* What is painted on a drawing beside the value. Zeroed, nothing is. */
typedef struct Annotations {
    const Machine *machine; /* blocks show their state */
    const Breakpoints *breakpoints;
    const Stop *selected; /* its arrow is lit; for a box, all those in and out */
} Annotations;

typedef enum Heading {
    HEADING_UP,
    HEADING_DOWN,
    HEADING_LEFT,
    HEADING_RIGHT,
} Heading;

/* Finds the components, and builds the tables that a first drawing would wait for. */
void Drawing_prepare(const View *view, const Path *focus);

/* All of a small value; else what surrounds the end of `focus`. */
Drawing *Drawing_of_blocks(const View *view, const Path *focus, DrawingOptions options);
/* The same with a line for each box, and for each arrow the name of its target. */
Drawing *Drawing_of_lines(const View *view, const Path *focus, DrawingOptions options);
/* Boxes, unless they would be a tangle, or would hide sharing that lines can show. */
Drawing *Drawing_of_surroundings(const View *view, const Path *focus, DrawingOptions options);
/* A line for each of the first cycles and shared blocks of an overview. */
Drawing *Drawing_of_overview(const View *view, const Overview *overview, DrawingOptions options);
/* One box for each part of an outline. */
Drawing *Drawing_of_outline(const View *view, const Outline *outline, DrawingOptions options);
void Drawing_free(Drawing *drawing);

Area Drawing_extent(const Drawing *drawing);
/* Of a drawing of blocks: how many it shows. */
uint32_t Drawing_block_count(const Drawing *drawing);

bool Drawing_is_in_lines(const Drawing *drawing);

/* Adds one line for each row of `window`. */
void Drawing_paint(Text *out, const Drawing *drawing, Area window, Annotations annotations);
/* What the signs that occur in this drawing mean, on one line of at most `columns`. */
void Drawing_print_legend(Text *out, const Drawing *drawing, Annotations annotations,
                          size_t columns);

/* These five answer NO_STOP when there is none. The cell that holds an item: */
Stop Drawing_find_cell(const Drawing *drawing, const Item *item);
/* The box of an object, or the cell in which it is written inline. */
Stop Drawing_find_object(const Drawing *drawing, ObjectId object);
/* The same, only for a cell or an inner block of a collection. */
Stop Drawing_find_collection(const Drawing *drawing, ObjectId object);
Stop Drawing_stop_at(const Drawing *drawing, int x, int y);
Stop Drawing_neighbour(const Drawing *drawing, Stop stop, Heading heading);

/* Where the stop's arrow ends; NO_STOP if it has none. */
Stop Drawing_target(const Drawing *drawing, Stop stop);
/* Whether it stands for something that is left out: drawing again from its path shows that. */
bool Drawing_is_cut(const Drawing *drawing, Stop stop);
/* A cell's text, or a box's title. */
Area Drawing_area(const Drawing *drawing, Stop stop);
Area Drawing_box_area(const Drawing *drawing, Stop stop);
/* Of the innermost frame around it, or else of the whole drawing. */
Area Drawing_frame_area(const Drawing *drawing, Stop stop);
/* Replaces `path`. */
void Drawing_path(const Drawing *drawing, Stop stop, Path *path);

#endif
