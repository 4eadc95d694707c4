/* A 64-bit summary of all that can be reached from a node. It is the same for equal values, however
 * they are shared, and however their maps, sets and tables are arranged. */
#ifndef DIAGNOSE_DIFF_FINGERPRINT_H
#define DIAGNOSE_DIFF_FINGERPRINT_H

#include "view/listing.h"

/* Never 0. The lowest bit is set if a cycle can be reached: the parts that lead to one are then
 * left out, so equal fingerprints do not show equal values. */
typedef uint64_t Fingerprint;

static inline bool Fingerprint_is_partial(Fingerprint print) {
    return (print & 1) != 0;
}

/* Start with {.view = view}. */
typedef struct Fingerprints {
    const View *view;
    Fingerprint *by_object;
    VEC(struct OpenPrint) open;
    Table bindings; /* how many each key has had so far, in each table */
    uint64_t done;
    bool is_interrupted;
} Fingerprints;

Fingerprint Fingerprint_of(Fingerprints *prints, const Node *node);
void Fingerprints_free(Fingerprints *prints);

#endif
