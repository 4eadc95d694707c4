/* The order on types: anti-unification and instances. ⊥ and _ ask for nothing, so are neutral. */
#ifndef TYPE_LATTICE_H
#define TYPE_LATTICE_H

#include "type/type.h"

/* a ∧ b, without memory: ⊤ wherever the heads differ. */
const Type *Type_anti_unify(Types *types, const Type *a, const Type *b);
/* The same, but _ differs from other types, so the result is no deeper than either. */
const Type *Type_anti_unify_strictly(Types *types, const Type *a, const Type *b);

/* instance ≼ general */
bool Type_is_instance(Types *types, const Type *instance, const Type *general);

/* Whether a ∧ b has a ⊤ where neither had one. */
bool Type_clashes(Types *types, const Type *a, const Type *b);

#endif
