/* Retained sizes: what would be freed with each object. An object is retained by its dominators,
 * those through which every path from the root to it passes, so a shared block counts once. */
#ifndef DIAGNOSE_SIZES_SIZES_H
#define DIAGNOSE_SIZES_SIZES_H

#include "base/text.h"
#include "graph/graph.h"

/* Each table is indexed by ObjectId. */
typedef struct Sizes {
    uint64_t *words;      /* retained, once loaded on a 64-bit machine */
    uint64_t *bytes;      /* retained, in the body of the message */
    ObjectId *dominators; /* the nearest, always a lower number; NO_OBJECT for the root */
} Sizes;

/* Near-linear in the value. False, with `sizes` zeroed, if interrupted. */
bool Sizes_measure(Sizes *sizes, Graph *graph);
void Sizes_free(Sizes *sizes);

/* The words to put beside a field. A back-reference has none: its target counts where it is
 * written out. */
static inline uint64_t Sizes_of_item(const Sizes *sizes, const Item *item) {
    return item->object == NO_OBJECT || item->is_reference ? 0 : sizes->words[item->object];
}

/* "96 B", "1.5 KiB", "229 MiB" */
void Sizes_print_bytes(Text *out, uint64_t bytes);
/* "6 objects, 128 B in 64-bit memory, 19 B on the wire" */
void Sizes_print_totals(Text *out, uint64_t objects, uint64_t words, uint64_t wire_bytes);

#endif
