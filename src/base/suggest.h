/* "Did you mean": the nearest of some names to a misspelt one. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

#include "base/error.h"

/* Start with {.typed = name}. `best` stays NULL while nothing is near. */
typedef struct Suggestion {
    const char *typed;
    const char *best;
    size_t distance;
} Suggestion;

void Suggestion_consider(Suggestion *suggestion, const char *candidate);

/* Appends "; did you mean NAME?" if there is one. Returns false. */
bool Suggestion_append(const Suggestion *suggestion, Error *error);

#endif
