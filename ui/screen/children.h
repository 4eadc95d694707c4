/* The rows under a node of the tree: its listing, the same by size, or its physical fields. */
#ifndef UI_SCREEN_CHILDREN_H
#define UI_SCREEN_CHILDREN_H

#include "diagnose/sizes/sizes.h"
#include "view/listing.h"

typedef struct Children Children;

enum {
    CHILDREN_MOST_SORTED = 2000
};

/* With `sizes`, the biggest come first, and only CHILDREN_MOST_SORTED of them. */
Children *Children_open(const View *view, const Node *node, const Sizes *sizes);
void Children_close(Children *children);

/* False past the last. The child's path is valid until the next call. */
bool Children_get(Children *children, uint64_t index, Child *child);
/* Reads them all if need be. If that is interrupted, those read so far. */
uint64_t Children_count(Children *children);

/* Finds the child through which some hops go, and how many of them lead to it; 0 if there is none.
 * To reach what a listing hides, such as the inner nodes of a map, the children become the node's
 * physical fields: *has_changed tells. */
size_t Children_locate(Children *children, const Hop *hops, size_t count, uint64_t *index,
                       bool *has_changed);

#endif
