/* A type as it was when a file was written, and as it is now. Each has declarations of its own. */
#ifndef CARRY_VERSION_H
#define CARRY_VERSION_H

#include "type/shape.h"

/* To index arrays of two. */
enum {
    WAS,
    NOW
};

typedef struct Version {
    Types *types;
    const Type *type;
    const TypeExpr *expr; /* as the user wrote it */
} Version;

/* Whether the inside of its values is beyond comparison: it has no definition, or holds code. */
static inline bool Shape_is_beyond_comparison(const Shape *shape) {
    return shape->kind == SHAPE_OPAQUE || shape->kind >= SHAPE_EXTENSIBLE;
}

static inline Presentation Shape_presentation(const Shape *shape) {
    return shape->definition != NULL ? shape->definition->presentation : PRESENT_PLAIN;
}

/* Whether it is one of several named constructors or tags, or could be. */
static inline bool Shape_is_variant(const Shape *shape) {
    return shape->kind == SHAPE_ROW ||
           (shape->definition != NULL && shape->definition->kind == DECL_VARIANT);
}

/* NULL for a field that has no name. */
static inline const char *Form_label(const Form *form, uint32_t index) {
    const Field *field = Form_field(form, index);
    return field != NULL ? field->name : NULL;
}

/* The form's size if it has no such field. */
static inline uint32_t Form_find_label(const Form *form, const char *label) {
    uint32_t index = 0;
    while (index < form->size &&
           (Form_label(form, index) == NULL || strcmp(Form_label(form, index), label) != 0))
        index++;
    return index;
}

#endif
