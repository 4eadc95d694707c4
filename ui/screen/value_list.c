#include "screen/value_list.h"

#include "base/scratch.h"
#include "base/work.h"
#include "check/own_type.h"
#include "print/show.h"
#include "screen/bars.h"
#include "type/print.h"

enum {
    NUMBER_COLUMNS = 5,
    VERDICT_END = 18,
    SIZE_COLUMNS = 16,
    WIDEST_TYPE = 48,
    NARROWEST_GLANCE = 8
};

void GivenTypes_free(GivenTypes *given) {
    while (given->by_value.count > 0)
        Memory_free(VEC_POP(given->by_value));
    VEC_FREE(given->by_value);
    Memory_free(given->file);
    Memory_free(given->latest);
    *given = (GivenTypes){0};
}

static bool is_same(const char *a, const char *b) {
    return a != NULL && b != NULL && strcmp(a, b) == 0;
}

static void replace(char **string, const char *other) {
    char *copy = Memory_string(other);
    Memory_free(*string);
    *string = copy;
}

void GivenTypes_observe(GivenTypes *given, const Workspace *work) {
    if (work->dump == NULL || work->type_text == NULL || work->has_own_type)
        return;
    if (!is_same(given->file, work->dump->name)) {
        GivenTypes_free(given);
        replace(&given->file, work->dump->name);
    }
    if (is_same(given->latest, work->type_text))
        return;
    while (given->by_value.count <= work->value_index)
        VEC_PUSH(given->by_value, NULL);
    replace(&given->by_value.at[work->value_index], work->type_text);
    replace(&given->latest, work->type_text);
}

typedef struct Lister {
    Output *list;
    Session *session;
    const GivenTypes *given;
    bool is_complete;
} Lister;

/* The one that it was given, else the compiler's own, else the current one. NULL if none. */
static const char *type_text_of(const Lister *lister, size_t number) {
    const Workspace *work = &lister->session->work;
    const GivenTypes *given = lister->given;
    Error ignored;
    if (is_same(given->file, work->dump->name) && number < given->by_value.count &&
        given->by_value.at[number] != NULL)
        return given->by_value.at[number];
    const char *own =
        OwnType_is_expected(work->dump)
            ? OwnType_text(work->view.types, work->dump, &work->dump->values.at[number], &ignored)
            : NULL;
    return own != NULL || work->has_own_type ? own : work->type_text;
}

static void print_verdict(Text *out, const Session *session, const View *view) {
    Problem problem = Session_problem(session);
    problem.graph = view->graph;
    problem.type = view->type;
    if (view->value->damage.kind != DAMAGE_NONE)
        Text_styled(out, STYLE_BAD, "✗ damaged");
    else if (view->type == NULL)
        Text_styled(out, STYLE_DIM, "no type");
    else
        Bars_print_verdict(out, Verdict_tally(problem).verdict);
}

static void write_row(const Lister *lister, size_t number) {
    Session *session = lister->session;
    Emitter *emit = &session->answer;
    Text *out = &session->out;
    const char *type_text = type_text_of(lister, number);
    View view = Session_open_view(session, &session->work.dump->values.at[number]);
    Error ignored;
    view.type = type_text != NULL ? Type_parse(view.types, type_text, &ignored) : NULL;
    view.guess = View_guesses(&session->work.view) ? view.guess : NULL;
    Text_printf(Emit_link(emit), "value %zu", number);
    if (view.type != NULL && !session->work.has_own_type &&
        !is_same(type_text, session->work.type_text))
        Text_printf(Emit_link(emit), "check %s", type_text);
    Text_styled(out, STYLE_PATH, "%*zu  ", NUMBER_COLUMNS, number);
    print_verdict(out, session, &view);
    Text_pad(out, VERDICT_END);
    Text size = Text_like(out);
    Text_style(&size, STYLE_DIM);
    Text_add_count(&size, view.value->object_count, "block");
    Text_add_right(out, &size, SIZE_COLUMNS);
    Text_add(out, "  ");
    if (view.value->label != NULL) {
        Text_add_foreign(out, view.value->label, strlen(view.value->label));
        Text_add(out, view.type != NULL ? " : " : "  ");
    }
    if (view.type != NULL) {
        const size_t end = Text_column(out) + WIDEST_TYPE;
        Type_print(out, view.type);
        Text_clip(out, end);
        Text_add(out, "  ");
    }
    const Node root = Node_root(&view);
    if (Text_column(out) + NARROWEST_GLANCE < session->frontend.columns)
        Show_glance(out, &view, &root, session->frontend.columns - Text_column(out));
    Text_clip(out, session->frontend.columns);
    Text_add(out, "\n");
    Session_close_view(session, &view);
}

static void write_rows(void *context) {
    Lister *lister = context;
    Session *session = lister->session;
    const size_t count = session->work.dump->values.count;
    bool has_room = true;
    size_t number = 0;
    for (; has_room && number < count && Work_report("checking values", number, count); number++) {
        write_row(lister, number);
        const bool was_paused = Scratch_pause(true);
        Output_take_links(lister->list, &session->out, &session->answer.links);
        has_room = Output_add(lister->list, &session->out, false);
        (void)Scratch_pause(was_paused);
        Text_truncate(&session->out, 0);
    }
    lister->is_complete = (number == count || !has_room || Error_interrupted(&session->error)) &&
                          Session_vet_types(session);
}

bool ValueList_write(Output *list, Session *session, const GivenTypes *given) {
    Lister lister = {list, session, given, false};
    session->answer.wants_links = true;
    const bool had_memory = Session_guard(session, write_rows, NULL, &lister);
    session->answer.wants_links = false;
    return had_memory && lister.is_complete;
}
