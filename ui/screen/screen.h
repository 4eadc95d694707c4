/* The full-screen inspector and debugger. */
#ifndef UI_SCREEN_SCREEN_H
#define UI_SCREEN_SCREEN_H

#include "session/session.h"

/* Whether there is a keyboard, and a terminal that can show it. If not, use the line REPL. */
bool Screen_is_possible(void);

/* Runs until the user quits. Meanwhile it is the session's front end. */
Status Screen_run(Session *session);

#endif
