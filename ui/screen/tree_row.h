/* One row of the value's tree as text: its size, its label, its marks and a glance at its value. */
#ifndef UI_SCREEN_TREE_ROW_H
#define UI_SCREEN_TREE_ROW_H

#include "screen/stage.h"
#include "screen/tree.h"

/* What all the rows of one drawing have in common. */
typedef struct RowStyle {
    const Stage *stage;
    Tree *tree;
    int columns;
    uint32_t hidden_depth; /* levels that take no indentation */
    uint32_t indent;       /* of each other level */
} RowStyle;

/* For rows from depth `shallowest` to `deepest`, among which the cursor must be readable. */
RowStyle TreeRow_style(const Stage *stage, Tree *tree, int columns, uint32_t shallowest,
                       uint32_t deepest, TreeRow cursor);

/* With no newline. It fits the columns, but for a string, which may run on for `lines`. */
void TreeRow_print(Text *out, const RowStyle *style, TreeRow row, int lines, bool is_pinned);

#endif
