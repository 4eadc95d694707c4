#include "diagnose/hint/search.h"

#include "base/work.h"

enum {
    MOST_SITES = 10,
    MOST_EDITS = 4,  /* in one hint */
    COST_MARGIN = 3, /* how much less plausible than the best a hint may be */
    MOST_COST = 70,
    COST_PER_DOUBLING = 2, /* of the part of the value that an edit leaves unexplained */
    /* An unlikely edit that hides items must still look into one in so many objects. */
    LEAST_EXPLAINED = 4,
    /* The work allowed, in steps of a quick check: so much, or else so many whole passes. */
    LEAST_WORK = 40000000,
    MOST_PASSES = 10,
};

void EditSearch_init(EditSearch *search, ValueSet values, Decls *decls) {
    const uint64_t passes = MOST_PASSES * ValueSet_size(&values);
    *search = (EditSearch){.values = values,
                           .decls = decls,
                           .most_work = passes > LEAST_WORK ? passes : LEAST_WORK,
                           .likeliest = MOST_COST};
}

void EditSearch_free(EditSearch *search) {
    for (size_t i = 0; i < COUNT_OF(search->failures); i++)
        Failure_free(&search->failures[i]);
    Machine_free(search->machine);
    VEC_FREE(search->declared);
    VEC_FREE(search->proposals);
    VEC_FREE(search->mending);
    VEC_FREE(search->advancing);
    Arena_free(&search->arena);
}

static void propose_at(Failure *failure, const Site *site) {
    Failure_edit_declaration(failure, site);
    Mentions mentions = {0};
    Failure_find_mentions(failure, site, &mentions);
    for (size_t i = 0; i < mentions.count && Failure_has_room(failure); i++)
        Failure_edit_mention(failure, site, &mentions.at[i]);
    VEC_FREE(mentions);
}

/* Goes up the path from the failure. A recursive type comes back often, and is tried once. */
static void propose_along_path(Failure *failure, Site site) {
    const Form *tried[MOST_SITES];
    size_t count = 0;
    propose_at(failure, &site);
    while (site.hop_count > 0 && count < MOST_SITES && Failure_has_room(failure)) {
        const Hop *hop = &failure->path.hops.at[--site.hop_count];
        if (hop->form == NULL)
            return;
        if (!Form_is_wrapper(hop->form))
            site.item = Value_object(failure->value, hop->block);
        site.type = hop->form->type;
        site.field = hop->field;
        size_t known = 0;
        while (known < count && tried[known] != hop->form)
            known++;
        if (known < count)
            continue;
        tried[count++] = hop->form;
        site.distance = (uint32_t)count;
        propose_at(failure, &site);
    }
}

/* A GADT constructor tells the instance that it belongs to. */
static void propose_index(Failure *failure, const Site *site, const Constructor *constructor) {
    const TypeExpr *result = constructor != NULL ? constructor->result : NULL;
    for (uint32_t i = 0; result != NULL && i < result->arg_count && i < site->type->arg_count; i++)
        Failure_replace_mentions(failure, site, site->type->args[i],
                                 Type_of_expr(failure->types, result->args[i], NULL, 0));
}

/* Where a mutable field is at fault the layout is right, and only the types must be made to agree.
 */
static void propose_for_fault(Failure *failure, const Site *site) {
    const Step *step = &failure->step;
    if (step->match.fault == FAULT_MUTABLE_TOP) {
        Failure_replace_mentions(failure, site, Type_constant(failure->types, TYPE_TOP),
                                 Type_shipped(failure->types, "unit", NULL));
        return;
    }
    if (step->match.fault == FAULT_MUTABLE_CLASH) {
        Failure_replace_mentions(failure, site, site->type, step->before);
        return;
    }
    if (step->match.fault == FAULT_INDEX)
        propose_index(failure, site, step->match.form->constructor);
    propose_along_path(failure, *site);
}

static int compare_costs(const void *a, const void *b) {
    const Edit *x = *(const Edit *const *)a;
    const Edit *y = *(const Edit *const *)b;
    if (x->cost != y->cost)
        return x->cost < y->cost ? -1 : 1;
    if (x->depth != y->depth)
        return x->depth < y->depth ? -1 : 1;
    return (x->order > y->order) - (x->order < y->order);
}

static int compare_progress(const void *a, const void *b) {
    const uint64_t x = (*(const Edit *const *)a)->result.tally.matched;
    const uint64_t y = (*(const Edit *const *)b)->result.tally.matched;
    return x != y ? (x > y ? -1 : 1) : compare_costs(a, b);
}

static void sort(Edits *edits, int (*compare)(const void *, const void *)) {
    VEC_SORT(*edits, compare);
}

static uint32_t cost_of_unexplained(uint64_t items) {
    return items == 0 ? 0 : COST_PER_DOUBLING * (uint32_t)(64 - __builtin_clzll(items));
}

bool EditSearch_has_room(const EditSearch *search) {
    return search->work < search->most_work && search->arena.total < MOST_EDIT_BYTES;
}

bool EditSearch_is_worth(const EditSearch *search, uint32_t cost) {
    const uint32_t margin = search->mending.count < MOST_PRINTED_HINTS ? COST_MARGIN : 0;
    return cost <= search->likeliest + margin && search->work < search->most_work &&
           Work_report("trying edits", search->work, search->most_work);
}

/* An edit that hides items may yet lose to a costlier one that explains them. */
bool EditSearch_try(EditSearch *search, Edit *edit) {
    if (!EditSearch_verify(search, edit))
        return false;
    edit->order = (uint32_t)(search->mending.count + search->advancing.count);
    if (!Tally_has_no_fault(&edit->result.tally)) {
        VEC_PUSH(search->advancing, edit);
        return true;
    }
    if (edit->hides_items && edit->cost > COST_RARE &&
        edit->result.tally.blocks * LEAST_EXPLAINED < search->values.object_count)
        return false;
    VEC_PUSH(search->mending, edit);
    const uint32_t worst =
        edit->cost + (edit->hides_items ? cost_of_unexplained(search->values.object_count) : 0);
    search->likeliest = worst < search->likeliest ? worst : search->likeliest;
    return true;
}

/* First those that look right around the failure, since a large value allows only a few tries. */
static void try_proposals(EditSearch *search) {
    Edits *proposals = &search->proposals;
    sort(proposals, compare_costs);
    const size_t count = proposals->count;
    size_t doubtful = 0;
    for (size_t i = 0; i < count && EditSearch_is_worth(search, proposals->at[i]->cost); i++) {
        Edit *edit = proposals->at[i];
        if (edit->unknown != UNKNOWN_NOTHING) {
            EditSearch_renumber(search, edit);
            continue;
        }
        const Outlook outlook = EditSearch_look_ahead(search, edit);
        if (outlook == OUTLOOK_GOOD)
            (void)EditSearch_try(search, edit);
        else if (outlook == OUTLOOK_DOUBTFUL)
            proposals->at[doubtful++] = edit;
    }
    for (size_t i = 0; i < doubtful && EditSearch_is_worth(search, proposals->at[i]->cost); i++)
        (void)EditSearch_try(search, proposals->at[i]);
    proposals->count = 0;
}

/* Tries what may follow each of the first few edits. */
static void advance(EditSearch *search, Edit *const *edits, size_t count) {
    for (size_t i = 0; i < count && i < COUNT_OF(search->failures); i++) {
        Failure *failure = &search->failures[i];
        if (EditSearch_has_room(search) &&
            EditSearch_is_worth(search, edits[i]->cost + COST_COMMON) &&
            EditSearch_find_failure(search, edits[i], failure))
            propose_for_fault(failure, &failure->site);
    }
    try_proposals(search);
    for (size_t i = 0; i < COUNT_OF(search->failures); i++)
        Failure_free(&search->failures[i]);
}

/* The blocks that were looked into, less the places that were passed over. */
static int64_t explained_by(const Edit *edit) {
    const Tally *tally = &edit->result.tally;
    return (int64_t)tally->blocks - (int64_t)(tally->trivial + tally->unchecked);
}

static void rank_mending(Edits *mending) {
    int64_t most = INT64_MIN;
    for (size_t i = 0; i < mending->count; i++)
        most = explained_by(mending->at[i]) > most ? explained_by(mending->at[i]) : most;
    for (size_t i = 0; i < mending->count; i++)
        mending->at[i]->cost +=
            cost_of_unexplained((uint64_t)(most - explained_by(mending->at[i])));
    sort(mending, compare_costs);
    while (mending->count > 0 && VEC_LAST(*mending)->cost > mending->at[0]->cost + COST_MARGIN)
        mending->count--;
}

void EditSearch_run(EditSearch *search) {
    Edit *unchanged = &search->unchanged;
    Decls_list_types(search->decls, false, &search->declared);
    unchanged->result = EditSearch_tally(search, unchanged, NULL, NULL);
    if (unchanged->result.tally.verdict == VERDICT_FAILS)
        advance(search, &unchanged, 1);
    size_t followed = 0;
    for (uint32_t depth = 1; depth < MOST_EDITS && followed < search->advancing.count; depth++) {
        Edits newest = {&search->advancing.at[followed], search->advancing.count - followed, 0};
        followed = search->advancing.count;
        sort(&newest, compare_progress);
        advance(search, newest.at, newest.count);
    }
    rank_mending(&search->mending);
    sort(&search->advancing, compare_progress);
}
