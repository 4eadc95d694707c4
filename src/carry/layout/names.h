/* The names of the types in a layout, which has no modules. */
#ifndef CARRY_LAYOUT_NAMES_H
#define CARRY_LAYOUT_NAMES_H

#include "base/table.h"
#include "decl/decls.h"

/* Start with {.decls = decls}. */
typedef struct LayoutNames {
    Decls *decls;
    Arena arena;
    Dictionary taken;
} LayoutNames;

/* How any file can name a type of the standard library or of Zarith; NULL for any other. */
const char *LayoutNames_of_shipped(LayoutNames *names, const Decl *decl);
/* A name that is not yet taken, as near to a declaration's as can be: `user` for Db.user, and
 * `db` for Db.t. */
const char *LayoutNames_take(LayoutNames *names, const char *declared);
void LayoutNames_free(LayoutNames *names);

#endif
