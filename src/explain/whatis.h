/* What a type is: its declaration, and how its values are laid out. */
#ifndef EXPLAIN_WHATIS_H
#define EXPLAIN_WHATIS_H

#include "base/json.h"
#include "type/shape.h"

/* `decl` is the declaration by which the type was named, which may be an abbreviation; or NULL.
 * In whole lines; and as members of an open object. */
void Whatis_print(Text *out, Types *types, const Type *type, const Decl *decl);
void Whatis_write(Json *json, Types *types, const Type *type, const Decl *decl);

#endif
