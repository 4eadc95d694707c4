#include "screen/layout.h"

enum {
    TWO_COLUMNS_FROM = 60,
    THREE_COLUMNS_FROM = 150,
    FEWEST_ROWS = 8,
    STACKED_FROM_ROWS = 16,
    ALL_SHOWN_FROM_ROWS = 34,
    BYTES_ROWS = 6
};

/* Cuts a part off the left of a surface, or off its bottom. */
static Surface cut_left(Surface *rest, int percent) {
    Surface part = *rest;
    part.columns = rest->columns * percent / 100;
    rest->left += part.columns;
    rest->columns -= part.columns;
    return part;
}

static Surface cut_bottom(Surface *rest, int rows) {
    const Surface part = Surface_rows(rest, rest->rows - rows, rows);
    rest->rows -= part.rows;
    return part;
}

static void add(PaneLayout *layout, Surface frame, PaneSet panes) {
    layout->slots[layout->count++] = (PaneSlot){frame, panes};
}

static void stack(PaneLayout *layout, Surface column, PaneSet upper, PaneSet lower,
                  int lower_rows) {
    const Surface bottom = cut_bottom(&column, lower_rows);
    add(layout, column, upper);
    add(layout, bottom, lower);
}

static void place_untyped(PaneLayout *layout, Surface rest) {
    const Surface left = cut_left(&rest, 50);
    if (left.rows < STACKED_FROM_ROWS)
        add(layout, left, ONLY(PANE_GRAPH) | ONLY(PANE_BYTES));
    else
        stack(layout, left, ONLY(PANE_GRAPH), ONLY(PANE_BYTES), BYTES_ROWS + left.rows / 16 - 1);
    add(layout, rest, ONLY(PANE_VALUE));
}

static void place_in_three(PaneLayout *layout, Surface rest) {
    const int third = rest.rows / 3;
    stack(layout, cut_left(&rest, 35), ONLY(PANE_GRAPH), ONLY(PANE_BYTES), rest.rows / 4);
    stack(layout, cut_left(&rest, 48), ONLY(PANE_VALUE), ONLY(PANE_DECLARATION), third);
    stack(layout, rest, ONLY(PANE_CHECK), ONLY(PANE_ENV), third);
}

static void place_in_two(PaneLayout *layout, Surface right, bool prefers_value) {
    Surface left = cut_left(&right, 48);
    PaneSet value = ONLY(PANE_VALUE) | ONLY(PANE_BYTES);
    PaneSet env = ONLY(PANE_ENV) | ONLY(PANE_DECLARATION);
    if (left.rows >= ALL_SHOWN_FROM_ROWS) {
        add(layout, cut_bottom(&left, BYTES_ROWS), ONLY(PANE_BYTES));
        add(layout, cut_bottom(&right, right.rows / 5), ONLY(PANE_DECLARATION));
        value = ONLY(PANE_VALUE);
        env = ONLY(PANE_ENV);
    }
    if (left.rows < STACKED_FROM_ROWS)
        add(layout, left, ONLY(PANE_GRAPH) | value);
    else
        stack(layout, left, ONLY(PANE_GRAPH), value, left.rows * (prefers_value ? 58 : 34) / 100);
    stack(layout, right, ONLY(PANE_CHECK), env,
          right.rows < STACKED_FROM_ROWS ? (right.rows + 2) * 2 / 5 : right.rows * 3 / 10);
}

PaneLayout PaneLayout_of(const Surface *body, PaneSet panes, bool is_maximised,
                         bool prefers_value) {
    PaneLayout layout = {0};
    if (is_maximised || body->columns < TWO_COLUMNS_FROM || body->rows < FEWEST_ROWS)
        add(&layout, *body, panes);
    else if ((panes & ONLY(PANE_CHECK)) == 0)
        place_untyped(&layout, *body);
    else if (body->columns >= THREE_COLUMNS_FROM && body->rows >= STACKED_FROM_ROWS)
        place_in_three(&layout, *body);
    else
        place_in_two(&layout, *body, prefers_value);
    return layout;
}
