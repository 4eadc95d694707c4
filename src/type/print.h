/* Types as text, in the notation of the Text. Past the type-text limit they end in an ellipsis. */
#ifndef TYPE_PRINT_H
#define TYPE_PRINT_H

#include "type/type.h"

void Type_print(Text *out, const Type *type);
/* In parentheses, unless it binds more tightly than any sign around it. */
void Type_print_operand(Text *out, const Type *type);

/* Adds several types, one to each of `outs`, padded so that like positions stand in one column.
 * Where their heads differ they are highlighted. */
void Type_print_aligned(Text *outs, const Type *const *types, size_t count);

/* These two write OCaml whatever the notation, and as an operand put a tuple in parentheses. An
 * expression keeps the names that the user wrote. */
void Expr_print(Text *out, const TypeExpr *expr, bool is_operand);
/* However long it is. */
void Type_print_source(Text *out, const Type *type, bool is_operand);
/* A type that is good for nothing else: it is not interned, and needs no declaration behind its
 * name. The caller fills in its arguments. */
Type *Type_for_print(Arena *arena, TypeKind kind, const char *name, uint32_t arg_count);

/* Whether it is a term such as `a + b`. */
bool Type_is_infix(const Type *type);

/* What a type's head is called, in OCaml's notation: "list", "*", "->". */
const char *Type_head_name(const Type *type);

/* A variable as the paper writes it: "α" for "a". Other names stay as they are. */
const char *Type_greek_name(const char *name);

#endif
