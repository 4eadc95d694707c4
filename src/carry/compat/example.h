/* Makes a smallest old value that shows a change. */
#ifndef CARRY_COMPAT_EXAMPLE_H
#define CARRY_COMPAT_EXAMPLE_H

#include "carry/compat/comparison.h"

typedef struct Examples Examples;

Examples *Examples_new(const TypeComparison *comparison);
void Examples_free(Examples *examples);

/* About how many items the example would have. */
uint64_t Examples_size(const Examples *examples, const Culprit *culprit);
/* As a message. False if it would be too large; it may also turn out not to fit the old type, where
 * that holds functions or has invariants. */
bool Examples_make(Examples *examples, const Culprit *culprit, Bytes *message);

#endif
