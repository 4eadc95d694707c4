#include "screen/route.h"

enum {
    MOST_CLIMBED = 2000
};

bool Route_same_hop(const Hop *a, const Hop *b) {
    return a->block == b->block && a->field == b->field;
}

bool Route_is_tail(const Hop *hop) {
    return hop->form != NULL && hop->form->kind == FORM_CONS && hop->field == 1;
}

bool Route_starts_with(const Path *path, const Path *start) {
    if (path->is_cut != start->is_cut || path->hops.count < start->hops.count)
        return false;
    for (size_t i = 0; i < start->hops.count; i++)
        if (!Route_same_hop(&path->hops.at[i], &start->hops.at[i]) ||
            path->hops.at[i].run != start->hops.at[i].run)
            return false;
    return true;
}

bool Route_equals(const Path *a, const Path *b) {
    return a->hops.count == b->hops.count && Route_starts_with(a, b);
}

bool Route_ends_alike(const Path *a, const Path *b) {
    if (a->hops.count == 0 || b->hops.count == 0)
        return a->hops.count == b->hops.count;
    return Route_same_hop(&VEC_LAST(a->hops), &VEC_LAST(b->hops));
}

void Route_copy_end(Path *to, const Path *from, size_t most) {
    const size_t first = from->hops.count > most ? from->hops.count - most : 0;
    to->is_cut = from->is_cut || first > 0;
    to->hops.count = 0;
    for (size_t i = first; i < from->hops.count; i++)
        VEC_PUSH(to->hops, from->hops.at[i]);
}

void Route_of_referrer(Path *path, const View *view, Referrer referrer) {
    Referrer above = referrer;
    for (int i = 0; i < MOST_CLIMBED && above.block != NO_OBJECT; i++)
        above = Graph_parent(view->graph, above.block);
    if (above.block == NO_OBJECT) {
        Path_of_referrer(path, view, referrer);
        return;
    }
    path->is_cut = true;
    path->hops.count = 0;
    VEC_PUSH(path->hops, (Hop){.block = referrer.block, .field = referrer.field});
}

bool Route_climb(Path *path, const View *view) {
    if (path->is_cut && path->hops.count == 1 && path->hops.at[0].block != NO_OBJECT) {
        Path_of_object(path, view, path->hops.at[0].block);
        return true;
    }
    return Path_pop(path);
}
