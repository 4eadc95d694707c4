/* Breaks lines that are too long for a terminal or a pane. */
#ifndef UI_WRAP_H
#define UI_WRAP_H

#include "base/text.h"

/* For the later rows of a line. One such as "  expected  float" goes on under its second column. */
int Wrap_indent(const char *line, size_t length, int columns);
/* The end of what fits: before a space, unless that would waste most of the row. */
size_t Wrap_break(const char *bytes, size_t begin, size_t end, int room);

/* Adds `text`, with lines such as "  hint  ..." wrapped. The others may be code or pictures, and
 * stay as they are. */
void Wrap_labelled_lines(Text *out, const Text *text, int columns);

#endif
