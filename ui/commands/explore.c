#include "commands/explore.h"

#include "commands/structure.h"
#include "explain/path_parser.h"
#include "explain/whatis.h"
#include "print/show.h"
#include "type/print.h"

#include <string.h>

enum {
    USUAL_COLUMNS = 80,
    NARROWEST_GLANCE = 24
};

uint32_t Explore_columns(const Session *session) {
    return session->frontend.columns > 0 ? session->frontend.columns : USUAL_COLUMNS;
}

void Explore_print_glance(Session *session, const View *view, const Node *node, size_t reserved) {
    Text *out = Emit_prose(&session->answer);
    const size_t used = Text_column(out) + reserved + 1;
    const size_t columns = Explore_columns(session);
    if (!out->is_muted)
        Show_glance(out, view, node,
                    used + NARROWEST_GLANCE < columns ? columns - used : NARROWEST_GLANCE);
}

void Explore_emit_place(Emitter *emit, const View *view, const Path *path) {
    if (!Emit_wants_data(emit))
        return;
    const Node node = Path_node(view, path);
    Path_print(Emit_data(emit, "path"), path);
    Emit_data_number(emit, "offset", Value_file_offset(view->value, node.item.at.position));
    if (node.item.object != NO_OBJECT)
        Emit_data_number(emit, "block", node.item.object);
    if (node.type != NULL)
        Type_print(Emit_data(emit, "type"), node.type);
    Show_glance(Emit_data(emit, "value"), view, &node, USUAL_COLUMNS);
}

Status Explore_status(Session *session) {
    return !session->is_batch || Selection_is_intact(session->work.selection, &session->error)
               ? STATUS_OK
               : STATUS_ERROR;
}

static Status run_pwd(Session *session, const Call *call) {
    if (call->word_count > 0)
        return Call_fail_usage(session, call);
    if (!Session_need_value(session))
        return STATUS_ERROR;
    Explore_emit_place(&session->answer, &session->work.view, &session->work.here);
    Path_print(Emit_prose(&session->answer), &session->work.here);
    Emit_say(&session->answer, "\n");
    return STATUS_OK;
}

static Status run_cd(Session *session, const Call *call) {
    const char *text = call->operand[0] != '\0' ? call->operand : "/";
    if (!Session_need_value(session) ||
        !Path_follow(&session->work.here, &session->work.view, text, &session->error))
        return STATUS_ERROR;
    const Node node = Path_node(&session->work.view, &session->work.here);
    Explore_emit_place(&session->answer, &session->work.view, &session->work.here);
    Path_print_short(Emit_prose(&session->answer), &session->work.here);
    Emit_say(&session->answer, " = ");
    Explore_print_glance(session, &session->work.view, &node, 0);
    Emit_say(&session->answer, "\n");
    return STATUS_OK;
}

static const Type *type_at(Session *session, const char *text) {
    Path path = {0};
    const bool is_found = Session_need_value(session) && Structure_find(session, text, &path);
    const Type *type = is_found ? Path_node(&session->work.view, &path).type : NULL;
    Path_free(&path);
    if (is_found && type == NULL)
        Error_set(&session->error, "no type is known there: `check TYPE` gives the value one");
    return type;
}

static const Type *type_named(Session *session, const char *text, const Decl **decl) {
    *decl = Decls_find_type(session->work.decls, text);
    if (*decl == NULL) {
        const TypeExpr *expr = Decls_parse_type(session->work.decls, text, &session->error);
        *decl = expr != NULL && expr->kind == EXPR_NAMED ? expr->decl : NULL;
        return expr != NULL ? Type_of_expr(session->work.view.types, expr, NULL, 0) : NULL;
    }
    const Type **args = NEW_ARRAY(const Type *, (*decl)->arity);
    for (uint32_t i = 0; i < (*decl)->arity; i++)
        args[i] = Type_constant(session->work.view.types, TYPE_ANY);
    const Type *type = Type_named(session->work.view.types, *decl, args);
    free(args);
    return type;
}

static Status run_whatis(Session *session, const Call *call) {
    const char *text = call->operand;
    const Decl *decl = NULL;
    if (text[0] == '\0' && session->work.view.value == NULL)
        return Call_fail_usage(session, call);
    const Type *type = text[0] == '\0' || Explore_looks_like_path(text)
                           ? type_at(session, text)
                           : type_named(session, text, &decl);
    if (type == NULL || !Session_vet_types(session))
        return STATUS_ERROR;
    Whatis_emit(&session->answer, session->work.view.types, type, decl);
    return STATUS_OK;
}

bool Explore_looks_like_path(const char *text) {
    const char *number = text + (text[0] == '[' || text[0] == '#' || text[0] == 'p');
    const size_t digits = strspn(number, "0123456789");
    return text[0] == '.' || text[0] == '/' ||
           (digits > 0 && (number[digits] == '\0' || strchr(".[]", number[digits]) != NULL));
}

/* clang-format off */
#define ROW_OPTIONS \
    {"--count", "N", "list N of them"}, \
    {"--skip", "N", "leave out the first N"}, \
    {"--all", NULL, "list them all"}
/* clang-format on */

static const Option LS_OPTIONS[] = {ROW_OPTIONS, {0}};

static const Option SHOW_OPTIONS[] = {
    {"--at", "PATH", "show this part"},
    {"--depth", "N", "elide what is nested more than N deep"},
    {"--width", "N", "elide after N elements of a list, array or table"},
    {"--full", NULL, "elide nothing"},
    {0},
};

static const Option FIND_OPTIONS[] = {
    ROW_OPTIONS,
    {"--next", NULL, "go to the first match after the current place"},
    {"--previous", NULL, "go to the last match before it"},
    {0},
};

static const Option HEX_OPTIONS[] = {
    ROW_OPTIONS,
    {"--byte", "OFFSET", "start from the item that holds this byte of the file"},
    {0},
};

static const Command COMMANDS[] = {
    {.name = "info",
     .usage = "",
     .summary = "name the file's format, and list its values",
     .details =
         "With --value N, or when there is only one, it tells all about that value. `shared`\n"
         "counts the objects that a back-reference names, and `cycles` the outermost\n"
         "components that hold a cycle. Bytes that belong to no value are listed as gaps.\n"
         "A damaged value makes the exit status 2.\n",
     .example = "info",
     .subcommand = SUBCOMMAND_FILE,
     .uses = USES_VALUES,
     .run = Explore_info},
    {.name = "ls",
     .usage = "[PATH]",
     .summary = "list the fields, elements or bindings of a place",
     .details = "Each label can be given to `cd`. A shared block is marked with its name.\n",
     .example = "ls .0",
     .operand = OPERAND_PATH,
     .options = LS_OPTIONS,
     .run = Explore_ls},
    {.name = "cd",
     .usage = "[PATH]",
     .summary = "go to a part of the value; alone, to the root",
     .details = "A path is made of .name for a field, .0 for a component, [3] for an element,\n"
                ".Some for a constructor's argument, .Node.2 for one of several, and .. to go up.\n"
                "As printed, it is followed from the root, or else from here. Without its first\n"
                "dot it always starts here; #12 and p1 start from a block.\n",
     .example = "cd .0",
     .operand = OPERAND_PATH,
     .run = run_cd},
    {.name = "pwd",
     .usage = "",
     .summary = "print the path of the current place",
     .example = "pwd",
     .run = run_pwd},
    {.name = "show",
     .aliases = "print",
     .usage = "[PATH|TYPE]",
     .summary = "print the value, or a part of it, as OCaml",
     .details =
         "What is repeated is bound by let, or by let rec in a cycle. A part with no type, or\n"
         "that does not match its type, is printed as Block(tag, fields). Unless told, it\n"
         "chooses a depth that keeps the text to a few pages.\n",
     .example = "show --depth 3",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE_TYPE,
     .options = SHOW_OPTIONS,
     .uses = USES_VALUES | USES_TYPES,
     .run = Explore_show},
    {.name = "raw",
     .usage = "[PATH]",
     .summary = "print the blocks beneath, whatever the type",
     .example = "raw .0",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE,
     .options = SHOW_OPTIONS,
     .uses = USES_VALUES,
     .run = Explore_raw},
    {.name = "find",
     .usage = "TEXT",
     .summary = "search for a string, a number, a constructor or a field",
     .details =
         "A word is looked for inside strings and names, in any case unless it has a capital.\n"
         "\"text\" is looked for in strings only, and .name among fields. Names need a type.\n",
     .example = "find 0",
     .operand = OPERAND_TEXT,
     .subcommand = SUBCOMMAND_FILE,
     .options = FIND_OPTIONS,
     .uses = USES_VALUES,
     .run = Explore_find},
    {.name = "hex",
     .usage = "[PATH]",
     .summary = "print the bytes of a place, with what each says",
     .details = "Offsets are decimal and count from the start of the file; in a compressed value,\n"
                "from the start of the decompressed body.\n",
     .example = "hex .0",
     .operand = OPERAND_PATH,
     .subcommand = SUBCOMMAND_FILE,
     .options = HEX_OPTIONS,
     .uses = USES_VALUES,
     .run = Explore_hex},
    {.name = "whatis",
     .usage = "[TYPE|PATH]",
     .summary = "print a type's declaration, and how its values are laid out",
     .details = "Alone, it tells of the type expected at the current place.\n",
     .example = "whatis int list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_whatis},
    {.name = "samples",
     .usage = "[NAME]",
     .summary = "list the samples that come with the program, or open one",
     .details = "In any folder, a file named samples/NAME that is not there is looked for among\n"
                "the installed samples.\n",
     .example = "samples cache",
     .operand = OPERAND_TEXT,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_CHECK,
     .run = Explore_samples},
};

const Family EXPLORE_COMMANDS = {"explore", COMMANDS, COUNT_OF(COMMANDS)};
