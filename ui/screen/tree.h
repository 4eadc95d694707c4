/* A value as rows that fold. Only the unfolded nodes are held; a row is found from its neighbour.
 */
#ifndef UI_SCREEN_TREE_H
#define UI_SCREEN_TREE_H

#include "screen/children.h"

/* A row that is unfolded. */
typedef struct TreeBranch TreeBranch;

/* Child `index` of a branch; zeroed, the top row. It dies when a row above it is folded. */
typedef struct TreeRow {
    TreeBranch *branch;
    uint64_t index;
} TreeRow;

/* Start with {.view = view}. The top row is the root, unless the selection is very deep. */
typedef struct Tree {
    const View *view;
    const Sizes *sizes; /* to sort by, or NULL */
    Path base;          /* of the top row */
    TreeBranch *trunk;  /* NULL while that is folded */
} Tree;

void Tree_free(Tree *tree);

/* The child's path starts from the row's parent, but from the root for the top row. It is valid
 * until the tree is next used. */
Child Tree_child(Tree *tree, TreeRow row);
void Tree_path(Tree *tree, TreeRow row, Path *path);
uint32_t TreeRow_depth(TreeRow row);

/* Each leaves the row alone, and is false, when there is no such row. */
bool Tree_next(Tree *tree, TreeRow *row);
bool Tree_previous(Tree *tree, TreeRow *row);
bool TreeRow_parent(TreeRow *row);
bool TreeRow_next_sibling(TreeRow *row);
TreeRow Tree_last(Tree *tree);

bool Tree_is_unfolded(const Tree *tree, TreeRow row);
/* False if it has no children. */
bool Tree_unfold(Tree *tree, TreeRow row);
void Tree_fold(Tree *tree, TreeRow row);
/* From a row on, and then from the top; but not another pointer to a shared block. False if it
 * stopped short, at some thousands of rows. */
bool Tree_unfold_all(Tree *tree, TreeRow first);
/* Leaves the children of the top row. Returns the one that holds `row`, which dies. */
TreeRow Tree_fold_all(Tree *tree, TreeRow row);
/* Unfolds level after level, while the whole stays within about a screenful. */
void Tree_unfold_some(Tree *tree);

/* The row of a path, or the nearest. What it has to unfold is folded again by a later call, once
 * it is no longer on the way. Every other row dies. */
TreeRow Tree_reveal(Tree *tree, const Path *path);

#endif
