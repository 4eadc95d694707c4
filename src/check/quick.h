/* The quick way to "fits": one pass that both validates a body and checks it, with no index.
 *
 * It only ever accepts. What it accepts is not damaged, and fits under the default rules. It
 * declines all else, and also what is rare: exceptions, existentials, closures, forwarded lazy
 * values, layouts with invariants, and a body of over 4 GiB. */
#ifndef CHECK_QUICK_H
#define CHECK_QUICK_H

#include "type/shape.h"
#include "wire/concern.h"

enum {
    MOST_QUICK_LAYOUTS = 16
};

/* What the machine would have found out on the way. */
typedef struct Acceptance {
    Concerns concerns;
    uint32_t object_count;
    Releases readers;
    size_t layout_count;
    const Form *layouts[MOST_QUICK_LAYOUTS]; /* those that not every release has, as first met */
} Acceptance;

/* Of `value` it needs only the header, the body and its length, and reads nothing beyond that. What
 * it learns of the types stays in their store, so that a small value costs no allocation. */
bool Quick_accepts(Types *types, const Type *type, const Value *value, Acceptance *acceptance);

#endif
