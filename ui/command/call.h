/* Reads a REPL line as a call of a command. */
#ifndef UI_COMMAND_CALL_H
#define UI_COMMAND_CALL_H

#include "command/command.h"

typedef struct CallLine {
    Call call;
    bool wants_json;
    bool wants_help;
    const char *output; /* after -o, or NULL */
    bool is_forced;
} CallLine;

/* `rest` follows the command's name. What `line` points to is in `arena`. */
bool CallLine_read(Arena *arena, const Command *command, const char *rest, CallLine *line,
                   Error *error);

#endif
