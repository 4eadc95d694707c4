#include "cli/arguments.h"

#include <ctype.h>
#include <string.h>

/* Not `-`, and not a negative number such as -1 or -.5. */
static bool is_option(const char *word) {
    return word[0] == '-' && isalpha((unsigned char)word[word[1] == '-' ? 2 : 1]);
}

/* Also finds -I in -Isrc. */
static const Option *find_in(const Option *table, const char *word) {
    const Option *option = Options_find(table, word);
    if (option != NULL || word[1] == '-')
        return option;
    option = Options_find(table, (const char[]){'-', word[1], '\0'});
    return option != NULL && option->argument != NULL ? option : NULL;
}

static const Option *find_program_option(const char *word) {
    return strcmp(word, "-h") == 0 ? &PROGRAM_OPTIONS[OPTION_HELP] : find_in(PROGRAM_OPTIONS, word);
}

/* The argument in --format=dot or -Isrc, or NULL. */
static const char *attached_argument(const char *word) {
    if (word[1] != '-')
        return word[2] == '\0' ? NULL : word + 2 + (word[2] == '=');
    const char *equals = strchr(word, '=');
    return equals != NULL ? equals + 1 : NULL;
}

static bool takes_next_word(const char *word) {
    const Option *option = find_program_option(word);
    for (size_t i = 0; option == NULL && Command_at(i) != NULL; i++)
        if (Command_at(i)->subcommand != SUBCOMMAND_NO)
            option = find_in(Command_at(i)->options, word);
    return option != NULL && option->argument != NULL && attached_argument(word) == NULL;
}

/* A subcommand's own options may come before it, so it is looked for first. */
static size_t find_subcommand(const char *const *words, size_t count, const Command **subcommand) {
    size_t at = 0;
    while (at < count && is_option(words[at]))
        at += takes_next_word(words[at]) ? 2 : 1;
    const Command *command = at < count ? Command_find(words[at]) : NULL;
    if (command == NULL || command->subcommand == SUBCOMMAND_NO ||
        strcmp(command->name, words[at]) != 0)
        return count;
    *subcommand = command;
    return at;
}

/* `next` is the word after, or NULL; *is_next_taken tells whether it was the argument. */
static bool read_option(Arguments *arguments, const char *word, const char *next,
                        bool *is_next_taken, Error *error) {
    const Option *own_table = arguments->subcommand != NULL ? arguments->subcommand->options : NULL;
    const Option *own = find_in(own_table, word);
    const Option *option = own != NULL ? own : find_program_option(word);
    if (option == NULL)
        return Options_explain_unknown(arguments->subcommand, word, error);
    const char *argument = attached_argument(word);
    if (option->argument == NULL && argument != NULL)
        return Option_refuses_argument(option, error);
    *is_next_taken = option->argument != NULL && argument == NULL;
    if (argument == NULL)
        argument = *is_next_taken ? next : "";
    if (argument == NULL)
        return Option_lacks_argument(option, error);
    if (own != NULL)
        VEC_PUSH(arguments->own_options, (GivenOption){own, argument});
    else
        VEC_PUSH(arguments->given[option - PROGRAM_OPTIONS], argument);
    return true;
}

bool Arguments_read(Arguments *arguments, const char *const *words, size_t count, Error *error) {
    const size_t subcommand_at = find_subcommand(words, count, &arguments->subcommand);
    VEC_RESERVE(arguments->operands, count);
    bool takes_options = true;
    for (size_t at = 0; at < count; at++) {
        bool is_next_taken = false;
        if (takes_options && strcmp(words[at], "--") == 0) {
            takes_options = false;
        } else if (takes_options && is_option(words[at])) {
            const char *next = at + 1 < count ? words[at + 1] : NULL;
            if (!read_option(arguments, words[at], next, &is_next_taken, error))
                return false;
        } else if (at != subcommand_at) {
            VEC_PUSH(arguments->operands, words[at]);
        }
        at += is_next_taken;
    }
    return true;
}

void Arguments_free(Arguments *arguments) {
    VEC_FREE(arguments->operands);
    for (size_t i = 0; i < OPTION_COUNT; i++)
        VEC_FREE(arguments->given[i]);
    VEC_FREE(arguments->own_options);
}

const char *Arguments_last(const Arguments *arguments, ProgramOption option) {
    const Words *given = &arguments->given[option];
    return given->count > 0 ? VEC_LAST(*given) : NULL;
}
