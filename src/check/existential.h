/* Reads a GADT's existential types off the witnesses that a value carries. */
#ifndef CHECK_EXISTENTIAL_H
#define CHECK_EXISTENTIAL_H

#include "type/shape.h"
#include "wire/value.h"

/* In Pack (Int, 3), with Pack : 'a ty * 'a -> packed, the first argument shows that 'a is int. Only
 * what the constructors force is learnt, and every argument is checked afterwards as usual. */
const Form *Existential_refine(Types *types, Value *value, const Item *item, const Form *form);

#endif
