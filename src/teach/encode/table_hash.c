/* The 32-bit MurmurHash3 of a key's first parts, taken breadth first. */
#include "teach/encode/table_hash.h"

#include "wire/code.h"

enum {
    MOST_LEAVES = 10,
    MOST_PARTS = 100,
    HASH_MASK = (1 << 30) - 1
};

typedef struct Hasher {
    uint32_t state;
    int leaves;
    size_t count;
    const Cell *parts[MOST_PARTS];
} Hasher;

static uint32_t rotated(uint32_t word, int bits) {
    return word << bits | word >> (32 - bits);
}

static void absorb(Hasher *hasher, uint64_t word) {
    const uint32_t scrambled = rotated((uint32_t)word * 0xCC9E2D51U, 15) * 0x1B873593U;
    hasher->state = rotated(hasher->state ^ scrambled, 13) * 5 + 0xE6546B64U;
}

/* A word that 32 bits can hold is hashed as on a 32-bit machine. */
static void absorb_word(Hasher *hasher, uint64_t word) {
    absorb(hasher, word ^ word >> 32 ^ (word >> 63 != 0 ? UINT64_MAX : 0));
}

/* All NaNs hash alike, and so do the two zeros. */
static void absorb_float(Hasher *hasher, uint64_t bits) {
    const uint64_t infinity = UINT64_C(0x7FF) << 52;
    const uint64_t magnitude = bits << 1 >> 1;
    bits = magnitude > infinity ? infinity + 1 : magnitude == 0 ? 0 : bits;
    absorb(hasher, bits);
    absorb(hasher, bits >> 32);
}

static void absorb_string(Hasher *hasher, const Cell *string) {
    for (size_t at = 0; at < string->size; at += 4) {
        uint32_t word = 0;
        for (size_t i = 0; i < 4 && at + i < string->size; i++)
            word |= (uint32_t)string->bytes[at + i] << 8 * i;
        absorb(hasher, word);
    }
    hasher->state ^= (uint32_t)string->size;
}

static void absorb_leaf(Hasher *hasher, const Cell *cell) {
    const uint64_t bits = (uint64_t)cell->integer;
    hasher->leaves++;
    if (cell->kind == CELL_STRING)
        absorb_string(hasher, cell);
    else if (cell->kind == CELL_FLOAT)
        absorb_float(hasher, bits);
    else if (cell->kind == CELL_INT32 || cell->kind == CELL_INT64)
        absorb(hasher, cell->kind == CELL_INT32 ? bits : bits ^ bits >> 32);
    else
        absorb_word(hasher, cell->kind == CELL_INT ? 2 * bits + 1 : bits);
}

static bool absorb_part(Hasher *hasher, const Cell *cell) {
    for (int i = 0;
         i < MOST_PARTS && cell->kind == CELL_BLOCK && cell->tag == TAG_FORWARD && cell->size > 0;
         i++)
        cell = cell->fields[0];
    if (cell->kind >= CELL_BIG_INTEGER || (cell->kind == CELL_BLOCK && cell->tag >= TAG_FORCING))
        return false;
    if (cell->kind == CELL_FLOATS && cell->size > 0) {
        for (size_t i = 0; i < cell->size && hasher->leaves < MOST_LEAVES; i++)
            absorb_leaf(hasher, cell->fields[i]);
    } else if (cell->kind == CELL_BLOCK || cell->kind == CELL_FLOATS) {
        absorb(hasher, (uint64_t)cell->size << HEADER_WORD_SIZE_SHIFT |
                           (cell->kind == CELL_BLOCK ? cell->tag : 0));
        for (size_t i = 0; i < cell->size && hasher->count < MOST_PARTS; i++)
            hasher->parts[hasher->count++] = cell->fields[i];
    } else {
        absorb_leaf(hasher, cell);
    }
    return true;
}

bool TableHash_of(const Cell *key, uint32_t *hash) {
    Hasher hasher = {.count = 1, .parts = {key}};
    for (size_t i = 0; i < hasher.count && hasher.leaves < MOST_LEAVES; i++)
        if (!absorb_part(&hasher, hasher.parts[i]))
            return false;
    uint32_t state = (hasher.state ^ hasher.state >> 16) * 0x85EBCA6BU;
    state = (state ^ state >> 13) * 0xC2B2AE35U;
    *hash = (state ^ state >> 16) & HASH_MASK;
    return true;
}
