/* The compiler makes a record flat if it sees that every field is a float, at the point where the
 * record is declared. Inside a functor it cannot see through the types of the parameter. Outside it
 * can, once the functor is applied, so those types are not sealed: the field that uses one is. */
#include "decl/typing.h"

enum {
    DEEPEST = 200,
    MOST_STEPS = 20000
};

typedef struct Search {
    const DeclOrigin *record;
    uint32_t steps;
    bool is_hidden;
} Search;

/* What a type's head expands to: one of these, or the index of a variable. */
enum {
    HEAD_OTHER = -1,
    HEAD_MAYBE_FLOAT = -2
};

static bool is_hidden_from(const DeclOrigin *record, const DeclOrigin *type) {
    if (type->context.parameter_of == NULL || !DeclSyntax_is_abstract(type->syntax))
        return false;
    const Application *around = record->context.scope->application;
    while (around != NULL && around != type->context.parameter_of)
        around = around->outer;
    return around != NULL;
}

/* Told from the syntax, so that one record's definition never waits for another's. */
static bool is_boxed(const DeclSyntax *syntax) {
    return syntax != NULL && syntax->representation != REPRESENTATION_NONE && !syntax->is_unboxed;
}

static int64_t head_of(Search *search, const TypeExpr *type, uint32_t depth) {
    while (type->kind == EXPR_NAMED && depth < DEEPEST && search->steps++ < MOST_STEPS) {
        const DeclOrigin *origin = type->decl->origin;
        if (is_boxed(origin->syntax))
            return HEAD_OTHER;
        search->is_hidden |= is_hidden_from(search->record, origin);
        const Definition *definition = Decl_resolve(type->decl);
        const TypeExpr *content =
            definition->kind == DECL_ALIAS ? definition->alias : Definition_unboxed(definition);
        if (content == NULL) {
            const bool is_float = Definition_is_primitive(definition, PRIMITIVE_FLOAT);
            return is_float || definition->kind == DECL_MISSING ? HEAD_MAYBE_FLOAT : HEAD_OTHER;
        }
        const int64_t head = head_of(search, content, depth + 1);
        if (head < 0 || head >= type->arg_count)
            return head < 0 ? head : HEAD_OTHER;
        type = type->args[head];
    }
    return type->kind == EXPR_VARIABLE ? (int64_t)type->index : HEAD_OTHER;
}

static const TypeExpr *sealed(Decls *decls, const TypeExpr *type, uint32_t variable_count) {
    Decl *alias = Decl_new(decls, NULL, variable_count, type->place);
    alias->origin->definition = (Definition){
        .kind = DECL_ALIAS, .alias = type, .is_sealed = true, .variable_count = variable_count};
    return TypeExpr_applied(decls, alias, type->place);
}

void Record_seal_floats(const Decl *record, Field *fields, const Definition *definition) {
    const DeclOrigin *origin = record->origin;
    if (origin->context.scope->application == NULL)
        return;
    Field *hidden = NULL;
    for (uint32_t i = 0; i < definition->field_count; i++) {
        Search search = {.record = origin};
        if (head_of(&search, fields[i].type, 0) != HEAD_MAYBE_FLOAT)
            return;
        if (search.is_hidden)
            hidden = &fields[i];
    }
    if (hidden != NULL)
        hidden->type = sealed(origin->decls, hidden->type, definition->variable_count);
}
