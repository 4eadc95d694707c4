#include "screen/window.h"

#include "base/utf8.h"
#include "report/report.h"
#include "screen/bars.h"
#include "screen/command_line.h"
#include "screen/failure_strip.h"
#include "screen/guide.h"
#include "screen/inside_panel.h"
#include "session/inside.h"

#include <curses.h>
#include <string.h>

enum {
    WELCOME_COLUMNS = 66,
    MOST_OFFERED = 400
};

void Window_init(Window *window, Session *session) {
    *window = (Window){.session = session,
                       .stage = {.session = session, .generation = session->generation - 1},
                       .panes.stage = &window->stage};
}

void Window_free(Window *window) {
    Panes_reset(&window->panes);
    Stage_free(&window->stage);
    Document_free(&window->lesson.document);
    Output_free(&window->output);
    Output_free(&window->aside);
    Search_free(&window->search);
    GivenTypes_free(&window->given);
    while (window->postponed.count > 0)
        Memory_free(VEC_POP(window->postponed));
    VEC_FREE(window->postponed);
}

/* Of the two panes that share a slot, the one that has something to say comes forward. */
static void raise_for_step(Window *window) {
    const Step *step = Stage_step(&window->stage);
    const Machine *machine = window->session->work.debugger.machine;
    const bool blames_declaration = step != NULL && Machine_verdict(machine) == VERDICT_FAILS &&
                                    Report_declaration(machine, step, NULL).source != NULL;
    window->panes.arrangement.is_checking |= step != NULL;
    const bool is_taught = window->session->lesson != NULL;
    if (blames_declaration && !(is_taught && step->match.rule == RULE_BACK))
        Panes_raise(&window->panes, PANE_DECLARATION);
    else if (window->panes.arrangement.is_checking &&
             (step == NULL || step->shared != NOT_SHARED || step->number == 1 || is_taught))
        Panes_raise(&window->panes, PANE_ENV);
}

/* A beat that ends in a drawing is about that drawing. */
static void follow_lesson(Window *window) {
    const Lesson *lesson = window->session->lesson;
    const size_t beat = lesson != NULL ? Lesson_beat(lesson) : 0;
    if (beat == window->arranged_beat)
        return;
    window->arranged_beat = beat;
    Panes_rearrange(&window->panes);
    if (lesson != NULL && Lesson_last_command(lesson) == Command_find("graph"))
        window->panes.arrangement.is_maximised = Panes_focus(&window->panes, PANE_GRAPH);
    window->has_lesson_view =
        window->panes.arrangement.is_maximised || Inside_is_open(window->session);
    raise_for_step(window);
}

void Window_catch_up(Window *window) {
    Stage *stage = &window->stage;
    const uint64_t run_changes = stage->run_changes;
    if (Stage_catch_up(stage)) {
        Panes_reset(&window->panes);
        Search_forget_matches(&window->search);
        if (window->session->lesson == NULL)
            GivenTypes_observe(&window->given, &window->session->work);
    }
    Findings_observe(&stage->findings, window->session);
    if (stage->run_changes != run_changes)
        raise_for_step(window);
    follow_lesson(window);
}

Output *Window_overlay(Window *window) {
    return window->aside.is_open ? &window->aside : window->output.is_open ? &window->output : NULL;
}

bool Window_has_view(Window *window) {
    const Panes *panes = &window->panes;
    return Window_overlay(window) != NULL || Inside_is_open(window->session) ||
           (window->session->work.view.value != NULL &&
            (Panes_has_view(panes, PANE_VALUE) || panes->arrangement.is_maximised));
}

bool Window_has_own_view(Window *window) {
    return Window_has_view(window) && !window->has_lesson_view;
}

static void draw_welcome(const Session *session, const Surface *body) {
    Document welcome = {.text = Text_like(&session->out)};
    Guide_print_welcome(&welcome.text);
    Surface middle = *body;
    if (body->columns > WELCOME_COLUMNS) {
        middle.left += (body->columns - WELCOME_COLUMNS) / 2;
        middle.columns = WELCOME_COLUMNS;
    }
    const int height = Document_height(&welcome, middle.columns);
    middle = Surface_rows(&middle, (body->rows - height) / 2, height);
    Document_draw(&welcome, &middle);
    Document_free(&welcome);
}

/* The keys that matter most in the session's present state. */
static const char *next_keys(const Window *window) {
    const Session *session = window->session;
    if (session->work.view.value == NULL)
        return NULL;
    if (session->work.view.value->damage.kind != DAMAGE_NONE)
        return ":info tells what is wrong";
    if (session->work.view.type == NULL)
        return session->work.origins.count > 0 ? "W which type fits?  :check TYPE"
                                               : ":check TYPE or :infer --use";
    const Machine *machine = session->work.debugger.machine;
    if (machine != NULL && Machine_verdict(machine) == VERDICT_FAILS)
        return "w why  e edit  0 rewind  S back  r reload";
    if (machine != NULL && Machine_verdict(machine) != VERDICT_PENDING)
        return "0 rewind  S back";
    const Step *step = Stage_step(&window->stage);
    if (step != NULL && (step->match.rule == RULE_SHARE || step->match.rule == RULE_BACK))
        return "s step  S back  i go inside  c continue";
    return window->panes.arrangement.is_checking ? "s step  S back  c continue" : "s step";
}

static void draw_keys(Window *window, const Surface *line) {
    const Session *session = window->session;
    const Notation notation = session->out.notation;
    const Output *overlay = Window_overlay(window);
    const Arrangement *arrangement = &window->panes.arrangement;
    const bool has_view = Window_has_view(window);
    if (overlay != NULL) {
        const char *hints[] = {overlay->links.count > 0 ? "j/k pick  Enter go there" : NULL,
                               Document_has_more(&overlay->document)
                                   ? "Space page  j/k scroll  h/l sideways  / search"
                                   : NULL};
        Bars_draw_keys(line, notation, hints, COUNT_OF(hints), ": command  q close");
    } else if (session->lesson != NULL) {
        const char *hints[] = {LessonPanel_keys(&window->lesson, session->lesson),
                               Inside_is_open(session)            ? "s step  S back"
                               : session->work.view.value != NULL ? "Tab pane"
                                                                  : NULL};
        Bars_draw_keys(line, notation, hints, COUNT_OF(hints),
                       Window_has_own_view(window) ? "? help  q close" : "? help  q leave");
    } else if (Inside_is_open(session)) {
        const char *hints[] = {"s step  S back  f finish  0 rewind"};
        Bars_draw_keys(line, notation, hints, COUNT_OF(hints), ": command  ? help  q close");
    } else {
        const bool has_value = session->work.view.value != NULL;
        const char *hints[] = {next_keys(window),
                               has_value && session->work.dump->values.count > 1 ? "V values"
                                                                                 : NULL,
                               arrangement->is_maximised ? "z restore  Tab pane" : "Tab pane",
                               Panes_class(arrangement->focus)->keys,
                               arrangement->is_maximised ? NULL : "z maximise  x hide"};
        Bars_draw_keys(line, notation, hints, has_value ? COUNT_OF(hints) : 0,
                       has_view ? ": command  ? help  q close" : ": command  ? help  q quit");
    }
}

static void draw_work(Window *window, Surface *room, bool has_focus) {
    if (Inside_is_open(window->session)) {
        InsidePanel_draw(window->session, room, has_focus);
    } else if (window->session->work.view.value != NULL) {
        FailureStrip_draw(&window->stage, room);
        Panes_draw(&window->panes, room, has_focus);
    } else if (window->session->lesson == NULL) {
        draw_welcome(window->session, room);
    }
}

static void draw_body(Window *window, const Surface *body) {
    Output *overlay = Window_overlay(window);
    Surface rest = *body;
    if (window->session->lesson != NULL)
        LessonPanel_draw(&window->lesson, window->session, &rest);
    if (rest.rows != 0)
        draw_work(window, &rest, overlay == NULL);
    if (overlay != NULL)
        Output_draw(overlay, body);
}

void Window_paint(Window *window, const Surface *all) {
    const Surface header = Surface_rows(all, 0, 1);
    const Surface body = Surface_rows(all, 1, all->rows - 3);
    const Surface status = Surface_rows(all, all->rows - 2, 1);
    window->session->frontend.columns = all->columns > 24 ? (uint32_t)all->columns - 4 : 20;
    draw_body(window, &body);
    Bars_draw_header(&window->stage, &header);
    Bars_draw_status(&window->stage, &window->search, &status);
}

void Window_draw(Window *window) {
    const Surface all = Surface_of_terminal();
    const Surface bottom = Surface_rows(&all, all.rows - 1, 1);
    (void)erase();
    Window_paint(window, &all);
    Surface_clear(&bottom);
    if (CommandLine_is_active())
        CommandLine_draw(&bottom, window->session->out.notation);
    else
        draw_keys(window, &bottom);
    (void)curs_set(CommandLine_is_active());
    (void)refresh();
}

/* Candidates show until the next key. */
static void redraw_while_asking(void *context) {
    Window *window = context;
    Meter_begin(&window->meter, window->session->out.notation);
    if (window->preview.update != NULL)
        window->preview.update(window->preview.context);
    Window_draw(window);
    window->aside.is_open &= !window->is_offering;
    window->is_offering = false;
}

static void offer(void *context, char *const *names, size_t count) {
    Window *window = context;
    Output_begin(&window->aside, "Completions", window->session->out.notation);
    window->aside.is_open = window->is_offering = true;
    Text *out = &window->aside.document.text;
    const size_t shown = count < MOST_OFFERED ? count : MOST_OFFERED;
    size_t width = 0;
    for (size_t i = 0; i < shown; i++) {
        const size_t own = Utf8_width(names[i], strlen(names[i])) + 2;
        width = own > width ? own : width;
    }
    for (size_t i = 0, column = 0; i < shown; i++, column += width) {
        if (i > 0 && column + width > window->session->frontend.columns) {
            Text_add(out, "\n");
            column = 0;
        }
        Text_pad(out, column);
        Text_add_foreign(out, names[i], strlen(names[i]));
    }
    Text_add(out, shown < count ? "\n…\n" : "\n");
}

char *Window_ask(Window *window, const char *prompt, bool is_command) {
    char *line =
        CommandLine_read(&(Asking){prompt, is_command, window, redraw_while_asking, offer});
    window->aside.is_open &= !window->is_offering;
    window->is_offering = false;
    Meter_begin(&window->meter, window->session->out.notation);
    return line;
}

char *Window_ask_with_preview(Window *window, const char *prompt, Preview preview) {
    window->preview = preview;
    char *line = Window_ask(window, prompt, false);
    window->preview = (Preview){0};
    return line;
}
