/* The open panes: which of them show, which has the focus, and what reaches each. */
#ifndef UI_SCREEN_DESK_H
#define UI_SCREEN_DESK_H

#include "screen/console.h"
#include "screen/layout.h"
#include "screen/pane.h"

typedef struct OpenPane {
    void *state;       /* NULL until it is first needed */
    uint64_t followed; /* the stage's moves that it has been told of */
    uint64_t raised;   /* of the panes in a slot, the one raised last shows */
} OpenPane;

/* Start with {.stage = stage}, and Desk_reset. */
typedef struct Desk {
    Stage *stage;
    OpenPane panes[PANE_COUNT];
    PaneId focus;
    bool is_maximised;
    bool is_arranged; /* the user has chosen a pane */
    uint64_t clock;
    Layout layout; /* as last drawn */
} Desk;

/* Closes the panes, which open again on the session's new value. */
void Desk_reset(Desk *desk);

const PaneClass *Desk_class(PaneId pane);
/* False if that pane needs a type and there is none. */
bool Desk_focus(Desk *desk, PaneId pane);
void Desk_cycle_focus(Desk *desk, bool is_backward);
/* Brings a pane to the front of its slot, unless that would hide the one in focus. */
void Desk_raise(Desk *desk, PaneId pane);

/* Without `has_focus`, something in front of the panes takes the keys. */
void Desk_draw(Desk *desk, const Surface *body, bool has_focus);
bool Desk_act(Desk *desk, PaneId pane, Action action);
void Desk_point(Desk *desk, Mouse mouse);

#endif
