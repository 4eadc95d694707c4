#include "screen/keys.h"

#include "command/command.h"
#include "repl/history.h"
#include "screen/guide.h"
#include "screen/runner.h"
#include "search/find.h"

#include <curses.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>

static void read_command(Window *window) {
    char *line = Window_ask(window, ":", true);
    if (line != NULL && line[0] != '\0') {
        window->aside.is_open = false;
        History_add(line);
        Runner_run(window, line, false);
    }
    Memory_free(line);
}

static void show_help(Window *window) {
    Output_begin(&window->aside, "Help", window->session->out.notation);
    Guide_print_help(&window->aside.document.text);
    window->aside.is_open = true;
}

static void show_output(Window *window) {
    window->output.is_open = window->output.document.text.bytes.count > 0;
    if (!window->output.is_open)
        Stage_say(&window->stage, "the last command printed nothing");
}

/* An empty pattern stands for the last one. */
static bool read_pattern(Window *window) {
    char *pattern = Window_ask(window, "/", false);
    if (pattern == NULL)
        return false;
    if (pattern[0] == '\0') {
        Memory_free(pattern);
    } else {
        Memory_free(window->pattern);
        window->pattern = pattern;
    }
    return true;
}

/* To the nearest match after the selection, or before it; round the end if need be. */
static void search_value(Stage *stage, const char *pattern, bool is_backward) {
    Session *session = stage->session;
    Query query;
    if (!Query_parse(&query, pattern, &session->error)) {
        Stage_say(stage, "%s", session->error.message);
        return;
    }
    Path path = {0};
    Path_copy(&path, &session->work.here);
    const FindResult result = Find_nearest(&session->work.view, &query, &path, is_backward);
    if (result == FIND_FOUND || result == FIND_WRAPPED)
        Stage_jump(stage, &path);
    else if (result == FIND_NOTHING)
        Stage_say(stage, "not found: %s", pattern);
    if (result == FIND_WRAPPED) {
        Path_print_short(&stage->message, &path);
        Text_styled(&stage->message, STYLE_DIM, "  after going round the %s",
                    is_backward ? "start" : "end");
    }
    Path_free(&path);
    Query_free(&query);
}

static void search(Window *window, Action action) {
    if (action == ACTION_SEARCH && !read_pattern(window))
        return;
    Output *overlay = Window_overlay(window);
    const bool is_backward = action == ACTION_SEARCH_PREVIOUS;
    if (window->pattern == NULL)
        Stage_say(&window->stage, "nothing has been searched for yet: press /");
    else if (overlay == NULL)
        search_value(&window->stage, window->pattern, is_backward);
    else if (!Document_search(&overlay->document, window->pattern, is_backward))
        Stage_say(&window->stage, "not found: %s", window->pattern);
}

static void change_value(Window *window, bool is_next) {
    const Session *session = window->session;
    if (session->work.value_index == (is_next ? session->work.dump->values.count - 1 : 0)) {
        Stage_say(&window->stage, "this is the file's %s value", is_next ? "last" : "first");
        return;
    }
    char line[32];
    (void)snprintf(line, sizeof line, "value %zu",
                   is_next ? session->work.value_index + 1 : session->work.value_index - 1);
    Runner_run(window, line, true);
}

static void toggle_breakpoint(Window *window) {
    const ObjectId object = Stage_node(&window->stage).item.object;
    if (object == NO_OBJECT)
        Stage_say(&window->stage, "this is no block; :break PATH stops at any place");
    else if (Breakpoints_toggle_block(&window->session->work.debugger.breakpoints, object))
        Stage_say(&window->stage, "c will stop at #%" PRIu32, object);
    else
        Stage_say(&window->stage, "no breakpoint on #%" PRIu32 " any more", object);
}

static void act_in(Panes *panes, PaneId pane, Action action) {
    (void)Panes_focus(panes, pane);
    (void)Panes_act(panes, pane, action);
}

static void act_on_panes(Window *window, Action action, int key) {
    Panes *panes = &window->panes;
    switch (action) {
    case ACTION_NEXT_PANE:
    case ACTION_PREVIOUS_PANE:
        Panes_cycle_focus(panes, action == ACTION_PREVIOUS_PANE);
        break;
    case ACTION_PICK_PANE:
        if (!Panes_focus(panes, (PaneId)(key - '1')))
            Stage_say(&window->stage, "that pane needs an intact value and a type: :check TYPE");
        break;
    case ACTION_MAXIMISE:
        panes->is_maximised = !panes->is_maximised;
        break;
    case ACTION_ZOOM_OUT:
    case ACTION_ZOOM_IN:
        act_in(panes, PANE_GRAPH, action);
        break;
    case ACTION_TERM:
    case ACTION_SORT:
    case ACTION_REFERRERS:
        act_in(panes, PANE_VALUE, action);
        break;
    case ACTION_CANCEL:
        if (Panes_act(panes, PANE_VALUE, action))
            break;
        if (!panes->is_maximised && key == CONTROL('c'))
            Stage_say(&window->stage, "q quits");
        panes->is_maximised = false;
        break;
    default:
        if (!Panes_act(panes, panes->focus, action))
            (void)Panes_act(panes, PANE_VALUE, action);
    }
}

static void act_on_value(Window *window, Action action, int key) {
    switch (action) {
    case ACTION_SEARCH:
    case ACTION_SEARCH_NEXT:
    case ACTION_SEARCH_PREVIOUS:
        search(window, action);
        break;
    case ACTION_HISTORY_BACK:
    case ACTION_HISTORY_FORWARD:
        if (!Stage_travel(&window->stage, action == ACTION_HISTORY_FORWARD))
            Stage_say(&window->stage, "the history goes no further");
        break;
    case ACTION_CURRENT:
        Stage_select_step(&window->stage);
        break;
    case ACTION_REWIND:
        Runner_run(window, "goto 0", true);
        break;
    case ACTION_BREAKPOINT:
        toggle_breakpoint(window);
        break;
    case ACTION_NEXT_VALUE:
    case ACTION_PREVIOUS_VALUE:
        change_value(window, action == ACTION_NEXT_VALUE);
        break;
    default:
        act_on_panes(window, action, key);
    }
}

static void act(Window *window, Action action, int key) {
    if (action == ACTION_HELP)
        show_help(window);
    else if (action == ACTION_OUTPUT)
        show_output(window);
    else if (action == ACTION_QUIT)
        window->session->wants_quit = true;
    else if (window->session->work.view.value != NULL)
        act_on_value(window, action, key);
}

/* A key that means nothing to an overlay closes it, and goes on to what is behind. */
static bool overlay_takes(Window *window, Output *overlay, Action action) {
    const bool is_one_page = (int)overlay->document.lines.count <= overlay->document.rows;
    if (!is_one_page && (action == ACTION_SEARCH || action == ACTION_SEARCH_NEXT ||
                         action == ACTION_SEARCH_PREVIOUS)) {
        search(window, action);
        return true;
    }
    if (action == ACTION_FOLD && Document_has_more(&overlay->document))
        action = ACTION_PAGE_DOWN;
    if (!(is_one_page && Action_rows(action, 1) != 0) &&
        Document_scroll(&overlay->document, action))
        return true;
    overlay->is_open = false;
    return action == ACTION_QUIT || action == ACTION_CANCEL || action == ACTION_FOLLOW ||
           action == ACTION_FOLD || (action == ACTION_HELP && overlay == &window->aside) ||
           (action == ACTION_OUTPUT && overlay == &window->output);
}

static bool advance_lesson(Window *window, bool answers) {
    if (LessonPanel_read_on(&window->lesson))
        return true;
    if (!answers || !Lesson_asks(window->session->lesson))
        return Lesson_advance(window->session, NULL);
    char *reply = Window_ask(window, "your answer: ", false);
    const bool is_sound = reply == NULL || Lesson_advance(window->session, reply);
    Memory_free(reply);
    return is_sound;
}

static bool lesson_takes(Window *window, Action action) {
    Session *session = window->session;
    bool is_sound = true;
    if (action == ACTION_FOLD || action == ACTION_FOLLOW)
        is_sound = advance_lesson(window, action == ACTION_FOLLOW);
    else if (action == ACTION_LESSON_BACK && window->lesson.document.top > 0)
        (void)Document_scroll(&window->lesson.document, ACTION_PAGE_UP);
    else if (action == ACTION_LESSON_BACK)
        is_sound = Lesson_retreat(session);
    else if (action == ACTION_QUIT)
        Lesson_end(session);
    else
        return false;
    if (!is_sound)
        Stage_say(&window->stage, "%s", session->error.message);
    return true;
}

static void point(Window *window, Mouse mouse) {
    Output *overlay = Window_overlay(window);
    if (overlay != NULL && mouse.action == ACTION_CLICK)
        overlay->is_open = Surface_holds(&overlay->frame, mouse.row, mouse.column);
    else if (overlay != NULL)
        (void)Document_scroll(&overlay->document, mouse.action);
    else if (window->session->lesson != NULL &&
             Surface_holds(&window->lesson.frame, mouse.row, mouse.column))
        (void)Document_scroll(&window->lesson.document, mouse.action);
    else if (mouse.action != ACTION_NONE)
        Panes_point(&window->panes, mouse);
}

static void press(Window *window, int key) {
    const Action action = Action_for_key(key);
    Output *overlay = Window_overlay(window);
    if (action == ACTION_REDRAW)
        (void)clearok(curscr, true);
    else if (action == ACTION_SUSPEND)
        (void)kill(0, SIGTSTP);
    else if (action == ACTION_COMMAND)
        read_command(window);
    else if ((overlay != NULL && overlay_takes(window, overlay, action)) ||
             (window->session->lesson != NULL && lesson_takes(window, action)))
        return;
    else if (action != ACTION_NONE)
        act(window, action, key);
    else if (Command_for_key(key) != NULL)
        Runner_run(window, Command_for_key(key)->name, true);
}

void Keys_press(Window *window, int key) {
    if (key == KEY_RESIZE)
        return;
    Text_truncate(&window->stage.message, 0);
    window->stage.message.notation = window->session->out.notation;
    if (key == KEY_MOUSE)
        point(window, Console_mouse());
    else
        press(window, key);
}
