#include "explain/find.h"

#include "base/work.h"
#include "explain/walk.h"

enum {
    LONG_STRING = 256
};

/* A block with fields still to search. */
typedef struct Level {
    Node block;
    PathMark mark;
    uint64_t next;
    Item previous;
} Level;

struct Finder {
    View view;
    const Query *query;
    uint64_t first; /* the positions at which a match is wanted */
    uint64_t beyond;
    Path path;
    VEC(Level) levels;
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
    VEC_FREE(finder->levels);
    Table_free(&finder->long_strings);
    free(finder);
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
    if (Node_field_count(node) == 0)
        return false;
    if (Node_is_wrapper(node))
        return node->form->kind != FORM_CONSTANT_EXTENSION;
    return !node->item.is_reference &&
           (node->item.at.position >= finder->first ||
            Value_after(finder->view.value, &node->item).position > finder->first);
}

static bool visit(Finder *finder, const Node *node, bool is_wanted_field) {
    const uint64_t position = node->item.at.position;
    if (position >= finder->beyond) {
        finder->levels.count = 0;
        return false;
    }
    if (is_worth_entering(finder, node))
        VEC_PUSH(finder->levels, (Level){.block = *node,
                                         .mark = Path_mark(&finder->path),
                                         .next = node->form != NULL ? node->form->hidden : 0});
    if (position < finder->first || !(is_wanted_field || accepts(finder, node)))
        return false;
    finder->first = position + 1; /* a wrapper and what it wraps are one match */
    return true;
}

/* A level is left before its last field is entered, so a list takes no room. */
static bool visit_next_field(Finder *finder) {
    Level *level = &VEC_LAST(finder->levels);
    const uint64_t index = level->next++;
    const uint64_t count = Node_field_count(&level->block);
    if (index >= count) {
        finder->levels.count--;
        return false;
    }
    const Node field = Node_field_after(&finder->view, &level->block, index, &level->previous);
    const bool is_wanted = Query_accepts_field(finder->query, &level->block, index);
    level->previous = field.item;
    Path_return(&finder->path, level->mark);
    Path_push(&finder->path, &level->block, index);
    if (index + 1 == count || field.item.kind == ITEM_MISSING)
        finder->levels.count--;
    return field.item.kind != ITEM_MISSING && visit(finder, &field, is_wanted);
}

const Path *Finder_next(Finder *finder) {
    if (!finder->has_begun) {
        finder->has_begun = true;
        const Node root = Node_root(&finder->view);
        if (visit(finder, &root, false))
            return &finder->path;
    }
    while (finder->levels.count > 0) {
        finder->is_interrupted = !Work_continues("searching", finder->steps++, 0);
        if (finder->is_interrupted)
            break;
        if (visit_next_field(finder))
            return &finder->path;
    }
    return NULL;
}

/* Sets `*position` to that of the last match in a range, if there is one. */
static FindResult find_last(const View *view, const Query *query, uint64_t beyond,
                            uint64_t *position) {
    Finder *finder = Finder_open(view, query, *position);
    finder->beyond = beyond;
    FindResult result = FIND_NOTHING;
    for (; Finder_next(finder) != NULL; result = FIND_FOUND)
        *position = finder->first - 1;
    result = finder->is_interrupted ? FIND_INTERRUPTED : result;
    Finder_close(finder);
    return result;
}

static FindResult find_first(const View *view, const Query *query, uint64_t first, uint64_t beyond,
                             Path *path) {
    Finder *finder = Finder_open(view, query, first);
    finder->beyond = beyond;
    const Path *found = Finder_next(finder);
    if (found != NULL)
        Path_copy(path, found);
    const FindResult result = found != NULL            ? FIND_FOUND
                              : finder->is_interrupted ? FIND_INTERRUPTED
                                                       : FIND_NOTHING;
    Finder_close(finder);
    return result;
}

static FindResult find_in(const View *view, const Query *query, uint64_t first, uint64_t beyond,
                          Path *path, bool is_backwards) {
    const FindResult result = is_backwards ? find_last(view, query, beyond, &first) : FIND_FOUND;
    return result == FIND_FOUND ? find_first(view, query, first, beyond, path) : result;
}

FindResult Find_nearest(const View *view, const Query *query, Path *path, bool is_backwards) {
    const uint64_t split = Path_node(view, path).item.at.position + !is_backwards;
    const uint64_t bounds[] = {0, split, UINT64_MAX};
    const size_t near = is_backwards ? 0 : 1;
    FindResult result = find_in(view, query, bounds[near], bounds[near + 1], path, is_backwards);
    if (result != FIND_NOTHING)
        return result;
    result = find_in(view, query, bounds[1 - near], bounds[2 - near], path, is_backwards);
    return result == FIND_FOUND ? FIND_WRAPPED : result;
}
