/* A descent at one of its steps: the inputs and the results as trees side by side, Plotkin's pairs,
 * and the equation that has just been applied. */
#ifndef TEACH_CALCULATOR_STILL_H
#define TEACH_CALCULATOR_STILL_H

#include "base/emit.h"
#include "teach/calculator/descent.h"

/* In whole lines. Step 0 is before the first. Past about `rows`, the trees are cut to the part
 * around the step. */
void Still_emit(Emitter *emit, const Descent *descent, size_t step, size_t columns, size_t rows);

/* The substitutions as they are after a step: a line each, and a list in JSON. */
void Still_emit_substitutions(Emitter *emit, const Descent *descent, size_t step);

#endif
