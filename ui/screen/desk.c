#include "screen/desk.h"

#include "screen/frame.h"

enum {
    /* A value of more blocks is better read as a tree than as a drawing. */
    MOST_FOR_GRAPH = 12
};

const PaneClass *Desk_class(PaneId pane) {
    static const PaneClass *const classes[PANE_COUNT] = {
        &GRAPH_PANE, &VALUE_PANE, &CHECK_PANE, &ENV_PANE, &DECLARATION_PANE, &BYTES_PANE};
    return classes[pane];
}

static PaneSet available(const Desk *desk) {
    const View *view = &desk->stage->session->work.view;
    if (view->value == NULL)
        return 0;
    if (view->type == NULL || view->value->damage.kind != DAMAGE_NONE)
        return ONLY(PANE_GRAPH) | ONLY(PANE_VALUE) | ONLY(PANE_BYTES);
    return ONLY(PANE_COUNT) - 1;
}

static void set_focus(Desk *desk, PaneId pane) {
    desk->focus = pane;
    desk->panes[pane].raised = ++desk->clock;
}

void Desk_reset(Desk *desk) {
    for (PaneId pane = 0; pane < PANE_COUNT; pane++) {
        if (desk->panes[pane].state != NULL)
            Desk_class(pane)->close(desk->panes[pane].state);
        desk->panes[pane].state = NULL;
    }
    desk->layout.count = 0;
    const PaneSet panes = available(desk);
    if (panes == 0 || (desk->is_arranged && (panes & ONLY(desk->focus)) != 0))
        return;
    const Session *session = desk->stage->session;
    const bool is_small = session->work.view.value->object_count <= MOST_FOR_GRAPH;
    set_focus(desk, PANE_VALUE);
    if ((panes & ONLY(PANE_CHECK)) != 0 && (is_small || session->lesson != NULL))
        set_focus(desk, PANE_GRAPH);
}

bool Desk_focus(Desk *desk, PaneId pane) {
    if ((available(desk) & ONLY(pane)) == 0)
        return false;
    set_focus(desk, pane);
    desk->is_arranged = true;
    return true;
}

void Desk_cycle_focus(Desk *desk, bool is_backward) {
    for (unsigned i = 1; i < PANE_COUNT; i++)
        if (Desk_focus(desk, (desk->focus + (is_backward ? PANE_COUNT - i : i)) % PANE_COUNT))
            return;
}

void Desk_raise(Desk *desk, PaneId pane) {
    desk->panes[pane].raised = ++desk->clock;
}

/* Opens a pane, and brings it up to date. */
static void *ready(Desk *desk, PaneId id) {
    const PaneClass *class = Desk_class(id);
    OpenPane *pane = &desk->panes[id];
    const bool is_new = pane->state == NULL;
    if (is_new)
        pane->state = class->open(desk->stage);
    if (class->follow != NULL && (is_new || pane->followed != desk->stage->moves))
        class->follow(pane->state);
    pane->followed = desk->stage->moves;
    return pane->state;
}

static PaneId front_of(const Desk *desk, const Slot *slot) {
    if ((slot->panes & ONLY(desk->focus)) != 0)
        return desk->focus;
    PaneId front = PANE_COUNT;
    for (PaneId pane = 0; pane < PANE_COUNT; pane++)
        if ((slot->panes & ONLY(pane)) != 0 &&
            (front == PANE_COUNT || desk->panes[pane].raised > desk->panes[front].raised))
            front = pane;
    return front;
}

/* Stores the column after each tab. Those behind shrink to their numbers if they must. */
static void print_tabs(Text *out, const Desk *desk, const Slot *slot, int ends[PANE_COUNT]) {
    const PaneId front = front_of(desk, slot);
    for (int is_short = 0; is_short <= 1; is_short++) {
        Text_truncate(out, 0);
        for (PaneId pane = 0; pane < PANE_COUNT; pane++) {
            if ((slot->panes & ONLY(pane)) != 0) {
                Text_styled(out, STYLE_DIM, "%s%u", out->bytes.count > 0 ? " · " : "", pane + 1);
                if (pane == front || !is_short)
                    Text_styled(out, pane == front ? STYLE_HEADING : STYLE_DIM, " %s",
                                Desk_class(pane)->title);
            }
            ends[pane] = FRAME_TITLE_COLUMN + (int)Text_column(out);
        }
        if (ends[PANE_COUNT - 1] + 2 <= slot->frame.columns)
            return;
    }
}

static void draw_slot(Desk *desk, Slot *slot, bool has_focus) {
    const PaneId pane = front_of(desk, slot);
    const PaneClass *class = Desk_class(pane);
    slot->frame.is_focused = has_focus && pane == desk->focus;
    const Surface inside = Frame_inside(&slot->frame);
    Text title = Text_like(&desk->stage->session->out);
    Text caption = Text_like(&title);
    if (inside.rows > 0) {
        void *state = ready(desk, pane);
        class->draw(state, &inside);
        if (class->caption != NULL)
            class->caption(state, &caption);
    }
    int ends[PANE_COUNT];
    print_tabs(&title, desk, slot, ends);
    Frame_draw(&slot->frame, &title, &caption);
    Text_free(&title);
    Text_free(&caption);
}

void Desk_draw(Desk *desk, const Surface *body, bool has_focus) {
    const bool prefers_value = desk->panes[PANE_VALUE].raised > desk->panes[PANE_GRAPH].raised;
    desk->layout = Layout_of(body, (Wishes){available(desk), desk->is_maximised, prefers_value});
    for (size_t i = 0; i < desk->layout.count; i++)
        draw_slot(desk, &desk->layout.slots[i], has_focus);
}

bool Desk_act(Desk *desk, PaneId pane, Action action) {
    const PaneClass *class = Desk_class(pane);
    return (available(desk) & ONLY(pane)) != 0 && class->act != NULL &&
           class->act(ready(desk, pane), action);
}

static void click_tab(Desk *desk, const Slot *slot, int column) {
    Text title = Text_like(&desk->stage->session->out);
    int ends[PANE_COUNT];
    print_tabs(&title, desk, slot, ends);
    Text_free(&title);
    PaneId pane = 0;
    while (pane < PANE_COUNT && (column > ends[pane] || (slot->panes & ONLY(pane)) == 0))
        pane++;
    (void)Desk_focus(desk, pane < PANE_COUNT ? pane : front_of(desk, slot));
}

static void click_slot(Desk *desk, const Slot *slot, Mouse mouse) {
    if (mouse.row == slot->frame.top) {
        click_tab(desk, slot, mouse.column - slot->frame.left);
        return;
    }
    const PaneId pane = front_of(desk, slot);
    const Surface inside = Frame_inside(&slot->frame);
    (void)Desk_focus(desk, pane);
    if (Desk_class(pane)->click != NULL && Surface_holds(&inside, mouse.row, mouse.column))
        Desk_class(pane)->click(ready(desk, pane), mouse.row - inside.top,
                                mouse.column - inside.left);
}

void Desk_point(Desk *desk, Mouse mouse) {
    for (size_t i = 0; i < desk->layout.count; i++) {
        const Slot *slot = &desk->layout.slots[i];
        if (!Surface_holds(&slot->frame, mouse.row, mouse.column))
            continue;
        if (mouse.kind == MOUSE_CLICK)
            click_slot(desk, slot, mouse);
        else
            (void)Desk_act(desk, front_of(desk, slot), Mouse_scroll(mouse));
    }
}
