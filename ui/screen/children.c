#include "screen/children.h"

#include "base/work.h"
#include "screen/route.h"

/* How many children are tried, to find one in a map or a table. */
enum {
    SEARCHED_AROUND = 512,
    SEARCHED_FROM_START = 4096
};

typedef enum Order {
    ORDER_LISTED,
    ORDER_SORTED,
    ORDER_FIELDS, /* the physical ones */
} Order;

/* Enough of a child to rank it, to get it again, and to tell whether a path goes through it. */
typedef struct Ranked {
    uint64_t words;
    uint64_t index;
    PathMark end;
} Ranked;

struct Children {
    const View *view;
    Node node;
    Order order;
    Listing *listing;
    uint64_t latest; /* of the listed children that were given */
    uint64_t furthest;
    VEC(Ranked) sorted;
    Path path; /* of the field last given */
};

static bool get_field(Children *children, uint64_t index, Child *child) {
    if (index >= Node_field_count(&children->node))
        return false;
    children->path.hops.count = 0;
    Path_push(&children->path, &children->node, index);
    *child = (Child){.index = index,
                     .node = Node_field(children->view, &children->node, index),
                     .path = &children->path};
    return true;
}

bool Children_get(Children *children, uint64_t index, Child *child) {
    if (children->order == ORDER_FIELDS)
        return get_field(children, index, child);
    if (children->order == ORDER_SORTED)
        return index < children->sorted.count &&
               Listing_get(children->listing, children->sorted.at[index].index, child);
    if (!Listing_get(children->listing, index, child))
        return false;
    children->latest = index;
    children->furthest = index > children->furthest ? index : children->furthest;
    return true;
}

uint64_t Children_count(Children *children) {
    return children->order == ORDER_FIELDS   ? Node_field_count(&children->node)
           : children->order == ORDER_SORTED ? children->sorted.count
                                             : Listing_count(children->listing);
}

static int bigger_first(const void *left, const void *right) {
    const Ranked *a = left;
    const Ranked *b = right;
    if (a->words != b->words)
        return a->words > b->words ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

static void keep_biggest(Children *children) {
    VEC_SORT(children->sorted, bigger_first);
    if (children->sorted.count > CHILDREN_MOST_SORTED)
        children->sorted.count = CHILDREN_MOST_SORTED;
}

static void sort(Children *children, const Sizes *sizes) {
    uint64_t threshold = 0;
    Child child;
    for (uint64_t i = 0;
         Work_continues("sorting", i, 0) && Listing_get(children->listing, i, &child); i++) {
        const uint64_t words = Sizes_of_item(sizes, &child.node.item);
        if (words >= threshold)
            VEC_PUSH(children->sorted, (Ranked){words, i, Path_mark(child.path)});
        if (children->sorted.count == (size_t)CHILDREN_MOST_SORTED * 2) {
            keep_biggest(children);
            threshold = VEC_LAST(children->sorted).words + 1;
        }
    }
    keep_biggest(children);
}

Children *Children_open(const View *view, const Node *node, const Sizes *sizes) {
    Children *children = NEW(Children);
    children->view = view;
    children->node = *node;
    children->order = sizes != NULL ? ORDER_SORTED : ORDER_LISTED;
    children->listing = Listing_open(view, node);
    if (sizes != NULL)
        sort(children, sizes);
    return children;
}

void Children_close(Children *children) {
    Listing_close(children->listing);
    VEC_FREE(children->sorted);
    Path_free(&children->path);
    Memory_free(children);
}

/* How many of the hops lead to the child whose path has this end; 0 if they go elsewhere. */
static size_t hops_to(PathMark end, const Hop *hops, size_t count) {
    const size_t used = end.hop_count;
    return used > 0 && used <= count && Route_same_hop(&end.last_hop, &hops[used - 1]) ? used : 0;
}

static size_t locate_sorted(const Children *children, const Hop *hops, size_t count,
                            uint64_t *index) {
    size_t used = 0;
    for (size_t i = 0; used == 0 && i < children->sorted.count; i++) {
        used = hops_to(children->sorted.at[i].end, hops, count);
        *index = i;
    }
    return used;
}

/* The rest of a list is shown by its first element, and its end by the last. */
static size_t locate_in_list(Children *children, const Hop *hop, uint64_t *index) {
    Child child;
    *index = (uint64_t)hop->run + (Hop_is_tail(hop) ? 1 : 0);
    if (!Listing_get(children->listing, *index, &child))
        *index = Listing_count(children->listing) - 1;
    return 1;
}

/* A hop tells its place in a block. In a container, look where the user has been. */
static size_t locate_listed(Children *children, const Hop *hops, size_t count, uint64_t *index) {
    const uint64_t centres[] = {hops->field, children->latest, children->furthest, 0};
    const uint64_t reaches[] = {0, SEARCHED_AROUND, SEARCHED_AROUND, SEARCHED_FROM_START};
    Child child;
    for (size_t i = 0; i < COUNT_OF(centres); i++) {
        for (*index = centres[i] > reaches[i] ? centres[i] - reaches[i] : 0;
             *index <= centres[i] + reaches[i] && Listing_get(children->listing, *index, &child);
             ++*index) {
            const size_t used = hops_to(Path_mark(child.path), hops, count);
            if (used > 0)
                return used;
        }
    }
    return 0;
}

static bool only_unwraps(const Hop *hops, size_t count) {
    while (count > 0 && Hop_is_wrapper(&hops[count - 1]))
        count--;
    return count == 0;
}

size_t Children_locate(Children *children, const Hop *hops, size_t count, uint64_t *index,
                       bool *has_changed) {
    *has_changed = false;
    if (children->order == ORDER_SORTED)
        return locate_sorted(children, hops, count, index);
    if (children->order == ORDER_LISTED) {
        const size_t used = Node_is(&children->node, FORM_CONS)
                                ? locate_in_list(children, hops, index)
                                : locate_listed(children, hops, count, index);
        if (used > 0 || only_unwraps(hops, count))
            return used;
    }
    *index = hops->field;
    if (hops->block != children->node.item.object || hops->run > 0 ||
        *index >= Node_field_count(&children->node))
        return 0;
    *has_changed = children->order != ORDER_FIELDS;
    children->order = ORDER_FIELDS;
    return 1;
}
