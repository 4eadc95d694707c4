/* The program of a judgement, as text that `let` reads back.  */
#ifndef TEACH_PROOF_PROGRAM_H
#define TEACH_PROOF_PROGRAM_H

#include "teach/proof/derivation.h"

/* All of it, in whole lines. `out` is at the start of one. */
void Program_print(Text *out, const Derivation *derivation, uint32_t columns);

/* A subterm on one line of at most `columns`. */
void Program_glance(Text *out, const Derivation *derivation, const Judgement *judgement,
                    size_t columns);

#endif
