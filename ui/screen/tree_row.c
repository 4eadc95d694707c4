#include "screen/tree_row.h"

#include "print/show.h"
#include "report/trace.h"
#include "type/print.h"

enum {
    INDENT = 2,
    BAR_COLUMNS = 8,
    SIZE_COLUMNS = 9,
    FEWEST_FOR_GLANCE = 4,
    FEWEST_FOR_TYPE = 14,
    WORD_BYTES = 8
};

RowStyle TreeRow_style(const Stage *stage, Tree *tree, TreeRow cursor, int columns) {
    /* The rows shift left by several levels at once, so that they seldom move. */
    const uint32_t levels = (uint32_t)(columns / (tree->sizes != NULL ? 24 : 16)) + 1;
    const uint32_t depth = TreeRow_depth(cursor);
    return (RowStyle){stage, tree, columns, depth < 2 * levels ? 0 : (depth / levels - 1) * levels};
}

/* The bar is the row's share of its parent. */
static void print_size(Text *out, const RowStyle *style, TreeRow row, const Item *item) {
    const uint64_t words = Sizes_of_item(style->tree->sizes, item);
    Item whole = *item;
    if (TreeRow_parent(&row))
        whole = Tree_child(style->tree, row).node.item;
    const uint64_t total = whole.object == NO_OBJECT ? 0 : style->tree->sizes->words[whole.object];
    Text size = Text_like(out);
    Text_style(&size, words == 0 ? STYLE_DIM : STYLE_PLAIN);
    Sizes_print_bytes(&size, words * WORD_BYTES);
    Text_add_right(out, &size, SIZE_COLUMNS);
    Text_add(out, " ");
    for (uint64_t i = 0; i < BAR_COLUMNS; i++) {
        const bool is_filled = words * BAR_COLUMNS * 2 > total * (2 * i + 1);
        Text_styled(out, is_filled ? STYLE_PATH : STYLE_DIM, "%s", is_filled ? "█" : "·");
    }
    Text_add(out, " ");
}

static void print_label(Text *out, const RowStyle *style, TreeRow row, const Child *child) {
    const size_t end = Text_column(out) + (size_t)style->columns / 2;
    if (row.branch == NULL)
        Path_print_short(out, child->path);
    else
        Child_print_label(out, style->tree->view, child);
    Text_clip(out, end);
}

static Blame blame_of(const RowStyle *style, const Path *path) {
    size_t count = path->hops.count;
    while (count > 1 && Hop_is_wrapper(&path->hops.at[count - 1]))
        count--;
    return Findings_blame(&style->stage->findings, count == 0 ? NULL : &path->hops.at[count - 1]);
}

static void print_marks(Text *out, const RowStyle *style, const Child *child) {
    const View *view = style->tree->view;
    const Item *item = &child->node.item;
    const Blame blame = blame_of(style, child->path);
    if (blame != BLAME_NONE)
        Text_styled(out, STYLE_BAD, " %s", blame == BLAME_HERE ? "✗" : "✗↓");
    if (item->object == NO_OBJECT)
        return;
    if (Breakpoints_has_block(&style->stage->session->work.debugger.breakpoints, item->object))
        Text_styled(out, STYLE_WARNING, " ◆");
    if (Value_is_shared(view->value, item->object)) {
        Text_styled(out, STYLE_POINTER, " %s", item->is_reference ? "→" : "");
        Show_name(out, Graph_shared_id(view->graph, item->object), false);
    }
    if (Component_is_ready(view->graph) &&
        Component_of(view->graph, item->object, 1) != WHOLE_VALUE)
        Text_styled(out, STYLE_WARNING, " ↺");
}

static void print_value(Text *out, const RowStyle *style, const Node *node, int lines) {
    const int room = style->columns - (int)Text_column(out);
    if (node->item.kind == ITEM_STRING && lines > 1) {
        const size_t most = (size_t)style->columns * (size_t)lines;
        Show_leaf(out, style->tree->view, &node->item, node->type, most);
        return;
    }
    if (room >= FEWEST_FOR_GLANCE)
        Show_glance(out, style->tree->view, node, (size_t)room);
    if (node->type != NULL && style->columns - (int)Text_column(out) >= FEWEST_FOR_TYPE) {
        Text type = Text_like(out);
        Type_print(&type, node->type);
        if (Text_column(out) + Text_column(&type) + 3 <= (size_t)style->columns)
            Text_styled(out, STYLE_DIM, " : %s", Text_string(&type));
        Text_free(&type);
    }
    Text_clip(out, (size_t)style->columns);
}

void TreeRow_print(Text *out, const RowStyle *style, TreeRow row, int lines) {
    const Child child = Tree_child(style->tree, row);
    if (style->tree->sizes != NULL)
        print_size(out, style, row, &child.node.item);
    const uint32_t depth = TreeRow_depth(row);
    if (depth > style->hidden_depth)
        Text_pad(out, Text_column(out) + (size_t)(depth - style->hidden_depth) * INDENT);
    Text_styled(out, STYLE_DIM, "%s ",
                Tree_is_unfolded(style->tree, row)  ? "▾"
                : Node_field_count(&child.node) > 0 ? "▸"
                                                    : " ");
    print_label(out, style, row, &child);
    print_marks(out, style, &child);
    Text_add(out, "  ");
    print_value(out, style, &child.node, lines);
}
