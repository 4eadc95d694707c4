/* The calculator on types. */
#include "teach.h"

#include "teach/calculator.h"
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

Status Teach_anti(Session *session, const Call *call) {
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

Status Teach_instance(Session *session, const Call *call) {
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

Status Teach_univ(Session *session, const Call *call) {
    return convert(session, call, Schema_univ);
}

Status Teach_schema(Session *session, const Call *call) {
    return convert(session, call, Schema_of_type);
}
