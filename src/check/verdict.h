/* A verdict by the quickest way. */
#ifndef CHECK_VERDICT_H
#define CHECK_VERDICT_H

#include "check/machine.h"

typedef struct Tally {
    Verdict verdict; /* VERDICT_PENDING if interrupted, or if the types are unsound */
    uint64_t faults;
    uint64_t unchecked;
    uint64_t matched; /* items that matched: how far the check got */
    uint64_t trivial; /* of those, the ones under _ */
    uint64_t blocks;  /* with no fault, in the second pass: the distinct blocks that were entered */
} Tally;

typedef struct Bounds {
    uint64_t most_steps; /* after these, the verdict is pending */
    StepTest stops;      /* with `goes_past_faults`: it is shown each fault, and may end the run */
    void *context;
} Bounds;

#define NO_BOUNDS ((Bounds){.most_steps = UINT64_MAX})

/* These run the machine, but remember nothing about places. The machine is at its end, and
 * the caller frees it. */
Machine *Verdict_run_quickly(Problem problem);
Tally Verdict_tally(Problem problem);
Tally Verdict_tally_within(Problem problem, Bounds bounds);

typedef struct Outcome {
    Verdict verdict;
    uint64_t unchecked;
    /* At its end, for Machine_failure, Machine_unchecked and Machine_layout. After "fails" it can
     * be stepped, and otherwise not. It is then the very run that `trace` shows, unless that would
     * cost far more than reading the value: its rules are then RULES_SECOND_PASS. The caller frees
     * it. */
    Machine *machine;
} Outcome;

/* False, with no machine, if interrupted or if the types are at fault. */
bool Verdict_reach(Problem problem, Outcome *outcome, Error *error);

/* Its first try, by the quick path, which alone can take a value that is only skimmed. False, with
 * nothing said of the value, unless it fits. */
bool Verdict_skim(Problem problem, Outcome *outcome);

/* For a machine that failed on account of the release: those that could read the value, if any. */
Releases Verdict_other_readers(Machine *machine);

/* Whether no fault was found. */
static inline bool Verdict_is_accepted(Verdict verdict) {
    return verdict == VERDICT_FITS || verdict == VERDICT_PARTIAL;
}

const char *Verdict_name(Verdict verdict);

#endif
