/* A checker for the ⊤ system. It shares neither ≼, nor the reading of declarations, nor any walk
 * with Check, so that a fault in one shows up as a disagreement with the other. */
#ifndef TEACH_PROOF_VERIFY_H
#define TEACH_PROOF_VERIFY_H

#include "teach/proof/derivation.h"

/* Whether every rule is rightly applied, and the conclusion is ∅ ⊢ e : type. */
bool Verify_derivation(const Derivation *derivation, const Type *type, Error *error);

#endif
