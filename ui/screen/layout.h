/* Where the panes go. With little room several share a slot, as tabs. */
#ifndef UI_SCREEN_LAYOUT_H
#define UI_SCREEN_LAYOUT_H

#include "screen/surface.h"

typedef enum PaneId {
    PANE_GRAPH,
    PANE_VALUE,
    PANE_CHECK,
    PANE_ENV,
    PANE_DECLARATION,
    PANE_BYTES,
    PANE_COUNT
} PaneId;

/* One bit for each pane. */
typedef unsigned PaneSet;
#define ONLY(pane) (1U << (pane))

typedef struct PaneSlot {
    Surface frame;
    PaneSet panes;
} PaneSlot;

typedef struct PaneLayout {
    PaneSlot slots[PANE_COUNT];
    size_t count;
} PaneLayout;

/* `prefers_value` gives it more room than the graph, where they share a column. */
PaneLayout PaneLayout_of(const Surface *body, PaneSet panes, bool is_maximised, bool prefers_value);

#endif
