/* Runs commands from the screen, and decides how much of their output to put before the user. */
#ifndef UI_SCREEN_RUNNER_H
#define UI_SCREEN_RUNNER_H

#include "screen/window.h"

/* The front end that sends a command's output and questions to the window. */
Frontend Runner_frontend(Window *window);

/* In the middle of a chore, the line is only postponed. */
void Runner_run(Window *window, const char *line, bool is_from_key);
/* The oldest of those. */
void Runner_run_postponed(Window *window);
/* Closes a list, and goes where its picked row leads. `v` shows the list again. */
void Runner_follow_link(Window *window, Output *list);
/* Shows the session's warnings, about declarations or damage, if it has any. */
void Runner_warn(Window *window, bool of_damage);

#endif
