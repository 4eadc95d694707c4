#include "help.h"

#include "base/utf8.h"
#include "options.h"
#include "words.h"

enum {
    COMMAND_COLUMN = 24,
    OPTION_COLUMN = 29,
    PAGE_COLUMNS = 80
};

static void print_heading(Text *out, const char *heading) {
    Text_add(out, "\n");
    Text_styled(out, STYLE_HEADING, "%s\n", heading);
}

static void print_name(Text *out, const char *name, const char *operands) {
    Text_styled(out, STYLE_KEYWORD, "%s", name);
    if (operands != NULL && operands[0] != '\0')
        Text_printf(out, " %s", operands);
}

static void print_beside(Text *out, size_t column, const char *meaning) {
    if (Text_column(out) >= column)
        Text_add(out, "\n");
    for (const char *word = meaning; *word != '\0';) {
        const size_t length = Words_first_length(word);
        if (Text_column(out) >= column)
            Text_add(out, Text_column(out) + Utf8_width(word, length) < PAGE_COLUMNS ? " " : "\n");
        Text_pad(out, column);
        Text_add_bytes(out, word, length);
        word = Words_skip_blanks(word + length);
    }
    Text_add(out, "\n");
}

static void print_options(Text *out, const Option *options) {
    for (size_t i = 0; i < Options_count(options); i++) {
        Text_add(out, "  ");
        print_name(out, options[i].name, options[i].argument);
        print_beside(out, OPTION_COLUMN, options[i].help);
    }
}

static void print_shell_usage(Text *out, const Command *command) {
    const bool has_usage = command->usage != NULL && command->usage[0] != '\0';
    if (command->subcommand == SUBCOMMAND_FILE_TYPE) {
        print_name(out, command->name, "FILE [TYPE]");
    } else if (command->subcommand == SUBCOMMAND_FILE) {
        print_name(out, command->name, "FILE");
        Text_printf(out, "%s%s", has_usage ? " " : "", has_usage ? command->usage : "");
    } else {
        print_name(out, command->name, command->usage);
    }
}

void Help_print_program(Text *out) {
    Text_add(out, "Inspect a file written by OCaml's Marshal, and check it against a type.\n");
    print_heading(out, "Usage");
    Text_add(out, "  marshalscope [FILE [TYPE]]    the full screen; with piped input, the REPL\n"
                  "  marshalscope SUBCOMMAND ...\n"
                  "Options may come anywhere. FILE may be -. TYPE is an OCaml type expression.\n");
    print_heading(out, "Subcommands");
    for (size_t i = 0; Command_at(i) != NULL; i++) {
        if (Command_at(i)->subcommand == SUBCOMMAND_NO)
            continue;
        Text_add(out, "  ");
        print_shell_usage(out, Command_at(i));
        print_beside(out, COMMAND_COLUMN, Command_at(i)->summary);
    }
    print_heading(out, "Options");
    print_options(out, PROGRAM_OPTIONS);
    print_heading(out, "Exit status");
    Text_add(out, "  0  fits, no difference, or done\n"
                  "  1  fails, or the files differ\n"
                  "  2  wrong usage, or damaged or unreadable input\n"
                  "  3  partial: no fault found, but some parts could not be checked\n");
    print_heading(out, "Example");
    Text_add(out, "  marshalscope check app.cache Cache.t -I src\n\n"
                  "`marshalscope help` lists the REPL's commands.\n");
}

void Help_print_commands(Text *out) {
    for (size_t i = 0; Command_family(i) != NULL; i++) {
        const Family *family = Command_family(i);
        Text_styled(out, STYLE_HEADING, "%s\n", family->name);
        for (size_t j = 0; j < family->count; j++) {
            Text_add(out, "  ");
            print_name(out, family->commands[j].name, family->commands[j].usage);
            print_beside(out, COMMAND_COLUMN, family->commands[j].summary);
        }
    }
    Text_add(out, "\n`help COMMAND` tells more, with an example. --json works on any line.\n");
}

static void print_label(Text *out, const char *label) {
    Text_styled(out, STYLE_DIM, "%-9s", label);
}

void Help_print_command(Text *out, const Command *command) {
    print_name(out, command->name, command->usage);
    Text_printf(out, "\n  %s\n\n", command->summary);
    if (command->details != NULL)
        Text_printf(out, "%s\n", command->details);
    if (Options_count(command->options) > 0) {
        print_options(out, command->options);
        Text_add(out, "\n");
    }
    print_label(out, "example");
    Text_printf(out, "%s\n", command->example);
    if (command->subcommand != SUBCOMMAND_NO) {
        print_label(out, "shell");
        Text_add(out, "marshalscope ");
        print_shell_usage(out, command);
        Text_add(out, "\n");
    }
    if (command->aliases != NULL) {
        print_label(out, "also");
        Text_printf(out, "%s\n", command->aliases);
    }
    if (command->key > ' ' && command->key <= '~') {
        print_label(out, "key");
        Text_printf(out, "%c, on the screen\n", command->key);
    }
}

void Help_write_command(Json *json, const Command *command) {
    Json_open_object(json, NULL);
    Json_string(json, "name", command->name);
    Json_string(json, "usage", command->usage);
    Json_string(json, "summary", command->summary);
    Json_string(json, "details", command->details);
    Json_string(json, "example", command->example);
    Json_string(json, "aliases", command->aliases);
    Json_boolean(json, "subcommand", command->subcommand != SUBCOMMAND_NO);
    Json_open_array(json, "program_options");
    for (ProgramOption option = 0; option < OPTION_COUNT && command->subcommand != SUBCOMMAND_NO;
         option++)
        if (Options_bears_on(option, command))
            Json_string(json, NULL, PROGRAM_OPTIONS[option].name);
    Json_close_array(json);
    Json_open_array(json, "options");
    for (size_t i = 0; i < Options_count(command->options); i++) {
        Json_open_object(json, NULL);
        Json_string(json, "name", command->options[i].name);
        Json_string(json, "argument", command->options[i].argument);
        Json_string(json, "help", command->options[i].help);
        Json_close_object(json);
    }
    Json_close_array(json);
    Json_close_object(json);
}
