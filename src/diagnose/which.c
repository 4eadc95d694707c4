#include "diagnose/which.h"

#include "base/work.h"
#include "diagnose/expr.h"
#include "diagnose/guess.h"

enum {
    LARGEST_GUESS = 16, /* in nodes: a larger type is for `infer` to lay out */
    MOST_REFINED = 24,  /* candidates whose arguments are guessed */
    MOST_MISSES = 3,
    LEAST_REACH = 2,
    NEAR_FRACTION = 16,
    MOST_FIELDS_OFF = 3,
    SAMPLING_STEPS = 200000,
};

static const char *const CONTAINERS[] = {"list", "array", "option"};
static const char *const SHIPPED[] = {"unit",      "bool",    "char",    "int",      "string",
                                      "float",     "list",    "array",   "option",   "result",
                                      "Hashtbl.t", "Queue.t", "Stack.t", "Buffer.t", "exn"};

typedef struct Survey {
    Which *which;
    Decls *decls;
    Value *value;
    Item root;
    Table tallied; /* type id → 1 + index in `tallies` */
    VEC(Tally) tallies;
    size_t tried;
} Survey;

static Problem problem_of(const Which *which, const Type *type) {
    return (Problem){which->graph, which->types, type, RULES_SECOND_PASS, false};
}

/* Abbreviations make many names for one type, which is checked once. */
static Tally tally_of(Survey *survey, const Type *type) {
    const uint64_t known = Table_get(&survey->tallied, type->id);
    if (known > 0 && known <= survey->tallies.count)
        return survey->tallies.at[known - 1];
    const Tally tally = Verdict_tally(problem_of(survey->which, type));
    VEC_PUSH(survey->tallies, tally);
    Table_put(&survey->tallied, type->id, survey->tallies.count);
    Error ignored;
    Types_take_error(survey->which->types, &ignored);
    return tally;
}

static bool has_no_fault(const Tally *tally) {
    return tally->verdict == VERDICT_FITS || tally->verdict == VERDICT_PARTIAL;
}

static uint64_t checked_count(const Tally *tally) {
    const uint64_t skipped = tally->trivial + tally->unchecked;
    return tally->matched > skipped ? tally->matched - skipped : 0;
}

static void evaluate(Survey *survey, Candidate *candidate) {
    Types *types = survey->which->types;
    candidate->type = Type_of_expr(types, candidate->expr, NULL, 0);
    candidate->probe = (Probe){0};
    Probe_item(&candidate->probe, types, survey->value, &survey->root, candidate->type);
    candidate->tally = tally_of(survey, candidate->type);
}

/* A block of the wrong size stops the check at once, however well its fields would do. This counts
 * what they would match, from the first on and then from the last back. */
static uint64_t reach_of_fields(Survey *survey, const Item *block, const Type *type) {
    Types *types = survey->which->types;
    const Match match = Match_item(types, survey->value, block, type);
    if (match.fault != FAULT_SIZE || match.form == NULL ||
        match.form->size > block->size + MOST_FIELDS_OFF ||
        block->size > match.form->size + MOST_FIELDS_OFF)
        return 0;
    const uint64_t common = block->size < match.form->size ? block->size : match.form->size;
    Probe front = {0};
    Probe back = {0};
    uint64_t taken = 0;
    for (; taken < common && !front.has_fault; taken += !front.has_fault) {
        const Item field = Value_field(survey->value, block, taken);
        Probe_item(&front, types, survey->value, &field, match.form->types[taken]);
    }
    for (uint64_t i = 1; taken + i <= common && !back.has_fault; i++) {
        const Item field = Value_field(survey->value, block, block->size - i);
        Probe_item(&back, types, survey->value, &field, match.form->types[match.form->size - i]);
    }
    return front.checked + back.checked;
}

/* A declaration is a miss once, in the container that takes it furthest. */
static void add_miss(Survey *survey, Candidate candidate, bool is_contained) {
    Candidates *missing = &survey->which->missing;
    candidate.reach = checked_count(&candidate.tally);
    if (!is_contained) {
        candidate.reach += reach_of_fields(survey, &survey->root, candidate.type);
    } else if (candidate.reach > 0) {
        const Item first = Value_field(survey->value, &survey->root, 0);
        candidate.reach += reach_of_fields(survey, &first, candidate.type->args[0]);
    }
    if (candidate.decl == NULL || candidate.reach < LEAST_REACH + (uint64_t)is_contained)
        return;
    if (missing->count == 0 || VEC_LAST(*missing).decl != candidate.decl)
        VEC_PUSH(*missing, candidate);
    else if (candidate.reach > VEC_LAST(*missing).reach + 1)
        VEC_LAST(*missing) = candidate;
}

static void consider(Survey *survey, Candidate candidate, bool is_contained) {
    candidate.order = survey->tried++;
    evaluate(survey, &candidate);
    if (candidate.tally.verdict == VERDICT_FAILS)
        add_miss(survey, candidate, is_contained);
    else if (has_no_fault(&candidate.tally) && candidate.probe.checked > 0)
        VEC_PUSH(survey->which->fitting, candidate);
}

static Candidate candidate_of(Survey *survey, const Decl *decl) {
    Arena *arena = &survey->which->arena;
    Candidate candidate = {.decl = Decl_is_users(decl) ? decl : NULL,
                           .holes = ARENA_ARRAY(arena, TypeExpr *, decl->arity + 1),
                           .hole_count = decl->arity};
    const TypeExpr **args = ARENA_ARRAY(arena, const TypeExpr *, decl->arity + 1);
    for (uint32_t i = 0; i < decl->arity; i++)
        args[i] = candidate.holes[i] = Expr_hole(arena);
    candidate.expr = Expr_named(arena, decl, args);
    return candidate;
}

/* A container of a type says something only if it has an element that the type really checks. */
static bool may_contain(Survey *survey, const Candidate *element) {
    if (survey->root.kind != ITEM_BLOCK || survey->root.size == 0 || survey->root.tag != 0)
        return false;
    Types *types = survey->which->types;
    const Item first = Value_field(survey->value, &survey->root, 0);
    const Type *type = Type_of_expr(types, element->expr, NULL, 0);
    const Match match = Match_item(types, survey->value, &first, type);
    return (match.fault == FAULT_NONE || match.fault == FAULT_SIZE) && !match.is_unchecked &&
           match.rule != RULE_ANY;
}

static void consider_declaration(Survey *survey, const Decl *decl) {
    const Candidate bare = candidate_of(survey, decl);
    consider(survey, bare, false);
    if (!may_contain(survey, &bare))
        return;
    for (size_t i = 0; i < COUNT_OF(CONTAINERS); i++) {
        Candidate contained = candidate_of(survey, decl);
        contained.expr =
            Expr_shipped(&survey->which->arena, survey->decls, CONTAINERS[i], contained.expr);
        consider(survey, contained, true);
    }
}

static void guess_argument(Survey *survey, Guesser *guesser, Candidate *candidate, TypeExpr *hole) {
    Samples samples = {0};
    *hole = (TypeExpr){.kind = EXPR_UNIVERSAL};
    const Type *marked = Type_of_expr(survey->which->types, candidate->expr, NULL, 0);
    Samples_collect(&samples, problem_of(survey->which, marked), SAMPLING_STEPS);
    *hole = *Guesser_guess(guesser, &samples);
    Candidate refined = *candidate;
    evaluate(survey, &refined);
    if (has_no_fault(&refined.tally))
        *candidate = refined;
    else
        *hole = (TypeExpr){.kind = EXPR_ANY};
}

static int compare_numbers(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

/* What checks everything comes first; then the user's own types; then the tightest. */
static int compare_specificity(const void *a, const void *b) {
    const Candidate *x = a;
    const Candidate *y = b;
    const bool is_x_whole = x->tally.trivial + x->tally.unchecked == 0;
    const bool is_y_whole = y->tally.trivial + y->tally.unchecked == 0;
    const int orders[] = {
        compare_numbers(is_y_whole, is_x_whole),
        is_x_whole ? 0 : compare_numbers(checked_count(&y->tally), checked_count(&x->tally)),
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
    if (candidates->count > 1)
        qsort(candidates->at, candidates->count, sizeof(Candidate), compare);
}

static void refine(Survey *survey, const DeclList *decls) {
    Which *which = survey->which;
    Guesser guesser;
    Guesser_init(&guesser, survey->value, which->types, &which->arena);
    Guesser_learn(&guesser, decls);
    sort(&which->fitting, compare_specificity);
    for (size_t i = 0, refined = 0; i < which->fitting.count && refined < MOST_REFINED; i++) {
        Candidate *candidate = &which->fitting.at[i];
        refined += candidate->tally.trivial > 0 && candidate->hole_count > 0;
        for (uint32_t j = 0; j < candidate->hole_count && candidate->tally.trivial > 0; j++)
            guess_argument(survey, &guesser, candidate, candidate->holes[j]);
    }
    const Samples root = {{survey->root}, 1};
    const TypeExpr *guess = Guesser_guess(&guesser, &root);
    if (Expr_size(guess) <= LARGEST_GUESS)
        consider(survey, (Candidate){.expr = guess}, false);
    Guesser_free(&guesser);
}

/* Beside a type that checks everything, one that is mostly `_` says nothing, and a shipped type
 * needs no second mention. */
static void drop_redundant(Which *which) {
    Candidates *fitting = &which->fitting;
    Table listed = {0};
    size_t kept = 0;
    for (size_t i = 0; i < fitting->count; i++) {
        const Candidate *candidate = &fitting->at[i];
        const bool is_vague =
            i > 0 && candidate->tally.trivial > 0 &&
            2 * checked_count(&candidate->tally) <= checked_count(&fitting->at[0].tally);
        if (is_vague || (candidate->decl == NULL && Table_get(&listed, candidate->type->id) != 0))
            continue;
        Table_put(&listed, candidate->type->id, 1);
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
    Candidates *missing = &which->missing;
    sort(missing, compare_reach);
    uint64_t best = missing->count > 0 ? missing->at[0].reach : 0;
    if (which->fitting.count > 0 && checked_count(&which->fitting.at[0].tally) > best)
        best = checked_count(&which->fitting.at[0].tally);
    size_t kept = 0;
    for (size_t i = 0; i < missing->count && kept < MOST_MISSES; i++)
        if ((kept == 0 || missing->at[i].reach * NEAR_FRACTION >= best) &&
            !fits_somehow(which, missing->at[i].decl) &&
            (kept == 0 || missing->at[i].type != missing->at[kept - 1].type))
            missing->at[kept++] = missing->at[i];
    missing->count = kept;
}

bool Which_find(Which *which, Graph *graph, Decls *decls) {
    *which = (Which){.graph = graph, .types = Types_new(decls)};
    Survey survey = {.which = which, .decls = decls, .value = Graph_value(graph)};
    survey.root = Value_root(survey.value);
    DeclList declared = {0};
    Decls_list_types(decls, true, &declared);
    which->declaration_count = declared.count;
    for (size_t i = 0; i < declared.count && Work_report("trying types", i, declared.count); i++)
        consider_declaration(&survey, declared.at[i]);
    for (size_t i = 0; i < COUNT_OF(SHIPPED); i++)
        consider(&survey, candidate_of(&survey, Decls_shipped_type(decls, SHIPPED[i])), false);
    refine(&survey, &declared);
    sort(&which->fitting, compare_specificity);
    drop_redundant(which);
    keep_nearest_misses(which);
    VEC_FREE(declared);
    VEC_FREE(survey.tallies);
    Table_free(&survey.tallied);
    return Work_report("trying types", 1, 1);
}

void Which_free(Which *which) {
    VEC_FREE(which->fitting);
    VEC_FREE(which->missing);
    Types_free(which->types);
    Arena_free(&which->arena);
}
