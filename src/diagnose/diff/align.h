/* Pairs up the children of two collections. */
#ifndef DIAGNOSE_DIFF_ALIGN_H
#define DIAGNOSE_DIFF_ALIGN_H

#include "base/memory.h"

typedef VEC(uint64_t) Summaries;

#define UNPAIRED UINT32_MAX

/* A child of each side, or of one alone. */
typedef struct Couple {
    uint32_t index[2];
} Couple;

typedef VEC(Couple) Couples;

/* Both put every child in one couple. */

/* Keeps the order. As many equal children as can be found are paired, and between them the others
 * are paired as they come. False if interrupted. */
bool Align_sequences(const Summaries sides[2], Couples *couples);
/* Pairs equal keys. Of a key that is bound several times, the last bindings are paired. */
void Align_keys(const Summaries sides[2], Couples *couples);

#endif
