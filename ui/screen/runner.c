#include "screen/runner.h"

#include "command/command.h"
#include "session/inside.h"
#include "session/summary.h"

#include <inttypes.h>
#include <string.h>

static bool write_output(void *context, const Text *text, bool is_diagnostic) {
    Window *window = context;
    if (text == &window->session->out)
        Output_take_links(&window->output, text, &window->session->answer.links);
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
                      .is_paced = true};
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

/* Those that are about places and steps guess, and name blocks, as the panes do; none of them
 * replaces the value. But what goes to a file or a script could not be marked as a guess. */
static bool speaks_as_panes(const Command *command, const char *line) {
    if (command == NULL || command == Command_find("raw") || strstr(line, " -o") != NULL ||
        strstr(line, " --json") != NULL)
        return false;
    return command->operand == OPERAND_PATH || command == Command_find("find") ||
           command == Command_find("shared") || strcmp(Command_family(command), "debug") == 0;
}

static Status run_line(Window *window, const Command *command, const char *line) {
    Session *session = window->session;
    if (speaks_as_panes(command, line))
        session->out.notation = Stage_notation(&window->stage);
    else
        session->work.view.guess = NULL;
    Output_mark_guesses(&window->output, &session->work.view);
    session->answer.wants_links = true;
    const Status status = Command_run_line(session, line);
    session->answer.wants_links = false;
    Text_truncate(&session->answer.links, 0);
    session->out.notation.names = NULL;
    return status;
}

static bool moves_inside(const Session *session, const Command *command) {
    return command == Command_find("out") ||
           (Inside_is_open(session) && (command == Command_find("into") ||
                                        command == Command_find("goto") || command->repeats));
}

static Status run(Window *window, const char *line, bool is_from_key) {
    Session *session = window->session;
    if (window->stage.is_in_chore) {
        VEC_PUSH(window->postponed, Memory_string(line));
        return STATUS_OK;
    }
    const Command *command = Command_of_line(line);
    const uint64_t run_changes = window->stage.run_changes;
    Output_begin(&window->output, line, session->out.notation);
    const Status status = run_line(window, command, line);
    Window_catch_up(window);

    /* The panes already show what a step or a verdict prints. */
    const bool is_routine = command != NULL && !window->output.has_diagnostic;
    if (is_routine && moves_inside(session, command))
        return status;
    if (is_routine && strcmp(Command_family(command), "debug") == 0 &&
        window->stage.run_changes != run_changes)
        tell_of_stop(window);
    else if (is_routine && ((is_from_key && command->repeats) || gives_one_verdict(session, line)))
        Output_print_first_line(&window->stage.message, &window->output);
    else
        present(window);
    return status;
}

void Runner_run(Window *window, const char *line, bool is_from_key) {
    (void)run(window, line, is_from_key);
}

void Runner_run_postponed(Window *window) {
    char *line = window->postponed.at[0];
    memmove(window->postponed.at, window->postponed.at + 1,
            --window->postponed.count * sizeof line);
    Meter_begin(&window->meter, window->session->out.notation);
    Runner_run(window, line, false);
    Memory_free(line);
}

/* Makes room for output that is only worth keeping if it has a diagnostic. */
static Output set_output_aside(Window *window) {
    const Output earlier = window->output;
    window->output = (Output){0};
    return earlier;
}

static void take_output_back(Window *window, Output *earlier) {
    if (window->output.has_diagnostic) {
        Output_free(earlier);
        present(window);
    } else {
        Output_free(&window->output);
        window->output = *earlier;
    }
}

void Runner_follow_link(Window *window, Output *list) {
    char *commands = Memory_string(list->links.at[list->picked].commands);
    list->is_open = false;
    Output earlier = set_output_aside(window);
    char *rest = NULL;
    for (const char *line = strtok_r(commands, "\n", &rest);
         line != NULL && run(window, line, true) != STATUS_ERROR;)
        line = strtok_r(NULL, "\n", &rest);
    take_output_back(window, &earlier);
    Memory_free(commands);
}

void Runner_warn(Window *window, bool of_damage) {
    Output earlier = set_output_aside(window);
    Output_begin(&window->output, "Warning", window->session->out.notation);
    Session_show_warnings(window->session);
    if (of_damage)
        Summary_warn_of_damage(window->session);
    take_output_back(window, &earlier);
}
