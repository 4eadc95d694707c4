/* What commands print, in a panel that rises over the panes and scrolls. */
#ifndef UI_SCREEN_OUTPUT_H
#define UI_SCREEN_OUTPUT_H

#include "screen/document.h"
#include "view/node.h"

/* A line that leads somewhere. */
typedef struct OutputLink {
    size_t begin;   /* of the line */
    char *commands; /* with newlines between */
} OutputLink;

/* Zeroed, it is empty and closed. */
typedef struct Output {
    Text title;
    Document document;
    VEC(OutputLink) links;
    size_t picked; /* of the links */
    bool is_open;
    bool has_diagnostic;
    bool is_full;
    Surface frame; /* as last drawn */
} Output;

/* Empties and closes it. */
void Output_begin(Output *output, const char *title, Notation notation);
void Output_free(Output *output);
/* Says so in its title, if what it shows of a view will be guessed. */
void Output_mark_guesses(Output *output, const View *view);

/* Frontend.write. False once it holds more than anyone would scroll through. */
bool Output_add(Output *output, const Text *text, bool is_diagnostic);

/* Takes an Emitter's links, about a text that is going to be added, and empties them. */
void Output_take_links(Output *output, const Text *text, Text *links);

/* Moves among the links, or scrolls. False if the action is no movement. */
bool Output_move(Output *output, Action action);
/* Picks the first link at or after a row of the document. False if it is not at that row. */
bool Output_pick_row(Output *output, int row);

void Output_print_first_line(Text *out, const Output *output);
/* Opens it if it has more than one line of `columns`; else that line replaces `message`. */
void Output_present(Output *output, Text *message, int columns);

/* At the bottom of `body`, as tall as it needs. */
void Output_draw(Output *output, const Surface *body);

#endif
