#include "screen/panes.h"

#include "screen/frame.h"

enum {
    /* A value of more blocks is better read as a tree than as a drawing. */
    MOST_FOR_GRAPH = 12
};

const PaneClass *Panes_class(PaneId pane) {
    static const PaneClass *const classes[PANE_COUNT] = {
        &GRAPH_PANE, &VALUE_PANE, &CHECK_PANE, &ENV_PANE, &DECLARATION_PANE, &BYTES_PANE};
    return classes[pane];
}

Text *Pane_rewrite(Pane *pane) {
    Document_clear(&pane->document, pane->stage->session->out.notation);
    return &pane->document.text;
}

static PaneSet available(const Panes *panes) {
    const View *view = Stage_view(panes->stage);
    if (view->value == NULL)
        return 0;
    if (view->type == NULL || view->value->damage.kind != DAMAGE_NONE)
        return ONLY(PANE_GRAPH) | ONLY(PANE_VALUE) | ONLY(PANE_BYTES);
    return ONLY(PANE_COUNT) - 1;
}

static void set_focus(Panes *panes, PaneId pane) {
    panes->focus = pane;
    Panes_raise(panes, pane);
}

void Panes_reset(Panes *panes) {
    for (PaneId pane = 0; pane < PANE_COUNT; pane++) {
        Pane *state = panes->all[pane].state;
        if (state == NULL)
            continue;
        if (Panes_class(pane)->close != NULL)
            Panes_class(pane)->close(state);
        Document_free(&state->document);
        Memory_free(state);
        panes->all[pane].state = NULL;
    }
    panes->layout.count = 0;
    const PaneSet open = available(panes);
    if (open == 0 || (panes->is_arranged && (open & ONLY(panes->focus)) != 0))
        return;
    const Session *session = panes->stage->session;
    const bool is_small = session->work.view.value->object_count <= MOST_FOR_GRAPH;
    set_focus(panes, PANE_VALUE);
    if ((open & ONLY(PANE_CHECK)) != 0 && (is_small || session->lesson != NULL))
        set_focus(panes, PANE_GRAPH);
}

bool Panes_focus(Panes *panes, PaneId pane) {
    if ((available(panes) & ONLY(pane)) == 0)
        return false;
    set_focus(panes, pane);
    panes->is_arranged = true;
    return true;
}

void Panes_cycle_focus(Panes *panes, bool is_backward) {
    for (unsigned i = 1; i < PANE_COUNT; i++)
        if (Panes_focus(panes, (panes->focus + (is_backward ? PANE_COUNT - i : i)) % PANE_COUNT))
            return;
}

void Panes_raise(Panes *panes, PaneId pane) {
    panes->all[pane].raised = ++panes->clock;
}

/* Opens a pane, and brings it up to date. */
static Pane *ready(Panes *panes, PaneId id) {
    const PaneClass *class = Panes_class(id);
    OpenPane *pane = &panes->all[id];
    if (pane->state == NULL) {
        pane->state = Memory_zeroed(1, class->size);
        pane->state->stage = panes->stage;
        pane->followed = 0;
        if (class->open != NULL)
            class->open(pane->state);
    }
    if (pane->followed != panes->stage->changes)
        class->follow(pane->state);
    pane->followed = panes->stage->changes;
    return pane->state;
}

static PaneId front_of(const Panes *panes, const PaneSlot *slot) {
    if ((slot->panes & ONLY(panes->focus)) != 0)
        return panes->focus;
    PaneId front = PANE_COUNT;
    for (PaneId pane = 0; pane < PANE_COUNT; pane++)
        if ((slot->panes & ONLY(pane)) != 0 &&
            (front == PANE_COUNT || panes->all[pane].raised > panes->all[front].raised))
            front = pane;
    return front;
}

/* Stores the column after each tab. Those behind shrink to their numbers if they must. */
static void print_tabs(Text *out, const Panes *panes, const PaneSlot *slot, int ends[PANE_COUNT]) {
    const PaneId front = front_of(panes, slot);
    for (int is_short = 0; is_short <= 1; is_short++) {
        Text_truncate(out, 0);
        for (PaneId pane = 0; pane < PANE_COUNT; pane++) {
            if ((slot->panes & ONLY(pane)) != 0) {
                Text_styled(out, STYLE_DIM, "%s%u", out->bytes.count > 0 ? " · " : "", pane + 1);
                if (pane == front || !is_short)
                    Text_styled(out, pane == front ? STYLE_HEADING : STYLE_DIM, " %s",
                                Panes_class(pane)->title);
            }
            ends[pane] = FRAME_TITLE_COLUMN + (int)Text_column(out);
        }
        if (ends[PANE_COUNT - 1] + 2 <= slot->frame.columns)
            return;
    }
}

static void draw_slot(Panes *panes, PaneSlot *slot, bool has_focus) {
    const PaneId pane = front_of(panes, slot);
    const PaneClass *class = Panes_class(pane);
    slot->frame.is_focused = has_focus && pane == panes->focus;
    const Surface inside = Frame_inside(&slot->frame);
    Text title = Text_like(&panes->stage->session->out);
    Text caption = Text_like(&title);
    if (inside.rows > 0) {
        Pane *state = ready(panes, pane);
        class->draw(state, &inside);
        class->caption(state, &caption);
    }
    int ends[PANE_COUNT];
    print_tabs(&title, panes, slot, ends);
    Frame_draw(&slot->frame, &title, &caption);
    Text_free(&title);
    Text_free(&caption);
}

void Panes_draw(Panes *panes, const Surface *body, bool has_focus) {
    const bool prefers_value = panes->all[PANE_VALUE].raised > panes->all[PANE_GRAPH].raised;
    panes->layout = PaneLayout_of(body, available(panes), panes->is_maximised, prefers_value);
    for (size_t i = 0; i < panes->layout.count; i++)
        draw_slot(panes, &panes->layout.slots[i], has_focus);
}

bool Panes_act(Panes *panes, PaneId pane, Action action) {
    const PaneClass *class = Panes_class(pane);
    if ((available(panes) & ONLY(pane)) == 0)
        return false;
    Pane *state = ready(panes, pane);
    return class->act != NULL ? class->act(state, action)
                              : Document_scroll(&state->document, action);
}

static void click_tab(Panes *panes, const PaneSlot *slot, int column) {
    Text title = Text_like(&panes->stage->session->out);
    int ends[PANE_COUNT];
    print_tabs(&title, panes, slot, ends);
    Text_free(&title);
    PaneId pane = 0;
    while (pane < PANE_COUNT && (column > ends[pane] || (slot->panes & ONLY(pane)) == 0))
        pane++;
    (void)Panes_focus(panes, pane < PANE_COUNT ? pane : front_of(panes, slot));
}

static void click_slot(Panes *panes, const PaneSlot *slot, Mouse mouse) {
    if (mouse.row == slot->frame.top) {
        click_tab(panes, slot, mouse.column - slot->frame.left);
        return;
    }
    const PaneId pane = front_of(panes, slot);
    const Surface inside = Frame_inside(&slot->frame);
    (void)Panes_focus(panes, pane);
    if (Panes_class(pane)->click != NULL && Surface_holds(&inside, mouse.row, mouse.column))
        Panes_class(pane)->click(ready(panes, pane), mouse.row - inside.top,
                                 mouse.column - inside.left);
}

void Panes_point(Panes *panes, Mouse mouse) {
    for (size_t i = 0; i < panes->layout.count; i++) {
        const PaneSlot *slot = &panes->layout.slots[i];
        if (!Surface_holds(&slot->frame, mouse.row, mouse.column))
            continue;
        if (mouse.action == ACTION_CLICK)
            click_slot(panes, slot, mouse);
        else
            (void)Panes_act(panes, front_of(panes, slot), mouse.action);
    }
}
