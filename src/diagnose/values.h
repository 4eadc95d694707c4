/* Values that should all have one type: a selection, or one value alone. */
#ifndef DIAGNOSE_VALUES_H
#define DIAGNOSE_VALUES_H

#include "check/verdict.h"
#include "wire/dump.h"

typedef struct Values {
    Value *at;
    size_t count;
    size_t first_number;   /* in the file */
    uint64_t object_count; /* of them all */
    uint64_t length;       /* of their bodies */
    Graph *graph;          /* of one of them, which is then not built again; or NULL */
} Values;

Values Values_of_selection(Selection selection);
Values Values_of_graph(Graph *graph);

/* About how many steps a check of them all is worth. */
uint64_t Values_size(const Values *values);

/* Each graph that is taken must be given back. */
Graph *Values_take_graph(const Values *values, size_t index);
void Values_return_graph(const Values *values, Graph *graph);

typedef struct ValuesTally {
    Tally tally;           /* the worst verdict, and the sums */
    size_t last;           /* the value at which the check ended */
    uint64_t last_matched; /* how far it got in that one */
    uint64_t work;         /* its steps, and what all else cost in steps */
} ValuesTally;

/* By the second pass, up to the first fault; with `bounds.stops`, up to the first that it accepts.
 */
ValuesTally Values_tally(const Values *values, Types *types, const Type *type, Bounds bounds);
/* By Check as published. */
ValuesTally Values_tally_by_paper(const Values *values, Types *types, const Type *type,
                                  uint64_t most_steps);

/* The machine that ends at the failure of a tally, unless it is interrupted. */
Machine *Values_run_to_failure(Graph *graph, Types *types, const Type *type,
                               const ValuesTally *result);

static inline bool Tally_has_no_fault(const Tally *tally) {
    return tally->verdict == VERDICT_FITS || tally->verdict == VERDICT_PARTIAL;
}

/* The items that were really checked. */
static inline uint64_t Tally_checked(const Tally *tally) {
    const uint64_t skipped = tally->trivial + tally->unchecked;
    return tally->matched > skipped ? tally->matched - skipped : 0;
}

#endif
