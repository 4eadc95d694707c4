/* The operations behind which every pane sits. The screen draws its frame and its title.
 *
 * A pane is only open while the session has a value, which may be damaged and may have no type and
 * no machine. It is closed and opened anew when `session->generation` changes; the machine can be
 * replaced at any time, so no pane keeps a pointer into it. */
#ifndef UI_SCREEN_PANE_H
#define UI_SCREEN_PANE_H

#include "screen/document.h"
#include "screen/stage.h"

/* The first member of every pane's state. The screen sets it up and frees it. */
typedef struct Pane {
    Stage *stage;
    Document document;
} Pane;

/* Empties the pane's document, and returns the text to write it in. */
Text *Pane_rewrite(Pane *pane);

/* `pane` is its state. `open`, `close`, `act`, `click` and `has_view` may be NULL. */
typedef struct PaneClass {
    const char *title;
    const char *keys; /* for the bottom line while it has the focus: "Enter follow  - zoom out" */
    size_t size;      /* of its state, which starts zeroed */
    bool needs_index; /* it is left alone while Stage_is_indexing */
    void (*open)(void *pane);
    void (*close)(void *pane);

    /* The selection or the step has changed, by this pane's doing or not. Called before the first
     * `draw` and before the next one, and only for a pane that shows. */
    void (*follow)(void *pane);

    /* On a blank surface, whose size may differ each time and be as small as 1 by 1. It costs what
     * is visible. The screen is first drawn before the components are known, and stays so if the
     * user interrupts that work: see Component_is_ready. */
    void (*draw)(void *pane, const Surface *surface);
    /* A few words for the right of the frame, asked for after `draw`: "step 4 of 7". */
    void (*caption)(void *pane, Text *out);

    /* False if the action means nothing here. A move of the selection that a pane declines goes to
     * the Value pane. Without this, actions scroll the document. */
    bool (*act)(void *pane, Action action);
    /* In the rows and columns of the last surface drawn. */
    void (*click)(void *pane, int row, int column);
    /* Whether it shows something in front of its usual content, which ACTION_CANCEL closes. */
    bool (*has_view)(const void *pane);
} PaneClass;

extern const PaneClass GRAPH_PANE;
extern const PaneClass VALUE_PANE;
extern const PaneClass CHECK_PANE;
extern const PaneClass ENV_PANE;
extern const PaneClass DECLARATION_PANE;
extern const PaneClass BYTES_PANE;

#endif
