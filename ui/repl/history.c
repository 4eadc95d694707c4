#include "repl/history.h"

#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <readline/history.h>

enum {
    LINES_KEPT = 2000
};

static bool find_file(char path[PATH_MAX]) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    int length = 0;
    if (state != NULL && state[0] == '/')
        length = snprintf(path, PATH_MAX, "%s/marshalscope/history", state);
    else if (home != NULL && home[0] == '/')
        length = snprintf(path, PATH_MAX, "%s/.local/state/marshalscope/history", home);
    return length > 0 && length < PATH_MAX;
}

static void make_folders(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0700);
        *slash = '/';
    }
}

/* The lock is on the folder, because trimming replaces the file. Closing releases it. */
static int lock_folder(char *path) {
    char *slash = strrchr(path, '/');
    *slash = '\0';
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    *slash = '/';
    if (folder >= 0)
        (void)flock(folder, LOCK_EX);
    return folder;
}

void History_load(void) {
    using_history();
    char path[PATH_MAX];
    const int lock = find_file(path) ? lock_folder(path) : -1;
    if (lock < 0)
        return;
    if (read_history(path) == 0 && history_length > 2 * LINES_KEPT)
        (void)history_truncate_file(path, LINES_KEPT);
    (void)close(lock);
}

static void save(const char *line) {
    char path[PATH_MAX];
    if (!find_file(path))
        return;
    make_folders(path);
    const int lock = lock_folder(path);
    if (lock < 0)
        return;
    const int file = open(path, O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
    if (file >= 0) {
        (void)dprintf(file, "%s\n", line);
        (void)close(file);
    }
    (void)close(lock);
}

void History_add(const char *line) {
    const HIST_ENTRY *last = history_get(history_base + history_length - 1);
    if (line[strspn(line, " \t\n")] == '\0' || (last != NULL && strcmp(last->line, line) == 0))
        return;
    add_history(line);
    save(line);
}

void History_free(void) {
    clear_history();
}
