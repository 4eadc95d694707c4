/* What a block looks like, from itself and a few of its neighbours: a list, a tuple, a table. It
 * takes constant time, so that a value with no type can be read at once, however large. */
#ifndef DIAGNOSE_GUESS_LOOK_H
#define DIAGNOSE_GUESS_LOOK_H

#include "view/node.h"

enum {
    WIDEST_TUPLE = 8,
    COLLECTION_COUNT = 5
};

static inline bool Item_is_zero(const Item *item) {
    return item->kind == ITEM_INT && item->integer == 0;
}

static inline bool Item_is_product(const Item *item, uint64_t size) {
    return item->kind == ITEM_BLOCK && item->tag == 0 && item->size == size;
}

/* The standard collections, with the size of their top block. */
typedef struct StandardCollection {
    const char *type;
    uint64_t size;
    bool is_tree;
} StandardCollection;

extern const StandardCollection COLLECTIONS[COLLECTION_COUNT];

bool Collection_is_like(const StandardCollection *collection, Value *value, const Item *item);

/* For View.guess. It remembers types, and so serves one store of them. */
typedef struct Looks {
    TypeGuess guess;
    const Type *collections[COLLECTION_COUNT];
} Looks;

Looks Looks_new(void);

#endif
