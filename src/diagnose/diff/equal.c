#include "diagnose/diff/equal.h"

#include "wire/code.h"

#include <string.h>

static bool floats_are_equal(const Value *a_value, const Item *a, const Value *b_value,
                             const Item *b) {
    for (uint64_t i = 0; i < a->size; i++)
        if (Value_float_bits(a_value, a, i) != Value_float_bits(b_value, b, i))
            return false;
    return true;
}

static uint64_t significant_count(const Custom *number) {
    uint64_t bytes = number->element_count * number->element_size;
    while (bytes > 0 && number->elements[bytes - 1] == 0)
        bytes--;
    return (bytes + number->element_size - 1) / number->element_size;
}

static bool magnitudes_are_equal(const Custom *a, const Custom *b) {
    const uint64_t count = significant_count(a);
    return count == significant_count(b) &&
           memcmp(a->elements, b->elements, count * a->element_size) == 0;
}

bool Equal_bigarray_shapes(const Custom *a, const Custom *b) {
    return a->element_kind == b->element_kind && a->is_fortran == b->is_fortran &&
           a->rank == b->rank &&
           memcmp(a->dimensions, b->dimensions, a->rank * sizeof *a->dimensions) == 0;
}

/* Arrays of int and of nativeint are written with four bytes an element, or with eight. */
uint64_t Equal_bigarray_prefix(const Custom *a, const Custom *b) {
    const size_t size = a->element_size;
    uint64_t i = 0;
    while (i < a->element_count &&
           (size == b->element_size
                ? memcmp(a->elements + i * size, b->elements + i * size, size) == 0
                : Custom_element(a, i).integer == Custom_element(b, i).integer))
        i++;
    return i;
}

static bool customs_are_equal(Custom a, Custom b) {
    if (a.kind != b.kind)
        return false;
    switch (a.kind) {
    case CUSTOM_BIG_INTEGER:
    case CUSTOM_NAT:
        return a.is_negative == b.is_negative && magnitudes_are_equal(&a, &b);
    case CUSTOM_BIGARRAY:
        return Equal_bigarray_shapes(&a, &b) && Equal_bigarray_prefix(&a, &b) == a.element_count;
    case CUSTOM_FOREIGN:
        return strcmp(a.name, b.name) == 0 && a.element_count == b.element_count &&
               memcmp(a.elements, b.elements, a.element_count) == 0;
    default:
        return a.integer == b.integer;
    }
}

bool Equal_heads(const Value *a_value, const Item *a, const Value *b_value, const Item *b) {
    if (a->kind != b->kind || a->tag != b->tag || a->integer != b->integer)
        return false;
    if (a->kind == ITEM_CUSTOM)
        return customs_are_equal(Custom_of(a_value, a), Custom_of(b_value, b));
    if (a->size != b->size)
        return false;
    switch (a->kind) {
    case ITEM_STRING:
        return memcmp(Value_payload(a_value, a), Value_payload(b_value, b), a->size) == 0;
    case ITEM_CODE:
        return memcmp(Value_payload(a_value, a), Value_payload(b_value, b), DIGEST_LENGTH) == 0;
    case ITEM_FLOAT:
    case ITEM_FLOATS:
        return floats_are_equal(a_value, a, b_value, b);
    default:
        return true;
    }
}

static uint64_t hash_custom(Custom custom) {
    if (custom.kind == CUSTOM_BIG_INTEGER || custom.kind == CUSTOM_NAT)
        return Hash_bytes(custom.elements, significant_count(&custom) * custom.element_size) +
               custom.is_negative;
    if (custom.kind == CUSTOM_FOREIGN)
        return Hash_bytes(custom.elements, custom.element_count);
    if (custom.kind != CUSTOM_BIGARRAY)
        return Hash_mix(custom.kind, (uint64_t)custom.integer);
    uint64_t hash = Hash_bytes(custom.dimensions, custom.rank * sizeof *custom.dimensions);
    if (custom.element_kind != BIGARRAY_INT && custom.element_kind != BIGARRAY_NATIVEINT)
        return hash + Hash_bytes(custom.elements, custom.element_count * custom.element_size);
    for (uint64_t i = 0; i < custom.element_count; i++)
        hash = Hash_mix(hash, (uint64_t)Custom_element(&custom, i).integer);
    return hash;
}

uint64_t Equal_hash_head(const Value *value, const Item *item) {
    uint64_t hash = Hash_mix((uint64_t)item->kind << 8 | item->tag, (uint64_t)item->integer);
    switch (item->kind) {
    case ITEM_BLOCK:
        return Hash_mix(hash, item->size);
    case ITEM_STRING:
        return Hash_bytes(Value_payload(value, item), item->size);
    case ITEM_CODE:
        return hash + Hash_bytes(Value_payload(value, item), DIGEST_LENGTH);
    case ITEM_CUSTOM:
        return hash_custom(Custom_of(value, item));
    case ITEM_FLOAT:
    case ITEM_FLOATS:
        for (uint64_t i = 0; i < item->size; i++)
            hash = Hash_mix(hash, Value_float_bits(value, item, i));
        return hash;
    default:
        return hash;
    }
}
