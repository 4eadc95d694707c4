/* What the quick path has learnt from Match_item about each type, in a form that a loop can look
 * up. It holds no rule of its own: an item that is not in it goes to Match_item. */
#ifndef CHECK_QUICK_TABLE_H
#define CHECK_QUICK_TABLE_H

#include "check/quick.h"

/* A type's number in the table. */
typedef uint16_t QuickId;
#define NO_QUICK_ID UINT16_MAX
#define QUICK_ANY 0

#define ANY_SIZE UINT32_MAX
#define UNKNOWN_SIZE (UINT32_MAX - 1)

typedef struct QuickBlock {
    uint32_t size;
    /* Twice the place of its fields' types in the table, plus 1 unless all have the first. */
    uint32_t fields;
} QuickBlock;

typedef struct QuickType {
    uint64_t integers;  /* all from 0 and below this are accepted; with UINT64_MAX, all are */
    uint32_t blocks;    /* where its own begin in the table */
    uint16_t tag_count; /* of the blocks that their tag alone finds */
    bool takes_string;
    bool takes_float;
    uint32_t flat_size; /* of the flat floats that it accepts */
    bool has_blocks;
    bool is_sharable; /* false until that is known */
    const Type *type;
} QuickType;

/* It lives in the arena of its types, so growing leaves the old arrays there. */
typedef struct QuickTable {
    Types *types;
    VEC(QuickType) all;
    VEC(QuickBlock) blocks;
    VEC(QuickId) fields;
    VEC(QuickId) ids; /* by the type's id: 1 + its own, or 0 */
} QuickTable;

QuickTable *QuickTable_of(Types *types);
/* NO_QUICK_ID if the table is full. */
QuickId QuickTable_id(QuickTable *table, const Type *type);

/* Asks Match_item about an item, and remembers what holds of all items like it. For a block with
 * fields, also gives how to go on. The layouts that it goes through are added to `acceptance`. */
bool QuickTable_learn(QuickTable *table, QuickId id, const Value *value, const Item *item,
                      Acceptance *acceptance, QuickBlock *block);
bool QuickTable_takes_custom(QuickTable *table, QuickId id, const Custom *custom);

/* Whether the second pass lets a block have this type beside another without more ado: nothing in
 * it is mutable, and it is never widened. */
bool QuickTable_can_share(QuickTable *table, QuickId id);

#endif
