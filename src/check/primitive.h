/* The primitive types whose values are custom blocks, or extension constructors. */
#ifndef CHECK_PRIMITIVE_H
#define CHECK_PRIMITIVE_H

#include "check/match.h"
#include "wire/custom.h"

Match Primitive_match(Types *types, Value *value, const Item *item, const Type *type);
Match Primitive_match_custom(Types *types, const Custom *custom, const Type *type);

/* A block of tag 248 that holds a name and a number. Gives the name. */
bool Primitive_extension_name(Value *value, const Item *item, Item *name);

#endif
