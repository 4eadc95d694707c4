/* Help, made from the command table. Everything here adds whole lines. */
#ifndef UI_COMMAND_HELP_H
#define UI_COMMAND_HELP_H

#include "base/emit.h"
#include "command/command.h"

/* For --help: the subcommands, the options and the exit statuses. */
void Help_print_program(Text *out);
/* Every command, by family. */
void Help_emit_commands(Emitter *emit);
void Help_emit_command(Emitter *emit, const Command *command);

#endif
