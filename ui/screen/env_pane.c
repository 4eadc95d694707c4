/* Γ̄: each entry with its type, over the demands that made it. */
#include "report/trace.h"
#include "screen/document.h"
#include "screen/pane.h"

#include <string.h>

enum {
    MOST_ENTRIES = 48,
    DEMANDS_OF_SUBJECT = 12,
    DEMANDS_OF_OTHERS = 3
};

typedef struct EnvPane {
    Stage *stage;
    Document document;
    size_t subject_at; /* where the entry in question starts, until it has been scrolled to */
} EnvPane;

static void *open_pane(Stage *stage) {
    EnvPane *pane = NEW(EnvPane);
    pane->stage = stage;
    /* Wrapping would undo the alignment of the demands. */
    pane->document.keeps_lines = true;
    return pane;
}

static void close_pane(void *context) {
    EnvPane *pane = context;
    Document_free(&pane->document);
    Memory_free(pane);
}

/* The entry that the step is about, or the selected block's, or the one at which Check gave up. */
static SharedId find_subject(const Stage *stage) {
    const Session *session = stage->session;
    const Step *step = Stage_selected_step(stage);
    SharedId shared = step != NULL ? step->shared : NOT_SHARED;
    const ObjectId object = Stage_node(stage).item.object;
    if (shared == NOT_SHARED && Value_is_shared(session->work.view.value, object))
        shared = Graph_shared_id(session->work.view.graph, object);
    if (shared == NOT_SHARED && Machine_gave_up(session->work.debugger.machine) != NULL)
        shared = Machine_gave_up(session->work.debugger.machine)->shared;
    if (shared != NOT_SHARED &&
        Machine_entry(session->work.debugger.machine, shared).state == ENTRY_UNBOUND)
        return NOT_SHARED;
    return shared;
}

static void write_entry(EnvPane *pane, SharedId shared, bool is_subject) {
    Text *out = &pane->document.text;
    Text entry = Text_like(out);
    Trace_print_entry(&entry, pane->stage->session->work.debugger.machine, shared,
                      is_subject ? DEMANDS_OF_SUBJECT : DEMANDS_OF_OTHERS);
    const char *bytes = Text_string(&entry);
    if (is_subject)
        pane->subject_at = out->bytes.count;
    for (size_t begin = 0, end = 0; begin < entry.bytes.count; begin = end + 1) {
        end = begin + strcspn(bytes + begin, "\n");
        if (begin == 0 && is_subject) {
            begin = strcspn(bytes, " \n");
            Text_styled(out, STYLE_HIGHLIGHT, "▶%.*s", (int)begin, bytes);
        } else {
            Text_add(out, " ");
        }
        Text_append_range(out, &entry, begin, end);
        Text_add(out, "\n");
    }
    Text_free(&entry);
}

static void write_entries(EnvPane *pane, const Machine *machine) {
    Text *out = &pane->document.text;
    const size_t size = Machine_env_size(machine);
    const size_t first = size > MOST_ENTRIES ? size - MOST_ENTRIES : 0;
    const SharedId subject = find_subject(pane->stage);
    const Step *step = Stage_step(pane->stage);
    if (size == 0)
        Text_styled(out, STYLE_DIM, "∅  %s\n",
                    step != NULL && step->pass == 2 ? "the second pass keeps no entry"
                    : subject != NOT_SHARED         ? "this entry has left it:"
                                                    : "no shared block is waiting");
    if (first > 0) {
        Text_style(out, STYLE_DIM);
        Text_add(out, "… ");
        Text_add_number(out, first);
        Text_add(out, " older; see :env\n");
        Text_style(out, STYLE_PLAIN);
    }
    for (size_t i = first; i < size; i++) {
        const SharedId shared = Machine_env(machine, i).shared;
        write_entry(pane, shared, shared == subject);
    }
    if (subject != NOT_SHARED && pane->subject_at == NOWHERE)
        write_entry(pane, subject, true);
}

static void follow(void *context) {
    EnvPane *pane = context;
    const Session *session = pane->stage->session;
    Document_clear(&pane->document, session->out.notation);
    pane->subject_at = NOWHERE;
    if (Stage_step(pane->stage) != NULL)
        write_entries(pane, session->work.debugger.machine);
    else
        Text_styled(&pane->document.text, STYLE_DIM,
                    "∅  here each shared block collects\n   the types that are demanded of it\n");
}

/* As much of the subject as fits, with what comes before it if there is room. */
static void scroll_to_subject(EnvPane *pane, const Surface *surface) {
    Document *document = &pane->document;
    int row = Document_height(document, surface->columns) - 1;
    document->top = row < surface->rows ? 0 : row;
    document->left = 0;
    while (row > 0 && document->lines.at[row].begin > pane->subject_at)
        row--;
    document->top = document->top < row ? document->top : row;
    pane->subject_at = NOWHERE;
}

static void draw(void *context, const Surface *surface) {
    EnvPane *pane = context;
    if (pane->subject_at != NOWHERE)
        scroll_to_subject(pane, surface);
    Document_draw(&pane->document, surface);
}

static void caption(void *context, Text *out) {
    const EnvPane *pane = context;
    if (Stage_step(pane->stage) == NULL)
        return;
    const size_t size = Machine_env_size(pane->stage->session->work.debugger.machine);
    if (size > 0) {
        Text_add_number(out, size);
        Text_add(out, size == 1 ? " entry" : " entries");
    }
}

static bool act(void *context, Action action) {
    EnvPane *pane = context;
    return Document_scroll(&pane->document, action);
}

const PaneClass ENV_PANE = {
    .title = "Γ̄",
    .keys = "j/k scroll  h/l sideways",
    .open = open_pane,
    .close = close_pane,
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .act = act,
};
