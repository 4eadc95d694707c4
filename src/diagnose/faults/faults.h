/* Every fault of a value, counted by the declaration that it breaks. */
#ifndef DIAGNOSE_FAULTS_FAULTS_H
#define DIAGNOSE_FAULTS_FAULTS_H

#include "base/emit.h"
#include "check/machine.h"

/* Holds only text and counts: its size does not depend on how many faults there are. */
typedef struct Faults Faults;

/* Nothing below a faulty item is looked at. NULL if interrupted. */
Faults *Faults_find(Problem problem, Notation notation);
void Faults_free(Faults *faults);

/* Whole lines, the declaration with the most faults first. */
void Faults_emit(Emitter *emit, const Faults *faults);

#endif
