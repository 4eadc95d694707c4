#include "base/process.h"

#include "base/file.h"
#include "base/file_name.h"
#include "base/limit.h"
#include "base/work.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): some systems declare it */

enum {
    READ_SIZE = 65536,
    POLL_MILLISECONDS = 100,
    PATIENT_POLLS = 10,
    MOST_SILENT_POLLS = 600
};

const char *Process_find(Arena *arena, const char *name) {
    const char *folders = getenv("PATH");
    for (size_t length = 0; folders != NULL && *folders != '\0';
         folders += length + (folders[length] == ':')) {
        length = strcspn(folders, ":");
        const char *path = FileName_join(arena, Arena_substring(arena, folders, length), name);
        if (path[0] == '/' && File_is_regular(path) && access(path, X_OK) == 0)
            return path;
    }
    return NULL;
}

/* Returns 0, or the number of an error. */
static int start(const char *const *arguments, int input, const int pipe_ends[2], pid_t *child) {
    /* posix_spawn changes no argument, but its prototype does not say so. */
    char *const *words = NULL;
    memcpy((void *)&words, (const void *)&arguments, sizeof words);
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure != 0)
        return failure;
    if (posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO) != 0 ||
        posix_spawn_file_actions_adddup2(&actions, pipe_ends[1], STDOUT_FILENO) != 0 ||
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0) != 0)
        failure = ENOMEM;
    else
        failure = posix_spawn(child, arguments[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool collect(int descriptor, Bytes *output, Error *error) {
    for (uint32_t silences = 0; silences < MOST_SILENT_POLLS;) {
        /* A brief run is let finish, or its module would be missing from the next command. */
        if (silences > PATIENT_POLLS && !Work_report("waiting for OCaml's tools", 0, 0))
            return Error_set(error, "was interrupted");
        if (output->count > Limit_get(LIMIT_INPUT))
            return Error_set(error, "printed too much");
        if (poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0) {
            silences++;
            continue;
        }
        VEC_RESERVE(*output, READ_SIZE);
        const ssize_t got = read(descriptor, output->at + output->count, READ_SIZE);
        if (got == 0)
            return true;
        if (got > 0)
            output->count += (size_t)got;
        else if (errno != EINTR)
            return Error_set(error, "could not be read: %s", strerror(errno));
    }
    return Error_set(error, "did not answer");
}

static bool finish(pid_t child, bool is_collected, Error *error) {
    if (!is_collected)
        (void)kill(child, SIGKILL);
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return is_collected && (status == 0 || Error_set(error, "failed"));
}

static bool run(const char *const *arguments, int input, Bytes *output, Error *error) {
    int ends[2];
    if (pipe(ends) != 0)
        return Error_set(error, "could not be started: %s", strerror(errno));
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pid_t child = 0;
    const int failure = start(arguments, input, ends, &child);
    (void)close(ends[1]);
    const bool is_done = failure == 0
                             ? finish(child, collect(ends[0], output, error), error)
                             : Error_set(error, "could not be started: %s", strerror(failure));
    (void)close(ends[0]);
    return is_done;
}

bool Process_run(const char *const *arguments, const char *input, Bytes *output, Error *error) {
    FILE *file = input[0] == '\0' ? fopen("/dev/null", "r") : tmpfile();
    if (file == NULL)
        return Error_set(error, "could not be given its input: %s", strerror(errno));
    const bool is_written =
        input[0] == '\0' || (fputs(input, file) >= 0 && fseek(file, 0, SEEK_SET) == 0);
    const bool is_done = is_written ? run(arguments, fileno(file), output, error)
                                    : Error_set(error, "could not be given its input");
    (void)fclose(file);
    if (!is_done)
        VEC_FREE(*output);
    return is_done;
}
