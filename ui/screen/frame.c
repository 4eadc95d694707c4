#include "screen/frame.h"

typedef struct Border {
    const char *top[2];
    const char *bottom[2];
    const char *across;
    const char *down;
} Border;

/* By ASCII, then by focus. */
static const Border BORDERS[2][2] = {
    {{{"┌", "┐"}, {"└", "┘"}, "─", "│"}, {{"┏", "┓"}, {"┗", "┛"}, "━", "┃"}},
    {{{"+", "+"}, {"+", "+"}, "-", "|"}, {{"+", "+"}, {"+", "+"}, "=", "|"}},
};

Surface Frame_inside(const Surface *frame) {
    const int rows = frame->rows - 2;
    const int columns = frame->columns - 4;
    if (rows < 1 || columns < 1)
        return (Surface){.sheet = frame->sheet};
    return (Surface){frame->top + 1, frame->left + 2,   rows,
                     columns,        frame->is_focused, frame->sheet};
}

static void draw_edge(const Surface *frame, int row, Text *line, const char *const corners[2],
                      const char *across) {
    Text_add(line, corners[0]);
    for (int column = 2; column < frame->columns; column++)
        Text_add(line, across);
    Text_add(line, corners[1]);
    Surface_paint(frame, row, 0, line);
    Text_truncate(line, 0);
}

static void draw_label(const Surface *frame, int row, bool is_right, const Text *label) {
    if (label->bytes.count == 0 || frame->columns < 6)
        return;
    Text line = Text_like(label);
    Text_add(&line, " ");
    Text_append(&line, label);
    Text_clip(&line, (size_t)frame->columns - 3);
    Text_add(&line, " ");
    const int right = frame->columns - 1 - (int)Text_column(&line);
    Surface_paint(frame, row, is_right ? right : FRAME_TITLE_COLUMN - 1, &line);
    Text_free(&line);
}

void Frame_draw(const Surface *frame, const Text *title, const Text *caption) {
    const Border *border = &BORDERS[title->notation.ascii][frame->is_focused];
    Text line = Text_like(title);
    Text_style(&line, frame->is_focused ? STYLE_PATH : STYLE_DIM);
    draw_edge(frame, frame->rows - 1, &line, border->bottom, border->across);
    draw_edge(frame, 0, &line, border->top, border->across);
    Text_add(&line, border->down);
    for (int row = 1; row < frame->rows - 1; row++) {
        Surface_paint(frame, row, 0, &line);
        Surface_paint(frame, row, frame->columns - 1, &line);
    }
    Text_free(&line);

    const bool is_beside = (int)(Text_column(title) + Text_column(caption)) + 7 <= frame->columns;
    draw_label(frame, is_beside ? 0 : frame->rows - 1, true, caption);
    draw_label(frame, 0, false, title);
}
