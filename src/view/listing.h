/* The children of a node as a person thinks of them: a list's elements, a map's bindings. */
#ifndef VIEW_LISTING_H
#define VIEW_LISTING_H

#include "view/path.h"

typedef struct Listing Listing;

typedef struct Child {
    uint64_t index;
    Node node;
    bool has_key; /* a binding of a map or a table */
    Node key;
    const Path *path;     /* from the listed node to `node`; valid until the next child */
    bool is_element;      /* of a list or a container, rather than a field */
    bool is_rest;         /* no element: here a list or a container loops, or is not of its type */
    bool is_under_shared; /* a cell on the way to it is shared */
} Child;

/* What kind of collection a node is, whichever of its layouts it has; else PRESENT_PLAIN. */
Presentation Listing_presentation(const View *view, const Node *node);

/* A map, a set, a table, a queue or a stack. */
static inline bool Presentation_is_container(Presentation presentation) {
    return presentation != PRESENT_PLAIN && presentation != PRESENT_LIST &&
           presentation != PRESENT_RATIONAL;
}

/* "list", "table"; NULL for what is no collection. */
const char *Presentation_noun(Presentation presentation);

enum {
    NO_FIELD = -1
};

/* Every collection is a binary tree of cells, read in order. These are the fields of a cell. */
typedef struct Spine {
    uint32_t size;
    int before;
    int key;
    int element;
    int after;
} Spine;

const Spine *Listing_spine(Presentation presentation);

/* Where a list ends, or a tree has nothing: `[]`, `Empty`. */
static inline bool Node_is_end(const Node *node) {
    return node->item.kind == ITEM_INT && node->match.fault == FAULT_NONE;
}

/* A listing ends on cyclic data too. Of a key bound twice in a table, the hidden binding comes
 * first. */
Listing *Listing_open(const View *view, const Node *node);
void Listing_close(Listing *listing);

/* The child after the last one given, in constant time on average. False at the end. */
bool Listing_next(Listing *listing, Child *child);
/* Any child, by its number. Going further than before costs the distance; going back costs at most
 * a few hundred children. False if there is none, or if interrupted. */
bool Listing_get(Listing *listing, uint64_t index, Child *child);
/* Goes to the end. If that is interrupted, the children met so far. */
uint64_t Listing_count(Listing *listing);

/* Extends `path`, which ends at the listed node, to the child. */
void Child_extend_path(Path *path, const Child *child);

#endif
