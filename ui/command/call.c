#include "command/call.h"

#include "cli/options.h"
#include "command/words.h"
#include "syntax/lexer.h"

#include <ctype.h>
#include <string.h>

/* What to type at the prompt for an option that only the shell's command line takes. */
static const char *const COMMAND_FOR_OPTION[OPTION_COUNT] = {
    [OPTION_TYPES] = "types",     [OPTION_INCLUDE] = "include", [OPTION_RULES] = "rules",
    [OPTION_VALUE] = "value",     [OPTION_ASCII] = "set ascii", [OPTION_NOTATION] = "set notation",
    [OPTION_LIMIT] = "set limit", [OPTION_OCAML] = "set ocaml", [OPTION_CUSTOM] = "set custom",
};

typedef struct Reader {
    Arena *arena;
    Source source; /* the whole of the text that `at` is in */
    const char *at;
    CallLine *line;
    GivenOption *options;
    Error *error;
} Reader;

/* option: NAME | NAME "=" word | NAME word */
static bool read_argument(Reader *reader, const Option *option, const char **argument) {
    *argument = "";
    reader->at += strlen(option->name);
    if (option->argument == NULL)
        return *reader->at != '=' || Option_refuses_argument(option, reader->error);
    reader->at = *reader->at == '=' ? reader->at + 1 : Words_skip_blanks(reader->at);
    if (*reader->at == '\0')
        return Option_lacks_argument(option, reader->error);
    *argument = Words_take(reader->arena, &reader->at);
    return true;
}

static bool read_own_option(Reader *reader, const Option *option) {
    GivenOption *given = &reader->options[reader->line->call.option_count++];
    given->option = option;
    return read_argument(reader, option, &given->argument);
}

static bool read_program_option(Reader *reader) {
    const Option *option = Options_find(PROGRAM_OPTIONS, reader->at);
    if (option == NULL)
        return Options_explain_unknown(reader->line->call.command, reader->at, reader->error);
    const ProgramOption which = (ProgramOption)(option - PROGRAM_OPTIONS);
    if (which != OPTION_JSON && which != OPTION_HELP && which != OPTION_OUTPUT &&
        which != OPTION_FORCE) {
        Error_set(reader->error, "%s belongs on the shell's command line", option->name);
        if (COMMAND_FOR_OPTION[which] != NULL)
            Error_append(reader->error, "; here, use `%s`", COMMAND_FOR_OPTION[which]);
        return false;
    }
    CallLine *line = reader->line;
    const char *unwanted = NULL;
    line->wants_json |= which == OPTION_JSON;
    line->wants_help |= which == OPTION_HELP;
    line->is_forced |= which == OPTION_FORCE;
    return read_argument(reader, option, which == OPTION_OUTPUT ? &line->output : &unwanted);
}

/* At the end of a line, -o is a word like any other, as in `find -o`. */
static bool is_at_option(const Reader *reader) {
    const char *at = reader->at;
    const char *output = Words_after(at, PROGRAM_OPTIONS[OPTION_OUTPUT].name);
    return Options_find(reader->line->call.command->options, at) != NULL ||
           (at[0] == '-' && at[1] == '-' && isalpha((unsigned char)at[2])) ||
           (output != NULL && *output != '\0');
}

static bool read_option(Reader *reader) {
    const Option *own = Options_find(reader->line->call.command->options, reader->at);
    return own != NULL ? read_own_option(reader, own) : read_program_option(reader);
}

/* A file's name is quoted as in a shell, and all else as in OCaml, where 'a opens no quote. */
static void skip_word(Reader *reader) {
    if (reader->line->call.command->operand == OPERAND_FILE)
        (void)Words_take(reader->arena, &reader->at);
    const char *text = reader->source.text;
    while (*reader->at != '\0' && Words_skip_blanks(reader->at) == reader->at) {
        const bool may_hold_blanks = strchr("\"'{", *reader->at) != NULL;
        reader->at =
            may_hold_blanks
                ? text + Lexer_token_from(&reader->source, (uint32_t)(reader->at - text)).end
                : reader->at + 1;
    }
}

/* rest: { option | word } [ "--" { word } ] [ "#" comment ] */
static bool read_operand(Reader *reader, char *operand) {
    bool takes_options = true;
    char *end = operand;
    for (;;) {
        const char *gap = reader->at;
        reader->at = Words_skip_blanks(gap);
        if (*reader->at == '\0' || Words_after(reader->at, "#") != NULL)
            return true;
        if (takes_options && Words_after(reader->at, "--") != NULL) {
            takes_options = false;
            reader->at += 2;
        } else if (takes_options && is_at_option(reader)) {
            if (!read_option(reader))
                return false;
        } else {
            const char *begin = end == operand ? reader->at : gap;
            skip_word(reader);
            memcpy(end, begin, (size_t)(reader->at - begin));
            end += reader->at - begin;
        }
    }
}

static void split_words(Arena *arena, Call *call) {
    Words words = {0};
    for (const char *at = call->operand; *at != '\0'; at = Words_skip_blanks(at))
        VEC_PUSH(words, Words_take(arena, &at));
    call->word_count = words.count;
    call->words = Arena_copy(arena, words.at, words.count, sizeof *words.at);
    VEC_FREE(words);
}

bool CallLine_read(Arena *arena, const Command *command, const char *rest, CallLine *line,
                   Error *error) {
    GivenOption *options = ARENA_ARRAY(arena, GivenOption, strlen(rest) / 2 + 1);
    char *operand = Arena_zeroed(arena, strlen(rest) + 1, 1);
    *line = (CallLine){.call = {.operand = operand, .command = command, .options = options}};
    Reader reader = {arena, Source_of_string(rest), rest, line, options, error};
    if (!read_operand(&reader, operand))
        return false;
    split_words(arena, &line->call);
    return true;
}

const char *Call_option(const Call *call, const char *name) {
    for (size_t i = call->option_count; i-- > 0;)
        if (strcmp(call->options[i].option->name, name) == 0)
            return call->options[i].argument;
    return NULL;
}

static bool read_count(Session *session, const char *what, const char *word, uint64_t *number) {
    return Words_read_count(word, number) ||
           Error_set(&session->error, "%s takes a whole number, not \"%s\"", what, word);
}

bool Call_count_option(Session *session, const Call *call, const char *name, uint64_t *number) {
    const char *argument = Call_option(call, name);
    return argument == NULL || read_count(session, name, argument, number);
}

bool Call_count_operand(Session *session, const Call *call, uint64_t *number) {
    return call->word_count == 0 || read_count(session, call->command->name, call->operand, number);
}

const char *Call_file(Session *session, const Call *call) {
    if (call->word_count == 0) {
        Call_fail_usage(session, call);
        return NULL;
    }
    return call->word_count == 1 ? call->words[0] : call->operand;
}

Status Call_fail_usage(Session *session, const Call *call) {
    const Command *command = call->command;
    if (command->usage == NULL || command->usage[0] == '\0')
        return Session_fail(session, "%s takes no operand", command->name);
    return Session_fail(session, "usage: %s %s\n  for example: %s", command->name, command->usage,
                        command->example);
}
