#include "cli/man_page.h"

#include "base/limit.h"
#include "base/utf8.h"
#include "cli/options.h"
#include "screen/action.h"

#include <inttypes.h>
#include <string.h>

/* Whatever `text` holds is set as text: roff sees no request in it, and only ASCII. */
static void add_escaped(Text *out, const char *text) {
    for (size_t left = strlen(text); left > 0;) {
        uint32_t character = 0;
        const size_t size = Utf8_decode(text, left, &character);
        if (Text_column(out) == 0 && (character == '.' || character == '\''))
            Text_add(out, "\\&");
        const char *escape = character == '\\'   ? "\\e"
                             : character == '-'  ? "\\-"
                             : character == '\'' ? "\\(aq"
                             : character == '`'  ? "\\(ga"
                                                 : NULL;
        if (escape != NULL)
            Text_add(out, escape);
        else if (size > 1)
            Text_printf(out, "\\[u%04" PRIX32 "]", character);
        else
            Text_add_bytes(out, text, 1);
        text += size > 0 ? size : 1;
        left -= size > 0 ? size : 1;
    }
}

static void add_line(Text *out, const char *text) {
    add_escaped(out, text);
    Text_add(out, "\n");
}

static void open_entry(Text *out, const char *name, const char *before, const char *operands) {
    Text_add(out, ".TP\n\\fB");
    add_escaped(out, name);
    Text_printf(out, "\\fR%s ", before);
    add_line(out, operands != NULL ? operands : "");
}

static void print_options(Text *out, const Option *options) {
    for (size_t i = 0; i < Options_count(options); i++) {
        open_entry(out, options[i].name, "", options[i].argument);
        add_line(out, options[i].help);
    }
}

static void print_subcommands(Text *out) {
    Text_add(out, ".SH SUBCOMMANDS\nEach is also a command of the REPL, described below.\n");
    for (size_t i = 0; Command_at(i) != NULL; i++) {
        const Command *command = Command_at(i);
        if (command->subcommand == SUBCOMMAND_NO)
            continue;
        open_entry(out, command->name, command->subcommand == SUBCOMMAND_PLAIN ? "" : " FILE",
                   command->subcommand == SUBCOMMAND_FILE_TYPE ? "[TYPE]" : command->usage);
        add_line(out, command->summary);
    }
}

static void print_command(Text *out, const Command *command) {
    open_entry(out, command->name, "", command->usage);
    add_line(out, command->summary);
    if (command->details != NULL) {
        const bool is_table = strstr(command->details, "  ") != NULL;
        Text_add(out, is_table ? ".IP\n.nf\n" : ".IP\n");
        add_escaped(out, command->details);
        Text_add(out, is_table ? ".fi\n" : "");
    }
    Text_add(out, ".IP\nExample: \\fB");
    add_escaped(out, command->example);
    Text_add(out, "\\fR\n");
    if (Options_count(command->options) > 0) {
        Text_add(out, ".RS\n");
        print_options(out, command->options);
        Text_add(out, ".RE\n");
    }
}

static void print_commands(Text *out) {
    Text_add(out, ".SH COMMANDS\nThey are typed at the prompt, after \\fB:\\fR on the screen, or "
                  "given to \\fB\\-e\\fR.\n");
    for (size_t i = 0; Command_at(i) != NULL; i++) {
        if (Command_heading(i) != NULL)
            Text_printf(out, ".SS %s\n", Command_heading(i));
        print_command(out, Command_at(i));
    }
}

static void print_keys(Text *out) {
    Text_add(out, ".SH KEYS\n");
    for (size_t i = 0; Command_at(i) != NULL; i++) {
        const Command *command = Command_at(i);
        if (command->key > ' ' && command->key <= '~') {
            open_entry(out, (char[]){(char)command->key, '\0'}, "", NULL);
            add_line(out, command->summary);
        }
    }
    for (size_t i = 0; Action_binding(i) != NULL; i++) {
        open_entry(out, Action_binding(i)->names, "", NULL);
        add_line(out, Action_binding(i)->help);
    }
}

static void print_limits(Text *out) {
    Text_add(out, ".SH LIMITS\nEach is changed with \\fB\\-\\-limit\\fR NAME=N.\n");
    for (Limit limit = 0; limit < LIMIT_COUNT; limit++) {
        open_entry(out, Limit_name(limit), "", NULL);
        add_line(out, Limit_meaning(limit));
    }
}

void ManPage_print(Text *out) {
    Text_add(out,
             ".TH MARSHALSCOPE 1 \"\" \"" PACKAGE_STRING "\"\n"
             ".SH NAME\n"
             "marshalscope \\- inspect files written by OCaml's Marshal, and check their types\n"
             ".SH SYNOPSIS\n"
             "\\fBmarshalscope\\fR [OPTION...] [FILE [TYPE]]\n.br\n"
             "\\fBmarshalscope\\fR SUBCOMMAND [OPTION...] OPERAND...\n"
             ".SH DESCRIPTION\n"
             "Marshal writes no types, so reading a file at the wrong one corrupts memory.\n"
             "\\fBmarshalscope\\fR shows what a file holds, tells whether it is safe to read at a\n"
             "type, and steps through that check.\n.PP\n"
             "With no subcommand it opens a full screen, where \\fB?\\fR lists the keys; with\n"
             "\\fB\\-\\-plain\\fR or piped input, a line REPL.\n"
             "Options may come anywhere. FILE may be \\-. TYPE is an OCaml type expression.\n");
    print_subcommands(out);
    Text_add(out, ".SH OPTIONS\n");
    print_options(out, PROGRAM_OPTIONS);
    print_commands(out);
    print_keys(out);
    print_limits(out);
    Text_add(out, ".SH EXIT STATUS\n"
                  ".TP\n0\nfits, no difference, or done\n"
                  ".TP\n1\nfails, or the files differ\n"
                  ".TP\n2\nwrong usage, or damaged or unreadable input\n"
                  ".TP\n3\npartial: no fault found, but some parts could not be checked\n"
                  ".SH ENVIRONMENT\n"
                  ".TP\n.B NO_COLOR\nturns colour off\n"
                  ".TP\n.BR LC_ALL \", \" LC_CTYPE \", \" LANG\noutside UTF\\-8, output is ASCII\n"
                  ".TP\n.B MARSHALSCOPE_SAMPLES\nthe folder of samples, if not the installed one\n"
                  ".TP\n.B XDG_STATE_HOME\nwhere the history of commands is kept\n"
                  ".SH EXAMPLES\n.nf\n"
                  "marshalscope samples cache\n"
                  "marshalscope info app.cache\n"
                  "marshalscope check app.cache Cache.t \\-I src\n.fi\n"
                  ".SH SEE ALSO\n"
                  "The manual, installed under share/doc/marshalscope.\n.PP\n"
                  "Henry, Mauny and Chailloux,\n"
                  "\\fITyper la d\\('e\\-s\\('erialisation sans s\\('erialiser les types\\fR, "
                  "JFLA 2006.\n");
}
