/* Hints: small edits to the declarations after which a value that fails does better. Each one has
 * been verified by checking the value again. */
#ifndef DIAGNOSE_HINT_H
#define DIAGNOSE_HINT_H

#include "base/json.h"
#include "check/machine.h"
#include "wire/selection.h"

/* Holds only text, so it outlives the machine, the value and the declarations. */
typedef struct Hints Hints;

/* For a machine that has failed; `type_text` is its type as the user wrote it. Never NULL. If it
 * is interrupted, it has the hints that were verified until then. */
Hints *Hints_find(Machine *machine, const char *type_text, Notation notation);
/* The same for a machine that has failed on one of the selected values, none of which is damaged.
 * Each edit is verified and ranked on them all. */
Hints *Hints_find_for_selection(Selection selection, Machine *machine, const char *type_text,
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

/* Whole lines labelled "hint", to follow Report_print, the most plausible first. */
void Hints_print(Text *out, const Hints *hints);
/* As members of an open JSON object: "hints", and the best one's sentence as "hint". */
void Hints_write(Json *json, const Hints *hints);

#endif
