/* Custom blocks: boxed integers, big numbers, bigarrays, and those of other libraries. */
#ifndef WIRE_CUSTOM_H
#define WIRE_CUSTOM_H

#include "wire/value.h"

typedef enum CustomKind {
    CUSTOM_INT32,
    CUSTOM_INT64,
    CUSTOM_NATIVEINT,
    CUSTOM_BIG_INTEGER,
    CUSTOM_NAT,
    CUSTOM_BIGARRAY,
    CUSTOM_FOREIGN, /* only its length is known: see foreign.h */
} CustomKind;

typedef enum BigarrayKind {
    BIGARRAY_FLOAT32,
    BIGARRAY_FLOAT64,
    BIGARRAY_INT8_SIGNED,
    BIGARRAY_INT8_UNSIGNED,
    BIGARRAY_INT16_SIGNED,
    BIGARRAY_INT16_UNSIGNED,
    BIGARRAY_INT32,
    BIGARRAY_INT64,
    BIGARRAY_INT,
    BIGARRAY_NATIVEINT,
    BIGARRAY_COMPLEX32,
    BIGARRAY_COMPLEX64,
    BIGARRAY_CHAR,
    BIGARRAY_FLOAT16,
    BIGARRAY_KIND_COUNT
} BigarrayKind;

enum {
    BIGARRAY_FORTRAN_FLAG = 0x100,
    BIGARRAY_MOST_DIMENSIONS = 16
};

typedef struct Custom {
    CustomKind kind;
    const char *name; /* "_j" */
    uint8_t code;     /* 0x12, 0x18 or 0x19 */
    uint64_t length;  /* on the wire, from the code on */
    uint64_t size64;  /* bytes once loaded on a 64-bit machine */
    uint64_t size32;  /* and on a 32-bit one */
    bool is_unknown;  /* it could not be read for want of its length */
    bool is_refused;  /* it decodes, but 64-bit OCaml would not load it */

    int64_t integer;  /* int32, int64, nativeint */
    bool is_negative; /* Z.t */

    /* Z.t's bytes and nat's digits, least significant first; a bigarray's elements, big-endian;
     * a foreign block's bytes. For a nativeint, `element_size` tells which form was written. */
    const uint8_t *elements;
    uint64_t element_count;
    uint32_t element_size;

    BigarrayKind element_kind;
    bool is_fortran;
    bool is_mapped; /* the old name with the new dimensions: no runtime reads it back */
    uint32_t rank;
    uint64_t dimensions[BIGARRAY_MOST_DIMENSIONS];
} Custom;

/* Decodes the custom block whose code is at a position of the body. */
bool Custom_read(const Value *value, uint64_t position, Custom *custom, Error *error);
Custom Custom_of(const Value *value, const Item *item);

CustomKind Custom_kind_named(const char *name);

/* Element `index` of a bigarray, in the order of memory. */
typedef struct BigarrayElement {
    uint32_t float_count; /* 0 for an integer, and 2 for a complex number */
    double floats[2];
    int64_t integer;
} BigarrayElement;

BigarrayElement Custom_element(const Custom *bigarray, uint64_t index);

/* As OCaml's Bigarray module calls it: "float64". */
const char *Custom_bigarray_kind_name(BigarrayKind kind);

#endif
