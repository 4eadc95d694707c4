/* The value: as a tree that folds, or as the let/fix term. It also lists a block's referrers, and
 * shows a string in full. */
#include "print/show.h"
#include "print/term.h"
#include "screen/referrer_view.h"
#include "screen/tree_view.h"

#include <inttypes.h>

enum {
    TERM_ITEMS = 1000,
    STRING_BYTES = 1 << 20
};

/* The last two go away when the selection moves. */
typedef enum Mode {
    MODE_TREE,
    MODE_TERM,
    MODE_REFERRERS,
    MODE_STRING,
} Mode;

typedef struct ValuePane {
    Pane base; /* its document is the term or the string */
    Mode mode;
    TreeView tree;
    ReferrerView referrers;
    Sizes sizes; /* zeroed until the tree is first sorted */
} ValuePane;

static void open_pane(void *context) {
    ValuePane *pane = context;
    pane->tree = TreeView_new(pane->base.stage, NULL);
}

static void close_pane(void *context) {
    ValuePane *pane = context;
    TreeView_free(&pane->tree);
    Sizes_free(&pane->sizes);
}

static void write_term(ValuePane *pane) {
    const Step *step = Stage_selected_step(pane->base.stage);
    const Goal selection = {.kind = GOAL_ITEM,
                            .at = Stage_node(pane->base.stage).item.at,
                            .shared = NOT_SHARED,
                            .component = NO_COMPONENT};
    const Goal focus = step != NULL ? step->goal : selection;
    const bool has_focus = step != NULL || pane->base.stage->session->work.here.hops.count > 0;
    View raw = *Stage_view(pane->base.stage);
    raw.guess = NULL;
    (void)Term_print(Pane_rewrite(&pane->base), &raw,
                     (TermOptions){.items = TERM_ITEMS, .focus = has_focus ? &focus : NULL});
}

static void follow(void *context) {
    ValuePane *pane = context;
    if (pane->mode == MODE_TERM) {
        write_term(pane);
    } else {
        pane->mode = MODE_TREE;
        TreeView_follow(&pane->tree);
    }
}

static void draw(void *context, const Surface *surface) {
    ValuePane *pane = context;
    if (pane->mode == MODE_TREE) {
        TreeView_draw(&pane->tree, surface);
    } else if (pane->mode == MODE_REFERRERS) {
        ReferrerView_draw(&pane->referrers, surface);
    } else {
        if (pane->mode == MODE_TERM && pane->base.document.is_new)
            Document_reveal(&pane->base.document, surface,
                            Document_find_style(&pane->base.document, STYLE_HIGHLIGHT));
        Document_draw(&pane->base.document, surface);
    }
}

static void caption(void *context, Text *out) {
    const ValuePane *pane = context;
    if (pane->mode == MODE_TERM) {
        Text_add(out, "term");
    } else if (pane->mode == MODE_STRING) {
        Text_add_count(out, Stage_node(pane->base.stage).item.size, "byte");
    } else if (pane->mode == MODE_REFERRERS) {
        Text_add_count(out, (uint64_t)pane->referrers.count, "pointer");
        Text_printf(out, " to #%" PRIu32, pane->referrers.object);
    } else if (pane->tree.tree.sizes != NULL) {
        Text_add(out, "by size");
    } else if (View_guesses(Stage_view(pane->base.stage))) {
        Text_styled(out, STYLE_WARNING, "guessed");
        Text_styled(out, STYLE_DIM, " · R raw");
    } else if (Stage_view(pane->base.stage)->type == NULL && pane->base.stage->shows_raw) {
        Text_styled(out, STYLE_DIM, "raw · R guess");
    }
}

static void set_mode(ValuePane *pane, Mode mode) {
    pane->mode = mode;
    follow(pane);
}

static void toggle_sort(ValuePane *pane) {
    const bool sorts = pane->tree.tree.sizes == NULL;
    if (sorts && pane->sizes.words == NULL &&
        !Sizes_measure(&pane->sizes, Stage_view(pane->base.stage)->graph))
        return;
    TreeView_free(&pane->tree);
    pane->tree = TreeView_new(pane->base.stage, sorts ? &pane->sizes : NULL);
    set_mode(pane, MODE_TREE);
}

static void list_referrers(ValuePane *pane) {
    const ObjectId object = Stage_node(pane->base.stage).item.object;
    if (object == NO_OBJECT) {
        Stage_say(pane->base.stage, "this is no block, so nothing points to it");
        return;
    }
    pane->referrers = ReferrerView_new(pane->base.stage, object);
    pane->mode = MODE_REFERRERS;
    Stage_say(pane->base.stage, "Enter goes to a pointer; q closes the list");
}

static bool open_string(ValuePane *pane) {
    const Node node = Stage_node(pane->base.stage);
    if (node.item.kind != ITEM_STRING || node.item.is_reference)
        return false;
    Show_leaf(Pane_rewrite(&pane->base), Stage_view(pane->base.stage), &node.item, node.type,
              STRING_BYTES);
    pane->base.document.top = pane->base.document.left = 0;
    pane->mode = MODE_STRING;
    Stage_say(pane->base.stage, "q goes back to the tree");
    return true;
}

static bool act_in_mode(ValuePane *pane, Action action) {
    if (pane->mode == MODE_TREE)
        return (action == ACTION_FOLLOW && open_string(pane)) || TreeView_act(&pane->tree, action);
    if (pane->mode == MODE_REFERRERS && action == ACTION_FOLLOW)
        ReferrerView_choose(&pane->referrers);
    else if (action == ACTION_CANCEL || action == ACTION_FOLLOW ||
             (action == ACTION_LEFT && pane->mode != MODE_TERM))
        set_mode(pane, MODE_TREE);
    else if (pane->mode == MODE_REFERRERS)
        ReferrerView_move(&pane->referrers, action);
    else
        return Document_scroll(&pane->base.document, action);
    return true;
}

static bool act(void *context, Action action) {
    ValuePane *pane = context;
    if (action == ACTION_TERM)
        set_mode(pane, pane->mode == MODE_TERM ? MODE_TREE : MODE_TERM);
    else if (action == ACTION_SORT)
        toggle_sort(pane);
    else if (action == ACTION_REFERRERS && pane->mode == MODE_REFERRERS)
        set_mode(pane, MODE_TREE);
    else if (action == ACTION_REFERRERS)
        list_referrers(pane);
    else
        return act_in_mode(pane, action);
    return true;
}

static void click(void *context, int row, int column) {
    ValuePane *pane = context;
    (void)column;
    if (pane->mode == MODE_TREE)
        TreeView_click(&pane->tree, row);
    else if (pane->mode == MODE_REFERRERS)
        ReferrerView_click(&pane->referrers, row);
}

static bool has_view(const void *context) {
    const ValuePane *pane = context;
    return pane->mode != MODE_TREE;
}

const PaneClass VALUE_PANE = {
    .title = "Value",
    .keys = "/ search  Space fold  y copy  Enter follow  p pointers  u sizes  t term",
    .size = sizeof(ValuePane),
    .open = open_pane,
    .close = close_pane,
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .act = act,
    .click = click,
    .has_view = has_view,
};
