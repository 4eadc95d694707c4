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
    uint64_t field;    /* in a collection, the number of the element */
    uint32_t element;  /* of a short list that is written in the field; else NO_INDEX */
    bool is_last;      /* of those elements */
    bool is_rest;      /* no element of the box's list, but where that goes on */
    Path way;          /* from the box's block to `node`, through the blocks that have no box */
    Referrer holder;   /* the field that holds `node`, or its `wrapper` */
    uint64_t position; /* of the first item that it stands for */
    uint64_t end;      /* of `node`, if that is written out whole; else 0 */
    ObjectId wrapper;  /* the `Some` that is written inline around `node`, or NO_OBJECT */
    bool is_some;      /* that wrapper is known to be one, not a raw block of one field */
    bool has_key;
    Node key;
    Node node;
    bool has_sharing; /* it is shared, or soon leads to something that is */
    bool is_weighed;  /* it has been given a box, or refused one */
    uint32_t arrow;
    Text text;
    Area area; /* within its box */
    int port;  /* the column by which its arrow leaves the box */
} BoxCell;

typedef enum BoxKind {
    BOX_BLOCK,
    BOX_PART, /* of an outline */
    BOX_NOTE, /* a title with no border: it says what is left out */
    BOX_HEADING,
} BoxKind;

typedef struct Box {
    BoxKind kind;
    ObjectId object; /* for a note, the first block that it stands for, or NO_OBJECT */
    Node node;
    const char *collection; /* "list", "table", if its cells are elements; else NULL */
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
    bool is_in_lines;
    bool is_whole; /* it starts from the root, and leaves no box out */
    VEC(Box) boxes;
    VEC(Arrow) arrows;
    VEC(Enclosure) frames;
};

Drawing *Drawing_new(const View *view, DrawingOptions options);
/* The box takes the path. */
uint32_t Drawing_add_box(Drawing *drawing, BoxKind kind, ObjectId object, Path path);
void Drawing_add_arrow(Drawing *drawing, uint32_t from, uint32_t cell, uint32_t to);
uint32_t Drawing_add_frame(Drawing *drawing, ComponentId component, uint32_t parent);

/* An empty cell, with no arrow. */
BoxCell *Box_add_cell(Box *box, BoxCellKind kind, uint64_t field);
/* What bears on the cells of a box. */
typedef struct Scenery {
    Table wanted;  /* object → 1 + the field that leads to the selection */
    Table boxes;   /* object → 1 + its box */
    bool is_whole; /* all of the value is to be drawn */
    bool is_raw;
} Scenery;

/* Gives a block's box a cell for each field, or for each element of the collection that it begins.
 * If there are many, for those around the way to the selection. */
void Box_add_cells(const Drawing *drawing, Box *box, const Scenery *scenery);
/* Whether a node is a map, a set or a table, and `object` one of its first inner blocks. */
bool Container_is_built_of(const View *view, const Node *node, ObjectId object);
/* Writes the title and the cells of a box that is one line. */
void Box_write_line(const Drawing *drawing, Box *box);
/* The columns that a title takes, with the room for its count of pointers. */
int Box_title_width(const Box *box);
/* Sets the size of a box and the places of its cells, for the arrows that it has so far. */
void Box_shape(const Drawing *drawing, Box *box);
void Box_free(Box *box);
/* Goes from the box's path to what a cell shows. */
void Box_enter_cell(const Drawing *drawing, const Box *box, const BoxCell *cell, Path *path);

/* Finding a block's type takes a walk from the root, so one that lies very deep is left raw. */
Path Drawing_path_of_block(const View *view, ObjectId block);

/* Where a breakpoint on a block or a path is drawn; NO_STOP if nowhere. */
Stop Drawing_find_breakpoint(const Drawing *drawing, const Breakpoint *breakpoint);

/* The stages. */
/* False if the value has more boxes than are allowed, or too wide a block; see `is_whole`. */
bool Drawing_choose_all(Drawing *drawing, const Path *focus, uint32_t most);
void Drawing_choose_around(Drawing *drawing, const Path *focus);
void Drawing_frame_components(Drawing *drawing);
void Drawing_orient_arrows(Drawing *drawing);
void Drawing_shape_boxes(Drawing *drawing);
void Drawing_lay_out(Drawing *drawing);
/* In place of the last three. */
void Drawing_lay_out_lines(Drawing *drawing);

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

/* Whether it shows the item at a position of the body, or what is written around that item. */
static inline bool BoxCell_shows(const BoxCell *cell, uint64_t position) {
    const uint64_t own = cell->node.item.at.position;
    return BoxCell_is_field(cell) && (cell->position == position || own == position ||
                                      (own < position && position < cell->end) ||
                                      (cell->has_key && cell->key.item.at.position == position));
}

static inline bool Box_is_words(const Box *box) {
    return box->kind == BOX_NOTE || box->kind == BOX_HEADING;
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
