/* A verdict by the quickest way. */
#ifndef CHECK_VERDICT_H
#define CHECK_VERDICT_H

#include "check/machine.h"

typedef struct Tally {
    Verdict verdict; /* VERDICT_PENDING if interrupted, or if Types_take_error has something */
    uint64_t faults;
    uint64_t unchecked;
    uint64_t matched; /* items that matched: how far the check got */
    uint64_t trivial; /* of those, the ones under _ */
} Tally;

/* Remembers nothing about places, and so is the fastest. */
Tally Verdict_tally(Problem problem);

typedef struct Outcome {
    Verdict verdict;
    uint64_t unchecked;
    /* At its end, for Machine_failure, Machine_unchecked and Machine_layout. After "fails" it is
     * the very run that `trace` shows, and can be stepped; otherwise it cannot. The caller frees
     * it. */
    Machine *machine;
} Outcome;

/* False, with no machine, if interrupted or if the types are at fault. */
bool Verdict_reach(Problem problem, Outcome *outcome, Error *error);

const char *Verdict_name(Verdict verdict);

#endif
