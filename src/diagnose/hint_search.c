#include "diagnose/hint_search.h"

#include "base/work.h"

enum {
    MOST_SITES = 10,
    MOST_EDITS = 4,  /* in one hint */
    BEAM_WIDTH = 4,  /* edits that are followed with more, at each depth */
    COST_MARGIN = 3, /* how much less plausible than the best a hint may be */
    MOST_COST = 70,
    /* The work allowed, in items checked. */
    LEAST_WORK = 40000000,
    WORK_PER_OBJECT = 25,
};

void Search_init(Search *search, const Problem *problem, const TypeExpr *root) {
    Value *value = Graph_value(problem->graph);
    *search = (Search){.graph = problem->graph,
                       .decls = Types_decls(problem->types),
                       .most_work = LEAST_WORK + (uint64_t)WORK_PER_OBJECT * value->object_count,
                       .unchanged = {.root = root}};
    search->guessing_types = Types_new(search->decls);
    DeclList known = {0};
    Decls_list_types(search->decls, false, &known);
    Guesser_init(&search->guesser, value, search->guessing_types, &search->arena);
    Guesser_learn_reachable(&search->guesser, Type_of_expr(search->guessing_types, root, NULL, 0));
    Guesser_learn(&search->guesser, &known);
    VEC_FREE(known);
}

void Search_free(Search *search) {
    Guesser_free(&search->guesser);
    Types_free(search->guessing_types);
    VEC_FREE(search->mending);
    VEC_FREE(search->advancing);
    Arena_free(&search->arena);
}

static void propose_at(Scene *scene, const Site *site) {
    Scene_edit_declaration(scene, site);
    Mentions mentions = {0};
    Scene_find_mentions(scene, site, &mentions);
    for (size_t i = 0; i < mentions.count; i++)
        Scene_edit_mention(scene, site, &mentions.at[i]);
    VEC_FREE(mentions);
}

/* Goes up the path from the failure. A recursive type comes back often, and is tried once. */
static void propose_along_path(Scene *scene, Site site) {
    const Form *tried[MOST_SITES];
    size_t count = 0;
    propose_at(scene, &site);
    while (site.hop_count > 0 && count < MOST_SITES) {
        const Hop *hop = &scene->path.hops.at[--site.hop_count];
        if (hop->form == NULL)
            return;
        if (!Form_is_wrapper(hop->form))
            site.item = Value_object(scene->value, hop->block);
        site.type = hop->form->type;
        site.field = hop->field;
        size_t known = 0;
        while (known < count && tried[known] != hop->form)
            known++;
        if (known < count)
            continue;
        tried[count++] = hop->form;
        site.distance = (uint32_t)count;
        propose_at(scene, &site);
    }
}

/* A GADT constructor tells the instance that it belongs to. */
static void propose_index(Scene *scene, const Site *site, const Constructor *constructor) {
    const TypeExpr *result = constructor != NULL ? constructor->result : NULL;
    for (uint32_t i = 0; result != NULL && i < result->arg_count && i < site->type->arg_count; i++)
        Scene_replace_mentions(scene, site, site->type->args[i],
                               Type_of_expr(scene->types, result->args[i], NULL, 0));
}

/* Where a mutable field is at fault the layout is right, and only the types must be made to agree.
 */
static void propose_for_fault(Scene *scene, const Site *site) {
    const Step *step = &scene->failure;
    if (step->match.fault == FAULT_MUTABLE_TOP) {
        Scene_replace_mentions(scene, site, Type_constant(scene->types, TYPE_TOP),
                               Type_shipped(scene->types, "unit", NULL));
        return;
    }
    if (step->match.fault == FAULT_MUTABLE_CLASH) {
        Scene_replace_mentions(scene, site, site->type, step->before);
        return;
    }
    if (step->match.fault == FAULT_INDEX)
        propose_index(scene, site, step->match.form->constructor);
    propose_along_path(scene, *site);
}

static void propose_after(Search *search, const Edit *base, Edits *proposals) {
    Scene scene;
    Site failure;
    if (Search_find_scene(search, base, &scene, &failure)) {
        scene.proposals = proposals;
        propose_for_fault(&scene, &failure);
    }
    Path_free(&scene.path);
    Types_free(scene.types);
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
    const uint64_t x = (*(const Edit *const *)a)->tally.matched;
    const uint64_t y = (*(const Edit *const *)b)->tally.matched;
    return x != y ? (x > y ? -1 : 1) : compare_costs(a, b);
}

static void sort(Edits *edits, int (*compare)(const void *, const void *)) {
    if (edits->count > 1)
        qsort(edits->at, edits->count, sizeof *edits->at, compare);
}

static bool is_worth(const Search *search, uint32_t cost) {
    const uint32_t most =
        search->mending.count > 0 ? search->mending.at[0]->cost + COST_MARGIN : MOST_COST;
    return cost <= most && search->work < search->most_work &&
           Work_report("trying edits", search->work, search->most_work);
}

/* Replaces `beam` with the edits that follow its own and get furthest. */
static void advance(Search *search, Edits *beam) {
    Edits proposals = {0};
    for (size_t i = 0; i < beam->count && i < BEAM_WIDTH; i++)
        if (is_worth(search, beam->at[i]->cost + COST_COMMON))
            propose_after(search, beam->at[i], &proposals);
    sort(&proposals, compare_costs);
    beam->count = 0;
    for (size_t i = 0; i < proposals.count && is_worth(search, proposals.at[i]->cost); i++) {
        Edit *edit = proposals.at[i];
        if (!Search_verify(search, edit))
            continue;
        if (Tally_has_no_fault(&edit->tally)) {
            VEC_PUSH(search->mending, edit);
            sort(&search->mending, compare_costs);
        } else {
            VEC_PUSH(*beam, edit);
            VEC_PUSH(search->advancing, edit);
        }
    }
    sort(beam, compare_progress);
    VEC_FREE(proposals);
}

void Search_run(Search *search) {
    search->unchanged.tally = Search_tally(search, &search->unchanged, RULES_SECOND_PASS);
    Edits beam = {0};
    if (search->unchanged.tally.verdict == VERDICT_FAILS)
        VEC_PUSH(beam, &search->unchanged);
    for (uint32_t depth = 0; depth < MOST_EDITS && beam.count > 0; depth++)
        advance(search, &beam);
    VEC_FREE(beam);
    Edits *mending = &search->mending;
    while (mending->count > 0 && VEC_LAST(*mending)->cost > mending->at[0]->cost + COST_MARGIN)
        mending->count--;
    sort(&search->advancing, compare_progress);
}
