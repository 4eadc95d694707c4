#include "session/output_file.h"

#include "base/work.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* Unlike rename, link refuses a file that has appeared since we looked. Where the file system has
 * no links, the name is claimed first. */
static bool publish_new(const char *temporary, const char *path) {
    if (link(temporary, path) == 0)
        return true;
    const int claim = errno == EEXIST ? -1 : open(path, O_WRONLY | O_CREAT | O_EXCL, 0600);
    return claim >= 0 && close(claim) == 0 && rename(temporary, path) == 0;
}

static mode_t usual_mode(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static bool copy_name(char name[PATH_MAX], const char *path) {
    errno = ENAMETOOLONG;
    return snprintf(name, PATH_MAX, "%s", path) < PATH_MAX;
}

static char unfinished[PATH_MAX];

static void die_tidily(int number) {
    (void)unlink(unfinished);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

/* A signal that would end the program still does, but leaves no half-written file. */
static void guard_against_signals(const char *temporary) {
    static const int fatal[] = {SIGINT, SIGTERM, SIGHUP};
    (void)copy_name(unfinished, temporary);
    for (size_t i = 0; i < COUNT_OF(fatal); i++) {
        struct sigaction action;
        if (sigaction(fatal[i], NULL, &action) != 0 || action.sa_handler != SIG_DFL)
            continue;
        action.sa_handler = die_tidily;
        (void)sigaction(fatal[i], &action, NULL);
    }
}

static bool open_beside_target(OutputFile *file, mode_t mode) {
    const char *slash = strrchr(file->target, '/');
    const int folder = slash != NULL ? (int)(slash - file->target) + 1 : 0;
    errno = ENAMETOOLONG;
    if (snprintf(file->temporary, PATH_MAX, "%.*s.marshalscope-XXXXXX", folder, file->target) >=
        PATH_MAX)
        return false;
    file->descriptor = mkstemp(file->temporary);
    if (file->descriptor < 0)
        return false;
    guard_against_signals(file->temporary);
    (void)fchmod(file->descriptor, mode);
    (void)fcntl(file->descriptor, F_SETFD, FD_CLOEXEC);
    return true;
}

/* `old` describes what is there, or is NULL. A symbolic link is followed, and a device or a pipe is
 * written to, rather than replaced. False leaves the cause in errno. */
static bool open_path(OutputFile *file, const char *path, const struct stat *old) {
    if (old == NULL)
        return copy_name(file->target, path) && open_beside_target(file, usual_mode());
    if (!S_ISREG(old->st_mode)) {
        file->descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return file->descriptor >= 0;
    }
    file->replaces = true;
    return access(path, W_OK) == 0 && realpath(path, file->target) != NULL &&
           open_beside_target(file, old->st_mode & 0777);
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_loaded(const Session *session, const struct stat *file) {
    struct stat loaded;
    return session->work.dump != NULL && session->work.dump->stamp.inode != 0 &&
           stat(session->work.dump->name, &loaded) == 0 && is_same_file(&loaded, file);
}

static bool is_standard_output(const struct stat *file) {
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && is_same_file(&output, file);
}

static bool user_agrees(Session *session, const char *path) {
    if (session->frontend.ask == NULL)
        return Error_set(&session->error, "%s exists; give --force to replace it", path);
    Text question = Text_like(&session->out);
    Text_add_foreign(&question, path, strlen(path));
    Text_add(&question, " exists. Replace it? (y/n) ");
    char *reply = Session_ask(session, Text_string(&question));
    const bool agrees =
        reply != NULL && (strcasecmp(reply, "y") == 0 || strcasecmp(reply, "yes") == 0);
    Memory_free(reply);
    Text_free(&question);
    return agrees || Error_set(&session->error, "%s was left as it is", path);
}

static bool refuse(Error *error, const char *name, int cause) {
    return Error_set(error, "cannot write %s: %s", name, strerror(cause));
}

bool OutputFile_open(OutputFile *file, Session *session, const char *path, bool is_forced) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    *file = (OutputFile){.descriptor = STDOUT_FILENO};
    file->is_standard_output =
        strcmp(path, "-") == 0 || (exists && !S_ISCHR(old.st_mode) && is_standard_output(&old));
    if (file->is_standard_output) {
        file->is_open = copy_name(file->name, "the output") && Session_flush(session);
        return file->is_open || refuse(&session->error, file->name, errno);
    }
    if (exists && is_loaded(session, &old))
        return Error_set(&session->error, "%s is the loaded file, which is never modified", path);
    if (exists && S_ISREG(old.st_mode) && !is_forced && !user_agrees(session, path))
        return false;
    file->is_open = copy_name(file->name, path) && open_path(file, path, exists ? &old : NULL);
    return file->is_open || refuse(&session->error, path, errno);
}

bool OutputFile_append(OutputFile *file, const void *bytes, size_t length) {
    for (size_t done = 0; done < length && file->cause == 0;) {
        const ssize_t written = write(file->descriptor, (const char *)bytes + done, length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR || !Work_report("writing", done, length))
            file->cause = errno;
    }
    file->length += length;
    return file->cause == 0;
}

static void note_unless(OutputFile *file, bool has_succeeded) {
    if (!has_succeeded && file->cause == 0)
        file->cause = errno;
}

bool OutputFile_close(OutputFile *file, Error *error) {
    const bool is_beside = file->temporary[0] != '\0';
    note_unless(file, !is_beside || fsync(file->descriptor) == 0);
    note_unless(file, file->is_standard_output || close(file->descriptor) == 0);
    if (is_beside && file->cause == 0)
        note_unless(file, file->replaces ? rename(file->temporary, file->target) == 0
                                         : publish_new(file->temporary, file->target));
    if (is_beside)
        (void)unlink(file->temporary);
    file->is_open = false;
    return file->cause == 0 || refuse(error, file->name, file->cause);
}

void OutputFile_abandon(OutputFile *file) {
    if (file->is_open && !file->is_standard_output)
        (void)close(file->descriptor);
    if (file->is_open && file->temporary[0] != '\0')
        (void)unlink(file->temporary);
    file->is_open = false;
}

bool OutputFile_write(Session *session, const char *path, const void *bytes, size_t length,
                      bool is_forced) {
    OutputFile file;
    if (!OutputFile_open(&file, session, path, is_forced))
        return false;
    if (file.is_standard_output && isatty(STDOUT_FILENO))
        return Error_set(&session->error, "these bytes are not for a terminal: name a file");
    (void)OutputFile_append(&file, bytes, length);
    return OutputFile_close(&file, &session->error);
}

void OutputFile_emit_receipt(Emitter *emit, const char *path, uint64_t length) {
    Emit_say(emit, "wrote ");
    Emit_count(emit, "bytes", length, "byte");
    Emit_say(emit, " to ");
    Emit_string(emit, "file", STYLE_PLAIN, path);
    Emit_say(emit, "\n");
}
