/* Values that should all have one type: a selection, or one value alone. */
#ifndef DIAGNOSE_GUESS_VALUE_SET_H
#define DIAGNOSE_GUESS_VALUE_SET_H

#include "check/verdict.h"
#include "wire/selection.h"

typedef struct ValueSet {
    Selection selection; /* with no dump, the one value is that of `graph` */
    size_t count;
    uint64_t object_count; /* of them all */
    uint64_t length;       /* of their bodies */
    Graph *graph;          /* of one of them, which is then not built again; or NULL */
} ValueSet;

ValueSet ValueSet_of_selection(Selection selection);
ValueSet ValueSet_of_graph(Graph *graph);

static inline Value *ValueSet_get(const ValueSet *values, size_t index) {
    return values->selection.dump != NULL ? Selection_value(values->selection, index)
                                          : Graph_value(values->graph);
}

/* In the file. */
static inline size_t ValueSet_number(const ValueSet *values, size_t index) {
    return Selection_number(values->selection, index);
}

/* About how many steps a check of them all is worth. */
uint64_t ValueSet_size(const ValueSet *values);

typedef struct SetTally {
    Tally tally;           /* the worst verdict, and the sums */
    size_t last;           /* the value at which the check ended */
    uint64_t last_matched; /* how far it got in that one */
    uint64_t work;         /* its steps, and what all else cost in steps */
} SetTally;

/* By the second pass, up to the first fault; with `bounds.stops`, up to the first that it accepts.
 */
SetTally ValueSet_tally(const ValueSet *values, Types *types, const Type *type, Bounds bounds);
/* By Check as published. */
SetTally ValueSet_tally_by_paper(const ValueSet *values, Types *types, const Type *type,
                                 uint64_t most_steps);

/* The machine that ends at the failure of a tally, unless it is interrupted. */
Machine *ValueSet_run_to_failure(const ValueSet *values, Types *types, const TypeExpr *root,
                                 const SetTally *result);
void ValueSet_end_run(const ValueSet *values, Machine *machine);

static inline bool Tally_has_no_fault(const Tally *tally) {
    return Verdict_is_accepted(tally->verdict);
}

/* The items that were really checked. */
static inline uint64_t Tally_checked(const Tally *tally) {
    const uint64_t skipped = tally->trivial + tally->unchecked;
    return tally->matched > skipped ? tally->matched - skipped : 0;
}

#endif
