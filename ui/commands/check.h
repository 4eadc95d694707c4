/* What the commands that reach a verdict share. */
#ifndef UI_COMMANDS_CHECK_H
#define UI_COMMANDS_CHECK_H

#include "command/command.h"
#include "diagnose/hint/hint.h"

/* Checks each selected value at the session's type. */
Status Check_each_value(Session *session, Selection selection, bool wants_hints);
/* The same for a command that has another answer to give: it says nothing, unless a value fails,
 * and then not in the answer. */
Status Check_beforehand(Session *session, Selection selection);
/* Reports a batch's first failure in that way. */
void Check_tell_failure(Session *session, const Batch *batch);
/* For a batch that has failed, and has no damaged value. */
Hints *Check_find_hints(Session *session, const Batch *batch);

/* That of the session's machine, and what it leaves out of the file. */
void Check_emit_verdict(Session *session);

/* Takes the verdict of the session's machine, which is at its end, and selects the failure if there
 * is one. */
Status Check_arrive(Session *session);

#endif
