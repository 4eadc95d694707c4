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
    const Path *path; /* from the listed node to `node`; valid until the next child */
} Child;

/* It ends on cyclic data too, and each child costs constant time on average. */
Listing *Listing_open(const View *view, const Node *node);
bool Listing_next(Listing *listing, Child *child);
void Listing_close(Listing *listing);

/* ".age", "[3]", or a binding's key. */
void Child_print_label(Text *out, const View *view, const Child *child);

#endif
