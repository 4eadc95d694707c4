#include "screen/stage.h"

#include "screen/route.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The selection is copied at every key, so only the end of a long path is kept. */
enum {
    STEP_HOPS = 96,
    SELECTION_HOPS = 4096,
    HISTORY_LENGTH = 200,
    MOST_INDEXED_AT_ONCE = 50000 /* objects */
};

bool Stage_is_indexing(const Stage *stage) {
    const Value *value = Stage_view(stage)->value;
    return value != NULL && stage->findings.next != CHORE_NONE &&
           value->object_count + value->reference_count > MOST_INDEXED_AT_ONCE;
}

bool Stage_knows_components(const Stage *stage) {
    const View *view = Stage_view(stage);
    return view->value != NULL && !Stage_is_indexing(stage) && Component_is_ready(view->graph);
}

Notation Stage_notation(const Stage *stage) {
    Notation notation = stage->session->out.notation;
    const bool has_one_name = Stage_knows_components(stage) && stage->session->lesson == NULL;
    notation.names = has_one_name ? Stage_view(stage)->graph : NULL;
    return notation;
}

static void empty(Paths *paths) {
    while (paths->count > 0)
        Path_free(&VEC_POP(*paths));
}

static void forget(Stage *stage) {
    empty(&stage->behind);
    empty(&stage->ahead);
    Findings_clear(&stage->findings);
    Path_free(&stage->here);
    stage->machine = NULL;
    stage->step = 0;
    stage->looks = Looks_new();
    stage->is_steered = false;
}

void Stage_free(Stage *stage) {
    forget(stage);
    VEC_FREE(stage->behind);
    VEC_FREE(stage->ahead);
    Text_free(&stage->message);
    Text_free(&stage->progress);
    stage->session->work.view.guess = NULL;
}

static void remember(Paths *paths, const Path *path) {
    if (paths->count == HISTORY_LENGTH) {
        Path_free(&paths->at[0]);
        memmove(paths->at, paths->at + 1, --paths->count * sizeof *paths->at);
    }
    Path copy = {0};
    Path_copy(&copy, path);
    VEC_PUSH(*paths, copy);
}

void Stage_select(Stage *stage, const Path *path) {
    Path_copy_end(&stage->here, path, SELECTION_HOPS);
    Path_copy(&stage->session->work.here, &stage->here);
    stage->changes++;
    stage->is_steered |= stage->is_in_chore;
}

void Stage_jump(Stage *stage, const Path *path) {
    if (!Route_equals(&stage->here, path)) {
        remember(&stage->behind, &stage->here);
        empty(&stage->ahead);
    }
    Stage_select(stage, path);
}

bool Stage_travel(Stage *stage, bool is_forward) {
    Paths *from = is_forward ? &stage->ahead : &stage->behind;
    if (from->count == 0)
        return false;
    remember(is_forward ? &stage->behind : &stage->ahead, &stage->here);
    Stage_select(stage, &VEC_LAST(*from));
    Path_free(&VEC_POP(*from));
    return true;
}

static Path path_of_step(const Stage *stage) {
    Path path = {0};
    const Step *step = Stage_step(stage);
    const View *view = Stage_view(stage);
    if (step != NULL && step->goal.spot.visit == NO_VISIT)
        Path_near_referrer(&path, view, Graph_parent(view->graph, step->goal.spot.field));
    else if (step != NULL)
        Path_of_spot(&path, Stage_machine(stage), step->goal.spot, STEP_HOPS);
    return path;
}

void Stage_select_step(Stage *stage) {
    Path path = path_of_step(stage);
    Stage_select(stage, &path);
    Path_free(&path);
}

void Stage_touch(Stage *stage) {
    stage->changes++;
    stage->run_changes++;
}

static void set_guess(Stage *stage) {
    const bool guesses = !stage->shows_raw && stage->session->lesson == NULL;
    stage->session->work.view.guess = guesses ? &stage->looks.guess : NULL;
}

void Stage_translate_selection(const Stage *stage, const View *view, Path *path) {
    Path_copy(path, &stage->here);
    while (path->hops.count > 0 && Hop_is_wrapper(&VEC_LAST(path->hops)))
        path->hops.count--;
    if (path->hops.count > 0)
        Path_near_referrer(path, view,
                           (Referrer){VEC_LAST(path->hops).block, VEC_LAST(path->hops).field});
}

void Stage_toggle_raw(Stage *stage) {
    stage->shows_raw = !stage->shows_raw;
    set_guess(stage);
    if (Stage_view(stage)->type != NULL)
        return;
    Path path = {0};
    Stage_translate_selection(stage, Stage_view(stage), &path);
    Stage_select(stage, &path);
    Path_free(&path);
    empty(&stage->behind);
    empty(&stage->ahead);
}

bool Stage_catch_up(Stage *stage) {
    const Session *session = stage->session;
    const bool is_replaced =
        stage->generation != session->generation || stage->rules != session->work.rules;
    if (is_replaced)
        forget(stage);
    set_guess(stage);
    /* Every chore and every key may need this index, so none can be served while it is built. */
    if (is_replaced && session->work.view.value != NULL &&
        session->work.view.value->object_count > 0)
        (void)Value_end(session->work.view.value, 0);
    const Machine *machine = Stage_machine(stage);
    const uint64_t step = machine == NULL ? 0 : Machine_step_count(machine);
    if (!Route_equals(&stage->here, &session->work.here))
        Stage_jump(stage, &session->work.here);
    else if (step != stage->step && !stage->is_steered)
        Stage_select_step(stage);
    else if (step != stage->step)
        Stage_say(stage, "the value fails: . goes there");
    stage->is_steered = false;
    if (is_replaced || step != stage->step || machine != stage->machine)
        Stage_touch(stage);
    stage->generation = session->generation;
    stage->rules = session->work.rules;
    stage->machine = machine;
    stage->step = step;
    return is_replaced;
}

Node Stage_node(const Stage *stage) {
    return Path_node(Stage_view(stage), &stage->session->work.here);
}

const Type *Stage_type(const Stage *stage) {
    const Path *path = &stage->session->work.here;
    const Form *around = path->hops.count > 0 ? VEC_LAST(path->hops).form : NULL;
    return around != NULL && around->kind == FORM_LAYOUT ? around->type : Stage_node(stage).type;
}

const Step *Stage_step(const Stage *stage) {
    const Machine *machine = Stage_machine(stage);
    return machine == NULL ? NULL : Machine_recent(machine, 0);
}

const Step *Stage_selected_step(const Stage *stage) {
    Path path = path_of_step(stage);
    const bool is_selected = Route_ends_alike(&path, &stage->session->work.here);
    Path_free(&path);
    return is_selected ? Stage_step(stage) : NULL;
}

void Stage_say(Stage *stage, const char *format, ...) {
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    message[strcspn(message, "\n")] = '\0';
    Text_truncate(&stage->message, 0);
    Text_add(&stage->message, message);
}
