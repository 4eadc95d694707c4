/* Usage: starve SETUP... LINE
 * After the setup commands, runs LINE with its first allocation failing, then its second, and so on
 * until it has all that it wants. Each time the session must still work, and must leak nothing.
 * Prints the number of allocations. */
#include "base/scratch.h"
#include "command/command.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct Trial {
    char **setup;
    const char *line;
    uint64_t allowed;
    Status wanted; /* of the line, when nothing fails */
    bool has_failed;
} Trial;

static void demand(const Trial *trial, bool holds, const char *complaint) {
    if (holds)
        return;
    (void)printf("after %" PRIu64 " allocations: %s\n", trial->allowed, complaint);
    (void)fflush(stdout);
    abort();
}

static bool discard(void *context, const Text *text, bool is_diagnostic) {
    (void)context;
    (void)text;
    (void)is_diagnostic;
    return true;
}

static void run_starved(Trial *trial, Session *session) {
    (void)Memory_fail_after(trial->allowed);
    const Status status = Command_run_inner(session, trial->line);
    trial->has_failed = Memory_fail_after(NO_FAILURE) == NO_FAILURE;
    if (trial->allowed == NO_FAILURE)
        trial->wanted = status;
    demand(trial,
           status == STATUS_ERROR ? session->error.kind == ERROR_MEMORY : status == trial->wanted,
           status == STATUS_ERROR ? session->error.message : "the status is wrong");
    if (trial->allowed != NO_FAILURE)
        demand(trial, Command_run_inner(session, trial->line) == trial->wanted,
               "the command does not work the second time");
}

static void run_trial(Trial *trial) {
    Scratch everything = {0};
    Session session;
    Scratch_open(&everything);
    Session_init(&session, (Frontend){.write = discard, .columns = 80});
    for (char **line = trial->setup; *line != trial->line; line++)
        demand(trial, Command_run_inner(&session, *line) != STATUS_ERROR, session.error.message);
    run_starved(trial, &session);
    Session_free(&session);
    demand(trial, everything.count == 0, "memory has leaked");
    Scratch_close(&everything);
}

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    Trial trial = {.setup = argv + 1, .line = argv[argc - 1], .allowed = NO_FAILURE};
    run_trial(&trial);
    for (trial.allowed = 0; run_trial(&trial), trial.has_failed;)
        trial.allowed++;
    (void)printf("%" PRIu64 "\n", trial.allowed);
    return 0;
}
