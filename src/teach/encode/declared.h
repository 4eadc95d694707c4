/* Lays out what a declaration describes: constructors and records. */
#ifndef TEACH_ENCODE_DECLARED_H
#define TEACH_ENCODE_DECLARED_H

#include "teach/encode/syntax.h"
#include "type/shape.h"

/* Each makes the node's arguments the fields of its block, or makes it stand for another node, and
 * gives the form that it followed. A name is looked for in the `expected` type first, if there is
 * one. `*form` is NULL for a raw Block. */
bool Declared_constructor(Phrase *phrase, Syntax *node, const Type *expected, const Form **form);
bool Declared_record(Phrase *phrase, Syntax *node, const Type *expected, const Form **form);

/* Puts a field before those that a node has. */
void Declared_prepend(Phrase *phrase, Syntax *node, Syntax *field);

#endif
