/* The calculator on types. */
#include "command/command.h"

#include "teach/calculator/calculator.h"
#include "type/print.h"

/* Without commas, each quoted word is a type, as in: anti 'int list' 'bool list' */
static bool read_words(Session *session, const Call *call, TypeList *list) {
    Error ignored;
    for (size_t i = 0; i < call->word_count; i++) {
        const Type *type = Schema_parse(session->work.view.types, call->words[i], &ignored);
        if (type == NULL)
            return false;
        VEC_PUSH(*list, type);
    }
    return list->count >= 2;
}

static bool read_types(Session *session, const Call *call, size_t most, TypeList *list) {
    if (!read_words(session, call, list)) {
        list->count = 0;
        if (call->operand[0] != '\0' &&
            !Schema_parse_list(session->work.view.types, call->operand, list, &session->error))
            return false;
    }
    if (list->count >= 2 && list->count <= most)
        return true;
    Call_fail_usage(session, call);
    return false;
}

static Status run_anti(Session *session, const Call *call) {
    TypeList list = {0};
    const bool is_read = read_types(session, call, SIZE_MAX, &list);
    if (is_read)
        Calculator_emit_anti(&session->answer, session->work.view.types, &list);
    VEC_FREE(list);
    return is_read ? STATUS_OK : STATUS_ERROR;
}

static Status compare(Session *session, const Type *instance, const Type *general) {
    const bool holds =
        Calculator_emit_instance(&session->answer, session->work.view.types, instance, general);
    return Session_conclude(session, holds ? STATUS_OK : STATUS_FAILS);
}

static Status run_instance(Session *session, const Call *call) {
    TypeList list = {0};
    const Status status = read_types(session, call, 2, &list)
                              ? compare(session, list.at[0], list.at[1])
                              : STATUS_ERROR;
    VEC_FREE(list);
    return status;
}

static Status convert(Session *session, const Call *call,
                      const Type *(*function)(Types *types, const Type *type)) {
    if (call->operand[0] == '\0')
        return Call_fail_usage(session, call);
    const Type *type = Schema_parse(session->work.view.types, call->operand, &session->error);
    if (type == NULL)
        return STATUS_ERROR;
    Schema_print(Emit_field(&session->answer, call->command->name),
                 function(session->work.view.types, type));
    Emit_say(&session->answer, "\n");
    return STATUS_OK;
}

static Status run_univ(Session *session, const Call *call) {
    return convert(session, call, Schema_univ);
}

static Status run_schema(Session *session, const Call *call) {
    return convert(session, call, Schema_of_type);
}

static const Command COMMANDS[] = {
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
     .run = run_anti},
    {.name = "instance",
     .usage = "T1 , T2",
     .summary = "say whether T1 ≼ T2, or where it breaks",
     .details = "T1 ≼ T2 when T1 is T2 with some of its ⊤ filled in. If not, the status is 1.\n",
     .example = "instance int list list , 'a list",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_instance},
    {.name = "univ",
     .usage = "TYPE",
     .summary = "replace each variable by ⊤, as Check does",
     .example = "univ 'a list * 'a option",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_univ},
    {.name = "schema",
     .usage = "TYPE",
     .summary = "replace each ⊤ by a variable of its own",
     .details = "That is the most general type scheme which univ sends to the same type.\n",
     .example = "schema Top list * Top option",
     .operand = OPERAND_TYPE,
     .subcommand = SUBCOMMAND_PLAIN,
     .uses = USES_TYPES,
     .run = run_schema},
};

const CommandRows ANTI_COMMANDS = {"teach", COMMANDS, COUNT_OF(COMMANDS)};
