/* The OCaml module that ties a layout to its type, for the package marshalscope. */
#ifndef CARRY_LAYOUT_EMBED_H
#define CARRY_LAYOUT_EMBED_H

#include "decl/decls.h"

/* `type` is as the user wrote it, and `opened` the files whose names it may use bare. */
bool Embed_write(Text *out, Decls *decls, const char *type, const NameList *opened,
                 const Text *layout, Error *error);

#endif
