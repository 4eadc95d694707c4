#include "command/help.h"

#include "base/utf8.h"
#include "cli/options.h"
#include "command/words.h"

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

static void emit_options(Emitter *emit, const Option *options) {
    Emit_begin_list(emit, "options");
    for (size_t i = 0; i < Options_count(options); i++) {
        Emit_begin_object(emit, NULL);
        Emit_say(emit, "  ");
        Emit_string(emit, "name", STYLE_KEYWORD, options[i].name);
        Emit_say(emit, options[i].argument != NULL ? " " : "");
        Emit_string(emit, "argument", STYLE_PLAIN, options[i].argument);
        print_beside(Emit_prose(emit), OPTION_COLUMN, options[i].help);
        Emit_data_string(emit, "help", options[i].help);
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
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
    emit_options(EMIT_TEXT(out), PROGRAM_OPTIONS);
    print_heading(out, "Exit status");
    Text_add(out, "  0  fits, no difference, or done\n"
                  "  1  fails, the files differ, a type has a break, or convert needs orders\n"
                  "  2  wrong usage, or damaged or unreadable input\n"
                  "  3  partial: no fault found, but some parts could not be checked\n");
    print_heading(out, "Example");
    Text_add(out, "  marshalscope check app.cache Cache.t -I src\n\n"
                  "`marshalscope help` lists the REPL's commands.\n");
}

static void print_label(Text *out, const char *label) {
    Text_styled(out, STYLE_DIM, "%-9s", label);
}

static void emit_ways_in(Emitter *emit, const Command *command) {
    Text *out = Emit_prose(emit);
    Emit_data_flag(emit, "subcommand", command->subcommand != SUBCOMMAND_NO);
    Emit_begin_list(emit, "program_options");
    for (ProgramOption option = 0; option < OPTION_COUNT; option++)
        if (command->subcommand != SUBCOMMAND_NO && Options_bears_on(option, command))
            Emit_data_string(emit, NULL, PROGRAM_OPTIONS[option].name);
    Emit_end_list(emit);
    if (command->subcommand != SUBCOMMAND_NO) {
        print_label(out, "shell");
        Text_add(out, "marshalscope ");
        print_shell_usage(out, command);
        Text_add(out, "\n");
    }
    Emit_data_string(emit, "aliases", command->aliases);
    if (command->aliases != NULL) {
        print_label(out, "also");
        Text_printf(out, "%s\n", command->aliases);
    }
    if (command->key > ' ' && command->key <= '~') {
        print_label(out, "key");
        Text_printf(out, "%c, on the screen\n", command->key);
    }
}

void Help_emit_command(Emitter *emit, const Command *command) {
    Text *out = Emit_prose(emit);
    Emit_begin_object(emit, NULL);
    print_name(out, command->name, command->usage);
    Emit_data_string(emit, "name", command->name);
    Emit_data_string(emit, "usage", command->usage);
    Emit_data_string(emit, "summary", command->summary);
    Emit_data_string(emit, "details", command->details);
    Emit_data_string(emit, "example", command->example);
    Text_printf(out, "\n  %s\n\n", command->summary);
    if (command->details != NULL)
        Text_printf(out, "%s\n", command->details);
    emit_options(emit, command->options);
    Text_add(out, Options_count(command->options) > 0 ? "\n" : "");
    print_label(out, "example");
    Text_printf(out, "%s\n", command->example);
    emit_ways_in(emit, command);
    Emit_end_object(emit);
}

void Help_emit_commands(Emitter *emit) {
    Text *out = Emit_prose(emit);
    for (size_t i = 0; Command_at(i) != NULL; i++) {
        const Command *command = Command_at(i);
        if (Command_heading(i) != NULL)
            Text_styled(out, STYLE_HEADING, "%s\n", Command_heading(i));
        Text_add(out, "  ");
        print_name(out, command->name, command->usage);
        print_beside(out, COMMAND_COLUMN, command->summary);
        if (Emit_wants_data(emit))
            Help_emit_command(emit, command);
    }
    Text_add(out, "\n`help COMMAND` tells more, with an example. --json works on any line.\n");
}
