#include "diagnose/which/which.h"

#include "base/work.h"
#include "diagnose/guess/expr.h"
#include "diagnose/guess/guess.h"

enum {
    LARGEST_GUESS = 16, /* in nodes: a larger type is for `infer` to lay out */
    MOST_REFINED = 24,  /* candidates whose arguments are guessed */
    LEAST_REACH = 2,
    MOST_FIELDS_OFF = 3,
    SAMPLING_STEPS = 2000000,
    MOST_PROBED = 8, /* values */
};

static const char *const CONTAINERS[] = {"list", "array", "option"};
static const char *const SHIPPED[] = {"unit",      "bool",    "char",    "int",      "string",
                                      "float",     "list",    "array",   "option",   "result",
                                      "Hashtbl.t", "Queue.t", "Stack.t", "Buffer.t", "exn"};

typedef struct Survey {
    Which *which;
    Types *types;
    Table tallied; /* type id → 1 + index in `results` */
    VEC(SetTally) results;
    size_t tried;
} Survey;

/* A store that has passed a limit stays full. */
static void renew_types(Survey *survey) {
    Types_free(survey->types);
    survey->types = Types_new(survey->which->decls);
    Table_free(&survey->tallied);
}

static const Type *type_of(const Survey *survey, const Candidate *candidate) {
    return Type_of_expr(survey->types, candidate->expr, NULL, 0);
}

/* Abbreviations make many names for one type, which is checked once. */
static bool try_to_evaluate(Survey *survey, Candidate *candidate, Error *error) {
    const ValueSet *values = &survey->which->values;
    const Type *type = type_of(survey, candidate);
    candidate->probe = (Probe){0};
    for (size_t i = 0; i < values->count && i < MOST_PROBED; i++) {
        const Item root = Value_root(ValueSet_get(values, i));
        Probe_item(&candidate->probe, survey->types, ValueSet_get(values, i), &root, type);
    }
    candidate->identity = Table_get(&survey->tallied, type->id);
    if (candidate->identity == 0 || candidate->identity > survey->results.count) {
        VEC_PUSH(survey->results, ValueSet_tally(values, survey->types, type, NO_BOUNDS));
        candidate->identity = survey->results.count;
        Table_put(&survey->tallied, type->id, candidate->identity);
    }
    candidate->result = survey->results.at[candidate->identity - 1];
    if (Types_are_sound(survey->types, error))
        return true;
    renew_types(survey);
    return false;
}

/* An error counts only in a store of its own: the other candidates may have used up a limit. */
static void evaluate(Survey *survey, Candidate *candidate) {
    Error error;
    for (int attempt = 0; attempt < 2; attempt++)
        if (try_to_evaluate(survey, candidate, &error))
            return;
    candidate->result.tally.verdict = VERDICT_PENDING;
    candidate->error = Arena_printf(&survey->which->arena, "%s", error.message);
}

/* A block of the wrong size stops the check at once, however well its fields would do. This counts
 * what they would match, from the first on and then from the last back. */
static uint64_t reach_of_fields(Types *types, Value *value, const Item *block, const Type *type) {
    const Match match = Match_item(types, value, block, type);
    if (match.fault != FAULT_SIZE || match.form == NULL ||
        match.form->size > block->size + MOST_FIELDS_OFF ||
        block->size > match.form->size + MOST_FIELDS_OFF)
        return 0;
    const uint64_t common = block->size < match.form->size ? block->size : match.form->size;
    Probe front = {0};
    Probe back = {0};
    uint64_t taken = 0;
    for (; taken < common && !front.has_fault; taken += !front.has_fault) {
        const Item field = Value_field(value, block, taken);
        Probe_item(&front, types, value, &field, match.form->types[taken]);
    }
    for (uint64_t i = 1; taken + i <= common && !back.has_fault; i++) {
        const Item field = Value_field(value, block, block->size - i);
        Probe_item(&back, types, value, &field, match.form->types[match.form->size - i]);
    }
    return front.checked + back.checked;
}

/* A declaration is a miss once, in the container that takes it furthest. */
static void add_miss(Survey *survey, Candidate candidate, bool is_contained) {
    Candidates *misses = &survey->which->misses;
    Value *value = ValueSet_get(&survey->which->values, candidate.result.last);
    const Item root = Value_root(value);
    const Type *type = type_of(survey, &candidate);
    candidate.reach = Tally_checked(&candidate.result.tally);
    if (!is_contained) {
        candidate.reach += reach_of_fields(survey->types, value, &root, type);
    } else if (candidate.result.last_matched > 0) {
        const Item first = Value_field(value, &root, 0);
        candidate.reach += reach_of_fields(survey->types, value, &first, type->args[0]);
    }
    if (candidate.decl == NULL || candidate.reach < LEAST_REACH + (uint64_t)is_contained)
        return;
    if (misses->count == 0 || VEC_LAST(*misses).decl != candidate.decl)
        VEC_PUSH(*misses, candidate);
    else if (candidate.reach > VEC_LAST(*misses).reach + 1)
        VEC_LAST(*misses) = candidate;
}

static void consider(Survey *survey, Candidate candidate, bool is_contained) {
    Which *which = survey->which;
    candidate.order = survey->tried++;
    evaluate(survey, &candidate);
    if (candidate.result.tally.verdict == VERDICT_FAILS)
        add_miss(survey, candidate, is_contained);
    else if (Tally_has_no_fault(&candidate.result.tally))
        VEC_PUSH(which->fitting, candidate);
    else if (candidate.error != NULL && candidate.decl != NULL &&
             (which->undecided.count == 0 || VEC_LAST(which->undecided).decl != candidate.decl))
        VEC_PUSH(which->undecided, candidate);
}

static Candidate candidate_of(Survey *survey, const Decl *decl) {
    Arena *arena = &survey->which->arena;
    Candidate candidate = {.decl = Decl_is_users(decl) ? decl : NULL,
                           .holes = ARENA_ARRAY(arena, TypeExpr *, decl->arity + 1),
                           .hole_count = decl->arity};
    for (uint32_t i = 0; i < decl->arity; i++)
        candidate.holes[i] = Expr_hole(arena);
    candidate.expr = Expr_named(arena, decl, (const TypeExpr *const *)candidate.holes);
    return candidate;
}

/* A container of a type says something only if it has an element that the type really checks. */
static bool may_contain(Survey *survey, const Candidate *element) {
    const ValueSet *values = &survey->which->values;
    size_t telling = 0;
    while (telling + 1 < values->count && ValueSet_get(values, telling)->object_count == 0)
        telling++;
    Value *value = ValueSet_get(values, telling);
    const Item root = Value_root(value);
    if (root.kind != ITEM_BLOCK || root.size == 0 || root.tag != 0)
        return false;
    const Item first = Value_field(value, &root, 0);
    const Match match = Match_item(survey->types, value, &first, type_of(survey, element));
    return !Types_forgive(survey->types) &&
           (match.fault == FAULT_NONE || match.fault == FAULT_SIZE) && !match.is_unchecked &&
           match.rule != RULE_ANY;
}

static void consider_declaration(Survey *survey, const Decl *decl) {
    const Candidate bare = candidate_of(survey, decl);
    consider(survey, bare, false);
    if (!may_contain(survey, &bare))
        return;
    for (size_t i = 0; i < COUNT_OF(CONTAINERS); i++) {
        Candidate contained = candidate_of(survey, decl);
        contained.expr = Expr_shipped(&survey->which->arena, survey->which->decls, CONTAINERS[i],
                                      contained.expr);
        consider(survey, contained, true);
    }
}

static void guess_argument(Survey *survey, Guesser *guesser, Candidate *candidate, TypeExpr *hole) {
    Samples samples = {0};
    (void)Samples_collect(&samples, &survey->which->values,
                          (Sampling){survey->types, candidate->expr, &hole, 1, SAMPLING_STEPS});
    *hole = *Guesser_guess(guesser, &samples);
    Candidate refined = *candidate;
    evaluate(survey, &refined);
    if (Tally_has_no_fault(&refined.result.tally))
        *candidate = refined;
    else
        *hole = (TypeExpr){.kind = EXPR_ANY};
}

static void refine(Survey *survey, const DeclList *decls) {
    Which *which = survey->which;
    Guesser guesser = {.types = Types_new(which->decls), .arena = &which->arena};
    Guesser_learn(&guesser, decls);
    Which_sort_fitting(which);
    for (size_t i = 0, refined = 0; i < which->fitting.count && refined < MOST_REFINED; i++) {
        Candidate *candidate = &which->fitting.at[i];
        refined += candidate->result.tally.trivial > 0 && candidate->hole_count > 0;
        for (uint32_t j = 0; j < candidate->hole_count && candidate->result.tally.trivial > 0; j++)
            guess_argument(survey, &guesser, candidate, candidate->holes[j]);
    }
    Samples roots = {0};
    for (size_t i = 0; i < which->values.count; i++)
        Samples_add(&roots, (Sample){ValueSet_get(&which->values, i),
                                     Value_root(ValueSet_get(&which->values, i))});
    const TypeExpr *guess = Guesser_guess(&guesser, &roots);
    if (Expr_size(guess) <= LARGEST_GUESS)
        consider(survey, (Candidate){.expr = guess}, false);
    Types_free(guesser.types);
    Guesser_free(&guesser);
}

bool Which_find(Which *which, Selection selection, Decls *decls) {
    *which = (Which){.values = ValueSet_of_selection(selection), .decls = decls};
    Survey survey = {.which = which, .types = Types_new(decls)};
    DeclList declared = {0};
    Decls_list_types(decls, true, &declared);
    which->declaration_count = declared.count;
    for (size_t i = 0; i < declared.count && Work_report("trying types", i, declared.count); i++)
        consider_declaration(&survey, declared.at[i]);
    for (size_t i = 0; i < COUNT_OF(SHIPPED); i++)
        consider(&survey, candidate_of(&survey, Decls_shipped_type(decls, SHIPPED[i])), false);
    refine(&survey, &declared);
    Which_rank(which);
    VEC_FREE(declared);
    Types_free(survey.types);
    VEC_FREE(survey.results);
    Table_free(&survey.tallied);
    return Work_report("trying types", 1, 1);
}

bool Which_has_answer(const Which *which) {
    for (size_t i = 0; i < which->fitting.count; i++)
        if (which->fitting.at[i].decl != NULL)
            return true;
    return false;
}

void Which_free(Which *which) {
    VEC_FREE(which->fitting);
    VEC_FREE(which->misses);
    VEC_FREE(which->vague);
    VEC_FREE(which->undecided);
    Arena_free(&which->arena);
}
