/* All the declarations that a type reaches, as one OCaml file whose type is `root`. The text
 * depends on nothing but their structure and names, and users commit it: it must not change between
 * releases. */
#ifndef CARRY_LAYOUT_LAYOUT_H
#define CARRY_LAYOUT_LAYOUT_H

#include "type/type.h"

/* Adds the file to `out`, and to `undefined` the declarations in it that have no definition. */
bool Layout_write(Text *out, Types *types, const Type *type, DeclList *undefined, Error *error);

/* The 64-bit FNV-1a hash of a file's bytes. */
uint64_t Layout_digest(const Text *file);

/* Whether the prompt sees the `root` of such a file. */
bool Layout_is_open(Decls *decls);

#endif
