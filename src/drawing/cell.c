/* What the cells of a box stand for: the fields of a block, or the elements of a collection. */
#include "drawing/model.h"
#include "view/listing.h"

#include <string.h>

enum {
    MOST_FIELDS = 16,
    MOST_ELEMENTS = 8,
    MOST_OF_THE_SELECTED = 16,
    MOST_OF_ANY = 64,
    WINDOW = 5,         /* the fields shown of a block that has more */
    LONGEST_INLINE = 4, /* list in the field that holds it */
    BORDER_ROWS = 6,
    SMALL_ELEMENT = 8, /* objects */
    ITEMS_LOOKED_AT = 256,
    MOST_SEARCHED = 2048,
    MOST_COUNTED = 10000,
    CONTENT_COLUMNS = 26,
};

typedef struct Filling {
    const Drawing *drawing;
    const View *view;
    Box *box;
    const Scenery *scenery;
} Filling;

BoxCell *Box_add_cell(Box *box, BoxCellKind kind, uint64_t field) {
    VEC_PUSH(box->cells, (BoxCell){.kind = kind,
                                   .field = field,
                                   .element = NO_INDEX,
                                   .holder.block = NO_OBJECT,
                                   .wrapper = NO_OBJECT,
                                   .arrow = NO_INDEX,
                                   .text = Text_like(&box->title)});
    return &VEC_LAST(box->cells);
}

void Box_enter_cell(const Drawing *drawing, const Box *box, const BoxCell *cell, Path *path) {
    if (cell->kind == CELL_CONTENT)
        return;
    (void)Path_unwrap(path, &drawing->view, Path_node(&drawing->view, &box->path));
    Child_extend_path(path, &(Child){.path = &cell->way});
}

static bool is_wanted(const Filling *filling, ObjectId object) {
    return Table_get(&filling->scenery->wanted, object) != 0;
}

/* Whether a block may be written in the box of another. */
static bool can_absorb(const Filling *filling, const Node *node) {
    return node->item.kind == ITEM_BLOCK && node->match.fault == FAULT_NONE &&
           !Value_is_shared(filling->view->value, node->item.object) &&
           Table_get(&filling->scenery->boxes, node->item.object) == 0;
}

static bool is_plain_cons(const Filling *filling, const Node *node) {
    return Node_is(node, FORM_CONS) && can_absorb(filling, node);
}

/* An unshared `Some`, or what may be one, would double the height of a picture if it had a box. */
static bool is_inline_wrapper(const Filling *filling, const Node *node) {
    if (!can_absorb(filling, node) || node->item.size != 1 || node->item.tag != 0)
        return false;
    return node->form == NULL ||
           (node->form->name != NULL && strcmp(node->form->name, "Some") == 0);
}

/* Among the first items of what is written at an item. */
static bool holds_sharing(Value *value, const Item *item) {
    const uint64_t end = Value_after(value, item).position;
    Cursor at = item->at;
    for (int i = 0; i < ITEMS_LOOKED_AT && at.position < end && at.position < value->length; i++)
        if (Value_is_shared(value, Value_read_link(value, &at).target))
            return true;
    return false;
}

/* For `node`, to which `way` leads from the box's block. */
static BoxCell *add_node(const Filling *filling, uint64_t field, const Path *way, Node node) {
    const View *view = filling->view;
    BoxCell *cell = Box_add_cell(filling->box, CELL_VALUE, field);
    Path_copy(&cell->way, way);
    cell->holder = (Referrer){VEC_LAST(way->hops).block, VEC_LAST(way->hops).field};
    cell->node = Node_unwrap(view, node);
    cell->position = cell->node.item.at.position;
    if (filling->box->node.item.size > 1 && is_inline_wrapper(filling, &cell->node)) {
        const Node wrapper = Path_unwrap(&cell->way, view, node);
        Path_push(&cell->way, &wrapper, 0);
        cell->wrapper = wrapper.item.object;
        cell->is_some = wrapper.form != NULL;
        cell->node = Node_unwrap(view, Node_field(view, &wrapper, 0));
    }
    if (Item_needs_box(view->value, &cell->node.item)) {
        cell->kind = CELL_CUT;
        cell->has_sharing = holds_sharing(view->value, &cell->node.item);
    }
    return cell;
}

/* A small element that shares nothing is written out in its cell. */
static BoxCell *add_element(const Filling *filling, uint64_t field, const Path *way, Node node) {
    BoxCell *cell = add_node(filling, field, way, node);
    if (cell->kind != CELL_CUT || cell->has_sharing || !can_absorb(filling, &cell->node))
        return cell;
    const Cursor end = Value_after(filling->view->value, &cell->node.item);
    if (end.next - cell->node.item.object <= SMALL_ELEMENT && cell->node.item.size <= MOST_FIELDS) {
        cell->kind = CELL_VALUE;
        cell->end = end.position;
    }
    return cell;
}

/* For the element of the list's cell `cons`, to which `way` leads. Then goes on to the next. */
static BoxCell *add_head(const Filling *filling, uint64_t field, Path *way, Node *cons) {
    const PathMark mark = Path_mark(way);
    Path_push(way, cons, 0);
    BoxCell *cell = add_element(filling, field, way, Node_field(filling->view, cons, 0));
    cell->position =
        cell->wrapper == NO_OBJECT && mark.hop_count > 0 ? cons->item.at.position : cell->position;
    Path_return(way, mark);
    Path_push(way, cons, 1);
    *cons = Node_field(filling->view, cons, 1);
    return cell;
}

static void add_more(Box *box, const Path *way, uint64_t count, bool is_exact) {
    BoxCell *cell = Box_add_cell(box, CELL_MORE, 0);
    Path_copy(&cell->way, way);
    Text_style(&cell->text, STYLE_DIM);
    Text_add(&cell->text, is_exact ? "… " : "… over ");
    Text_add_number(&cell->text, count);
    Text_add(&cell->text, " more");
}

static bool is_short_list(const Filling *filling, Node node) {
    int length = 0;
    for (; length < LONGEST_INLINE && is_plain_cons(filling, &node); length++)
        node = Node_field(filling->view, &node, 1);
    return length > 0 && Node_is_end(&node);
}

static void add_field(const Filling *filling, uint64_t field) {
    const Node *block = &filling->box->node;
    Node node = Node_field(filling->view, block, field);
    Path way = {0};
    Path_push(&way, block, field);
    if (filling->scenery->is_raw || Node_is(block, FORM_CONS) || !is_short_list(filling, node)) {
        (void)add_node(filling, field, &way, node);
    } else {
        for (uint32_t i = 0; !Node_is_end(&node); i++)
            add_head(filling, field, &way, &node)->element = i;
        VEC_LAST(filling->box->cells).is_last = true;
    }
    Path_free(&way);
}

static void add_more_fields(Box *box, uint64_t field, uint64_t count) {
    Path way = {0};
    Path_push(&way, &box->node, field);
    add_more(box, &way, count, true);
    Path_free(&way);
}

/* The collection that is looked at may take the height of the window. */
static uint64_t most_elements(const Filling *filling) {
    const Drawing *drawing = filling->drawing;
    if (filling->scenery->is_whole)
        return MOST_OF_ANY;
    if (drawing->boxes.count > 1 && !is_wanted(filling, filling->box->object))
        return MOST_ELEMENTS;
    return (uint64_t)clamped(drawing->options.rows - BORDER_ROWS, MOST_OF_THE_SELECTED,
                             MOST_OF_ANY);
}

static void add_fields(const Filling *filling) {
    Box *box = filling->box;
    const uint64_t count = Node_field_count(&box->node);
    const uint64_t wanted = Table_get(&filling->scenery->wanted, box->object);
    const uint64_t field = wanted > 0 ? wanted - 1 : 0;
    const bool is_array = box->node.form != NULL && Form_is_array(box->node.form);
    const uint64_t most = is_array ? MOST_ELEMENTS : MOST_FIELDS;
    const uint64_t in_a_line = most_elements(filling) > most ? most_elements(filling) : most;
    const uint64_t window = filling->drawing->is_in_lines ? in_a_line : WINDOW;
    const uint64_t shown = count <= most || count <= window ? count : window;
    uint64_t first = field < shown ? 0 : field - shown / 2;
    first = first + shown > count ? count - shown : first;
    if (first > 0)
        add_more_fields(box, first - 1, first);
    for (uint64_t i = first; i < first + shown; i++)
        add_field(filling, i);
    if (first + shown < count)
        add_more_fields(box, first + shown, count - first - shown);
}

/* Passes the cells that are left out, and says how many. False if they are too many to count. */
static bool skip_cells(const Filling *filling, Path *way, Node *cons) {
    Path next = {0};
    Path_copy(&next, way);
    uint64_t count = 0;
    for (; count < MOST_COUNTED && is_plain_cons(filling, cons); count++) {
        Path_push(way, cons, 1);
        *cons = Node_field(filling->view, cons, 1);
    }
    const bool is_counted = !is_plain_cons(filling, cons);
    if (count > 0)
        add_more(filling->box, &next, count, is_counted);
    Path_free(&next);
    return is_counted;
}

/* As far as its cells are unshared. The box may begin in the middle of the list. */
static void add_list(const Filling *filling) {
    const Path *path = &filling->box->path;
    const bool is_tail = path->hops.count > 0 && Hop_is_tail(&VEC_LAST(path->hops));
    const uint64_t first = is_tail ? (uint64_t)VEC_LAST(path->hops).run + 1 : 0;
    const uint64_t most = most_elements(filling);
    Path way = {0};
    Node cons = filling->box->node;
    uint64_t count = 0;
    /* A long column of pointers says little, unless each can have its target. */
    const bool limits_pointers = !filling->scenery->is_whole && !filling->drawing->is_in_lines;
    uint64_t pointers = 0;
    do {
        pointers +=
            add_head(filling, first + count++, &way, &cons)->kind == CELL_CUT && limits_pointers;
    } while (is_plain_cons(filling, &cons) &&
             ((count < most && pointers < MOST_ELEMENTS) || is_wanted(filling, cons.item.object)));
    if (skip_cells(filling, &way, &cons) && !Node_is_end(&cons))
        add_node(filling, first + count, &way, cons)->is_rest = true;
    Path_free(&way);
}

/* The binding that holds the selection; failing that, the last on the way to it. */
static uint64_t find_wanted_child(const Filling *filling, Listing *listing) {
    uint64_t nearest = 0;
    Child child;
    for (uint64_t i = 0; i < MOST_SEARCHED && Listing_get(listing, i, &child); i++) {
        const Hop *hop = &VEC_LAST(child.path->hops);
        const uint64_t wanted = Table_get(&filling->scenery->wanted, hop->block);
        if (wanted > 0 && (wanted - 1 == hop->field || (child.has_key && wanted == hop->field)))
            return i;
        nearest = wanted > 0 ? i : nearest;
    }
    return nearest;
}

/* A queue points to its own last cell a second time. */
static bool has_plain_children(Listing *listing, Presentation presentation, uint64_t beyond) {
    Child child;
    uint64_t count = 0;
    for (; count < beyond && Listing_get(listing, count, &child); count++)
        if (child.is_rest || (child.is_under_shared && presentation != PRESENT_QUEUE))
            return false;
    return count > 0;
}

static void add_children(const Filling *filling, Listing *listing, uint64_t first,
                         uint64_t beyond) {
    Child child;
    if (first > 0 && Listing_get(listing, first - 1, &child))
        add_more(filling->box, child.path, first, true);
    for (uint64_t i = first; i < beyond && Listing_get(listing, i, &child); i++) {
        BoxCell *cell = add_element(filling, i, child.path, child.node);
        cell->has_key = child.has_key;
        cell->key = child.key;
    }
    const bool is_counted = !Listing_get(listing, beyond + MOST_COUNTED, &child);
    const uint64_t count = is_counted ? Listing_count(listing) : beyond + MOST_COUNTED;
    if (Listing_get(listing, beyond, &child))
        add_more(filling->box, child.path, count - beyond, is_counted);
}

/* False if it is empty, or shares its inner blocks: then those are drawn. */
static bool add_container(const Filling *filling, Presentation presentation) {
    Listing *listing = Listing_open(filling->view, &filling->box->node);
    const uint64_t most = most_elements(filling);
    const uint64_t wanted =
        is_wanted(filling, filling->box->object) ? find_wanted_child(filling, listing) : 0;
    const uint64_t first = wanted < most ? 0 : wanted - most / 2;
    const bool is_plain = has_plain_children(listing, presentation, first + most);
    if (is_plain)
        add_children(filling, listing, first, first + most);
    Listing_close(listing);
    return is_plain;
}

bool Container_is_built_of(const View *view, const Node *node, ObjectId object) {
    if (!Presentation_is_container(Listing_presentation(view, node)))
        return false;
    Listing *listing = Listing_open(view, node);
    bool is_found = false;
    for (Child child; !is_found && Listing_next(listing, &child) && child.index < MOST_SEARCHED;)
        for (size_t i = 0; i < child.path->hops.count; i++)
            is_found |= child.path->hops.at[i].block == object;
    Listing_close(listing);
    return is_found;
}

/* False if the box is not that of a collection. A list's first cell may be shared, if the next is
 * not. */
static bool add_collection(const Filling *filling) {
    const Node *node = &filling->box->node;
    const Presentation presentation = Listing_presentation(filling->view, node);
    if (presentation == PRESENT_LIST) {
        const Node tail = Node_field(filling->view, node, 1);
        if (filling->box->is_shared && !is_plain_cons(filling, &tail))
            return false;
        add_list(filling);
    } else if (!Presentation_is_container(presentation) || !add_container(filling, presentation)) {
        return false;
    }
    filling->box->collection = Presentation_noun(presentation);
    return true;
}

void Box_add_cells(const Drawing *drawing, Box *box, const Scenery *scenery) {
    const Filling filling = {drawing, &drawing->view, box, scenery};
    if (Node_field_count(&box->node) == 0)
        Label_leaf(&Box_add_cell(box, CELL_CONTENT, 0)->text, &drawing->view, &box->node,
                   CONTENT_COLUMNS);
    else if (scenery->is_raw || !add_collection(&filling))
        add_fields(&filling);
}
