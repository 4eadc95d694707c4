#include "screen/tree_view.h"

#include "base/utf8.h"
#include "screen/tree_row.h"

#include <inttypes.h>
#include <string.h>

enum {
    SCROLL_MARGIN = 1,
    ROWS_PER_PIN = 4
};

TreeView TreeView_new(Stage *stage, const Sizes *sizes) {
    TreeView view = {.stage = stage, .tree = {.view = Stage_view(stage), .sizes = sizes}};
    Tree_unfold_some(&view.tree);
    return view;
}

void TreeView_free(TreeView *view) {
    Tree_free(&view->tree);
    VEC_FREE(view->lines);
}

static bool is_cursor(const TreeView *view, TreeRow row) {
    return row.branch == view->cursor.branch && row.index == view->cursor.index;
}

/* The rows stay where they are if the cursor is among them. */
static void place_cursor(TreeView *view, TreeRow row, int otherwise) {
    view->cursor = row;
    view->cursor_line = otherwise;
    for (size_t line = view->lines.count; line-- > 0;)
        if (is_cursor(view, view->lines.at[line]))
            view->cursor_line = (int)line;
    view->lines.count = 0;
}

void TreeView_follow(TreeView *view) {
    if (view->changes != view->stage->changes)
        place_cursor(view, Tree_reveal(&view->tree, &view->stage->session->work.here), -1);
    view->changes = view->stage->changes;
}

/* The selected row alone may take several lines. */
static void draw_cursor(Document *row, const Surface *surface, int line, int height) {
    const Surface place = Surface_rows(surface, line, height);
    Document_draw(row, &place);
    for (int i = 0; i < place.rows; i++) {
        const DocumentLine *part = &row->lines.at[i];
        const size_t lead = strspn(row->text.bytes.at + part->begin, " ");
        const int width =
            (int)Utf8_width(row->text.bytes.at + part->begin, part->end - part->begin);
        if (surface->is_focused)
            Surface_select(&place, i, 0, place.columns);
        else
            Surface_select(&place, i, part->indent + (int)lead, width - (int)lead);
    }
}

static int pins_for(const TreeView *view, TreeRow row) {
    const uint32_t most = (uint32_t)(view->rows / ROWS_PER_PIN);
    return (int)(TreeRow_depth(row) < most ? TreeRow_depth(row) : most);
}

/* The top row, given that the cursor takes `height` lines; sets the cursor's line to match. */
static TreeRow find_top(TreeView *view, int height) {
    const int lowest = view->rows - height;
    const int margin = lowest > 2 * SCROLL_MARGIN ? SCROLL_MARGIN : 0;
    int wanted = view->cursor_line < 0 ? lowest * 2 / 3 : view->cursor_line;
    wanted = smaller(larger(wanted, margin + pins_for(view, view->cursor)), lowest - margin);
    int below = 0;
    for (TreeRow row = view->cursor; below < lowest - wanted && Tree_next(&view->tree, &row);)
        below++;
    TreeRow top = view->cursor;
    view->cursor_line = 0;
    while (view->cursor_line < lowest - below && Tree_previous(&view->tree, &top))
        view->cursor_line++;
    return top;
}

/* The first lines give way to the ancestors of those that follow. Returns how many did. */
static int pin_ancestors(TreeView *view) {
    TreeRow *lines = view->lines.at;
    int count = 0;
    while (count < view->cursor_line && count < pins_for(view, lines[count]))
        count++;
    if (count == 0)
        return 0;
    TreeRow above = pins_for(view, lines[count]) < count ? lines[count - 1] : lines[count];
    while (pins_for(view, lines[count]) < count && (int)TreeRow_depth(above) > count)
        (void)TreeRow_parent(&above);
    for (int line = count; line-- > 0;) {
        (void)TreeRow_parent(&above);
        lines[line] = above;
    }
    return count;
}

/* Sets `lines`. Returns how many are pinned. */
static int choose_lines(TreeView *view, int cursor_height) {
    TreeRow row = find_top(view, cursor_height);
    view->lines.count = 0;
    do {
        for (int i = 0; i < (is_cursor(view, row) ? cursor_height : 1); i++)
            VEC_PUSH(view->lines, row);
    } while ((int)view->lines.count < view->rows && Tree_next(&view->tree, &row));
    return pin_ancestors(view);
}

static RowStyle style_of_lines(TreeView *view, int columns) {
    uint32_t shallowest = UINT32_MAX;
    uint32_t deepest = 0;
    for (size_t i = 0; i < view->lines.count; i++) {
        const uint32_t depth = TreeRow_depth(view->lines.at[i]);
        shallowest = depth < shallowest ? depth : shallowest;
        deepest = depth > deepest ? depth : deepest;
    }
    return TreeRow_style(view->stage, &view->tree, columns, shallowest, deepest, view->cursor);
}

void TreeView_draw(TreeView *view, const Surface *surface) {
    view->rows = surface->rows;
    const int most = larger(surface->rows - 2 - pins_for(view, view->cursor), 1);
    int pinned = choose_lines(view, 1);
    const RowStyle style = style_of_lines(view, surface->columns);
    Document selected = {.text = Stage_text(view->stage)};
    TreeRow_print(&selected.text, &style, view->cursor, most, false);
    const int height = smaller(Document_height(&selected, surface->columns), most);
    if (height > 1)
        pinned = choose_lines(view, height);
    draw_cursor(&selected, surface, view->cursor_line, height);

    Text text = Text_like(&selected.text);
    for (int line = 0; line < (int)view->lines.count; line++) {
        if (is_cursor(view, view->lines.at[line]))
            continue;
        TreeRow_print(&text, &style, view->lines.at[line], 1, line < pinned);
        Surface_paint(surface, line, 0, &text);
        Text_truncate(&text, 0);
    }
    Text_free(&text);
    Document_free(&selected);
}

static void select_row(TreeView *view, TreeRow row, int line, bool is_jump) {
    place_cursor(view, row, larger(line, 0));
    Path path = {0};
    Tree_path(&view->tree, row, &path);
    if (is_jump)
        Stage_jump(view->stage, &path);
    else
        Stage_select(view->stage, &path);
    view->changes = view->stage->changes;
    Path_free(&path);
}

/* Above a top row that is not the root. */
static void climb(TreeView *view) {
    Path path = {0};
    Path_copy(&path, &view->tree.base);
    const bool is_at_cut =
        path.is_cut && path.hops.count == 1 && path.hops.at[0].block != NO_OBJECT;
    if (is_at_cut)
        Path_of_object(&path, view->tree.view, path.hops.at[0].block);
    if (is_at_cut || Path_pop(&path))
        Stage_select(view->stage, &path);
    Path_free(&path);
}

static void move(TreeView *view, int rows) {
    TreeRow row = view->cursor;
    if (rows < 0 && row.branch == NULL) {
        climb(view);
        return;
    }
    for (int i = 0; i < abs(rows); i++)
        if (!(rows > 0 ? Tree_next(&view->tree, &row) : Tree_previous(&view->tree, &row)))
            break;
    /* A page or the wheel moves the rows under the cursor. */
    if (abs(rows) > 1)
        view->lines.count = 0;
    select_row(view, row, view->cursor_line + (abs(rows) > 1 ? 0 : rows), false);
}

static void go_left(TreeView *view) {
    TreeRow row = view->cursor;
    if (row.branch == NULL && view->tree.base.hops.count > 0)
        climb(view);
    else if (Tree_is_unfolded(&view->tree, row))
        Tree_fold(&view->tree, row);
    else if (TreeRow_parent(&row))
        select_row(view, row, 0, false);
}

static void go_right(TreeView *view) {
    if (Tree_is_unfolded(&view->tree, view->cursor))
        move(view, 1);
    else
        (void)Tree_unfold(&view->tree, view->cursor);
}

static void toggle(TreeView *view) {
    if (Tree_is_unfolded(&view->tree, view->cursor))
        Tree_fold(&view->tree, view->cursor);
    else
        (void)Tree_unfold(&view->tree, view->cursor);
}

/* A back-reference leads to where its block is written out; any other pointer, into its block. */
static void follow_pointer(TreeView *view) {
    const Item item = Tree_child(&view->tree, view->cursor).node.item;
    if (item.is_reference) {
        Path path = {0};
        Path_of_object(&path, view->tree.view, item.object);
        Stage_jump(view->stage, &path);
        Stage_say(view->stage, "#%" PRIu32 " is written out here; [ goes back", item.object);
        Path_free(&path);
    } else if (Tree_unfold(&view->tree, view->cursor)) {
        move(view, 1);
    }
}

static void go_to_sibling(TreeView *view, bool is_next) {
    TreeRow row = view->cursor;
    if (is_next ? TreeRow_next_sibling(&row) : row.index-- > 0)
        select_row(view, row, is_next ? view->rows : 0, false);
    else
        Stage_say(view->stage, "this is the %s of its siblings", is_next ? "last" : "first");
}

static void fold_all(TreeView *view) {
    view->lines.count = 0;
    select_row(view, Tree_fold_all(&view->tree, view->cursor), view->rows, false);
}

static void unfold_all(TreeView *view) {
    if (!Tree_unfold_all(&view->tree, view->cursor))
        Stage_say(view->stage, "that is a lot: the rows far from here stay folded");
}

bool TreeView_act(TreeView *view, Action action) {
    if (Action_rows(action, view->rows) != 0)
        move(view, Action_rows(action, view->rows));
    else if (action == ACTION_FIRST)
        Stage_jump(view->stage, &(Path){0});
    else if (action == ACTION_LAST)
        select_row(view, Tree_last(&view->tree), view->rows, true);
    else if (action == ACTION_LEFT)
        go_left(view);
    else if (action == ACTION_RIGHT)
        go_right(view);
    else if (action == ACTION_FOLD)
        toggle(view);
    else if (action == ACTION_NEXT_SIBLING || action == ACTION_PREVIOUS_SIBLING)
        go_to_sibling(view, action == ACTION_NEXT_SIBLING);
    else if (action == ACTION_FOLD_ALL)
        fold_all(view);
    else if (action == ACTION_UNFOLD_ALL)
        unfold_all(view);
    else if (action == ACTION_FOLLOW)
        follow_pointer(view);
    else
        return false;
    return true;
}

void TreeView_click(TreeView *view, int line) {
    if ((size_t)line >= view->lines.count)
        return;
    if (is_cursor(view, view->lines.at[line]))
        toggle(view);
    else
        select_row(view, view->lines.at[line], line, false);
}
