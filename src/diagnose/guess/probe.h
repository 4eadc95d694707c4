/* A look at the top of a value through a type. It only ranks and prunes: it is no verdict. */
#ifndef DIAGNOSE_GUESS_PROBE_H
#define DIAGNOSE_GUESS_PROBE_H

#include "check/match.h"

typedef struct Probe {
    bool has_fault;
    uint32_t checked;   /* items that matched a type other than _ */
    uint32_t unchecked; /* items under _, or taken on trust */
    uint32_t looseness; /* about how many bits of choice the type leaves to those items */
} Probe;

/* Adds to `probe` what a hundred or so items show, nearest first. It stops at a fault. */
void Probe_item(Probe *probe, Types *types, Value *value, const Item *item, const Type *type);

#endif
