/* The classroom's rows of the command table. */
#include "teach.h"

static const Option SAVE_OPTIONS[] = {{"--force", NULL, "replace the file without asking"}, {0}};
static const Option ENCODE_OPTIONS[] = {{"-o", "FILE", "where to write; - is standard output"},
                                        {"--force", NULL, "replace the file without asking"},
                                        {0}};
static const Option WITNESS_OPTIONS[] = {{"--most", "N", "allow N subterms (100,000)"}, {0}};
static const Option DERIVATION_OPTIONS[] = {
    {"--latex", NULL, "as a LaTeX document, set with mathpartir"},
    {"--most", "N", "allow N judgements (1,000)"},
    {0}};

static const Command COMMANDS[] = {
    {.name = "let",
     .usage = "VALUE",
     .summary = "type a value in, and work on it",
     .details = "let [(1, \"a\"); (2, \"b\")]       OCaml's values, with your declared types\n"
                "let p = [[]] in (p, p)         sharing: only what a name is bound to\n"
                "let rec r = 1 :: r in r        a cycle\n"
                "let fix r = Some(r)            the paper's fix (r1, r2) = (…, …)\n"
                "let Block(3, 1, \"a\")           a raw block: its tag, then its fields\n"
                "let «'a list»                  a type's representation, or <<'a list>>\n"
                "The value need not be well typed. The declarations and the type stay.\n",
     .example = "let p = [[]] in (p, p)",
     .operand = OPERAND_TEXT,
     .run = Teach_let},
    {.name = "save",
     .usage = "FILE",
     .summary = "write the current value to a file of its own",
     .details = "A loaded value keeps its very bytes. The file is written whole or not at all.\n",
     .example = "save value.bin",
     .operand = OPERAND_FILE,
     .options = SAVE_OPTIONS,
     .uses = USES_ONE_VALUE,
     .run = Teach_save},
    {.name = "encode",
     .usage = "VALUE -o FILE",
     .summary = "write a typed-in value as OCaml's Marshal would",
     .details = "VALUE is written as for `let`; from the shell, - reads it from standard input.\n",
     .example = "encode [1; 2; 3] -o list.bin",
     .operand = OPERAND_TEXT,
     .subcommand = SUBCOMMAND_PLAIN,
     .options = ENCODE_OPTIONS,
     .uses = USES_TYPES,
     .run = Teach_encode},
    {.name = "anti",
     .usage = "T1 , T2 ...",
     .summary = "show T1 ∧ T2 position by position, beside Plotkin's",
     .details =
         "∧ puts a ⊤ wherever the types differ. The classical anti-unifier puts a variable,\n"
         "the same one for the same difference. Position .0.1 is argument 1 of argument 0.\n",
     .example = "anti int * int list , bool * bool list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = Teach_anti},
    {.name = "instance",
     .usage = "T1 , T2",
     .summary = "say whether T1 ≼ T2, or where it breaks",
     .details = "T1 ≼ T2 when T1 is T2 with some of its ⊤ filled in. If not, the status is 1.\n",
     .example = "instance int list list , 'a list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = Teach_instance},
    {.name = "univ",
     .usage = "TYPE",
     .summary = "replace each variable by ⊤, as Check does",
     .example = "univ 'a list * 'a option",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = Teach_univ},
    {.name = "schema",
     .usage = "TYPE",
     .summary = "replace each ⊤ by a variable of its own",
     .details = "That is the most general type scheme which univ sends to the same type.\n",
     .example = "schema Top list * Top option",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = Teach_schema},
    {.name = "witness",
     .usage = "[TYPE]",
     .summary = "print the program that Check returns",
     .details = "It is a program of that type whose value is this one, and `let` reads it back.\n",
     .example = "witness db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = WITNESS_OPTIONS,
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = Teach_witness},
    {.name = "derivation",
     .usage = "[TYPE]",
     .summary = "print the witness's typing derivation in the ⊤ system",
     .details = "Each conclusion stands over its premises. An independent checker verifies the\n"
                "derivation before it is printed.\n",
     .example = "derivation db",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = DERIVATION_OPTIONS,
     .uses = USES_ONE_VALUE | USES_CHECK,
     .run = Teach_derivation},
    {.name = "lesson",
     .usage = "[N|FILE]",
     .summary = "list the lessons, or play one",
     .details = "A lesson runs real commands and asks you questions. Your own value and\n"
                "declarations are set aside meanwhile, and come back when it ends.\n",
     .example = "lesson 3",
     .operand = OPERAND_FILE,
     .subcommand = SUBCOMMAND_PLAIN,
     .run = Teach_lesson},
};

const Family TEACH_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
