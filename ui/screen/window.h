/* Everything on the screen, and how it is drawn. */
#ifndef UI_SCREEN_WINDOW_H
#define UI_SCREEN_WINDOW_H

#include "screen/lesson_panel.h"
#include "screen/meter.h"
#include "screen/output.h"
#include "screen/panes.h"

typedef struct Window {
    Session *session;
    Stage stage;
    Panes panes;
    LessonPanel lesson;
    Output output; /* of the last command */
    Output aside;  /* the help, or the candidates of a completion */
    bool is_offering;
    Meter meter;
    char *pattern; /* of the last search, or NULL */
} Window;

void Window_init(Window *window, Session *session);
void Window_free(Window *window);

/* Takes in whatever has changed in the session. */
void Window_catch_up(Window *window);
void Window_draw(Window *window);

/* The panel in front of the panes, or NULL. */
Output *Window_overlay(Window *window);

/* Reads a line at the bottom, to be freed. NULL if the user gives up. */
char *Window_ask(Window *window, const char *prompt, bool is_command);

#endif
