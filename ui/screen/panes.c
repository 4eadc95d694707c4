#include "screen/panes.h"

#include "screen/frame.h"

enum {
    /* A value of more blocks is better read as a tree than as a drawing. */
    MOST_FOR_GRAPH = 12,
    FOR_CHECKING = ONLY(PANE_CHECK) | ONLY(PANE_ENV)
};

const PaneClass *Panes_class(PaneId pane) {
    static const PaneClass *const classes[PANE_COUNT] = {
        &GRAPH_PANE, &VALUE_PANE, &CHECK_PANE, &ENV_PANE, &DECLARATION_PANE, &BYTES_PANE};
    return classes[pane];
}

Text *Pane_rewrite(Pane *pane) {
    Document_clear(&pane->document, Stage_notation(pane->stage));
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

static PaneSet shown(const Panes *panes) {
    const Arrangement *arrangement = &panes->arrangement;
    return available(panes) & ~arrangement->hidden &
           ~(arrangement->is_checking ? 0U : FOR_CHECKING);
}

static void set_focus(Panes *panes, PaneId pane) {
    panes->arrangement.focus = pane;
    panes->arrangement.hidden &= ~ONLY(pane);
    panes->arrangement.is_checking |= (ONLY(pane) & FOR_CHECKING) != 0;
    Panes_raise(panes, pane);
}

void Panes_rearrange(Panes *panes) {
    const bool is_lesson = panes->stage->session->lesson != NULL;
    panes->arrangement =
        (Arrangement){.is_checking = is_lesson || Stage_step(panes->stage) != NULL};
    Panes_raise(panes, PANE_DECLARATION);
    set_focus(panes, is_lesson && (available(panes) & FOR_CHECKING) != 0 ? PANE_GRAPH : PANE_VALUE);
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
    const Arrangement before = panes->arrangement;
    Panes_rearrange(panes);
    panes->arrangement.is_maximised = before.is_maximised;
    panes->arrangement.hidden = before.hidden;
    panes->arrangement.is_chosen = before.is_chosen;
    const bool stays = before.is_chosen && (available(panes) & ONLY(before.focus)) != 0;
    set_focus(panes, stays ? before.focus : panes->arrangement.focus);
}

bool Panes_focus(Panes *panes, PaneId pane) {
    if ((available(panes) & ONLY(pane)) == 0)
        return false;
    set_focus(panes, pane);
    panes->arrangement.is_chosen = true;
    return true;
}

void Panes_cycle_focus(Panes *panes, bool is_backward) {
    for (unsigned i = 1; i < PANE_COUNT; i++) {
        const PaneId next =
            (panes->arrangement.focus + (is_backward ? PANE_COUNT - i : i)) % PANE_COUNT;
        if ((shown(panes) & ONLY(next)) != 0 && Panes_focus(panes, next))
            return;
    }
}

bool Panes_hide(Panes *panes) {
    const PaneId pane = panes->arrangement.focus;
    if (shown(panes) == ONLY(pane))
        return false;
    panes->arrangement.hidden |= ONLY(pane);
    if ((shown(panes) & ONLY(PANE_VALUE)) != 0)
        (void)Panes_focus(panes, PANE_VALUE);
    else
        Panes_cycle_focus(panes, false);
    return true;
}

void Panes_raise(Panes *panes, PaneId pane) {
    panes->arrangement.raised[pane] = ++panes->clock;
}

static bool must_wait(const Panes *panes, PaneId pane) {
    return Panes_class(pane)->needs_index && Stage_is_indexing(panes->stage);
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
    if ((slot->panes & ONLY(panes->arrangement.focus)) != 0)
        return panes->arrangement.focus;
    PaneId front = PANE_COUNT;
    for (PaneId pane = 0; pane < PANE_COUNT; pane++)
        if ((slot->panes & ONLY(pane)) != 0 &&
            (front == PANE_COUNT ||
             panes->arrangement.raised[pane] > panes->arrangement.raised[front]))
            front = pane;
    return front;
}

bool Panes_has_view(const Panes *panes, PaneId pane) {
    const PaneClass *class = Panes_class(pane);
    const Pane *state = panes->all[pane].state;
    bool is_in_sight = false;
    for (size_t i = 0; i < panes->layout.count; i++)
        is_in_sight |= front_of(panes, &panes->layout.slots[i]) == pane;
    return is_in_sight && state != NULL && class->has_view != NULL && class->has_view(state);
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
    slot->frame.is_focused = has_focus && pane == panes->arrangement.focus;
    const Surface inside = Frame_inside(&slot->frame);
    Text title = Stage_text(panes->stage);
    Text caption = Text_like(&title);
    if (must_wait(panes, pane)) {
        Text_styled(&caption, STYLE_DIM, "indexing…");
        Surface_paint(&inside, 0, 0, &panes->stage->progress);
    } else if (inside.rows > 0) {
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
    const Arrangement *arrangement = &panes->arrangement;
    const bool is_small = Stage_view(panes->stage)->value->object_count <= MOST_FOR_GRAPH;
    const bool was_value_last = arrangement->raised[PANE_VALUE] > arrangement->raised[PANE_GRAPH];
    panes->layout = PaneLayout_of(
        body, (LayoutWishes){shown(panes), arrangement->is_maximised, is_small,
                             was_value_last && (arrangement->is_chosen || !is_small)});
    for (size_t i = 0; i < panes->layout.count; i++)
        draw_slot(panes, &panes->layout.slots[i], has_focus);
}

bool Panes_act(Panes *panes, PaneId pane, Action action) {
    const PaneClass *class = Panes_class(pane);
    if ((available(panes) & ONLY(pane)) == 0 || must_wait(panes, pane))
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
    if (Panes_class(pane)->click != NULL && !must_wait(panes, pane) &&
        Surface_holds(&inside, mouse.row, mouse.column))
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
