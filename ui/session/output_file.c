#include "session/output_file.h"

#include "base/work.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct Content {
    const char *bytes;
    size_t length;
} Content;

/* From here to write_path, false leaves the cause in errno. */
static bool write_all(int descriptor, Content content) {
    for (size_t done = 0; done < content.length;) {
        const ssize_t written = write(descriptor, content.bytes + done, content.length - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR || !Work_report("writing", done, content.length))
            return false;
    }
    return true;
}

static bool close_after(int descriptor, bool has_succeeded) {
    const int cause = errno;
    const bool is_closed = close(descriptor) == 0;
    errno = has_succeeded ? errno : cause;
    return has_succeeded && is_closed;
}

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

/* `old` describes the file to replace, or is NULL. */
static bool write_beside(const char *path, const struct stat *old, Content content) {
    Arena arena = {0};
    const char *slash = strrchr(path, '/');
    const int folder = slash != NULL ? (int)(slash - path) + 1 : 0;
    char *temporary = Arena_printf(&arena, "%.*s.marshalscope-XXXXXX", folder, path);
    const int descriptor = mkstemp(temporary);
    if (descriptor >= 0)
        (void)fchmod(descriptor, old != NULL ? old->st_mode & 0777 : usual_mode());
    const bool is_written =
        descriptor >= 0 &&
        close_after(descriptor, write_all(descriptor, content) && fsync(descriptor) == 0) &&
        (old != NULL ? rename(temporary, path) == 0 : publish_new(temporary, path));
    const int cause = errno;
    if (descriptor >= 0)
        (void)unlink(temporary);
    Arena_free(&arena);
    errno = cause;
    return is_written;
}

/* A symbolic link is followed, and a device or a pipe is written to, rather than replaced. */
static bool write_path(const char *path, const struct stat *old, Content content) {
    if (old == NULL)
        return write_beside(path, NULL, content);
    if (!S_ISREG(old->st_mode)) {
        const int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor >= 0 && close_after(descriptor, write_all(descriptor, content));
    }
    char *target = access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;
    const bool is_written = target != NULL && write_beside(target, old, content);
    Memory_free(target);
    return is_written;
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

static bool write_standard_output(Session *session, Content content) {
    if (isatty(STDOUT_FILENO))
        return Error_set(&session->error, "these bytes are not for a terminal: name a file");
    return (Session_flush(session) && write_all(STDOUT_FILENO, content)) ||
           Error_set(&session->error, "cannot write the output: %s", strerror(errno));
}

bool OutputFile_write(Session *session, const char *path, const void *bytes, size_t length,
                      bool is_forced) {
    const Content content = {bytes, length};
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (strcmp(path, "-") == 0 || (exists && !S_ISCHR(old.st_mode) && is_standard_output(&old)))
        return write_standard_output(session, content);
    if (exists && is_loaded(session, &old))
        return Error_set(&session->error, "%s is the loaded file, which is never modified", path);
    if (exists && S_ISREG(old.st_mode) && !is_forced && !user_agrees(session, path))
        return false;
    return write_path(path, exists ? &old : NULL, content) ||
           Error_set(&session->error, "cannot write %s: %s", path, strerror(errno));
}
