#include "screen/keys.h"

#include "command/command.h"
#include "repl/history.h"
#include "screen/frame.h"
#include "screen/guide.h"
#include "screen/outside.h"
#include "screen/runner.h"
#include "screen/search_keys.h"
#include "session/inside.h"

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

static void show_values(Window *window) {
    Output *list = &window->aside;
    Output_begin(list, "Values", window->session->out.notation);
    Output_mark_guesses(list, Stage_view(&window->stage));
    list->is_open = ValueList_write(list, window->session, &window->given);
    if (!list->is_open) {
        Stage_say(&window->stage, "%s", window->session->error.message);
        return;
    }
    (void)Document_height(&list->document, (int)window->session->frontend.columns);
    (void)Output_pick_row(list, (int)window->session->work.value_index);
    list->document.top = (int)window->session->work.value_index - 1;
}

static void toggle_raw(Window *window) {
    Stage *stage = &window->stage;
    Stage_toggle_raw(stage);
    Panes_reset(&window->panes);
    Search_forget_matches(&window->search);
    if (Stage_view(stage)->type != NULL)
        Stage_say(stage, "the graph draws %s",
                  stage->shows_raw ? "every cell" : "a list or a table as one box");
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

/* The innermost first. False if none is open. */
static bool close_view(Window *window) {
    if (!Window_has_view(window))
        return false;
    if (Panes_has_view(&window->panes, PANE_VALUE))
        (void)Panes_act(&window->panes, PANE_VALUE, ACTION_CANCEL);
    else
        window->panes.arrangement.is_maximised = false;
    return true;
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
        panes->arrangement.is_maximised = !panes->arrangement.is_maximised;
        break;
    case ACTION_HIDE:
        Stage_say(&window->stage, "%u shows it again", panes->arrangement.focus + 1);
        if (!Panes_hide(panes))
            Stage_say(&window->stage, "this is the last pane");
        break;
    case ACTION_RESET_PANES:
        Panes_rearrange(panes);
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
        if (!close_view(window) && key == CONTROL('c'))
            Stage_say(&window->stage, "q quits");
        break;
    default:
        if (!Panes_act(panes, panes->arrangement.focus, action))
            (void)Panes_act(panes, PANE_VALUE, action);
    }
}

static void act_on_value(Window *window, Action action, int key) {
    switch (action) {
    case ACTION_SEARCH:
    case ACTION_SEARCH_NEXT:
    case ACTION_SEARCH_PREVIOUS:
        SearchKeys_act(window, action);
        break;
    case ACTION_HISTORY_BACK:
    case ACTION_HISTORY_FORWARD:
        if (!Stage_travel(&window->stage, action == ACTION_HISTORY_FORWARD))
            Stage_say(&window->stage, "the history goes no further");
        break;
    case ACTION_RAW:
        toggle_raw(window);
        break;
    case ACTION_COPY:
        window->prefix.is_copy = true;
        Stage_say(&window->stage, "copy: p the path, y the value");
        break;
    case ACTION_EDIT:
        if (Outside_edit(&window->stage))
            Runner_run(window, "reload", true);
        break;
    case ACTION_WHICH:
        Runner_run(window, "which", true);
        break;
    case ACTION_VALUES:
        show_values(window);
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
        window->session->wants_quit = !close_view(window);
    else if (window->session->work.view.value != NULL)
        act_on_value(window, action, key);
}

/* A key that means nothing to an overlay closes it, and goes on to what is behind. */
static bool overlay_takes(Window *window, Output *overlay, Action action) {
    const bool is_one_page = (int)overlay->document.lines.count <= overlay->document.rows;
    if (!is_one_page && (action == ACTION_SEARCH || action == ACTION_SEARCH_NEXT ||
                         action == ACTION_SEARCH_PREVIOUS)) {
        SearchKeys_act(window, action);
        return true;
    }
    if (action == ACTION_FOLD && Document_has_more(&overlay->document))
        action = ACTION_PAGE_DOWN;
    const bool has_links = overlay->links.count > 0;
    if ((has_links || !is_one_page || Action_rows(action, 1) == 0) && Output_move(overlay, action))
        return true;
    if (has_links && action == ACTION_FOLLOW) {
        Runner_follow_link(window, overlay);
        return true;
    }
    overlay->is_open = false;
    return action == ACTION_QUIT || action == ACTION_CANCEL || action == ACTION_FOLLOW ||
           action == ACTION_FOLD ||
           (action == (has_links ? ACTION_VALUES : ACTION_HELP) && overlay == &window->aside) ||
           (action == ACTION_OUTPUT && overlay == &window->output);
}

static bool advance_lesson(Window *window, bool answers) {
    if (LessonPanel_read_on(&window->lesson))
        return true;
    if (!answers || !Lesson_asks(window->session->lesson))
        return Lesson_advance(window->session, "");
    Session *session = window->session;
    for (;;) {
        char *reply = Window_ask(window,
                                 Lesson_remark(session->lesson) != NULL
                                     ? "try again (or Enter for the answer): "
                                     : "your answer: ",
                                 false);
        if (reply == NULL)
            return true;
        const bool is_sound = Lesson_advance(session, reply);
        Memory_free(reply);
        if (!is_sound || session->lesson == NULL || Lesson_remark(session->lesson) == NULL)
            return is_sound;
        window->lesson.follows_remark = true;
    }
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
    else if (action == ACTION_QUIT && !Window_has_own_view(window))
        Lesson_end(session);
    else
        return false;
    if (!is_sound)
        Stage_say(&window->stage, "%s", session->error.message);
    return true;
}

/* The panes are out of sight, so the keys that move are for the steps inside. */
static bool inside_takes(Window *window, Action action) {
    if (action == ACTION_QUIT || action == ACTION_CANCEL)
        Inside_leave(window->session);
    else if (action == ACTION_RIGHT || action == ACTION_DOWN || action == ACTION_FOLD ||
             action == ACTION_FOLLOW)
        Runner_run(window, "step", true);
    else if (action == ACTION_LEFT || action == ACTION_UP || action == ACTION_LESSON_BACK)
        Runner_run(window, "back", true);
    else if (action == ACTION_FIRST || action == ACTION_REWIND || action == ACTION_LAST)
        Runner_run(window, action == ACTION_LAST ? "goto end" : "goto 0", true);
    return action != ACTION_NONE && action != ACTION_HELP && action != ACTION_OUTPUT;
}

/* A second click on a row goes where it leads. */
static void click_overlay(Window *window, Output *overlay, Mouse mouse) {
    const Surface inside = Frame_inside(&overlay->frame);
    const size_t picked = overlay->picked;
    overlay->is_open = Surface_holds(&overlay->frame, mouse.row, mouse.column);
    if (!Surface_holds(&inside, mouse.row, mouse.column) ||
        !Output_pick_row(overlay, overlay->document.top + mouse.row - inside.top))
        overlay->picked = picked;
    else if (overlay->picked == picked)
        Runner_follow_link(window, overlay);
}

static void point(Window *window, Mouse mouse) {
    Output *overlay = Window_overlay(window);
    if (overlay != NULL && mouse.action == ACTION_CLICK)
        click_overlay(window, overlay, mouse);
    else if (overlay != NULL)
        (void)Output_move(overlay, mouse.action);
    else if (window->session->lesson != NULL &&
             Surface_holds(&window->lesson.frame, mouse.row, mouse.column))
        (void)Document_scroll(&window->lesson.document, mouse.action);
    else if (mouse.action != ACTION_NONE && !Inside_is_open(window->session))
        Panes_point(&window->panes, mouse);
}

bool Keys_steps(int key) {
    return key == Command_find("step")->key || key == Command_find("back")->key;
}

/* Whether the next step in a direction is a let. A lesson takes them one by one. */
static bool faces_let(const Window *window, bool is_forward) {
    Machine *machine = Stage_machine(&window->stage);
    if (machine == NULL || window->session->lesson != NULL || Inside_is_open(window->session))
        return false;
    Goal goal;
    if (is_forward)
        return Machine_goals(machine, &goal, 1) > 0 && goal.kind == GOAL_LET;
    return Machine_recent(machine, 0) != NULL && Machine_recent(machine, 0)->goal.kind == GOAL_LET;
}

/* Without a count, one key passes a whole run of lets. */
static void run_key(Window *window, int key, uint64_t count) {
    const Command *command = Command_for_key(key);
    const bool is_forward = command == Command_find("step");
    char line[64];
    (void)snprintf(line, sizeof line, "%s %" PRIu64, command->name, count);
    if (Keys_steps(key) && count > 0)
        Runner_run(window, line, true);
    else if (Keys_steps(key) && faces_let(window, is_forward))
        Runner_run(window, is_forward ? "next" : "reverse-next", true);
    else
        Runner_run(window, command->name, true);
}

void Keys_perform(Window *window, int key, uint64_t count) {
    const Action action = Action_for_key(key);
    Output *overlay = Window_overlay(window);
    if (key == KEY_MOUSE)
        point(window, Console_mouse());
    else if (action == ACTION_REDRAW)
        (void)clearok(curscr, true);
    else if (action == ACTION_SUSPEND)
        (void)kill(0, SIGTSTP);
    else if (action == ACTION_COMMAND)
        read_command(window);
    else if ((overlay != NULL && overlay_takes(window, overlay, action)) ||
             (window->session->lesson != NULL && lesson_takes(window, action)) ||
             (Inside_is_open(window->session) && inside_takes(window, action)))
        return;
    else if (action != ACTION_NONE)
        act(window, action, key);
    else if (Command_for_key(key) != NULL)
        run_key(window, key, count);
}
