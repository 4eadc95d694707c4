/* What all the panes follow: one selection, which is `session->work.here`, and the current step. */
#ifndef UI_SCREEN_STAGE_H
#define UI_SCREEN_STAGE_H

#include "diagnose/guess/look.h"
#include "screen/findings.h"

typedef VEC(Path) Paths;

/* What all the panes show: the session, and what the screen has worked out about it. */
typedef struct Stage {
    Session *session;
    Findings findings;
    Text message; /* for the bottom line, until the next key */
    Paths behind; /* the history */
    Paths ahead;
    bool shows_raw; /* nothing is guessed, and the graph draws every cell */
    Looks looks;
    bool is_in_chore; /* keys are being served from the middle of one: see chores.h */
    Text progress;    /* of that chore */
    bool is_steered;  /* the user has moved the selection meanwhile, so a failure must not */
    /* Both are above 0 by the time that a pane opens. */
    uint64_t changes;     /* goes up whenever the selection, the step or the findings change */
    uint64_t run_changes; /* likewise, but not for the selection */

    /* What the session held at the last Stage_catch_up. */
    uint64_t generation;
    RuleSet rules;
    const Machine *machine;
    uint64_t step;
    Path here;
} Stage;

static inline const View *Stage_view(const Stage *stage) {
    return &stage->session->work.view;
}

/* Or NULL. */
static inline Machine *Stage_machine(const Stage *stage) {
    return stage->session->work.debugger.machine;
}

/* Whether chores are left on a value so large that they take a while. Until they are done, nothing
 * may ask for the components, the referrers or a step. */
bool Stage_is_indexing(const Stage *stage);
bool Stage_knows_components(const Stage *stage);
/* That of the panes, in which a shared block has one name. A lesson keeps the paper's two. */
Notation Stage_notation(const Stage *stage);
static inline Text Stage_text(const Stage *stage) {
    return (Text){.notation = Stage_notation(stage)};
}

void Stage_free(Stage *stage);

/* Takes in what a command has changed; the selection follows a new step. True if the value, the
 * declarations, the type or the rules were replaced. */
bool Stage_catch_up(Stage *stage);
/* Tells the panes that there is more to show about the run. */
void Stage_touch(Stage *stage);

/* The selection stays on its item. */
void Stage_toggle_raw(Stage *stage);
/* The path of the selection in a view with other guesses, or none. */
void Stage_translate_selection(const Stage *stage, const View *view, Path *path);

/* Moves the selection. A jump also leaves the old one in the history, for `[`. */
void Stage_select(Stage *stage, const Path *path);
void Stage_jump(Stage *stage, const Path *path);
/* Selects the place of the last step. */
void Stage_select_step(Stage *stage);
/* Through the history. False at its end. */
bool Stage_travel(Stage *stage, bool is_forward);

/* The selected node. The selection is often cut (Path.is_cut) when it follows a deep step. */
Node Stage_node(const Stage *stage);
/* Its type, or NULL; but inside one of a library's layouts, whose type is ours alone, the whole's.
 */
const Type *Stage_type(const Stage *stage);
/* The last step made; NULL at step 0, and when there is no machine. */
const Step *Stage_step(const Stage *stage);
/* The last step, if the selection is still at its place. */
const Step *Stage_selected_step(const Stage *stage);

void Stage_say(Stage *stage, const char *format, ...) PRINTF_LIKE(2);

#endif
