/* Options: finding one in a table, and the table of those that the whole program takes. */
#ifndef UI_CLI_OPTIONS_H
#define UI_CLI_OPTIONS_H

#include "command/command.h"

typedef enum ProgramOption {
    OPTION_TYPES,
    OPTION_INCLUDE,
    OPTION_RULES,
    OPTION_VALUE,
    OPTION_OCAML,
    OPTION_CUSTOM,
    OPTION_EXECUTE,
    OPTION_OUTPUT,
    OPTION_FORCE,
    OPTION_JSON,
    OPTION_ASCII,
    OPTION_COLOR,
    OPTION_NOTATION,
    OPTION_LIMIT,
    OPTION_PLAIN,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT
} ProgramOption;

/* Ends with a zeroed one, like a command's. */
extern const Option PROGRAM_OPTIONS[OPTION_COUNT + 1];

/* Whether an option of the program can change what a command answers. */
bool Options_bears_on(ProgramOption option, const Command *command);

/* A table may be NULL. */
size_t Options_count(const Option *table);
/* The option that a word names, alone or before an `=`. */
const Option *Options_find(const Option *table, const char *word);
/* Says that a word is no option of `command`, which may be NULL. Returns false. */
bool Options_explain_unknown(const Command *command, const char *word, Error *error);

/* Both say what is wrong, and return false. */
bool Option_lacks_argument(const Option *option, Error *error);
bool Option_refuses_argument(const Option *option, Error *error);

/* Which of "auto|always|never" a word is. The error names `what` is being chosen. */
bool Options_choose(const char *what, const char *choices, const char *word, size_t *index,
                    Error *error);

#endif
