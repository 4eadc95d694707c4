#include "screen/screen.h"

#include "base/work.h"
#include "check/own_type.h"
#include "cli/terminal.h"
#include "repl/complete.h"
#include "repl/history.h"
#include "screen/chores.h"
#include "screen/command_line.h"
#include "screen/keyboard.h"
#include "screen/palette.h"
#include "screen/runner.h"

#include <unistd.h>

bool Screen_is_possible(void) {
    return Console_is_capable();
}

/* What comes before the next key. False if nothing is left. */
static bool do_some_work(Window *window) {
    if (window->stage.findings.next != CHORE_NONE)
        Chores_advance(window);
    else if (window->postponed.count > 0)
        Runner_run_postponed(window);
    else if (Search_is_counting(&window->search) && !Console_has_key())
        Search_count(&window->search, Stage_view(&window->stage));
    else
        return false;
    return true;
}

/* Slow work comes after a drawing, so that there is always something to look at. */
static void run_until_quit(void *context) {
    Window *window = context;
    Session *session = window->session;
    Runner_warn(window, true);
    /* Chores that follow one another are one wait, with one meter. */
    for (bool is_waiting = false; !session->wants_quit;) {
        if (!is_waiting)
            Meter_begin(&window->meter, session->out.notation);
        Window_catch_up(window);
        Window_draw(window);
        const bool has_worked = do_some_work(window);
        const bool must_wait = !has_worked && !Console_has_key();
        const int key = has_worked ? 0 : Console_read_key();
        if (key == INPUT_CLOSED)
            return;
        if (must_wait)
            Keyboard_note_silence(window);
        if (!has_worked) {
            Meter_begin(&window->meter, session->out.notation);
            Keyboard_press(window, key);
        }
        is_waiting = has_worked && !window->meter.is_stopped;
        if (window->meter.is_stopped)
            Stage_say(&window->stage, "interrupted");
    }
}

/* The screen shows one value at a time, so `check` is kept to that one. */
static void take_own_type(Session *session) {
    const Workspace *work = &session->work;
    if (work->dump == NULL || work->view.type != NULL || !OwnType_is_expected(work->dump))
        return;
    if (!Session_set_type(session, NULL))
        Session_warn(session, "%s", session->error.message);
    else if (work->value_choice == NULL)
        (void)Session_select(session, "0");
}

Status Screen_run(Session *session) {
    if (!Console_open(&session->error)) {
        Session_complain(session);
        return STATUS_ERROR;
    }
    Palette_start(Terminal_has_color(STDOUT_FILENO));
    take_own_type(session);
    Window window;
    Window_init(&window, session);
    const Frontend frontend = session->frontend;
    const WorkWatch watch = Work_watch((WorkWatch){Meter_watch, &window.meter});
    session->frontend = Runner_frontend(&window);
    CommandLine_start();
    Complete_install(session);
    History_load();

    const bool had_memory = Memory_guard(run_until_quit, &window);

    History_free();
    CommandLine_end();
    Console_close();
    session->frontend = frontend;
    (void)Work_watch(watch);
    if (!had_memory)
        Memory_exhausted();
    Window_free(&window);
    return STATUS_OK;
}
