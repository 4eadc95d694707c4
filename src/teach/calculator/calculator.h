/* ∧ or ≼ at a glance: the inputs one over another, and what comes of them. */
#ifndef TEACH_CALCULATOR_CALCULATOR_H
#define TEACH_CALCULATOR_CALCULATOR_H

#include "base/emit.h"
#include "teach/calculator/descent.h"

/* In whole lines. */
void Calculator_emit(Emitter *emit, const Descent *descent);

#endif
