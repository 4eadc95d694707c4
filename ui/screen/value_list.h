/* The file's values as a list to pick from, each with its type and its verdict. */
#ifndef UI_SCREEN_VALUE_LIST_H
#define UI_SCREEN_VALUE_LIST_H

#include "screen/output.h"
#include "session/session.h"

/* The types that the user has given to single values of one file. Zeroed, there are none. */
typedef struct GivenTypes {
    char *file;
    char *latest;
    VEC(char *) by_value; /* NULL where none was given */
} GivenTypes;

void GivenTypes_free(GivenTypes *given);
/* If the session's type is new, it is that of the current value. */
void GivenTypes_observe(GivenTypes *given, const Workspace *work);

/* Fills a panel that has been begun. False, with the session's error, if it could not be finished.
 */
bool ValueList_write(Output *list, Session *session, const GivenTypes *given);

#endif
