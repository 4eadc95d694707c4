#include "screen/command_line.h"

#include "screen/console.h"

#include <curses.h>
#include <stdio.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

/* Global, because readline's callbacks take no context. */
static struct {
    const Asking *asking; /* NULL once the line is entered */
    char *entered;
    char typed[32]; /* the bytes of one key */
    size_t typed_count;
    size_t taken;
    FILE *discard;
} reader;

static int has_byte(void) {
    return reader.taken < reader.typed_count;
}

/* readline only asks for more than was typed in the middle of a sequence, which ^G abandons. */
static int take_byte(FILE *stream) {
    (void)stream;
    return has_byte() ? (unsigned char)reader.typed[reader.taken++] : CONTROL('g');
}

static void draw_later(void) {
}

static void offer_matches(char **matches, int count, int widest) {
    (void)widest;
    reader.asking->offer(reader.asking->context, matches + 1, (size_t)count);
}

static void take_line(char *line) {
    reader.entered = line;
    reader.asking = NULL;
    rl_callback_handler_remove();
}

void CommandLine_start(void) {
    rl_readline_name = "marshalscope";
    rl_catch_signals = rl_catch_sigwinch = rl_change_environment = 0;
    rl_prep_term_function = NULL;
    rl_deprep_term_function = NULL;
    rl_getc_function = take_byte;
    rl_input_available_hook = has_byte;
    rl_redisplay_function = draw_later;
    rl_completion_display_matches_hook = offer_matches;
    reader.discard = fopen("/dev/null", "we");
    rl_outstream = reader.discard;
    (void)rl_initialize();
    /* With its display replaced, readline no longer looks the terminal's keys up. */
    (void)rl_bind_keyseq_if_unbound("\\e[3~", rl_delete);
    (void)rl_bind_keyseq_if_unbound("\\e[1~", rl_beg_of_line);
    (void)rl_bind_keyseq_if_unbound("\\e[4~", rl_end_of_line);
    (void)rl_variable_bind("show-all-if-ambiguous", "on");
}

void CommandLine_end(void) {
    if (reader.asking != NULL)
        take_line(NULL);
    rl_outstream = NULL;
    if (reader.discard != NULL)
        (void)fclose(reader.discard);
    reader.discard = NULL;
}

static void give_up(void) {
    rl_callback_sigcleanup();
    rl_free_line_state();
    take_line(NULL);
}

/* Hands readline the bytes that the terminal sent for a key. */
static void type(int key) {
    char *sequence = key >= KEY_MIN && key != KEY_BACKSPACE ? keybound(key, 0) : NULL;
    reader.taken = reader.typed_count = 0;
    if (key < KEY_MIN || key == KEY_BACKSPACE)
        reader.typed[reader.typed_count++] = (char)(key == KEY_BACKSPACE ? '\b' : key);
    for (size_t i = 0; sequence != NULL && sequence[i] != '\0' && i < sizeof reader.typed; i++)
        reader.typed[reader.typed_count++] = sequence[i];
    Memory_free(sequence);
    while (reader.asking != NULL && has_byte())
        rl_callback_read_char();
}

/* Esc with a key right behind it is Alt. */
static bool gives_up(int key) {
    const bool erases = key == KEY_BACKSPACE || key == '\b' || key == 0x7F;
    return key == INPUT_CLOSED || key == CONTROL('c') ||
           (key == INPUT_ESCAPE && !Console_has_key()) ||
           (erases && rl_end == 0 && !RL_ISSTATE(RL_STATE_ISEARCH));
}

static bool needs_command(int key) {
    return key == '\t' || key == KEY_UP || key == KEY_DOWN;
}

char *CommandLine_read(const Asking *asking) {
    reader.asking = asking;
    using_history();
    rl_callback_handler_install(asking->prompt, take_line);
    while (reader.asking != NULL) {
        if (!Console_has_key())
            asking->redraw(asking->context);
        const int key = Console_read_key();
        if (gives_up(key))
            give_up();
        else if (key == KEY_MOUSE)
            (void)Console_mouse();
        else if (key != KEY_RESIZE && (asking->is_command || !needs_command(key)))
            type(key);
    }
    return reader.entered;
}

bool CommandLine_is_active(void) {
    return reader.asking != NULL;
}

const char *CommandLine_text(void) {
    return rl_line_buffer;
}

void CommandLine_draw(const Surface *line, Notation notation) {
    Text text = {.notation = notation};
    Text_styled(&text, STYLE_HEADING, "%s",
                rl_display_prompt != NULL ? rl_display_prompt : reader.asking->prompt);
    Text_add_foreign(&text, rl_line_buffer, (size_t)rl_point);
    const int cursor = (int)Text_column(&text);
    Text_add_foreign(&text, rl_line_buffer + rl_point, (size_t)(rl_end - rl_point));
    const int hidden = cursor < line->columns - 1 ? 0 : cursor - line->columns + 2;
    Surface_paint(line, 0, -hidden, &text);
    (void)move(line->top, line->left + cursor - hidden);
    Text_free(&text);
}
