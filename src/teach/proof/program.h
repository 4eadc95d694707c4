/* The program of a judgement, as text that `let` reads back.  */
#ifndef TEACH_PROOF_PROGRAM_H
#define TEACH_PROOF_PROGRAM_H

#include "teach/proof/recursion.h"

/* All of it, in whole lines. `out` is at the start of one. A cycle is written with `let rec`, or
 * if `recursion` is NULL with the paper's fix. */
void Program_print(Text *out, const Derivation *derivation, const Recursion *recursion,
                   uint32_t columns);

/* Columns enough for any term that somebody would type. */
enum {
    WHOLE_TERM = 4000
};

/* A subterm on one line of at most `columns`. */
void Program_glance(Text *out, const Derivation *derivation, const Judgement *judgement,
                    size_t columns);

#endif
