#include "screen/keyboard.h"

#include "cli/progress.h"
#include "command/command.h"
#include "screen/keys.h"
#include "screen/outside.h"

#include <curses.h>
#include <inttypes.h>

enum {
    /* After so long, a digit that picked a pane no longer counts steps. */
    COUNT_PATIENCE_MS = 1000,
    MOST_REPEATS = 10000,
    HIGHEST_COUNT = 999999999
};

static void copy(Stage *stage, int key) {
    if (key == 'p')
        Outside_copy_path(stage);
    else if (key == 'y' || key == 'v')
        Outside_copy_value(stage);
}

static bool is_digit(int key) {
    return key >= '0' && key <= '9';
}

/* A digit from 1 to 6 picks a pane at once. If it turns out to begin a count, that is undone. */
static uint64_t take_count(Window *window, const Prefix *prefix, int key) {
    if (prefix->count == 0 || prefix->count > PANE_COUNT)
        return prefix->count;
    if (!is_digit(key) && !Keys_steps(key))
        return 0;
    window->panes.arrangement = prefix->before;
    return prefix->count;
}

static void press_digit(Window *window, int key, uint64_t count) {
    const uint64_t longer = count * 10 + (uint64_t)(key - '0');
    const Arrangement before = window->panes.arrangement;
    if (longer <= PANE_COUNT)
        Keys_perform(window, key, 0);
    else
        Stage_say(&window->stage, "%" PRIu64 " times: s, S or a move",
                  longer < HIGHEST_COUNT ? longer : HIGHEST_COUNT);
    window->prefix = (Prefix){false, longer < HIGHEST_COUNT ? longer : HIGHEST_COUNT,
                              Progress_milliseconds(), before};
}

static bool repeats(Action action) {
    return Action_rows(action, 1) != 0 || action == ACTION_LEFT || action == ACTION_RIGHT ||
           action == ACTION_NEXT_SIBLING || action == ACTION_PREVIOUS_SIBLING;
}

void Keyboard_press(Window *window, int key) {
    if (key == KEY_RESIZE)
        return;
    Text_truncate(&window->stage.message, 0);
    window->stage.message.notation = window->session->out.notation;
    const Prefix prefix = window->prefix;
    const uint64_t count = take_count(window, &prefix, key);
    window->prefix = (Prefix){0};
    if (prefix.is_copy && key != KEY_MOUSE)
        copy(&window->stage, key);
    else if (is_digit(key))
        press_digit(window, key, count);
    else
        Keys_perform(window, key, count);
    for (uint64_t i = 1; i < count && i < MOST_REPEATS && repeats(Action_for_key(key)); i++)
        Keys_perform(window, key, 0);
}

bool Keyboard_needs_no_index(const Window *window, int key) {
    const Action action = Action_for_key(key);
    if (action == ACTION_NONE)
        return Command_for_key(key) == NULL;
    return Action_needs_no_index(action) || action == ACTION_CANCEL ||
           (action == ACTION_REWIND && window->prefix.count > 0);
}

void Keyboard_note_silence(Window *window) {
    Prefix *prefix = &window->prefix;
    if (prefix->count <= PANE_COUNT &&
        Progress_milliseconds() - prefix->typed_ms > COUNT_PATIENCE_MS)
        prefix->count = 0;
}
