/* What compat and convert share: the old declarations, beside the session's. */
#ifndef UI_COMMANDS_VERSIONS_H
#define UI_COMMANDS_VERSIONS_H

#include "carry/version.h"
#include "command/command.h"

/* The rows of the two options, for a command's table. */
#define OLD_TYPE_OPTIONS                                                                           \
    {"--old", "FILE", "the declarations as they were: a file or a folder; repeatable"}, {          \
        "--old-type", "TYPE", "the type as it was, if it had another name"                         \
    }

/* Takes the new type from the operand, if there is one. To be closed even after a failure. */
bool Versions_open(Version versions[2], Session *session, const Call *call);
/* Also shows the warnings about the old declarations. */
void Versions_close(Version versions[2], Session *session);

#endif
