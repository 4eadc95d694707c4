/* Runs the checker on edited declarations. */
#include "diagnose/guess/guess.h"
#include "diagnose/guess/probe.h"
#include "diagnose/hint/search.h"

enum {
    /* In steps of a quick check: what a store of types costs, and a step that keeps its place. */
    WORK_PER_STORE = 1000,
    STORE_BYTES_PER_STEP = 4,
    WORK_PER_SLOW_STEP = 3,
    WORK_PER_MATCH = 10,
    MOST_HOPS = 4096,
    LARGEST_VAGUE_GUESS = 12, /* in nodes: a larger one that still has a `_` is only noise */
};

static uint64_t work_left(const EditSearch *search) {
    return search->work < search->most_work ? search->most_work - search->work : 0;
}

static uint64_t work_of_store(Types *types) {
    return WORK_PER_STORE + Types_arena(types)->total / STORE_BYTES_PER_STEP;
}

static void finish_with(EditSearch *search, Types *types, uint64_t work) {
    search->work += work + work_of_store(types);
    Types_free(types);
}

static const Type *root_of(Types *types, const Edit *edit) {
    return Type_of_expr(types, edit->root, NULL, 0);
}

SetTally EditSearch_tally(EditSearch *search, const Edit *edit, StepTest stops, void *context) {
    Types *types = Edit_types(edit, search->decls);
    const SetTally result = ValueSet_tally(&search->values, types, root_of(types, edit),
                                           (Bounds){work_left(search), stops, context});
    finish_with(search, types, result.work);
    return result;
}

Verdict EditSearch_verdict_by_paper(EditSearch *search, const Edit *edit) {
    Types *types = Edit_types(edit, search->decls);
    const SetTally result =
        ValueSet_tally_by_paper(&search->values, types, root_of(types, edit), work_left(search));
    finish_with(search, types, WORK_PER_SLOW_STEP * result.work);
    return result.tally.verdict;
}

/* A path that was cut is taken up at the first block of a type that the user declared. */
static Node top_of_path(const View *view, const Failure *failure, const Edit *edit, size_t *first) {
    if (!failure->path.is_cut)
        return Node_root(view);
    for (; edit->decl != NULL && *first < failure->path.hops.count; ++*first) {
        const Hop *hop = &failure->path.hops.at[*first];
        if (!Hop_is_wrapper(hop) && Type_is_users(hop->form->type))
            return Node_of(view, Value_object(view->value, hop->block),
                           Decl_any_instance(view->types, hop->form->type->decl));
    }
    return Node_of(view, Value_root(view->value), Type_constant(view->types, TYPE_ANY));
}

static Outlook look_down_path(const View *view, const Edit *edit, Probe *probe) {
    const Path *path = &edit->failure->path;
    size_t next = 0;
    Node node = Node_unwrap(view, top_of_path(view, edit->failure, edit, &next));
    Node parent = node;
    for (; next < path->hops.count && Match_enters(node.match, &node.item); next++) {
        const Hop *hop = &path->hops.at[next];
        if (Hop_is_wrapper(hop))
            continue;
        if (hop->run > 0 && node.form->kind != FORM_CONS)
            return OUTLOOK_DOUBTFUL;
        node.item = Value_object(view->value, hop->block);
        parent = node;
        node = Node_unwrap(view, Node_field(view, &parent, hop->field));
        probe->checked++;
    }
    if (node.match.fault != FAULT_NONE)
        return OUTLOOK_HOPELESS;
    Probe_item(probe, view->types, view->value, &node.item, node.type);
    Probe_item(probe, view->types, view->value, &parent.item, parent.type);
    return probe->has_fault ? OUTLOOK_DOUBTFUL : OUTLOOK_GOOD;
}

Outlook EditSearch_look_ahead(EditSearch *search, const Edit *edit) {
    Types *types = Edit_types(edit, search->decls);
    const View view = {.value = edit->failure->value, .types = types, .type = root_of(types, edit)};
    Probe probe = {0};
    const Outlook outlook = look_down_path(&view, edit, &probe);
    finish_with(search, types, (uint64_t)WORK_PER_MATCH * probe.checked);
    return outlook;
}

static bool keeps_result(EditSearch *search, Edit *edit) {
    const SetTally result = EditSearch_tally(search, edit, NULL, NULL);
    const Tally *before = &edit->result.tally;
    if (!Tally_has_no_fault(&result.tally) &&
        (result.tally.verdict != VERDICT_FAILS || before->verdict != VERDICT_FAILS ||
         result.tally.matched < before->matched))
        return false;
    edit->result = result;
    return true;
}

/* What may fill each hole: NULL if no item stands there, and `_` if there is no idea. */
static void guess_holes(EditSearch *search, const Edit *edit, const TypeExpr **guesses) {
    Samples *samples = NEW_ARRAY(Samples, edit->holes.count);
    Types *types = Edit_types(edit, search->decls);
    const SetTally sampled = Samples_collect(
        samples, &search->values,
        (Sampling){types, edit->root, edit->holes.at, edit->holes.count, work_left(search)});
    finish_with(search, types, sampled.work);
    Guesser guesser = {.types = Edit_types(edit, search->decls), .arena = &search->arena};
    if (sampled.tally.faults > 0) {
        Guesser_learn_reachable(&guesser, root_of(guesser.types, edit));
        if (edit->decl != NULL)
            Guesser_learn_module(&guesser, edit->decl);
        Guesser_learn(&guesser, &search->declared);
    }
    for (uint32_t i = 0; i < edit->holes.count; i++) {
        const bool is_unmet = samples[i].count == 0 && sampled.tally.verdict != VERDICT_PENDING;
        guesses[i] = is_unmet ? NULL : Guesser_guess(&guesser, &samples[i]);
        if (is_unmet)
            continue;
        search->work += WORK_PER_MATCH * guesser.work;
        if (Expr_has_hole(guesses[i]) && Expr_size(guesses[i]) > LARGEST_VAGUE_GUESS)
            guesses[i] = Expr_hole(&search->arena);
    }
    finish_with(search, guesser.types, 0);
    Guesser_free(&guesser);
    Memory_free(samples);
}

/* Fills the holes from `first` to `end` if the check then does as well. */
static bool try_guesses(EditSearch *search, Edit *edit, const TypeExpr *const *guesses,
                        uint32_t first, uint32_t end) {
    bool has_guess = false;
    for (uint32_t i = first; i < end; i++) {
        if (guesses[i] != NULL && guesses[i]->kind != EXPR_ANY) {
            *edit->holes.at[i] = *guesses[i];
            has_guess = true;
        }
    }
    if (has_guess && keeps_result(search, edit))
        return true;
    for (uint32_t i = first; i < end; i++)
        *edit->holes.at[i] = (TypeExpr){.kind = EXPR_ANY};
    return false;
}

/* Tuples can be made up to fit anything; a type that has a name is evidence. */
static uint32_t count_components(const TypeExpr *expr) {
    uint32_t count = expr->kind == EXPR_TUPLE ? expr->arg_count : 0;
    for (uint32_t i = 0; i < expr->arg_count; i++)
        count += count_components(expr->args[i]);
    return count;
}

/* False if the edit needs a guess that cannot be made. */
static bool fill_holes(EditSearch *search, Edit *edit) {
    const uint32_t count = edit->holes.count;
    const TypeExpr *guesses[MOST_HOLES] = {0};
    guess_holes(search, edit, guesses);
    for (uint32_t i = 0; edit->needs_guess && i < count; i++)
        if (guesses[i] == NULL || Expr_has_hole(guesses[i]) ||
            (edit->largest_guess > 0 && Expr_size(guesses[i]) > edit->largest_guess))
            return false;
    const bool are_filled = try_guesses(search, edit, guesses, 0, count);
    if (!are_filled && edit->needs_guess)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        if (!are_filled && count > 1)
            (void)try_guesses(search, edit, guesses, i, i + 1);
        const bool hides_items = guesses[i] != NULL && Expr_has_hole(edit->holes.at[i]);
        edit->hides_items |= hides_items;
        edit->cost += hides_items;
        if (edit->needs_guess || edit->pays_for_guess)
            edit->cost += count_components(edit->holes.at[i]);
    }
    return true;
}

bool EditSearch_verify(EditSearch *search, Edit *edit) {
    edit->result = EditSearch_tally(search, edit, NULL, NULL);
    const Tally *tally = &edit->result.tally;
    const bool is_progress =
        Tally_has_no_fault(tally) ||
        (tally->verdict == VERDICT_FAILS && tally->matched > edit->previous->result.tally.matched);
    /* That anything fits _ is no news. */
    return is_progress && (edit->holes.count == 0 || fill_holes(search, edit)) &&
           edit->root->kind != EXPR_ANY;
}

bool EditSearch_find_failure(EditSearch *search, const Edit *edit, Failure *failure) {
    *failure = (Failure){.arena = &search->arena,
                         .value = ValueSet_get(&search->values, edit->result.last),
                         .types = Edit_types(edit, search->decls),
                         .base = edit,
                         .proposals = &search->proposals};
    Machine *machine = search->machine =
        ValueSet_run_to_failure(&search->values, failure->types, edit->root, &edit->result);
    search->work +=
        work_of_store(failure->types) + WORK_PER_SLOW_STEP * Machine_step_count(machine);
    const Step *step = Machine_failure(machine);
    const bool is_found = step != NULL && step->match.fault != FAULT_LOAD;
    if (is_found) {
        failure->step = *step;
        Path_of_spot(&failure->path, machine, step->goal.spot, MOST_HOPS);
        failure->site = (Site){.item = Value_item(failure->value, step->goal.at),
                               .type = step->goal.type,
                               .hop_count = failure->path.hops.count};
    }
    search->machine = NULL;
    ValueSet_end_run(&search->values, machine);
    return is_found;
}

void Failure_free(Failure *failure) {
    Path_free(&failure->path);
    Types_free(failure->types);
    failure->types = NULL;
}
