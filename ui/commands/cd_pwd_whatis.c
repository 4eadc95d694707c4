/* cd, pwd and whatis. */
#include "commands/location.h"

#include "print/key_path.h"
#include "report/whatis.h"
#include "search/path_parser.h"
#include "type/print.h"

#include <string.h>

static Status run_pwd(Session *session, const Call *call) {
    if (call->word_count > 0)
        return Call_fail_usage(session, call);
    if (!Session_need_value(session))
        return STATUS_ERROR;
    Location_emit(&session->answer, &session->work.view, &session->work.here);
    KeyPath_print(Emit_prose(&session->answer), &session->work.view, &session->work.here);
    Emit_say(&session->answer, "\n");
    return STATUS_OK;
}

static Status run_cd(Session *session, const Call *call) {
    const char *text = call->operand[0] != '\0' ? call->operand : "/";
    if (!Session_need_value(session) ||
        !Path_follow(&session->work.here, &session->work.view, text, &session->error))
        return STATUS_ERROR;
    const Node node = Path_node(&session->work.view, &session->work.here);
    Location_emit(&session->answer, &session->work.view, &session->work.here);
    KeyPath_print_short(Emit_prose(&session->answer), &session->work.view, &session->work.here);
    Emit_say(&session->answer, " = ");
    Location_print_glance(session, &session->work.view, &node, 0);
    Emit_say(&session->answer, "\n");
    return STATUS_OK;
}

static const Type *type_at(Session *session, const char *text) {
    Path path = {0};
    const bool is_found = Session_need_value(session) && Location_find(session, text, &path);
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
    return Decl_any_instance(session->work.view.types, *decl);
}

static Status run_whatis(Session *session, const Call *call) {
    const char *text = call->operand;
    const Decl *decl = NULL;
    if (text[0] == '\0' && session->work.view.value == NULL)
        return Call_fail_usage(session, call);
    const Type *type = text[0] == '\0' || Location_is_path(text) ? type_at(session, text)
                                                                 : type_named(session, text, &decl);
    if (type == NULL || !Session_vet_types(session))
        return STATUS_ERROR;
    Whatis_emit(&session->answer, session->work.view.types, type, decl);
    return STATUS_OK;
}

static const Command COMMANDS[] = {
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
    {.name = "whatis",
     .usage = "[TYPE|PATH]",
     .summary = "print a type's declaration, and how its values are laid out",
     .details = "Alone, it tells of the type expected at the current place.\n",
     .example = "whatis int list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_whatis},
};

const CommandRows CD_COMMANDS = {"explore", COMMANDS, COUNT_OF(COMMANDS)};
