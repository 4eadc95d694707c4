/* Shows work that lasts on the bottom line, and lets ^C or Esc stop it. */
#ifndef UI_SCREEN_METER_H
#define UI_SCREEN_METER_H

#include "base/text.h"

typedef struct Meter {
    Notation notation;
    uint64_t began_ms;
    uint64_t shown_ms;
    bool is_stopped;
} Meter;

/* A new piece of work starts now. */
void Meter_begin(Meter *meter, Notation notation);

/* The activity and a bar, with no newline. */
void Meter_print(Text *out, const char *activity, uint64_t done, uint64_t total);

/* A WorkWatcher, whose context is a Meter. */
bool Meter_watch(void *context, const char *activity, uint64_t done, uint64_t total);

#endif
