/* Oppen's method: a mark waits in a queue until it is known whether what follows it fits. */
#include "print/flow.h"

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
    bool is_reluctant;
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

struct Flow {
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

Flow *Flow_new(Text *out, uint32_t columns, Outlet outlet) {
    Flow *flow = NEW(Flow);
    flow->out = out;
    flow->columns = columns < NARROWEST ? NARROWEST : columns;
    flow->outlet = outlet;
    flow->words = Text_like(out);
    return flow;
}

void Flow_free(Flow *flow) {
    if (flow == NULL)
        return;
    Text_free(&flow->words);
    VEC_FREE(flow->marks);
    VEC_FREE(flow->unended);
    VEC_FREE(flow->broken);
    Memory_free(flow);
}

Text *Flow_words(Flow *flow) {
    return &flow->words;
}

bool Flow_is_stopped(const Flow *flow) {
    return flow->is_stopped;
}

static void send_words(Flow *flow, size_t end) {
    Text_append_range(flow->out, &flow->words, flow->next_byte, end);
    flow->next_byte = end;
}

static void start_line(Flow *flow, uint64_t begin, uint32_t indent) {
    Text_add(flow->out, "\n");
    if (flow->outlet.flush != NULL && flow->out->bytes.count >= FLUSH_BYTES &&
        !flow->outlet.flush(flow->outlet.context))
        flow->is_stopped = true;
    Text_printf(flow->out, "%*s", (int)indent, "");
    flow->line_begin = begin;
    flow->line_indent = indent;
    flow->line++;
}

static uint64_t column_at(const Flow *flow, uint64_t width) {
    return flow->line_indent + width - flow->line_begin;
}

/* Indentation stops growing, so that the text stays linear in the size of a deep value. */
static void send_open(Flow *flow, const Mark *mark, bool fits) {
    if (flow->unbroken > 0 || fits) {
        flow->unbroken++;
        return;
    }
    const uint64_t indent = column_at(flow, mark->begin) + mark->indent;
    const uint32_t deepest = flow->columns / 5 * 3;
    VEC_PUSH(flow->broken,
             (Group){indent < deepest ? (uint32_t)indent : deepest, flow->line, mark->breaking});
}

static void send_break(Flow *flow, const Mark *mark, bool fits) {
    if (flow->unbroken > 0 || flow->broken.count == 0) {
        Text_add(flow->out, " ");
        return;
    }
    Group *group = &VEC_LAST(flow->broken);
    fits = fits ||
           (mark->is_reluctant && column_at(flow, mark->begin) < (uint64_t)flow->columns / 5 * 4);
    if (fits && group->breaking == BREAK_WHEN_FULL && group->line == flow->line)
        Text_add(flow->out, " ");
    else
        start_line(flow, mark->begin + 1, group->indent);
    group->line = flow->line;
}

static void send_marks(Flow *flow) {
    for (; flow->next_mark < flow->marks.count; flow->next_mark++) {
        const Mark *mark = &flow->marks.at[flow->next_mark];
        const bool is_ended = mark->end != UNKNOWN_END;
        const bool fits = column_at(flow, is_ended ? mark->end : flow->width) <= flow->columns;
        if (fits && !is_ended && flow->unbroken == 0)
            return;
        send_words(flow, mark->byte);
        if (mark->kind == MARK_OPEN)
            send_open(flow, mark, fits);
        else if (mark->kind == MARK_BREAK)
            send_break(flow, mark, fits);
        else if (flow->unbroken > 0)
            flow->unbroken--;
        else
            flow->broken.count--;
    }
}

static void forget_sent(Flow *flow) {
    const size_t sent = flow->next_mark;
    Text rest = Text_like(&flow->words);
    Text_append_range(&rest, &flow->words, flow->next_byte, flow->words.bytes.count);
    Text_free(&flow->words);
    flow->words = rest;
    flow->measured = rest.bytes.count;
    flow->marks.count -= sent;
    for (size_t i = 0; i < flow->marks.count; i++) {
        flow->marks.at[i] = flow->marks.at[i + sent];
        flow->marks.at[i].byte -= flow->next_byte;
    }
    size_t kept = 0;
    for (size_t i = 0; i < flow->unended.count; i++)
        if (flow->unended.at[i] >= sent)
            flow->unended.at[kept++] = flow->unended.at[i] - sent;
    flow->unended.count = kept;
    flow->next_mark = flow->next_byte = 0;
}

static void measure(Flow *flow) {
    const Text *words = &flow->words;
    flow->width +=
        Utf8_width(Text_string(words) + flow->measured, words->bytes.count - flow->measured);
    flow->measured = words->bytes.count;
}

static void end_marks(Flow *flow) {
    while (flow->unended.count > 0 && flow->marks.at[VEC_LAST(flow->unended)].level >= flow->level)
        flow->marks.at[VEC_POP(flow->unended)].end = flow->width;
}

static void add_mark(Flow *flow, Mark mark) {
    measure(flow);
    if (mark.kind == MARK_BREAK)
        end_marks(flow);
    mark.level = flow->level;
    mark.byte = flow->words.bytes.count;
    mark.begin = flow->width;
    mark.end = mark.kind == MARK_CLOSE ? mark.begin : UNKNOWN_END;
    if (mark.kind != MARK_CLOSE)
        VEC_PUSH(flow->unended, flow->marks.count);
    VEC_PUSH(flow->marks, mark);
    if (mark.kind == MARK_BREAK)
        flow->width++;
    send_marks(flow);
    if (flow->next_mark > QUEUE_SLACK && flow->next_mark > flow->marks.count / 2)
        forget_sent(flow);
}

void Flow_open(Flow *flow, uint32_t indent, Breaking breaking) {
    add_mark(flow, (Mark){.kind = MARK_OPEN, .indent = indent, .breaking = breaking});
    flow->level++;
}

void Flow_break(Flow *flow) {
    add_mark(flow, (Mark){.kind = MARK_BREAK});
}

void Flow_space(Flow *flow) {
    add_mark(flow, (Mark){.kind = MARK_BREAK, .is_reluctant = true});
}

void Flow_close(Flow *flow) {
    flow->level--;
    add_mark(flow, (Mark){.kind = MARK_CLOSE});
}

void Flow_end_line(Flow *flow) {
    measure(flow);
    end_marks(flow);
    send_marks(flow);
    send_words(flow, flow->words.bytes.count);
    start_line(flow, flow->width, 0);
    Text_truncate(&flow->words, 0);
    flow->marks.count = flow->next_mark = flow->next_byte = flow->measured = 0;
}
