/* The types that custom blocks announce. */
#ifndef DIAGNOSE_GUESS_LEAF_TYPE_H
#define DIAGNOSE_GUESS_LEAF_TYPE_H

#include "base/text.h"
#include "wire/custom.h"

/* In OCaml's syntax. Any rank above 3 gives a Genarray. */
void Bigarray_print_type(Text *out, BigarrayKind kind, bool is_fortran, uint32_t rank);

#endif
