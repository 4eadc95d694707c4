#include "screen/tree_row.h"

#include "drawing/bounds.h"
#include "print/show.h"
#include "report/trace.h"
#include "type/print.h"

enum {
    INDENT = 2,
    LEVELS_AT_ONCE = 4,
    WIDE_PANE = 56,
    BAR_COLUMNS = 8,
    SIZE_COLUMNS = 9,
    FEWEST_FOR_GLANCE = 4,
    FEWEST_FOR_TYPE = 14,
    WORD_BYTES = 8
};

/* In a wide pane the rows shift left by several levels at once, so that they seldom move. */
RowStyle TreeRow_style(const Stage *stage, Tree *tree, int columns, uint32_t shallowest,
                       uint32_t deepest, TreeRow cursor) {
    const uint32_t room =
        (uint32_t)larger(columns - (tree->sizes != NULL ? SIZE_COLUMNS + BAR_COLUMNS : 0), 0) / 2 +
        1;
    RowStyle style = {stage, tree, columns, 0, INDENT};
    if (deepest * INDENT > room * 2 / 3 || columns < WIDE_PANE)
        style.hidden_depth = shallowest - (columns < WIDE_PANE ? 0 : shallowest % LEVELS_AT_ONCE);
    if ((deepest - style.hidden_depth) * INDENT > room)
        style.indent = 1;
    if (TreeRow_depth(cursor) > style.hidden_depth + room)
        style.hidden_depth = TreeRow_depth(cursor) - room;
    return style;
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
    if (Stage_knows_components(style->stage) &&
        Component_of(view->graph, item->object, 1) != WHOLE_VALUE)
        Text_styled(out, STYLE_WARNING, " ↺");
}

static const char *noun_of_guess(const View *view, const Node *node) {
    const char *collection = Presentation_noun(Listing_presentation(view, node));
    if (collection != NULL)
        return collection;
    return Node_is(node, FORM_TUPLE) ? "tuple" : Node_is(node, FORM_ARRAY) ? "array" : "option";
}

/* What a row must say even if its value is cut short: what was expected, or what is guessed. */
static void print_remark(Text *out, const RowStyle *style, const Child *child) {
    const Node *node = &child->node;
    const bool is_blamed = blame_of(style, child->path) == BLAME_HERE;
    if (View_guesses(style->tree->view)) {
        if (node->form != NULL && node->item.kind == ITEM_BLOCK)
            Text_styled(out, STYLE_DIM, "  %s?", noun_of_guess(style->tree->view, node));
    } else if (is_blamed) {
        Text_styled(out, STYLE_BAD, "  expected %s", Text_string(&style->stage->findings.expected));
    } else if (node->type != NULL && Node_is_mismatch(node) && node->item.kind != ITEM_MISSING) {
        Text type = Text_like(out);
        Type_print(&type, node->type);
        Text_styled(out, STYLE_BAD, "  expected %s", Text_string(&type));
        Text_free(&type);
    }
}

static void print_type(Text *out, const RowStyle *style, const Node *node) {
    if (node->type == NULL || View_guesses(style->tree->view) ||
        style->columns - (int)Text_column(out) < FEWEST_FOR_TYPE)
        return;
    Text type = Text_like(out);
    Type_print(&type, node->type);
    if (Text_column(out) + Text_column(&type) + 3 <= (size_t)style->columns)
        Text_styled(out, STYLE_DIM, " : %s", Text_string(&type));
    Text_free(&type);
}

/* With `lines`, a string or a remark may run on. */
static void print_value(Text *out, const RowStyle *style, const Child *child, int lines) {
    const Node *node = &child->node;
    const int room = style->columns - (int)Text_column(out);
    Text remark = Text_like(out);
    print_remark(&remark, style, child);
    if (node->item.kind == ITEM_STRING && lines > 1)
        Show_leaf(out, style->tree->view, &node->item, node->type,
                  (size_t)style->columns * (size_t)lines);
    else if (room >= FEWEST_FOR_GLANCE)
        Show_glance(
            out, style->tree->view, node,
            (size_t)larger(room - (int)Text_column(&remark), larger(room / 4, FEWEST_FOR_GLANCE)));
    Text_append(out, &remark);
    if (remark.bytes.count == 0)
        print_type(out, style, node);
    if (lines == 1 || (node->item.kind != ITEM_STRING && remark.bytes.count == 0))
        Text_clip(out, (size_t)style->columns);
    Text_free(&remark);
}

/* A row too far out to be indented says by how many levels. */
static void print_indent(Text *out, const RowStyle *style, uint32_t depth) {
    if (depth < style->hidden_depth)
        Text_styled(out, STYLE_DIM, "←%u ", (unsigned)(style->hidden_depth - depth));
    else
        Text_pad(out, Text_column(out) + (size_t)(depth - style->hidden_depth) * style->indent);
}

void TreeRow_print(Text *out, const RowStyle *style, TreeRow row, int lines, bool is_pinned) {
    const Child child = Tree_child(style->tree, row);
    if (style->tree->sizes != NULL)
        print_size(out, style, row, &child.node.item);
    print_indent(out, style, TreeRow_depth(row));
    Text_styled(out, is_pinned ? STYLE_RULE : STYLE_DIM, "%s ",
                is_pinned                            ? "↑"
                : Tree_is_unfolded(style->tree, row) ? "▾"
                : Node_field_count(&child.node) > 0  ? "▸"
                                                     : " ");
    Text_hang(out);
    print_label(out, style, row, &child);
    print_marks(out, style, &child);
    Text_add(out, "  ");
    print_value(out, style, &child, lines);
}
