#include "screen/chores.h"

#include "base/work.h"
#include "cli/progress.h"
#include "screen/keyboard.h"
#include "screen/runner.h"

enum {
    REDRAW_MS = 150
};

typedef struct Server {
    Window *window;
    WorkWatch outer; /* for the work that a key starts */
    uint64_t drawn_ms;
} Server;

/* A key may need a declaration, and the resolver cannot be entered twice. */
static bool is_resolving(const char *activity) {
    static const char *const starts[] = {"reading", "waiting", "finding modules"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (strncmp(activity, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

/* Keys keep their order, so one that must wait holds back those after it. */
static bool serve_keys(Window *window) {
    bool has_served = false;
    for (int key = 0; window->postponed.count == 0 && !window->session->wants_quit &&
                      !window->meter.is_stopped && (key = Console_peek_key()) != 0;) {
        const bool stops = Action_for_key(key) == ACTION_CANCEL && !Window_has_view(window);
        if (!stops && !Keyboard_needs_no_index(window, key))
            break;
        (void)Console_read_key();
        Meter_begin(&window->meter, window->session->out.notation);
        if (stops)
            window->meter.is_stopped = true;
        else
            Keyboard_press(window, key);
        /* The next key may be about what this one has put on the screen. */
        Window_draw(window);
        has_served = true;
    }
    return has_served;
}

static bool watch(void *context, const char *activity, uint64_t done, uint64_t total) {
    Server *server = context;
    Window *window = server->window;
    if (is_resolving(activity))
        return Meter_watch(&window->meter, activity, done, total);
    const WorkWatch own = Work_watch(server->outer);
    window->stage.is_in_chore = true;
    if (serve_keys(window))
        server->drawn_ms = Progress_milliseconds();
    const bool is_awaited = window->postponed.count > 0 || Console_has_key();
    if (!is_awaited)
        Keyboard_note_silence(window);
    if (!is_awaited && Progress_milliseconds() - server->drawn_ms >= REDRAW_MS) {
        Text_truncate(&window->stage.progress, 0);
        window->stage.progress.notation = window->session->out.notation;
        Meter_print(&window->stage.progress, activity, done, total);
        Window_draw(window);
        server->drawn_ms = Progress_milliseconds();
    }
    window->stage.is_in_chore = false;
    (void)Work_watch(own);
    if (window->session->wants_quit || window->meter.is_stopped)
        return false;
    return !is_awaited || Meter_watch(&window->meter, activity, done, total);
}

static void advance(void *context) {
    Stage *stage = context;
    Findings_advance(&stage->findings, stage->session);
}

static void abandon(void *context) {
    Stage *stage = context;
    Findings_clear(&stage->findings);
    stage->findings.next = CHORE_NONE;
    stage->is_in_chore = false;
}

void Chores_advance(Window *window) {
    Stage *stage = &window->stage;
    Server server = {.window = window, .drawn_ms = Progress_milliseconds()};
    server.outer = Work_watch((WorkWatch){watch, &server});
    if (!Stage_is_indexing(stage) || window->session->lesson != NULL)
        (void)Work_watch(server.outer);
    const bool had_memory = Session_guard(window->session, advance, abandon, stage);
    (void)Work_watch(server.outer);
    /* A fault in the types starts a new generation, which must not set the chores off again. */
    if (window->session->generation != stage->generation) {
        Findings findings = stage->findings;
        stage->findings = (Findings){0};
        Window_catch_up(window);
        Path_free(&findings.failure);
        stage->findings = findings;
    }
    if (!had_memory)
        Stage_say(stage, "%s", window->session->error.message);
    if (window->meter.is_stopped) {
        stage->findings.next = CHORE_NONE;
        stage->findings.has_sought_hints |=
            Stage_machine(stage) != NULL && Machine_failure(Stage_machine(stage)) != NULL;
    }
    Stage_touch(stage);
    Runner_warn(window, false);
}
