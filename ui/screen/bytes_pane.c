/* The bytes of the selected item, among their neighbours, and what they say. */
#include "explain/hex.h"
#include "screen/pane.h"

typedef struct BytesPane {
    Stage *stage;
    int64_t scrolled; /* rows away from the selection */
    int rows;
} BytesPane;

static void *open_pane(Stage *stage) {
    BytesPane *pane = NEW(BytesPane);
    pane->stage = stage;
    return pane;
}

static void follow(void *context) {
    BytesPane *pane = context;
    pane->scrolled = 0;
}

/* The first row to show. It also takes back any scrolling past an end. */
static int64_t first_row(BytesPane *pane, int64_t selected, int64_t count) {
    const int64_t last = count > pane->rows ? count - pane->rows : 0;
    int64_t usual = selected - (pane->rows - 1) / 2;
    usual = usual < 0 ? 0 : usual > last ? last : usual;
    int64_t first = usual + pane->scrolled;
    first = first < 0 ? 0 : first > last ? last : first;
    pane->scrolled = first - usual;
    return first;
}

static void draw(void *context, const Surface *surface) {
    BytesPane *pane = context;
    Value *value = pane->stage->session->view.value;
    const Item item = Stage_node(pane->stage).item;
    const uint64_t begin = item.at.position;
    const uint64_t end = item.kind == ITEM_MISSING ? begin : Value_head_end(value, &item);
    const uint32_t length = Hex_row_length((size_t)surface->columns);
    const int64_t count = (int64_t)((value->length + length - 1) / length);
    pane->rows = surface->rows > 1 ? surface->rows - 1 : 1;
    const int64_t first = first_row(pane, (int64_t)(begin / length), count);

    Text line = Text_like(&pane->stage->session->out);
    int row = 0;
    for (; row < pane->rows && first + row < count; row++) {
        Hex_print_row(&line, value, (uint64_t)(first + row) * length, length, begin, end);
        Surface_paint_range(surface, row, 0, &line, 0, line.bytes.count - 1);
        Text_truncate(&line, 0);
    }
    Hex_describe(&line, value, &item);
    Text_clip(&line, (size_t)surface->columns);
    Surface_paint(surface, row, 0, &line);
    Text_free(&line);
}

static void caption(void *context, Text *out) {
    const BytesPane *pane = context;
    if (pane->stage->session->view.value->header.kind == HEADER_COMPRESSED)
        Text_add(out, "decompressed");
}

static bool act(void *context, Action action) {
    BytesPane *pane = context;
    const int64_t all = (int64_t)pane->stage->session->view.value->length;
    const int64_t rows = action == ACTION_FIRST  ? -all
                         : action == ACTION_LAST ? all
                                                 : Action_rows(action, pane->rows);
    pane->scrolled += rows;
    return rows != 0;
}

const PaneClass BYTES_PANE = {
    .title = "Bytes",
    .keys = "j/k scroll",
    .open = open_pane,
    .close = free,
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .act = act,
};
