#include "screen/runner.h"

#include "command/command.h"
#include "session/summary.h"

#include <inttypes.h>
#include <string.h>

static bool write_output(void *context, const Text *text, bool is_diagnostic) {
    Window *window = context;
    return Output_add(&window->output, text, is_diagnostic) && !window->meter.is_stopped;
}

/* The output so far shows behind the question. */
static char *ask(void *context, const char *prompt) {
    Window *window = context;
    Window_catch_up(window);
    window->output.is_open = window->output.document.text.bytes.count > 0;
    (void)Document_height(&window->output.document, (int)window->session->frontend.columns);
    (void)Document_scroll(&window->output.document, ACTION_LAST);
    return Window_ask(window, prompt, false);
}

Frontend Runner_frontend(Window *window) {
    return (Frontend){.context = window,
                      .write = write_output,
                      .ask = ask,
                      .columns = window->session->frontend.columns,
                      .paces_lessons = true};
}

static void present(Window *window) {
    Output_present(&window->output, &window->stage.message, (int)window->session->frontend.columns);
}

static bool gives_one_verdict(const Session *session, const char *line) {
    const Command *command = Command_of_line(line);
    return (command == Command_find("check") || command == Command_find("reload")) &&
           strstr(line, " --") == NULL && !session->work.selection.is_plural &&
           !session->answer.is_json;
}

static void tell_of_stop(Window *window) {
    const Step *step = Stage_step(&window->stage);
    Debugger *debugger = &window->session->work.debugger;
    const Breakpoint *hit =
        step == NULL ? NULL : Breakpoints_hit(&debugger->breakpoints, debugger->machine, step);
    if (hit == NULL)
        return;
    Stage_say(&window->stage, "breakpoint %" PRIu64 ": ", hit->number);
    Breakpoint_print(&window->stage.message, hit);
}

void Runner_run(Window *window, const char *line, bool is_from_key) {
    Session *session = window->session;
    const Command *command = Command_of_line(line);
    const uint64_t run_changes = window->stage.run_changes;
    Output_begin(&window->output, line, session->out.notation);
    (void)Command_run_line(session, line);
    Window_catch_up(window);

    /* The panes already show what a step or a verdict prints. */
    const bool is_routine = command != NULL && !window->output.has_diagnostic;
    if (is_routine && strcmp(Command_family(command), "debug") == 0 &&
        window->stage.run_changes != run_changes)
        tell_of_stop(window);
    else if (is_routine && ((is_from_key && command->repeats) || gives_one_verdict(session, line)))
        Output_print_first_line(&window->stage.message, &window->output);
    else
        present(window);
}

void Runner_warn(Window *window, bool of_damage) {
    Output earlier = window->output;
    window->output = (Output){0};
    Output_begin(&window->output, "Warning", window->session->out.notation);
    Session_show_warnings(window->session);
    if (of_damage)
        Summary_warn_of_damage(window->session);
    if (window->output.has_diagnostic) {
        Output_free(&earlier);
        present(window);
    } else {
        Output_free(&window->output);
        window->output = earlier;
    }
}
