/* From the syntax of types to TypeExprs, within one declaration's variables. */
#ifndef DECL_TYPING_H
#define DECL_TYPING_H

#include "decl/resolver.h"

/* Start with the first two, and perhaps the third. Then: the parameters, every alias, the other
 * variables, and only then the types. */
typedef struct Typing {
    Decls *decls;
    Scope *scope;
    bool is_request;     /* a type that the user asks for: _ is anything, and ∀ binds nothing */
    NameList variables;  /* by index */
    Table indices;       /* a variable's name, or the place of a _, to its index + 1 */
    Table universals;    /* a name to the number of quantifiers around that bind it */
    Table alias_indices; /* a name to its place in `aliases` + 1 */
    VEC(Decl *) aliases;
    const TypeExpr *const *identity; /* all the variables, in order */
    const Absence *mistake;          /* the first */
} Typing;

void Typing_free(Typing *typing);

void Typing_add_parameters(Typing *typing, const TypeSyntax *parameters);
/* These two accept NULL. */
void Typing_add_aliases(Typing *typing, const TypeSyntax *type);
void Typing_add_variables(Typing *typing, const TypeSyntax *type);

const TypeExpr *Typing_resolve(Typing *typing, const TypeSyntax *type);

/* decl ('0, '1, ...) */
TypeExpr *TypeExpr_applied(Decls *decls, const Decl *decl, Place place);

/* By its name, or in the paper's notation by that name capitalised. */
Found Typing_find(Decls *decls, Scope *scope, Module *within, const Name *name);

#endif
