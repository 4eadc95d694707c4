/* Decides which sorts of a sketch are one type. */
#ifndef DIAGNOSE_INFER_LEARN_H
#define DIAGNOSE_INFER_LEARN_H

#include "diagnose/infer_sketch.h"

/* Leaves a sketch with few sorts and no backlog. False if haste proved wrong, or if interrupted. */
bool Sketch_learn(Sketch *sketch);

/* infer_container.c: each tries a reading, of which at most `steps` are done at once. */

bool Sketch_try_list(Sketch *sketch, SortId sort, uint64_t steps);
bool Sketch_try_array(Sketch *sketch, SortId id, uint64_t steps);
/* Reads what only happens to look like tags as plain blocks and integers. */
void Sketch_try_plain(Sketch *sketch, SortId id, uint64_t steps);

/* Whether the sort's blocks are cells whose tails are the sort itself, or always []. */
bool Sketch_is_list(Sketch *sketch, SortId sort);
/* Whether enough of the sort's hashes are those of words. */
bool Sketch_has_likely_tags(const Sketch *sketch, const Sort *sort);

#endif
