/* The open panes: which of them show, which has the focus, and what reaches each. */
#ifndef UI_SCREEN_PANES_H
#define UI_SCREEN_PANES_H

#include "screen/console.h"
#include "screen/layout.h"
#include "screen/pane.h"

typedef struct OpenPane {
    Pane *state;       /* NULL until it is first needed */
    uint64_t followed; /* the stage's changes that it has been told of */
    uint64_t raised;   /* of the panes in a slot, the one raised last shows */
} OpenPane;

/* Start with {.stage = stage}, and Panes_reset. */
typedef struct Panes {
    Stage *stage;
    OpenPane all[PANE_COUNT];
    PaneId focus;
    bool is_maximised;
    bool is_arranged; /* the user has chosen a pane */
    uint64_t clock;
    PaneLayout layout; /* as last drawn */
} Panes;

/* Closes the panes, which open again on the session's new value. */
void Panes_reset(Panes *panes);

const PaneClass *Panes_class(PaneId pane);
/* False if that pane needs a type and there is none. */
bool Panes_focus(Panes *panes, PaneId pane);
void Panes_cycle_focus(Panes *panes, bool is_backward);
/* Brings a pane to the front of its slot, unless that would hide the one in focus. */
void Panes_raise(Panes *panes, PaneId pane);

/* Without `has_focus`, something in front of the panes takes the keys. */
void Panes_draw(Panes *panes, const Surface *body, bool has_focus);
bool Panes_act(Panes *panes, PaneId pane, Action action);
void Panes_point(Panes *panes, Mouse mouse);

#endif
