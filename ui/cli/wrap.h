/* Breaks lines that are too long for a terminal or a pane. */
#ifndef UI_CLI_WRAP_H
#define UI_CLI_WRAP_H

#include "base/text.h"

/* For the later rows of the line between two offsets: see Text_hang. */
int Wrap_indent(const Text *text, size_t begin, size_t end, int columns);
/* The end of what fits: before a space, unless that would waste most of the row. */
size_t Wrap_break(const char *bytes, size_t begin, size_t end, int room);

/* Adds `text`, with the lines that say where to hang wrapped. The others may be code or pictures,
 * and stay as they are. */
void Wrap_labelled_lines(Text *out, const Text *text, int columns);

#endif
