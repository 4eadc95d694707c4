/* Whether the compiler stores a record as a flat array of floats. */
#ifndef TYPE_FLAT_H
#define TYPE_FLAT_H

#include "type/compare.h"

/* It goes by the declaration alone: a field of type 'a is boxed in every instance. */
Agreement Flat_is_record(const Types *types, const Decl *record);

#endif
