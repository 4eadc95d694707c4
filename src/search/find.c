#include "search/find.h"

#include "base/work.h"
#include "view/walk.h"

enum {
    LONG_STRING = 256,
    WIDE_BLOCK = 64,
    CLOSE = 1 << 8, /* bytes */
    NEARBY = 1 << 16
};

/* A block with parts still to search. */
typedef struct OpenBlock {
    Node node;
    PathMark mark;
    Parts parts;
} OpenBlock;

struct Finder {
    View view;
    const Query *query;
    uint64_t first; /* the positions at which a match is wanted */
    uint64_t beyond;
    Path path; /* at first, where to begin: nothing outside that is searched */
    VEC(OpenBlock) blocks;
    Table long_strings; /* 1 + whether it matches, for those that many pointers may name */
    uint64_t steps;
    bool has_begun;
    bool is_interrupted;
};

Finder *Finder_open(const View *view, const Query *query, uint64_t position) {
    Finder *finder = NEW(Finder);
    *finder = (Finder){.view = *view, .query = query, .first = position, .beyond = UINT64_MAX};
    return finder;
}

void Finder_close(Finder *finder) {
    Path_free(&finder->path);
    VEC_FREE(finder->blocks);
    Table_free(&finder->long_strings);
    Memory_free(finder);
}

bool Finder_is_interrupted(const Finder *finder) {
    return finder->is_interrupted;
}

static bool accepts(Finder *finder, const Node *node) {
    const Item *item = &node->item;
    if (item->kind != ITEM_STRING || item->size < LONG_STRING || node->form != NULL ||
        !item->is_reference)
        return Query_accepts(finder->query, &finder->view, node);
    if (Table_get(&finder->long_strings, item->object) == 0)
        Table_put(&finder->long_strings, item->object,
                  1U + Query_accepts(finder->query, &finder->view, node));
    return Table_get(&finder->long_strings, item->object) > 1;
}

static bool is_worth_entering(const Finder *finder, const Node *node) {
    if (Node_part_count(node) == 0)
        return false;
    return Node_is_wrapper(node) ||
           (!node->item.is_reference &&
            (node->item.at.position >= finder->first ||
             Value_after(finder->view.value, &node->item).position > finder->first));
}

/* In a wide block, the parts that end before the first wanted position are passed at once. */
static void enter(Finder *finder, const Node *node) {
    OpenBlock block = {.node = *node, .mark = Path_mark(&finder->path)};
    if (Node_field_count(node) > WIDE_BLOCK && node->item.at.position < finder->first) {
        const uint64_t field = Item_field_covering(finder->view.value, &node->item, finder->first);
        if (field > Node_hidden_count(node))
            block.parts.next = field - Node_hidden_count(node);
    }
    VEC_PUSH(finder->blocks, block);
}

static bool visit(Finder *finder, const Node *node, bool is_wanted_field) {
    const uint64_t position = node->item.at.position;
    if (position >= finder->beyond) {
        finder->blocks.count = 0;
        return false;
    }
    if (is_worth_entering(finder, node))
        enter(finder, node);
    if (position < finder->first || !(is_wanted_field || accepts(finder, node)))
        return false;
    finder->first = position + 1; /* a wrapper and what it wraps are one match */
    return true;
}

/* A block is left before its last part is entered, so a list takes no room. */
static bool visit_next_part(Finder *finder) {
    OpenBlock *block = &VEC_LAST(finder->blocks);
    const uint64_t field = Node_hidden_count(&block->node) + block->parts.next;
    Node part;
    if (!Parts_next(&block->parts, &finder->view, &block->node, &part) ||
        part.item.kind == ITEM_MISSING) {
        finder->blocks.count--;
        return false;
    }
    const bool is_wanted = Query_accepts_field(finder->query, &block->node, field);
    Path_return(&finder->path, block->mark);
    Path_push(&finder->path, &block->node, field);
    if (field + 1 == Node_field_count(&block->node))
        finder->blocks.count--;
    return visit(finder, &part, is_wanted);
}

const Path *Finder_next(Finder *finder) {
    if (!finder->has_begun) {
        finder->has_begun = true;
        const Node top = Path_node(&finder->view, &finder->path);
        if (visit(finder, &top, false))
            return &finder->path;
    }
    while (finder->blocks.count > 0) {
        finder->is_interrupted = !Work_continues("searching", finder->steps++, 0);
        if (finder->is_interrupted)
            break;
        if (visit_next_part(finder))
            return &finder->path;
    }
    return NULL;
}

/* The items from `first` to before `beyond` that are written at or inside `top`. */
typedef struct Range {
    const View *view;
    const Query *query;
    Path top;
    uint64_t first;
    uint64_t beyond;
} Range;

static Finder *open_range(const Range *range) {
    Finder *finder = Finder_open(range->view, range->query, range->first);
    finder->beyond = range->beyond;
    Path_copy(&finder->path, &range->top);
    return finder;
}

/* Makes the range begin at its last match, if it has one. */
static FindResult skip_to_last(Range *range) {
    Finder *finder = open_range(range);
    FindResult result = FIND_NOTHING;
    for (; Finder_next(finder) != NULL; result = FIND_FOUND)
        range->first = finder->first - 1;
    result = finder->is_interrupted ? FIND_INTERRUPTED : result;
    Finder_close(finder);
    return result;
}

static FindResult find_first(const Range *range, Path *path) {
    Finder *finder = open_range(range);
    const Path *found = Finder_next(finder);
    if (found != NULL)
        Path_copy(path, found);
    const FindResult result = found != NULL            ? FIND_FOUND
                              : finder->is_interrupted ? FIND_INTERRUPTED
                                                       : FIND_NOTHING;
    Finder_close(finder);
    return result;
}

static FindResult find_in(Range range, Path *path, bool is_backwards) {
    const FindResult result = is_backwards ? skip_to_last(&range) : FIND_FOUND;
    return result == FIND_FOUND ? find_first(&range, path) : result;
}

static bool keeps_type(const View *view, const Path *path) {
    return view->type == NULL || path->hops.count == 0 || VEC_LAST(path->hops).form != NULL;
}

/* Climbs until all of the range is written inside `top`. False if that is far, or if a pointer is
 * in the way: then the blocks above are written elsewhere. */
static bool enclose(Range *range) {
    Value *value = range->view->value;
    for (size_t climbed = 0; climbed <= NEARBY; climbed++) {
        const Item item = Path_node(range->view, &range->top).item;
        if (item.is_reference && climbed > 0)
            return false;
        if (item.at.position < range->first &&
            Value_after(value, &item).position >= range->beyond &&
            keeps_type(range->view, &range->top))
            return true;
        Hop hop;
        if (!Path_climb(&range->top, range->view, &hop))
            return true;
    }
    return false;
}

/* Walking from the root costs the length of every list on the way, and most matches are close. */
static FindResult find_within(Range range, uint64_t reach, Path *path, bool is_backwards) {
    if (is_backwards)
        range.first = range.beyond > reach ? range.beyond - reach : 0;
    else
        range.beyond = range.first + reach;
    if (range.beyond > range.view->value->length)
        range.beyond = range.view->value->length;
    Path_copy(&range.top, path);
    const FindResult result = enclose(&range) ? find_in(range, path, is_backwards) : FIND_NOTHING;
    Path_free(&range.top);
    return result;
}

FindResult Find_nearest(const View *view, const Query *query, Path *path, bool is_backwards) {
    const uint64_t split = Path_node(view, path).item.at.position + !is_backwards;
    const Range before = {view, query, .first = 0, .beyond = split};
    const Range after = {view, query, .first = split, .beyond = UINT64_MAX};
    const Range ahead = is_backwards ? before : after;
    FindResult result = FIND_NOTHING;
    for (uint64_t reach = CLOSE; split > NEARBY && reach <= NEARBY && result == FIND_NOTHING;
         reach *= 16)
        result = find_within(ahead, reach, path, is_backwards);
    if (result == FIND_NOTHING)
        result = find_in(ahead, path, is_backwards);
    if (result != FIND_NOTHING)
        return result;
    result = find_in(is_backwards ? after : before, path, is_backwards);
    return result == FIND_FOUND ? FIND_WRAPPED : result;
}
