/* The children of a node as a person thinks of them: a list's elements, a map's bindings. */
#ifndef EXPLAIN_LISTING_H
#define EXPLAIN_LISTING_H

#include "explain/path.h"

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

/* It ends on cyclic data too, and each child costs constant time on average. Of a key bound twice
 * in a table, the hidden binding comes first. */
Listing *Listing_open(const View *view, const Node *node);
bool Listing_next(Listing *listing, Child *child);
/* After a first child: passes over `count` cells of a list without looking at their elements, and
 * gives the first of them. It does nothing and gives NO_OBJECT unless they, and one more, are there
 * and unshared. */
ObjectId Listing_skip(Listing *listing, uint32_t count);
void Listing_close(Listing *listing);

/* ".age", "[3]", or a binding's key. */
void Child_print_label(Text *out, const View *view, const Child *child);

/* Extends `path`, which ends at the listed node, to the child. */
void Child_extend_path(Path *path, const Child *child);

#endif
