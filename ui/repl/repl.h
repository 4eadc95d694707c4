/* The line REPL: at a prompt if standard input is a terminal, else silently. */
#ifndef UI_REPL_REPL_H
#define UI_REPL_REPL_H

#include "session/session.h"

/* For piped input, an error if any command erred, else the last verdict. */
Status Repl_run(Session *session);

#endif
