/* The bytes rarely forbid a join, since any integers and tags can be constructors of one variant.
 * These weights say whether a person would believe it. */
#include "diagnose/infer/hypothesis.h"

/* A sort, or one item, whose case is not in the hypothesis. */
typedef struct Side {
    const Sort *sort;
    const Case *first; /* or NULL */
} Side;

static const Case *case_at(const Hypothesis *hypothesis, CaseId id) {
    return id != 0 ? &hypothesis->cases.at[id] : NULL;
}

static Side side_of(const Hypothesis *hypothesis, const Sort *sort) {
    return (Side){sort, case_at(hypothesis, sort->cases)};
}

static uint64_t smaller(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static uint64_t magnitude(uint64_t count) {
    return count <= 1 ? 0 : (uint64_t)(63 - __builtin_clzll(count));
}

static bool has_blocks(Side side) {
    return side.sort->has_empty_array || Sort_has_fields(side.sort) ||
           (side.first != NULL && side.first->size > 0);
}

/* The commoner a layout is, the less it proves. */
static uint64_t weight(const Case *common) {
    switch (common->kind) {
    case CASE_BLOCK:
        if (common->key != 0)
            return 2 + 2 * smaller(common->size, 16);
        return common->size <= 2 ? common->size : 2 * smaller(common->size, 16) - 1;
    case CASE_ARRAY:
        return 2;
    case CASE_CONSTANT_TAG:
        return 1;
    default:
        return 3;
    }
}

static uint64_t common_weight(const Hypothesis *hypothesis, Side a, Side b) {
    uint64_t sum = 0;
    for (const Case *x = a.first; x != NULL; x = case_at(hypothesis, x->next))
        for (const Case *y = b.first; y != NULL; y = case_at(hypothesis, y->next))
            if (Cases_are_alike(x, y))
                sum += weight(x);
    return sum;
}

/* The blocks of tag 0, however they are read. */
static const Case *untagged(const Hypothesis *hypothesis, Side side) {
    for (const Case *at = side.first; at != NULL; at = case_at(hypothesis, at->next))
        if (at->size > 0 && (at->kind != CASE_BLOCK || at->key == 0))
            return at;
    return NULL;
}

static bool is_array(Side side) {
    return side.sort->has_empty_array || (side.first != NULL && side.first->kind == CASE_ARRAY);
}

static bool are_alike_untagged(const Hypothesis *hypothesis, Side a, Side b) {
    const Case *x = untagged(hypothesis, a);
    const Case *y = untagged(hypothesis, b);
    return (x != NULL && y != NULL && x->size == y->size) || (is_array(a) && is_array(b));
}

/* How surprising it is that a sort has another way of being built after all. */
static uint64_t firmness(Side side) {
    if (is_array(side) || (side.sort->case_kinds & (CASE_TAG | CASE_EXCEPTION)) != 0)
        return 0;
    const uint64_t ways = side.sort->case_count + (side.sort->int_count > 0);
    return 3 * magnitude(side.sort->count) / (ways > 0 ? ways : 1);
}

static uint64_t doubt_of_ints_among_blocks(Side ints, Side blocks) {
    const Sort *sort = blocks.sort;
    if (Sort_has_only_zero(ints.sort))
        return sort->int_count > 0 ? 0 : 1 + (firmness(blocks) + magnitude(ints.sort->count)) / 2;
    if (!ints.sort->has_no_tags && (sort->case_kinds & CASE_TAG) != 0)
        return 0;
    if (sort->int_count > 0 && ints.sort->highest <= sort->highest)
        return 0;
    return 2 + firmness(blocks) + 2 * smaller(ints.sort->count, sort->count);
}

static void weigh_blocks(Hypothesis *hypothesis, Side a, Side b) {
    const uint64_t common = common_weight(hypothesis, a, b);
    hypothesis->evidence.support += common;
    if (common == 0 && !are_alike_untagged(hypothesis, a, b)) {
        hypothesis->evidence.doubt += 1 + firmness(a) + firmness(b);
        hypothesis->evidence.leaps++;
    }
    if (Sort_has_only_zero(a.sort) != Sort_has_only_zero(b.sort))
        hypothesis->evidence.doubt += firmness(Sort_has_only_zero(a.sort) ? a : b) / 2;
}

/* The constants below the highest that neither sort has. */
static uint32_t constant_gaps(const Sort *a, const Sort *b) {
    const int32_t of_a = a->int_count > 0 ? a->highest : -1;
    const int32_t of_b = b->int_count > 0 ? b->highest : -1;
    const int64_t gaps = (int64_t)(of_a > of_b ? of_a : of_b) + 1 -
                         __builtin_popcountll(a->small_ints | b->small_ints);
    return gaps > 0 ? (uint32_t)gaps : 0;
}

static void weigh_ints_among_blocks(Hypothesis *hypothesis, Side ints, Side blocks) {
    if (ints.sort->int_count == 0)
        return;
    hypothesis->evidence.doubt += doubt_of_ints_among_blocks(ints, blocks);
    const uint32_t before = constant_gaps(blocks.sort, blocks.sort);
    const uint32_t after = constant_gaps(blocks.sort, ints.sort);
    if (after > before && (ints.sort->has_no_tags || (blocks.sort->case_kinds & CASE_TAG) == 0))
        hypothesis->evidence.doubt += after - before;
}

void Evidence_weigh(Hypothesis *hypothesis, const Sort *into, const Sort *from,
                    const Case *incoming) {
    const Side a = side_of(hypothesis, into);
    const Side b = incoming == NULL ? side_of(hypothesis, from)
                                    : (Side){from, incoming->kind ? incoming : NULL};
    if (has_blocks(a) && has_blocks(b))
        weigh_blocks(hypothesis, a, b);
    else if (has_blocks(a))
        weigh_ints_among_blocks(hypothesis, b, a);
    else if (has_blocks(b))
        weigh_ints_among_blocks(hypothesis, a, b);
    else if (into->leaf != LEAF_NONE && into->leaf == from->leaf)
        hypothesis->evidence.support += into->leaf == LEAF_STRING ? 2 : 3;
    else if (Sort_has_only_zero(into) == Sort_has_only_zero(from))
        hypothesis->evidence.support++;
}

uint32_t Sort_gaps(const Hypothesis *hypothesis, const Sort *sort) {
    if ((sort->case_kinds & CASE_BLOCK) == 0)
        return 0;
    uint32_t tags = 0;
    for (const Case *at = case_at(hypothesis, sort->cases); at != NULL;
         at = case_at(hypothesis, at->next))
        tags = (uint32_t)at->key >= tags ? (uint32_t)at->key + 1 : tags;
    return tags - sort->case_count + constant_gaps(sort, sort);
}

bool Sorts_overlap(const Hypothesis *hypothesis, const Sort *a, const Sort *b) {
    const Side x = side_of(hypothesis, a);
    const Side y = side_of(hypothesis, b);
    if (!has_blocks(x) && !has_blocks(y))
        return true;
    return (a->small_ints & b->small_ints) != 0 || common_weight(hypothesis, x, y) > 0 ||
           are_alike_untagged(hypothesis, x, y);
}
