/* Completion of commands, options, files, type names, paths and rule names. */
#ifndef UI_COMPLETE_H
#define UI_COMPLETE_H

#include "session.h"

/* Makes readline's Tab complete from this session. */
void Complete_install(Session *session);

#endif
