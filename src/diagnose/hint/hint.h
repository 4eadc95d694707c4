/* Hints: small edits to the declarations after which a value that fails does better. Each one has
 * been verified by checking the value again. */
#ifndef DIAGNOSE_HINT_HINT_H
#define DIAGNOSE_HINT_HINT_H

#include "base/emit.h"
#include "check/machine.h"
#include "wire/selection.h"

/* Holds only text, so it outlives the machine, the value and the declarations. */
typedef struct Hints Hints;

/* For a problem that fails; `type_text` is its type as the user wrote it. With a selection, of
 * which the problem is one value and none is damaged, each edit is verified and ranked on them all.
 * Never NULL. If it is interrupted, it has the hints that were verified until then. */
Hints *Hints_find(Problem problem, const Selection *selection, const char *type_text,
                  Notation notation);
void Hints_free(Hints *hints);

size_t Hints_count(const Hints *hints);

typedef enum HintsEnd {
    HINTS_COMPLETE,
    HINTS_OUT_OF_WORK, /* some edits were not tried */
    /* What the declarations and the value build on demand may be left half made, as after any
     * Memory_guard that fails. The machine itself is untouched. */
    HINTS_OUT_OF_MEMORY,
} HintsEnd;

HintsEnd Hints_end(const Hints *hints);

/* Lines labelled "hint", to follow Report_emit, the most plausible first. */
void Hints_emit(Emitter *emit, const Hints *hints);

#endif
