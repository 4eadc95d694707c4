#include "screen/guide.h"

#include "command/help.h"
#include "screen/action.h"

enum {
    KEY_COLUMNS = 13,
    ADVICE_COLUMNS = 24
};

typedef struct Gloss {
    const char *subject;
    const char *meaning;
} Gloss;

static const Gloss MARKS[] = {
    {"p1", "a shared block, where it is written out"},
    {"r1", "the same, for a root of a cycle: a block by which it is entered"},
    {"→p1", "another pointer to it"},
    {"list?", "a guess, for want of a type; R shows the raw blocks"},
    {"↑", "an ancestor, pinned above the rows"},
    {"↺", "on a cycle"},
    {"✗", "the failure"},
    {"✗↓", "the failure is below"},
    {"◆", "a breakpoint"},
};

static const Gloss FIRST_STEPS[] = {
    {":load FILE", "open a file that Marshal wrote"},
    {":types FILE.ml", "read its type declarations"},
    {":check TYPE", "see whether the value fits, step by step"},
    {":let ([1; 2], \"a\")", "or type a value in"},
    {":samples cache", "or open a sample"},
    {":lesson 1", "or learn how the check works"},
};

static void print_gloss(Text *out, const char *subject, size_t columns, const char *meaning) {
    Text_styled(out, STYLE_PATH, "  %s  ", subject);
    Text_pad(out, columns);
    Text_printf(out, "%s\n", meaning);
}

static void print_command_keys(Text *out) {
    for (size_t i = 0; Command_at(i) != NULL; i++) {
        const Command *command = Command_at(i);
        if (command->key != 0)
            print_gloss(out, (char[]){(char)command->key, '\0'}, KEY_COLUMNS, command->summary);
    }
}

void Guide_print_help(Text *out) {
    for (size_t i = 0; Action_binding(i) != NULL; i++) {
        const KeyBinding *binding = Action_binding(i);
        if (binding->group != NULL)
            Text_styled(out, STYLE_HEADING, "%s%s\n", i > 0 ? "\n" : "", binding->group);
        if (i == 0)
            print_command_keys(out);
        print_gloss(out, binding->names, KEY_COLUMNS, binding->help);
    }
    Text_styled(out, STYLE_HEADING, "\nMarks in the tree\n");
    for (size_t i = 0; i < COUNT_OF(MARKS); i++)
        print_gloss(out, MARKS[i].subject, KEY_COLUMNS, MARKS[i].meaning);
    Text_styled(out, STYLE_HEADING, "\nCommands, after :\n");
    Help_emit_commands(EMIT_TEXT(out));
}

void Guide_print_welcome(Text *out) {
    Text_styled(out, STYLE_HEADING, "No file is open.\n\n");
    for (size_t i = 0; i < COUNT_OF(FIRST_STEPS); i++)
        print_gloss(out, FIRST_STEPS[i].subject, ADVICE_COLUMNS, FIRST_STEPS[i].meaning);
    Text_add(out, "\nTab completes commands, files and types. From the shell:\n\n");
    Text_styled(out, STYLE_PATH, "  marshalscope FILE TYPE -t FILE.ml\n");
}
