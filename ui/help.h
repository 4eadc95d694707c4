/* Help, made from the command table. Everything here adds whole lines. */
#ifndef UI_HELP_H
#define UI_HELP_H

#include "base/json.h"
#include "command.h"

/* For --help: the subcommands, the options and the exit statuses. */
void Help_print_program(Text *out);
/* Every command, by family. */
void Help_print_commands(Text *out);
void Help_print_command(Text *out, const Command *command);

/* The row of one command, as a JSON object. */
void Help_write_command(Json *json, const Command *command);

#endif
