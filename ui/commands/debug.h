/* The debugger's commands, by file. */
#ifndef UI_COMMANDS_DEBUG_H
#define UI_COMMANDS_DEBUG_H

#include "command.h"

/* step.c */
Status Debug_start(Session *session, const Call *call);
Status Debug_step(Session *session, const Call *call);
Status Debug_back(Session *session, const Call *call);
Status Debug_goto(Session *session, const Call *call);
Status Debug_next(Session *session, const Call *call);
Status Debug_reverse_next(Session *session, const Call *call);
Status Debug_finish(Session *session, const Call *call);
Status Debug_reverse_finish(Session *session, const Call *call);
Status Debug_continue(Session *session, const Call *call);
Status Debug_reverse(Session *session, const Call *call);

/* Session_need_machine, but after a `check` that kept no machine, the new one is at its end. */
bool Debug_need_past(Session *session);
/* Says where the machine was stopped. */
Status Debug_fail_interrupted(Session *session);

/* where_why.c */
Status Debug_where(Session *session, const Call *call);
Status Debug_why(Session *session, const Call *call);

/* The machine's last step; at step 0, its first goal. Each step is an answer of its own, except
 * that the verdict may follow the last. */
void Debug_emit_step(Session *session);

/* env.c */
Status Debug_env(Session *session, const Call *call);
Status Debug_constraints(Session *session, const Call *call);

/* The shared block that a name or a path leads to. False with the session's error. */
bool Debug_find_shared(Session *session, const char *text, SharedId *shared);

/* break.c */
Status Debug_break(Session *session, const Call *call);
Status Debug_delete(Session *session, const Call *call);

#endif
