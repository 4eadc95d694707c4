/* Equality of types, and matching of a pattern, where some parts may be unknown. */
#ifndef TYPE_COMPARE_H
#define TYPE_COMPARE_H

#include "type/type.h"

typedef enum Agreement {
    AGREEMENT_YES,
    AGREEMENT_MAYBE, /* it hangs on a type whose definition is missing, or on an existential */
    AGREEMENT_NO,
} Agreement;

/* _ agrees with everything, and ⊤ with nothing: two ⊤ may have come from different types. */
Agreement Compare_types(Types *types, const Type *a, const Type *b);

/* `expr` with its variables replaced by their bindings; those that are NULL become holes. */
const Type *Compare_pattern(Types *types, const TypeExpr *expr, const Type *const *bindings,
                            uint32_t count);

/* Fills the bindings of the pattern's holes from `type`. */
Agreement Compare_match(Types *types, const Type *pattern, const Type *type, const Type **bindings,
                        uint32_t count);

#endif
