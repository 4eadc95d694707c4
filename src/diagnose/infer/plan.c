#include "diagnose/infer/plan.h"

#include "diagnose/infer/learn.h"

enum {
    WIDEST_TUPLE = 3,
    WIDEST_FLAT_RECORD = 6,
    /* A type gets a name when its text would be longer than this many words. */
    HEAVIEST_INLINE = 9,
    HEAVIEST_REPEATED = 4,
};

static uint32_t draft_of(Plan *plan, uint32_t slot) {
    const SortId id = Hypothesis_slot(plan->hypothesis, slot);
    if (Table_get(&plan->draft_of_sort, id) == 0) {
        VEC_PUSH(plan->drafts, (Draft){.id = id, .sort = *Hypothesis_sort(plan->hypothesis, id)});
        Table_put(&plan->draft_of_sort, id, plan->drafts.count);
    }
    return (uint32_t)Table_get(&plan->draft_of_sort, id) - 1;
}

static void add_part(Plan *plan, size_t whole, uint32_t slot) {
    const uint32_t part = draft_of(plan, slot);
    plan->drafts.at[part].uses++;
    VEC_PUSH(plan->drafts.at[whole].parts, part);
}

static bool holds_ints(Hypothesis *hypothesis, uint32_t slot) {
    const Sort *sort = Hypothesis_sort_at(hypothesis, slot);
    return sort->int_count == sort->count && sort->laziness == 0;
}

static bool holds_floats(Hypothesis *hypothesis, Case block) {
    for (uint32_t i = 0; i < block.size; i++) {
        const Sort *sort = Hypothesis_sort_at(hypothesis, block.slots + i);
        if (sort->leaf != LEAF_FLOAT || sort->laziness > 0)
            return false;
    }
    return true;
}

/* { size; data; seed; initial_size }, whose buckets are Empty | Cons of { key; data; next }. */
static bool find_bucket(Hypothesis *hypothesis, Case table, Case *bucket) {
    if (hypothesis->strategy.is_cautious || table.size != 4 ||
        !holds_ints(hypothesis, table.slots) || !holds_ints(hypothesis, table.slots + 2) ||
        !holds_ints(hypothesis, table.slots + 3))
        return false;
    const Sort data = *Hypothesis_sort_at(hypothesis, table.slots + 1);
    if (data.case_kinds != CASE_ARRAY || data.laziness > 0)
        return false;
    const SortId buckets = Hypothesis_slot(hypothesis, hypothesis->cases.at[data.cases].slots);
    if (Hypothesis_sort(hypothesis, buckets)->laziness > 0 ||
        !Hypothesis_is_chain(hypothesis, buckets, 3))
        return false;
    *bucket = *Hypothesis_product(hypothesis, Hypothesis_sort(hypothesis, buckets));
    return Hypothesis_sort_at(hypothesis, bucket->slots + 2)->laziness == 0;
}

static Reading read_fieldless(const Hypothesis *hypothesis, const Sort *sort) {
    if (sort->case_kinds == CASE_CONSTANT_EXCEPTION)
        return hypothesis->strategy.is_cautious ? READING_BASE : READING_EXCEPTION;
    if (sort->case_kinds == CASE_CONSTANT_TAG && Hypothesis_has_likely_tags(hypothesis, sort))
        return READING_ROW;
    const bool is_flat_record = sort->leaf == LEAF_FLOATS && sort->count > 1 &&
                                !sort->has_empty_array && sort->leaf_size > 1 &&
                                sort->leaf_size <= WIDEST_FLAT_RECORD;
    return is_flat_record ? READING_FLAT_RECORD : READING_BASE;
}

static Reading read_sort(Hypothesis *hypothesis, SortId id, const Sort *sort) {
    if (!Sort_has_fields(sort))
        return read_fieldless(hypothesis, sort);
    if ((sort->case_kinds & CASE_BLOCK) == 0)
        return (sort->case_kinds & CASE_ARRAY) != 0 ? READING_ARRAY
               : (sort->case_kinds & CASE_TAG) != 0 ? READING_ROW
                                                    : READING_EXCEPTION;
    if (Hypothesis_product(hypothesis, sort) == NULL || !Sort_has_only_zero(sort))
        return READING_VARIANT;
    const Case block = *Hypothesis_product(hypothesis, sort);
    Case bucket;
    if (block.size == 1)
        return READING_OPTION;
    if (sort->laziness == 0 && Hypothesis_is_list(hypothesis, id))
        return READING_LIST;
    if (sort->int_count > 0)
        return READING_VARIANT;
    if (find_bucket(hypothesis, block, &bucket))
        return READING_TABLE;
    return block.size <= WIDEST_TUPLE || holds_floats(hypothesis, block) ? READING_TUPLE
                                                                         : READING_RECORD;
}

static int compare_cases(const void *a, const void *b) {
    const int32_t x = ((const Case *)a)->key;
    const int32_t y = ((const Case *)b)->key;
    return (x > y) - (x < y);
}

static void add_cases(Plan *plan, size_t index) {
    Hypothesis *hypothesis = plan->hypothesis;
    for (CaseId id = plan->drafts.at[index].sort.cases; id != 0; id = hypothesis->cases.at[id].next)
        VEC_PUSH(plan->drafts.at[index].cases, hypothesis->cases.at[id]);
    Case *cases = plan->drafts.at[index].cases.at;
    const size_t count = plan->drafts.at[index].cases.count;
    if (count > 1)
        qsort(cases, count, sizeof *cases, compare_cases);
    for (size_t i = 0; i < count; i++) {
        const uint32_t hidden = (cases[i].kind & (CASE_TAG | CASE_EXCEPTION)) != 0;
        const uint32_t first = cases[i].slots + hidden;
        cases[i].size -= hidden;
        cases[i].slots = (uint32_t)plan->drafts.at[index].parts.count;
        for (uint32_t field = 0; field < cases[i].size; field++)
            add_part(plan, index, first + field);
    }
}

static void read_draft(Plan *plan, size_t index) {
    Hypothesis *hypothesis = plan->hypothesis;
    const Draft draft = plan->drafts.at[index];
    const Reading reading = read_sort(hypothesis, draft.id, &draft.sort);
    Case bucket;
    if (reading == READING_TABLE &&
        find_bucket(hypothesis, hypothesis->cases.at[draft.sort.cases], &bucket)) {
        add_part(plan, index, bucket.slots);
        add_part(plan, index, bucket.slots + 1);
    } else if (reading != READING_BASE) {
        add_cases(plan, index);
    }
    Draft *read = &plan->drafts.at[index];
    read->reading = reading;
    read->is_named = reading >= READING_ROW;
    if (reading == READING_LIST) {
        const uint32_t tail = VEC_POP(read->parts);
        read->is_singleton = tail != index;
        plan->drafts.at[tail].uses--;
    }
}

static bool is_inline(const Draft *draft) {
    return !draft->is_named && draft->reading != READING_EXCEPTION && draft->parts.count > 0;
}

static bool holds_itself_inline(const Plan *plan, uint32_t index) {
    Table seen = {0};
    Indices pending = {0};
    VEC_PUSH(pending, index);
    while (pending.count > 0 && Table_get(&seen, index) == 0) {
        const Draft *draft = &plan->drafts.at[VEC_POP(pending)];
        for (size_t i = 0; is_inline(draft) && i < draft->parts.count; i++) {
            if (Table_get(&seen, draft->parts.at[i]) == 0)
                VEC_PUSH(pending, draft->parts.at[i]);
            Table_put(&seen, draft->parts.at[i], 1);
        }
    }
    const bool holds = Table_get(&seen, index) != 0;
    Table_free(&seen);
    VEC_FREE(pending);
    return holds;
}

/* OCaml has no cyclic abbreviation: each loop needs a record or a variant on it. */
static void break_loops(Plan *plan, Reading from, Reading to) {
    for (uint32_t i = 0; i < plan->drafts.count; i++) {
        Draft *draft = &plan->drafts.at[i];
        if (draft->reading != from || !holds_itself_inline(plan, i))
            continue;
        if (from == READING_LIST)
            VEC_PUSH(draft->parts, i);
        draft->reading = to;
        draft->is_wrapped = from == to;
        draft->is_named = true;
    }
}

/* It recurses over a graph that has no loop left, and as many sorts as the learner allows. */
static uint32_t weigh(Plan *plan, uint32_t index) {
    Draft *draft = &plan->drafts.at[index];
    if (!is_inline(draft))
        return 1;
    if (draft->weight == 0) {
        draft->weight = 1;
        for (size_t i = 0; i < draft->parts.count; i++)
            draft->weight += weigh(plan, draft->parts.at[i]);
        draft->is_named = draft->weight > (draft->uses > 1 ? HEAVIEST_REPEATED : HEAVIEST_INLINE);
    }
    return draft->is_named ? 1 : draft->weight;
}

void Plan_make(Plan *plan, Hypothesis *hypothesis) {
    *plan = (Plan){.hypothesis = hypothesis, .name_count = 1};
    draft_of(plan, 0);
    for (size_t i = 0; i < plan->drafts.count; i++)
        read_draft(plan, i);
    break_loops(plan, READING_TUPLE, READING_RECORD);
    break_loops(plan, READING_LIST, READING_VARIANT);
    break_loops(plan, READING_OPTION, READING_VARIANT);
    break_loops(plan, READING_ARRAY, READING_ARRAY);
    break_loops(plan, READING_TABLE, READING_TABLE);
    for (uint32_t i = 0; i < plan->drafts.count; i++)
        weigh(plan, i);
    for (uint32_t i = 0; i < plan->drafts.count; i++) {
        Draft *draft = &plan->drafts.at[i];
        if (draft->is_named && (i > 0 || draft->sort.laziness > 0))
            draft->name = plan->name_count++;
    }
}

void Plan_free(Plan *plan) {
    for (size_t i = 0; i < plan->drafts.count; i++) {
        VEC_FREE(plan->drafts.at[i].cases);
        VEC_FREE(plan->drafts.at[i].parts);
    }
    VEC_FREE(plan->drafts);
    Table_free(&plan->draft_of_sort);
}
