/* The verdicts on a selection of values, and their totals. */
#ifndef CHECK_BATCH_H
#define CHECK_BATCH_H

#include "check/verdict.h"
#include "wire/selection.h"

typedef struct Batch Batch;

/* Is told of each value once it is counted; `outcome` is NULL if it is damaged. False ends the
 * batch as interrupted. */
typedef bool (*BatchListener)(void *context, const Batch *batch, size_t number,
                              const Outcome *outcome);

/* The caller fills in the first group, and zeroes the rest. */
struct Batch {
    Selection selection;
    Problem problem;   /* its graph is that of any value, and is not built again */
    bool at_own_types; /* see own_type.h: the problem's type is then not used */
    bool stops_at_failure;
    BatchListener listener; /* or NULL */
    void *context;

    uint64_t counts[VERDICT_PENDING];
    uint64_t damaged;
    uint64_t unchecked;
    Releases readers; /* of all the values that were accepted */
    size_t failing;   /* the number of the first value that fails */
    Machine *failure; /* which ended there; or NULL */
};

/* False as for Verdict_reach. The batch must be freed either way. */
bool Batch_run(Batch *batch, Error *error);
void Batch_free(Batch *batch);

/* The worst, of the values that are not damaged. */
Verdict Batch_verdict(const Batch *batch);

#endif
