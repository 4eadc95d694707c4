/* Fills the holes of a type from the items that stand there, with the user's names if they fit. */
#ifndef DIAGNOSE_GUESS_GUESS_H
#define DIAGNOSE_GUESS_GUESS_H

#include "diagnose/guess/value_set.h"

enum {
    MOST_SAMPLES = 48
};

typedef struct Sample {
    Value *value;
    Item item;
} Sample;

/* A few items of each look: kind, tag and size, and those of the first fields. Zeroed, it is empty.
 */
typedef struct Samples {
    Sample at[MOST_SAMPLES];
    uint64_t looks[MOST_SAMPLES];
    size_t count;
} Samples;

void Samples_add(Samples *samples, Sample sample);

/* The holes of a type, which may lie in the redefinitions of a store that has made no type yet. */
typedef struct Sampling {
    Types *types;
    const TypeExpr *root;
    TypeExpr *const *holes;
    uint32_t hole_count;
    uint64_t most_steps;
} Sampling;

/* In one pass, as far as a fault elsewhere, gathers the items of each hole. The tally counts them
 * as faults. */
SetTally Samples_collect(Samples *samples, const ValueSet *values, Sampling sampling);

/* Start with `types` and `arena` set, and the rest zeroed. */
typedef struct Guesser {
    Types *types;
    Arena *arena; /* for the guesses */
    VEC(const Type *) known;
    Table met;     /* the ids of the types that it has been told of */
    uint32_t fuel; /* how many more nodes the guess may have */
    uint64_t work; /* items looked at for the last guess */
} Guesser;

void Guesser_free(Guesser *guesser);

/* These tell it of records and variants to guess. Of two that fit as well, it takes the first. */
void Guesser_learn(Guesser *guesser, const DeclList *decls);
void Guesser_learn_reachable(Guesser *guesser, const Type *root);
/* Those of the module that declares `decl`. */
void Guesser_learn_module(Guesser *guesser, const Decl *decl);

/* `_` wherever it has no idea. It has only seen the samples: the guess must be checked. */
const TypeExpr *Guesser_guess(Guesser *guesser, const Samples *samples);

#endif
