/* The commands that look at a value. Their rows are in explore.c. */
#ifndef UI_COMMANDS_EXPLORE_H
#define UI_COMMANDS_EXPLORE_H

#include "command.h"

Status Explore_info(Session *session, const Call *call);
Status Explore_ls(Session *session, const Call *call);
Status Explore_show(Session *session, const Call *call);
Status Explore_raw(Session *session, const Call *call);
Status Explore_find(Session *session, const Call *call);
Status Explore_hex(Session *session, const Call *call);
Status Explore_samples(Session *session, const Call *call);

/* A place as data: its path, offset, block, type and a glance. */
void Explore_emit_place(Emitter *emit, const View *view, const Path *path);
/* A glance in what is left of the line, less `reserved` columns. */
void Explore_print_glance(Session *session, const View *view, const Node *node, size_t reserved);
/* Whether an operand begins as only a path does. */
bool Explore_looks_like_path(const char *text);
/* The front end's, or the usual 80. */
uint32_t Explore_columns(const Session *session);
/* STATUS_ERROR, with the damage explained, after a damaged value was shown to a script. */
Status Explore_status(Session *session);

#endif
