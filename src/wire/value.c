#include "wire/value.h"

#include "base/work.h"
#include "wire/code.h"
#include "wire/custom.h"
#include "wire/index.h"

#include <string.h>

enum {
    LANDMARK_SPACING = 128
};

/* The place of every LANDMARK_SPACING-th field of the wide blocks that have been indexed into. */
typedef struct Landmarks {
    Table first; /* object → 1 + its first cursor */
    VEC(Cursor) cursors;
} Landmarks;

static uint64_t head_end(const Value *value, uint64_t position) {
    Head head = Head_read(value->body + position);
    if (head.kind == HEAD_INFIX && position + head.length < value->length) {
        position += head.length;
        head = Head_read(value->body + position);
    }
    if (head.kind != HEAD_CUSTOM)
        return position + head.length + Head_payload_length(head);
    Custom custom;
    Error unused;
    (void)Custom_read(value, position, &custom, &unused);
    return position + custom.length;
}

ALWAYS_INLINE void describe(const Value *value, Head head, Cursor place, Item *item) {
    static const ItemKind kinds[] = {
        [HEAD_INT] = ITEM_INT,        [HEAD_BLOCK] = ITEM_BLOCK,   [HEAD_STRING] = ITEM_STRING,
        [HEAD_FLOAT] = ITEM_FLOAT,    [HEAD_FLOATS] = ITEM_FLOATS, [HEAD_CODE_POINTER] = ITEM_CODE,
        [HEAD_CUSTOM] = ITEM_CUSTOM,  [HEAD_WORD] = ITEM_WORD,     [HEAD_NULL] = ITEM_NULL,
        [HEAD_INVALID] = ITEM_MISSING};
    static const uint8_t tags[COUNT_OF(kinds)] = {[HEAD_STRING] = TAG_STRING,
                                                  [HEAD_FLOAT] = TAG_FLOAT,
                                                  [HEAD_FLOATS] = TAG_FLOATS,
                                                  [HEAD_CUSTOM] = TAG_CUSTOM};
    item->kind = kinds[head.kind];
    item->tag = head.tag | tags[head.kind];
    item->is_big_endian = head.is_big_endian;
    item->object = Head_is_object(head) ? place.next : NO_OBJECT;
    item->payload = place.position + head.length;
    if (head.kind == HEAD_CUSTOM)
        item->size = head_end(value, place.position) - item->payload;
    else if (head.kind == HEAD_FLOAT)
        item->size = 1;
    else if (head.kind == HEAD_BLOCK || item->object != NO_OBJECT)
        item->size = head.operand;
    else
        item->integer = (int64_t)head.operand;
}

Item Value_item(const Value *value, Cursor at) {
    Item item = {.kind = ITEM_MISSING, .object = NO_OBJECT, .payload = at.position, .at = at};
    if (at.position >= value->length)
        return item;
    Head head = Head_read(value->body + at.position);
    if (head.kind == HEAD_INFIX) {
        item.is_infix = true;
        item.integer = (int64_t)head.operand;
        at.position += head.length;
        if (at.position >= value->length)
            return item;
        head = Head_read(value->body + at.position);
    }
    if (head.kind == HEAD_REFERENCE) {
        item.is_reference = true;
        at.next = Value_target(value, head.operand, at.next);
        at.position = Positions_get(value->starts, at.next);
        head = Head_read(value->body + at.position);
    }
    describe(value, head, at, &item);
    return item;
}

Item Value_root(const Value *value) {
    return Value_item(value, (Cursor){0, 0});
}

Item Value_object(const Value *value, ObjectId object) {
    return Value_item(value, (Cursor){Positions_get(value->starts, object), object});
}

uint64_t Value_head_end(const Value *value, const Item *item) {
    if (item->kind == ITEM_MISSING)
        return item->at.position;
    if (item->kind == ITEM_FLOAT && item->object == NO_OBJECT)
        return item->payload + FLOAT_LENGTH;
    return head_end(value, item->at.position);
}

/* Needs the ends of the objects from `at.next` on. */
ALWAYS_INLINE Cursor skip(const Value *value, Cursor at) {
    if (at.position >= value->length)
        return at;
    Head head = Head_read(value->body + at.position);
    if (head.kind == HEAD_INFIX) {
        at.position += head.length;
        if (at.position >= value->length)
            return at;
        head = Head_read(value->body + at.position);
    }
    if (Head_is_object(head))
        return (Cursor){Positions_get(value->ends, at.next), value->followers[at.next]};
    return (Cursor){at.position + head.length + Head_payload_length(head), at.next};
}

/* From the last object back, each one's children are already known: no stack is needed. */
static void find_ends(Value *value) {
    Positions_resize(&value->ends, value->object_count, value->length);
    value->followers = Memory_resize(NULL, value->object_count, sizeof(ObjectId));
    for (ObjectId object = value->object_count; object-- > 0;) {
        Work_note("indexing", value->object_count - object, value->object_count);
        const uint64_t start = Positions_get(value->starts, object);
        const Head head = Head_read(value->body + start);
        Cursor at = {start + head.length, object + 1};
        if (head.kind != HEAD_BLOCK)
            at.position = head_end(value, start);
        else
            for (uint64_t i = 0; i < head.operand && at.position < value->length; i++)
                at = skip(value, at);
        Positions_set(value->ends, object, at.position);
        value->followers[object] = at.next;
    }
}

Cursor Value_end(Value *value, ObjectId object) {
    if (value->followers == NULL)
        find_ends(value);
    return (Cursor){Positions_get(value->ends, object), value->followers[object]};
}

Link Value_read_link(const Value *value, Cursor *at) {
    Head head = Head_read(value->body + at->position);
    if (head.kind == HEAD_INFIX) {
        at->position += head.length;
        if (at->position >= value->length)
            return (Link){NO_OBJECT, false};
        head = Head_read(value->body + at->position);
    }
    at->position = head.kind == HEAD_CUSTOM
                       ? head_end(value, at->position)
                       : at->position + head.length + Head_payload_length(head);
    if (head.kind == HEAD_REFERENCE)
        return (Link){Value_target(value, head.operand, at->next), true};
    return (Link){Head_is_object(head) ? at->next++ : NO_OBJECT, false};
}

Cursor Value_after(Value *value, const Item *item) {
    if (item->is_reference || item->object == NO_OBJECT)
        return (Cursor){Value_head_end(value, item), item->at.next};
    if (item->kind != ITEM_BLOCK)
        return (Cursor){Value_head_end(value, item), item->object + 1};
    return Value_end(value, item->object);
}

Item Value_item_covering(Value *value, uint64_t position) {
    ObjectId before = 0;
    for (ObjectId beyond = value->object_count; before < beyond;) {
        const ObjectId middle = before + (beyond - before) / 2;
        if (Positions_get(value->starts, middle) <= position)
            before = middle + 1;
        else
            beyond = middle;
    }
    Item item = before == 0 ? Value_root(value) : Value_object(value, before - 1);
    while (item.kind != ITEM_MISSING && Value_head_end(value, &item) <= position)
        item = Value_item(value, (Cursor){Value_head_end(value, &item), before});
    return item;
}

static Item flat_float(const Item *array, uint64_t index) {
    const uint64_t position = array->payload + index * FLOAT_LENGTH;
    return (Item){.kind = ITEM_FLOAT,
                  .tag = TAG_FLOAT,
                  .is_big_endian = array->is_big_endian,
                  .object = NO_OBJECT,
                  .size = 1,
                  .payload = position,
                  .at = {position, array->object + 1}};
}

Cursor Value_skip(Value *value, Cursor at) {
    if (value->followers != NULL)
        return skip(value, at);
    const Item item = Value_item(value, at);
    return Value_after(value, &item);
}

static Cursor skip_fields(Value *value, Cursor at, uint64_t count) {
    for (; count > 0 && at.position < value->length; count--)
        at = Value_skip(value, at);
    return at;
}

static Cursor landmark(Value *value, const Item *block, uint64_t number) {
    if (value->landmarks == NULL)
        value->landmarks = NEW(Landmarks);
    Landmarks *landmarks = value->landmarks;
    const uint64_t fields = block->size < value->length ? block->size : value->length;
    const uint64_t last = fields / LANDMARK_SPACING;
    uint64_t first = Table_get(&landmarks->first, block->object);
    if (first == 0) {
        first = landmarks->cursors.count + 1;
        Cursor at = {block->payload, block->object + 1};
        for (uint64_t i = 0; i <= last; i++) {
            VEC_PUSH(landmarks->cursors, at);
            at = i < last ? skip_fields(value, at, LANDMARK_SPACING) : at;
        }
        Table_put(&landmarks->first, block->object, first);
    }
    if (number > last)
        return (Cursor){value->length, value->object_count};
    return landmarks->cursors.at[first - 1 + number];
}

Item Value_field(Value *value, const Item *block, uint64_t index) {
    if (block->kind == ITEM_FLOATS)
        return flat_float(block, index);
    const Cursor from = index < LANDMARK_SPACING ? (Cursor){block->payload, block->object + 1}
                                                 : landmark(value, block, index / LANDMARK_SPACING);
    return Value_item(value, skip_fields(value, from, index % LANDMARK_SPACING));
}

Fields Value_fields(Value *value, const Item *block) {
    return (Fields){.value = value, .block = *block};
}

bool Fields_next(Fields *fields, Item *field) {
    const Item *block = &fields->block;
    if ((block->kind != ITEM_BLOCK && block->kind != ITEM_FLOATS) || fields->taken == block->size ||
        fields->last.kind == ITEM_MISSING)
        return false;
    if (fields->taken == 0 || block->kind == ITEM_FLOATS)
        fields->last = Value_field(fields->value, block, fields->taken);
    else
        fields->last = Value_item(fields->value, Value_after(fields->value, &fields->last));
    fields->taken++;
    *field = fields->last;
    return true;
}

uint64_t Value_float_bits(const Value *value, const Item *item, uint64_t index) {
    const uint64_t bits =
        Wire_unsigned(Value_payload(value, item) + index * FLOAT_LENGTH, FLOAT_LENGTH);
    return item->is_big_endian ? bits : __builtin_bswap64(bits);
}

double Value_float(const Value *value, const Item *item) {
    const uint64_t bits = Value_float_bits(value, item, 0);
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

uint64_t Value_file_offset(const Value *value, uint64_t position) {
    return value->header.kind == HEADER_COMPRESSED
               ? value->offset
               : value->offset + value->header.length + position;
}

uint64_t Value_words(const Value *value, const Item *item) {
    if (item->object == NO_OBJECT)
        return 0;
    Head head = Head_read(value->body + Positions_get(value->starts, item->object));
    if (head.kind == HEAD_CUSTOM)
        head.operand = Custom_of(value, item).size64;
    return Head_words(head);
}

void Value_free(Value *value) {
    if (value->landmarks != NULL) {
        Table_free(&value->landmarks->first);
        VEC_FREE(value->landmarks->cursors);
    }
    Memory_free(value->landmarks);
    Memory_free(value->followers);
    Memory_free(value->ends.low);
    Memory_free(value->ends.high);
    Index_forget(value);
    VEC_FREE(value->custom_lengths);
    Memory_free(value->decompressed);
    Memory_free(value->label);
    *value = (Value){0};
}
