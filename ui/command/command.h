/* The command table. It gives the REPL's commands, the subcommands, the screen's keys, completion
 * and help. The file that runs a command holds its row. */
#ifndef UI_COMMAND_COMMAND_H
#define UI_COMMAND_COMMAND_H

#include "session/session.h"

/* What follows a command's name, for completion. */
typedef enum Operand {
    OPERAND_NONE,
    OPERAND_TEXT,
    OPERAND_FILE,
    OPERAND_TYPE,
    OPERAND_PATH,
    OPERAND_COMMAND,
    OPERAND_BREAK,
    OPERAND_RULES,
    OPERAND_SETTING,
} Operand;

/* How a command is called from the shell. */
typedef enum Subcommand {
    SUBCOMMAND_NO,
    SUBCOMMAND_PLAIN,     /* marshalscope NAME OPERAND */
    SUBCOMMAND_FILE,      /* marshalscope NAME FILE OPERAND: the file is loaded first */
    SUBCOMMAND_FILE_TYPE, /* marshalscope NAME FILE [TYPE]: the type is set too; no operand */
} Subcommand;

/* Which of the program's options bear on a command, as a set. */
typedef enum Uses {
    USES_ONE_VALUE = 1, /* it refuses a selection of several */
    USES_VALUES = 2,    /* it covers the selection */
    USES_TYPES = 4,     /* the declarations, and so the release too */
    USES_RULES = 8,
    USES_RELEASE = 16,
    USES_DUMP = 32,     /* the whole file, whatever is selected */
    USES_SKIMMING = 64, /* as a subcommand, it takes a dump that is only skimmed */
    USES_CHECK = USES_TYPES | USES_RULES,
} Uses;

typedef struct Option {
    const char *name;     /* "--format", "-o" */
    const char *argument; /* "text|term|dot", or NULL for a switch */
    const char *help;
} Option;

typedef struct GivenOption {
    const Option *option;
    const char *argument; /* "" for a switch */
} GivenOption;

/* One use of a command, with its options taken out. */
typedef struct Call {
    const char *operand; /* the rest of the line as typed, trimmed; never NULL */
    /* The same split into words, with quotes and backslashes read as a shell would. */
    size_t word_count;
    const char *const *words;
    const struct Command *command;
    size_t option_count;
    const GivenOption *options; /* its own, in the order given */
} Call;

typedef struct Command {
    const char *name;
    const char *usage;   /* "[N]" */
    const char *summary; /* one line */
    const char *details; /* whole lines for `help NAME`, or NULL */
    const char *example; /* a whole command line */
    Operand operand;
    Subcommand subcommand;
    unsigned uses;
    const Option *options;       /* ends with a zeroed one; or NULL */
    int key;                     /* the character that runs it on the screen, or 0 */
    bool repeats;                /* an empty line at the prompt runs it again */
    bool is_paced;               /* as a subcommand on a terminal, it opens the screen */
    const char *instead_of_file; /* an option with which the subcommand takes no FILE; or NULL */
    Status (*run)(Session *session, const Call *call);
    const char *aliases; /* other names, with spaces between; or NULL */
} Command;

/* The rows that one file gives the table. */
typedef struct CommandRows {
    const char *family; /* the heading that help puts them under */
    const Command *commands;
    size_t count;
} CommandRows;

extern const CommandRows LOAD_COMMANDS, INFO_COMMANDS, LS_COMMANDS, CD_COMMANDS, SHOW_COMMANDS,
    HEX_COMMANDS, SAMPLES_COMMANDS, GRAPH_COMMANDS, SCCS_COMMANDS, CHECK_COMMANDS, TRACE_COMMANDS,
    STEP_COMMANDS, BREAK_COMMANDS, WHERE_COMMANDS, ENV_COMMANDS, WHICH_COMMANDS, DIFF_COMMANDS,
    SIZES_COMMANDS, LET_COMMANDS, ANTI_COMMANDS, EXPORT_COMMANDS, LAYOUT_COMMANDS, CONVERT_COMMANDS,
    SALVAGE_COMMANDS, WITNESS_COMMANDS, LESSON_COMMANDS, REPLAY_COMMANDS, HELP_COMMANDS;

/* In the order that help shows them; NULL past the last. */
const Command *Command_at(size_t index);
const char *Command_family(const Command *command);
/* The family of the command at that index if it is the first of it; else NULL. */
const char *Command_heading(size_t index);
/* By name or alias. */
const Command *Command_find(const char *name);
const Command *Command_for_key(int key);
/* The command that a line begins with, or NULL. */
const Command *Command_of_line(const char *line);
/* Says that there is none of that name, and which was probably meant. Returns false. */
bool Command_explain_unknown(const char *name, Error *error);

/* Runs a line: flushes its output, and shows its warnings and its error. Running out of memory is
 * an error like any other. */
Status Command_run_line(Session *session, const char *line);
Status Command_run_call(Session *session, const Call *call);
/* Runs a line as part of another command: an error is left in the session, not shown. */
Status Command_run_inner(Session *session, const char *line);

/* An option's last argument, "" for a switch that was given, or NULL. */
const char *Call_option(const Call *call, const char *name);
/* Leaves *number alone if the option is absent. False, with the session's error, if it is no count.
 */
bool Call_count_option(Session *session, const Call *call, const char *name, uint64_t *number);
/* The same for the operand, which may be absent. */
bool Call_count_operand(Session *session, const Call *call, uint64_t *number);
/* The one file that the operand names. NULL, with the session's error, if it is absent. */
const char *Call_file(Session *session, const Call *call);
/* Fails with the command's usage and example. */
Status Call_fail_usage(Session *session, const Call *call);

#endif
