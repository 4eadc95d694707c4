/* Takes the terminal over, reads its keys, and gives it back however the program ends. */
#ifndef UI_SCREEN_CONSOLE_H
#define UI_SCREEN_CONSOLE_H

#include "base/error.h"
#include "screen/action.h"

#define CONTROL(letter) ((letter)&0x1F)

enum {
    INPUT_CLOSED = -1, /* the terminal has gone */
    INPUT_ESCAPE = 27
};

typedef struct Mouse {
    Action action; /* a click, a turn of the wheel, or ACTION_NONE */
    int row;
    int column;
} Mouse;

/* Whether standard input and output are a known terminal that can move its cursor. */
bool Console_is_capable(void);

bool Console_open(Error *error);
void Console_close(void);

/* Waits for a byte or one of curses' KEY_ codes. SIGINT arrives as ^C. */
int Console_read_key(void);
/* Whether a key is waiting. */
bool Console_has_key(void);
/* The key that Console_read_key would give at once, or 0. */
int Console_peek_key(void);
/* After KEY_MOUSE. */
Mouse Console_mouse(void);

/* Whether ^C or Esc has been pressed. Other keys are kept for later. */
bool Console_wants_stop(void);

/* Shows the bottom line alone: the others may be half drawn. */
void Console_show_last_line(void);
/* Asks the terminal to put bytes on the clipboard. */
void Console_copy(const char *bytes, size_t length);
/* Lends the terminal to a program; `arguments` end with NULL. Its exit status, or -1. */
int Console_lend(char *const *arguments);

#endif
