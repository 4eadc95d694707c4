/* Puts the candidates in order, and drops those that say nothing. */
#include "diagnose/which/which.h"

#include "diagnose/guess/expr.h"

enum {
    MOST_MISSES = 3,
    NEAR_FRACTION = 16,
    /* A type that checks fewer items than one for so many objects needs this many in each value. */
    VAGUE_FRACTION = 10,
    TELLING_ITEMS = 20,
};

static int compare_numbers(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

/* What checks everything comes first; then the user's own types; then the tightest. */
static int compare_specificity(const void *a, const void *b) {
    const Candidate *x = a;
    const Candidate *y = b;
    const bool is_x_whole = x->result.tally.trivial + x->result.tally.unchecked == 0;
    const bool is_y_whole = y->result.tally.trivial + y->result.tally.unchecked == 0;
    const int orders[] = {
        compare_numbers(is_y_whole, is_x_whole),
        is_x_whole
            ? 0
            : compare_numbers(Tally_checked(&y->result.tally), Tally_checked(&x->result.tally)),
        compare_numbers(x->decl == NULL, y->decl == NULL),
        compare_numbers(x->probe.looseness, y->probe.looseness),
        compare_numbers(Expr_size(x->expr), Expr_size(y->expr)),
    };
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return compare_numbers(x->order, y->order);
}

static int compare_reach(const void *a, const void *b) {
    const Candidate *x = a;
    const Candidate *y = b;
    return x->reach != y->reach ? compare_numbers(y->reach, x->reach)
                                : compare_numbers(x->order, y->order);
}

static void sort(Candidates *candidates, int (*compare)(const void *, const void *)) {
    VEC_SORT(*candidates, compare);
}

/* Only the outermost block; or little of the value, and that not much more than a list's cells. */
static bool checks_almost_nothing(const Which *which, const Candidate *candidate) {
    const Tally *tally = &candidate->result.tally;
    const uint64_t checked = Tally_checked(tally);
    const uint64_t skipped = tally->trivial + tally->unchecked;
    if (skipped == 0)
        return false;
    if (candidate->probe.checked == 0 || checked <= which->values.count)
        return true;
    return checked * VAGUE_FRACTION < which->values.object_count &&
           (checked < TELLING_ITEMS * which->values.count || checked <= 2 * skipped);
}

static void set_aside_vague(Which *which) {
    Candidates *fitting = &which->fitting;
    size_t kept = 0;
    for (size_t i = 0; i < fitting->count; i++) {
        if (!checks_almost_nothing(which, &fitting->at[i]))
            fitting->at[kept++] = fitting->at[i];
        else if (fitting->at[i].decl != NULL)
            VEC_PUSH(which->vague, fitting->at[i]);
    }
    fitting->count = kept;
}

/* Beside a type that checks everything, one that is mostly `_` says nothing. A shipped type needs
 * no second mention, and none with a `_`. */
static void drop_redundant(Which *which) {
    Candidates *fitting = &which->fitting;
    Table listed = {0};
    size_t kept = 0;
    for (size_t i = 0; i < fitting->count; i++) {
        const Candidate *candidate = &fitting->at[i];
        const bool is_mostly_any =
            i > 0 && candidate->result.tally.trivial > 0 &&
            (candidate->decl == NULL || 2 * Tally_checked(&candidate->result.tally) <=
                                            Tally_checked(&fitting->at[0].result.tally));
        if (is_mostly_any ||
            (candidate->decl == NULL && Table_get(&listed, candidate->identity) != 0))
            continue;
        Table_put(&listed, candidate->identity, 1);
        fitting->at[kept++] = *candidate;
    }
    fitting->count = kept;
    Table_free(&listed);
}

static bool fits_somehow(const Which *which, const Decl *decl) {
    for (size_t i = 0; i < which->fitting.count; i++)
        if (which->fitting.at[i].decl == decl)
            return true;
    return false;
}

/* After the nearest, a miss is worth a mention if it gets a fair way, next to the best type. */
static void keep_nearest_misses(Which *which) {
    Candidates *misses = &which->misses;
    sort(misses, compare_reach);
    uint64_t best = misses->count > 0 ? misses->at[0].reach : 0;
    if (which->fitting.count > 0 && Tally_checked(&which->fitting.at[0].result.tally) > best)
        best = Tally_checked(&which->fitting.at[0].result.tally);
    size_t kept = 0;
    for (size_t i = 0; i < misses->count && kept < MOST_MISSES; i++)
        if ((kept == 0 || misses->at[i].reach * NEAR_FRACTION >= best) &&
            !fits_somehow(which, misses->at[i].decl) &&
            (kept == 0 || misses->at[i].identity != misses->at[kept - 1].identity))
            misses->at[kept++] = misses->at[i];
    misses->count = kept;
}

void Which_sort_fitting(Which *which) {
    sort(&which->fitting, compare_specificity);
}

void Which_rank(Which *which) {
    Which_sort_fitting(which);
    set_aside_vague(which);
    drop_redundant(which);
    keep_nearest_misses(which);
}
