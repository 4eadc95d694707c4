/* Recognises each concern in the bytes. */
#include "wire/concern.h"

#include "wire/code.h"

#include <string.h>

/* What a 32-bit runtime can hold. */
enum {
    INT31_BOUND = 1 << 30,
    MOST_FIELDS_32 = 0x3FFFFF,
    MOST_BYTES_32 = 0xFFFFFB,
    MOST_FLOATS_32 = 0x1FFFFF
};

enum {
    MOST_MINOR_WORDS = 257, /* up to here OCaml 4 loads a value into its minor heap */
    ARITY_SHIFT_64 = 55,    /* in a closure's second field */
    ARITY_SHIFT_32 = 23,
    FARTHEST_INFIX = 4096, /* fields; one further in is taken on trust */
};

Concerns Concerns_of_header(const Header *header, uint64_t words) {
    return Concern_if(header->kind == HEADER_BIG, CONCERN_BIG_HEADER) |
           Concern_if(header->kind == HEADER_COMPRESSED, CONCERN_COMPRESSED) |
           Concern_if(header->words64 > words && header->words64 > MOST_MINOR_WORDS,
                      CONCERN_SURPLUS_WORDS);
}

static bool fits_native_int(const Custom *number) {
    uint64_t magnitude = 0;
    for (uint64_t i = number->element_count; i-- > 0;) {
        if (magnitude >> 56 != 0)
            return false;
        magnitude = magnitude << 8 | number->elements[i];
    }
    return magnitude < (UINT64_C(1) << 62) + number->is_negative;
}

static Concerns of_bigarray(const Custom *array) {
    const BigarrayKind kind = array->element_kind;
    const bool has_old_name = strcmp(array->name, "_bigarray") == 0;
    const bool holds_words = kind == BIGARRAY_INT || kind == BIGARRAY_NATIVEINT;
    return Concern_if(!has_old_name, CONCERN_NEW_BIGARRAY) |
           Concern_if(has_old_name,
                      array->is_mapped ? CONCERN_MAPPED_BIGARRAY : CONCERN_OLD_BIGARRAY) |
           Concern_if(array->is_refused, CONCERN_BAD_BIGARRAY) |
           Concern_if(holds_words && array->element_size == 8, CONCERN_WIDE_BIGARRAY) |
           Concern_if(kind == BIGARRAY_CHAR, CONCERN_CHAR_BIGARRAY) |
           Concern_if(kind == BIGARRAY_FLOAT16, CONCERN_FLOAT16);
}

Concerns Concerns_of_custom(const Custom *custom) {
    const Concerns code =
        Concern_if(true, custom->code == CODE_CUSTOM_OLD ? CONCERN_OLD_CUSTOM : CONCERN_NEW_CUSTOM);
    switch (custom->kind) {
    case CUSTOM_NATIVEINT:
        return code | Concern_if(custom->element_size == 8, CONCERN_WIDE_NATIVEINT);
    case CUSTOM_BIGARRAY:
        return code | of_bigarray(custom);
    case CUSTOM_BIG_INTEGER:
        return code | Concern_if(true, CONCERN_LIBRARY) |
               Concern_if(fits_native_int(custom), CONCERN_SMALL_Z);
    case CUSTOM_NAT:
    case CUSTOM_FOREIGN:
        return code | Concern_if(true, CONCERN_LIBRARY) |
               Concern_if(custom->is_refused, CONCERN_ODD_NAT);
    default:
        return code;
    }
}

/* A closure begins with code pointers and integers. HEAD_INVALID once those have ended. */
static Head take_code_field(const Value *value, uint64_t *position) {
    if (*position >= value->length)
        return (Head){.kind = HEAD_INVALID};
    const Head head = Head_read(value->body + *position);
    if (head.kind != HEAD_CODE_POINTER && head.kind != HEAD_INT && head.kind != HEAD_WORD)
        return (Head){.kind = HEAD_INVALID};
    *position += head.length + Head_payload_length(head);
    return head;
}

/* From OCaml 4.12 on, the collector reads there where the captured variables begin. */
static bool tells_environment(Head info, uint64_t size) {
    const bool is_narrow = info.operand + INT31_BOUND < 2 * (uint64_t)INT31_BOUND;
    const uint64_t start =
        info.operand & ((UINT64_C(1) << (is_narrow ? ARITY_SHIFT_32 : ARITY_SHIFT_64)) - 1);
    return info.kind == HEAD_WORD || (info.kind == HEAD_INT && start >= 2 && start <= size);
}

static Concerns of_closure(const Value *value, uint64_t fields, uint64_t size, uint64_t *code_end) {
    *code_end = fields;
    if (take_code_field(value, code_end).kind != HEAD_CODE_POINTER)
        return Concern_if(true, CONCERN_BAD_CLOSURE);
    const Head info = size > 1 ? take_code_field(value, code_end) : (Head){.kind = HEAD_INVALID};
    for (uint64_t i = 2; i < size && take_code_field(value, code_end).kind != HEAD_INVALID; i++)
        continue;
    return Concern_if(!tells_environment(info, size), CONCERN_OLD_CLOSURE);
}

/* The field before the one pointed to is a header of tag 249, written as an integer. */
static bool has_infix_header(const Value *value, uint64_t fields, uint64_t field) {
    Head head = {.kind = HEAD_INVALID};
    for (uint64_t i = 0; i < field && i < FARTHEST_INFIX; i++)
        if ((head = take_code_field(value, &fields)).kind == HEAD_INVALID)
            return false;
    const uint64_t word = head.kind == HEAD_INT ? head.operand << 1 | 1 : head.operand;
    return field > FARTHEST_INFIX ||
           (word >> HEADER_WORD_SIZE_SHIFT == field && (uint8_t)word == TAG_INFIX);
}

static Concerns of_infix(const Value *value, Cursor at) {
    const Item closure = Value_item(value, at);
    const uint64_t offset = (uint64_t)closure.integer;
    const bool is_sound =
        (offset % 8 == 0 && has_infix_header(value, closure.payload, offset / 8)) ||
        (offset % 4 == 0 && has_infix_header(value, closure.payload, offset / 4));
    return Concern_if(!is_sound, CONCERN_BAD_INFIX);
}

static Concerns of_block(const Value *value, uint64_t position, Head head, uint64_t *code_end) {
    const uint64_t size = head.operand;
    const uint64_t fields = position + head.length;
    const Concerns concerns =
        Concern_if(size > MOST_FIELDS_32, CONCERN_LONG_BLOCK) |
        Concern_if(value->body[position] == CODE_BLOCK64 && size <= MOST_FIELDS_32,
                   CONCERN_LONG_CODE) |
        Concern_if(head.tag == TAG_FORCING || head.tag == TAG_CONTINUATION, CONCERN_RESERVED_TAG);
    if (size == 0)
        return concerns;
    if (head.tag == TAG_CLOSURE)
        return concerns | of_closure(value, fields, size, code_end);
    return concerns | Concern_if(head.tag == TAG_CONTINUATION, CONCERN_CONTINUATION_TAG) |
           Concern_if(head.tag == TAG_FLOATS, CONCERN_BOXED_FLOATS) |
           Concern_if(head.tag == TAG_OBJECT && size == 1, CONCERN_SHORT_OBJECT);
}

static Concerns of_head(const Value *value, Cursor at, uint64_t *code_end) {
    const uint8_t code = value->body[at.position];
    const Head head = Head_read(value->body + at.position);
    const Concerns width =
        Concern_if(code >= CODE_REFERENCE64 && code <= CODE_FLOATS64_LITTLE, CONCERN_LONG_CODE);
    switch (head.kind) {
    case HEAD_INT:
        return Concern_if(code == CODE_INT64 ||
                              head.operand + INT31_BOUND >= 2 * (uint64_t)INT31_BOUND,
                          code == CODE_INT64 ? CONCERN_INT64 : CONCERN_INT32);
    case HEAD_BLOCK:
        return of_block(value, at.position, head, code_end);
    case HEAD_STRING:
        return width | Concern_if(head.operand > MOST_BYTES_32, CONCERN_LONG_STRING);
    case HEAD_FLOATS:
        return width | Concern_if(head.operand > MOST_FLOATS_32, CONCERN_LONG_FLOATS) |
               Concern_if(head.operand == 0, CONCERN_EMPTY_FLOATS);
    case HEAD_CODE_POINTER:
        return Concern_if(true, CONCERN_CLOSURE) |
               Concern_if(at.position >= *code_end, CONCERN_NAKED_CODE);
    default:
        return width | Concern_if(head.kind == HEAD_WORD || head.kind == HEAD_NULL, CONCERN_OXCAML);
    }
}

Concerns Concerns_of_item(const Value *value, Cursor at, uint64_t *code_end) {
    const Head head = Head_read(value->body + at.position);
    if (head.kind == HEAD_INFIX)
        return of_infix(value, at) |
               of_head(value, (Cursor){at.position + head.length, at.next}, code_end);
    if (head.kind != HEAD_CUSTOM)
        return of_head(value, at, code_end);
    const Item item = {.object = at.next};
    const Custom custom = Custom_of(value, &item);
    return Concerns_of_custom(&custom);
}

Cursor Concern_first_item(const Value *value, Concern concern) {
    uint64_t code_end = 0;
    for (Cursor at = {0, 0}; at.position < value->length; (void)Value_read_link(value, &at))
        if (Concerns_include(Concerns_of_item(value, at, &code_end), concern))
            return at;
    return (Cursor){0, 0};
}
