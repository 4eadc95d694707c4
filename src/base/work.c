#include "base/work.h"

#include <stddef.h>

static _Thread_local WorkWatch current;

WorkWatch Work_watch(WorkWatch watch) {
    const WorkWatch replaced = current;
    current = watch;
    return replaced;
}

bool Work_report(const char *activity, uint64_t done, uint64_t total) {
    return current.watcher == NULL || current.watcher(current.context, activity, done, total);
}
