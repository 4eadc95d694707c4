/* Random programs that are well typed in ML with monomorphic recursion, as text. */
#ifndef TESTS_TYPED_PROGRAM_H
#define TESTS_TYPED_PROGRAM_H

#include "base/text.h"

/* The declarations that the programs use. */
extern const char TYPED_PROGRAM_DECLARATIONS[];

void TypedProgram_generate(uint64_t *seed, Text *program, Text *type);

#endif
