#include "teach/calculator/schema.h"

#include "base/limit.h"
#include "base/table.h"
#include "type/print.h"

#include <string.h>

enum {
    LETTERS = 26,
    FIRST_FOR_TERMS = 'x' - 'a' /* since a and b are their usual constants */
};

const Type *Schema_variable(Types *types, const char *name) {
    for (char latin[] = "a"; latin[0] <= 'z'; latin[0]++)
        if (strcmp(Type_greek_name(latin), name) == 0)
            return Type_variable(types, Arena_substring(Types_arena(types), latin, 1));
    return Type_variable(types, name);
}

static void name_variables(Types *types, const TypeExpr *expr, TypeList *variables) {
    if (expr == NULL)
        return;
    if (expr->kind == EXPR_VARIABLE) {
        while (variables->count <= expr->index)
            VEC_PUSH(*variables, Type_constant(types, TYPE_TOP));
        if (expr->name != NULL)
            variables->at[expr->index] = Schema_variable(types, expr->name);
    }
    for (uint32_t i = 0; i < expr->arg_count; i++)
        name_variables(types, expr->args[i], variables);
    for (uint32_t i = 0; i < expr->tag_count; i++)
        name_variables(types, expr->tags[i].argument, variables);
}

/* Abbreviations can double a type at each level, so this stops as soon as `room` is used up. */
static bool has_few_positions(const Type *type, uint64_t room) {
    TypeList pending = {0};
    VEC_PUSH(pending, type);
    for (; pending.count > 0 && room > 0; room--) {
        const Type *next = VEC_POP(pending);
        for (uint32_t i = 0; i < next->arg_count; i++)
            VEC_PUSH(pending, next->args[i]);
    }
    const bool is_small = pending.count == 0;
    VEC_FREE(pending);
    return is_small;
}

bool Schema_is_small(const Type *type, Error *error) {
    const Limit passed = type->depth > Limit_get(LIMIT_NESTING) ? LIMIT_NESTING : LIMIT_TYPE_TEXT;
    if (passed == LIMIT_TYPE_TEXT && has_few_positions(type, Limit_get(LIMIT_TYPE_TEXT)))
        return true;
    Error_set(error, "once expanded, this type is too large to write out: ");
    Limit_explain(passed, error);
    return false;
}

const Type *Schema_parse(Types *types, const char *text, Error *error) {
    const TypeExpr *expr = Decls_parse_type(Types_decls(types), text, error);
    if (expr == NULL)
        return NULL;
    TypeList variables = {0};
    name_variables(types, expr, &variables);
    const Type *type = Type_resolve(types, expr, variables.at, (uint32_t)variables.count, error);
    VEC_FREE(variables);
    return type != NULL && Schema_is_small(type, error) ? type : NULL;
}

/* Hands out 'a, 'b, …, leaving out the variables that are in use. */
typedef struct Namer {
    Types *types;
    Table taken;
    uint32_t next;
} Namer;

static Namer namer_avoiding(Types *types, const Type *const *in_use, size_t count) {
    Namer namer = {.types = types, .next = in_use[0]->kind == TYPE_SYMBOL ? FIRST_FOR_TERMS : 0};
    TypeList variables = {0};
    for (size_t i = 0; i < count; i++)
        Schema_list_variables(in_use[i], &variables);
    for (size_t i = 0; i < variables.count; i++)
        Table_put(&namer.taken, variables.at[i]->id, true);
    VEC_FREE(variables);
    return namer;
}

static const Type *fresh_variable(Namer *namer) {
    for (;;) {
        const uint32_t number = namer->next++;
        const char *name = Arena_printf(Types_arena(namer->types), "%c%.0u",
                                        (char)('a' + number % LETTERS), number / LETTERS);
        const Type *variable = Type_variable(namer->types, name);
        if (!Table_get(&namer->taken, variable->id))
            return variable;
    }
}

/* Replaces each leaf of a kind by `leaf`, or if that is NULL by a fresh variable. */
static const Type *replace_leaves(Namer *namer, const Type *type, TypeKind kind, const Type *leaf) {
    if (type->kind == kind)
        return leaf != NULL ? leaf : fresh_variable(namer);
    if (type->arg_count == 0)
        return type;
    const Type **args = NEW_ARRAY(const Type *, type->arg_count);
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = replace_leaves(namer, type->args[i], kind, leaf);
    const Type *result = Type_with_args(namer->types, type, args);
    Memory_free(args);
    return result;
}

const Type *Schema_univ(Types *types, const Type *type) {
    return replace_leaves(&(Namer){.types = types}, type, TYPE_VARIABLE,
                          Type_constant(types, TYPE_TOP));
}

const Type *Schema_of_type(Types *types, const Type *type) {
    return replace_leaves(&(Namer){.types = types}, Schema_univ(types, type), TYPE_TOP, NULL);
}

const Type *Schema_with_blanks(Types *types, const Type *type) {
    return replace_leaves(&(Namer){.types = types}, type, TYPE_TOP, Type_constant(types, TYPE_ANY));
}

const Type *Schema_without_blanks(Types *types, const Type *type) {
    return Schema_of_type(types, replace_leaves(&(Namer){.types = types}, type, TYPE_ANY,
                                                Type_constant(types, TYPE_TOP)));
}

bool Schema_is_neutral(const Type *type) {
    return type->kind == TYPE_BOTTOM || type->kind == TYPE_ANY;
}

const Type *Schema_common_head(const TypeList *column) {
    const Type *head = column->at[0];
    for (size_t i = 1; i < column->count; i++) {
        const Type *type = column->at[i];
        if (head->kind == TYPE_BOTTOM || (Schema_is_neutral(head) && !Schema_is_neutral(type)))
            head = type;
        else if (!Schema_is_neutral(type) && !Type_same_head(head, type))
            return NULL;
    }
    return head;
}

TypeList Schema_column_below(const TypeList *column, uint32_t index) {
    TypeList below = {0};
    VEC_RESERVE(below, column->count);
    for (size_t i = 0; i < column->count; i++)
        VEC_PUSH(below,
                 Schema_is_neutral(column->at[i]) ? column->at[i] : column->at[i]->args[index]);
    return below;
}

typedef struct Clashes {
    Namer namer;
    Table variables; /* from a clash, as the tuple of its types, to its variable */
} Clashes;

static const Type *variable_for_clash(Clashes *clashes, const TypeList *column) {
    Types *types = clashes->namer.types;
    const uint32_t clash = Type_tuple(types, column->at, (uint32_t)column->count)->id;
    if (Table_get(&clashes->variables, clash) == 0)
        Table_put(&clashes->variables, clash, fresh_variable(&clashes->namer)->id);
    return Types_by_id(types, (uint32_t)Table_get(&clashes->variables, clash));
}

/* No two ⊤ are known to be the same type, so a clash that holds one never comes again. */
static bool is_unique(const TypeList *column) {
    for (size_t i = 0; i < column->count; i++)
        if (column->at[i]->holds_top)
            return true;
    return false;
}

static const Type *anti_unify(Clashes *clashes, const TypeList *column) {
    const bool comes_once = is_unique(column);
    const Type *head = Schema_common_head(column);
    if (head == NULL || head->kind == TYPE_TOP)
        return comes_once ? fresh_variable(&clashes->namer) : variable_for_clash(clashes, column);
    if (head->arg_count == 0)
        return head;
    const Type **args = NEW_ARRAY(const Type *, head->arg_count);
    for (uint32_t i = 0; i < head->arg_count; i++) {
        TypeList below = Schema_column_below(column, i);
        args[i] = anti_unify(clashes, &below);
        VEC_FREE(below);
    }
    const Type *result = Type_with_args(clashes->namer.types, head, args);
    Memory_free(args);
    return result;
}

const Type *Schema_anti_unify(Types *types, const TypeList *list) {
    Clashes clashes = {.namer = namer_avoiding(types, list->at, list->count)};
    const Type *result = anti_unify(&clashes, list);
    Table_free(&clashes.namer.taken);
    Table_free(&clashes.variables);
    return result;
}

void Schema_list_variables(const Type *type, TypeList *variables) {
    if (type->kind == TYPE_VARIABLE)
        VEC_PUSH(*variables, type);
    for (uint32_t i = 0; i < type->arg_count; i++)
        Schema_list_variables(type->args[i], variables);
}

void Schema_print(Text *out, const Type *schema) {
    TypeList variables = {0};
    Schema_list_variables(schema, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        Text_add(out, i > 0 ? " " : out->notation.paper ? "∀" : "");
        Type_print(out, variables.at[i]);
    }
    Text_add(out, variables.count > 0 ? ". " : "");
    Type_print(out, schema);
    VEC_FREE(variables);
}
