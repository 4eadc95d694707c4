/* What commands print, in a panel that rises over the panes and scrolls. */
#ifndef UI_SCREEN_OUTPUT_H
#define UI_SCREEN_OUTPUT_H

#include "screen/document.h"

/* Zeroed, it is empty and closed. */
typedef struct Output {
    Text title;
    Document document;
    bool is_open;
    bool has_diagnostic;
    bool is_full;
    Surface frame; /* as last drawn */
} Output;

/* Empties and closes it. */
void Output_begin(Output *output, const char *title, Notation notation);
void Output_free(Output *output);

/* Frontend.write. False once it holds more than anyone would scroll through. */
bool Output_add(Output *output, const Text *text, bool is_diagnostic);

void Output_print_first_line(Text *out, const Output *output);
/* Opens it if it has more than one line of `columns`; else that line replaces `message`. */
void Output_present(Output *output, Text *message, int columns);

/* At the bottom of `body`, as tall as it needs. */
void Output_draw(Output *output, const Surface *body);

#endif
