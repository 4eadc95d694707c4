#include "cli/options.h"

#include "base/suggest.h"

#include <string.h>

const Option PROGRAM_OPTIONS[OPTION_COUNT + 1] = {
    [OPTION_TYPES] = {"-t", "FILE", "read declarations from a .ml or .mli; repeatable"},
    [OPTION_INCLUDE] = {"-I", "DIR", "find modules by name in DIR and below; repeatable"},
    [OPTION_RULES] = {"--rules", "ocaml|paper", "Check with its second pass, or as published"},
    [OPTION_VALUE] = {"--value", "N|A..B|LABEL|all",
                      "which values, from 0; negative counts from the end"},
    [OPTION_OCAML] = {"--ocaml", "RELEASE", "the OCaml that will read the file, such as 4.14"},
    [OPTION_CUSTOM] = {"--custom", "NAME=BYTES",
                       "the length of an unknown custom block; repeatable"},
    [OPTION_EXECUTE] = {"-e", "COMMAND", "run a REPL command, then exit; repeatable"},
    [OPTION_OUTPUT] = {"-o", "FILE", "write the answer there, whole or not at all"},
    [OPTION_FORCE] = {"--force", NULL, "with -o, replace the file without asking"},
    [OPTION_JSON] = {"--json", NULL, "answer in JSON"},
    [OPTION_ASCII] = {"--ascii", NULL, "print nothing but ASCII"},
    [OPTION_COLOR] = {"--color", "auto|always|never", "when to use colour"},
    [OPTION_NOTATION] = {"--notation", "ocaml|paper", "print int list, or List(Int)"},
    [OPTION_LIMIT] = {"--limit", "NAME=N", "change a limit; the command `set` lists them"},
    [OPTION_PLAIN] = {"--plain", NULL, "the line REPL instead of the full screen"},
    [OPTION_HELP] = {"--help", NULL, "print help, about a subcommand if one is given"},
    [OPTION_VERSION] = {"--version", NULL, "print the version"},
};

bool Options_bears_on(ProgramOption option, const Command *command) {
    static const unsigned needs[OPTION_COUNT] = {[OPTION_TYPES] = USES_TYPES,
                                                 [OPTION_INCLUDE] = USES_TYPES,
                                                 [OPTION_RULES] = USES_RULES,
                                                 [OPTION_VALUE] = USES_ONE_VALUE | USES_VALUES,
                                                 [OPTION_OCAML] = USES_TYPES | USES_RELEASE,
                                                 [OPTION_CUSTOM] =
                                                     USES_ONE_VALUE | USES_VALUES | USES_DUMP};
    return needs[option] == 0 || (command->uses & needs[option]) != 0;
}

size_t Options_count(const Option *table) {
    size_t count = 0;
    while (table != NULL && table[count].name != NULL)
        count++;
    return count;
}

const Option *Options_find(const Option *table, const char *word) {
    const size_t length = strcspn(word, "= \t\r\n");
    for (const Option *option = table; option != NULL && option->name != NULL; option++)
        if (strlen(option->name) == length && strncmp(option->name, word, length) == 0)
            return option;
    return NULL;
}

static void consider_options(Suggestion *suggestion, const Option *table) {
    for (size_t i = 0; i < Options_count(table); i++)
        Suggestion_consider(suggestion, table[i].name);
}

bool Options_explain_unknown(const Command *command, const char *word, Error *error) {
    char *name = Memory_substring(word, strcspn(word, "= \t\r\n"));
    Suggestion suggestion = {.typed = name};
    if (command != NULL) {
        Error_set(error, "%s has no option %s", command->name, name);
        consider_options(&suggestion, command->options);
    } else {
        Error_set(error, "unknown option %s", name);
    }
    consider_options(&suggestion, PROGRAM_OPTIONS);
    if (strlen(name) > 2)
        Suggestion_append(&suggestion, error);
    Memory_free(name);
    return false;
}

bool Option_lacks_argument(const Option *option, Error *error) {
    return Error_set(error, "%s needs an argument: %s %s", option->name, option->name,
                     option->argument);
}

bool Option_refuses_argument(const Option *option, Error *error) {
    return Error_set(error, "%s takes no argument", option->name);
}

bool Options_choose(const char *what, const char *choices, const char *word, size_t *index,
                    Error *error) {
    *index = 0;
    for (const char *choice = choices; *choice != '\0'; ++*index) {
        const size_t length = strcspn(choice, "|");
        if (strlen(word) == length && strncmp(choice, word, length) == 0)
            return true;
        choice += length + (choice[length] == '|');
    }
    return Error_set(error, "%s takes %s, not \"%s\"", what, choices, word);
}
