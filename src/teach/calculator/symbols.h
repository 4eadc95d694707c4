/* First-order terms, over symbols that nobody has declared. */
#ifndef TEACH_CALCULATOR_SYMBOLS_H
#define TEACH_CALCULATOR_SYMBOLS_H

#include "type/type.h"

/* `f(a, 'x)`, `1 + 2`, `[a, b]`. Every name is a symbol, whatever its case. */
const Type *Symbols_parse(Types *types, const char *text, Error *error);

#endif
