#include "explain/listing.h"

#include "explain/show.h"
#include "explain/walk.h"
#include "wire/code.h"

#include <inttypes.h>

enum {
    NO_FIELD = -1,
    KEY_COLUMNS = 32,
    MOST_WRAPPERS = 32
};

/* Every collection is a binary tree of cells, read in order. These are the fields of a cell. */
typedef struct Spine {
    uint32_t size;
    int before;
    int key;
    int element;
    int after;
} Spine;

static const Spine spines[] = {
    [PRESENT_LIST] = {2, NO_FIELD, NO_FIELD, 0, 1},
    [PRESENT_MAP] = {5, 0, 1, 2, 3},
    [PRESENT_SET] = {4, 0, NO_FIELD, 1, 2},
    [PRESENT_TABLE] = {3, 2, 0, 1, NO_FIELD},
    [PRESENT_QUEUE] = {2, NO_FIELD, NO_FIELD, 0, 1},
    [PRESENT_STACK] = {2, NO_FIELD, NO_FIELD, 0, 1},
};

typedef struct Stop {
    Node node;
    PathMark mark;
    bool is_under_shared;
} Stop;

struct Listing {
    View view;
    Path path;
    uint64_t count;
    const Spine *spine; /* NULL when the children are the fields of `block` */

    Stop block; /* in a table, the array of buckets */
    bool has_block;
    uint64_t next_field;
    Item last_field;

    Stop subtree;
    bool has_subtree;
    VEC(Stop) cells; /* those whose element is still to come */
    Table seen;
};

static bool is_transparent(const Node *node) {
    return node->form != NULL &&
           (node->form->kind == FORM_LAYOUT || node->form->kind == FORM_FORCED);
}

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
    return buckets.form != NULL && buckets.form->kind == FORM_ARRAY;
}

Presentation Listing_presentation(const View *view, const Node *node) {
    if (node->form != NULL && node->form->kind == FORM_CONS)
        return PRESENT_LIST;
    Presentation presentation = declared_presentation(view, node);
    Node inner = *node;
    if (node->form != NULL && node->form->kind == FORM_LAYOUT) {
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

static Stop enter_node(Listing *listing, const Stop *from, uint64_t field, Node node) {
    Path_return(&listing->path, from->mark);
    Path_push(&listing->path, &from->node, field);
    const bool is_inner = from->mark.hop_count > 0;
    return (Stop){node, Path_mark(&listing->path),
                  from->is_under_shared ||
                      (is_inner && Value_is_shared(listing->view.value, from->node.item.object))};
}

static Stop enter(Listing *listing, const Stop *from, uint64_t field) {
    return enter_node(listing, from, field, Node_field(&listing->view, &from->node, field));
}

static void set_subtree(Listing *listing, Stop subtree) {
    listing->subtree = subtree;
    listing->has_subtree = true;
}

static void set_block(Listing *listing, Stop block) {
    listing->block = block;
    listing->has_block = true;
    listing->next_field = block.node.form != NULL ? block.node.form->hidden : 0;
}

Listing *Listing_open(const View *view, const Node *node) {
    Listing *listing = NEW(Listing);
    listing->view = *view;
    Stop top = {.node = *node};
    Presentation presentation = Listing_presentation(view, node);
    for (int i = 0; i < MOST_WRAPPERS && is_transparent(&top.node); i++) {
        top = enter(listing, &top, 0);
        if (presentation == PRESENT_PLAIN)
            presentation = Listing_presentation(view, &top.node);
    }
    if (presentation == PRESENT_PLAIN || presentation == PRESENT_RATIONAL) {
        set_block(listing, top);
        return listing;
    }
    listing->spine = &spines[presentation];
    if (presentation == PRESENT_TABLE)
        set_block(listing, enter(listing, &top, 1));
    else if (presentation == PRESENT_QUEUE || presentation == PRESENT_STACK)
        set_subtree(listing, enter(listing, &top, presentation == PRESENT_QUEUE ? 1 : 0));
    else
        set_subtree(listing, top);
    return listing;
}

void Listing_close(Listing *listing) {
    if (listing == NULL)
        return;
    Path_free(&listing->path);
    VEC_FREE(listing->cells);
    Table_free(&listing->seen);
    free(listing);
}

static bool take_field(Listing *listing, Stop *field) {
    const Node *block = &listing->block.node;
    const uint64_t index = listing->next_field;
    if (!listing->has_block || index >= Node_field_count(block))
        return false;
    const Node node = Node_field_after(&listing->view, block, index, &listing->last_field);
    *field = enter_node(listing, &listing->block, listing->next_field++, node);
    listing->last_field = node.item;
    listing->has_block = node.item.kind != ITEM_MISSING;
    return true;
}

static bool is_end(const Node *node) {
    return node->item.kind == ITEM_INT && node->match.fault == FAULT_NONE;
}

static bool is_new_cell(Listing *listing, const Node *node) {
    if (node->form == NULL || node->item.kind != ITEM_BLOCK ||
        node->item.size != listing->spine->size || node->form->size != listing->spine->size)
        return false;
    if (!Value_is_shared(listing->view.value, node->item.object))
        return true;
    const bool is_new = Table_get(&listing->seen, node->item.object) == 0;
    Table_put(&listing->seen, node->item.object, 1);
    return is_new;
}

static bool yield(Listing *listing, const Stop *stop, Child *child) {
    Path_return(&listing->path, stop->mark);
    child->index = listing->count++;
    child->node = stop->node;
    child->path = &listing->path;
    child->is_under_shared = stop->is_under_shared;
    return true;
}

static bool yield_element(Listing *listing, Child *child) {
    const Spine *spine = listing->spine;
    const Stop cell = VEC_POP(listing->cells);
    if (spine->after != NO_FIELD)
        set_subtree(listing, enter(listing, &cell, (uint64_t)spine->after));
    child->is_element = true;
    child->has_key = spine->key != NO_FIELD;
    if (child->has_key)
        child->key = Node_field(&listing->view, &cell.node, (uint64_t)spine->key);
    const Stop element = enter(listing, &cell, (uint64_t)spine->element);
    return yield(listing, &element, child);
}

bool Listing_next(Listing *listing, Child *child) {
    *child = (Child){0};
    Stop stop;
    if (listing->spine == NULL)
        return take_field(listing, &stop) && yield(listing, &stop, child);
    for (;;) {
        if (listing->has_subtree) {
            stop = listing->subtree;
            listing->has_subtree = false;
        } else if (listing->cells.count > 0) {
            return yield_element(listing, child);
        } else if (!take_field(listing, &stop)) {
            return false;
        }
        if (is_end(&stop.node))
            continue;
        child->is_rest = !is_new_cell(listing, &stop.node);
        if (child->is_rest)
            return yield(listing, &stop, child);
        VEC_PUSH(listing->cells, stop);
        if (listing->spine->before != NO_FIELD)
            set_subtree(listing, enter(listing, &stop, (uint64_t)listing->spine->before));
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

ObjectId Listing_skip(Listing *listing, uint32_t count) {
    Value *value = listing->view.value;
    Stop *next = &listing->subtree;
    const ObjectId first = next->node.item.object;
    if (!listing->has_subtree || listing->count == 0 || value->damage.kind != DAMAGE_NONE ||
        next->node.form == NULL || next->node.form->kind != FORM_CONS ||
        Value_is_shared(value, first))
        return NO_OBJECT;
    Hop hop = next->mark.last_hop;
    ObjectId cell = first;
    for (uint32_t i = 0; i < count && cell != NO_OBJECT; i++) {
        hop.block = cell;
        cell = plain_successor(value, cell);
    }
    if (cell == NO_OBJECT)
        return NO_OBJECT;
    hop.run += count;
    next->mark.last_hop = hop;
    next->node.item = Value_object(value, cell);
    listing->count += count;
    return first;
}

void Child_print_label(Text *out, const View *view, const Child *child) {
    if (child->has_key) {
        Show_glance(out, view, &child->key, KEY_COLUMNS);
    } else if (child->is_element || child->is_rest) {
        Text_styled(out, STYLE_PATH, "[%" PRIu64 "%s]", child->index, child->is_rest ? ".." : "");
    } else {
        const size_t before = out->bytes.count;
        Hop_print(out, &VEC_LAST(child->path->hops));
        if (out->bytes.count == before)
            Text_styled(out, STYLE_PATH, ".%" PRIu64, child->index);
    }
}

void Child_extend_path(Path *path, const Child *child) {
    for (size_t i = 0; i < child->path->hops.count; i++) {
        Hop hop = child->path->hops.at[i];
        if (i == 0 && path->hops.count > 0 && Hop_is_tail(&VEC_LAST(path->hops)) &&
            hop.form != NULL && hop.form->kind == FORM_CONS)
            hop.run += VEC_POP(path->hops).run + 1;
        VEC_PUSH(path->hops, hop);
    }
}
