/* What the standard library takes for granted of a few of its types, beyond their layout. It
 * reads and writes them without bounds checks, so a value that breaks one corrupts memory. */
#ifndef CHECK_INVARIANT_H
#define CHECK_INVARIANT_H

#include "type/shape.h"
#include "wire/value.h"

/* For an item that has this layout: the invariant that it breaks, as a sentence, or NULL. Fields
 * of the wrong kind are left for their own rules to find. Linear in a Dynarray's capacity. */
const char *Invariant_broken(Types *types, Value *value, const Item *item, const Form *layout);

/* Whether an item is the filler of a Dynarray's spare slots: an object that points to itself. */
bool Invariant_is_filler(Value *value, const Item *item);

#endif
