/* The program of a judgement, as text that `let` reads back. Neither adds a final newline. */
#ifndef TEACH_PROGRAM_H
#define TEACH_PROGRAM_H

#include "teach/derivation.h"

/* All of it, broken into lines near `columns`. */
void Program_print(Text *out, const Derivation *derivation, size_t columns);

/* A subterm on one line of at most `columns`. */
void Program_glance(Text *out, const Derivation *derivation, const Judgement *judgement,
                    size_t columns);

/* p1, or (r1, r2) */
void Program_print_names(Text *out, const Judgement *binder);

#endif
