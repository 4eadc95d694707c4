/* The types that custom blocks announce. */
#ifndef DIAGNOSE_GUESS_LEAF_TYPE_H
#define DIAGNOSE_GUESS_LEAF_TYPE_H

#include "base/text.h"
#include "wire/custom.h"

/* In OCaml's syntax, for any kind but CUSTOM_FOREIGN. Only the kinds, the layout and the rank are
 * read. Any rank above 3 gives a Genarray. */
void Custom_print_type(Text *out, const Custom *custom);

#endif
