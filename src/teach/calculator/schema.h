/* Types with variables, and how they relate to the types with ⊤ that Check uses.
 *
 * These functions recurse over a type as a tree: give them only what Schema_is_small accepts. */
#ifndef TEACH_CALCULATOR_SCHEMA_H
#define TEACH_CALCULATOR_SCHEMA_H

#include "type/type.h"

typedef VEC(const Type *) TypeList;

/* Keeps the variables. A type with too many positions to write out is an error. */
const Type *Schema_parse(Types *types, const char *text, Error *error);
bool Schema_is_small(const Type *type, Error *error);
/* α and 'a are one variable, which prints in the notation of the moment. */
const Type *Schema_variable(Types *types, const char *name);

/* The paper's univ: every variable becomes ⊤. */
const Type *Schema_univ(Types *types, const Type *type);
/* The paper's schema: every ⊤ becomes a variable of its own. */
const Type *Schema_of_type(Types *types, const Type *type);
/* For annotations that OCaml reads: each ⊤ as _; and each ⊤ or _ as a variable of its own. */
const Type *Schema_with_blanks(Types *types, const Type *type);
const Type *Schema_without_blanks(Types *types, const Type *type);

/* Plotkin's anti-unifier: the same clash gets the same variable wherever it comes. */
const Type *Schema_anti_unify(Types *types, const TypeList *list);

/* ⊥ and _ ask for nothing. */
bool Schema_is_neutral(const Type *type);
/* A column holds what several types have at one position. This is the head on which they agree,
 * or NULL; the neutral ones agree with any. */
const Type *Schema_common_head(const TypeList *column);
/* The column of argument `index` under a common head. The caller frees it. */
TypeList Schema_column_below(const TypeList *column, uint32_t index);

/* Appends each occurrence of a variable, from left to right. */
void Schema_list_variables(const Type *type, TypeList *variables);

/* What Schema_of_type gives, with its variables bound in front: `∀α β. τ`, or `'a 'b. τ`. */
void Schema_print(Text *out, const Type *schema);

#endif
