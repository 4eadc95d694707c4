#include "base/table.h"

#include <string.h>

typedef struct TableSlot {
    uint64_t key;
    uint64_t value;
} TableSlot;

typedef struct DictionarySlot {
    const void *key;
    size_t length;
    uint64_t hash;
    void *value;
} DictionarySlot;

uint64_t Hash_bytes(const void *bytes, size_t length) {
    const uint8_t *at = bytes;
    uint64_t hash = length;
    for (; length >= sizeof(uint64_t); length -= sizeof(uint64_t), at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, at, sizeof word);
        hash = Hash_mix(hash, word);
    }
    uint64_t rest = 0;
    for (size_t i = 0; i < length; i++)
        rest = rest << 8 | at[i];
    return Hash_mix(hash, rest);
}

/* A slot is free when its value is 0, so putting 0 removes the key. */
static size_t table_find(const Table *table, uint64_t key) {
    const size_t mask = table->capacity - 1;
    size_t at = Hash_mix(0, key) & mask;
    while (table->slots[at].value != 0 && table->slots[at].key != key)
        at = (at + 1) & mask;
    return at;
}

uint64_t Table_get(const Table *table, uint64_t key) {
    return table->count == 0 ? 0 : table->slots[table_find(table, key)].value;
}

static void table_grow(Table *table) {
    Table grown = {.count = table->count, .capacity = table->capacity ? table->capacity * 2 : 16};
    grown.slots = NEW_ARRAY(TableSlot, grown.capacity);
    for (size_t i = 0; i < table->capacity; i++)
        if (table->slots[i].value != 0)
            grown.slots[table_find(&grown, table->slots[i].key)] = table->slots[i];
    Memory_free(table->slots);
    *table = grown;
}

/* The keys that probed past the freed slot are placed again. */
static void table_remove(Table *table, size_t at) {
    const size_t mask = table->capacity - 1;
    table->slots[at].value = 0;
    table->count--;
    for (at = (at + 1) & mask; table->slots[at].value != 0; at = (at + 1) & mask) {
        const TableSlot moved = table->slots[at];
        table->slots[at].value = 0;
        table->slots[table_find(table, moved.key)] = moved;
    }
}

void Table_put(Table *table, uint64_t key, uint64_t value) {
    if (table->count * 3 >= table->capacity * 2)
        table_grow(table);
    const size_t at = table_find(table, key);
    const bool was_present = table->slots[at].value != 0;
    if (value != 0) {
        table->count += !was_present;
        table->slots[at] = (TableSlot){key, value};
    } else if (was_present) {
        table_remove(table, at);
    }
}

void Table_free(Table *table) {
    Memory_free(table->slots);
    *table = (Table){0};
}

static DictionarySlot *dictionary_find(const Dictionary *dictionary, const DictionarySlot *wanted) {
    const size_t mask = dictionary->capacity - 1;
    for (size_t at = wanted->hash & mask;; at = (at + 1) & mask) {
        DictionarySlot *slot = &dictionary->slots[at];
        if (slot->key == NULL || (slot->hash == wanted->hash && slot->length == wanted->length &&
                                  memcmp(slot->key, wanted->key, wanted->length) == 0))
            return slot;
    }
}

void *Dictionary_get(const Dictionary *dictionary, const void *key, size_t length) {
    if (dictionary->count == 0)
        return NULL;
    const DictionarySlot wanted = {key, length, Hash_bytes(key, length), NULL};
    return dictionary_find(dictionary, &wanted)->value;
}

static void dictionary_grow(Dictionary *dictionary) {
    Dictionary grown = {.count = dictionary->count,
                        .capacity = dictionary->capacity ? dictionary->capacity * 2 : 8};
    grown.slots = NEW_ARRAY(DictionarySlot, grown.capacity);
    for (size_t i = 0; i < dictionary->capacity; i++)
        if (dictionary->slots[i].key != NULL)
            *dictionary_find(&grown, &dictionary->slots[i]) = dictionary->slots[i];
    Memory_free(dictionary->slots);
    *dictionary = grown;
}

void Dictionary_put(Dictionary *dictionary, const void *key, size_t length, void *value) {
    if (dictionary->count * 3 >= dictionary->capacity * 2)
        dictionary_grow(dictionary);
    const DictionarySlot entry = {key, length, Hash_bytes(key, length), value};
    DictionarySlot *slot = dictionary_find(dictionary, &entry);
    dictionary->count += slot->key == NULL;
    *slot = entry;
}

void Dictionary_free(Dictionary *dictionary) {
    Memory_free(dictionary->slots);
    *dictionary = (Dictionary){0};
}
