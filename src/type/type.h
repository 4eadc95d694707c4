/* Interned types with abbreviations expanded: equal types are the same pointer. */
#ifndef TYPE_TYPE_H
#define TYPE_TYPE_H

#include "decl/decls.h"

typedef enum TypeKind {
    TYPE_TOP,       /* ⊤: no value has it */
    TYPE_BOTTOM,    /* ⊥: nothing has been demanded */
    TYPE_ANY,       /* _ and Obj.t */
    TYPE_UNKNOWN,   /* an existential that nothing determines */
    TYPE_UNIVERSAL, /* a polymorphic field's variable: no value has it, but it may be mutable */
    TYPE_VARIABLE,  /* `name`; only the calculator makes these, Check never sees one */
    TYPE_TUPLE,
    TYPE_ARROW,
    TYPE_NAMED, /* `decl`: never an alias, unless that is recursive through a row or an object */
    TYPE_ROW,   /* `row`; `args` are the arguments of the tags that have one */
    TYPE_OBJECT,
    TYPE_PACKAGE,
    TYPE_SYMBOL, /* `name` over `args`: a first-order term, which only the calculator makes */
} TypeKind;

typedef struct RowLabel {
    const char *name;
    int32_t hash;
    bool has_argument;
} RowLabel;

/* Sorted by name. */
typedef struct Row {
    bool is_open;
    uint32_t count;
    const RowLabel *labels;
    const char *name; /* [ `A | `B of _ ] */
} Row;

typedef struct Type {
    TypeKind kind;
    uint32_t id; /* from 1, dense */
    uint32_t depth;
    bool holds_top;
    bool holds_variable;
    const Decl *decl;
    const Row *row;
    const char *name;
    const struct Shape *shape; /* use Shape_of */
    uint32_t arg_count;
    const struct Type *args[];
} Type;

/* Owns its types. It is cheap to make, and must be freed before its Decls. */
typedef struct Types Types;

Types *Types_new(Decls *decls);
void Types_free(Types *types);
Decls *Types_decls(const Types *types);
Arena *Types_arena(Types *types);
/* A place, NULL at first, for what the checker works out about these types and keeps in that arena.
 */
void **Types_annex(Types *types);
const Type *Types_by_id(const Types *types, uint32_t id);

/* In this store only, and before any type is made, gives a declaration another definition. */
void Types_redefine(Types *types, const Decl *decl, const Definition *definition);
const Definition *Types_definition(const Types *types, const Decl *decl);

/* False, with the error if that is not NULL, once the store has met a cyclic abbreviation or
 * module, or passed a limit. From then on new types come out unknown and no verdict is reached. */
bool Types_are_sound(const Types *types, Error *error);
/* Lets an unsound store go on, for guesses that will be checked in another. Returns whether it was
 * unsound. */
bool Types_forgive(Types *types);

/* TYPE_TOP to TYPE_UNIVERSAL. */
const Type *Type_constant(Types *types, TypeKind kind);
const Type *Type_variable(Types *types, const char *name);
const Type *Type_symbol(Types *types, const char *name, const Type *const *args, uint32_t count);
const Type *Type_tuple(Types *types, const Type *const *args, uint32_t count);
/* Expands `decl` if it is an abbreviation. */
const Type *Type_named(Types *types, const Decl *decl, const Type *const *args);
/* The same with `_` for each parameter. */
const Type *Decl_any_instance(Types *types, const Decl *decl);
/* "int", or "list" with its argument. */
const Type *Type_shipped(Types *types, const char *name, const Type *const *args);
/* The head of `model` over other arguments. */
const Type *Type_with_args(Types *types, const Type *model, const Type *const *args);

/* Variable i becomes variables[i]. Past `count` it becomes ⊤: with none, this is the paper's univ.
 */
const Type *Type_of_expr(Types *types, const TypeExpr *expr, const Type *const *variables,
                         uint32_t count);
/* The same for a type that the user asks for. NULL if it is at fault, which leaves the store sound.
 */
const Type *Type_resolve(Types *types, const TypeExpr *expr, const Type *const *variables,
                         uint32_t count, Error *error);
const Type *Type_parse(Types *types, const char *text, Error *error);

/* A recursive abbreviation stays a name. Type_unfold gives what it stands for; any other type, as
 * it is. */
bool Type_is_folded(const Types *types, const Type *type);
const Type *Type_unfold(Types *types, const Type *type);

static inline bool Type_is_users(const Type *type) {
    return type->kind == TYPE_NAMED && type->decl != NULL && Decl_is_users(type->decl);
}

bool Type_same_head(const Type *a, const Type *b);
bool Type_is_primitive(const Types *types, const Type *type, Primitive primitive);

/* The hash that stands for a polymorphic variant's tag. */
int32_t Type_tag_hash(const char *name, size_t length);

#endif
