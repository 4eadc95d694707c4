/* Everything on the screen, and how it is drawn. */
#ifndef UI_SCREEN_WINDOW_H
#define UI_SCREEN_WINDOW_H

#include "screen/lesson_panel.h"
#include "screen/meter.h"
#include "screen/output.h"
#include "screen/panes.h"
#include "screen/search.h"
#include "screen/value_list.h"

/* Keys that wait for the next. */
typedef struct Prefix {
    bool is_copy;
    uint64_t count; /* 0 if none */
    uint64_t typed_ms;
    Arrangement before; /* the count's first digit, which may have picked a pane */
} Prefix;

/* Shows what the line that is being typed would do. */
typedef struct Preview {
    void (*update)(void *context); /* or NULL */
    void *context;
} Preview;

typedef struct Window {
    Session *session;
    Stage stage;
    Panes panes;
    LessonPanel lesson;
    size_t arranged_beat; /* for which the panes were set out; 0 with no lesson */
    bool has_lesson_view; /* that beat opened a view itself */
    Output output;        /* of the last command */
    Output aside;         /* the help, the values, or the candidates of a completion */
    bool is_offering;
    Meter meter;
    Search search;
    Preview preview;
    Prefix prefix;
    GivenTypes given;
    VEC(char *) postponed; /* command lines that wait for the chores */
} Window;

void Window_init(Window *window, Session *session);
void Window_free(Window *window);

/* Takes in whatever has changed in the session. */
void Window_catch_up(Window *window);
void Window_draw(Window *window);
/* All but the bottom line, on a blank surface. */
void Window_paint(Window *window, const Surface *all);

/* The panel in front of the panes, or NULL. */
Output *Window_overlay(Window *window);

/* Whether there is something for `q` to close, short of a lesson. */
bool Window_has_view(Window *window);
/* The same, unless the lesson opened it. */
bool Window_has_own_view(Window *window);

/* Reads a line at the bottom, to be freed. NULL if the user gives up. */
char *Window_ask(Window *window, const char *prompt, bool is_command);
char *Window_ask_with_preview(Window *window, const char *prompt, Preview preview);

#endif
