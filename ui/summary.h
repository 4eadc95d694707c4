/* A few words on what the session holds. */
#ifndef UI_SUMMARY_H
#define UI_SUMMARY_H

#include "base/json.h"
#include "session.h"

/* One whole line: "pair.bin, value 0 of 3: 2 objects, 1 shared". There must be a value. */
void Summary_print_value(Text *out, const Session *session);
/* The same as members of an open JSON object. */
void Summary_write_value(Json *json, const Session *session);

/* Does nothing unless the current value is damaged. */
void Summary_warn_of_damage(Session *session);

#endif
