/* Whole-file input. A file is copied, not mapped, so that rewriting it later cannot hurt us. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/error.h"

/* Zero bytes kept after a file's content, so that a decoder may read a head before its bounds. */
enum {
    FILE_SLACK = 32
};

/* Tells one state of a file from another. All zero for what is not a regular file. */
typedef struct FileStamp {
    uint64_t inode;
    uint64_t size;
    uint64_t modified;
} FileStamp;

/* "-" is standard input. `content` starts empty and stays so on failure. `stamp` may be NULL. */
bool File_read(const char *path, Bytes *content, FileStamp *stamp, Error *error);
bool File_has_changed(const char *path, FileStamp stamp);
/* All zero unless it is a regular file, or a link to one. */
FileStamp File_stamp(const char *path);
bool File_is_regular(const char *path);

void File_add_slack(Bytes *content);

#endif
