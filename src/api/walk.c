/* Walking a value that was read. A handle holds its node, so only a move can need memory. */
#include "api/result.h"

#include "search/path_parser.h"
#include "view/listing.h"
#include "view/naming.h"
#include "view/walk.h"
#include "wire/custom.h"

#include <assert.h>
#include <string.h>

typedef struct Handle {
    marshalscope_result *result;
    Item item;
    const Type *type;
    const Form *form;
    const char *constructor;
    marshalscope_kind kind;
} Handle;

static_assert(sizeof(Handle) <= sizeof(marshalscope_value), "a handle must fit in a value");

static Handle handle_of(const marshalscope_value *value) {
    Handle handle;
    memcpy(&handle, value, sizeof handle);
    return handle;
}

static Node node_of(const Handle *handle) {
    return (Node){.item = handle->item, .type = handle->type, .form = handle->form};
}

static marshalscope_kind leaf_kind(const View *view, const Node *node) {
    if (node->type == NULL || node->match.fault != FAULT_NONE || node->match.is_unchecked ||
        node->match.rule == RULE_ANY)
        return MARSHALSCOPE_OPAQUE;
    const Item *item = &node->item;
    if (item->kind == ITEM_INT ||
        (item->kind == ITEM_CUSTOM && Custom_of(view->value, item).kind <= CUSTOM_NATIVEINT))
        return MARSHALSCOPE_INT;
    return item->kind == ITEM_FLOAT    ? MARSHALSCOPE_FLOAT
           : item->kind == ITEM_STRING ? MARSHALSCOPE_STRING
                                       : MARSHALSCOPE_OPAQUE;
}

static marshalscope_kind kind_of(const View *view, const Node *node) {
    const Presentation presentation = Listing_presentation(view, node);
    if (presentation == PRESENT_MAP || presentation == PRESENT_TABLE)
        return MARSHALSCOPE_MAP;
    if (presentation == PRESENT_LIST || Presentation_is_container(presentation))
        return MARSHALSCOPE_SEQUENCE;
    if (node->form == NULL)
        return leaf_kind(view, node);
    if (Naming_constructor(view, node).length > 0)
        return MARSHALSCOPE_CONSTRUCTOR;
    if (Form_is_array(node->form))
        return MARSHALSCOPE_ARRAY;
    if (node->form->kind == FORM_TUPLE)
        return MARSHALSCOPE_TUPLE;
    return node->form->fields != NULL ? MARSHALSCOPE_RECORD : MARSHALSCOPE_OPAQUE;
}

static const char *terminated(marshalscope_result *result, Identifier name) {
    char *kept = Dictionary_get(&result->names, name.bytes, name.length);
    if (kept == NULL) {
        kept = Arena_substring(&result->arena, name.bytes, name.length);
        Dictionary_put(&result->names, kept, name.length, kept);
    }
    return kept;
}

static bool is_seen_through(const View *view, const Node *node) {
    return Node_is(node, FORM_FORCED) || Node_is(node, FORM_FORWARD) ||
           (Node_is(node, FORM_LAYOUT) && Listing_presentation(view, node) == PRESENT_PLAIN);
}

marshalscope_value Api_value(marshalscope_result *result, Node node) {
    const View *view = &result->view;
    for (int i = 0; i < MOST_WRAPPERS && is_seen_through(view, &node); i++)
        node = Node_field(view, &node, 0);
    Handle handle = {result, node.item, node.type, node.form, NULL, kind_of(view, &node)};
    if (handle.kind == MARSHALSCOPE_CONSTRUCTOR)
        handle.constructor = terminated(result, Naming_constructor(view, &node));
    marshalscope_value value = {{0}};
    memcpy(&value, &handle, sizeof handle);
    return value;
}

marshalscope_kind marshalscope_value_kind(const marshalscope_value *value) {
    return handle_of(value).kind;
}

int64_t marshalscope_value_identity(const marshalscope_value *value) {
    const ObjectId object = handle_of(value).item.object;
    return object == NO_OBJECT ? -1 : (int64_t)object;
}

int64_t marshalscope_value_int(const marshalscope_value *value) {
    const Handle handle = handle_of(value);
    if (handle.kind != MARSHALSCOPE_INT)
        return 0;
    return handle.item.kind == ITEM_INT
               ? handle.item.integer
               : Custom_of(handle.result->view.value, &handle.item).integer;
}

double marshalscope_value_float(const marshalscope_value *value) {
    const Handle handle = handle_of(value);
    return handle.kind == MARSHALSCOPE_FLOAT ? Value_float(handle.result->view.value, &handle.item)
                                             : 0;
}

const char *marshalscope_value_string(const marshalscope_value *value, size_t *length) {
    const Handle handle = handle_of(value);
    const bool is_string = handle.kind == MARSHALSCOPE_STRING;
    *length = is_string ? handle.item.size : 0;
    return is_string ? (const char *)Value_payload(handle.result->view.value, &handle.item) : NULL;
}

const char *marshalscope_value_constructor(const marshalscope_value *value) {
    return handle_of(value).constructor;
}

size_t marshalscope_value_size(const marshalscope_value *value) {
    const Handle handle = handle_of(value);
    if (handle.kind < MARSHALSCOPE_TUPLE || handle.kind > MARSHALSCOPE_ARRAY)
        return 0;
    const Node node = node_of(&handle);
    return Node_part_count(&node);
}

const char *marshalscope_value_field_name(const marshalscope_value *value, size_t index) {
    const Form *form = handle_of(value).form;
    if (index >= marshalscope_value_size(value) || Form_is_array(form))
        return NULL;
    const Field *field = Form_field(form, form->hidden + index);
    return field != NULL ? field->name : NULL;
}

typedef struct Move {
    Handle from;
    size_t index;
    const char *text;
    marshalscope_value *to;
    bool is_done;
} Move;

static void move_to_field(void *context) {
    const Move *move = context;
    const Node node = node_of(&move->from);
    marshalscope_result *result = move->from.result;
    *move->to = Api_value(result, Node_part(&result->view, &node, move->index));
}

bool marshalscope_value_field(const marshalscope_value *value, size_t index,
                              marshalscope_value *field) {
    Move move = {.from = handle_of(value), .index = index, .to = field};
    return index < marshalscope_value_size(value) &&
           Api_guard(move.from.result->owner, move_to_field, &move);
}

static void move_along_path(void *context) {
    Move *move = context;
    Node node = node_of(&move->from);
    marshalscope_result *result = move->from.result;
    Error unused;
    move->is_done = Path_descend(&node, &result->view, move->text, &unused);
    if (move->is_done)
        *move->to = Api_value(result, node);
}

bool marshalscope_value_at(const marshalscope_value *value, const char *path,
                           marshalscope_value *part) {
    Move move = {.from = handle_of(value), .text = path, .to = part};
    return Api_guard(move.from.result->owner, move_along_path, &move) && move.is_done;
}

/* The visitor is called outside every guard, since a guard may jump. */
typedef struct Tour {
    Handle whole;
    Listing *listing;
    Child child;
    bool has_child;
    marshalscope_value key;
    marshalscope_value element;
} Tour;

static void take_child(void *context) {
    Tour *tour = context;
    marshalscope_result *result = tour->whole.result;
    if (tour->listing == NULL) {
        const Node node = node_of(&tour->whole);
        tour->listing = Listing_open(&result->view, &node);
    }
    tour->has_child = Listing_next(tour->listing, &tour->child);
    if (tour->has_child)
        tour->element = Api_value(result, tour->child.node);
    if (tour->child.has_key)
        tour->key = Api_value(result, tour->child.key);
}

bool marshalscope_value_each(const marshalscope_value *value, marshalscope_visitor visit,
                             void *context) {
    Tour tour = {.whole = handle_of(value), .has_child = true};
    if (tour.whole.kind < MARSHALSCOPE_SEQUENCE && marshalscope_value_size(value) == 0)
        return tour.whole.kind >= MARSHALSCOPE_TUPLE;
    while (Api_guard(tour.whole.result->owner, take_child, &tour) && tour.has_child)
        if (tour.child.is_rest ||
            !visit(context, tour.child.has_key ? &tour.key : NULL, &tour.element))
            break;
    Listing_close(tour.listing);
    return !tour.has_child;
}
