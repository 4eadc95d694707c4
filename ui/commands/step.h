/* What the debugger's commands share. */
#ifndef UI_COMMANDS_STEP_H
#define UI_COMMANDS_STEP_H

#include "command/command.h"

/* Session_need_machine, but after a `check` that kept no machine, the new one is at its end. */
bool Debug_need_past(Session *session);
/* Says where the machine was stopped. */
Status Debug_fail_interrupted(Session *session);

/* The machine's last step; at step 0, its first goal. Each step is an answer of its own, except
 * that the verdict may follow the last. */
void Debug_emit_step(Session *session);

/* The shared block that a name or a path leads to. False with the session's error. */
bool Debug_find_shared(Session *session, const char *text, SharedId *shared);

#endif
