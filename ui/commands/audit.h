/* What the files of the AUDIT family share. */
#ifndef UI_COMMANDS_AUDIT_H
#define UI_COMMANDS_AUDIT_H

#include "command.h"

/* Reads --max, which bounds a command's rows. False, with the session's error, if out of range. */
bool Audit_read_max(Session *session, const Call *call, size_t *most);

Status Audit_diff(Session *session, const Call *call);

#endif
