/* What the keys do. One list gives the keys and their help; a key that runs a command is in the
 * command table instead. */
#ifndef UI_SCREEN_ACTION_H
#define UI_SCREEN_ACTION_H

#include "base/text.h"

typedef enum Action {
    ACTION_NONE,
    /* These go to the pane in focus. */
    ACTION_UP,
    ACTION_DOWN,
    ACTION_LEFT,
    ACTION_RIGHT,
    ACTION_PAGE_UP,
    ACTION_PAGE_DOWN,
    ACTION_FIRST,
    ACTION_LAST,
    ACTION_FOLLOW,
    ACTION_FOLD,
    ACTION_SCROLL_UP, /* the wheel: these two go to the pane under the mouse */
    ACTION_SCROLL_DOWN,
    /* These go to the Graph pane. */
    ACTION_ZOOM_OUT,
    ACTION_ZOOM_IN,
    /* These go to the Value pane. */
    ACTION_TERM,
    ACTION_SORT,
    ACTION_REFERRERS,
    /* The screen does the rest. */
    ACTION_SEARCH,
    ACTION_SEARCH_NEXT,
    ACTION_SEARCH_PREVIOUS,
    ACTION_HISTORY_BACK,
    ACTION_HISTORY_FORWARD,
    ACTION_CURRENT,
    ACTION_REWIND,
    ACTION_NEXT_VALUE,
    ACTION_PREVIOUS_VALUE,
    ACTION_NEXT_PANE,
    ACTION_PREVIOUS_PANE,
    ACTION_PICK_PANE,
    ACTION_MAXIMISE,
    ACTION_COMMAND,
    ACTION_OUTPUT,
    ACTION_HELP,
    ACTION_CANCEL,
    ACTION_REDRAW,
    ACTION_SUSPEND,
    ACTION_QUIT,
} Action;

#endif
