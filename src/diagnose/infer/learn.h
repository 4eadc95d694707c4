/* Decides which sorts of a hypothesis are one type. */
#ifndef DIAGNOSE_INFER_LEARN_H
#define DIAGNOSE_INFER_LEARN_H

#include "diagnose/infer/hypothesis.h"

/* Leaves a hypothesis with few sorts and no backlog. False if haste proved wrong, or if
 * interrupted. */
bool Hypothesis_learn(Hypothesis *hypothesis);

/* container.c: each tries a reading, of which at most `steps` are done at once. */

bool Hypothesis_try_list(Hypothesis *hypothesis, SortId sort, uint64_t steps);
bool Hypothesis_try_array(Hypothesis *hypothesis, SortId id, uint64_t steps);
/* Reads what only happens to look like tags as plain blocks and integers. */
void Hypothesis_try_plain(Hypothesis *hypothesis, SortId id, uint64_t steps);

/* Whether the sort's blocks are cells whose tails are the sort itself, or always []. */
bool Hypothesis_is_list(Hypothesis *hypothesis, SortId sort);
/* Whether enough of the sort's hashes are those of words. */
bool Hypothesis_has_likely_tags(const Hypothesis *hypothesis, const Sort *sort);

#endif
