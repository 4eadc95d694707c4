/* The bytes of the selected item, among their neighbours, and what they say. */
#include "report/hex.h"
#include "screen/pane.h"

#include <inttypes.h>

typedef struct BytesPane {
    Pane base;
    uint64_t cursor;     /* a position of the body */
    uint64_t own_change; /* the stage's count of changes after the last that this pane made */
    bool is_centred;     /* the selection has moved elsewhere, so the rows gather round it */

    /* As last drawn. */
    int rows;
    int64_t first;
    uint32_t row_length;
} BytesPane;

static void follow(void *context) {
    BytesPane *pane = context;
    if (pane->base.stage->changes == pane->own_change)
        return;
    pane->cursor = Stage_node(pane->base.stage).item.at.position;
    pane->is_centred = true;
}

static void place_rows(BytesPane *pane, int64_t count) {
    const int64_t row = (int64_t)(pane->cursor / pane->row_length);
    const int64_t last = count > pane->rows ? count - pane->rows : 0;
    int64_t first = pane->is_centred ? row - (pane->rows - 1) / 2 : pane->first;
    first = first > row ? row : first <= row - pane->rows ? row - pane->rows + 1 : first;
    pane->first = first < 0 ? 0 : first > last ? last : first;
    pane->is_centred = false;
}

static void draw(void *context, const Surface *surface) {
    BytesPane *pane = context;
    Value *value = Stage_view(pane->base.stage)->value;
    const Item item = Stage_node(pane->base.stage).item;
    const uint64_t begin = item.at.position;
    const uint64_t end = item.kind == ITEM_MISSING ? begin : Value_head_end(value, &item);
    const uint32_t length = Hex_row_length((size_t)surface->columns);
    const int64_t count = (int64_t)((value->length + length - 1) / length);
    pane->rows = larger(surface->rows - 1, 1);
    pane->row_length = length;
    place_rows(pane, count);

    Text line = Stage_text(pane->base.stage);
    int row = 0;
    for (; row < pane->rows && pane->first + row < count; row++) {
        Hex_print_row(&line, value, (uint64_t)(pane->first + row) * length, length, begin, end);
        Surface_paint_range(surface, row, 0, &line, 0, line.bytes.count - 1);
        Text_truncate(&line, 0);
    }
    if (surface->is_focused && pane->cursor < value->length)
        Surface_select(surface, (int)((int64_t)(pane->cursor / length) - pane->first),
                       (int)Hex_column_of_byte((uint32_t)(pane->cursor % length)), 2);
    if (item.kind == ITEM_INT)
        Text_add(&line, "the integer ");
    Hex_describe(&line, value, &item);
    Text_clip(&line, (size_t)surface->columns);
    Surface_paint(surface, row, 0, &line);
    Text_free(&line);
}

static void caption(void *context, Text *out) {
    const BytesPane *pane = context;
    const Value *value = Stage_view(pane->base.stage)->value;
    Text_printf(out, "at %" PRIu64, Hex_address(value, pane->cursor));
    Text_add(out, value->header.kind == HEADER_COMPRESSED ? ", decompressed" : "");
}

/* The selection goes to the item that holds the byte. */
static void move_to(BytesPane *pane, int64_t position, void (*select)(Stage *, const Path *)) {
    Stage *stage = pane->base.stage;
    const View *view = Stage_view(stage);
    const int64_t last = (int64_t)view->value->length - 1;
    if (last < 0)
        return;
    pane->cursor = (uint64_t)(position < 0 ? 0 : position > last ? last : position);
    Path path = {0};
    Path_of_position(&path, view, pane->cursor);
    select(stage, &path);
    Path_free(&path);
    pane->own_change = stage->changes;
}

static bool act(void *context, Action action) {
    BytesPane *pane = context;
    const int64_t step = action == ACTION_LEFT ? -1
                         : action == ACTION_RIGHT
                             ? 1
                             : (int64_t)Action_rows(action, pane->rows) * pane->row_length;
    if (action == ACTION_FIRST || action == ACTION_LAST)
        move_to(pane, action == ACTION_FIRST ? 0 : INT64_MAX, Stage_jump);
    else if (step != 0)
        move_to(pane, (int64_t)pane->cursor + step, Stage_select);
    else
        return false;
    return true;
}

static void click(void *context, int row, int column) {
    BytesPane *pane = context;
    const int64_t position = (pane->first + row) * pane->row_length +
                             Hex_byte_at_column(pane->row_length, (size_t)column);
    if (row < pane->rows && (uint64_t)position < Stage_view(pane->base.stage)->value->length)
        move_to(pane, position, Stage_jump);
}

const PaneClass BYTES_PANE = {
    .title = "Bytes",
    .keys = "h/j/k/l move  Enter follow",
    .size = sizeof(BytesPane),
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .act = act,
    .click = click,
};
