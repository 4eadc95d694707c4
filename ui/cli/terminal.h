/* The front end of the command line and the line REPL: standard output and standard error. */
#ifndef UI_CLI_TERMINAL_H
#define UI_CLI_TERMINAL_H

#include "session/session.h"

/* In the order of --color's choices. */
typedef enum ColorChoice {
    COLORS_AUTO,
    COLORS_ALWAYS,
    COLORS_NEVER
} ColorChoice;

/* Takes the user's locale. Returns whether it is a UTF-8 one. */
bool Terminal_use_locale(void);

/* Also shows the progress of long work, and stops it on ^C or once output is lost. */
Frontend Terminal_open(void);
void Terminal_choose_color(ColorChoice choice);

/* What --color, NO_COLOR and the terminal together say. */
bool Terminal_has_color(int descriptor);
uint32_t Terminal_columns(void);

/* True once standard output could not be written. The user has been told. */
bool Terminal_is_lost(void);
/* Whether that is only because the reader of a pipe has gone. */
bool Terminal_is_closed(void);

#endif
