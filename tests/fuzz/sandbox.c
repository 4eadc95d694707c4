#include "fuzz.h"

#include "base/limit.h"
#include "base/utf8.h"
#include "base/work.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum {
    MOST_OUTPUT = 1 << 16, /* of one command */
    MOST_REPORTS = 200,
    COLUMNS = 80
};

static char scratch[4096];

static void remove_scratch(void) {
    (void)rmdir(scratch);
}

static void enter_scratch(void) {
    if (scratch[0] == '\0') {
        const char *parent = getenv("TMPDIR");
        (void)snprintf(scratch, sizeof scratch, "%s/fuzz-XXXXXX", parent != NULL ? parent : "/tmp");
        PROMISE(mkdtemp(scratch) != NULL && atexit(remove_scratch) == 0);
        PROMISE(freopen("/dev/null", "r", stdin) != NULL);
    }
    PROMISE(chdir(scratch) == 0);
}

void Sandbox_put_file(const char *name, const void *bytes, size_t length) {
    FILE *file = fopen(name, "wb");
    PROMISE(file != NULL);
    PROMISE(length == 0 || fwrite(bytes, 1, length, file) == length);
    PROMISE(fclose(file) == 0);
}

void Sandbox_remove_files(void) {
    DIR *folder = opendir(scratch);
    PROMISE(folder != NULL);
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;)
        (void)unlinkat(dirfd(folder), entry->d_name, 0);
    (void)closedir(folder);
}

static bool check_output(void *context, const Text *text, bool is_diagnostic) {
    Sandbox *sandbox = context;
    (void)is_diagnostic;
    for (size_t at = 0; at < text->bytes.count;) {
        uint32_t character = 0;
        const size_t size = Utf8_decode(text->bytes.at + at, text->bytes.count - at, &character);
        PROMISE(size > 0 && (character == '\n' || !Utf8_is_control(character)));
        at += size;
    }
    sandbox->written += text->bytes.count;
    return sandbox->written < MOST_OUTPUT;
}

/* Stands for the user who presses ^C, so that slow work is no fault as long as it can be stopped.
 */
static bool watch_work(void *context, const char *activity, uint64_t done, uint64_t total) {
    Sandbox *sandbox = context;
    (void)activity;
    (void)done;
    (void)total;
    return ++sandbox->reports < MOST_REPORTS;
}

void Fuzz_lower_limits(void) {
    static const char *const settings[] = {"input=1M",    "decompressed=256K", "functors=1000",
                                           "types=20000", "type-text=300",     "custom-search=1K"};
    Limit_reset();
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        Error error;
        PROMISE(Limit_set(settings[i], &error));
    }
}

void Sandbox_open(Sandbox *sandbox) {
    *sandbox = (Sandbox){.home = open(".", O_RDONLY)};
    PROMISE(sandbox->home >= 0);
    enter_scratch();
    Fuzz_lower_limits();
    (void)Work_watch((WorkWatch){watch_work, sandbox});
    Session_init(&sandbox->session,
                 (Frontend){.context = sandbox, .write = check_output, .columns = COLUMNS});
}

void Sandbox_close(Sandbox *sandbox) {
    Session_free(&sandbox->session);
    (void)Work_watch((WorkWatch){0});
    Sandbox_remove_files();
    PROMISE(fchdir(sandbox->home) == 0 && close(sandbox->home) == 0);
}

Status Sandbox_run(Sandbox *sandbox, const char *line) {
    const Status status = Command_run_line(&sandbox->session, line);
    sandbox->written = sandbox->reports = 0;
    Fuzz_lower_limits();
    return status;
}

void Sandbox_run_all(Sandbox *sandbox, const char *const *lines) {
    for (; *lines != NULL; lines++) {
        PROMISE(Command_of_line(*lines) != NULL);
        (void)Sandbox_run(sandbox, *lines);
    }
}
