/* The item codes of the Marshal format, and the one decoder of an item's head. */
#ifndef WIRE_CODE_H
#define WIRE_CODE_H

#include "base/memory.h"

#define MAGIC_SMALL UINT32_C(0x8495A6BE)
#define MAGIC_BIG UINT32_C(0x8495A6BF)
#define MAGIC_COMPRESSED UINT32_C(0x8495A6BD)

enum {
    MAGIC_LENGTH = 4,
    SMALL_HEADER_LENGTH = 20,
    BIG_HEADER_LENGTH = 32,
    SHORTEST_COMPRESSED_HEADER = 10,
    LONGEST_COMPRESSED_HEADER = 55,
    FLOAT_LENGTH = 8,
    DIGEST_LENGTH = 16,
    HEADER_WORD_SIZE_SHIFT = 10 /* below it, two colour bits and the tag */
};

typedef enum Code {
    CODE_INT8 = 0x00,
    CODE_INT16 = 0x01,
    CODE_INT32 = 0x02,
    CODE_INT64 = 0x03,
    CODE_REFERENCE8 = 0x04,
    CODE_REFERENCE16 = 0x05,
    CODE_REFERENCE32 = 0x06,
    CODE_FLOATS32_LITTLE = 0x07,
    CODE_BLOCK32 = 0x08,
    CODE_STRING8 = 0x09,
    CODE_STRING32 = 0x0A,
    CODE_FLOAT_BIG = 0x0B,
    CODE_FLOAT_LITTLE = 0x0C,
    CODE_FLOATS8_BIG = 0x0D,
    CODE_FLOATS8_LITTLE = 0x0E,
    CODE_FLOATS32_BIG = 0x0F,
    CODE_CODE_POINTER = 0x10,
    CODE_INFIX = 0x11,
    CODE_CUSTOM_OLD = 0x12,
    CODE_BLOCK64 = 0x13,
    CODE_REFERENCE64 = 0x14,
    CODE_STRING64 = 0x15,
    CODE_FLOATS64_BIG = 0x16,
    CODE_FLOATS64_LITTLE = 0x17,
    CODE_CUSTOM_SIZED = 0x18,
    CODE_CUSTOM_FIXED = 0x19,
    CODE_WORD = 0x1A,
    CODE_NULL = 0x1F,
    /* The first of a range, with the operand in the low bits. */
    CODE_SMALL_STRING = 0x20,
    CODE_SMALL_INT = 0x40,
    CODE_SMALL_BLOCK = 0x80,
} Code;

typedef enum HeadKind {
    HEAD_INT,
    HEAD_BLOCK,
    HEAD_STRING,
    HEAD_FLOAT,
    HEAD_FLOATS,
    HEAD_REFERENCE,
    HEAD_CODE_POINTER,
    HEAD_INFIX,
    HEAD_CUSTOM,
    HEAD_WORD,
    HEAD_NULL,
    HEAD_INVALID,
} HeadKind;

/* A code with its operand: an integer, a size, a distance or an offset. */
typedef struct Head {
    HeadKind kind;
    uint8_t length;
    uint8_t tag;
    bool is_big_endian;
    uint64_t operand;
} Head;

ALWAYS_INLINE uint64_t Wire_unsigned(const uint8_t *bytes, unsigned length) {
    uint64_t number = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < length; i++)
        number = number << 8 | bytes[i];
    return number;
}

ALWAYS_INLINE int64_t Wire_signed(const uint8_t *bytes, unsigned length) {
    const uint64_t sign = UINT64_C(1) << (8 * length - 1);
    return (int64_t)((Wire_unsigned(bytes, length) ^ sign) - sign);
}

ALWAYS_INLINE Head Head_with(HeadKind kind, const uint8_t *bytes, unsigned width) {
    Head head = {kind, (uint8_t)(1 + width), 0, false, Wire_unsigned(bytes + 1, width)};
    if (kind == HEAD_INT)
        head.operand = (uint64_t)Wire_signed(bytes + 1, width);
    if (kind == HEAD_BLOCK) {
        head.tag = (uint8_t)head.operand;
        head.operand >>= HEADER_WORD_SIZE_SHIFT;
    }
    if (kind == HEAD_FLOAT || kind == HEAD_FLOATS)
        head.is_big_endian = bytes[0] == CODE_FLOAT_BIG || bytes[0] == CODE_FLOATS8_BIG ||
                             bytes[0] == CODE_FLOATS32_BIG || bytes[0] == CODE_FLOATS64_BIG;
    return head;
}

/* Reads up to nine bytes, whatever is left of the body: buffers keep slack for that. */
ALWAYS_INLINE Head Head_read(const uint8_t *bytes) {
    const uint8_t code = bytes[0];
    if (code >= CODE_SMALL_BLOCK)
        return (Head){HEAD_BLOCK, 1, code & 0xF, false, code >> 4 & 0x7};
    if (code >= CODE_SMALL_INT)
        return (Head){HEAD_INT, 1, 0, false, code & 0x3F};
    if (code >= CODE_SMALL_STRING)
        return (Head){HEAD_STRING, 1, 0, false, code & 0x1F};
    switch (code) {
    /* clang-format off */
    case CODE_INT8:            return Head_with(HEAD_INT, bytes, 1);
    case CODE_INT16:           return Head_with(HEAD_INT, bytes, 2);
    case CODE_INT32:           return Head_with(HEAD_INT, bytes, 4);
    case CODE_INT64:           return Head_with(HEAD_INT, bytes, 8);
    case CODE_REFERENCE8:      return Head_with(HEAD_REFERENCE, bytes, 1);
    case CODE_REFERENCE16:     return Head_with(HEAD_REFERENCE, bytes, 2);
    case CODE_REFERENCE32:     return Head_with(HEAD_REFERENCE, bytes, 4);
    case CODE_REFERENCE64:     return Head_with(HEAD_REFERENCE, bytes, 8);
    case CODE_BLOCK32:         return Head_with(HEAD_BLOCK, bytes, 4);
    case CODE_BLOCK64:         return Head_with(HEAD_BLOCK, bytes, 8);
    case CODE_STRING8:         return Head_with(HEAD_STRING, bytes, 1);
    case CODE_STRING32:        return Head_with(HEAD_STRING, bytes, 4);
    case CODE_STRING64:        return Head_with(HEAD_STRING, bytes, 8);
    case CODE_FLOAT_BIG:
    case CODE_FLOAT_LITTLE:    return Head_with(HEAD_FLOAT, bytes, 0);
    case CODE_FLOATS8_BIG:
    case CODE_FLOATS8_LITTLE:  return Head_with(HEAD_FLOATS, bytes, 1);
    case CODE_FLOATS32_BIG:
    case CODE_FLOATS32_LITTLE: return Head_with(HEAD_FLOATS, bytes, 4);
    case CODE_FLOATS64_BIG:
    case CODE_FLOATS64_LITTLE: return Head_with(HEAD_FLOATS, bytes, 8);
    case CODE_CODE_POINTER:    return Head_with(HEAD_CODE_POINTER, bytes, 4);
    case CODE_INFIX:           return Head_with(HEAD_INFIX, bytes, 4);
    case CODE_CUSTOM_OLD:
    case CODE_CUSTOM_SIZED:
    case CODE_CUSTOM_FIXED:    return Head_with(HEAD_CUSTOM, bytes, 0);
    case CODE_WORD:            return Head_with(HEAD_WORD, bytes, 8);
    case CODE_NULL:            return Head_with(HEAD_NULL, bytes, 1);
    default:                   return Head_with(HEAD_INVALID, bytes, 0);
        /* clang-format on */
    }
}

/* The bytes between a head and the next one. Not for a custom block; UINT64_MAX on overflow. */
ALWAYS_INLINE uint64_t Head_payload_length(Head head) {
    switch (head.kind) {
    case HEAD_STRING:
        return head.operand;
    case HEAD_FLOAT:
        return FLOAT_LENGTH;
    case HEAD_FLOATS:
        return head.operand > UINT64_MAX / FLOAT_LENGTH ? UINT64_MAX : head.operand * FLOAT_LENGTH;
    case HEAD_CODE_POINTER:
        return DIGEST_LENGTH;
    default:
        return 0;
    }
}

/* Whether the item takes an object number. */
ALWAYS_INLINE bool Head_is_object(Head head) {
    return head.kind == HEAD_BLOCK ? head.operand > 0
                                   : head.kind == HEAD_STRING || head.kind == HEAD_FLOAT ||
                                         head.kind == HEAD_FLOATS || head.kind == HEAD_CUSTOM;
}

/* The words that an object takes on a 64-bit machine. A custom block's operand is its bytes. */
ALWAYS_INLINE uint64_t Head_words(Head head) {
    switch (head.kind) {
    case HEAD_STRING:
        return 2 + head.operand / 8;
    case HEAD_FLOAT:
        return 2;
    case HEAD_CUSTOM:
        return 2 + (head.operand + 7) / 8;
    default:
        return 1 + head.operand;
    }
}

#endif
