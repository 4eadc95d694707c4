#include "base/work.h"

#include "base/scratch.h"

static _Thread_local WorkWatch current;

WorkWatch Work_watch(WorkWatch watch) {
    const WorkWatch replaced = current;
    current = watch;
    return replaced;
}

bool Work_report(const char *activity, uint64_t done, uint64_t total) {
    if (current.watcher == NULL)
        return true;
    const bool was_paused = Scratch_pause(true);
    const bool goes_on = current.watcher(current.context, activity, done, total);
    (void)Scratch_pause(was_paused);
    return goes_on;
}
