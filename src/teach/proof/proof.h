/* A derivation laid out as lines, each conclusion before its premises, and printed. */
#ifndef TEACH_PROOF_PROOF_H
#define TEACH_PROOF_PROOF_H

#include "base/emit.h"
#include "teach/proof/derivation.h"

typedef struct ProofLine {
    const Judgement *judgement;
    uint32_t parent; /* the line of which it is a premise; 0 for line 0 too */
    uint32_t depth;
    uint32_t context;    /* n for Γ̄n, 0 for ∅ */
    const Type *general; /* what its type must be an instance of, or NULL */
} ProofLine;

/* Γ̄n is Γ̄outer with what a let or a fix assumes. */
typedef struct ProofContext {
    const Judgement *binder;
    uint32_t outer;
} ProofContext;

typedef struct Proof {
    const Derivation *derivation;
    VEC(ProofLine) lines;
    VEC(ProofContext) contexts; /* Γ̄1 first */
} Proof;

Proof Proof_of(const Derivation *derivation);
void Proof_free(Proof *proof);

/* Its terms are then printed whole. */
bool Proof_is_small(const Proof *proof);

/* The contexts, then the tree. A large one has its terms cut to fit `columns`. */
void Proof_emit(Emitter *emit, const Proof *proof, size_t columns);

#endif
