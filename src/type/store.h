/* The inside of Types, for the files of this folder alone. */
#ifndef TYPE_STORE_H
#define TYPE_STORE_H

#include "base/table.h"
#include "type/type.h"

struct Types {
    Decls *decls;
    Arena arena;
    VEC(Type *) by_id;
    Table interned;   /* hash → id */
    Dictionary names; /* of variables, objects and packages; and rows, by how they print */
    Dictionary rows;
    const Type *constants[TYPE_UNIVERSAL + 1];
    VEC(const Definition *) redefinitions; /* by declaration */
    Table alias_states;                    /* by declaration */
    Table expansions;                      /* an alias's application → its expansion */
    Table inclusions;                      /* the folded rows that are being included in another */
    Table anti_unified;                    /* a pair → its ∧ */
    Table regularities;                    /* by declaration */
    Dictionary forms;                      /* those that no shape holds */
    void *annex;
    uint32_t expansion_depth;
    bool has_error;
    Error error;
};

/* `head` has a kind and, as that needs, a declaration, a row or a name that is already interned. */
const Type *Store_intern(Types *types, const Type *head, const Type *const *args, uint32_t count);
const char *Store_name(Types *types, const char *name);
const Row *Store_row(Types *types, const RowLabel *labels, uint32_t count, bool is_open);

/* Where to describe a fault in the types; NULL if one is already waiting to be taken. */
Error *Store_raise(Types *types);

static inline TypeKind Expr_type_kind(const TypeExpr *expr) {
    static const TypeKind kinds[] = {
        [EXPR_VARIABLE] = TYPE_VARIABLE, [EXPR_UNIVERSAL] = TYPE_UNIVERSAL,
        [EXPR_ANY] = TYPE_ANY,           [EXPR_TOP] = TYPE_TOP,
        [EXPR_BOTTOM] = TYPE_BOTTOM,     [EXPR_TUPLE] = TYPE_TUPLE,
        [EXPR_ARROW] = TYPE_ARROW,       [EXPR_NAMED] = TYPE_NAMED,
        [EXPR_ROW] = TYPE_ROW,           [EXPR_OBJECT] = TYPE_OBJECT,
        [EXPR_PACKAGE] = TYPE_PACKAGE};
    return kinds[expr->kind];
}

static inline uint32_t Definition_variable_count(const Decl *decl, const Definition *definition) {
    return definition->variable_count > decl->arity ? definition->variable_count : decl->arity;
}

/* What a declaration's variables stand for, in one of its instances. To be freed. */
const Type **Store_bind_parameters(Types *types, const Type *instance);

#endif
