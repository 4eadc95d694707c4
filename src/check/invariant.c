#include "check/invariant.h"

#include "wire/custom.h"

enum {
    RANDOM_STATE_WORDS = 4
};

static bool is_block(const Item *item, uint8_t tag, uint64_t size) {
    return item->kind == ITEM_BLOCK && item->tag == tag && item->size == size;
}

static bool is_outside(const Item *number, int64_t highest) {
    return number->kind == ITEM_INT && (number->integer < 0 || number->integer > highest);
}

/* { buffer; position; length; _ }, or from OCaml 5 on { inner = { buffer; length }; position; _ }
 */
static const char *broken_in_buffer(Value *value, const Item *record) {
    const Item first = Value_field(value, record, 0);
    const bool has_inner = record->size == 3;
    if (has_inner && !is_block(&first, 0, 2))
        return NULL;
    const Item bytes = has_inner ? Value_field(value, &first, 0) : first;
    const Item length = has_inner ? Value_field(value, &first, 1) : Value_field(value, record, 2);
    const Item position = Value_field(value, record, 1);
    if (bytes.kind != ITEM_STRING || length.kind != ITEM_INT)
        return NULL;
    if (is_outside(&length, (int64_t)bytes.size))
        return "a buffer's length must lie within its bytes";
    return is_outside(&position, length.integer) ? "a buffer's position must lie within its length"
                                                 : NULL;
}

/* object val _ = ref (Some itself) end */
bool Invariant_is_filler(Value *value, const Item *item) {
    if (!is_block(item, TAG_OBJECT, 3))
        return false;
    Item inner = Value_field(value, item, 2);
    for (int level = 0; level < 2; level++) {
        if (!is_block(&inner, 0, 1))
            return false;
        inner = Value_field(value, &inner, 0);
    }
    return inner.object == item->object;
}

static bool holds_foreign_filler(Value *value, const Item *slots, ObjectId filler) {
    Fields fields = Value_fields(value, slots);
    for (Item slot; Fields_next(&fields, &slot);)
        if (slot.object != filler && Invariant_is_filler(value, &slot))
            return true;
    return false;
}

/* { length; slots }, and from OCaml 5.3 on a filler, which only its address tells from an element
 */
static const char *broken_in_dynarray(Types *types, Value *value, const Item *record,
                                      const Type *element) {
    const Item length = Value_field(value, record, 0);
    const Item slots = Value_field(value, record, 1);
    if (slots.kind != ITEM_BLOCK)
        return NULL;
    if (is_outside(&length, (int64_t)slots.size))
        return "a Dynarray's length must lie within its slots";
    const ShapeKind kind = Shape_of(types, element)->kind;
    const bool may_be_object = kind == SHAPE_OBJECT || kind == SHAPE_ANY || kind == SHAPE_OPAQUE;
    return record->size == 3 && !may_be_object &&
                   holds_foreign_filler(value, &slots, Value_field(value, record, 2).object)
               ? "a slot holds a filler that is not this Dynarray's, and so passes for an element"
               : NULL;
}

const char *Invariant_broken(Types *types, Value *value, const Item *item, const Form *layout) {
    switch (Shape_of(types, layout->type)->definition->invariant) {
    case INVARIANT_BUFFER:
        return broken_in_buffer(value, item);
    case INVARIANT_DYNARRAY:
        return broken_in_dynarray(types, value, item, layout->type->args[0]);
    case INVARIANT_RANDOM:
        return item->kind == ITEM_CUSTOM &&
                       Custom_of(value, item).element_count != RANDOM_STATE_WORDS
                   ? "a random state must hold 4 numbers"
                   : NULL;
    default:
        return NULL;
    }
}
