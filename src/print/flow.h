/* Breaks text into lines as it is written, looking no further ahead than one line. */
#ifndef PRINT_FLOW_H
#define PRINT_FLOW_H

#include "base/text.h"

/* How a group that does not fit on its line is broken. */
typedef enum Breaking {
    BREAK_EVERYWHERE,
    BREAK_WHEN_FULL
} Breaking;

/* Where the lines of a long text go while it is still being written. `flush` sends on the whole
 * lines that `out` holds, and empties it. By returning false it stops the writer. */
typedef struct Outlet {
    bool (*flush)(void *context);
    void *context;
} Outlet;

typedef struct Flow Flow;

/* `out` is at the start of a line. The outlet may be zeroed. */
Flow *Flow_new(Text *out, uint32_t columns, Outlet outlet);
void Flow_free(Flow *flow);

/* Where the words go. They hold no newline. */
Text *Flow_words(Flow *flow);

/* The later lines of a group start `indent` columns after its first word. */
void Flow_open(Flow *flow, uint32_t indent, Breaking breaking);
/* A space, or a new line. */
void Flow_break(Flow *flow);
/* A space, unless the line is nearly full. */
void Flow_space(Flow *flow);
void Flow_close(Flow *flow);
/* Only outside every group. */
void Flow_end_line(Flow *flow);

bool Flow_is_stopped(const Flow *flow);

#endif
