#include "screen/tree.h"

#include "screen/route.h"

enum {
    FIRST_ROWS = 24,
    MOST_UNFOLDED_ROWS = 5000,
    DEEPEST = 160, /* hops below the top row, past which that row moves down */
    DEPTH_AFTER_MOVE = 40
};

struct TreeBranch {
    TreeRow row;
    uint32_t depth; /* of its children */
    bool is_temporary;
    Children *children;
    VEC(TreeBranch *) unfolded;
};

static void free_branch(TreeBranch *branch) {
    VEC(TreeBranch *) doomed = {0};
    VEC_PUSH(doomed, branch);
    while (doomed.count > 0) {
        branch = VEC_POP(doomed);
        for (size_t i = 0; i < branch->unfolded.count; i++)
            VEC_PUSH(doomed, branch->unfolded.at[i]);
        Children_close(branch->children);
        VEC_FREE(branch->unfolded);
        Memory_free(branch);
    }
    VEC_FREE(doomed);
}

void Tree_free(Tree *tree) {
    Tree_fold(tree, (TreeRow){0});
    Path_free(&tree->base);
}

static TreeBranch *branch_at(const Tree *tree, TreeRow row) {
    if (row.branch == NULL)
        return tree->trunk;
    for (size_t i = 0; i < row.branch->unfolded.count; i++)
        if (row.branch->unfolded.at[i]->row.index == row.index)
            return row.branch->unfolded.at[i];
    return NULL;
}

Child Tree_child(Tree *tree, TreeRow row) {
    Child child;
    if (row.branch == NULL || !Children_get(row.branch->children, row.index, &child))
        child = (Child){.node = Path_node(tree->view, &tree->base), .path = &tree->base};
    return child;
}

void Tree_path(Tree *tree, TreeRow row, Path *path) {
    VEC(TreeRow) way = {0};
    for (; row.branch != NULL; row = row.branch->row)
        VEC_PUSH(way, row);
    Path_copy(path, &tree->base);
    while (way.count > 0) {
        const Child child = Tree_child(tree, VEC_POP(way));
        Child_extend_path(path, &child);
    }
    VEC_FREE(way);
}

uint32_t TreeRow_depth(TreeRow row) {
    return row.branch == NULL ? 0 : row.branch->depth;
}

bool TreeRow_parent(TreeRow *row) {
    if (row->branch == NULL)
        return false;
    *row = row->branch->row;
    return true;
}

bool TreeRow_next_sibling(TreeRow *row) {
    Child child;
    const bool has_next =
        row->branch != NULL && Children_get(row->branch->children, row->index + 1, &child);
    row->index += has_next;
    return has_next;
}

bool Tree_next(Tree *tree, TreeRow *row) {
    TreeBranch *below = branch_at(tree, *row);
    if (below != NULL) {
        *row = (TreeRow){below, 0};
        return true;
    }
    for (TreeRow above = *row; above.branch != NULL; above = above.branch->row) {
        if (TreeRow_next_sibling(&above)) {
            *row = above;
            return true;
        }
    }
    return false;
}

static TreeRow last_under(Tree *tree, TreeRow row) {
    for (TreeBranch *below = NULL; (below = branch_at(tree, row)) != NULL;)
        row = (TreeRow){below, Children_count(below->children) - 1};
    return row;
}

bool Tree_previous(Tree *tree, TreeRow *row) {
    if (row->index == 0)
        return TreeRow_parent(row);
    *row = last_under(tree, (TreeRow){row->branch, row->index - 1});
    return true;
}

TreeRow Tree_last(Tree *tree) {
    return last_under(tree, (TreeRow){0});
}

bool Tree_is_unfolded(const Tree *tree, TreeRow row) {
    return branch_at(tree, row) != NULL;
}

/* The branch may turn out to have no children. */
static TreeBranch *grow(Tree *tree, TreeRow row) {
    const Node node = Tree_child(tree, row).node;
    TreeBranch *branch = NEW(TreeBranch);
    *branch = (TreeBranch){.row = row,
                           .depth = TreeRow_depth(row) + 1,
                           .is_temporary = true,
                           .children = Children_open(tree->view, &node, tree->sizes)};
    if (row.branch == NULL)
        tree->trunk = branch;
    else
        VEC_PUSH(row.branch->unfolded, branch);
    return branch;
}

bool Tree_unfold(Tree *tree, TreeRow row) {
    TreeBranch *branch = branch_at(tree, row) != NULL ? branch_at(tree, row) : grow(tree, row);
    Child first;
    if (!Children_get(branch->children, 0, &first)) {
        Tree_fold(tree, row);
        return false;
    }
    for (; branch != NULL && branch->is_temporary; branch = branch->row.branch)
        branch->is_temporary = false;
    return true;
}

void Tree_fold(Tree *tree, TreeRow row) {
    TreeBranch *branch = branch_at(tree, row);
    if (branch == NULL)
        return;
    if (row.branch == NULL) {
        tree->trunk = NULL;
    } else {
        size_t i = 0;
        while (row.branch->unfolded.at[i] != branch)
            i++;
        row.branch->unfolded.at[i] = VEC_LAST(row.branch->unfolded);
        row.branch->unfolded.count--;
    }
    free_branch(branch);
}

void Tree_unfold_some(Tree *tree) {
    const size_t rows = tree->sizes != NULL ? 1 : FIRST_ROWS;
    VEC(TreeRow) queue = {0};
    VEC_PUSH(queue, (TreeRow){0});
    for (size_t next = 0; next < queue.count && queue.count <= rows; next++) {
        const TreeRow row = queue.at[next];
        if (Tree_child(tree, row).node.item.is_reference || !Tree_unfold(tree, row))
            continue;
        TreeBranch *branch = branch_at(tree, row);
        Child child;
        if (next > 0 && Children_get(branch->children, rows - queue.count, &child)) {
            /* Too many rows are still better than a screen that is nearly empty. */
            if (queue.count > rows / 4)
                Tree_fold(tree, row);
            break;
        }
        for (uint64_t i = 0; i < rows && Children_get(branch->children, i, &child); i++)
            VEC_PUSH(queue, (TreeRow){branch, i});
    }
    VEC_FREE(queue);
}

/* Returns how many rows are left of the allowance. */
static size_t unfold_from(Tree *tree, TreeRow row, size_t allowance) {
    do {
        const Node node = Tree_child(tree, row).node;
        if (!node.item.is_reference && Node_field_count(&node) > 0)
            (void)Tree_unfold(tree, row);
    } while (--allowance > 0 && Tree_next(tree, &row));
    return allowance;
}

bool Tree_unfold_all(Tree *tree, TreeRow first) {
    const bool reaches_end = unfold_from(tree, first, MOST_UNFOLDED_ROWS) > 0;
    return unfold_from(tree, (TreeRow){0}, MOST_UNFOLDED_ROWS) > 0 && reaches_end;
}

static void move_top_row(Tree *tree, const Path *path) {
    const size_t count = path->hops.count;
    const bool is_shallow = !path->is_cut && count <= DEEPEST;
    if (Route_starts_with(path, &tree->base) &&
        (is_shallow ? tree->base.hops.count == 0
                    : count - tree->base.hops.count <= DEEPEST &&
                          (count > tree->base.hops.count || count == 1)))
        return;
    Tree_free(tree);
    if (is_shallow) {
        Tree_unfold_some(tree);
        return;
    }
    Path_copy(&tree->base, path);
    tree->base.hops.count = count > DEPTH_AFTER_MOVE ? count - DEPTH_AFTER_MOVE : 1;
}

/* Folds the children of a branch, but for the one on the way and those that the user unfolded. */
static void tidy(TreeBranch *branch, uint64_t spared, bool folds_all) {
    size_t kept = 0;
    for (size_t i = 0; i < branch->unfolded.count; i++) {
        TreeBranch *below = branch->unfolded.at[i];
        if (folds_all || (below->is_temporary && below->row.index != spared))
            free_branch(below);
        else
            branch->unfolded.at[kept++] = below;
    }
    branch->unfolded.count = kept;
}

TreeRow Tree_fold_all(Tree *tree, TreeRow row) {
    while (TreeRow_depth(row) > 1)
        (void)TreeRow_parent(&row);
    if (tree->trunk != NULL)
        tidy(tree->trunk, 0, true);
    return row;
}

TreeRow Tree_reveal(Tree *tree, const Path *path) {
    move_top_row(tree, path);
    TreeRow row = {0};
    for (size_t at = tree->base.hops.count; at < path->hops.count;) {
        const bool was_unfolded = Tree_is_unfolded(tree, row);
        TreeBranch *branch = was_unfolded ? branch_at(tree, row) : grow(tree, row);
        uint64_t index = 0;
        bool has_changed = false;
        const size_t used = Children_locate(branch->children, path->hops.at + at,
                                            path->hops.count - at, &index, &has_changed);
        if (used == 0 && !was_unfolded)
            Tree_fold(tree, row);
        if (used == 0)
            break;
        tidy(branch, index, has_changed);
        row = (TreeRow){branch, index};
        at += used;
    }
    return row;
}
