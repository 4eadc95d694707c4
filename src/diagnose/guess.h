/* Fills the holes of a type from the items that stand there, with the user's names if they fit. */
#ifndef DIAGNOSE_GUESS_H
#define DIAGNOSE_GUESS_H

#include "check/machine.h"

/* A few items of each look. Zeroed, there is none. */
typedef struct Samples {
    Item at[48];
    size_t count;
} Samples;

/* Gathers the items at the problem's EXPR_UNIVERSAL, until `patience` steps after the first one, or
 * until a fault elsewhere. Returns the steps made. */
uint64_t Samples_collect(Samples *samples, Problem problem, uint64_t patience);

typedef struct Guesser {
    Value *value;
    Types *types;
    Arena *arena; /* for the guesses */
    VEC(const Type *) known;
    Table met; /* the ids of the types that it has been told of */
    uint32_t fuel;
} Guesser;

void Guesser_init(Guesser *guesser, Value *value, Types *types, Arena *arena);
void Guesser_free(Guesser *guesser);

/* Both tell it of records and variants to guess. Of two that fit as well, it takes the first. */
void Guesser_learn(Guesser *guesser, const DeclList *decls);
void Guesser_learn_reachable(Guesser *guesser, const Type *root);

/* `_` wherever it has no idea. It has only seen the samples: the guess must be checked. */
const TypeExpr *Guesser_guess(Guesser *guesser, const Samples *samples);

#endif
