/* Γ̄: each entry with its type, over the demands that made it. */
#include "report/trace.h"
#include "screen/pane.h"

#include <string.h>

enum {
    MOST_ENTRIES = 48,
    DEMANDS_OF_SUBJECT = 12,
    DEMANDS_OF_OTHERS = 3
};

typedef struct EnvPane {
    Pane base;
    size_t subject_at; /* where the entry in question starts, or NOWHERE */
} EnvPane;

/* The entry that the step is about, or the selected block's, or the one at which Check gave up. */
static SharedId find_subject(const Stage *stage) {
    const View *view = Stage_view(stage);
    const Machine *machine = Stage_machine(stage);
    const Step *step = Stage_selected_step(stage);
    SharedId shared = step != NULL ? step->shared : NOT_SHARED;
    const ObjectId object = Stage_node(stage).item.object;
    if (shared == NOT_SHARED && Value_is_shared(view->value, object))
        shared = Graph_shared_id(view->graph, object);
    if (shared == NOT_SHARED && Machine_gave_up(machine) != NULL)
        shared = Machine_gave_up(machine)->shared;
    if (shared != NOT_SHARED && Machine_entry(machine, shared).state == ENTRY_UNBOUND)
        return NOT_SHARED;
    return shared;
}

static void write_entry(EnvPane *pane, SharedId shared, bool is_subject) {
    Text *out = &pane->base.document.text;
    Text entry = Text_like(out);
    Trace_print_entry(&entry, Stage_machine(pane->base.stage), shared,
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
    Text *out = &pane->base.document.text;
    const size_t size = Machine_env_size(machine);
    const size_t first = size > MOST_ENTRIES ? size - MOST_ENTRIES : 0;
    const SharedId subject = find_subject(pane->base.stage);
    const Step *step = Stage_step(pane->base.stage);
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
    Text *out = Pane_rewrite(&pane->base);
    /* Wrapping would undo the alignment of the demands. */
    pane->base.document.keeps_lines = true;
    pane->subject_at = NOWHERE;
    if (Stage_step(pane->base.stage) != NULL)
        write_entries(pane, Stage_machine(pane->base.stage));
    else
        Text_styled(out, STYLE_DIM,
                    "∅  here each shared block collects\n   the types that are demanded of it\n");
}

/* A new text scrolls to as much of the subject as fits, with what comes before if there is room. */
static void draw(void *context, const Surface *surface) {
    EnvPane *pane = context;
    Document *document = &pane->base.document;
    if (document->is_new && pane->subject_at != NOWHERE) {
        document->top = Document_row_of(document, surface->columns, pane->subject_at);
        document->left = 0;
    }
    Document_draw(document, surface);
}

static void caption(void *context, Text *out) {
    const EnvPane *pane = context;
    if (Stage_step(pane->base.stage) == NULL)
        return;
    const size_t size = Machine_env_size(Stage_machine(pane->base.stage));
    if (size > 0) {
        Text_add_number(out, size);
        Text_add(out, size == 1 ? " entry" : " entries");
    }
}

const PaneClass ENV_PANE = {
    .title = "Γ̄",
    .keys = "j/k scroll  h/l sideways",
    .size = sizeof(EnvPane),
    .needs_index = true,
    .follow = follow,
    .draw = draw,
    .caption = caption,
};
