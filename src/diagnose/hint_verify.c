/* Runs the checker on edited declarations. */
#include "diagnose/hint_search.h"

enum {
    /* What making a store of types costs, and a step of the machine, in items tallied. */
    WORK_PER_TRY = 2000,
    WORK_PER_STEP = 3,
    BRIEF_SAMPLING = 100000,
    MOST_HOPS = 4096,
};

static Problem problem_with(const Search *search, const Edit *edit, RuleSet rules) {
    Types *types = Edit_types(edit, search->decls);
    return (Problem){search->graph, types, Type_of_expr(types, edit->root, NULL, 0), rules, false};
}

Tally Search_tally(Search *search, const Edit *edit, RuleSet rules) {
    const Problem problem = problem_with(search, edit, rules);
    const Tally tally = Verdict_tally(problem);
    Types_free(problem.types);
    search->work += WORK_PER_TRY + tally.matched;
    return tally;
}

static bool is_as_good(const Tally *tally, const Tally *before) {
    return Tally_has_no_fault(tally) ||
           (tally->verdict == VERDICT_FAILS && before->verdict == VERDICT_FAILS &&
            tally->matched >= before->matched);
}

static bool keeps_tally(Search *search, Edit *edit) {
    const Tally tally = Search_tally(search, edit, RULES_SECOND_PASS);
    if (!is_as_good(&tally, &edit->tally))
        return false;
    edit->tally = tally;
    return true;
}

/* True if the sampling went on to the end. */
static bool sample(Search *search, const Edit *edit, TypeExpr *hole, uint64_t patience,
                   Samples *samples) {
    *hole = (TypeExpr){.kind = EXPR_UNIVERSAL};
    const Problem problem = problem_with(search, edit, RULES_SECOND_PASS);
    const uint64_t steps = Samples_collect(samples, problem, patience);
    Types_free(problem.types);
    *hole = (TypeExpr){.kind = EXPR_ANY};
    search->work += WORK_PER_TRY + WORK_PER_STEP * steps;
    return steps <= patience;
}

static bool try_guess(Search *search, Edit *edit, TypeExpr *hole, const TypeExpr *guess) {
    if (guess->kind == EXPR_ANY || (edit->needs_guess && Expr_has_hole(guess)) ||
        (edit->largest_guess > 0 && Expr_size(guess) > edit->largest_guess))
        return false;
    *hole = *guess;
    if (keeps_tally(search, edit))
        return true;
    *hole = (TypeExpr){.kind = EXPR_ANY};
    return false;
}

static bool fill(Search *search, Edit *edit, TypeExpr *hole) {
    Samples samples = {0};
    const bool is_complete = sample(search, edit, hole, BRIEF_SAMPLING, &samples);
    if (try_guess(search, edit, hole, Guesser_guess(&search->guesser, &samples)))
        return true;
    if (is_complete || samples.count == 0 || search->work > search->most_work)
        return false;
    sample(search, edit, hole, UINT64_MAX, &samples);
    return try_guess(search, edit, hole, Guesser_guess(&search->guesser, &samples));
}

/* Bisects for the fewest added constants that do as well as all of them. */
static void trim_constants(Search *search, Edit *edit) {
    const uint32_t others = edit->definition->constructor_count - edit->spare_constants;
    uint32_t too_few = 0;
    uint32_t enough = edit->spare_constants;
    while (too_few + 1 < enough) {
        const uint32_t middle = (too_few + enough) / 2;
        const uint32_t tried = middle < 2 * too_few + 1 ? middle : 2 * too_few + 1;
        edit->definition->constructor_count = others + tried;
        *(keeps_tally(search, edit) ? &enough : &too_few) = tried;
    }
    edit->definition->constructor_count = others + enough;
    edit->cost += enough - 1;
    edit->words = enough == 1 ? Arena_printf(&search->arena, "%s has another constant constructor",
                                             edit->decl->name)
                              : Arena_printf(&search->arena, "%s has %u more constant constructors",
                                             edit->decl->name, enough);
}

static bool is_progress(const Edit *edit) {
    return Tally_has_no_fault(&edit->tally) ||
           (edit->tally.verdict == VERDICT_FAILS &&
            edit->tally.matched > edit->previous->tally.matched);
}

bool Search_verify(Search *search, Edit *edit) {
    edit->tally = Search_tally(search, edit, RULES_SECOND_PASS);
    if (!is_progress(edit))
        return false;
    if (edit->spare_constants > 0)
        trim_constants(search, edit);
    for (uint32_t i = 0; i < edit->holes.count; i++) {
        const bool is_filled = fill(search, edit, edit->holes.at[i]);
        if (!is_filled && edit->needs_guess)
            return false;
        if (edit->needs_guess)
            edit->cost += Expr_size(edit->holes.at[i]) - 1;
        edit->cost += !is_filled || Expr_has_hole(edit->holes.at[i]);
    }
    edit->cost += edit->tally.unchecked > edit->previous->tally.unchecked;
    return true;
}

bool Search_find_scene(Search *search, const Edit *edit, Scene *scene, Site *failure) {
    const Problem problem = problem_with(search, edit, RULES_SECOND_PASS);
    *scene = (Scene){.arena = &search->arena,
                     .value = Graph_value(search->graph),
                     .types = problem.types,
                     .base = edit};
    Machine *machine = Machine_new(problem);
    Machine_goto(machine, edit->tally.matched + 1);
    search->work += WORK_PER_TRY + WORK_PER_STEP * Machine_step_count(machine);
    const Step *step = Machine_failure(machine);
    const bool is_found = step != NULL;
    if (is_found) {
        scene->failure = *step;
        Path_of_spot(&scene->path, machine, step->goal.spot, MOST_HOPS);
        *failure = (Site){Value_item(scene->value, step->goal.at),
                          step->goal.type,
                          scene->path.hops.count,
                          0,
                          0,
                          false};
    }
    Machine_free(machine);
    return is_found;
}
