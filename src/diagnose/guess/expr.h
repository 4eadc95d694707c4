/* Type expressions made and edited by the diagnoses. They keep the names that the user wrote. */
#ifndef DIAGNOSE_GUESS_EXPR_H
#define DIAGNOSE_GUESS_EXPR_H

#include "type/type.h"

/* `_`, until it is overwritten. */
TypeExpr *Expr_hole(Arena *arena);
/* These copy the array of arguments. A tuple of one is that one. */
const TypeExpr *Expr_named(Arena *arena, const Decl *decl, const TypeExpr *const *args);
const TypeExpr *Expr_tuple(Arena *arena, const TypeExpr *const *args, uint32_t count);
/* "int", or "list" with its argument. */
const TypeExpr *Expr_shipped(Arena *arena, Decls *decls, const char *name, const TypeExpr *arg);
/* Named types and tuples, to a small depth; the rest becomes `_`. */
const TypeExpr *Expr_of_type(Arena *arena, const Type *type);

/* `whole` itself if `old` is not in it. */
const TypeExpr *Expr_replace(Arena *arena, const TypeExpr *whole, const TypeExpr *old,
                             const TypeExpr *new);

/* How many nodes it has; and whether one of them is `_`. */
uint32_t Expr_size(const TypeExpr *expr);
bool Expr_has_hole(const TypeExpr *expr);

#endif
