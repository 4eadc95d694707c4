/* Long loops report here, so that a front end can show progress and stop them. */
#ifndef BASE_WORK_H
#define BASE_WORK_H

#include <stdbool.h>
#include <stdint.h>

/* Returns false to stop the work, and keeps doing so until the command ends. `total` may be 0. */
typedef bool (*WorkWatcher)(void *context, const char *activity, uint64_t done, uint64_t total);

typedef struct WorkWatch {
    WorkWatcher watcher;
    void *context;
} WorkWatch;

/* Returns the watch that it replaces. */
WorkWatch Work_watch(WorkWatch watch);

/* False when the user wants the work stopped. */
bool Work_report(const char *activity, uint64_t done, uint64_t total);

/* Work_report, cheap enough for every turn of a loop that counts `done` up by one. */
static inline bool Work_continues(const char *activity, uint64_t done, uint64_t total) {
    return (done & 0x3FFF) != 0x3FFF || Work_report(activity, done, total);
}

/* For a loop that cannot stop half way: the work that it is part of stops afterwards. */
static inline void Work_note(const char *activity, uint64_t done, uint64_t total) {
    (void)Work_continues(activity, done, total);
}

#endif
