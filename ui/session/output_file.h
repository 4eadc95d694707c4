/* Writes a file whole or not at all. */
#ifndef UI_SESSION_OUTPUT_FILE_H
#define UI_SESSION_OUTPUT_FILE_H

#include "session/session.h"

/* "-" is standard output. A file that exists is replaced only if `is_forced` or if the user agrees,
 * and never if it is the loaded dump. False, with the session's error, if nothing was written. */
bool OutputFile_write(Session *session, const char *path, const void *bytes, size_t length,
                      bool is_forced);

#endif
