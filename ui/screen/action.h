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
    ACTION_NEXT_SIBLING,
    ACTION_PREVIOUS_SIBLING,
    ACTION_FOLD_ALL,
    ACTION_UNFOLD_ALL,
    /* These go to the pane under the mouse. */
    ACTION_CLICK,
    ACTION_SCROLL_UP,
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
    ACTION_RAW,
    ACTION_COPY,
    ACTION_EDIT,
    ACTION_WHICH,
    ACTION_VALUES,
    ACTION_COUNT,
    ACTION_CURRENT,
    ACTION_REWIND,
    ACTION_BREAKPOINT,
    ACTION_NEXT_VALUE,
    ACTION_PREVIOUS_VALUE,
    ACTION_NEXT_PANE,
    ACTION_PREVIOUS_PANE,
    ACTION_PICK_PANE,
    ACTION_MAXIMISE,
    ACTION_HIDE,
    ACTION_RESET_PANES,
    ACTION_COMMAND,
    ACTION_OUTPUT,
    ACTION_HELP,
    ACTION_LESSON_BACK,
    ACTION_CANCEL,
    ACTION_REDRAW,
    ACTION_SUSPEND,
    ACTION_QUIT,
} Action;

typedef struct KeyBinding {
    const char *group; /* on the first binding of each group */
    const char *names; /* the keys, as help shows them */
    int keys[6];
    Action action;
    const char *help;
} KeyBinding;

/* In the order that help shows them; NULL past the last. */
const KeyBinding *Action_binding(size_t index);
Action Action_for_key(int key);

/* Whether it can be done while the indexes of a large value are half built. */
bool Action_needs_no_index(Action action);

/* How far down an action moves in a pane of `page` rows: negative for up, 0 if it is no such move.
 */
int Action_rows(Action action, int page);

#endif
