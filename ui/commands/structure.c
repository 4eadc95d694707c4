#include "commands/structure.h"

#include "explain/path_parser.h"
#include "summary.h"

bool Structure_find(Session *session, const char *text, Path *path) {
    Path_copy(path, &session->work.here);
    return text[0] == '\0' || Path_follow(path, &session->work.view, text, &session->error);
}

Status Structure_done(Session *session) {
    if (session->is_batch && Session_flush(session))
        Summary_warn_of_damage(session);
    return STATUS_OK;
}

static const Option GRAPH_OPTIONS[] = {
    {"--format", "text|term|dot", "a drawing (the default), the let/fix term, or Graphviz's DOT"},
    {"--at", "PATH", "draw what surrounds this place"},
    {"--blocks", "N", "draw about N blocks"},
    {"--all", NULL, "leave nothing out; a text drawing still stops at 400 boxes"},
    {"--components", NULL, "zoom out to the acyclic graph of components"},
    {0},
};

static const Option TERM_OPTIONS[] = {
    {"--items", "N", "print about N items"},
    {"--all", NULL, "leave nothing out"},
    {0},
};

#define PAGE_OPTIONS                                                                               \
    {"--count", "N", "list N of them, not 20"}, {"--skip", "N", "leave out the first N"}, {        \
        "--all", NULL, "list them all"                                                             \
    }

static const Option SCCS_OPTIONS[] = {
    PAGE_OPTIONS,
    {"--depth", "N", "list N levels of nesting, in full"},
    {0},
};

static const Option LIST_OPTIONS[] = {PAGE_OPTIONS, {0}};

static const Command COMMANDS[] = {
    {.name = "graph",
     .usage = "[PATH]",
     .summary = "draw the blocks, their pointers and their cycles",
     .details =
         "A small value is drawn whole, a large one around the current place. A shared block\n"
         "has a double border, a back edge is dashed, and each cycle has a dotted frame.\n"
         "During a check each block shows its state. DOT marks the failure, if there is one.\n",
     .example = "graph --format dot",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = GRAPH_OPTIONS,
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = Structure_graph},
    {.name = "term",
     .usage = "",
     .summary = "print the value as the let/fix term that Check reads",
     .details =
         "Each shared block is a let, named p1, p2 and so on. Each cycle is a fix, whose roots\n"
         "are named r1, r2 and so on inside it.\n",
     .example = "term --items 100",
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = TERM_OPTIONS,
     .uses = USES_ONE_VALUE | USES_TYPES,
     .run = Structure_term},
    {.name = "sccs",
     .usage = "[PATH]",
     .summary = "list the cycles (strongly connected components) and how they nest",
     .details =
         "Each line gives a component's roots, its size and the path of its first root.\n"
         "With a PATH it lists the innermost component around that block, and those inside.\n",
     .example = "sccs --depth 2",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = SCCS_OPTIONS,
     .uses = USES_ONE_VALUE | USES_TYPES,
     .run = Structure_sccs},
    {.name = "shared",
     .usage = "",
     .summary = "list the shared blocks, the most shared first",
     .details = "`refs p3` then lists the pointers to one of them, and `cd p3` goes to it.\n",
     .example = "shared --count 5",
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = LIST_OPTIONS,
     .uses = USES_ONE_VALUE | USES_TYPES,
     .run = Structure_shared},
    {.name = "refs",
     .usage = "[PATH]",
     .summary = "list the pointers to a block, each with its path",
     .example = "refs p1",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE,
     .options = LIST_OPTIONS,
     .uses = USES_ONE_VALUE,
     .run = Structure_refs},
};

const Family STRUCTURE_COMMANDS = {"structure", COMMANDS, COUNT_OF(COMMANDS)};
