/* Whether two items load as the same thing, leaving aside what their fields hold. The width of a
 * code, the byte order, the colour bits and a big integer's padding make no difference. Floats are
 * compared by their bits. */
#ifndef DIAGNOSE_DIFF_EQUAL_H
#define DIAGNOSE_DIFF_EQUAL_H

#include "wire/custom.h"

bool Equal_heads(const Value *a_value, const Item *a, const Value *b_value, const Item *b);
/* The same for equal heads. */
uint64_t Equal_hash_head(const Value *value, const Item *item);

/* Of field 1 of an object or of an exception's constructor: whether a reader gives it another. */
static inline bool Equal_is_replaced_id(const Item *id) {
    return id->kind == ITEM_INT && id->integer >= 0;
}

/* The same kind, layout and dimensions. */
bool Equal_bigarray_shapes(const Custom *a, const Custom *b);
/* Of two bigarrays of one shape: the first element that differs, or their count. */
uint64_t Equal_bigarray_prefix(const Custom *a, const Custom *b);

#endif
