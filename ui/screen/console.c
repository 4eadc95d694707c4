#include "screen/console.h"

#include "cli/interrupt.h"

#include <curses.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

enum {
    ESCAPE_DELAY_MS = 25,
    MOST_TYPED_AHEAD = 256,
    /* A keyboard that is always ready and never gives a key has been hung up. */
    MOST_EMPTY_READS = 100
};

static const int CAUGHT[] = {SIGTERM, SIGHUP, SIGQUIT, SIGSEGV, SIGBUS,
                             SIGFPE,  SIGILL, SIGABRT, SIGXCPU};

/* Global, because signal handlers need it. */
static struct {
    SCREEN *screen;
    WINDOW *keyboard; /* a pad: reading from a window would show it, even half drawn */
    struct termios modes;
    char reset[256]; /* what endwin would send */
    size_t reset_length;
    struct sigaction before[COUNT_OF(CAUGHT)];
    stack_t stack_before;
    int ahead[MOST_TYPED_AHEAD];
    size_t ahead_count;
} terminal;

static const char *capability(const char *name) {
    const char *string = tigetstr(name);
    return string == NULL || (intptr_t)string == -1 ? "" : string;
}

bool Console_is_capable(void) {
    int found = 0;
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO) ||
        setupterm(NULL, STDOUT_FILENO, &found) != OK)
        return false;
    const bool can_move = *capability("cup") != '\0';
    (void)del_curterm(cur_term);
    return can_move;
}

static int add_to_reset(int byte) {
    if (terminal.reset_length < sizeof terminal.reset)
        terminal.reset[terminal.reset_length++] = (char)byte;
    return byte;
}

static void prepare_reset(void) {
    static const char *const names[] = {"sgr0", "cnorm", "rmkx", "rmcup"};
    if (has_mouse())
        (void)tputs("\033[?1006;1000l", 1, add_to_reset);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        (void)tputs(capability(names[i]), 1, add_to_reset);
}

static void restore_signals(void) {
    for (size_t i = 0; i < COUNT_OF(CAUGHT); i++)
        (void)sigaction(CAUGHT[i], &terminal.before[i], NULL);
}

/* Curses cannot be called from here. */
static void on_signal(int number) {
    /* In the background, restoring the modes would stop the process instead of ending it. */
    if (tcgetpgrp(STDOUT_FILENO) == getpgrp() &&
        write(STDOUT_FILENO, terminal.reset, terminal.reset_length) >= 0)
        (void)tcsetattr(STDOUT_FILENO, TCSAFLUSH, &terminal.modes);
    restore_signals();
    (void)raise(number);
}

static void catch_signals(void) {
    static char spare_stack[1 << 16];
    (void)sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack},
                      &terminal.stack_before);
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_ONSTACK};
    (void)sigfillset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(CAUGHT); i++) {
        (void)sigaction(CAUGHT[i], NULL, &terminal.before[i]);
        if (terminal.before[i].sa_handler != SIG_IGN)
            (void)sigaction(CAUGHT[i], &action, NULL);
    }
}

bool Console_open(Error *error) {
    (void)fflush(stdout);
    (void)tcgetattr(STDOUT_FILENO, &terminal.modes);
    Interrupt_catch();
    catch_signals();
    terminal.screen = newterm(NULL, stdout, stdin);
    terminal.keyboard = terminal.screen != NULL ? newpad(1, 1) : NULL;
    if (terminal.keyboard == NULL) {
        Console_close();
        return Error_set(error, "cannot use this terminal; try --plain");
    }
    (void)cbreak();
    (void)noecho();
    (void)nonl();
    noqiflush();
    (void)keypad(terminal.keyboard, true);
    (void)nodelay(terminal.keyboard, true);
    (void)set_escdelay(ESCAPE_DELAY_MS);
    (void)mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    (void)mouseinterval(0);
    prepare_reset();
    return true;
}

void Console_close(void) {
    if (terminal.screen != NULL) {
        (void)endwin();
        delscreen(terminal.screen);
    }
    restore_signals();
    (void)sigaltstack(&terminal.stack_before, NULL);
    memset(&terminal, 0, sizeof terminal);
}

static bool take_interrupt(void) {
    if (!Interrupt_is_raised())
        return false;
    Interrupt_clear();
    return true;
}

bool Console_has_key(void) {
    if (terminal.ahead_count == 0) {
        terminal.ahead[0] = wgetch(terminal.keyboard);
        terminal.ahead_count = terminal.ahead[0] != ERR;
    }
    return terminal.ahead_count > 0;
}

int Console_peek_key(void) {
    if (!Console_has_key() && take_interrupt())
        terminal.ahead[terminal.ahead_count++] = CONTROL('c');
    return terminal.ahead_count > 0 ? terminal.ahead[0] : 0;
}

static int poll_key(void) {
    if (!Console_has_key())
        return take_interrupt() ? CONTROL('c') : ERR;
    const int key = terminal.ahead[0];
    memmove(terminal.ahead, terminal.ahead + 1, --terminal.ahead_count * sizeof key);
    return key;
}

/* Signals are held back until the wait, so that none falls between it and the poll. */
int Console_read_key(void) {
    sigset_t held;
    sigset_t usual;
    (void)sigemptyset(&held);
    (void)sigaddset(&held, SIGINT);
    (void)sigaddset(&held, SIGWINCH);
    (void)sigprocmask(SIG_BLOCK, &held, &usual);
    int key = poll_key();
    for (int empty_reads = 0; key == ERR && empty_reads < MOST_EMPTY_READS; key = poll_key()) {
        fd_set readable;
        FD_ZERO(&readable);
        FD_SET(STDIN_FILENO, &readable);
        if (pselect(STDIN_FILENO + 1, &readable, NULL, NULL, NULL, &usual) >= 0 || errno != EINTR)
            empty_reads++;
    }
    (void)sigprocmask(SIG_SETMASK, &usual, NULL);
    return key == ERR ? INPUT_CLOSED : key;
}

Mouse Console_mouse(void) {
    MEVENT event;
    if (getmouse(&event) != OK)
        return (Mouse){0};
    const Action action = (event.bstate & BUTTON1_PRESSED)   ? ACTION_CLICK
                          : (event.bstate & BUTTON4_PRESSED) ? ACTION_SCROLL_UP
                          : (event.bstate & BUTTON5_PRESSED) ? ACTION_SCROLL_DOWN
                                                             : ACTION_NONE;
    return (Mouse){action, event.y, event.x};
}

bool Console_wants_stop(void) {
    bool wants_stop = take_interrupt();
    for (int key = wgetch(terminal.keyboard); key != ERR; key = wgetch(terminal.keyboard)) {
        if (key == INPUT_ESCAPE)
            wants_stop = true;
        else if (key != KEY_MOUSE && terminal.ahead_count < MOST_TYPED_AHEAD)
            terminal.ahead[terminal.ahead_count++] = key;
        if (wants_stop)
            break;
    }
    return wants_stop;
}

void Console_show_last_line(void) {
    WINDOW *line = derwin(stdscr, 1, COLS, LINES - 1, 0);
    if (line == NULL)
        return;
    (void)touchwin(line);
    (void)wrefresh(line);
    (void)delwin(line);
}

/* OSC 52. In base 64, no byte can end the sequence or begin another. */
void Console_copy(const char *bytes, size_t length) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    (void)fputs("\033]52;c;", stdout);
    for (size_t at = 0; at < length; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < length ? (uint8_t)bytes[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            (void)putchar(at + i <= length ? digits[group >> (18 - 6 * i) & 63] : '=');
    }
    (void)putchar('\a');
    (void)fflush(stdout);
}

int Console_lend(char *const *arguments) {
    (void)endwin();
    const pid_t child = fork();
    if (child == 0) {
        (void)execvp(arguments[0], arguments);
        _exit(EXIT_FAILURE);
    }
    int status = 0;
    pid_t ended = child;
    while (child > 0 && (ended = waitpid(child, &status, 0)) < 0 && errno == EINTR)
        continue;
    Interrupt_clear();
    (void)clearok(curscr, true);
    (void)doupdate();
    return ended > 0 && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}
