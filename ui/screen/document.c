#include "screen/document.h"

#include "base/utf8.h"
#include "cli/wrap.h"

#include <limits.h>
#include <string.h>

enum {
    SIDEWAYS = 8
};

void Document_clear(Document *document, Notation notation) {
    Text_truncate(&document->text, 0);
    document->text.notation = notation;
    document->is_new = true;
    document->lines.count = 0;
    document->laid_out = 0;
}

void Document_free(Document *document) {
    Text_free(&document->text);
    VEC_FREE(document->lines);
}

static void wrap_line(Document *document, size_t begin, size_t end) {
    const char *bytes = document->text.bytes.at;
    const int hang = Wrap_indent(&document->text, begin, end, document->wrap);
    int indent = 0;
    do {
        const size_t stop = Wrap_break(bytes, begin, end, document->wrap - indent);
        VEC_PUSH(document->lines, (DocumentLine){begin, stop, indent});
        begin = stop + strspn(bytes + stop, " ");
        indent = hang;
    } while (begin < end);
}

int Document_height(Document *document, int columns) {
    const int wrap = document->keeps_lines || document->left > 0 ? INT_MAX / 4 : columns;
    if (wrap != document->wrap) {
        document->wrap = wrap;
        document->lines.count = 0;
        document->laid_out = 0;
    }
    while (document->laid_out < document->text.bytes.count) {
        const size_t begin = document->laid_out;
        const size_t end = begin + strcspn(document->text.bytes.at + begin, "\n");
        wrap_line(document, begin, end);
        document->laid_out = end + 1;
    }
    return (int)document->lines.count;
}

int Document_row_of(Document *document, int columns, size_t offset) {
    int row = Document_height(document, columns) - 1;
    while (row > 0 && document->lines.at[row].begin > offset)
        row--;
    return row;
}

static void clamp_top(Document *document) {
    document->top = clamped(document->top, 0, (int)document->lines.count - document->rows);
}

void Document_draw(Document *document, const Surface *surface) {
    const int height = Document_height(document, surface->columns);
    document->rows = surface->rows;
    document->is_new = false;
    clamp_top(document);
    Text more = Text_like(&document->text);
    Text_styled(&more, STYLE_DIM, "…");
    for (int row = 0; row < surface->rows && document->top + row < height; row++) {
        const DocumentLine *line = &document->lines.at[document->top + row];
        if (Surface_paint_range(surface, row, line->indent - document->left, &document->text,
                                line->begin, line->end) > surface->columns)
            Surface_paint(surface, row, surface->columns - (int)Text_column(&more), &more);
    }
    Text_free(&more);
}

size_t Document_find_style(const Document *document, Style style) {
    for (size_t i = 0; i < document->text.spans.count; i++)
        if (document->text.spans.at[i].style == style)
            return document->text.spans.at[i].begin;
    return NOWHERE;
}

void Document_reveal(Document *document, const Surface *surface, size_t offset) {
    document->left = 0;
    const int row = Document_row_of(document, surface->columns, offset);
    if (offset == NOWHERE || row < 0)
        return;
    if (row < document->top || row >= document->top + surface->rows)
        document->top = row - surface->rows / 2;
    const size_t begin = document->lines.at[row].begin;
    const int column = (int)Utf8_width(document->text.bytes.at + begin, offset - begin);
    if (document->keeps_lines && column > surface->columns - SIDEWAYS)
        document->left = column - surface->columns / 2;
}

bool Document_search(Document *document, LineTest passes, void *context, bool is_backward) {
    const int count = (int)document->lines.count;
    for (int i = 1; i <= count; i++) {
        const int row = (document->top + (is_backward ? count - i : i)) % count;
        const DocumentLine *line = &document->lines.at[row];
        if (passes(context, document->text.bytes.at + line->begin, line->end - line->begin)) {
            document->top = row;
            return true;
        }
    }
    return false;
}

bool Document_scroll(Document *document, Action action) {
    if (action == ACTION_LEFT)
        document->left = larger(document->left - SIDEWAYS, 0);
    else if (action == ACTION_RIGHT)
        document->left += SIDEWAYS;
    else if (action == ACTION_FIRST)
        document->top = document->left = 0;
    else if (action == ACTION_LAST)
        document->top = (int)document->lines.count;
    else if (Action_rows(action, document->rows) != 0)
        document->top += Action_rows(action, document->rows);
    else
        return false;
    clamp_top(document);
    return true;
}

void Document_print_position(Text *out, const Document *document) {
    if (document->lines.count <= (size_t)document->rows)
        return;
    Text_printf(out, "%d-%d of ", document->top + 1, document->top + document->rows);
    Text_add_number(out, document->lines.count);
}

bool Document_has_more(const Document *document) {
    return document->top + document->rows < (int)document->lines.count;
}
