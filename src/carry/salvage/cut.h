/* Where a damaged value stops being trustworthy. */
#ifndef CARRY_SALVAGE_CUT_H
#define CARRY_SALVAGE_CUT_H

#include "view/node.h"
#include "wire/dump.h"

typedef struct Cut {
    uint64_t position;  /* in the body: nothing from here on is used */
    ObjectId innermost; /* the last block that lacks a field, or NO_OBJECT */
    uint64_t present;   /* if the bytes simply end, how many of the body there are; else 0 */
    size_t next_value;  /* the first of the dump that is not written inside this one */
} Cut;

/* The first of: an item that does not decode, one that is not of its type, a fill of zeros, and the
 * start of another value. False if interrupted. */
bool Cut_find(Cut *cut, const Dump *dump, const View *view);
/* Whether all that is written inside an item lies before the cut. */
bool Cut_spares(const Cut *cut, Value *value, const Item *item);

#endif
