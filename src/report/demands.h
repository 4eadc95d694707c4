/* The demands made of one entry of Γ̄, and which of them clashed. */
#ifndef REPORT_DEMANDS_H
#define REPORT_DEMANDS_H

#include "check/machine.h"

typedef struct Clash {
    uint32_t earlier;
    uint32_t later;
} Clash;

/* Demands are given by their numbers. */
typedef struct Demands {
    Indices all;        /* oldest first */
    VEC(Clash) clashes; /* one for each demand that made a ⊤ */
    uint32_t inherited; /* the first that held a ⊤ already, or 0 */
} Demands;

Demands Demands_of(Machine *machine, SharedId shared);
void Demands_free(Demands *demands);

/* In whole lines: the demands one over another, with their paths, and under them `result` unless
 * it is NULL. */
void Demands_print(Text *out, Machine *machine, const uint32_t *numbers, size_t count,
                   const Type *result);

#endif
