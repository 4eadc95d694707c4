/* Completion of commands, options, files, type names, paths and rule names. */
#ifndef UI_REPL_COMPLETE_H
#define UI_REPL_COMPLETE_H

#include "session/session.h"

/* Makes readline's Tab complete from this session. */
void Complete_install(Session *session);

#endif
