/* Puts the edits that were found into words. */
#include "diagnose/hint/hint.h"

#include <string.h>

#include "diagnose/hint/search.h"
#include "print/key_path.h"
#include "report/report.h"

enum {
    /* An edit that only gets further must do so by this many items, or it is probably luck. */
    LEAST_PROGRESS = 3,
};

typedef struct Hint {
    Text condition; /* "if user.age is int" */
    Text path;      /* at which the value then fails, if it does */
    size_t value;   /* the number of that value */
    Verdict verdict;
    uint32_t cost;
    uint32_t edit_count;
    Text key_path;
} Hint;

struct Hints {
    VEC(Hint) list;
    size_t value_count;
    HintsEnd end;
};

typedef struct Request {
    Hints *hints;
    EditSearch search;
    const char *type_text;
    RuleSet rules;
    Notation notation;
} Request;

/* "t is a list, and t is b list" is one edit. */
static bool is_said_again(const Edit *newest, const Edit *edit) {
    static const char IS[] = " is ";
    const char *words = edit->wording.words;
    const size_t length = strlen(words);
    if (length < strlen(IS) || strcmp(words + length - strlen(IS), IS) != 0)
        return false;
    for (const Edit *later = newest; later != edit; later = later->previous)
        if (later->decl == edit->decl && strcmp(later->wording.words, words) == 0)
            return true;
    return false;
}

/* From the first to `last`. Returns how many it printed. */
static uint32_t print_edits(Text *out, const Edit *newest, const Edit *last) {
    const uint32_t before = last->depth > 1 ? print_edits(out, newest, last->previous) : 0;
    if (is_said_again(newest, last))
        return before;
    Text_add(out, before > 0 ? ", and " : "if ");
    Edit_print(out, last);
    return before + 1;
}

static bool is_known(const Hints *hints, const Text *condition) {
    for (size_t i = 0; i < hints->list.count; i++)
        if (strcmp(Text_string(&hints->list.at[i].condition), Text_string(condition)) == 0)
            return true;
    return false;
}

/* False if there is none to tell of. */
static bool locate_next_failure(Hint *hint, EditSearch *search, const Edit *edit) {
    Failure *failure = &search->failures[0];
    const bool is_found = EditSearch_find_failure(search, edit, failure);
    if (is_found) {
        const View view = {.value = failure->value, .types = failure->types};
        Path_print_short(&hint->path, &failure->path);
        KeyPath_print_short(&hint->key_path, &view, &failure->path);
    }
    Failure_free(failure);
    return is_found;
}

static void add_hint(Request *request, const Edit *edit) {
    EditSearch *search = &request->search;
    Hint hint = {{.notation = request->notation},
                 {.notation = request->notation},
                 ValueSet_number(&search->values, edit->result.last),
                 edit->result.tally.verdict,
                 edit->cost,
                 0,
                 {.notation = request->notation}};
    if (edit->depth > 0)
        hint.edit_count = print_edits(&hint.condition, edit, edit);
    if (request->rules == RULES_PAPER && hint.verdict != VERDICT_FAILS &&
        (edit->depth == 0 || EditSearch_verdict_by_paper(search, edit) != hint.verdict))
        Text_printf(&hint.condition, "%sunder --rules ocaml", edit->depth > 0 ? ", " : "");
    if (!is_known(request->hints, &hint.condition) &&
        (hint.verdict != VERDICT_FAILS || locate_next_failure(&hint, search, edit)))
        VEC_PUSH(request->hints->list, hint);
    else
        Text_free(&hint.condition);
}

static bool is_real_progress(const Edit *edit) {
    for (; edit->previous != NULL; edit = edit->previous)
        if (edit->result.tally.matched < edit->previous->result.tally.matched + LEAST_PROGRESS)
            return false;
    return true;
}

/* Those that get furthest, and are as plausible as the best of them. */
static void add_advancing(Request *request) {
    const EditSearch *search = &request->search;
    const Edit *best = NULL;
    for (size_t i = 0; i < search->advancing.count; i++) {
        const Edit *edit = search->advancing.at[i];
        if (!is_real_progress(edit))
            continue;
        best = best == NULL ? edit : best;
        if (edit->result.tally.matched == best->result.tally.matched && edit->cost == best->cost)
            add_hint(request, edit);
        if (request->hints->list.count == MOST_PRINTED_HINTS || search->work >= search->most_work)
            return;
    }
}

static void find_hints(void *context) {
    Request *request = context;
    EditSearch *search = &request->search;
    Hints *hints = request->hints;
    Error ignored;
    search->unchanged.root = Decls_parse_type(search->decls, request->type_text, &ignored);
    if (search->unchanged.root == NULL)
        return;
    EditSearch_run(search);
    hints->end = EditSearch_has_room(search) ? HINTS_COMPLETE : HINTS_OUT_OF_WORK;
    if (request->rules == RULES_PAPER && Tally_has_no_fault(&search->unchanged.result.tally))
        add_hint(request, &search->unchanged);
    for (size_t i = 0; i < search->mending.count && hints->list.count < MOST_KEPT_HINTS; i++)
        add_hint(request, search->mending.at[i]);
    if (hints->list.count == 0)
        add_advancing(request);
}

Hints *Hints_find(Problem problem, const Selection *selection, const char *type_text,
                  Notation notation) {
    ValueSet values =
        selection != NULL ? ValueSet_of_selection(*selection) : ValueSet_of_graph(problem.graph);
    values.graph = problem.graph;
    Request request = {
        .hints = NEW(Hints), .type_text = type_text, .rules = problem.rules, .notation = notation};
    request.hints->value_count = values.count;
    EditSearch_init(&request.search, values, Types_decls(problem.types));
    if (!Memory_guard(find_hints, &request))
        request.hints->end = HINTS_OUT_OF_MEMORY;
    EditSearch_free(&request.search);
    return request.hints;
}

void Hints_free(Hints *hints) {
    if (hints == NULL)
        return;
    for (size_t i = 0; i < hints->list.count; i++) {
        Text_free(&hints->list.at[i].condition);
        Text_free(&hints->list.at[i].path);
        Text_free(&hints->list.at[i].key_path);
    }
    VEC_FREE(hints->list);
    Memory_free(hints);
}

size_t Hints_count(const Hints *hints) {
    return hints->list.count;
}

HintsEnd Hints_end(const Hints *hints) {
    return hints->end;
}

static void print_sentence(Text *out, const Hints *hints, const Hint *hint) {
    const bool is_alone = hints->value_count == 1;
    if (hint->verdict == VERDICT_FAILS) {
        Text_add(out, "the check only gets further, to ");
        Text_append(out, &hint->key_path);
        if (!is_alone)
            Text_printf(out, " in value %zu", hint->value);
        Text_add(out, ", ");
    } else if (is_alone) {
        Text_add(out, hint->verdict == VERDICT_FITS
                          ? "the whole value fits "
                          : "the whole value has no fault, but is partly unchecked, ");
    } else {
        Text_add(out, hints->value_count == 2 ? "both" : "all ");
        if (hints->value_count > 2)
            Text_add_number(out, hints->value_count);
        Text_add(out, hint->verdict == VERDICT_FITS
                          ? " values fit "
                          : " values have no fault, but are partly unchecked, ");
    }
    Text_append(out, &hint->condition);
}

static bool is_as_good_as_the_best(const Hints *hints, size_t index) {
    return hints->list.at[index].cost == hints->list.at[0].cost &&
           hints->list.at[index].verdict == hints->list.at[0].verdict;
}

/* After the first, a line leaves out what the one before it has said. */
static void print_line(Emitter *emit, const Hints *hints, size_t index) {
    const Hint *hint = &hints->list.at[index];
    Text *out = Emit_label(emit, "hint");
    if (index > 0)
        Text_styled(out, STYLE_DIM, "or, %s, ",
                    is_as_good_as_the_best(hints, index) ? "equally well" : "less likely");
    if (index > 0 && hint->verdict == hints->list.at[index - 1].verdict)
        Text_append(out, &hint->condition);
    else
        print_sentence(out, hints, hint);
    Text_add(out, "\n");
}

static void emit_hint(Emitter *emit, const Hints *hints, size_t index) {
    const Hint *hint = &hints->list.at[index];
    if (index < MOST_PRINTED_HINTS)
        print_line(emit, hints, index);
    Emit_begin_object(emit, NULL);
    print_sentence(Emit_data(emit, "text"), hints, hint);
    Emit_data_string(emit, "verdict", Verdict_name(hint->verdict));
    Emit_data_number(emit, "edits", hint->edit_count);
    Emit_data_flag(emit, "best", is_as_good_as_the_best(hints, index));
    if (hint->verdict == VERDICT_FAILS)
        Emit_data_string(emit, "path", Text_string(&hint->path));
    if (hint->verdict == VERDICT_FAILS && hints->value_count > 1)
        Emit_data_number(emit, "value", hint->value);
    Emit_end_object(emit);
}

void Hints_emit(Emitter *emit, const Hints *hints) {
    size_t more_as_good = 0;
    if (hints->list.count > 0)
        print_sentence(Emit_data(emit, "hint"), hints, &hints->list.at[0]);
    Emit_begin_list(emit, "hints");
    for (size_t i = 0; i < hints->list.count; i++) {
        emit_hint(emit, hints, i);
        more_as_good += i >= MOST_PRINTED_HINTS && is_as_good_as_the_best(hints, i);
    }
    Emit_end_list(emit);
    if (more_as_good > 0)
        Text_styled(Emit_label(emit, "hint"), STYLE_DIM,
                    "%zu more %s equally well: --json lists them\n", more_as_good,
                    more_as_good == 1 ? "edit does" : "edits do");
    if (hints->end == HINTS_OUT_OF_MEMORY)
        Text_add(Emit_label(emit, "note"), "the search for hints ran out of memory\n");
}
