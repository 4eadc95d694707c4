/* The bytes of the selected item, among their neighbours, and what they say. */
#include "report/hex.h"
#include "screen/pane.h"

typedef struct BytesPane {
    Pane base;
    int64_t scrolled; /* rows away from the selection */
    bool stays;       /* a click has moved the selection, and the rows must not move under it */

    /* As last drawn. */
    int rows;
    int64_t first;
    uint32_t row_length;
} BytesPane;

static void follow(void *context) {
    BytesPane *pane = context;
    pane->scrolled = 0;
}

/* The first row to show. It also takes back any scrolling past an end. */
static int64_t first_row(BytesPane *pane, int64_t selected, int64_t count) {
    const int64_t last = count > pane->rows ? count - pane->rows : 0;
    int64_t usual = selected - (pane->rows - 1) / 2;
    usual = usual < 0 ? 0 : usual > last ? last : usual;
    int64_t first = pane->stays ? pane->first : usual + pane->scrolled;
    first = first < 0 ? 0 : first > last ? last : first;
    pane->scrolled = first - usual;
    pane->first = first;
    pane->stays = false;
    return first;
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
    const int64_t first = first_row(pane, (int64_t)(begin / length), count);

    Text line = Text_like(&pane->base.stage->session->out);
    int row = 0;
    for (; row < pane->rows && first + row < count; row++) {
        Hex_print_row(&line, value, (uint64_t)(first + row) * length, length, begin, end);
        Surface_paint_range(surface, row, 0, &line, 0, line.bytes.count - 1);
        Text_truncate(&line, 0);
    }
    if (item.kind == ITEM_INT)
        Text_add(&line, "the integer ");
    Hex_describe(&line, value, &item);
    Text_clip(&line, (size_t)surface->columns);
    Surface_paint(surface, row, 0, &line);
    Text_free(&line);
}

static void caption(void *context, Text *out) {
    const BytesPane *pane = context;
    if (Stage_view(pane->base.stage)->value->header.kind == HEADER_COMPRESSED)
        Text_add(out, "decompressed");
}

static bool act(void *context, Action action) {
    BytesPane *pane = context;
    const int64_t all = (int64_t)Stage_view(pane->base.stage)->value->length;
    const int64_t rows = action == ACTION_FIRST  ? -all
                         : action == ACTION_LAST ? all
                                                 : Action_rows(action, pane->rows);
    pane->scrolled += rows;
    return rows != 0;
}

static void click(void *context, int row, int column) {
    BytesPane *pane = context;
    const View *view = Stage_view(pane->base.stage);
    const uint64_t position = (uint64_t)(pane->first + row) * pane->row_length +
                              Hex_byte_at_column(pane->row_length, (size_t)column);
    if (row >= pane->rows || position >= view->value->length)
        return;
    Path path = {0};
    Path_of_position(&path, view, position);
    Stage_jump(pane->base.stage, &path);
    Path_free(&path);
    pane->stays = true;
}

const PaneClass BYTES_PANE = {
    .title = "Bytes",
    .keys = "j/k scroll",
    .size = sizeof(BytesPane),
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .act = act,
    .click = click,
};
