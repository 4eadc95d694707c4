/* What all the panes follow: one selection, which is `session->here`, and the current step. */
#ifndef UI_SCREEN_STAGE_H
#define UI_SCREEN_STAGE_H

#include "session.h"

typedef struct Stage {
    Session *session;
    Text message; /* for the bottom line, until the next key */
    VEC(Path) history;
    size_t history_place;
    uint64_t moves; /* goes up whenever the selection or the step changes */
} Stage;

/* Moves the selection. A jump also leaves the old one in the history, for `[`. */
void Stage_select(Stage *stage, const Path *path);
void Stage_jump(Stage *stage, const Path *path);

/* The selected node. The selection is often cut (Path.is_cut) when it follows a deep step. */
Node Stage_node(const Stage *stage);
/* The last step made; NULL at step 0, and when there is no `session->machine`. */
const Step *Stage_step(const Stage *stage);

void Stage_say(Stage *stage, const char *format, ...) PRINTF_LIKE(2);

#endif
