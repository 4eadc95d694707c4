/* Searches a value in the order of its bytes. A pointer to a shared block can match, but what is
 * inside the block is searched only where it is written. */
#ifndef SEARCH_FIND_H
#define SEARCH_FIND_H

#include "search/query.h"

typedef struct Finder Finder;

/* Over the items from a position of the body on. The query must outlive it. */
Finder *Finder_open(const View *view, const Query *query, uint64_t position);
/* The next match, valid until the one after. NULL at the end, or when interrupted. */
const Path *Finder_next(Finder *finder);
bool Finder_is_interrupted(const Finder *finder);
void Finder_close(Finder *finder);

typedef enum FindResult {
    FIND_FOUND,
    FIND_WRAPPED, /* found after going round the end */
    FIND_NOTHING,
    FIND_INTERRUPTED,
} FindResult;

/* Moves `path` to the nearest match after it, or before it. */
FindResult Find_nearest(const View *view, const Query *query, Path *path, bool is_backwards);

#endif
