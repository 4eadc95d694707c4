/* Unification of sorts: joining two joins their fields in turn, and fails where no OCaml type has
 * both kinds of item. */
#include "diagnose/infer/hypothesis.h"

#include <string.h>

#include "base/work.h"

enum {
    MOST_CONSTANTS = 1024,
    MOST_KEYS = 256,
    TAG_KINDS = CASE_TAG | CASE_CONSTANT_TAG,
    EXCEPTION_KINDS = CASE_EXCEPTION | CASE_CONSTANT_EXCEPTION,
    KEYED_KINDS = CASE_TAG | CASE_EXCEPTION,
    PLAIN_KINDS = CASE_BLOCK | CASE_ARRAY,
};

static void push_task(Hypothesis *hypothesis, uint32_t slot, Member member) {
    const SortId sort = Hypothesis_slot(hypothesis, slot);
    VEC_PUSH(hypothesis->tasks.queue, (Task){sort, member});
}

void Hypothesis_join(Hypothesis *hypothesis, SortId sort, SortId other) {
    VEC_PUSH(hypothesis->tasks.queue, (Task){sort, {MEMBER_SORT, other}});
}

/* Returns the cases that the sort had. */
static CaseId take_cases(Hypothesis *hypothesis, SortId id) {
    Sort *sort = Hypothesis_change(hypothesis, id);
    const CaseId cases = sort->cases;
    sort->cases = sort->case_count = sort->case_kinds = 0;
    return cases;
}

void Hypothesis_make_any(Hypothesis *hypothesis, SortId sort) {
    hypothesis->has_given_up = true;
    Sort *any = Hypothesis_change(hypothesis, sort);
    *any = (Sort){.saved_in = any->saved_in, .count = any->count, .leaf = LEAF_ANY};
}

void Hypothesis_make_array(Hypothesis *hypothesis, SortId sort) {
    const Case block = hypothesis->cases.at[take_cases(hypothesis, sort)];
    Hypothesis_add_case(hypothesis, sort,
                        (Case){.kind = CASE_ARRAY, .size = 1, .slots = block.slots});
    for (uint32_t i = 1; i < block.size; i++)
        push_task(hypothesis, block.slots, hypothesis->slots.at[block.slots + i]);
    hypothesis->work += block.size;
}

static CaseId find_case(const Hypothesis *hypothesis, const Sort *sort, const Case *wanted) {
    for (CaseId id = sort->cases; id != 0; id = hypothesis->cases.at[id].next) {
        const Case *found = &hypothesis->cases.at[id];
        if (found->key == wanted->key &&
            (found->kind == wanted->kind || (found->kind | wanted->kind) == PLAIN_KINDS))
            return id;
    }
    return 0;
}

static void adopt_case(Hypothesis *hypothesis, SortId sort, Case incoming, const Members *fields) {
    if (fields != &hypothesis->slots) {
        const uint32_t first = (uint32_t)hypothesis->slots.count;
        for (uint32_t i = 0; i < incoming.size; i++)
            VEC_PUSH(hypothesis->slots, fields->at[incoming.slots + i]);
        incoming.slots = first;
    }
    Hypothesis_add_case(hypothesis, sort, incoming);
}

static Case as_block(Case keyed) {
    keyed.kind = CASE_BLOCK;
    keyed.key = 0;
    return keyed;
}

/* The fields of `incoming` are in `fields`. */
static bool join_case(Hypothesis *hypothesis, SortId sort, Case incoming, const Members *fields) {
    const CaseId found = find_case(hypothesis, &hypothesis->sorts.at[sort], &incoming);
    if (found == 0) {
        adopt_case(hypothesis, sort, incoming, fields);
        return true;
    }
    Case known = hypothesis->cases.at[found];
    if (known.kind == CASE_EXCEPTION && known.size != incoming.size)
        return Hypothesis_make_plain(hypothesis, sort) &&
               join_case(hypothesis, sort, as_block(incoming), fields);
    if (known.kind == CASE_BLOCK && (known.size != incoming.size || incoming.kind == CASE_ARRAY)) {
        if (Hypothesis_product(hypothesis, &hypothesis->sorts.at[sort]) == NULL)
            return false;
        Hypothesis_make_array(hypothesis, sort);
        known.kind = CASE_ARRAY;
    }
    for (uint32_t i = 0; i < incoming.size; i++)
        push_task(hypothesis, known.slots + (known.kind == CASE_ARRAY ? 0 : i),
                  fields->at[incoming.slots + i]);
    return true;
}

/* Adds a case, read as a plain block or integer if the sort can have no tags. One tag cannot be
 * both with and without an argument. */
static bool add_case(Hypothesis *hypothesis, SortId sort, Case incoming, const Members *fields) {
    const Case twin = {.kind = incoming.kind ^ TAG_KINDS, .key = incoming.key};
    if ((incoming.kind & TAG_KINDS) != 0 &&
        (hypothesis->sorts.at[sort].case_kinds & twin.kind) != 0 &&
        find_case(hypothesis, &hypothesis->sorts.at[sort], &twin) != 0 &&
        !Hypothesis_make_plain(hypothesis, sort))
        return false;
    const Sort *into = &hypothesis->sorts.at[sort];
    if (incoming.kind == CASE_CONSTANT_TAG && into->has_no_tags)
        return true;
    if ((incoming.kind & KEYED_KINDS) != 0 && into->has_no_tags)
        incoming = as_block(incoming);
    return join_case(hypothesis, sort, incoming, fields);
}

static bool add_cases(Hypothesis *hypothesis, SortId sort, CaseId cases) {
    for (CaseId id = cases; id != 0; id = hypothesis->cases.at[id].next)
        if (!add_case(hypothesis, sort, hypothesis->cases.at[id], &hypothesis->slots))
            return false;
    return true;
}

bool Hypothesis_make_plain(Hypothesis *hypothesis, SortId sort) {
    Hypothesis_change(hypothesis, sort)->has_no_tags = true;
    return add_cases(hypothesis, sort, take_cases(hypothesis, sort));
}

static bool must_be_plain(const Sort *sort) {
    const uint32_t kinds = sort->case_kinds;
    if ((kinds & (TAG_KINDS | CASE_EXCEPTION)) == 0)
        return false;
    return sort->has_no_tags || sort->has_empty_array || sort->leaf != LEAF_NONE ||
           sort->case_count > MOST_KEYS || (kinds & PLAIN_KINDS) != 0 ||
           ((kinds & TAG_KINDS) != 0 && (kinds & EXCEPTION_KINDS) != 0);
}

static bool has_a_type(const Sort *sort) {
    const bool has_ints = sort->int_count > 0;
    if (sort->leaf != LEAF_NONE)
        return sort->cases == 0 && (!has_ints || sort->custom.kind == CUSTOM_BIG_INTEGER) &&
               (!sort->has_empty_array || sort->leaf == LEAF_FLOATS);
    if (sort->has_empty_array || (sort->case_kinds & CASE_ARRAY) != 0)
        return !has_ints && sort->case_count <= 1 && (sort->case_kinds | CASE_ARRAY) == CASE_ARRAY;
    if ((sort->case_kinds & EXCEPTION_KINDS) != 0)
        return !has_ints && (sort->case_kinds | EXCEPTION_KINDS) == EXCEPTION_KINDS &&
               sort->case_count <= MOST_KEYS;
    if ((sort->case_kinds & CASE_BLOCK) != 0 && has_ints)
        return sort->lowest >= 0 && sort->highest < MOST_CONSTANTS;
    return true;
}

/* Drops the readings that what was just added rules out. */
static bool reconcile(Hypothesis *hypothesis, SortId id) {
    const Sort *sort = &hypothesis->sorts.at[id];
    if (must_be_plain(sort) && !Hypothesis_make_plain(hypothesis, id))
        return false;
    sort = &hypothesis->sorts.at[id];
    if (sort->has_empty_array && Hypothesis_product(hypothesis, sort) != NULL)
        Hypothesis_make_array(hypothesis, id);
    return has_a_type(&hypothesis->sorts.at[id]);
}

static bool join_leaves(Sort *into, const Sort *from) {
    if (from->leaf == LEAF_NONE)
        return true;
    if (into->leaf == LEAF_NONE) {
        into->leaf = from->leaf;
        into->custom = from->custom;
        into->leaf_size = from->leaf_size;
    } else if (into->leaf_size != from->leaf_size) {
        into->leaf_size = DETAIL_VARIES;
    }
    return into->leaf == from->leaf &&
           (into->leaf != LEAF_CUSTOM ||
            memcmp(&into->custom, &from->custom, sizeof into->custom) == 0);
}

/* All but the cases. */
static bool join_summaries(Sort *into, const Sort *from) {
    if (from->int_count > 0) {
        if (into->int_count == 0 || from->lowest < into->lowest)
            into->lowest = from->lowest;
        if (into->int_count == 0 || from->highest > into->highest)
            into->highest = from->highest;
    }
    into->count += from->count;
    into->int_count += from->int_count;
    into->small_ints |= from->small_ints;
    into->laziness = from->laziness > into->laziness ? from->laziness : into->laziness;
    into->has_empty_array |= from->has_empty_array;
    into->has_no_tags |= from->has_no_tags;
    into->is_settled |= from->is_settled;
    return join_leaves(into, from);
}

/* The more numerous sort stays, which keeps the way to it short. *kept tells which. */
static bool join_sorts(Hypothesis *hypothesis, SortId a, SortId b, SortId *kept) {
    *kept = hypothesis->sorts.at[a].count >= hypothesis->sorts.at[b].count ? a : b;
    const SortId dropped = *kept == a ? b : a;
    const Sort from = hypothesis->sorts.at[dropped];
    Evidence_weigh(hypothesis, &hypothesis->sorts.at[*kept], &from, NULL);
    Hypothesis_change(hypothesis, dropped)->joined_to = *kept;
    const bool is_one_any =
        (from.leaf == LEAF_ANY) != (hypothesis->sorts.at[*kept].leaf == LEAF_ANY);
    return !is_one_any && join_summaries(Hypothesis_change(hypothesis, *kept), &from) &&
           add_cases(hypothesis, *kept, from.cases) && reconcile(hypothesis, *kept);
}

static bool join_item(Hypothesis *hypothesis, SortId sort, Member member) {
    if (hypothesis->sorts.at[sort].leaf == LEAF_ANY)
        return true;
    Case only;
    hypothesis->scratch.count = 0;
    const Sort from = Member_describe(hypothesis, member, &only, &hypothesis->scratch);
    if (hypothesis->trial.is_open)
        Evidence_weigh(hypothesis, &hypothesis->sorts.at[sort], &from, &only);
    Hypothesis_own(hypothesis, member, sort);
    return join_summaries(Hypothesis_change(hypothesis, sort), &from) &&
           (only.kind == 0 || add_case(hypothesis, sort, only, &hypothesis->scratch)) &&
           reconcile(hypothesis, sort);
}

static bool do_task(Hypothesis *hypothesis, Task task, bool forces) {
    SortId sort = Hypothesis_find(hypothesis, task.sort);
    const SortId other = Hypothesis_sort_of(hypothesis, task.member);
    if (other == sort) {
        hypothesis->evidence.support++;
        return true;
    }
    const bool is_left_alone =
        forces && task.member.kind != MEMBER_SORT && hypothesis->sorts.at[sort].leaf == LEAF_ANY;
    if (is_left_alone)
        return true;
    if (other != 0 ? join_sorts(hypothesis, sort, other, &sort)
                   : join_item(hypothesis, sort, task.member))
        return true;
    if (forces)
        Hypothesis_make_any(hypothesis, sort);
    return forces;
}

static Task take_task(Tasks *tasks) {
    const Task task = tasks->queue.at[tasks->head++];
    if (tasks->head * 2 >= tasks->queue.count) {
        tasks->queue.count -= tasks->head;
        for (size_t i = 0; i < tasks->queue.count; i++)
            tasks->queue.at[i] = tasks->queue.at[tasks->head + i];
        tasks->head = 0;
    }
    return task;
}

static bool may_go_on(Hypothesis *hypothesis) {
    hypothesis->work++;
    hypothesis->is_interrupted |= !Work_continues("inferring", hypothesis->steps++, 0);
    return !hypothesis->is_interrupted;
}

bool Hypothesis_run(Hypothesis *hypothesis, uint64_t steps, bool forces) {
    for (; steps > 0 && hypothesis->tasks.queue.count > 0; steps--)
        if (!may_go_on(hypothesis) || !do_task(hypothesis, take_task(&hypothesis->tasks), forces))
            return false;
    return true;
}

bool Hypothesis_join_roots(Hypothesis *hypothesis) {
    const SortId sort = Hypothesis_slot(hypothesis, 0);
    for (size_t i = 1; i < hypothesis->values->count; i++) {
        hypothesis->current = i;
        const Item root = Value_root(Hypothesis_value(hypothesis));
        VEC_PUSH(hypothesis->backlog, (Task){sort, Member_of(hypothesis, &root)});
    }
    return Hypothesis_catch_up(hypothesis, UINT64_MAX, true);
}

/* Depth first, which is the order of the bytes. */
bool Hypothesis_catch_up(Hypothesis *hypothesis, uint64_t steps, bool forces) {
    for (; steps > 0 && hypothesis->backlog.count > 0; steps--) {
        if (!may_go_on(hypothesis) || !do_task(hypothesis, VEC_POP(hypothesis->backlog), forces))
            return false;
        while (hypothesis->tasks.queue.count > 0)
            VEC_PUSH(hypothesis->backlog, VEC_POP(hypothesis->tasks.queue));
    }
    return true;
}
