#include "view/listing.h"

#include "base/work.h"
#include "view/walk.h"
#include "wire/code.h"

enum {
    CHILDREN_BETWEEN_SAVES = 256,
    CHILDREN_BETWEEN_REPORTS = 1 << 14
};

static const Spine spines[] = {
    [PRESENT_LIST] = {2, NO_FIELD, NO_FIELD, 0, 1},
    [PRESENT_MAP] = {5, 0, 1, 2, 3},
    [PRESENT_SET] = {4, 0, NO_FIELD, 1, 2},
    [PRESENT_TABLE] = {3, 2, 0, 1, NO_FIELD},
    [PRESENT_QUEUE] = {2, NO_FIELD, NO_FIELD, 0, 1},
    [PRESENT_STACK] = {2, NO_FIELD, NO_FIELD, 0, 1},
};

const Spine *Listing_spine(Presentation presentation) {
    return &spines[presentation];
}

/* A node with the way to it from the listed one. */
typedef struct PlacedNode {
    Node node;
    PathMark mark;
    bool is_under_shared;
} PlacedNode;

/* All that changes from one child to the next. */
typedef struct Progress {
    uint64_t count; /* of the children given */
    Path path;
    Parts parts; /* of the listing's `block` */
    PlacedNode subtree;
    bool has_subtree;
    VEC(PlacedNode) cells; /* those whose element is still to come */
} Progress;

struct Listing {
    View view;
    Node node;
    const Spine *spine; /* NULL when the children are the parts of `block` */
    PlacedNode block;   /* in a table, the array of buckets; zeroed in other collections */
    Progress now;
    Table shared_cells;  /* for each, how many cells had been met with it */
    VEC(Progress) saved; /* to go on from, in order. Their vectors are in the arena. */
    Arena arena;
};

static Presentation declared_presentation(const View *view, const Node *node) {
    if (node->type == NULL || node->match.fault != FAULT_NONE)
        return PRESENT_PLAIN;
    const Definition *definition = Shape_of(view->types, node->type)->definition;
    return definition != NULL ? definition->presentation : PRESENT_PLAIN;
}

static bool has_fields(const Node *node, uint64_t count) {
    return node->form != NULL && node->item.kind == ITEM_BLOCK && node->item.size >= count;
}

static bool has_buckets(const View *view, const Node *table) {
    if (!has_fields(table, 2))
        return false;
    const Node buckets = Node_field(view, table, 1);
    return Node_is(&buckets, FORM_ARRAY);
}

Presentation Listing_presentation(const View *view, const Node *node) {
    if (Node_is(node, FORM_CONS))
        return PRESENT_LIST;
    Presentation presentation = declared_presentation(view, node);
    Node inner = *node;
    if (Node_is(node, FORM_LAYOUT)) {
        inner = Node_field(view, node, 0);
        if (presentation == PRESENT_PLAIN)
            presentation = declared_presentation(view, &inner);
    }
    switch (presentation) {
    case PRESENT_TABLE:
        return has_buckets(view, &inner) ? presentation : PRESENT_PLAIN;
    case PRESENT_QUEUE:
    case PRESENT_RATIONAL:
        return has_fields(&inner, 2) ? presentation : PRESENT_PLAIN;
    case PRESENT_STACK:
        return has_fields(&inner, 1) ? presentation : PRESENT_PLAIN;
    default:
        return presentation;
    }
}

const char *Presentation_noun(Presentation presentation) {
    static const char *const nouns[] = {
        [PRESENT_LIST] = "list",   [PRESENT_MAP] = "map",     [PRESENT_SET] = "set",
        [PRESENT_TABLE] = "table", [PRESENT_QUEUE] = "queue", [PRESENT_STACK] = "stack"};
    return presentation < COUNT_OF(nouns) ? nouns[presentation] : NULL;
}

static PlacedNode place(Listing *listing, const PlacedNode *from, uint64_t field, Node node) {
    Path *path = &listing->now.path;
    Path_return(path, from->mark);
    Path_push(path, &from->node, field);
    const bool is_shared_cell =
        from->mark.hop_count > 0 && Value_is_shared(listing->view.value, from->node.item.object);
    return (PlacedNode){node, Path_mark(path), from->is_under_shared || is_shared_cell};
}

static PlacedNode enter(Listing *listing, const PlacedNode *from, int field) {
    return place(listing, from, (uint64_t)field,
                 Node_field(&listing->view, &from->node, (uint64_t)field));
}

static void set_subtree(Listing *listing, PlacedNode subtree) {
    listing->now.subtree = subtree;
    listing->now.has_subtree = true;
}

static void go_to_start(Listing *listing) {
    listing->now = (Progress){.path = listing->now.path, .cells = listing->now.cells};
    listing->now.cells.count = 0;
    PlacedNode top = {.node = listing->node};
    Presentation presentation = Listing_presentation(&listing->view, &top.node);
    while (Node_is(&top.node, FORM_LAYOUT) || Node_is(&top.node, FORM_FORCED)) {
        top = enter(listing, &top, 0);
        if (presentation == PRESENT_PLAIN)
            presentation = Listing_presentation(&listing->view, &top.node);
    }
    if (presentation == PRESENT_PLAIN || presentation == PRESENT_RATIONAL) {
        listing->block = top;
        return;
    }
    listing->spine = &spines[presentation];
    if (presentation == PRESENT_TABLE)
        listing->block = enter(listing, &top, 1);
    else if (presentation == PRESENT_QUEUE || presentation == PRESENT_STACK)
        set_subtree(listing, enter(listing, &top, presentation == PRESENT_QUEUE ? 1 : 0));
    else
        set_subtree(listing, top);
}

Listing *Listing_open(const View *view, const Node *node) {
    Listing *listing = NEW(Listing);
    listing->view = *view;
    listing->node = *node;
    go_to_start(listing);
    return listing;
}

void Listing_close(Listing *listing) {
    if (listing == NULL)
        return;
    Path_free(&listing->now.path);
    VEC_FREE(listing->now.cells);
    Table_free(&listing->shared_cells);
    VEC_FREE(listing->saved);
    Arena_free(&listing->arena);
    Memory_free(listing);
}

static bool take_part(Listing *listing, PlacedNode *part) {
    const Node *block = &listing->block.node;
    const uint64_t field = Node_hidden_count(block) + listing->now.parts.next;
    Node node;
    if (!Parts_next(&listing->now.parts, &listing->view, block, &node))
        return false;
    *part = place(listing, &listing->block, field, node);
    return true;
}

/* A shared cell counts only at its first turn, however often the listing goes back over it. */
static bool is_new_cell(Listing *listing, const Node *node) {
    if (node->form == NULL || node->item.kind != ITEM_BLOCK ||
        node->item.size != listing->spine->size || node->form->size != listing->spine->size)
        return false;
    if (!Value_is_shared(listing->view.value, node->item.object))
        return true;
    const uint64_t turn = listing->now.count + listing->now.cells.count + 1;
    if (Table_get(&listing->shared_cells, node->item.object) == 0)
        Table_put(&listing->shared_cells, node->item.object, turn);
    return Table_get(&listing->shared_cells, node->item.object) == turn;
}

static bool yield(Listing *listing, const PlacedNode *placed, Child *child) {
    Path_return(&listing->now.path, placed->mark);
    child->index = listing->now.count++;
    child->node = placed->node;
    child->path = &listing->now.path;
    child->is_under_shared = placed->is_under_shared;
    return true;
}

static bool yield_element(Listing *listing, Child *child) {
    const Spine *spine = listing->spine;
    const PlacedNode cell = VEC_POP(listing->now.cells);
    if (spine->after != NO_FIELD)
        set_subtree(listing, enter(listing, &cell, spine->after));
    child->is_element = true;
    child->has_key = spine->key != NO_FIELD;
    if (child->has_key)
        child->key = Node_field(&listing->view, &cell.node, (uint64_t)spine->key);
    const PlacedNode element = enter(listing, &cell, spine->element);
    return yield(listing, &element, child);
}

bool Listing_next(Listing *listing, Child *child) {
    Progress *now = &listing->now;
    *child = (Child){0};
    PlacedNode next;
    if (listing->spine == NULL)
        return take_part(listing, &next) && yield(listing, &next, child);
    for (;;) {
        if (now->has_subtree) {
            next = now->subtree;
            now->has_subtree = false;
        } else if (now->cells.count > 0) {
            return yield_element(listing, child);
        } else if (!take_part(listing, &next)) {
            return false;
        }
        if (Node_is_end(&next.node))
            continue;
        child->is_rest = !is_new_cell(listing, &next.node);
        if (child->is_rest)
            return yield(listing, &next, child);
        VEC_PUSH(now->cells, next);
        if (listing->spine->before != NO_FIELD)
            set_subtree(listing, enter(listing, &next, listing->spine->before));
    }
}

/* The cell after one, if it is written in place and nothing else points to it. */
static ObjectId plain_successor(Value *value, ObjectId cell) {
    Cursor at = {Positions_get(value->starts, cell), cell};
    (void)Value_read_link(value, &at);
    const Link element = Value_read_link(value, &at);
    if (element.target != NO_OBJECT && !element.is_reference)
        at = Value_end(value, element.target);
    const Head head = Head_read(value->body + at.position);
    const bool is_cell = head.kind == HEAD_BLOCK && head.tag == 0 && head.operand == 2;
    return is_cell && !Value_is_shared(value, at.next) ? at.next : NO_OBJECT;
}

/* Passes over children without looking at them, on the way to child `index`. That can be done in a
 * block, and along the unshared cells of a list. Returns whether it moved. */
static bool skip_towards(Listing *listing, uint64_t index) {
    Value *value = listing->view.value;
    Progress *now = &listing->now;
    const uint64_t start = now->count;
    if (value->damage.kind != DAMAGE_NONE)
        return false;
    if (listing->spine == NULL) {
        const uint64_t count = Node_part_count(&listing->block.node);
        now->count = index < count ? index : count;
        now->parts = (Parts){.next = now->count};
        return now->count > start;
    }
    ObjectId cell = now->subtree.node.item.object;
    if (start == 0 || !now->has_subtree || !Node_is(&now->subtree.node, FORM_CONS) ||
        Value_is_shared(value, cell))
        return false;
    for (ObjectId next = 0; now->count < index && now->count < start + CHILDREN_BETWEEN_SAVES &&
                            (next = plain_successor(value, cell)) != NO_OBJECT;
         cell = next) {
        now->subtree.mark.last_hop.block = cell;
        now->subtree.mark.last_hop.run++;
        now->count++;
    }
    now->subtree.node.item = Value_object(value, cell);
    return now->count > start;
}

/* A deep tree is saved less often, so that the saves stay linear in its size. */
static void save_if_due(Listing *listing) {
    Progress copy = listing->now;
    const uint64_t last = listing->saved.count > 0 ? VEC_LAST(listing->saved).count : 0;
    if (copy.count < last + CHILDREN_BETWEEN_SAVES || copy.count < last + copy.path.hops.count)
        return;
    Arena *arena = &listing->arena;
    copy.path.hops.at = Arena_copy(arena, copy.path.hops.at, copy.path.hops.count, sizeof(Hop));
    copy.cells.at = Arena_copy(arena, copy.cells.at, copy.cells.count, sizeof(PlacedNode));
    VEC_PUSH(listing->saved, copy);
}

static void restore(Listing *listing, const Progress *saved) {
    Progress restored = *saved;
    restored.path = listing->now.path;
    restored.cells = listing->now.cells;
    Path_copy(&restored.path, &saved->path);
    restored.cells.count = 0;
    for (size_t i = 0; i < saved->cells.count; i++)
        VEC_PUSH(restored.cells, saved->cells.at[i]);
    listing->now = restored;
}

/* To the nearest place before child `index` from which the listing can go on. */
static void go_near(Listing *listing, uint64_t index) {
    size_t before = 0;
    for (size_t beyond = listing->saved.count; before < beyond;) {
        const size_t middle = before + (beyond - before) / 2;
        if (listing->saved.at[middle].count <= index)
            before = middle + 1;
        else
            beyond = middle;
    }
    const bool is_past = listing->now.count > index;
    if (before > 0 && (is_past || listing->now.count < listing->saved.at[before - 1].count))
        restore(listing, &listing->saved.at[before - 1]);
    else if (is_past)
        go_to_start(listing);
}

bool Listing_get(Listing *listing, uint64_t index, Child *child) {
    const Progress *now = &listing->now;
    go_near(listing, index);
    for (uint64_t reported = now->count; now->count < index;) {
        save_if_due(listing);
        if (now->count - reported >= CHILDREN_BETWEEN_REPORTS) {
            reported = now->count;
            if (!Work_report("listing", reported, 0))
                return false;
        }
        if (!skip_towards(listing, index) && !Listing_next(listing, child))
            return false;
    }
    save_if_due(listing);
    return Listing_next(listing, child);
}

uint64_t Listing_count(Listing *listing) {
    Child none;
    (void)Listing_get(listing, UINT64_MAX, &none);
    return listing->now.count;
}

void Child_extend_path(Path *path, const Child *child) {
    for (size_t i = 0; i < child->path->hops.count; i++)
        Path_add_hop(path, child->path->hops.at[i]);
}
