/* Usage: press MARK [KEYS...] -- PROGRAM [ARGUMENT...]
 * Runs the program on a terminal of its own. Prints the seconds until it first draws MARK; then,
 * for each KEYS, those from typing them to the last byte of the answer. With KEYS, a last line
 * gives those until its work at start-up was over.
 *
 * With EARLY=SECONDS in the environment, it instead goes down and up the tree for that long from
 * the first drawing on, and prints only the longest wait for the selected row to be drawn again. */
#include "clock.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Long work shows its progress after 200 ms, so a longer silence means that it is over. */
enum {
    SILENCE_MS = 400,
    PATIENCE_MS = 120000,
    PAUSE_MS = 5,
    ROWS = 40,
    COLUMNS = 132
};

static _Noreturn void become(char **program, int terminal) {
    const struct winsize size = {.ws_row = ROWS, .ws_col = COLUMNS};
    const char *name = ptsname(terminal);
    const int side = name != NULL && setsid() >= 0 ? open(name, O_RDWR) : -1;
    (void)close(terminal);
    if (side >= 0 && ioctl(side, TIOCSWINSZ, &size) == 0 && dup2(side, STDIN_FILENO) >= 0 &&
        dup2(side, STDOUT_FILENO) >= 0 && dup2(side, STDERR_FILENO) >= 0 &&
        setenv("TERM", "xterm-256color", 1) == 0)
        execvp(program[0], program);
    _exit(2);
}

/* Returns how many bytes came in time. */
static size_t receive(int terminal, char *bytes, size_t room, int milliseconds) {
    struct pollfd waiting = {.fd = terminal, .events = POLLIN};
    const ssize_t count = poll(&waiting, 1, milliseconds) == 1 ? read(terminal, bytes, room) : 0;
    return count > 0 ? (size_t)count : 0;
}

static bool await_mark(int terminal, const char *mark) {
    char bytes[4096];
    size_t matched = 0;
    while (mark[matched] != '\0') {
        const size_t count = receive(terminal, bytes, sizeof bytes, PATIENCE_MS);
        if (count == 0)
            return false;
        for (size_t i = 0; i < count && mark[matched] != '\0'; i++)
            matched = bytes[i] == mark[matched] ? matched + 1 : bytes[i] == mark[0];
    }
    return true;
}

/* Returns when the last byte came, or 0 if none did within `milliseconds`. */
static double await_silence(int terminal, int milliseconds) {
    char bytes[4096];
    double last = 0;
    for (; receive(terminal, bytes, sizeof bytes, milliseconds) > 0; milliseconds = SILENCE_MS)
        last = Clock_seconds();
    return last;
}

static bool time_keys(int terminal, const char *keys) {
    const double start = Clock_seconds();
    if (write(terminal, keys, strlen(keys)) < 0)
        return false;
    const double end = await_silence(terminal, PATIENCE_MS);
    return end != 0 && printf("%.6f\n", end - start) > 0;
}

/* Progress is drawn meanwhile, but only the selected row is in reverse video. */
static bool time_early_keys(int terminal, double seconds) {
    char bytes[4096];
    double worst = 0;
    const double end = Clock_seconds() + seconds;
    for (unsigned count = 0; Clock_seconds() < end; count++) {
        while (receive(terminal, bytes, sizeof bytes, PAUSE_MS) > 0)
            continue;
        const double start = Clock_seconds();
        if (write(terminal, count % 2 == 0 ? "j" : "k", 1) < 0 || !await_mark(terminal, "7m"))
            return false;
        worst = Clock_seconds() - start > worst ? Clock_seconds() - start : worst;
    }
    return printf("%.6f\n", worst) > 0;
}

int main(int argc, char **argv) {
    int divider = 2;
    while (divider < argc && strcmp(argv[divider], "--") != 0)
        divider++;
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (divider + 1 >= argc || terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0)
        return 2;
    const double start = Clock_seconds();
    const pid_t child = fork();
    if (child < 0)
        return 2;
    if (child == 0)
        become(argv + divider + 1, terminal);
    const char *early = getenv("EARLY");
    bool is_answered = await_mark(terminal, argv[1]) &&
                       (early != NULL ? time_early_keys(terminal, strtod(early, NULL))
                                      : printf("%.6f\n", Clock_seconds() - start) > 0);
    const double drawn = Clock_seconds();
    const double settled = divider > 2 ? await_silence(terminal, SILENCE_MS) : 0;
    for (int i = 2; is_answered && i < divider; i++)
        is_answered = time_keys(terminal, argv[i]);
    if (divider > 2)
        printf("%.6f\n", (settled > drawn ? settled : drawn) - start);
    (void)kill(child, SIGKILL);
    (void)waitpid(child, NULL, 0);
    return is_answered ? 0 : 1;
}
