/* The shell's command line, read but not yet acted on. */
#ifndef UI_CLI_ARGUMENTS_H
#define UI_CLI_ARGUMENTS_H

#include "cli/options.h"
#include "command/words.h"

/* Zeroed, it is empty. It points into argv. */
typedef struct Arguments {
    const Command *subcommand;    /* or NULL */
    Words operands;               /* after the subcommand */
    Words given[OPTION_COUNT];    /* each option's arguments in order; "" for a switch */
    VEC(GivenOption) own_options; /* the subcommand's */
} Arguments;

/* `words` leaves out the program's name. Free `arguments` even after a failure. */
bool Arguments_read(Arguments *arguments, const char *const *words, size_t count, Error *error);
void Arguments_free(Arguments *arguments);

/* The argument that an option was last given, or NULL. */
const char *Arguments_last(const Arguments *arguments, ProgramOption option);

#endif
