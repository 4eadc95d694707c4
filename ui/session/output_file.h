/* Writes a file whole or not at all. */
#ifndef UI_SESSION_OUTPUT_FILE_H
#define UI_SESSION_OUTPUT_FILE_H

#include "session/session.h"

#include <limits.h>

/* A file under way. It allocates nothing, so it can be abandoned after memory has run out. Zeroed,
 * it is closed. */
typedef struct OutputFile {
    bool is_open;
    bool is_standard_output;
    bool replaces; /* a file that the user has agreed to lose */
    int descriptor;
    int cause; /* the errno of the first write that failed, or 0 */
    uint64_t length;
    char name[PATH_MAX];
    char target[PATH_MAX];    /* where a symbolic link leads */
    char temporary[PATH_MAX]; /* empty for a device or a pipe */
} OutputFile;

/* "-" is standard output. A file that exists is replaced only if `is_forced` or if the user agrees,
 * and never if it is the loaded dump. False, with the session's error, if it cannot be begun. */
bool OutputFile_open(OutputFile *file, Session *session, const char *path, bool is_forced);
/* False once a write has failed; OutputFile_close then tells why. */
bool OutputFile_append(OutputFile *file, const void *bytes, size_t length);
bool OutputFile_close(OutputFile *file, Error *error);
/* Leaves whatever was there before. */
void OutputFile_abandon(OutputFile *file);

/* All three at once, for bytes that are no text. */
bool OutputFile_write(Session *session, const char *path, const void *bytes, size_t length,
                      bool is_forced);
/* "wrote 24 bytes to out.bin" */
void OutputFile_emit_receipt(Emitter *emit, const char *path, uint64_t length);

#endif
