/* Recognises lists and arrays, which are how one position comes to have many samples. */
#include "diagnose/infer_learn.h"

#include "diagnose/tag_name.h"

enum {
    /* Nobody nests pairs this deep, or writes a tuple this wide. */
    DEEPEST_PAIRS = 12,
    WIDEST_TUPLE = 100,
    WIDEST_RECORD = 16, /* of those whose fields could all have one type */
    /* With this many items, what was never seen at a position is not expected there. */
    WELL_SAMPLED = 4,
};

static const Case *cell_of(const Sketch *sketch, SortId id) {
    const Sort *sort = Sketch_sort(sketch, id);
    const Case *cell = Sketch_product(sketch, sort);
    return cell != NULL && cell->size == 2 && Sort_has_only_zero(sort) ? cell : NULL;
}

static bool is_always_zero(const Sketch *sketch, SortId id) {
    const Sort *sort = Sketch_sort(sketch, id);
    return sort->int_count == sort->count && Sort_has_only_zero(sort);
}

static SortId head_of(Sketch *sketch, SortId cells) {
    return Sketch_slot(sketch, cell_of(sketch, cells)->slots);
}

static SortId tail_of(Sketch *sketch, SortId cells) {
    return Sketch_slot(sketch, cell_of(sketch, cells)->slots + 1);
}

bool Sketch_is_list(Sketch *sketch, SortId sort) {
    if (cell_of(sketch, sort) == NULL)
        return false;
    const SortId tail = tail_of(sketch, sort);
    return tail == Sketch_find(sketch, sort) || is_always_zero(sketch, tail);
}

bool Sketch_has_likely_tags(const Sketch *sketch, const Sort *sort) {
    uint32_t likely = 0;
    for (CaseId id = sort->cases; id != 0; id = sketch->cases.at[id].next)
        likely += TagName_is_likely(sketch->cases.at[id].key);
    return likely > 0 && likely * 4 >= sort->case_count;
}

static bool make_plain(Sketch *sketch, SortId id, uint64_t steps) {
    id = Sketch_find(sketch, id);
    const Sort *sort = &sketch->sorts.at[id];
    if ((sort->case_kinds & (CASE_TAG | CASE_EXCEPTION)) == 0)
        return true;
    return sort->int_count == 0 && (sort->case_kinds & CASE_CONSTANT_EXCEPTION) == 0 &&
           Sketch_make_plain(sketch, id) && Sketch_run(sketch, steps, false) &&
           Sketch_product(sketch, Sketch_sort(sketch, id)) != NULL;
}

static bool conclude(Sketch *sketch, bool is_accepted) {
    if (is_accepted)
        Sketch_commit(sketch);
    else
        Sketch_take_back(sketch);
    return is_accepted;
}

void Sketch_try_plain(Sketch *sketch, SortId id, uint64_t steps) {
    const Sort *sort = Sketch_sort(sketch, id);
    if ((sort->case_kinds & CASE_TAG) == 0 || Sketch_has_likely_tags(sketch, sort))
        return;
    Sketch_begin(sketch);
    conclude(sketch,
             make_plain(sketch, id, steps) && sketch->evidence.doubt <= sketch->evidence.support);
}

static bool are_cells(Sketch *sketch, SortId sort, uint64_t steps) {
    return make_plain(sketch, sort, steps) && cell_of(sketch, sort) != NULL;
}

/* Joins cells to their tails. */
static bool fold(Sketch *sketch, SortId cells, uint64_t steps, bool forces) {
    if (!are_cells(sketch, cells, steps))
        return false;
    if (Sketch_is_list(sketch, cells))
        return true;
    Sketch_join(sketch, cells, tail_of(sketch, cells));
    return Sketch_run(sketch, steps, forces) && Sketch_is_list(sketch, cells);
}

static bool is_surely_variant(const Sketch *sketch, const Sort *sort) {
    return Sort_has_fields(sort) && (sort->int_count > 0 || Sketch_product(sketch, sort) == NULL) &&
           (sort->case_kinds & CASE_ARRAY) == 0;
}

/* A pair of something and a list is laid out as a longer list. Tells them apart by whether the
 * first item is like the others, or completes them to a likely variant. */
static bool takes_head(Sketch *sketch, SortId cells, SortId tail, uint64_t steps) {
    const SortId head = head_of(sketch, cells);
    const SortId element = head_of(sketch, tail);
    const Sort *first = Sketch_sort(sketch, head);
    const Sort *others = Sketch_sort(sketch, element);
    const bool is_alike = Sorts_overlap(sketch, first, others);
    const bool is_variant = is_surely_variant(sketch, first) || is_surely_variant(sketch, others);
    const bool is_known = first->count >= WELL_SAMPLED;
    sketch->evidence = (Evidence){0};
    Sketch_join(sketch, cells, tail);
    if (!Sketch_run(sketch, steps, false) || !Sketch_is_list(sketch, cells))
        return false;
    if (sketch->manner.is_timid && sketch->evidence.leaps > 0 && !is_variant)
        return false;
    if (is_alike)
        return !is_known || sketch->evidence.doubt <= 2 * sketch->evidence.support;
    return is_variant ? !is_known || sketch->evidence.doubt <= 4 * sketch->evidence.support
                      : !is_known && Sort_gaps(sketch, Sketch_sort(sketch, element)) == 0;
}

static bool read_as_list(Sketch *sketch, SortId cells, uint64_t steps) {
    if (!are_cells(sketch, cells, steps))
        return false;
    if (Sketch_is_list(sketch, cells))
        return true;
    const SortId tail = tail_of(sketch, cells);
    return fold(sketch, tail, steps, false) && cell_of(sketch, cells) != NULL &&
           takes_head(sketch, cells, tail, steps);
}

/* Whether the cells go on too far to be nested pairs, with elements that still disagree. */
static bool is_mixed_list(Sketch *sketch, SortId cells, uint64_t steps) {
    Sketch_begin(sketch);
    uint32_t depth = 0;
    for (; depth < DEEPEST_PAIRS && are_cells(sketch, cells, steps); depth++)
        cells = tail_of(sketch, cells);
    const bool is_mixed = depth == DEEPEST_PAIRS && !fold(sketch, cells, steps, false);
    Sketch_take_back(sketch);
    return is_mixed;
}

bool Sketch_try_list(Sketch *sketch, SortId sort, uint64_t steps) {
    Sketch_begin(sketch);
    if (conclude(sketch, read_as_list(sketch, sort, steps)))
        return true;
    if (!is_mixed_list(sketch, sort, steps))
        return false;
    Sketch_begin(sketch);
    return conclude(sketch, fold(sketch, sort, steps, true));
}

/* Blocks that all have one size are more often tuples, unless they are wide or their fields are
 * large things of one kind. */
static bool is_likely_array(const Sketch *sketch, const Sort *element, uint32_t size,
                            uint64_t blocks) {
    const Evidence evidence = sketch->evidence;
    if (element->leaf == LEAF_FLOAT && element->laziness == 0)
        return false;
    if (size > WIDEST_TUPLE)
        return true;
    /* One field that is unlike all the others speaks for a record. */
    if (sketch->manner.is_timid || (evidence.leaps == 1 && size < WIDEST_RECORD))
        return false;
    if (Sort_has_fields(element) && element->int_count == 0)
        return size >= (blocks == 1 ? 3 : 4) && 4 * evidence.doubt <= evidence.support;
    return size >= (blocks == 1 ? 6 : WIDEST_RECORD) &&
           2 * evidence.doubt <= size + evidence.support / 2;
}

bool Sketch_try_array(Sketch *sketch, SortId id, uint64_t steps) {
    id = Sketch_find(sketch, id);
    const Sort *sort = &sketch->sorts.at[id];
    const Case *product = Sketch_product(sketch, sort);
    if (product == NULL || product->size < 3 || sort->int_count > 0)
        return false;
    const Case block = *product;
    const uint64_t blocks = sort->count;
    Sketch_begin(sketch);
    Sketch_make_array(sketch, id);
    const bool agrees = Sketch_run(sketch, steps, false);
    const Sort *element = Sketch_sort(sketch, Sketch_slot(sketch, block.slots));
    if (conclude(sketch, agrees && is_likely_array(sketch, element, block.size, blocks)))
        return true;
    if (block.size <= WIDEST_TUPLE)
        return false;
    Sketch_begin(sketch);
    Sketch_make_array(sketch, id);
    return conclude(sketch, Sketch_run(sketch, steps, true));
}
