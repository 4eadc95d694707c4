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

typedef struct LayoutWishes {
    PaneSet panes; /* with neither Check nor Γ̄, the layout is one for browsing */
    bool is_maximised;
    bool is_small;      /* the value's graph is worth some room even in a narrow terminal */
    bool prefers_value; /* it gets more room than the graph, where they share a column */
} LayoutWishes;

PaneLayout PaneLayout_of(const Surface *body, LayoutWishes wishes);

#endif
