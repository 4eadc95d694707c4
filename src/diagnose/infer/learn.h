/* Decides which sorts of a hypothesis are one type. */
#ifndef DIAGNOSE_INFER_LEARN_H
#define DIAGNOSE_INFER_LEARN_H

#include "diagnose/infer/hypothesis.h"

/* Leaves a hypothesis with few sorts and no backlog. False if haste proved wrong, or if
 * interrupted. */
bool Hypothesis_learn(Hypothesis *hypothesis);

/* container.c: each tries a reading, of which at most `steps` are done at once. */

bool Hypothesis_try_list(Hypothesis *hypothesis, SortId sort, uint64_t steps);
void Hypothesis_try_array(Hypothesis *hypothesis, SortId id, uint64_t steps);
/* Reads what only happens to look like tags as plain blocks and integers. */
void Hypothesis_try_plain(Hypothesis *hypothesis, SortId id, uint64_t steps);

/* Whether the sort's blocks are cells of `size` fields, the last being the sort itself or always 0:
 * those of a list, or of a table's bucket. */
bool Hypothesis_is_chain(Hypothesis *hypothesis, SortId sort, uint32_t size);

static inline bool Hypothesis_is_list(Hypothesis *hypothesis, SortId sort) {
    return Hypothesis_is_chain(hypothesis, sort, 2);
}

/* Whether enough of the sort's hashes are those of words. */
bool Hypothesis_has_likely_tags(const Hypothesis *hypothesis, const Sort *sort);

#endif
