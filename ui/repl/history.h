/* readline's history, kept in $XDG_STATE_HOME/marshalscope/history. Failing to keep it is harmless,
 * and several copies of the program may share it. */
#ifndef UI_REPL_HISTORY_H
#define UI_REPL_HISTORY_H

void History_load(void);
/* Remembers a line, and saves it at once. */
void History_add(const char *line);
void History_free(void);

#endif
