#include "repl/prompt.h"

#include "cli/interrupt.h"
#include "cli/progress.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include <readline/readline.h>

/* readline's callback takes no context. */
static bool is_entered;
static char *entered;

static void take_line(char *line) {
    is_entered = true;
    entered = line;
    rl_callback_handler_remove();
}

static void drop_line(void) {
    rl_callback_sigcleanup();
    rl_free_line_state();
    take_line(NULL);
    (void)rl_crlf();
}

/* The callback interface, because readline() itself cannot be left on ^C. */
char *Prompt_read(const char *prompt) {
    Progress_restart();
    rl_readline_name = "marshalscope";
    rl_outstream = isatty(STDOUT_FILENO) ? stdout : stderr;
    rl_persistent_signal_handlers = 1;
    is_entered = false;
    rl_callback_handler_install(prompt, take_line);
    while (!is_entered) {
        const int ready = poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, -1);
        const bool is_broken = ready < 0 && errno != EINTR;
        rl_check_signals();
        if (is_broken || Interrupt_is_raised())
            drop_line();
        else if (ready > 0)
            rl_callback_read_char();
    }
    (void)fflush(rl_outstream);
    Progress_restart();
    return entered;
}

char *Prompt_ask(void *context, const char *prompt) {
    (void)context;
    return Prompt_read(prompt);
}
