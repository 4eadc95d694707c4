#include "wire/index.h"

#include "wire/code.h"
#include "wire/concern.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* No stack is needed: the value ends when no field is owed. */
typedef struct Scan {
    Value *value;
    uint64_t position;
    uint64_t owed;
    uint64_t words;
    size_t capacity;
    uint64_t empty_blocks;
    uint64_t code_end;       /* see Concerns_of_item */
    bool has_unsized_custom; /* `words` is then too low */
} Scan;

void Index_note_damage(Value *value, DamageKind kind, uint64_t offset, const char *format, ...) {
    if (value->damage.kind != DAMAGE_NONE)
        return;
    Error cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    value->damage = (Damage){kind, offset, Memory_string(cause.message)};
}

void Positions_resize(Positions *positions, size_t count, uint64_t body_length) {
    positions->low = Memory_resize(positions->low, count, sizeof *positions->low);
    if (body_length > UINT32_MAX || positions->high != NULL)
        positions->high = Memory_resize(positions->high, count, sizeof *positions->high);
}

PRINTF_LIKE(3)
static bool refuse(const Scan *scan, DamageKind kind, const char *format, ...) {
    Error cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    if (scan->value->header.kind == HEADER_COMPRESSED)
        Error_append(&cause, " (byte %" PRIu64 " of the decompressed body)", scan->position);
    Index_note_damage(scan->value, kind, Value_file_offset(scan->value, scan->position), "%s",
                      cause.message);
    return false;
}

static void set_capacity(Scan *scan, size_t capacity) {
    Value *value = scan->value;
    const size_t had = value->shared_bits == NULL ? 0 : scan->capacity / 64 + 1;
    const size_t words = capacity / 64 + 1;
    Positions_resize(&value->starts, capacity, value->length);
    value->shared_bits = Memory_resize(value->shared_bits, words, sizeof(uint64_t));
    if (words > had)
        memset(value->shared_bits + had, 0, (words - had) * sizeof(uint64_t));
    scan->capacity = capacity;
}

static bool make_room(Scan *scan) {
    if (scan->capacity >= NO_OBJECT - 1)
        return refuse(scan, DAMAGE_LIMIT, "there are more than 4,294,967,294 objects");
    set_capacity(scan, scan->capacity < NO_OBJECT / 4 ? scan->capacity * 4 + 64 : NO_OBJECT - 1);
    return true;
}

ALWAYS_INLINE bool add_object(Scan *scan, Head head) {
    Value *value = scan->value;
    if (value->object_count == scan->capacity && !make_room(scan))
        return false;
    Positions_set(value->starts, value->object_count++, scan->position);
    scan->words += Head_words(head);
    return true;
}

static bool resolve(const Scan *scan, uint64_t operand, ObjectId *target) {
    const Value *value = scan->value;
    const uint64_t number =
        value->header.kind == HEADER_COMPRESSED ? operand : value->object_count - operand;
    *target = (ObjectId)number;
    if (value->header.objects == 0)
        return refuse(scan, DAMAGE_REFERENCE,
                      "a back-reference, though the header says no sharing");
    if (number >= value->object_count)
        return refuse(scan, DAMAGE_REFERENCE,
                      "back-reference %" PRIu64 " is out of range, with %" PRIu32 " objects so far",
                      operand, value->object_count);
    return true;
}

static bool add_reference(Scan *scan, Head head) {
    Value *value = scan->value;
    ObjectId target = 0;
    if (!resolve(scan, head.operand, &target))
        return false;
    value->shared_count += !Value_is_shared(value, target);
    value->shared_bits[target / 64] |= UINT64_C(1) << (target % 64);
    value->reference_count++;
    return true;
}

ALWAYS_INLINE bool add_block(Scan *scan, Head head) {
    if (head.operand == 0) {
        scan->empty_blocks++;
        return true;
    }
    if (head.tag == TAG_INFIX || (head.tag >= TAG_ABSTRACT && head.tag != TAG_FLOATS))
        return refuse(scan, DAMAGE_CODE, "a block has the reserved tag %u", head.tag);
    if (head.operand > scan->value->header.body_bytes - scan->position)
        return refuse(scan, DAMAGE_LENGTH,
                      "a block announces %" PRIu64 " fields, more than the body has bytes left",
                      head.operand);
    if (head.operand >= UINT32_MAX)
        return refuse(scan, DAMAGE_LIMIT, "a block has more than 4,294,967,294 fields");
    scan->owed += head.operand;
    return add_object(scan, head);
}

static bool add_custom(Scan *scan, Head head, uint64_t *length) {
    Custom custom;
    Error error;
    if (!Custom_read(scan->value, scan->position, &custom, &error))
        return refuse(scan, custom.is_unknown ? DAMAGE_UNKNOWN_CUSTOM : DAMAGE_CUSTOM, "%s",
                      error.message);
    const bool is_unsized = custom.kind == CUSTOM_FOREIGN && custom.code != CODE_CUSTOM_SIZED;
    head.operand = is_unsized ? 0 : custom.size64;
    *length = custom.length;
    scan->has_unsized_custom |= is_unsized;
    scan->value->concerns |= Concerns_of_custom(&custom);
    return add_object(scan, head);
}

/* Only looks at the closure, which is the next item. */
static bool add_infix(Scan *scan, Head infix) {
    const Value *value = scan->value;
    const uint64_t inner = scan->position + infix.length;
    Head head = Head_read(value->body + inner);
    if (head.length > value->length - inner)
        return refuse(scan, DAMAGE_LENGTH, "the body ends in an infix pointer");
    if (head.kind == HEAD_REFERENCE) {
        ObjectId target = 0;
        if (!resolve(scan, head.operand, &target))
            return false;
        head = Head_read(value->body + Positions_get(value->starts, target));
    }
    if (head.kind != HEAD_BLOCK || head.tag != TAG_CLOSURE || infix.operand / 8 >= head.operand)
        return refuse(scan, DAMAGE_REFERENCE, "an infix pointer does not point into a closure");
    scan->owed++;
    return true;
}

/* The other items load in any release of 64-bit OCaml. A custom block is looked at as it is read.
 */
ALWAYS_INLINE bool may_trouble_reader(uint8_t code, Head head) {
    if (code >= CODE_SMALL_STRING || head.kind == HEAD_CUSTOM)
        return false;
    return code >= CODE_CODE_POINTER || head.tag >= TAG_FORCING ||
           (head.kind == HEAD_FLOATS && head.operand == 0);
}

ALWAYS_INLINE bool add_item(Scan *scan) {
    const Cursor at = {scan->position, scan->value->object_count};
    const uint64_t left = scan->value->length - scan->position;
    const Head head = Head_read(scan->value->body + scan->position);
    const uint64_t payload = Head_payload_length(head);
    if (head.length > left)
        return refuse(scan, DAMAGE_LENGTH,
                      "the body ends with %" PRIu64 " of its items still to come", scan->owed);
    if (payload > left - head.length)
        return refuse(scan, DAMAGE_LENGTH,
                      "an item announces %" PRIu64 " bytes, and the body has %" PRIu64 " left",
                      payload, left - head.length);
    uint64_t length = head.length + payload;
    bool is_sound = true;
    if (head.kind == HEAD_BLOCK)
        is_sound = add_block(scan, head);
    else if (head.kind == HEAD_REFERENCE)
        is_sound = add_reference(scan, head);
    else if (head.kind == HEAD_CUSTOM)
        is_sound = add_custom(scan, head, &length);
    else if (Head_is_object(head))
        is_sound = add_object(scan, head);
    else if (head.kind == HEAD_INFIX)
        is_sound = add_infix(scan, head);
    else if (head.kind == HEAD_INVALID)
        is_sound =
            refuse(scan, DAMAGE_CODE, "0x%02X is no item code", scan->value->body[scan->position]);
    if (is_sound) {
        if (may_trouble_reader(scan->value->body[at.position], head))
            scan->value->concerns |= Concerns_of_item(scan->value, at, &scan->code_end);
        scan->position += length;
        scan->owed--;
    }
    return is_sound;
}

/* js_of_ocaml counts a word for each empty block, which takes none. */
static bool words_agree(const Scan *scan) {
    const Header *header = &scan->value->header;
    return header->words64 == scan->words ||
           (header->kind == HEADER_SMALL && header->words64 == scan->words + scan->empty_blocks) ||
           (scan->has_unsized_custom && header->words64 > scan->words);
}

/* OCaml's reader sizes its tables and its heap block by these, without a check. */
static void check_totals(const Scan *scan) {
    Value *value = scan->value;
    const Header *header = &value->header;
    if (scan->position < header->body_bytes)
        (void)refuse(scan, DAMAGE_LENGTH,
                     "the value ends after %" PRIu64 " of the %" PRIu64 " bytes announced",
                     scan->position, header->body_bytes);
    else if (header->objects != 0 && header->objects != value->object_count)
        Index_note_damage(value, DAMAGE_COUNTS, value->offset,
                          "the header announces %" PRIu64 " objects, and the body holds %" PRIu32,
                          header->objects, value->object_count);
    else if (!words_agree(scan))
        Index_note_damage(value, DAMAGE_COUNTS, value->offset,
                          "the header announces %" PRIu64 " words, and the body holds %" PRIu64,
                          header->words64, scan->words);
    value->concerns |=
        Concerns_of_header(header, scan->has_unsized_custom ? header->words64 : scan->words);
}

Decoding Index_build(Value *value) {
    Scan scan = {.value = value, .owed = 1};
    set_capacity(&scan, 0);
    while (scan.owed > 0 && add_item(&scan))
        continue;
    if (scan.owed == 0)
        check_totals(&scan);
    set_capacity(&scan, value->object_count);
    value->length = scan.position;
    return (Decoding){scan.owed == 0, scan.words};
}

void Index_forget(Value *value) {
    Memory_free(value->starts.low);
    Memory_free(value->starts.high);
    Memory_free(value->shared_bits);
    Memory_free(value->damage.cause);
    value->starts = (Positions){0};
    value->shared_bits = NULL;
    value->damage = (Damage){0};
    value->object_count = value->shared_count = 0;
    value->reference_count = value->concerns = 0;
}
