/* Unification of sorts: joining two joins their fields in turn, and fails where no OCaml type has
 * both kinds of item. */
#include "diagnose/infer_sketch.h"

#include "base/work.h"

enum {
    MOST_CONSTANTS = 1024,
    MOST_KEYS = 256,
    TAG_KINDS = CASE_TAG | CASE_CONSTANT_TAG,
    EXCEPTION_KINDS = CASE_EXCEPTION | CASE_CONSTANT_EXCEPTION,
    KEYED_KINDS = CASE_TAG | CASE_EXCEPTION,
    PLAIN_KINDS = CASE_BLOCK | CASE_ARRAY,
};

static void push_task(Sketch *sketch, uint32_t slot, Member member) {
    const SortId sort = Sketch_slot(sketch, slot);
    VEC_PUSH(sketch->tasks.queue, (Task){sort, member});
}

void Sketch_join(Sketch *sketch, SortId sort, SortId other) {
    VEC_PUSH(sketch->tasks.queue, (Task){sort, {MEMBER_SORT, other}});
}

/* Returns the cases that the sort had. */
static CaseId take_cases(Sketch *sketch, SortId id) {
    Sort *sort = Sketch_change(sketch, id);
    const CaseId cases = sort->cases;
    sort->cases = sort->case_count = sort->case_kinds = 0;
    return cases;
}

void Sketch_make_any(Sketch *sketch, SortId sort) {
    sketch->has_given_up = true;
    Sort *any = Sketch_change(sketch, sort);
    *any = (Sort){.saved_in = any->saved_in, .count = any->count, .leaf = LEAF_ANY};
}

void Sketch_make_array(Sketch *sketch, SortId sort) {
    const Case block = sketch->cases.at[take_cases(sketch, sort)];
    Sketch_add_case(sketch, sort, (Case){.kind = CASE_ARRAY, .size = 1, .slots = block.slots});
    for (uint32_t i = 1; i < block.size; i++)
        push_task(sketch, block.slots, sketch->slots.at[block.slots + i]);
    sketch->work += block.size;
}

static CaseId find_case(const Sketch *sketch, const Sort *sort, const Case *wanted) {
    for (CaseId id = sort->cases; id != 0; id = sketch->cases.at[id].next) {
        const Case *found = &sketch->cases.at[id];
        if (found->key == wanted->key &&
            (found->kind == wanted->kind || (found->kind | wanted->kind) == PLAIN_KINDS))
            return id;
    }
    return 0;
}

static void adopt_case(Sketch *sketch, SortId sort, Case incoming, const Members *fields) {
    if (fields != &sketch->slots) {
        const uint32_t first = (uint32_t)sketch->slots.count;
        for (uint32_t i = 0; i < incoming.size; i++)
            VEC_PUSH(sketch->slots, fields->at[incoming.slots + i]);
        incoming.slots = first;
    }
    Sketch_add_case(sketch, sort, incoming);
}

static Case as_block(Case keyed) {
    keyed.kind = CASE_BLOCK;
    keyed.key = 0;
    return keyed;
}

/* The fields of `incoming` are in `fields`. */
static bool join_case(Sketch *sketch, SortId sort, Case incoming, const Members *fields) {
    const CaseId found = find_case(sketch, &sketch->sorts.at[sort], &incoming);
    if (found == 0) {
        adopt_case(sketch, sort, incoming, fields);
        return true;
    }
    Case known = sketch->cases.at[found];
    if (known.kind == CASE_EXCEPTION && known.size != incoming.size)
        return Sketch_make_plain(sketch, sort) &&
               join_case(sketch, sort, as_block(incoming), fields);
    if (known.kind == CASE_BLOCK && (known.size != incoming.size || incoming.kind == CASE_ARRAY)) {
        if (Sketch_product(sketch, &sketch->sorts.at[sort]) == NULL)
            return false;
        Sketch_make_array(sketch, sort);
        known.kind = CASE_ARRAY;
    }
    for (uint32_t i = 0; i < incoming.size; i++)
        push_task(sketch, known.slots + (known.kind == CASE_ARRAY ? 0 : i),
                  fields->at[incoming.slots + i]);
    return true;
}

/* Adds a case, read as a plain block or integer if the sort can have no tags. One tag cannot be
 * both with and without an argument. */
static bool add_case(Sketch *sketch, SortId sort, Case incoming, const Members *fields) {
    const Case twin = {.kind = incoming.kind ^ TAG_KINDS, .key = incoming.key};
    if ((incoming.kind & TAG_KINDS) != 0 && (sketch->sorts.at[sort].case_kinds & twin.kind) != 0 &&
        find_case(sketch, &sketch->sorts.at[sort], &twin) != 0 && !Sketch_make_plain(sketch, sort))
        return false;
    const Sort *into = &sketch->sorts.at[sort];
    if (incoming.kind == CASE_CONSTANT_TAG && into->has_no_tags)
        return true;
    if ((incoming.kind & KEYED_KINDS) != 0 && into->has_no_tags)
        incoming = as_block(incoming);
    return join_case(sketch, sort, incoming, fields);
}

static bool add_cases(Sketch *sketch, SortId sort, CaseId cases) {
    for (CaseId id = cases; id != 0; id = sketch->cases.at[id].next)
        if (!add_case(sketch, sort, sketch->cases.at[id], &sketch->slots))
            return false;
    return true;
}

bool Sketch_make_plain(Sketch *sketch, SortId sort) {
    Sketch_change(sketch, sort)->has_no_tags = true;
    return add_cases(sketch, sort, take_cases(sketch, sort));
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
        return sort->cases == 0 && (!has_ints || sort->leaf == LEAF_BIG_INTEGER) &&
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
static bool reconcile(Sketch *sketch, SortId id) {
    const Sort *sort = &sketch->sorts.at[id];
    if (must_be_plain(sort) && !Sketch_make_plain(sketch, id))
        return false;
    sort = &sketch->sorts.at[id];
    if (sort->has_empty_array && Sketch_product(sketch, sort) != NULL)
        Sketch_make_array(sketch, id);
    return has_a_type(&sketch->sorts.at[id]);
}

static bool join_leaves(Sort *into, const Sort *from) {
    if (from->leaf == LEAF_NONE)
        return true;
    if (into->leaf == LEAF_NONE) {
        into->leaf = from->leaf;
        into->leaf_kind = from->leaf_kind;
        into->leaf_size = from->leaf_size;
    } else if (into->leaf_size != from->leaf_size) {
        into->leaf_size = DETAIL_VARIES;
    }
    return into->leaf == from->leaf && into->leaf_kind == from->leaf_kind;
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
static bool join_sorts(Sketch *sketch, SortId a, SortId b, SortId *kept) {
    *kept = sketch->sorts.at[a].count >= sketch->sorts.at[b].count ? a : b;
    const SortId dropped = *kept == a ? b : a;
    const Sort from = sketch->sorts.at[dropped];
    Evidence_weigh(sketch, &sketch->sorts.at[*kept], &from, NULL);
    Sketch_change(sketch, dropped)->joined_to = *kept;
    const bool is_one_any = (from.leaf == LEAF_ANY) != (sketch->sorts.at[*kept].leaf == LEAF_ANY);
    return !is_one_any && join_summaries(Sketch_change(sketch, *kept), &from) &&
           add_cases(sketch, *kept, from.cases) && reconcile(sketch, *kept);
}

static bool join_item(Sketch *sketch, SortId sort, Member member) {
    if (sketch->sorts.at[sort].leaf == LEAF_ANY)
        return true;
    Case only;
    sketch->scratch.count = 0;
    const Sort from = Member_describe(sketch, member, &only, &sketch->scratch);
    if (sketch->trial.is_open)
        Evidence_weigh(sketch, &sketch->sorts.at[sort], &from, &only);
    Sketch_own(sketch, member, sort);
    return join_summaries(Sketch_change(sketch, sort), &from) &&
           (only.kind == 0 || add_case(sketch, sort, only, &sketch->scratch)) &&
           reconcile(sketch, sort);
}

static bool do_task(Sketch *sketch, Task task, bool forces) {
    SortId sort = Sketch_find(sketch, task.sort);
    const SortId other = Sketch_sort_of(sketch, task.member);
    if (other == sort) {
        sketch->evidence.support++;
        return true;
    }
    const bool is_left_alone =
        forces && task.member.kind != MEMBER_SORT && sketch->sorts.at[sort].leaf == LEAF_ANY;
    if (is_left_alone)
        return true;
    if (other != 0 ? join_sorts(sketch, sort, other, &sort) : join_item(sketch, sort, task.member))
        return true;
    if (forces)
        Sketch_make_any(sketch, sort);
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

static bool may_go_on(Sketch *sketch) {
    sketch->work++;
    sketch->is_interrupted |= !Work_continues("inferring", sketch->steps++, 0);
    return !sketch->is_interrupted;
}

bool Sketch_run(Sketch *sketch, uint64_t steps, bool forces) {
    for (; steps > 0 && sketch->tasks.queue.count > 0; steps--)
        if (!may_go_on(sketch) || !do_task(sketch, take_task(&sketch->tasks), forces))
            return false;
    return true;
}

bool Sketch_join_roots(Sketch *sketch) {
    const SortId sort = Sketch_slot(sketch, 0);
    for (size_t i = 1; i < sketch->values->count; i++) {
        sketch->current = i;
        const Item root = Value_root(Sketch_value(sketch));
        VEC_PUSH(sketch->backlog, (Task){sort, Member_of(sketch, &root)});
    }
    return Sketch_catch_up(sketch, UINT64_MAX, true);
}

/* Depth first, which is the order of the bytes. */
bool Sketch_catch_up(Sketch *sketch, uint64_t steps, bool forces) {
    for (; steps > 0 && sketch->backlog.count > 0; steps--) {
        if (!may_go_on(sketch) || !do_task(sketch, VEC_POP(sketch->backlog), forces))
            return false;
        while (sketch->tasks.queue.count > 0)
            VEC_PUSH(sketch->backlog, VEC_POP(sketch->tasks.queue));
    }
    return true;
}
