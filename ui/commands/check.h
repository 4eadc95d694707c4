/* What the commands that reach a verdict share. */
#ifndef UI_COMMANDS_CHECK_H
#define UI_COMMANDS_CHECK_H

#include "command.h"

/* Checks each selected value at the session's type. */
Status Check_every_value(Session *session, bool wants_hints);

Status Check_trace(Session *session, const Call *call);
Status Check_rules(Session *session, const Call *call);

/* That of the session's machine, and what it leaves out of the file. */
void Check_emit_verdict(Session *session);

/* Takes the verdict of the session's machine, which is at its end, and selects the failure if there
 * is one. */
Status Check_arrive(Session *session);

#endif
