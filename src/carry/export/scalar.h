/* The JSON of what holds no other OCaml value. */
#ifndef CARRY_EXPORT_SCALAR_H
#define CARRY_EXPORT_SCALAR_H

#include "view/node.h"

void Scalar_add_integer(Text *out, int64_t integer);
/* Any item but a block or a flat array. */
void Scalar_add(Text *out, const View *view, const Node *node);

/* Whether a string can be the name of an object's member, and not be taken for one of our forms. */
bool Scalar_can_name_member(const Value *value, const Item *string);

#endif
