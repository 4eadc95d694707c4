#include "cli/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    FIRST_DELAY_MS = 200,
    REDRAW_MS = 100
};

static bool is_wanted;
static bool is_shown;
static uint64_t due;

uint64_t Progress_milliseconds(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

void Progress_enable(bool is_enabled) {
    is_wanted = is_enabled;
    Progress_restart();
}

void Progress_restart(void) {
    if (is_shown)
        (void)fputs("\r\033[K", stderr);
    is_shown = false;
    due = Progress_milliseconds() + FIRST_DELAY_MS;
}

void Progress_show(const char *activity, uint64_t done, uint64_t total) {
    if (!is_wanted || Progress_milliseconds() < due)
        return;
    due = Progress_milliseconds() + REDRAW_MS;
    if (tcgetpgrp(STDERR_FILENO) != getpgrp())
        return; /* a job in the background must not write over the shell's prompt */
    is_shown = true;
    if (total > 0 && done <= total)
        (void)fprintf(stderr, "\r%s %.0f%%  (^C stops)\033[K", activity,
                      100 * (double)done / (double)total);
    else
        (void)fprintf(stderr, "\r%s...  (^C stops)\033[K", activity);
}
