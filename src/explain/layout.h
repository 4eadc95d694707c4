/* Breaks text into lines as it is written, looking no further ahead than one line. */
#ifndef EXPLAIN_LAYOUT_H
#define EXPLAIN_LAYOUT_H

#include "base/text.h"

/* How a group that does not fit on its line is broken. */
typedef enum Breaking {
    BREAK_EVERYWHERE,
    BREAK_WHEN_FULL
} Breaking;

/* Sends on the whole lines that `out` holds, and empties it. False stops the writer. */
typedef struct Outlet {
    bool (*flush)(void *context);
    void *context;
} Outlet;

typedef struct Layout Layout;

/* `out` is at the start of a line. The outlet may be zeroed. */
Layout *Layout_new(Text *out, uint32_t columns, Outlet outlet);
void Layout_free(Layout *layout);

/* Where the words go. They hold no newline. */
Text *Layout_words(Layout *layout);

/* The later lines of a group start `indent` columns after its first word. */
void Layout_open(Layout *layout, uint32_t indent, Breaking breaking);
/* A space, or a new line. */
void Layout_break(Layout *layout);
void Layout_close(Layout *layout);
/* Only outside every group. */
void Layout_end_line(Layout *layout);

bool Layout_is_stopped(const Layout *layout);

#endif
