/* The commands about a value's graph. Their rows are in structure.c. */
#ifndef UI_COMMANDS_STRUCTURE_H
#define UI_COMMANDS_STRUCTURE_H

#include "command.h"

/* A script is warned if it was only shown what decodes of a damaged value. */
Status Structure_done(Session *session);

Status Structure_graph(Session *session, const Call *call);
Status Structure_term(Session *session, const Call *call);
Status Structure_sccs(Session *session, const Call *call);
Status Structure_shared(Session *session, const Call *call);
Status Structure_refs(Session *session, const Call *call);

/* Sets `path`, which the caller frees, to where `text` leads from the selection. */
bool Structure_find(Session *session, const char *text, Path *path);

#endif
