/* How the values of a type are laid out in memory: the paper's Δ(T(τ…)). */
#ifndef TYPE_SHAPE_H
#define TYPE_SHAPE_H

#include "type/type.h"

typedef enum FormKind {
    FORM_CONSTANT, /* a constant constructor or tag: no fields */
    FORM_TUPLE,
    FORM_RECORD,
    FORM_CONSTRUCTOR,
    FORM_CONS,        /* a list's cell */
    FORM_ARRAY,       /* any number of fields, all of types[0] */
    FORM_TAG,         /* `Name of t: the hash, then the argument */
    FORM_EXTENSION,   /* the extension constructor, then the arguments */
    FORM_FORWARD,     /* a forced lazy value that kept its block */
    FORM_TREPR,       /* a type's representation: the name of its head, then its arguments */
    FORM_FLAT_RECORD, /* these two have floats for fields, with nothing further to check */
    FORM_FLAT_ARRAY,
    /* The rest are wrappers: they take no room, and their one field is the same item. */
    FORM_UNBOXED, /* a constructor if it has a name, else a record */
    FORM_FORCED,  /* a forced lazy value, bare */
    FORM_LAYOUT,  /* one of a type's layouts; its `constructor` tells the releases */
    FORM_CONSTANT_EXTENSION,
} FormKind;

/* One way in which a value of `type` is built. */
typedef struct Form {
    FormKind kind;
    const Type *type;
    const char *name;               /* of the constructor or tag, or NULL */
    const Constructor *constructor; /* NULL unless declared as one */
    int64_t number;                 /* the block's tag, the constant, or a tag's hash */
    uint32_t size;
    uint32_t hidden; /* leading fields that are not arguments */
    const Type *const *types;
    const Field *fields; /* declarations of the fields after the hidden ones, or NULL */
    bool has_mutable;
    bool is_impossible;   /* a GADT constructor whose result clashes with `type` */
    bool is_assumed;      /* a GADT constructor whose result could not be compared with it */
    bool has_existential; /* the value may tell more about `types` */
    bool is_plain;        /* none of the three, and no mutable field holds ⊤ */
} Form;

typedef enum ShapeKind {
    SHAPE_EMPTY, /* ⊤ */
    SHAPE_ANY,
    SHAPE_OPAQUE, /* abstract, missing or existential */
    SHAPE_INT,    /* from `lowest` to `highest` */
    SHAPE_STRING,
    SHAPE_FLOAT,
    SHAPE_PRIMITIVE, /* the other primitives that hold no OCaml values */
    SHAPE_DATA,      /* tuples, records and variants: `constants` and `blocks`, by number */
    SHAPE_FLAT,      /* blocks[0] is a flat record or array */
    SHAPE_ARRAY,
    SHAPE_MAYBE_FLAT, /* blocks[0] is boxed and blocks[1] flat: an opaque type may be float */
    SHAPE_ROW,        /* `constants` and `blocks`, by hash */
    SHAPE_UNBOXED,
    SHAPE_LAYOUTS,
    SHAPE_LAZY, /* blocks[0] is forwarded and blocks[1] bare */
    SHAPE_EXTENSIBLE,
    SHAPE_TREPR,
    SHAPE_FUNCTION,
    SHAPE_OBJECT,
    SHAPE_PACKAGE,
} ShapeKind;

typedef struct Shape {
    ShapeKind kind;
    const Definition *definition; /* NULL for a type with no name */
    int64_t lowest;
    int64_t highest;
    bool is_open; /* a row that may have other tags */
    uint32_t constant_count;
    uint32_t block_count;
    const Form *constants;
    const Form *blocks;
} Shape;

const Shape *Shape_build(Types *types, const Type *type);

static inline const Shape *Shape_of(Types *types, const Type *type) {
    return type->shape != NULL ? type->shape : Shape_build(types, type);
}

/* Its constants, then its blocks; NULL past the last. */
static inline const Form *Shape_form(const Shape *shape, uint32_t index) {
    if (index < shape->constant_count)
        return &shape->constants[index];
    index -= shape->constant_count;
    return index < shape->block_count ? &shape->blocks[index] : NULL;
}

/* The constructor or tag that has this name, or NULL. */
const Form *Shape_find(const Shape *shape, const char *name);

/* The form of an extension constructor of `type`. With NULL, that of an undeclared one that has
 * `size` fields, whose arguments are unknown. */
const Form *Shape_extension(Types *types, const Type *type, const Constructor *constructor,
                            uint32_t size);

/* A form with existentials again, given a type, if only the unknown one, for each of its
 * constructor's variables. */
const Form *Shape_refine(Types *types, const Form *form, const Type *const *learnt);

static inline bool Form_is_wrapper(const Form *form) {
    return form->kind >= FORM_UNBOXED;
}

static inline bool Form_is_array(const Form *form) {
    return form->kind == FORM_ARRAY || form->kind == FORM_FLAT_ARRAY;
}

static inline const Type *Form_field_type(const Form *form, uint64_t index) {
    return form->types[Form_is_array(form) ? 0 : index];
}

/* NULL for a field that no declaration describes. */
static inline const Field *Form_field(const Form *form, uint64_t index) {
    return form->fields != NULL && index >= form->hidden ? &form->fields[index - form->hidden]
                                                         : NULL;
}

bool Form_is_mutable(const Form *form, uint64_t index);
/* The first mutable field whose type holds ⊤, or the form's size. */
uint32_t Form_mutable_top(const Form *form);

#endif
