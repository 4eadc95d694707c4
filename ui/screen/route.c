#include "screen/route.h"

bool Route_same_hop(const Hop *a, const Hop *b) {
    return a->block == b->block && a->field == b->field;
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
