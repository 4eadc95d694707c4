#include "wire/custom.h"

#include "wire/code.h"
#include "wire/foreign.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    MAPPED_FLAG = 0x400,
    LONG_DIMENSION = 0xFFFF
};

/* Reads past the end give zeros and set `is_short`. */
typedef struct Reader {
    const Value *value;
    const uint8_t *bytes;
    uint64_t room;
    uint64_t used;
    bool is_short;
} Reader;

/* A size of 0 is written in the payload. */
static const struct {
    const char *name;
    uint8_t size;
} bigarray_kinds[BIGARRAY_KIND_COUNT] = {
    {"float32", 4},      {"float64", 8},        {"int8_signed", 1}, {"int8_unsigned", 1},
    {"int16_signed", 2}, {"int16_unsigned", 2}, {"int32", 4},       {"int64", 8},
    {"int", 0},          {"nativeint", 0},      {"complex32", 8},   {"complex64", 16},
    {"char", 1},         {"float16", 2},
};

const char *Custom_bigarray_kind_name(BigarrayKind kind) {
    return bigarray_kinds[kind].name;
}

static const uint8_t *take(Reader *reader, uint64_t count, uint64_t size) {
    static const uint8_t zeros[8];
    if (count > (reader->room - reader->used) / size) {
        reader->is_short = true;
        return zeros;
    }
    reader->used += count * size;
    return reader->bytes + reader->used - count * size;
}

static uint64_t take_unsigned(Reader *reader, unsigned length) {
    return Wire_unsigned(take(reader, 1, length), length);
}

static void take_elements(Reader *reader, Custom *custom, uint64_t count, uint32_t size) {
    custom->elements = take(reader, count, size);
    custom->element_count = count;
    custom->element_size = size;
}

static void take_integer(Reader *reader, Custom *custom, unsigned length) {
    take_elements(reader, custom, 1, length);
    custom->integer = Wire_signed(custom->elements, length);
    custom->size64 = custom->kind == CUSTOM_INT32 ? 4 : 8;
    custom->size32 = custom->kind == CUSTOM_INT64 ? 8 : 4;
}

static bool take_nativeint(Reader *reader, Custom *custom, Error *error) {
    const uint64_t form = take_unsigned(reader, 1);
    if (form != 1 && form != 2 && !reader->is_short)
        return Error_set(error, "a nativeint's width is marked %" PRIu64 ", not 1 or 2", form);
    take_integer(reader, custom, form == 1 ? 4 : 8);
    return true;
}

static void take_big_integer(Reader *reader, Custom *custom) {
    custom->is_negative = take_unsigned(reader, 1) != 0;
    take_elements(reader, custom, take_unsigned(reader, 4), 1);
    custom->size64 = 8 * (1 + (custom->element_count + 7) / 8);
    custom->size32 = 4 * (1 + (custom->element_count + 3) / 4);
}

static void take_nat(Reader *reader, Custom *custom) {
    take_elements(reader, custom, take_unsigned(reader, 4), 4);
    custom->size32 = custom->size64 = 4 * custom->element_count;
}

static uint64_t take_dimensions(Reader *reader, Custom *custom, bool are_short) {
    uint64_t count = 1;
    for (uint32_t i = 0; i < custom->rank; i++) {
        uint64_t dimension = take_unsigned(reader, are_short ? 2 : 4);
        if (are_short && dimension == LONG_DIMENSION)
            dimension = take_unsigned(reader, 8);
        custom->dimensions[i] = dimension;
        if (__builtin_mul_overflow(count, dimension, &count)) {
            count = UINT64_MAX;
            custom->is_refused = true;
        }
    }
    return count;
}

static bool take_bigarray(Reader *reader, Custom *custom, Error *error) {
    const uint64_t rank = take_unsigned(reader, 4);
    const uint64_t flags = take_unsigned(reader, 4);
    if (rank > BIGARRAY_MOST_DIMENSIONS)
        return Error_set(error, "a bigarray has %" PRIu64 " dimensions; 16 is the most", rank);
    if ((flags & 0xFF) >= BIGARRAY_KIND_COUNT)
        return Error_set(error, "a bigarray is of the unknown kind %" PRIu64, flags & 0xFF);
    custom->rank = (uint32_t)rank;
    custom->element_kind = (BigarrayKind)(flags & 0xFF);
    custom->is_fortran = (flags & BIGARRAY_FORTRAN_FLAG) != 0;
    custom->is_refused = (flags & MAPPED_FLAG) != 0 && custom->code != CODE_CUSTOM_OLD;
    const uint64_t count = take_dimensions(
        reader, custom, custom->is_mapped || strcmp(custom->name, "_bigarray") != 0);
    uint32_t size = bigarray_kinds[custom->element_kind].size;
    if (size == 0)
        size = take_unsigned(reader, 1) == 0 ? 4 : 8;
    take_elements(reader, custom, count, size);
    custom->size64 = 8 * (4 + rank);
    custom->size32 = 4 * (4 + rank);
    return true;
}

static bool take_foreign(Reader *reader, Custom *custom, Error *error) {
    uint64_t length = 0;
    custom->is_unknown = !reader->is_short &&
                         !Foreign_length(reader->value, custom->name, reader->bytes + reader->used,
                                         reader->room - reader->used, &length);
    take_elements(reader, custom, length, 1);
    custom->size64 = length;
    return !custom->is_unknown ||
           Error_set(error, "the custom block \"%s\" is unknown", custom->name);
}

static bool take_payload(Reader *reader, Custom *custom, Error *error) {
    switch (custom->kind) {
    case CUSTOM_INT32:
    case CUSTOM_INT64:
        take_integer(reader, custom, custom->kind == CUSTOM_INT32 ? 4 : 8);
        return true;
    case CUSTOM_NATIVEINT:
        return take_nativeint(reader, custom, error);
    case CUSTOM_BIG_INTEGER:
        take_big_integer(reader, custom);
        return true;
    case CUSTOM_NAT:
        take_nat(reader, custom);
        return true;
    case CUSTOM_FOREIGN:
        return take_foreign(reader, custom, error);
    default:
        return take_bigarray(reader, custom, error);
    }
}

CustomKind Custom_kind_named(const char *name) {
    static const struct {
        const char *name;
        CustomKind kind;
    } known[] = {{"_i", CUSTOM_INT32},          {"_j", CUSTOM_INT64},
                 {"_n", CUSTOM_NATIVEINT},      {"_z", CUSTOM_BIG_INTEGER},
                 {"_nat", CUSTOM_NAT},          {"_bigarr02", CUSTOM_BIGARRAY},
                 {"_bigarray", CUSTOM_BIGARRAY}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcmp(name, known[i].name) == 0)
            return known[i].kind;
    return CUSTOM_FOREIGN;
}

/* Libraries give their blocks readable names, so any other is a sign of damage. */
static bool take_name(Reader *reader, Custom *custom, Error *error) {
    const char *name = (const char *)reader->bytes + reader->used;
    const uint64_t left = reader->room - reader->used;
    size_t length = 0;
    while (length < left && length < LONGEST_CUSTOM_NAME && name[length] >= ' ' &&
           name[length] <= '~')
        length++;
    if (length == left)
        return Error_set(error, "the body ends in the name of a custom block");
    if (length == 0 || name[length] != '\0')
        return Error_set(error, "the name of a custom block is garbled after \"%.*s\"", (int)length,
                         name);
    reader->used += length + 1;
    custom->name = name;
    custom->kind = Custom_kind_named(name);
    return true;
}

/* A 64-bit reader rounds a nat up to whole words, and only then compares. */
static bool take_announced_size(Custom *custom, uint64_t size64, Error *error) {
    const uint64_t loaded =
        custom->kind == CUSTOM_NAT ? (custom->size64 + 7) / 8 * 8 : custom->size64;
    if (custom->kind != CUSTOM_FOREIGN && size64 != custom->size64 && size64 != loaded)
        return Error_set(error,
                         "the custom block %s announces %" PRIu64 " bytes and holds %" PRIu64,
                         custom->name, size64, custom->size64);
    custom->is_refused |= custom->kind == CUSTOM_NAT && size64 != loaded;
    custom->size64 = size64;
    return true;
}

static bool read_as(const Value *value, uint64_t position, Custom *custom, Error *error) {
    Reader reader = {value, value->body + position, value->length - position, 1, false};
    if (!take_name(&reader, custom, error))
        return false;
    const bool is_sized = custom->code == CODE_CUSTOM_SIZED;
    const uint64_t size32 = is_sized ? take_unsigned(&reader, 4) : 0;
    const uint64_t size64 = is_sized ? take_unsigned(&reader, 8) : 0;
    if (custom->code == CODE_CUSTOM_FIXED && custom->kind > CUSTOM_NATIVEINT &&
        custom->kind != CUSTOM_FOREIGN)
        return Error_set(error, "the custom block %s is marked as of fixed size", custom->name);
    if (!take_payload(&reader, custom, error))
        return false;
    if (reader.is_short)
        return Error_set(error, "the custom block %s runs past the end of the body", custom->name);
    custom->length = reader.used;
    custom->size32 = is_sized ? size32 : custom->size32;
    return !is_sized || take_announced_size(custom, size64, error);
}

/* Unix.map_file's arrays have the old name over the new dimensions. Read as old, their elements
 * either overrun the body or vanish, when zeros among them are taken for a dimension. */
bool Custom_read(const Value *value, uint64_t position, Custom *custom, Error *error) {
    *custom = (Custom){.code = value->body[position]};
    const bool is_read = read_as(value, position, custom, error);
    if ((is_read && custom->element_count > 0) || custom->code != CODE_CUSTOM_SIZED ||
        custom->name == NULL || strcmp(custom->name, "_bigarray") != 0)
        return is_read;
    Custom mapped = {.code = value->body[position], .is_mapped = true};
    if (!read_as(value, position, &mapped, error) || (is_read && mapped.element_count == 0))
        return is_read;
    *custom = mapped;
    return true;
}

Custom Custom_of(const Value *value, const Item *item) {
    Custom custom;
    Error unused;
    (void)Custom_read(value, Positions_get(value->starts, item->object), &custom, &unused);
    return custom;
}

static double half_float(uint64_t bits) {
    const int exponent = (int)(bits >> 10 & 0x1F);
    const double fraction = (double)(bits & 0x3FF);
    const double size = exponent == 0      ? ldexp(fraction, -24)
                        : exponent != 0x1F ? ldexp(fraction + 1024, exponent - 25)
                        : fraction == 0    ? INFINITY
                                           : NAN;
    return (bits & 0x8000) != 0 ? -size : size;
}

static double float_at(const uint8_t *bytes, uint32_t size) {
    const uint64_t bits = Wire_unsigned(bytes, size);
    const uint32_t narrow_bits = (uint32_t)bits;
    float narrow = 0;
    double wide = 0;
    memcpy(&narrow, &narrow_bits, sizeof narrow);
    memcpy(&wide, &bits, sizeof wide);
    return size == 2 ? half_float(bits) : size == 4 ? narrow : wide;
}

BigarrayElement Custom_element(const Custom *bigarray, uint64_t index) {
    const uint32_t size = bigarray->element_size;
    const uint8_t *bytes = bigarray->elements + index * size;
    switch (bigarray->element_kind) {
    case BIGARRAY_FLOAT16:
    case BIGARRAY_FLOAT32:
    case BIGARRAY_FLOAT64:
        return (BigarrayElement){1, {float_at(bytes, size)}, 0};
    case BIGARRAY_COMPLEX32:
    case BIGARRAY_COMPLEX64:
        return (BigarrayElement){
            2, {float_at(bytes, size / 2), float_at(bytes + size / 2, size / 2)}, 0};
    case BIGARRAY_CHAR:
    case BIGARRAY_INT8_UNSIGNED:
    case BIGARRAY_INT16_UNSIGNED:
        return (BigarrayElement){.integer = (int64_t)Wire_unsigned(bytes, size)};
    default:
        return (BigarrayElement){.integer = Wire_signed(bytes, size)};
    }
}
