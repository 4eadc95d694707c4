/* State merging, as in the learning of automata from examples. The settled sorts grow outwards from
 * the root. Each sort at their edge is tried as a list or an array, then against every settled
 * sort; it joins the one with the best evidence, or is settled as a new type. */
#include "diagnose/infer/learn.h"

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
    Hypothesis *hypothesis;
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
    const SortId id = Hypothesis_slot(learner->hypothesis, slot);
    const Sort *sort = Hypothesis_sort(learner->hypothesis, id);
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
    else if (best == 0 || sort->count > Hypothesis_sort(learner->hypothesis, best)->count)
        learner->next = (Reached){id, parent};
}

static void survey(Learner *learner) {
    Hypothesis *hypothesis = learner->hypothesis;
    learner->survey++;
    learner->settled.count = 0;
    learner->next = (Reached){0};
    reach(learner, 0, 0);
    for (size_t i = 0; i < learner->settled.count; i++) {
        CaseId id = Hypothesis_sort(hypothesis, learner->settled.at[i].sort)->cases;
        for (; id != 0; id = hypothesis->cases.at[id].next) {
            const Case known = hypothesis->cases.at[id];
            for (uint32_t field = 0; field < known.size; field++)
                reach(learner, known.slots + field, i);
            hypothesis->work += known.size / 4;
        }
    }
}

static bool is_ancestor(const Learner *learner, size_t ancestor, Reached of) {
    size_t at = of.parent;
    while (at > ancestor)
        at = learner->settled.at[at].parent;
    return at == ancestor;
}

static bool is_variant(const Hypothesis *hypothesis, const Sort *sort) {
    return (sort->case_kinds & CASE_TAG) != 0 ||
           ((sort->case_kinds & CASE_BLOCK) != 0 && Hypothesis_product(hypothesis, sort) == NULL);
}

static bool holds_itself(Hypothesis *hypothesis, SortId sort) {
    for (CaseId id = hypothesis->sorts.at[sort].cases; id != 0; id = hypothesis->cases.at[id].next)
        for (uint32_t i = 0; i < hypothesis->cases.at[id].size; i++)
            if (Hypothesis_slot(hypothesis, hypothesis->cases.at[id].slots + i) == sort)
                return true;
    return false;
}

/* With few samples, variants that have no constructor in common may well be one: Add (Neg x, y). */
static bool may_complete(Hypothesis *hypothesis, SortId sort, SortId target) {
    if (!is_variant(hypothesis, Hypothesis_sort(hypothesis, target)))
        return false;
    return is_variant(hypothesis, Hypothesis_sort(hypothesis, sort)) ||
           holds_itself(hypothesis, target);
}

/* Leaves a trial open. The score is negative on a conflict. */
static int64_t try_join(const Learner *learner, SortId sort, SortId target, bool is_above) {
    Hypothesis *hypothesis = learner->hypothesis;
    const bool completes = is_above && learner->takes_leaps &&
                           learner->settled.count <= FEW_SORTS &&
                           may_complete(hypothesis, sort, target);
    const int64_t gaps = (int64_t)Sort_gaps(hypothesis, Hypothesis_sort(hypothesis, sort)) +
                         Sort_gaps(hypothesis, Hypothesis_sort(hypothesis, target));
    Hypothesis_begin(hypothesis);
    Hypothesis_join(hypothesis, target, sort);
    if (!Hypothesis_run(hypothesis, NEAR_STEPS, false) ||
        (!learner->takes_leaps &&
         (hypothesis->evidence.leaps > 0 ||
          4 * hypothesis->evidence.doubt > hypothesis->evidence.support + 4)) ||
        !Hypothesis_run(hypothesis, GLANCE_STEPS, false))
        return -1;
    const Sort *joined = Hypothesis_sort(hypothesis, target);
    const bool fills = gaps > Sort_gaps(hypothesis, joined) || (joined->case_kinds & CASE_TAG) != 0;
    return (int64_t)hypothesis->evidence.support - 2 * (int64_t)hypothesis->evidence.doubt +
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
static bool is_worth_trying(Hypothesis *hypothesis, SortId sort, SortId target, bool is_above) {
    const bool is_list = Hypothesis_is_list(hypothesis, sort);
    if (is_list != Hypothesis_is_list(hypothesis, target))
        return !is_list && is_above;
    return is_above || (!is_list && Sorts_overlap(hypothesis, Hypothesis_sort(hypothesis, sort),
                                                  Hypothesis_sort(hypothesis, target)));
}

/* Keeps the join if it holds. */
static bool join(const Learner *learner, SortId target, SortId sort, bool forces) {
    Hypothesis *hypothesis = learner->hypothesis;
    Hypothesis_begin(hypothesis);
    Hypothesis_join(hypothesis, target, sort);
    return Hypothesis_conclude(hypothesis, Hypothesis_run(hypothesis, learner->steps, forces));
}

static bool join_best(Learner *learner, Reached edge) {
    Hypothesis *hypothesis = learner->hypothesis;
    learner->offers.count = 0;
    for (size_t i = 0; i < learner->settled.count; i++) {
        const SortId sort = Hypothesis_find(hypothesis, edge.sort);
        const SortId target = Hypothesis_find(hypothesis, learner->settled.at[i].sort);
        const bool is_above = is_ancestor(learner, i, edge);
        hypothesis->work++;
        if (target == sort || !is_worth_trying(hypothesis, sort, target, is_above))
            continue;
        const int64_t score = try_join(learner, sort, target, is_above);
        Hypothesis_conclude(hypothesis, false);
        if (score >= (hypothesis->strategy.is_timid ? 2 * ENOUGH : ENOUGH))
            VEC_PUSH(learner->offers, (Offer){target, score});
    }
    VEC_SORT(learner->offers, compare_offers);
    for (size_t i = 0; i < learner->offers.count; i++)
        if (join(learner, learner->offers.at[i].sort, edge.sort, false))
            return true;
    return false;
}

static bool have_same_cases(const Hypothesis *hypothesis, const Sort *a, const Sort *b) {
    const Case *first = &hypothesis->cases.at[a->cases];
    for (CaseId id = b->cases; id != 0; id = hypothesis->cases.at[id].next)
        if (Cases_are_alike(&hypothesis->cases.at[id], first))
            return a->case_count == b->case_count;
    return false;
}

/* Closes a recursion that goes on and on, at the price of Obj.t where its levels disagree. */
static void force_recursion(Learner *learner, Reached edge) {
    const Hypothesis *hypothesis = learner->hypothesis;
    uint32_t repeats = 0;
    for (size_t at = edge.parent; at != 0; at = learner->settled.at[at].parent) {
        const SortId id = learner->settled.at[at].sort;
        const Sort *above = Hypothesis_sort(hypothesis, id);
        const Case *product = Hypothesis_product(hypothesis, above);
        if ((product == NULL || product->size >= 3) &&
            have_same_cases(hypothesis, Hypothesis_sort(hypothesis, edge.sort), above) &&
            ++repeats == MOST_REPEATS) {
            join(learner, id, edge.sort, true);
            return;
        }
    }
}

static bool has_wide_case(const Hypothesis *hypothesis, const Sort *sort) {
    for (CaseId id = sort->cases; id != 0; id = hypothesis->cases.at[id].next)
        if (hypothesis->cases.at[id].size > WIDEST_CONSTRUCTOR)
            return true;
    return false;
}

/* An exception has the same arguments wherever it is. */
static void gather_exceptions(Learner *learner, SortId sort) {
    if (learner->exceptions != 0)
        join(learner, learner->exceptions, sort, false);
    learner->exceptions = sort;
}

static void decide(Learner *learner, Reached edge) {
    Hypothesis *hypothesis = learner->hypothesis;
    if (learner->settled.count > MOST_SETTLED || hypothesis->work > learner->most_work) {
        Hypothesis_make_any(hypothesis, edge.sort);
        return;
    }
    if (!Hypothesis_try_list(hypothesis, edge.sort, learner->steps)) {
        Hypothesis_try_plain(hypothesis, edge.sort, learner->steps);
        Hypothesis_try_array(hypothesis, edge.sort, learner->steps);
    }
    const Sort *sort = Hypothesis_sort(hypothesis, edge.sort);
    if (has_wide_case(hypothesis, sort))
        Hypothesis_make_any(hypothesis, Hypothesis_find(hypothesis, edge.sort));
    else if ((sort->case_kinds & CASE_EXCEPTION) != 0)
        gather_exceptions(learner, edge.sort);
    else if (!sort->is_settled && !join_best(learner, edge))
        force_recursion(learner, edge);
    Hypothesis_change(hypothesis, Hypothesis_find(hypothesis, edge.sort))->is_settled = true;
}

/* A sort that was settled on few samples may have met its like since. */
static bool reconsider(Learner *learner) {
    bool has_joined = false;
    for (size_t i = learner->settled.count;
         i-- > 1 && learner->hypothesis->work < learner->most_work;)
        if (learner->hypothesis->sorts.at[learner->settled.at[i].sort].joined_to == 0)
            has_joined |= join_best(learner, learner->settled.at[i]);
    return has_joined;
}

static bool settle_all(Learner *learner) {
    Hypothesis *hypothesis = learner->hypothesis;
    size_t until_review = FIRST_REVIEW;
    while (!hypothesis->is_interrupted) {
        survey(learner);
        if (until_review-- == 0) {
            reconsider(learner);
            until_review = FIRST_REVIEW + learner->settled.count;
        } else if (learner->next.sort != 0) {
            decide(learner, learner->next);
        } else if (hypothesis->backlog.count == 0) {
            return true;
        } else if (!Hypothesis_catch_up(hypothesis, learner->steps,
                                        !hypothesis->strategy.is_hasty)) {
            return false;
        }
    }
    return false;
}

bool Hypothesis_learn(Hypothesis *hypothesis) {
    Learner learner = {.hypothesis = hypothesis,
                       .steps = hypothesis->strategy.is_hasty ? HASTY_STEPS : UINT64_MAX,
                       .most_work = LEAST_WORK + WORK_PER_BYTE * hypothesis->values->length};
    bool is_sound = Hypothesis_join_roots(hypothesis) && settle_all(&learner);
    while (is_sound) {
        if (reconsider(&learner))
            is_sound = settle_all(&learner);
        else if (learner.takes_leaps || hypothesis->strategy.is_timid)
            break;
        else
            learner.takes_leaps = true;
    }
    VEC_FREE(learner.settled);
    VEC_FREE(learner.seen);
    VEC_FREE(learner.offers);
    return is_sound && !hypothesis->is_interrupted;
}
