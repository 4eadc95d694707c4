/* What a type is: its declaration, and how its values are laid out. */
#ifndef REPORT_WHATIS_H
#define REPORT_WHATIS_H

#include "base/emit.h"
#include "type/shape.h"

/* `decl` is the declaration by which the type was named, which may be an abbreviation; or NULL. */
void Whatis_emit(Emitter *emit, Types *types, const Type *type, const Decl *decl);

#endif
