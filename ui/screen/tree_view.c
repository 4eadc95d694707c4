#include "screen/tree_view.h"

#include "base/utf8.h"
#include "screen/tree_row.h"

#include <inttypes.h>
#include <string.h>

enum {
    SCROLL_MARGIN = 1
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

/* The selected row alone may take several lines. Returns how many it took. */
static int draw_cursor(Document *row, const Surface *surface, int line, int most) {
    const int height = Document_height(row, surface->columns);
    const Surface place = Surface_rows(surface, line, smaller(height, most));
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
    return place.rows;
}

/* The top row, given that the cursor takes `height` lines; sets the cursor's line to match. */
static TreeRow find_top(TreeView *view, int height) {
    const int lowest = view->rows - height;
    const int margin = lowest > 2 * SCROLL_MARGIN ? SCROLL_MARGIN : 0;
    int wanted = view->cursor_line < 0 ? lowest * 2 / 3 : view->cursor_line;
    wanted = clamped(wanted, margin, lowest - margin);
    int below = 0;
    for (TreeRow row = view->cursor; below < lowest - wanted && Tree_next(&view->tree, &row);)
        below++;
    TreeRow top = view->cursor;
    view->cursor_line = 0;
    while (view->cursor_line < lowest - below && Tree_previous(&view->tree, &top))
        view->cursor_line++;
    return top;
}

void TreeView_draw(TreeView *view, const Surface *surface) {
    const int most = larger(surface->rows - 2, 1);
    const RowStyle style = TreeRow_style(view->stage, &view->tree, view->cursor, surface->columns);
    Document selected = {.text = Text_like(&view->stage->session->out)};
    TreeRow_print(&selected.text, &style, view->cursor, most);
    const int height = Document_height(&selected, surface->columns);
    view->rows = surface->rows;
    view->lines.count = 0;

    Text text = Text_like(&selected.text);
    TreeRow row = find_top(view, smaller(height, most));
    do {
        const int line = (int)view->lines.count;
        int taken = 1;
        if (is_cursor(view, row)) {
            taken = draw_cursor(&selected, surface, line, most);
        } else {
            TreeRow_print(&text, &style, row, 1);
            Surface_paint(surface, line, 0, &text);
            Text_truncate(&text, 0);
        }
        for (; taken > 0; taken--)
            VEC_PUSH(view->lines, row);
    } while ((int)view->lines.count < surface->rows && Tree_next(&view->tree, &row));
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
