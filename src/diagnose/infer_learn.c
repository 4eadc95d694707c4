/* State merging, as in the learning of automata from examples. The settled sorts grow outwards from
 * the root. Each sort at their edge is tried as a list or an array, then against every settled
 * sort; it joins the one with the best evidence, or is settled as a new type. */
#include "diagnose/infer_learn.h"

enum {
    /* Tasks done to weigh a join, and by a hasty learner to trust one. */
    GLANCE_STEPS = 600,
    NEAR_STEPS = 24,
    HASTY_STEPS = 200000,
    /* Decisions between two reviews of the settled sorts, besides one for each of those. */
    FIRST_REVIEW = 20,
    /* The net evidence that a join needs. */
    ENOUGH = 5,
    ANCESTOR_BONUS = 2,
    FEW_SORTS = 40,
    /* When a constructor has come back this often on the way down, the type is recursive. */
    MOST_REPEATS = 16,
    /* Past these, what is left is too irregular to be worth describing. */
    MOST_SETTLED = 4000,
    WIDEST_CONSTRUCTOR = 1000,
    WORK_PER_BYTE = 20,
    LEAST_WORK = 200000000,
};

/* A sort, and the index of the settled one through which it was reached. The root has its own. */
typedef struct Reached {
    SortId sort;
    size_t parent;
} Reached;

typedef struct Offer {
    SortId sort;
    int64_t score;
} Offer;

typedef struct Learner {
    Sketch *sketch;
    uint64_t steps;
    uint64_t most_work;
    VEC(Reached) settled;
    Reached next; /* the unsettled sort with the most items, or none */
    Indices seen; /* by sort: the last survey that reached it */
    uint32_t survey;
    VEC(Offer) offers;
    SortId exceptions;
    /* Until every item has a sort, two variants may differ only because their samples are few, or
     * be different types that have not clashed yet. Such joins wait. */
    bool takes_leaps;
} Learner;

static void reach(Learner *learner, uint32_t slot, size_t parent) {
    const SortId id = Sketch_slot(learner->sketch, slot);
    const Sort *sort = Sketch_sort(learner->sketch, id);
    if (!Sort_has_fields(sort))
        return;
    while (learner->seen.count <= id)
        VEC_PUSH(learner->seen, 0);
    if (learner->seen.at[id] == learner->survey)
        return;
    learner->seen.at[id] = learner->survey;
    const SortId best = learner->next.sort;
    if (sort->is_settled)
        VEC_PUSH(learner->settled, (Reached){id, parent});
    else if (best == 0 || sort->count > Sketch_sort(learner->sketch, best)->count)
        learner->next = (Reached){id, parent};
}

static void survey(Learner *learner) {
    Sketch *sketch = learner->sketch;
    learner->survey++;
    learner->settled.count = 0;
    learner->next = (Reached){0};
    reach(learner, 0, 0);
    for (size_t i = 0; i < learner->settled.count; i++) {
        CaseId id = Sketch_sort(sketch, learner->settled.at[i].sort)->cases;
        for (; id != 0; id = sketch->cases.at[id].next) {
            const Case known = sketch->cases.at[id];
            for (uint32_t field = 0; field < known.size; field++)
                reach(learner, known.slots + field, i);
            sketch->work += known.size / 4;
        }
    }
}

static bool is_ancestor(const Learner *learner, size_t ancestor, Reached of) {
    size_t at = of.parent;
    while (at > ancestor)
        at = learner->settled.at[at].parent;
    return at == ancestor;
}

static bool is_variant(const Sketch *sketch, const Sort *sort) {
    return (sort->case_kinds & CASE_TAG) != 0 ||
           ((sort->case_kinds & CASE_BLOCK) != 0 && Sketch_product(sketch, sort) == NULL);
}

static bool holds_itself(Sketch *sketch, SortId sort) {
    for (CaseId id = sketch->sorts.at[sort].cases; id != 0; id = sketch->cases.at[id].next)
        for (uint32_t i = 0; i < sketch->cases.at[id].size; i++)
            if (Sketch_slot(sketch, sketch->cases.at[id].slots + i) == sort)
                return true;
    return false;
}

/* With few samples, variants that have no constructor in common may well be one: Add (Neg x, y). */
static bool may_complete(Sketch *sketch, SortId sort, SortId target) {
    if (!is_variant(sketch, Sketch_sort(sketch, target)))
        return false;
    return is_variant(sketch, Sketch_sort(sketch, sort)) || holds_itself(sketch, target);
}

/* Leaves a trial open. The score is negative on a conflict. */
static int64_t try_join(const Learner *learner, SortId sort, SortId target, bool is_above) {
    Sketch *sketch = learner->sketch;
    const bool completes = is_above && learner->takes_leaps &&
                           learner->settled.count <= FEW_SORTS &&
                           may_complete(sketch, sort, target);
    const int64_t gaps = (int64_t)Sort_gaps(sketch, Sketch_sort(sketch, sort)) +
                         Sort_gaps(sketch, Sketch_sort(sketch, target));
    Sketch_begin(sketch);
    Sketch_join(sketch, target, sort);
    if (!Sketch_run(sketch, NEAR_STEPS, false) ||
        (!learner->takes_leaps && (sketch->evidence.leaps > 0 ||
                                   4 * sketch->evidence.doubt > sketch->evidence.support + 4)) ||
        !Sketch_run(sketch, GLANCE_STEPS, false))
        return -1;
    const Sort *joined = Sketch_sort(sketch, target);
    const bool fills = gaps > Sort_gaps(sketch, joined) || (joined->case_kinds & CASE_TAG) != 0;
    return (int64_t)sketch->evidence.support - 2 * (int64_t)sketch->evidence.doubt +
           (is_above ? ANCESTOR_BONUS : 0) + (completes && fills ? 3 * ENOUGH : 0);
}

static int compare_offers(const void *a, const void *b) {
    const Offer *x = a;
    const Offer *y = b;
    if (x->score != y->score)
        return x->score > y->score ? -1 : 1;
    return (x->sort > y->sort) - (x->sort < y->sort);
}

/* Lists and options need no name, so nothing is gained by joining them, unless that closes a loop.
 */
static bool is_worth_trying(Sketch *sketch, SortId sort, SortId target, bool is_above) {
    const bool is_list = Sketch_is_list(sketch, sort);
    if (is_list != Sketch_is_list(sketch, target))
        return !is_list && is_above;
    return is_above || (!is_list && Sorts_overlap(sketch, Sketch_sort(sketch, sort),
                                                  Sketch_sort(sketch, target)));
}

static bool join_best(Learner *learner, Reached edge) {
    Sketch *sketch = learner->sketch;
    learner->offers.count = 0;
    for (size_t i = 0; i < learner->settled.count; i++) {
        const SortId sort = Sketch_find(sketch, edge.sort);
        const SortId target = Sketch_find(sketch, learner->settled.at[i].sort);
        const bool is_above = is_ancestor(learner, i, edge);
        sketch->work++;
        if (target == sort || !is_worth_trying(sketch, sort, target, is_above))
            continue;
        const int64_t score = try_join(learner, sort, target, is_above);
        Sketch_take_back(sketch);
        if (score >= (sketch->manner.is_timid ? 2 * ENOUGH : ENOUGH))
            VEC_PUSH(learner->offers, (Offer){target, score});
    }
    if (learner->offers.count > 1)
        qsort(learner->offers.at, learner->offers.count, sizeof(Offer), compare_offers);
    for (size_t i = 0; i < learner->offers.count; i++) {
        Sketch_begin(sketch);
        Sketch_join(sketch, learner->offers.at[i].sort, edge.sort);
        if (Sketch_run(sketch, learner->steps, false)) {
            Sketch_commit(sketch);
            return true;
        }
        Sketch_take_back(sketch);
    }
    return false;
}

static bool have_same_cases(const Sketch *sketch, const Sort *a, const Sort *b) {
    const Case *first = &sketch->cases.at[a->cases];
    for (CaseId id = b->cases; id != 0; id = sketch->cases.at[id].next) {
        const Case *other = &sketch->cases.at[id];
        if (other->kind == first->kind && other->key == first->key && other->size == first->size)
            return a->case_count == b->case_count;
    }
    return false;
}

/* Closes a recursion that goes on and on, at the price of Obj.t where its levels disagree. */
static bool force_recursion(Learner *learner, Reached edge) {
    Sketch *sketch = learner->sketch;
    SortId nearest = 0;
    uint32_t repeats = 0;
    for (size_t at = edge.parent; at != 0; at = learner->settled.at[at].parent) {
        const SortId above = Sketch_find(sketch, learner->settled.at[at].sort);
        if (Sketch_product(sketch, Sketch_sort(sketch, above)) != NULL &&
            Sketch_product(sketch, Sketch_sort(sketch, above))->size < 3)
            continue;
        if (have_same_cases(sketch, Sketch_sort(sketch, edge.sort), Sketch_sort(sketch, above)) &&
            ++repeats == MOST_REPEATS)
            nearest = above;
    }
    if (nearest == 0)
        return false;
    Sketch_begin(sketch);
    Sketch_join(sketch, nearest, edge.sort);
    Sketch_run(sketch, learner->steps, true);
    Sketch_commit(sketch);
    return true;
}

static bool has_wide_case(const Sketch *sketch, const Sort *sort) {
    for (CaseId id = sort->cases; id != 0; id = sketch->cases.at[id].next)
        if (sketch->cases.at[id].size > WIDEST_CONSTRUCTOR)
            return true;
    return false;
}

/* An exception has the same arguments wherever it is. */
static void gather_exceptions(Learner *learner, SortId sort) {
    Sketch *sketch = learner->sketch;
    if (learner->exceptions != 0) {
        Sketch_begin(sketch);
        Sketch_join(sketch, learner->exceptions, sort);
        if (Sketch_run(sketch, learner->steps, false))
            Sketch_commit(sketch);
        else
            Sketch_take_back(sketch);
    }
    learner->exceptions = sort;
}

static void decide(Learner *learner, Reached edge) {
    Sketch *sketch = learner->sketch;
    if (learner->settled.count > MOST_SETTLED || sketch->work > learner->most_work) {
        Sketch_make_any(sketch, edge.sort);
        return;
    }
    if (!Sketch_try_list(sketch, edge.sort, learner->steps)) {
        Sketch_try_plain(sketch, edge.sort, learner->steps);
        Sketch_try_array(sketch, edge.sort, learner->steps);
    }
    const Sort *sort = Sketch_sort(sketch, edge.sort);
    if (has_wide_case(sketch, sort))
        Sketch_make_any(sketch, Sketch_find(sketch, edge.sort));
    else if ((sort->case_kinds & CASE_EXCEPTION) != 0)
        gather_exceptions(learner, edge.sort);
    else if (!sort->is_settled && !join_best(learner, edge))
        force_recursion(learner, edge);
    Sketch_change(sketch, Sketch_find(sketch, edge.sort))->is_settled = true;
}

/* A sort that was settled on few samples may have met its like since. */
static bool reconsider(Learner *learner) {
    bool has_joined = false;
    for (size_t i = learner->settled.count; i-- > 1 && learner->sketch->work < learner->most_work;)
        if (learner->sketch->sorts.at[learner->settled.at[i].sort].joined_to == 0)
            has_joined |= join_best(learner, learner->settled.at[i]);
    return has_joined;
}

static bool settle_all(Learner *learner) {
    Sketch *sketch = learner->sketch;
    size_t until_review = FIRST_REVIEW;
    while (!sketch->is_interrupted) {
        survey(learner);
        if (until_review-- == 0) {
            reconsider(learner);
            until_review = FIRST_REVIEW + learner->settled.count;
        } else if (learner->next.sort != 0) {
            decide(learner, learner->next);
        } else if (sketch->backlog.count == 0) {
            return true;
        } else if (!Sketch_catch_up(sketch, learner->steps, !sketch->manner.is_hasty)) {
            return false;
        }
    }
    return false;
}

bool Sketch_learn(Sketch *sketch) {
    Learner learner = {.sketch = sketch,
                       .steps = sketch->manner.is_hasty ? HASTY_STEPS : UINT64_MAX,
                       .most_work = LEAST_WORK + WORK_PER_BYTE * sketch->values->length};
    bool is_sound = Sketch_join_roots(sketch) && settle_all(&learner);
    while (is_sound) {
        if (reconsider(&learner))
            is_sound = settle_all(&learner);
        else if (learner.takes_leaps || sketch->manner.is_timid)
            break;
        else
            learner.takes_leaps = true;
    }
    VEC_FREE(learner.settled);
    VEC_FREE(learner.seen);
    VEC_FREE(learner.offers);
    return is_sound && !sketch->is_interrupted;
}
