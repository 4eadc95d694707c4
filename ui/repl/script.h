/* Runs lines as they come, from a prompt, a pipe or a file. A `type` declaration may take several.
 */
#ifndef UI_REPL_SCRIPT_H
#define UI_REPL_SCRIPT_H

#include "session/session.h"

/* Start with {.session = session}. */
typedef struct Script {
    Session *session;
    /* With a file's name, the first error stops the script and stays in the session with its place.
     * With none, each error is shown and the script goes on. */
    const char *file;
    bool has_erred;
    size_t line_number;
    VEC(char) declaration; /* held back, since more of it may come */
    size_t declaration_line;
} Script;

/* Whole lines; the last needs no newline. */
void Script_feed(Script *script, const char *text, size_t length);
/* Whether the declaration held back plainly goes on, or is a variant written a case to a line. */
bool Script_expects_more(const Script *script);
/* Runs the declaration held back, or drops it. One or the other must end every script. */
void Script_finish(Script *script);
void Script_abandon(Script *script);

#endif
