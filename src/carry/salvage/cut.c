#include "carry/salvage/cut.h"

#include "base/work.h"
#include "view/walk.h"
#include "wire/code.h"

typedef struct Expected {
    Cursor at;
    const Type *type;
} Expected;

typedef VEC(Expected) Expectations;

/* OCaml has a shorter code for the integer 0, so two zero bytes are never an item of its making. */
static bool is_zero_fill(const Value *value, uint64_t position) {
    return value->body[position] == 0 && value->body[position + 1] == 0;
}

static void expect_fields(Expectations *pending, const View *view, const Node *block) {
    const size_t first = pending->count;
    Cursor at = {block->item.payload, block->item.object + 1};
    for (uint64_t i = 0; i < block->item.size && at.position < view->value->length; i++) {
        VEC_PUSH(*pending,
                 (Expected){at, block->form != NULL ? Form_field_type(block->form, i) : NULL});
        at = Value_skip(view->value, at);
    }
    for (size_t low = first, high = pending->count; low + 1 < high; low++, high--) {
        const Expected swapped = pending->at[low];
        pending->at[low] = pending->at[high - 1];
        pending->at[high - 1] = swapped;
    }
}

static bool find_first_fault(const View *view, uint64_t *position) {
    Expectations pending = {0};
    VEC_PUSH(pending, (Expected){.type = view->type});
    bool goes_on = true;
    for (uint64_t done = 0;
         goes_on && pending.count > 0 && VEC_LAST(pending).at.position < *position; done++) {
        const Expected next = VEC_POP(pending);
        const Node node =
            Node_unwrap(view, Node_of(view, Value_item(view->value, next.at), next.type));
        if (node.match.fault != FAULT_NONE || is_zero_fill(view->value, next.at.position))
            *position = next.at.position;
        else if (node.item.kind == ITEM_BLOCK && !node.item.is_reference)
            expect_fields(&pending, view, &node);
        goes_on = Work_continues("salvaging", done, 0);
    }
    VEC_FREE(pending);
    return goes_on;
}

static bool is_in_string(Value *value, uint64_t position) {
    const Item item = Value_item_covering(value, position);
    return item.kind == ITEM_STRING && item.payload == position;
}

/* A writer that was killed may have been followed by one that appended. */
static void stop_at_next_value(Cut *cut, const Dump *dump, Value *value) {
    const uint64_t body = value->offset + value->header.length;
    cut->next_value = (size_t)(value - dump->values.at) + 1;
    if (value->header.kind == HEADER_COMPRESSED)
        return;
    for (; cut->next_value < dump->values.count; cut->next_value++) {
        const uint64_t offset = dump->values.at[cut->next_value].offset;
        const uint64_t position = offset > body ? offset - body : 0;
        if (position < value->length && is_in_string(value, position))
            continue;
        cut->position = position < cut->position ? position : cut->position;
        return;
    }
    cut->present = value->damage.kind == DAMAGE_TRUNCATED ? dump->bytes.count - body : 0;
}

static ObjectId innermost_unfinished(Value *value) {
    for (ObjectId object = value->object_count; object-- > 0;) {
        const Item item = Value_object(value, object);
        if (item.kind == ITEM_BLOCK && Value_end(value, object).position == value->length &&
            Value_field(value, &item, item.size - 1).kind == ITEM_MISSING)
            return object;
    }
    return NO_OBJECT;
}

bool Cut_find(Cut *cut, const Dump *dump, const View *view) {
    Value *value = view->value;
    *cut = (Cut){.position = value->length, .innermost = innermost_unfinished(value)};
    stop_at_next_value(cut, dump, value);
    if (!find_first_fault(view, &cut->position))
        return false;
    /* The zeros may have begun inside the item before. */
    const bool is_at_zero = cut->position < value->length ? value->body[cut->position] == 0
                                                          : cut->present > cut->position &&
                                                                is_zero_fill(value, cut->position);
    while (is_at_zero && cut->position > 0 && value->body[cut->position - 1] == 0)
        cut->position--;
    return true;
}

bool Cut_spares(const Cut *cut, Value *value, const Item *item) {
    if (item->kind == ITEM_MISSING)
        return false;
    const uint64_t end = Value_after(value, item).position;
    const bool is_unfinished = end == value->length && item->kind == ITEM_BLOCK &&
                               !item->is_reference && cut->innermost != NO_OBJECT &&
                               item->object <= cut->innermost;
    return end <= cut->position && !is_unfinished;
}
