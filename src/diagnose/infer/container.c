/* Recognises lists and arrays, which are how one position comes to have many samples. */
#include "diagnose/infer/learn.h"

#include "diagnose/guess/tag_name.h"

enum {
    /* Nobody nests pairs this deep, or writes a tuple this wide. */
    DEEPEST_PAIRS = 12,
    WIDEST_TUPLE = 100,
    WIDEST_RECORD = 16, /* of those whose fields could all have one type */
    /* With this many items, what was never seen at a position is not expected there. */
    WELL_SAMPLED = 4,
};

static const Case *cell_of_size(const Hypothesis *hypothesis, SortId id, uint32_t size) {
    const Sort *sort = Hypothesis_sort(hypothesis, id);
    const Case *cell = Hypothesis_product(hypothesis, sort);
    return cell != NULL && cell->size == size && Sort_has_only_zero(sort) ? cell : NULL;
}

static const Case *cell_of(const Hypothesis *hypothesis, SortId id) {
    return cell_of_size(hypothesis, id, 2);
}

static SortId head_of(Hypothesis *hypothesis, SortId cells) {
    return Hypothesis_slot(hypothesis, cell_of(hypothesis, cells)->slots);
}

static SortId tail_of(Hypothesis *hypothesis, SortId cells) {
    return Hypothesis_slot(hypothesis, cell_of(hypothesis, cells)->slots + 1);
}

bool Hypothesis_is_chain(Hypothesis *hypothesis, SortId sort, uint32_t size) {
    const Case *cell = cell_of_size(hypothesis, sort, size);
    if (cell == NULL)
        return false;
    const Sort *tail = Hypothesis_sort_at(hypothesis, cell->slots + size - 1);
    return tail == Hypothesis_sort(hypothesis, sort) ||
           (tail->int_count == tail->count && Sort_has_only_zero(tail));
}

bool Hypothesis_has_likely_tags(const Hypothesis *hypothesis, const Sort *sort) {
    uint32_t likely = 0;
    for (CaseId id = sort->cases; id != 0; id = hypothesis->cases.at[id].next)
        likely += TagName_is_likely(hypothesis->cases.at[id].key);
    return likely > 0 && likely * 4 >= sort->case_count;
}

static bool make_plain(Hypothesis *hypothesis, SortId id, uint64_t steps) {
    id = Hypothesis_find(hypothesis, id);
    const Sort *sort = &hypothesis->sorts.at[id];
    if ((sort->case_kinds & (CASE_TAG | CASE_EXCEPTION)) == 0)
        return true;
    return sort->int_count == 0 && (sort->case_kinds & CASE_CONSTANT_EXCEPTION) == 0 &&
           Hypothesis_make_plain(hypothesis, id) && Hypothesis_run(hypothesis, steps, false) &&
           Hypothesis_product(hypothesis, Hypothesis_sort(hypothesis, id)) != NULL;
}

void Hypothesis_try_plain(Hypothesis *hypothesis, SortId id, uint64_t steps) {
    const Sort *sort = Hypothesis_sort(hypothesis, id);
    if ((sort->case_kinds & CASE_TAG) == 0 || Hypothesis_has_likely_tags(hypothesis, sort))
        return;
    Hypothesis_begin(hypothesis);
    Hypothesis_conclude(hypothesis, make_plain(hypothesis, id, steps) &&
                                        hypothesis->evidence.doubt <= hypothesis->evidence.support);
}

static bool are_cells(Hypothesis *hypothesis, SortId sort, uint64_t steps) {
    return make_plain(hypothesis, sort, steps) && cell_of(hypothesis, sort) != NULL;
}

/* Joins cells to their tails. */
static bool fold(Hypothesis *hypothesis, SortId cells, uint64_t steps, bool forces) {
    if (!are_cells(hypothesis, cells, steps))
        return false;
    if (Hypothesis_is_list(hypothesis, cells))
        return true;
    Hypothesis_join(hypothesis, cells, tail_of(hypothesis, cells));
    return Hypothesis_run(hypothesis, steps, forces) && Hypothesis_is_list(hypothesis, cells);
}

static bool is_surely_variant(const Hypothesis *hypothesis, const Sort *sort) {
    return Sort_has_fields(sort) &&
           (sort->int_count > 0 || Hypothesis_product(hypothesis, sort) == NULL) &&
           (sort->case_kinds & CASE_ARRAY) == 0;
}

/* A pair of something and a list is laid out as a longer list. Tells them apart by whether the
 * first item is like the others, or completes them to a likely variant. */
static bool takes_head(Hypothesis *hypothesis, SortId cells, SortId tail, uint64_t steps) {
    const SortId head = head_of(hypothesis, cells);
    const SortId element = head_of(hypothesis, tail);
    const Sort *first = Hypothesis_sort(hypothesis, head);
    const Sort *others = Hypothesis_sort(hypothesis, element);
    const bool is_alike = Sorts_overlap(hypothesis, first, others);
    const bool is_variant =
        is_surely_variant(hypothesis, first) || is_surely_variant(hypothesis, others);
    const bool is_known = first->count >= WELL_SAMPLED;
    hypothesis->evidence = (Evidence){0};
    Hypothesis_join(hypothesis, cells, tail);
    if (!Hypothesis_run(hypothesis, steps, false) || !Hypothesis_is_list(hypothesis, cells))
        return false;
    if (hypothesis->strategy.is_timid && hypothesis->evidence.leaps > 0 && !is_variant)
        return false;
    if (is_alike)
        return !is_known || hypothesis->evidence.doubt <= 2 * hypothesis->evidence.support;
    return is_variant
               ? !is_known || hypothesis->evidence.doubt <= 4 * hypothesis->evidence.support
               : !is_known && Sort_gaps(hypothesis, Hypothesis_sort(hypothesis, element)) == 0;
}

static bool read_as_list(Hypothesis *hypothesis, SortId cells, uint64_t steps) {
    if (!are_cells(hypothesis, cells, steps))
        return false;
    if (Hypothesis_is_list(hypothesis, cells))
        return true;
    const SortId tail = tail_of(hypothesis, cells);
    return fold(hypothesis, tail, steps, false) && cell_of(hypothesis, cells) != NULL &&
           takes_head(hypothesis, cells, tail, steps);
}

/* Whether the cells go on too far to be nested pairs, with elements that still disagree. */
static bool is_mixed_list(Hypothesis *hypothesis, SortId cells, uint64_t steps) {
    Hypothesis_begin(hypothesis);
    uint32_t depth = 0;
    for (; depth < DEEPEST_PAIRS && are_cells(hypothesis, cells, steps); depth++)
        cells = tail_of(hypothesis, cells);
    const bool is_mixed = depth == DEEPEST_PAIRS && !fold(hypothesis, cells, steps, false);
    Hypothesis_conclude(hypothesis, false);
    return is_mixed;
}

bool Hypothesis_try_list(Hypothesis *hypothesis, SortId sort, uint64_t steps) {
    Hypothesis_begin(hypothesis);
    if (Hypothesis_conclude(hypothesis, read_as_list(hypothesis, sort, steps)))
        return true;
    if (!is_mixed_list(hypothesis, sort, steps))
        return false;
    Hypothesis_begin(hypothesis);
    return Hypothesis_conclude(hypothesis, fold(hypothesis, sort, steps, true));
}

/* Blocks that all have one size are more often tuples, unless they are wide or their fields are
 * large things of one kind. */
static bool is_likely_array(const Hypothesis *hypothesis, const Sort *element, uint32_t size,
                            uint64_t blocks) {
    const Evidence evidence = hypothesis->evidence;
    if (element->leaf == LEAF_FLOAT && element->laziness == 0)
        return false;
    if (size > WIDEST_TUPLE)
        return true;
    /* One field that is unlike all the others speaks for a record. */
    if (hypothesis->strategy.is_timid || (evidence.leaps == 1 && size < WIDEST_RECORD))
        return false;
    if (Sort_has_fields(element) && element->int_count == 0)
        return size >= (blocks == 1 ? 3 : 4) && 4 * evidence.doubt <= evidence.support;
    return size >= (blocks == 1 ? 6 : WIDEST_RECORD) &&
           2 * evidence.doubt <= size + evidence.support / 2;
}

void Hypothesis_try_array(Hypothesis *hypothesis, SortId id, uint64_t steps) {
    id = Hypothesis_find(hypothesis, id);
    const Sort *sort = &hypothesis->sorts.at[id];
    const Case *product = Hypothesis_product(hypothesis, sort);
    if (product == NULL || product->size < 3 || sort->int_count > 0)
        return;
    const Case block = *product;
    const uint64_t blocks = sort->count;
    Hypothesis_begin(hypothesis);
    Hypothesis_make_array(hypothesis, id);
    const bool agrees = Hypothesis_run(hypothesis, steps, false);
    const Sort *element = Hypothesis_sort_at(hypothesis, block.slots);
    if (Hypothesis_conclude(hypothesis,
                            agrees && is_likely_array(hypothesis, element, block.size, blocks)) ||
        block.size <= WIDEST_TUPLE)
        return;
    Hypothesis_begin(hypothesis);
    Hypothesis_make_array(hypothesis, id);
    Hypothesis_conclude(hypothesis, Hypothesis_run(hypothesis, steps, true));
}
