/* Stepping inside a ∧ or a ≼. While the session is inside one, the debugger's commands move in it.
 */
#ifndef UI_SESSION_INSIDE_H
#define UI_SESSION_INSIDE_H

#include "session/session.h"
#include "teach/calculator/descent.h"

/* Keeps a calculation for `into`, until the value, the types or the step change. */
void Inside_offer(Session *session, Calculation calculation);
/* Goes to step 0 of that one, or else of the one that the machine's last step made. False, with the
 * session's error, if there is none. */
bool Inside_enter(Session *session);
void Inside_leave(Session *session);
bool Inside_is_open(const Session *session);

/* The rest are for a session that is inside. The descent is the caller's to free. */
Descent Inside_descent(const Session *session);
/* "inside ∧, step 2 of 4" */
void Inside_print_title(Text *out, const Descent *descent, size_t step);
/* Goes to a step, or to the last if there are fewer, and shows it. */
Status Inside_goto(Session *session, uint64_t step);

#endif
