#include "screen/children.h"

#include "base/work.h"
#include "screen/route.h"

enum {
    PAGE_LENGTH = 256,
    CACHED_PAGES = 2,
    SEARCHED_PAGES = 16
};

typedef enum Order {
    ORDER_FIELDS, /* physical, so reached at once */
    ORDER_LISTED,
    ORDER_SORTED,
} Order;

typedef struct Stored {
    Child child;
    size_t first_hop;
    size_t hop_count;
    uint64_t words;
} Stored;

typedef struct Page {
    uint64_t first;
    VEC(Stored) children;
    VEC(Hop) hops;
} Page;

struct Children {
    const View *view;
    Node node;
    Order order;
    Listing *scout; /* only ever goes forward; NULL once it has ended */
    Page front;     /* the last page that it read; or all the sorted children */
    Page behind[CACHED_PAGES];
    Indices cells; /* of a list: the cell that starts each page, to read it again from there */
    Path path;     /* of the child last given out */
};

static void Page_free(Page *page) {
    VEC_FREE(page->children);
    VEC_FREE(page->hops);
}

static void Page_restart(Page *page, uint64_t first) {
    page->first = first;
    page->children.count = page->hops.count = 0;
}

static void Page_add(Page *page, const Child *child, uint64_t words) {
    VEC_PUSH(page->children, (Stored){*child, page->hops.count, child->path->hops.count, words});
    for (size_t i = 0; i < child->path->hops.count; i++)
        VEC_PUSH(page->hops, child->path->hops.at[i]);
}

static uint64_t Page_end(const Page *page) {
    return page->first + page->children.count;
}

static bool is_list(const Node *node) {
    return node->form != NULL && node->form->kind == FORM_CONS;
}

static void end_scout(Children *children) {
    Listing_close(children->scout);
    children->scout = NULL;
}

static void scout_page(Children *children) {
    Child child;
    for (size_t i = 0; i < PAGE_LENGTH; i++) {
        if (!Listing_next(children->scout, &child)) {
            end_scout(children);
            return;
        }
        if (i == 0)
            Page_restart(&children->front, Page_end(&children->front));
        if (i == 0 && is_list(&children->node))
            VEC_PUSH(children->cells, child.path->hops.at[0].block);
        Page_add(&children->front, &child, 0);
    }
}

/* A page of a list that is not wanted yet only needs its first cell noted. */
static bool skip_page(Children *children, uint64_t index) {
    const uint64_t next = Page_end(&children->front) + PAGE_LENGTH;
    const ObjectId cell = is_list(&children->node) && next <= index
                              ? Listing_skip(children->scout, PAGE_LENGTH)
                              : NO_OBJECT;
    if (cell == NO_OBJECT)
        return false;
    VEC_PUSH(children->cells, cell);
    Page_restart(&children->front, next);
    return true;
}

static void scout_to(Children *children, uint64_t index) {
    for (uint64_t pages = 1; children->scout != NULL && Page_end(&children->front) <= index;
         pages++) {
        if (!skip_page(children, index))
            scout_page(children);
        if (pages % 64 == 0 && !Work_report("listing", Page_end(&children->front), 0))
            return;
    }
}

/* A list is taken up again at the page's own cell; anything else from its start. */
static void read_again(Children *children, Page *page, uint64_t first) {
    Node start = children->node;
    uint64_t passed = 0;
    if (is_list(&start)) {
        const ObjectId cell = children->cells.at[first / PAGE_LENGTH];
        start = Node_of(children->view, Value_object(children->view->value, cell), start.type);
        passed = first;
    }
    Page_restart(page, first);
    Listing *listing = Listing_open(children->view, &start);
    Child child;
    for (uint64_t at = passed; at < first + PAGE_LENGTH && Listing_next(listing, &child); at++) {
        if (at < first)
            continue;
        child.index += passed;
        Page_add(page, &child, 0);
        if (passed > 0)
            page->hops.at[VEC_LAST(page->children).first_hop].run += (uint32_t)passed;
    }
    Listing_close(listing);
}

static const Page *page_of(Children *children, uint64_t index) {
    scout_to(children, index);
    if (index >= children->front.first)
        return &children->front;
    Page *page = &children->behind[index / PAGE_LENGTH % CACHED_PAGES];
    if (index < page->first || index >= Page_end(page))
        read_again(children, page, index - index % PAGE_LENGTH);
    return page;
}

static Child give_out(Children *children, const Page *page, const Stored *stored) {
    children->path.hops.count = 0;
    for (size_t i = 0; i < stored->hop_count; i++)
        VEC_PUSH(children->path.hops, page->hops.at[stored->first_hop + i]);
    Child child = stored->child;
    child.path = &children->path;
    return child;
}

bool Children_get(Children *children, uint64_t index, Child *child) {
    if (children->order == ORDER_FIELDS) {
        if (index >= Node_field_count(&children->node))
            return false;
        children->path.hops.count = 0;
        Path_push(&children->path, &children->node, index);
        *child = (Child){.index = index,
                         .node = Node_field(children->view, &children->node, index),
                         .path = &children->path};
        return true;
    }
    const Page *page = page_of(children, index);
    if (index >= Page_end(page))
        return false;
    *child = give_out(children, page, &page->children.at[index - page->first]);
    return true;
}

uint64_t Children_count(Children *children) {
    if (children->order == ORDER_FIELDS)
        return Node_field_count(&children->node);
    scout_to(children, UINT64_MAX);
    return Page_end(&children->front);
}

static int bigger_first(const void *left, const void *right) {
    const Stored *a = left;
    const Stored *b = right;
    if (a->words != b->words)
        return a->words > b->words ? -1 : 1;
    return (a->child.index > b->child.index) - (a->child.index < b->child.index);
}

static void keep_biggest(Children *children) {
    Page all = children->front;
    children->front = (Page){0};
    if (all.children.count > 0)
        qsort(all.children.at, all.children.count, sizeof *all.children.at, bigger_first);
    for (size_t i = 0; i < all.children.count && i < CHILDREN_MOST_SORTED; i++) {
        const Child child = give_out(children, &all, &all.children.at[i]);
        Page_add(&children->front, &child, all.children.at[i].words);
    }
    Page_free(&all);
}

static void sort(Children *children, const Sizes *sizes) {
    uint64_t threshold = 0;
    Child child;
    for (uint64_t i = 0; Work_continues("sorting", i, 0) && Listing_next(children->scout, &child);
         i++) {
        const uint64_t words = Sizes_of_item(sizes, &child.node.item);
        if (words >= threshold)
            Page_add(&children->front, &child, words);
        if (children->front.children.count == (size_t)CHILDREN_MOST_SORTED * 2) {
            keep_biggest(children);
            threshold = VEC_LAST(children->front.children).words + 1;
        }
    }
    keep_biggest(children);
    end_scout(children);
}

static bool is_wide_array(const View *view, const Node *node) {
    return view->value->damage.kind == DAMAGE_NONE && Node_field_count(node) > PAGE_LENGTH &&
           (node->form == NULL || Form_is_array(node->form));
}

Children *Children_open(const View *view, const Node *node, const Sizes *sizes) {
    Children *children = NEW(Children);
    children->view = view;
    children->node = *node;
    children->order = sizes != NULL               ? ORDER_SORTED
                      : is_wide_array(view, node) ? ORDER_FIELDS
                                                  : ORDER_LISTED;
    if (children->order != ORDER_FIELDS)
        children->scout = Listing_open(view, node);
    if (sizes != NULL)
        sort(children, sizes);
    return children;
}

void Children_close(Children *children) {
    end_scout(children);
    Page_free(&children->front);
    for (size_t i = 0; i < CACHED_PAGES; i++)
        Page_free(&children->behind[i]);
    VEC_FREE(children->cells);
    Path_free(&children->path);
    free(children);
}

static size_t search_page(const Page *page, const Hop *hops, size_t count, uint64_t *index) {
    for (size_t i = 0; i < page->children.count; i++) {
        const Stored *stored = &page->children.at[i];
        size_t same = 0;
        while (same < stored->hop_count && same < count &&
               Route_same_hop(&page->hops.at[stored->first_hop + same], &hops[same]))
            same++;
        *index = page->first + i;
        if (same == stored->hop_count)
            return same;
    }
    return 0;
}

/* The rest of a list is shown by its first element, and its end by the last. */
static size_t locate_in_list(Children *children, const Hop *hop, uint64_t *index) {
    *index = (uint64_t)hop->run + (Hop_is_tail(hop) ? 1 : 0);
    scout_to(children, *index);
    const uint64_t known = Page_end(&children->front);
    if (*index >= known)
        *index = known - 1;
    return known > 0 ? 1 : 0;
}

static size_t locate_listed(Children *children, const Hop *hops, size_t count, uint64_t *index) {
    size_t used = search_page(&children->front, hops, count, index);
    for (size_t i = 0; used == 0 && i < CACHED_PAGES; i++)
        used = search_page(&children->behind[i], hops, count, index);
    for (uint64_t first = 0; used == 0 && first < (uint64_t)SEARCHED_PAGES * PAGE_LENGTH &&
                             (children->scout != NULL || first < children->front.first);
         first += PAGE_LENGTH)
        used = search_page(page_of(children, first), hops, count, index);
    return used;
}

static bool only_unwraps(const Hop *hops, size_t count) {
    while (count > 0 && Hop_is_wrapper(&hops[count - 1]))
        count--;
    return count == 0;
}

size_t Children_locate(Children *children, const Hop *hops, size_t count, uint64_t *index,
                       bool *has_changed) {
    *has_changed = false;
    if (children->order == ORDER_LISTED && is_list(&children->node))
        return locate_in_list(children, hops, index);
    if (children->order != ORDER_FIELDS) {
        const size_t used = locate_listed(children, hops, count, index);
        if (used > 0 || children->order == ORDER_SORTED || only_unwraps(hops, count))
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
