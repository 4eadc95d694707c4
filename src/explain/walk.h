/* For walks that keep a path to where they are, and come back to where they have been. */
#ifndef EXPLAIN_WALK_H
#define EXPLAIN_WALK_H

#include "explain/path.h"

/* Path_push adds a hop or changes the last, so this is all it takes to undo any number of them. */
typedef struct PathMark {
    size_t hop_count;
    Hop last_hop;
} PathMark;

static inline PathMark Path_mark(const Path *path) {
    return (PathMark){path->hops.count, path->hops.count > 0 ? VEC_LAST(path->hops) : (Hop){0}};
}

static inline void Path_return(Path *path, PathMark mark) {
    path->hops.count = mark.hop_count;
    if (mark.hop_count > 0)
        VEC_LAST(path->hops) = mark.last_hop;
}

/* Node_field, given the field before: in a wide block that is much nearer than its start. */
static inline Node Node_field_after(const View *view, const Node *block, uint64_t index,
                                    const Item *previous) {
    const Form *form = block->form;
    if (index == 0 || block->item.kind != ITEM_BLOCK || (form != NULL && !Form_is_array(form)))
        return Node_field(view, block, index);
    return Node_of(view, Value_item(view->value, Value_after(view->value, previous)),
                   form != NULL ? Form_field_type(form, index) : NULL);
}

/* The last field of a block that begins at or before a position of the body; 0 if none does. */
static inline uint64_t Item_field_covering(Value *value, const Item *block, uint64_t position) {
    uint64_t low = 0;
    for (uint64_t high = block->size; low + 1 < high;) {
        const uint64_t middle = low + (high - low) / 2;
        const Item field = Value_field(value, block, middle);
        if (field.kind != ITEM_MISSING && field.at.position <= position)
            low = middle;
        else
            high = middle;
    }
    return low;
}

#endif
