/* A tree with a cursor, on the screen. */
#ifndef UI_SCREEN_TREE_VIEW_H
#define UI_SCREEN_TREE_VIEW_H

#include "screen/pane.h"
#include "screen/tree.h"

typedef struct TreeView {
    Stage *stage;
    Tree tree;
    TreeRow cursor;
    int cursor_line;
    uint64_t changes;   /* the stage's, when the cursor was last set */
    VEC(TreeRow) lines; /* what each line of the last surface showed */
    int rows;
} TreeView;

/* `sizes` may be NULL. */
TreeView TreeView_new(Stage *stage, const Sizes *sizes);
void TreeView_free(TreeView *view);

void TreeView_follow(TreeView *view);
void TreeView_draw(TreeView *view, const Surface *surface);
bool TreeView_act(TreeView *view, Action action);
void TreeView_click(TreeView *view, int line);

#endif
