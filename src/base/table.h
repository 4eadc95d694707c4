/* Hash tables. Zeroed, a table is empty. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include "base/memory.h"

/* Integer to integer. A missing key reads as 0. */
typedef struct Table {
    struct TableSlot *slots;
    size_t count;
    size_t capacity;
} Table;

uint64_t Table_get(const Table *table, uint64_t key);
void Table_put(Table *table, uint64_t key, uint64_t value);
void Table_free(Table *table);

/* For a table whose values are pointers. */
static inline void *Table_get_pointer(const Table *table, uint64_t key) {
    const uintptr_t address = (uintptr_t)Table_get(table, key);
    void *pointer = NULL;
    memcpy(&pointer, &address, sizeof pointer);
    return pointer;
}

static inline uint64_t Table_pair(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

/* Byte string to pointer. Keys are not copied. A missing key reads as NULL. */
typedef struct Dictionary {
    struct DictionarySlot *slots;
    size_t count;
    size_t capacity;
} Dictionary;

void *Dictionary_get(const Dictionary *dictionary, const void *key, size_t length);
void Dictionary_put(Dictionary *dictionary, const void *key, size_t length, void *value);
void Dictionary_free(Dictionary *dictionary);

static inline uint64_t Hash_mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15) + 1;
    hash = (hash ^ hash >> 32) * UINT64_C(0xD6E8FEB86659FD93);
    return hash ^ hash >> 32;
}

uint64_t Hash_bytes(const void *bytes, size_t length);

#endif
