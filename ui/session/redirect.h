/* `-o FILE`: answers go to a file, and errors and warnings still go to the user. */
#ifndef UI_SESSION_REDIRECT_H
#define UI_SESSION_REDIRECT_H

#include "session/output_file.h"

/* Zeroed, nothing is redirected. */
typedef struct Redirect {
    OutputFile file;
    Frontend outer;
} Redirect;

/* Does nothing if `path` is NULL or "-". */
bool Redirect_begin(Redirect *redirect, Session *session, const char *path, bool is_forced);
/* Keeps the file unless `status` is an error, or tells of a failure and there is no answer. Returns
 * `status`, or an error of its own. */
Status Redirect_end(Redirect *redirect, Session *session, Status status);

#endif
