/* The values in the compiler's own files have types that nobody needs to give. */
#ifndef CHECK_OWN_TYPE_H
#define CHECK_OWN_TYPE_H

#include "type/type.h"
#include "wire/dump.h"

/* Whether the file is of such a kind, whatever its version. */
bool OwnType_is_expected(const Dump *dump);

/* The type of a value, as a user would write it; it lives as long as `types`. NULL if it has none,
 * or if the declarations of the compiler that wrote the file are not at hand. */
const char *OwnType_text(Types *types, const Dump *dump, const Value *value, Error *error);
const Type *OwnType_of(Types *types, const Dump *dump, const Value *value, Error *error);

#endif
