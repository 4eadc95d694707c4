/* What the commands that look at places in a value share. */
#ifndef UI_COMMANDS_LOCATION_H
#define UI_COMMANDS_LOCATION_H

#include "command/command.h"

/* Whether an operand begins as only a path does. */
bool Location_is_path(const char *text);
/* Sets `path`, which the caller frees, to where `text` leads from the current place. */
bool Location_find(Session *session, const char *text, Path *path);

/* A place as data: its path, offset, block, type and a glance. */
void Location_emit(Emitter *emit, const View *view, const Path *path);
/* Makes the current line of text lead to a place. */
void Location_link(Emitter *emit, const Path *path);
/* A glance in what is left of the line, less `reserved` columns. */
void Location_print_glance(Session *session, const View *view, const Node *node, size_t reserved);
/* The front end's, or the usual 80. */
uint32_t Location_columns(const Session *session);

/* The status after a script was shown what decodes of a damaged value. The first makes it an error
 * and the second a warning: released scripts rely on which of them each command gives. */
Status Location_fail_if_damaged(Session *session);
Status Location_warn_if_damaged(Session *session);

#endif
