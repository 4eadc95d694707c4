/* Oppen's method: a mark waits in a queue until it is known whether what follows it fits. */
#include "explain/layout.h"

#include "base/utf8.h"

enum {
    QUEUE_SLACK = 512,
    FLUSH_BYTES = 1 << 16,
    NARROWEST = 20
};

#define UNKNOWN_END UINT64_MAX

typedef enum MarkKind {
    MARK_OPEN,
    MARK_BREAK,
    MARK_CLOSE
} MarkKind;

/* `begin` and `end` count the columns of everything written, as if it were one line. */
typedef struct Mark {
    MarkKind kind;
    Breaking breaking;
    uint32_t indent;
    size_t level;
    size_t byte;
    uint64_t begin;
    uint64_t end; /* of the next break that is not inside what this mark begins */
} Mark;

typedef struct Group {
    uint32_t indent;
    uint32_t line; /* of its last break */
    Breaking breaking;
} Group;

struct Layout {
    Text *out;
    uint32_t columns;
    Outlet outlet;
    bool is_stopped;

    Text words;
    size_t measured; /* bytes of `words` that `width` counts */
    uint64_t width;
    size_t level;
    VEC(Mark) marks;
    VEC(size_t) unended; /* marks whose end is unknown */

    size_t next_mark;
    size_t next_byte;
    uint64_t line_begin; /* the width at which the line would begin, were it all words */
    uint32_t line_indent;
    uint32_t line;
    VEC(Group) broken;
    size_t unbroken; /* groups open inside the last broken one */
};

Layout *Layout_new(Text *out, uint32_t columns, Outlet outlet) {
    Layout *layout = NEW(Layout);
    layout->out = out;
    layout->columns = columns < NARROWEST ? NARROWEST : columns;
    layout->outlet = outlet;
    layout->words = Text_like(out);
    return layout;
}

void Layout_free(Layout *layout) {
    if (layout == NULL)
        return;
    Text_free(&layout->words);
    VEC_FREE(layout->marks);
    VEC_FREE(layout->unended);
    VEC_FREE(layout->broken);
    free(layout);
}

Text *Layout_words(Layout *layout) {
    return &layout->words;
}

bool Layout_is_stopped(const Layout *layout) {
    return layout->is_stopped;
}

static void send_words(Layout *layout, size_t end) {
    Text_append_range(layout->out, &layout->words, layout->next_byte, end);
    layout->next_byte = end;
}

static void start_line(Layout *layout, uint64_t begin, uint32_t indent) {
    Text_add(layout->out, "\n");
    if (layout->outlet.flush != NULL && layout->out->bytes.count >= FLUSH_BYTES &&
        !layout->outlet.flush(layout->outlet.context))
        layout->is_stopped = true;
    Text_printf(layout->out, "%*s", (int)indent, "");
    layout->line_begin = begin;
    layout->line_indent = indent;
    layout->line++;
}

static uint64_t column_at(const Layout *layout, uint64_t width) {
    return layout->line_indent + width - layout->line_begin;
}

/* Indentation stops growing, so that the text stays linear in the size of a deep value. */
static void send_open(Layout *layout, const Mark *mark, bool fits) {
    if (layout->unbroken > 0 || fits) {
        layout->unbroken++;
        return;
    }
    const uint64_t indent = column_at(layout, mark->begin) + mark->indent;
    const uint32_t deepest = layout->columns / 5 * 3;
    VEC_PUSH(layout->broken,
             (Group){indent < deepest ? (uint32_t)indent : deepest, layout->line, mark->breaking});
}

static void send_break(Layout *layout, const Mark *mark, bool fits) {
    if (layout->unbroken > 0 || layout->broken.count == 0) {
        Text_add(layout->out, " ");
        return;
    }
    Group *group = &VEC_LAST(layout->broken);
    if (fits && group->breaking == BREAK_WHEN_FULL && group->line == layout->line)
        Text_add(layout->out, " ");
    else
        start_line(layout, mark->begin + 1, group->indent);
    group->line = layout->line;
}

static void send_marks(Layout *layout) {
    for (; layout->next_mark < layout->marks.count; layout->next_mark++) {
        const Mark *mark = &layout->marks.at[layout->next_mark];
        const bool is_ended = mark->end != UNKNOWN_END;
        const bool fits =
            column_at(layout, is_ended ? mark->end : layout->width) <= layout->columns;
        if (fits && !is_ended && layout->unbroken == 0)
            return;
        send_words(layout, mark->byte);
        if (mark->kind == MARK_OPEN)
            send_open(layout, mark, fits);
        else if (mark->kind == MARK_BREAK)
            send_break(layout, mark, fits);
        else if (layout->unbroken > 0)
            layout->unbroken--;
        else
            layout->broken.count--;
    }
}

static void forget_sent(Layout *layout) {
    const size_t sent = layout->next_mark;
    Text rest = Text_like(&layout->words);
    Text_append_range(&rest, &layout->words, layout->next_byte, layout->words.bytes.count);
    Text_free(&layout->words);
    layout->words = rest;
    layout->measured = rest.bytes.count;
    layout->marks.count -= sent;
    for (size_t i = 0; i < layout->marks.count; i++) {
        layout->marks.at[i] = layout->marks.at[i + sent];
        layout->marks.at[i].byte -= layout->next_byte;
    }
    size_t kept = 0;
    for (size_t i = 0; i < layout->unended.count; i++)
        if (layout->unended.at[i] >= sent)
            layout->unended.at[kept++] = layout->unended.at[i] - sent;
    layout->unended.count = kept;
    layout->next_mark = layout->next_byte = 0;
}

static void measure(Layout *layout) {
    const Text *words = &layout->words;
    layout->width +=
        Utf8_width(Text_string(words) + layout->measured, words->bytes.count - layout->measured);
    layout->measured = words->bytes.count;
}

static void end_marks(Layout *layout) {
    while (layout->unended.count > 0 &&
           layout->marks.at[VEC_LAST(layout->unended)].level >= layout->level)
        layout->marks.at[VEC_POP(layout->unended)].end = layout->width;
}

static void add_mark(Layout *layout, Mark mark) {
    measure(layout);
    if (mark.kind == MARK_BREAK)
        end_marks(layout);
    mark.level = layout->level;
    mark.byte = layout->words.bytes.count;
    mark.begin = layout->width;
    mark.end = mark.kind == MARK_CLOSE ? mark.begin : UNKNOWN_END;
    if (mark.kind != MARK_CLOSE)
        VEC_PUSH(layout->unended, layout->marks.count);
    VEC_PUSH(layout->marks, mark);
    if (mark.kind == MARK_BREAK)
        layout->width++;
    send_marks(layout);
    if (layout->next_mark > QUEUE_SLACK && layout->next_mark > layout->marks.count / 2)
        forget_sent(layout);
}

void Layout_open(Layout *layout, uint32_t indent, Breaking breaking) {
    add_mark(layout, (Mark){.kind = MARK_OPEN, .indent = indent, .breaking = breaking});
    layout->level++;
}

void Layout_break(Layout *layout) {
    add_mark(layout, (Mark){.kind = MARK_BREAK});
}

void Layout_close(Layout *layout) {
    layout->level--;
    add_mark(layout, (Mark){.kind = MARK_CLOSE});
}

void Layout_end_line(Layout *layout) {
    measure(layout);
    end_marks(layout);
    send_marks(layout);
    send_words(layout, layout->words.bytes.count);
    start_line(layout, layout->width, 0);
    Text_truncate(&layout->words, 0);
    layout->marks.count = layout->next_mark = layout->next_byte = layout->measured = 0;
}
