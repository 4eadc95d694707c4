/* Builds the forms that shapes are made of. */
#ifndef TYPE_FORM_H
#define TYPE_FORM_H

#include "type/shape.h"

/* Each completes `model`, which has its kind, type, name and number, and `hidden` if any. */

/* `fields` are copied. */
Form Form_of_types(Types *types, Form model, const Type *const *fields, uint32_t count);
/* For the record that model.type names. */
Form Form_of_record(Types *types, Form model);
/* `learnt` may be NULL: see Shape_refine. */
Form Form_of_constructor(Types *types, Form model, const Constructor *constructor,
                         const Type *const *learnt);

#endif
