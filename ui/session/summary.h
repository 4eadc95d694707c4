/* A few words on what the session holds. */
#ifndef UI_SESSION_SUMMARY_H
#define UI_SESSION_SUMMARY_H

#include "session/session.h"

/* One whole line: "pair.bin, value 0 of 3: 2 objects, 1 shared". There must be a value. */
void Summary_emit_value(Emitter *emit, const Session *session);

/* Does nothing unless the current value is damaged. */
void Summary_warn_of_damage(Session *session);

#endif
