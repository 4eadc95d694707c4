/* Finds non-regular types, such as 'a nest = B of ('a * 'a) nest, which unfold without end. */
#ifndef TYPE_REGULAR_H
#define TYPE_REGULAR_H

#include "type/type.h"

/* Whether the type mentions a declaration that leads to a larger instance of itself. */
bool Type_can_grow(Types *types, const Type *type);

#endif
