/* A line on standard error that tells how far long work has come. */
#ifndef UI_CLI_PROGRESS_H
#define UI_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

void Progress_enable(bool is_enabled);
/* Erases the line. It comes back only after another spell of work. */
void Progress_restart(void);
void Progress_show(const char *activity, uint64_t done, uint64_t total);

/* On a clock that never goes back. */
uint64_t Progress_milliseconds(void);

#endif
