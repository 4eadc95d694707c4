/* readline on the bottom line, through its callback interface. Curses keeps the terminal. */
#ifndef UI_SCREEN_COMMAND_LINE_H
#define UI_SCREEN_COMMAND_LINE_H

#include "screen/surface.h"

/* A request for one line. */
typedef struct Asking {
    const char *prompt;
    bool is_command; /* it has the REPL's history and completion */
    void *context;
    /* Draws the whole screen, and the line with CommandLine_draw. */
    void (*redraw)(void *context);
    /* Shows the candidates of a completion. */
    void (*offer)(void *context, char *const *names, size_t count);
} Asking;

void CommandLine_start(void);
void CommandLine_end(void);

/* A line to be freed; NULL if the user gave up. */
char *CommandLine_read(const Asking *asking);

bool CommandLine_is_active(void);
/* What has been typed so far. */
const char *CommandLine_text(void);
/* Also puts the terminal's cursor in its place. */
void CommandLine_draw(const Surface *line, Notation notation);

#endif
