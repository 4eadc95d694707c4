/* Puts the edits that were found into words. */
#include "diagnose/hint.h"

#include <string.h>

#include "diagnose/hint_search.h"
#include "explain/report.h"

enum {
    MOST_PRINTED = 3,
    MOST_KEPT = 20,
    /* An edit that only gets further must do so by this many items, or it is probably luck. */
    LEAST_PROGRESS = 3,
};

typedef struct Hint {
    Text condition; /* "if user.age is int" */
    Text failure;   /* the path at which the value then fails, if it does */
    Verdict verdict;
    uint32_t cost;
    uint32_t edit_count;
} Hint;

struct Hints {
    VEC(Hint) list;
};

static void print_edits(Text *out, const Edit *edit) {
    if (edit->depth > 1) {
        print_edits(out, edit->previous);
        Text_add(out, ", and ");
    }
    Edit_print(out, edit);
}

static bool is_known(const Hints *hints, const Text *condition) {
    for (size_t i = 0; i < hints->list.count; i++)
        if (strcmp(Text_string(&hints->list.at[i].condition), Text_string(condition)) == 0)
            return true;
    return false;
}

static void print_next_failure(Text *out, Search *search, const Edit *edit) {
    Scene scene;
    Site failure;
    if (Search_find_scene(search, edit, &scene, &failure))
        Path_print_short(out, &scene.path);
    Path_free(&scene.path);
    Types_free(scene.types);
}

static void add_hint(Hints *hints, Search *search, const Edit *edit, RuleSet rules,
                     Notation notation) {
    Hint hint = {{.notation = notation},
                 {.notation = notation},
                 edit->tally.verdict,
                 edit->cost,
                 edit->depth};
    if (edit->depth > 0) {
        Text_add(&hint.condition, "if ");
        print_edits(&hint.condition, edit);
    }
    if (rules == RULES_PAPER && hint.verdict != VERDICT_FAILS &&
        Search_tally(search, edit, RULES_PAPER).verdict != hint.verdict)
        Text_printf(&hint.condition, "%sunder --rules ocaml", edit->depth > 0 ? ", " : "");
    if (is_known(hints, &hint.condition)) {
        Text_free(&hint.condition);
        return;
    }
    if (hint.verdict == VERDICT_FAILS)
        print_next_failure(&hint.failure, search, edit);
    VEC_PUSH(hints->list, hint);
}

static bool is_real_progress(const Edit *edit) {
    for (; edit->previous != NULL; edit = edit->previous)
        if (edit->tally.matched < edit->previous->tally.matched + LEAST_PROGRESS)
            return false;
    return true;
}

/* Those that get furthest, and are as plausible as the best of them. */
static void add_advancing(Hints *hints, Search *search, Notation notation) {
    const Edit *best = NULL;
    for (size_t i = 0; i < search->advancing.count && hints->list.count < MOST_PRINTED; i++) {
        const Edit *edit = search->advancing.at[i];
        if (!is_real_progress(edit))
            continue;
        best = best == NULL ? edit : best;
        if (edit->tally.matched == best->tally.matched && edit->cost == best->cost)
            add_hint(hints, search, edit, RULES_OCAML, notation);
    }
}

Hints *Hints_find(Machine *machine, const char *type_text, Notation notation) {
    Hints *hints = NEW(Hints);
    const Problem *problem = Machine_problem(machine);
    Error ignored;
    const TypeExpr *root = Decls_parse_type(Types_decls(problem->types), type_text, &ignored);
    if (root == NULL || Machine_failure(machine) == NULL)
        return hints;
    Search search;
    Search_init(&search, problem, root);
    Search_run(&search);
    if (problem->rules == RULES_PAPER && Tally_has_no_fault(&search.unchanged.tally))
        add_hint(hints, &search, &search.unchanged, RULES_PAPER, notation);
    for (size_t i = 0; i < search.mending.count && hints->list.count < MOST_KEPT; i++)
        add_hint(hints, &search, search.mending.at[i], problem->rules, notation);
    if (hints->list.count == 0)
        add_advancing(hints, &search, notation);
    Search_free(&search);
    return hints;
}

void Hints_free(Hints *hints) {
    if (hints == NULL)
        return;
    for (size_t i = 0; i < hints->list.count; i++) {
        Text_free(&hints->list.at[i].condition);
        Text_free(&hints->list.at[i].failure);
    }
    VEC_FREE(hints->list);
    free(hints);
}

size_t Hints_count(const Hints *hints) {
    return hints->list.count;
}

static void print_sentence(Text *out, const Hint *hint) {
    if (hint->verdict == VERDICT_FAILS) {
        Text_add(out, "the check only gets further, to ");
        Text_append(out, &hint->failure);
        Text_add(out, ", ");
    } else {
        Text_add(out, hint->verdict == VERDICT_FITS
                          ? "the whole value fits "
                          : "the whole value has no fault, but is partly unchecked, ");
    }
    Text_append(out, &hint->condition);
}

static bool is_as_good_as_the_best(const Hints *hints, size_t index) {
    return hints->list.at[index].cost == hints->list.at[0].cost &&
           hints->list.at[index].verdict == hints->list.at[0].verdict;
}

void Hints_print(Text *out, const Hints *hints) {
    size_t more_as_good = 0;
    for (size_t i = 0; i < hints->list.count; i++) {
        const Hint *hint = &hints->list.at[i];
        if (i >= MOST_PRINTED) {
            more_as_good += is_as_good_as_the_best(hints, i);
            continue;
        }
        Report_label(out, "hint");
        if (i > 0)
            Text_styled(out, STYLE_DIM, "or, %s, ",
                        is_as_good_as_the_best(hints, i) ? "equally well" : "less likely");
        if (i > 0 && hint->verdict == hints->list.at[i - 1].verdict)
            Text_append(out, &hint->condition);
        else
            print_sentence(out, hint);
        Text_add(out, "\n");
    }
    if (more_as_good > 0) {
        Report_label(out, "hint");
        Text_styled(out, STYLE_DIM, "%zu more %s equally well: --json lists them\n", more_as_good,
                    more_as_good == 1 ? "edit does" : "edits do");
    }
}

void Hints_write(Json *json, const Hints *hints) {
    Text text = Text_like(json->out);
    if (hints->list.count > 0) {
        print_sentence(&text, &hints->list.at[0]);
        Json_take_text(json, "hint", &text);
    }
    Json_open_array(json, "hints");
    for (size_t i = 0; i < hints->list.count; i++) {
        const Hint *hint = &hints->list.at[i];
        Json_open_object(json, NULL);
        print_sentence(&text, hint);
        Json_take_text(json, "text", &text);
        Json_string(json, "verdict", Verdict_name(hint->verdict));
        Json_count(json, "edits", hint->edit_count);
        Json_boolean(json, "best", is_as_good_as_the_best(hints, i));
        if (hint->verdict == VERDICT_FAILS)
            Json_string(json, "path", Text_string(&hint->failure));
        Json_close_object(json);
    }
    Json_close_array(json);
    Text_free(&text);
}
