#include "base/file.h"

#include "base/limit.h"
#include "base/work.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    SMALLEST_READ = 4096,
    LARGEST_READ = 32 << 20
};

static struct timespec modification_of(const struct stat *status) {
#if defined(HAVE_STRUCT_STAT_ST_MTIM)
    return status->st_mtim;
#elif defined(HAVE_STRUCT_STAT_ST_MTIMESPEC)
    return status->st_mtimespec;
#else
    return (struct timespec){.tv_sec = status->st_mtime};
#endif
}

static FileStamp stamp_of(const struct stat *status) {
    if (!S_ISREG(status->st_mode))
        return (FileStamp){0};
    const struct timespec modified = modification_of(status);
    return (FileStamp){status->st_ino, (uint64_t)status->st_size,
                       (uint64_t)modified.tv_sec * 1000000000 + (uint64_t)modified.tv_nsec};
}

static bool stamps_differ(FileStamp a, FileStamp b) {
    return a.inode != b.inode || a.size != b.size || a.modified != b.modified;
}

void File_add_slack(Bytes *content) {
    VEC_RESERVE(*content, FILE_SLACK);
    memset(content->at + content->count, 0, FILE_SLACK);
}

static bool read_all(int descriptor, uint64_t expected, Bytes *content, Error *error) {
    const uint64_t most = Limit_get(LIMIT_INPUT);
    if (expected <= most)
        VEC_RESERVE(*content, expected + SMALLEST_READ);
    while (expected <= most && content->count <= most) {
        if (!Work_report("reading", content->count, expected))
            return Error_interrupted(error);
        VEC_RESERVE(*content, SMALLEST_READ);
        const size_t room = content->capacity - content->count;
        const ssize_t got = read(descriptor, content->at + content->count,
                                 room < LARGEST_READ ? room : LARGEST_READ);
        if (got == 0)
            return true;
        if (got > 0)
            content->count += (size_t)got;
        else if (errno != EINTR)
            return Error_append(error, "%s", strerror(errno));
    }
    return Limit_explain(LIMIT_INPUT, error);
}

static bool read_steady(int descriptor, Bytes *content, FileStamp *stamp, Error *error) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return Error_append(error, "%s", strerror(errno));
    *stamp = stamp_of(&status);
    if (!read_all(descriptor, stamp->size, content, error))
        return false;
    if (fstat(descriptor, &status) == 0 && stamps_differ(*stamp, stamp_of(&status)))
        return Error_append(error, "another program changed it while it was being read");
    File_add_slack(content);
    return true;
}

bool File_read(const char *path, Bytes *content, FileStamp *stamp, Error *error) {
    const bool is_input = strcmp(path, "-") == 0;
    const int descriptor = is_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return Error_set(error, "cannot open %s: %s", path, strerror(errno));
    FileStamp found = {0};
    Error_set(error, "cannot read %s: ", is_input ? "standard input" : path);
    const bool is_read = read_steady(descriptor, content, &found, error);
    if (!is_input)
        (void)close(descriptor);
    if (!is_read)
        VEC_FREE(*content);
    if (stamp != NULL)
        *stamp = is_input ? (FileStamp){0} : found;
    return is_read;
}

bool File_has_changed(const char *path, FileStamp stamp) {
    struct stat status;
    return stamp.inode != 0 &&
           (stat(path, &status) != 0 || stamps_differ(stamp, stamp_of(&status)));
}

FileStamp File_stamp(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? stamp_of(&status) : (FileStamp){0};
}

bool File_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}
