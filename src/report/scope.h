/* Says which part of a file an answer is about, and what else the file holds. */
#ifndef REPORT_SCOPE_H
#define REPORT_SCOPE_H

#include "base/emit.h"
#include "wire/selection.h"

/* "value 2", "value 1 (library)", "values 1 to 3", "12 values" */
void Scope_print_values(Text *out, Selection selection);

/* Lines labelled "note": that there are other values, which of those are damaged, and that there
 * are gaps. None if the selection is the whole file. `option` is how the user chooses values. */
void Scope_emit(Emitter *emit, Selection selection, const char *option);

/* A line for each gap; in text, only for the first few. */
void Scope_emit_gaps(Emitter *emit, const Dump *dump);

#endif
