#include "type/flat.h"

#include "base/limit.h"

/* The application whose arguments a definition's parameters stand for. */
typedef struct Application {
    const TypeExpr *expr;
    size_t caller; /* 1 + its index, or 0 for the record itself */
} Application;

static const TypeExpr *seen_through(const Definition *definition) {
    if (definition->kind == DECL_ALIAS)
        return definition->is_sealed ? NULL : definition->alias;
    return Definition_unboxed(definition);
}

/* The compiler decides before it knows the other types of the same `type ... and ...`. */
static Agreement is_float(const Types *types, const Decl *record, const TypeExpr *expr) {
    VEC(Application) applications = {0};
    size_t scope = 0;
    Agreement answer = AGREEMENT_NO;
    while (expr != NULL && applications.count < Limit_get(LIMIT_NESTING)) {
        if (expr->kind == EXPR_VARIABLE && scope > 0) {
            const Application application = applications.at[scope - 1];
            expr = expr->index < application.expr->arg_count ? application.expr->args[expr->index]
                                                             : NULL;
            scope = application.caller;
            continue;
        }
        if (expr->kind != EXPR_NAMED || (record->group != 0 && expr->decl->group == record->group))
            break;
        const Definition *definition = Types_definition(types, expr->decl);
        if (definition->kind == DECL_MISSING)
            answer = AGREEMENT_MAYBE;
        if (Definition_is_primitive(definition, PRIMITIVE_FLOAT))
            answer = AGREEMENT_YES;
        VEC_PUSH(applications, (Application){expr, scope});
        scope = applications.count;
        expr = seen_through(definition);
    }
    VEC_FREE(applications);
    return answer;
}

Agreement Flat_is_record(const Types *types, const Decl *record) {
    const Definition *definition = Types_definition(types, record);
    Agreement all = AGREEMENT_YES;
    for (uint32_t i = 0; i < definition->field_count && all != AGREEMENT_NO; i++) {
        const Agreement one = is_float(types, record, definition->fields[i].type);
        all = one > all ? one : all;
    }
    return all;
}
