/* Type declarations with every name resolved: all that later stages know of OCaml source. */
#ifndef DECL_DECL_H
#define DECL_DECL_H

#include "base/release.h"
#include "syntax/source.h"

typedef struct Decl Decl;
typedef struct TypeExpr TypeExpr;

typedef enum ExprKind {
    EXPR_VARIABLE,  /* 'a: `index`, `name` */
    EXPR_ANY,       /* _ in a type that the user asks for; in a GADT it is a fresh variable */
    EXPR_UNIVERSAL, /* the 'a of a polymorphic field, `'a. 'a list` */
    EXPR_TOP,
    EXPR_BOTTOM,
    EXPR_TUPLE,  /* `args` */
    EXPR_ARROW,  /* two `args` */
    EXPR_NAMED,  /* `decl`, with exactly decl->arity `args` */
    EXPR_ROW,    /* a polymorphic variant: `tags`, `is_open`; `name`, `index` if `as` a parameter */
    EXPR_OBJECT, /* `name` is how it prints; equal names and `args` are equal types */
    EXPR_PACKAGE, /* a first-class module; likewise */
} ExprKind;

/* `Name, `Name of argument, or with no name an included row, which is `argument`. */
typedef struct RowTag {
    const char *name;
    const TypeExpr *argument;
} RowTag;

/* `t as 'a` has no kind of its own: it is a nameless DECL_ALIAS over the variables in scope. */
struct TypeExpr {
    ExprKind kind;
    Place place;
    const char *name;
    uint32_t index;
    const Decl *decl;
    uint32_t arg_count;
    const TypeExpr *const *args;
    uint32_t tag_count;
    const RowTag *tags;
    bool is_open;
};

/* A record's field, or with no name a constructor's argument. */
typedef struct Field {
    const char *name;
    const TypeExpr *type;
    bool is_mutable;
    Place place;
} Field;

typedef struct Constructor {
    const char *name;
    Place place;
    uint32_t field_count;
    const Field *fields;
    bool is_record;
    /* A GADT constructor has a result, and numbers its own variables from 0. */
    const TypeExpr *result;
    uint32_t variable_count;
    Releases releases; /* in DECL_LAYOUTS */
} Constructor;

typedef enum DeclKind {
    DECL_ALIAS,
    DECL_VARIANT,
    DECL_RECORD,
    DECL_EXTENSIBLE,
    DECL_LAYOUTS, /* one of several, told apart by size: each constructor's one field is a layout */
    DECL_PRIMITIVE,
    DECL_ABSTRACT, /* no definition, in an implementation: it equals no other type */
    DECL_MISSING,  /* a definition that we could not find or read: it might be any type */
} DeclKind;

typedef enum Primitive {
    PRIMITIVE_INT,
    PRIMITIVE_CHAR,
    PRIMITIVE_UCHAR,
    PRIMITIVE_STRING,
    PRIMITIVE_BYTES,
    PRIMITIVE_FLOAT,
    PRIMITIVE_INT32,
    PRIMITIVE_INT64,
    PRIMITIVE_NATIVEINT,
    PRIMITIVE_ARRAY,           /* 'a */
    PRIMITIVE_FLOATARRAY,      /* always flat */
    PRIMITIVE_LAZY,            /* 'a */
    PRIMITIVE_BIG_INTEGER,     /* Z.t */
    PRIMITIVE_NAT,             /* num's nat */
    PRIMITIVE_BIGARRAY,        /* ('element, 'kind, 'layout); `detail` is the rank, or -1 for any */
    PRIMITIVE_BIGARRAY_KIND,   /* float64_elt and kin; `detail` is the kind's number on the wire */
    PRIMITIVE_BIGARRAY_LAYOUT, /* `detail` is 0 for C, 1 for Fortran */
    PRIMITIVE_EXTENSION_CONSTRUCTOR,
    PRIMITIVE_TREPR, /* 'a trepr */
    PRIMITIVE_OBJ,   /* Obj.t: anything */
} Primitive;

/* How a value is best shown. It never changes a verdict. */
typedef enum Presentation {
    PRESENT_PLAIN,
    PRESENT_LIST,     /* [] | (::) */
    PRESENT_MAP,      /* Empty | Node of { l; v; d; r; h } */
    PRESENT_SET,      /* Empty | Node of { l; v; r; h } */
    PRESENT_TABLE,    /* { size; data; ... }, with buckets Empty | Cons of { key; data; next } */
    PRESENT_QUEUE,    /* { length; first; last }, with cells Nil | Cons of { content; next } */
    PRESENT_STACK,    /* { c : 'a list; ... } */
    PRESENT_RATIONAL, /* { num; den } */
} Presentation;

/* What is asked of a DECL_LAYOUTS besides its layout. */
typedef enum Invariant {
    INVARIANT_NONE,
    INVARIANT_BUFFER,
    INVARIANT_DYNARRAY,
    INVARIANT_FILLER, /* a Dynarray's slot: its filler may stand for the one layout */
    INVARIANT_RANDOM,
} Invariant;

/* constraint left = right */
typedef struct Constraint {
    const TypeExpr *left;
    const TypeExpr *right;
} Constraint;

/* A re-export (`type t = M.t = A | B`) is an alias, and so is a type that a signature makes
 * abstract while the implementation defines it. One type thus has one defining Decl. */
typedef struct Definition {
    DeclKind kind;
    const TypeExpr *alias;
    bool is_sealed; /* an alias that the compiler cannot see through: it makes no record flat */
    bool is_unboxed;
    uint32_t field_count;
    const Field *fields;
    uint32_t constructor_count;
    const Constructor *constructors;
    uint32_t variable_count; /* the parameters first, then those that constraints bring */
    uint32_t constraint_count;
    const Constraint *constraints;
    Primitive primitive;
    int32_t detail;
    Presentation presentation;
    Invariant invariant;
    const char *remedy;  /* DECL_ABSTRACT, DECL_MISSING: "add -I for module Foo" */
    const char *refusal; /* the cyclic module or the passed limit that was met in resolving it */
} Definition;

static inline bool Definition_is_primitive(const Definition *definition, Primitive primitive) {
    return definition->kind == DECL_PRIMITIVE && definition->primitive == primitive;
}

/* The type of the one field of an [@@unboxed] record or variant; NULL for any other definition. */
static inline const TypeExpr *Definition_unboxed(const Definition *definition) {
    if (!definition->is_unboxed)
        return NULL;
    if (definition->kind == DECL_RECORD)
        return definition->field_count == 1 ? definition->fields[0].type : NULL;
    const bool is_single =
        definition->constructor_count == 1 && definition->constructors[0].field_count == 1;
    return is_single ? definition->constructors[0].fields[0].type : NULL;
}

struct Decl {
    uint32_t id;      /* unique among one Decls, and small */
    const char *name; /* as a user would type it: "user", "Types.signature", "Hashtbl.t" */
    uint32_t arity;
    const char *const *parameters; /* their names, without the quote */
    Place place;                   /* the whole declaration, from `type` or `and` */
    uint32_t group;            /* the same, and not 0, for the types of one `type ... and ...` */
    struct DeclOrigin *origin; /* what Decl_definition works from */
};

static inline bool Decl_is_users(const Decl *decl) {
    return Place_is_users(decl->place);
}

/* Resolves the declaration on first use, loading the modules that it names. Never fails: what
 * cannot be read is DECL_MISSING, with a warning. */
const Definition *Decl_definition(const Decl *decl);

/* Which file its module was taken to be, and why. NULL if it is built in or the user's own choice.
 */
const char *Decl_provenance(const Decl *decl);

/* Of the `t` of Map.Make or Set.Make: whether its argument is a module of the standard library,
 * such as String, whose order is known. */
bool Decl_has_standard_order(const Decl *decl);

/* Whether they are one type, declared twice because a signature hides an Obj.t in one of them.
 * Either may be NULL. */
bool Decl_are_copies(const Decl *a, const Decl *b);

#endif
