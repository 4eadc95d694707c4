/* The open panes: which of them show, which has the focus, and what reaches each. */
#ifndef UI_SCREEN_PANES_H
#define UI_SCREEN_PANES_H

#include "screen/console.h"
#include "screen/layout.h"
#include "screen/pane.h"

typedef struct OpenPane {
    Pane *state;       /* NULL until it is first needed */
    uint64_t followed; /* the stage's changes that it has been told of */
} OpenPane;

/* How the user and the task have set the panes out. */
typedef struct Arrangement {
    PaneId focus;
    PaneSet hidden;
    bool is_checking; /* Check and Γ̄ have been brought in */
    bool is_maximised;
    bool is_chosen;              /* the user has chosen a pane */
    uint64_t raised[PANE_COUNT]; /* of the panes in a slot, the one raised last shows */
} Arrangement;

/* Start with {.stage = stage}, and Panes_reset. */
typedef struct Panes {
    Stage *stage;
    OpenPane all[PANE_COUNT];
    Arrangement arrangement;
    uint64_t clock;
    PaneLayout layout; /* as last drawn */
} Panes;

/* Closes the panes, which open again on the session's new value. */
void Panes_reset(Panes *panes);

const PaneClass *Panes_class(PaneId pane);
/* Shows it if it was not shown. False if it needs a type and there is none. */
bool Panes_focus(Panes *panes, PaneId pane);
void Panes_cycle_focus(Panes *panes, bool is_backward);
/* Hides the pane in focus. False if it is the last. */
bool Panes_hide(Panes *panes);
/* Forgets what the user has chosen. */
void Panes_rearrange(Panes *panes);
/* Whether a pane is in sight, and has a view open in front of its usual content. */
bool Panes_has_view(const Panes *panes, PaneId pane);
/* Brings a pane to the front of its slot, unless that would hide the one in focus. */
void Panes_raise(Panes *panes, PaneId pane);

/* Without `has_focus`, something in front of the panes takes the keys. */
void Panes_draw(Panes *panes, const Surface *body, bool has_focus);
bool Panes_act(Panes *panes, PaneId pane, Action action);
void Panes_point(Panes *panes, Mouse mouse);

#endif
