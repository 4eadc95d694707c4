/* Says which part of a file an answer is about, and what else the file holds. */
#ifndef EXPLAIN_SCOPE_H
#define EXPLAIN_SCOPE_H

#include "base/json.h"
#include "wire/selection.h"

/* "value 2", "value 1 (library)", "values 1 to 3", "12 values" */
void Scope_print_values(Text *out, Selection selection);

/* Lines labelled "note": that there are other values, which of those are damaged, and that there
 * are gaps. None if the selection is the whole file. `option` is how the user chooses values. */
void Scope_print(Text *out, Selection selection, const char *option);
/* The same as the member "scope" of an open JSON object. */
void Scope_write(Json *json, Selection selection);

/* A line for each of the first `most` gaps; and the member "gaps". */
void Scope_print_gaps(Text *out, const Dump *dump, size_t most);
void Scope_write_gaps(Json *json, const Dump *dump);

#endif
