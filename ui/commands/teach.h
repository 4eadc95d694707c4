/* The handlers of the teaching commands. */
#ifndef UI_COMMANDS_TEACH_H
#define UI_COMMANDS_TEACH_H

#include "command.h"

Status Teach_let(Session *session, const Call *call);
Status Teach_save(Session *session, const Call *call);
Status Teach_encode(Session *session, const Call *call);

Status Teach_anti(Session *session, const Call *call);
Status Teach_instance(Session *session, const Call *call);
Status Teach_univ(Session *session, const Call *call);
Status Teach_schema(Session *session, const Call *call);

Status Teach_witness(Session *session, const Call *call);
Status Teach_derivation(Session *session, const Call *call);

Status Teach_lesson(Session *session, const Call *call);

#endif
