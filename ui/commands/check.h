/* What the commands that reach a verdict share. */
#ifndef UI_COMMANDS_CHECK_H
#define UI_COMMANDS_CHECK_H

#include "command.h"

/* Checks each value of the dump at the session's type. */
Status Check_every_value(Session *session);

Status Check_trace(Session *session, const Call *call);
Status Check_rules(Session *session, const Call *call);

/* Takes the verdict of the session's machine, which is at its end, and selects the failure if there
 * is one. */
Status Check_arrive(Session *session);

#endif
