/* The parts of a node: its fields as a program writes them. The hidden fields that come first are
 * left out, since they only tell the constructor: a tag's hash, an exception's name. */
#ifndef VIEW_WALK_H
#define VIEW_WALK_H

#include "view/node.h"

/* Part `index` is field `index` + this. */
static inline uint64_t Node_hidden_count(const Node *node) {
    return node->form != NULL ? node->form->hidden : 0;
}

static inline uint64_t Node_part_count(const Node *node) {
    return Node_field_count(node) - Node_hidden_count(node);
}

static inline Node Node_part(const View *view, const Node *node, uint64_t index) {
    return Node_field(view, node, Node_hidden_count(node) + index);
}

/* How far a walk over the parts of one node has come. Zeroed, it is before the first; start with
 * {.next = n} to begin at part n. */
typedef struct Parts {
    uint64_t next;
    bool has_last;
    Item last; /* the next part is found from it, which is quicker than from the block's start */
} Parts;

/* False after the last part. In a damaged value, that is the first which is missing. */
bool Parts_next(Parts *parts, const View *view, const Node *whole, Node *part);

/* The last field of a block that begins at or before a position of the body; 0 if none does. */
uint64_t Item_field_covering(Value *value, const Item *block, uint64_t position);

#endif
