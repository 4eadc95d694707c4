/* What the stages of a drawing hand to one another. In order: choose the boxes, frame them, orient
 * the arrows, shape the boxes, lay all that out, and paint it. */
#ifndef DRAWING_MODEL_H
#define DRAWING_MODEL_H

#include "drawing/bounds.h"
#include "drawing/drawing.h"
#include "drawing/label.h"

typedef struct Point {
    int x;
    int y;
} Point;

typedef enum BoxCellKind {
    CELL_VALUE,
    CELL_POINTER, /* it has an arrow */
    CELL_CUT,     /* a pointer that has none */
    CELL_MORE,    /* fields that are left out, from `field` on or up to it */
    CELL_CONTENT, /* no field: what a box without fields holds */
} BoxCellKind;

typedef struct BoxCell {
    BoxCellKind kind;
    uint64_t field;
    uint64_t position; /* of the field's item */
    ObjectId wrapper;  /* the `Some` that is written inline around `node`, or NO_OBJECT */
    bool is_some;      /* that wrapper is known to be one, not a raw block of one field */
    Node node;
    uint32_t arrow;
    Text text;
    Area area; /* within its box */
    int port;  /* the column by which its arrow leaves the box */
} BoxCell;

typedef enum BoxKind {
    BOX_BLOCK,
    BOX_PART, /* of an outline */
    BOX_NOTE, /* a title with no border: it says what is left out */
} BoxKind;

typedef struct Box {
    BoxKind kind;
    ObjectId object; /* for a note, the first block that it stands for, or NO_OBJECT */
    Node node;
    Path path;
    Text title;
    Text footer;       /* for the bottom border, if it has room */
    Point footer_at;   /* (0, 0) if not */
    uint32_t pointers; /* to a shared block; 0 when they were not counted */
    bool is_shared;
    bool is_root;    /* of a component */
    bool is_stacked; /* one cell a row, not all in one row */
    VEC(BoxCell) cells;
    uint32_t frame;
    Area area;
} Box;

typedef struct Arrow {
    uint32_t from;
    uint32_t cell; /* or NO_INDEX */
    uint32_t to;
    bool is_back;     /* it closes a cycle */
    bool is_rising;   /* it leaves by the top of its box, and enters by the bottom of its target */
    VEC(Point) route; /* its ends and corners, from the border of its box to its head */
} Arrow;

/* The frame around a component. Frame 0 is the whole drawing, and has no border. A frame comes
 * after the one around it. */
typedef struct Enclosure {
    ComponentId component;
    uint32_t parent;
    uint32_t level;
    Text name;
    Text size;
    Point name_at;
    Point size_at;
    Area area;
} Enclosure;

struct Drawing {
    View view;
    DrawingOptions options;
    VEC(Box) boxes;
    VEC(Arrow) arrows;
    VEC(Enclosure) frames;
};

/* The box takes the path. */
uint32_t Drawing_add_box(Drawing *drawing, BoxKind kind, ObjectId object, Path path);
void Drawing_add_arrow(Drawing *drawing, uint32_t from, uint32_t cell, uint32_t to);
uint32_t Drawing_add_frame(Drawing *drawing, ComponentId component, uint32_t parent);

/* An empty cell, with no arrow. */
BoxCell *Box_add_cell(Box *box, BoxCellKind kind, uint64_t field);
/* Gives a block's box a cell for each field; if there are many, for those around `field`. */
void Box_add_cells(const Drawing *drawing, Box *box, uint64_t field);
/* Sets the size of a box and the places of its cells, for the arrows that it has so far. */
void Box_shape(const Drawing *drawing, Box *box);
void Box_free(Box *box);
/* Goes from the box's path to what a cell shows. */
void Box_enter_cell(const Drawing *drawing, const Box *box, const BoxCell *cell, Path *path);

/* Finding a block's type takes a walk from the root, so one that lies very deep is left raw. */
Path Drawing_path_of_block(const View *view, ObjectId block);

/* The stages. */
void Drawing_choose_blocks(Drawing *drawing, const Path *focus);
void Drawing_frame_components(Drawing *drawing);
void Drawing_orient_arrows(Drawing *drawing);
void Drawing_shape_boxes(Drawing *drawing);
void Drawing_lay_out(Drawing *drawing);

/* Columns of a title before the box's own words: the corner, the state's mark and a space. */
enum {
    TITLE_INDENT = 3
};

static inline bool Box_is_object(const Box *box) {
    return box->kind == BOX_BLOCK && box->object != NO_OBJECT;
}

static inline bool BoxCell_is_field(const BoxCell *cell) {
    return cell->kind != CELL_MORE && cell->kind != CELL_CONTENT;
}

/* Whether it shows the item at a position of the body, or the `Some` around that item. */
static inline bool BoxCell_shows(const BoxCell *cell, uint64_t position) {
    return BoxCell_is_field(cell) &&
           (cell->position == position || cell->node.item.at.position == position);
}

static inline uint32_t Arrow_upper_box(const Arrow *arrow) {
    return arrow->is_rising ? arrow->to : arrow->from;
}

static inline uint32_t Arrow_lower_box(const Arrow *arrow) {
    return arrow->is_rising ? arrow->from : arrow->to;
}

/* Boxes and frames are numbered together, boxes first. This is the one directly inside `frame` that
 * is or holds `box`; NO_INDEX if the box is elsewhere. */
uint32_t Drawing_member(const Drawing *drawing, uint32_t frame, uint32_t box);

static inline int width_of(const Text *line) {
    return (int)Text_column(line);
}

#endif
