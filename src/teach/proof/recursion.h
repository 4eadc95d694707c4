/* The fixes of a program as OCaml writes them, and whether plain ML can type them.
 *
 * An outermost fix becomes one `let rec`, which binds every shared block inside it. */
#ifndef TEACH_PROOF_RECURSION_H
#define TEACH_PROOF_RECURSION_H

#include "base/table.h"
#include "teach/proof/derivation.h"

typedef struct RecursiveBinding {
    Assumption assumption;
    const Judgement *block;
    bool is_root; /* of the fix, or of one inside it */
} RecursiveBinding;

/* A fix binds its roots first, then all the other blocks inside it. */
typedef struct Fixpoint {
    const Judgement *judgement;
    size_t begin;
    size_t end;
    bool needs_annotations; /* some block is used at two types */
} Fixpoint;

typedef enum Polymorphism {
    POLYMORPHISM_NONE, /* recursion with one type for each root types the program */
    POLYMORPHISM_UNDECIDED,
    POLYMORPHISM_NEEDED,
} Polymorphism;

typedef struct Recursion {
    VEC(RecursiveBinding) bindings;
    VEC(Fixpoint) fixpoints;
    Table binding_numbers;  /* a name → 1 + its index */
    Table fixpoint_numbers; /* the name of its first root → 1 + its index */
    Polymorphism polymorphism;
} Recursion;

Recursion Recursion_of(const Derivation *derivation);
void Recursion_free(Recursion *recursion);

const Fixpoint *Recursion_fixpoint(const Recursion *recursion, const Judgement *fix);
bool Recursion_has_root(const Recursion *recursion, SharedId name);

#endif
