/* Values as OCaml text. */
#ifndef PRINT_SHOW_H
#define PRINT_SHOW_H

#include "print/flow.h"
#include "view/listing.h"

typedef struct ShowLimits {
    uint64_t depth;   /* of nesting */
    uint64_t width;   /* elements of one list, array or table */
    uint64_t string;  /* bytes of one string */
    uint32_t columns; /* where lines are broken */
} ShowLimits;

/* An expression, with let and let rec for sharing and cycles, ending in a newline. Its lines go
 * through the outlet as they are made. False if interrupted. */
bool Show_stream(Text *out, const View *view, const Node *node, ShowLimits limits, Outlet outlet);

/* The greatest depth, up to limits.depth, at which about `items` items are printed at most. */
uint64_t Show_depth_for(const View *view, const Node *node, ShowLimits limits, uint64_t items);

/* A glance on one line of at most `columns`. It costs what it prints. */
void Show_glance(Text *out, const View *view, const Node *node, size_t columns);

/* The same with a name for each shared block in it; with `opens`, for each but the node itself. */
void Show_glance_by_names(Text *out, const View *view, const Node *node, size_t columns,
                          bool opens);

/* "p1", or for the root of a cycle "r1". The paper calls a root r only inside its fix, as `is_root`
 * says; with Notation.names it is r everywhere. */
void Show_name(Text *out, SharedId shared, bool is_root);

/* The first floats of a flat array, on one line. */
void Show_floats(Text *out, const View *view, const Item *array, uint64_t most);

/* ".age", "[3]", or a glance at a binding's key. */
void Child_print_label(Text *out, const View *view, const Child *child);

/* An item with no fields, or a flat one's float: 1, "a", 1.5, 2L, a big integer. `type` may be
 * NULL. */
void Show_leaf(Text *out, const View *view, const Item *item, const Type *type,
               size_t string_bytes);

#endif
