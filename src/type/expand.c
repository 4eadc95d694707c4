/* From type expressions to types: abbreviations are expanded, rows flattened. */
#include "type/store.h"

#include "base/limit.h"
#include "type/compare.h"

#include <string.h>

/* An abbreviation that mentions itself cannot be expanded away. It stays folded, as a name. */
typedef enum AliasState {
    ALIAS_UNSEEN,
    ALIAS_VISITING,
    ALIAS_PLAIN,
    ALIAS_FOLDED,
    ALIAS_VETTED, /* folded, and its recursion passes through what holds values */
} AliasState;

/* Each level of source text, or each abbreviation of a chain, takes about this many calls. */
enum {
    CALLS_PER_LEVEL = 4
};

typedef struct Member {
    RowLabel label;
    const Type *argument;
    size_t order;
} Member;

typedef VEC(Member) Members;

static const Type *unknown(const Types *types) {
    return types->constants[TYPE_UNKNOWN];
}

static bool enter(Types *types, Place place) {
    if (types->expansion_depth < CALLS_PER_LEVEL * Limit_get(LIMIT_NESTING) && !types->has_error) {
        types->expansion_depth++;
        return true;
    }
    Error *error = Store_raise(types);
    if (error != NULL) {
        Error cause = {0};
        Limit_explain(LIMIT_NESTING, &cause);
        Place_error(place, error, "abbreviations go too deep: %s", cause.message);
    }
    return false;
}

static AliasState classify(Types *types, const Decl *decl);

static void classify_mentions(Types *types, const TypeExpr *expr) {
    if (!enter(types, expr->place))
        return;
    if (expr->kind == EXPR_NAMED && Types_definition(types, expr->decl)->kind == DECL_ALIAS)
        (void)classify(types, expr->decl);
    for (uint32_t i = 0; i < expr->arg_count; i++)
        classify_mentions(types, expr->args[i]);
    for (uint32_t i = 0; i < expr->tag_count; i++)
        if (expr->tags[i].argument != NULL)
            classify_mentions(types, expr->tags[i].argument);
    types->expansion_depth--;
}

/* Folding every alias that a depth-first search comes back to breaks every cycle. */
static AliasState classify(Types *types, const Decl *decl) {
    const AliasState state = (AliasState)Table_get(&types->alias_states, decl->id);
    if (state == ALIAS_VISITING)
        Table_put(&types->alias_states, decl->id, ALIAS_FOLDED);
    if (state != ALIAS_UNSEEN)
        return state;
    Table_put(&types->alias_states, decl->id, ALIAS_VISITING);
    classify_mentions(types, Types_definition(types, decl)->alias);
    if (types->has_error)
        Table_put(&types->alias_states, decl->id, ALIAS_UNSEEN);
    else if (Table_get(&types->alias_states, decl->id) == ALIAS_VISITING)
        Table_put(&types->alias_states, decl->id, ALIAS_PLAIN);
    return (AliasState)Table_get(&types->alias_states, decl->id);
}

const Type **Store_bind_parameters(Types *types, const Type *instance) {
    const Definition *definition = Types_definition(types, instance->decl);
    const uint32_t count = Definition_variable_count(instance->decl, definition);
    const Type **bindings = NEW_ARRAY(const Type *, count);
    for (uint32_t i = 0; i < instance->arg_count; i++)
        bindings[i] = instance->args[i];
    for (uint32_t i = 0; i < definition->constraint_count; i++) {
        const Constraint *constraint = &definition->constraints[i];
        const Type *left = Compare_pattern(types, constraint->left, bindings, count);
        const Type *right = Compare_pattern(types, constraint->right, bindings, count);
        (void)Compare_match(types, right, left, bindings, count);
        (void)Compare_match(types, left, right, bindings, count);
    }
    for (uint32_t i = 0; i < count; i++)
        if (bindings[i] == NULL)
            bindings[i] = unknown(types);
    return bindings;
}

bool Type_is_folded(const Types *types, const Type *type) {
    return type->kind == TYPE_NAMED && Types_definition(types, type->decl)->kind == DECL_ALIAS;
}

static const Type *expand(Types *types, const Type *application) {
    const uint64_t known = Table_get(&types->expansions, application->id);
    if (known != 0)
        return types->by_id.at[known];
    const Definition *definition = Types_definition(types, application->decl);
    const Type **bindings = Store_bind_parameters(types, application);
    const Type *expansion = Type_of_expr(types, definition->alias, bindings,
                                         Definition_variable_count(application->decl, definition));
    Memory_free(bindings);
    if (!types->has_error)
        Table_put(&types->expansions, application->id, expansion->id);
    return expansion;
}

static void refuse_cycle(Types *types, const Decl *decl) {
    Error *error = Store_raise(types);
    if (error != NULL)
        Place_error(decl->place, error, "the abbreviation %s is cyclic",
                    decl->name != NULL ? decl->name : "that \"as\" makes");
}

const Type *Type_unfold(Types *types, const Type *type) {
    for (uint64_t turns = 0; Type_is_folded(types, type); turns++) {
        if (turns > Limit_get(LIMIT_NESTING)) {
            refuse_cycle(types, type->decl);
            return unknown(types);
        }
        type = expand(types, type);
    }
    return type;
}

/* With -rectypes, a type constructor may stand between an abbreviation and itself. */
static bool may_recur_through(const Types *types, const Type *type) {
    return type->kind != TYPE_TUPLE && !Type_is_folded(types, type);
}

/* Whether the expansion leads back to the alias through nothing but tuples and abbreviations. */
static bool is_cyclic(Types *types, const Type *folded) {
    VEC(const Type *) pending = {0};
    Table seen = {0};
    bool is_found = false;
    VEC_PUSH(pending, expand(types, folded));
    while (pending.count > 0 && !is_found) {
        const Type *type = VEC_POP(pending);
        const bool is_folded = Type_is_folded(types, type);
        const uint64_t key = Table_pair(is_folded, is_folded ? type->decl->id : type->id);
        is_found = type->decl == folded->decl;
        if (may_recur_through(types, type) || Table_get(&seen, key) != 0)
            continue;
        Table_put(&seen, key, 1);
        if (is_folded)
            VEC_PUSH(pending, expand(types, type));
        for (uint32_t i = 0; i < type->arg_count && !is_folded; i++)
            VEC_PUSH(pending, type->args[i]);
    }
    VEC_FREE(pending);
    Table_free(&seen);
    return is_found;
}

static const Type *apply_alias(Types *types, const Type *application) {
    const Decl *decl = application->decl;
    const AliasState state = classify(types, decl);
    if (state == ALIAS_PLAIN)
        return expand(types, application);
    if (state == ALIAS_FOLDED) {
        Table_put(&types->alias_states, decl->id, ALIAS_VETTED);
        if (is_cyclic(types, application))
            refuse_cycle(types, decl);
        if (types->has_error) {
            Table_put(&types->alias_states, decl->id, ALIAS_FOLDED);
            Table_free(&types->expansions);
        }
    }
    return types->has_error ? unknown(types) : application;
}

const Type *Type_named(Types *types, const Decl *decl, const Type *const *args) {
    const Definition *definition = Types_definition(types, decl);
    if (definition->refusal != NULL) {
        Error *error = Store_raise(types);
        if (error != NULL)
            Error_set(error, "%s", definition->refusal);
        return unknown(types);
    }
    if (Definition_is_primitive(definition, PRIMITIVE_OBJ))
        return types->constants[TYPE_ANY];
    const Type *type =
        Store_intern(types, &(Type){.kind = TYPE_NAMED, .decl = decl}, args, decl->arity);
    return Type_is_folded(types, type) ? apply_alias(types, type) : type;
}

const Type *Type_shipped(Types *types, const char *name, const Type *const *args) {
    return Type_named(types, Decls_shipped_type(types->decls, name), args);
}

static int compare_members(const void *a, const void *b) {
    const Member *left = a;
    const Member *right = b;
    const int by_name = strcmp(left->label.name, right->label.name);
    return by_name != 0 ? by_name : (left->order > right->order) - (left->order < right->order);
}

static void add_member(Members *members, const char *name, const Type *argument) {
    const RowLabel label = {name, Type_tag_hash(name, strlen(name)), argument != NULL};
    VEC_PUSH(*members, (Member){label, argument, members->count});
}

/* False if the included type may have tags that we do not know. */
static bool include_row(Members *members, const Type *included) {
    if (included->kind != TYPE_ROW)
        return false;
    for (uint32_t i = 0, argument = 0; i < included->row->count; i++) {
        const RowLabel *label = &included->row->labels[i];
        add_member(members, label->name, label->has_argument ? included->args[argument++] : NULL);
    }
    return !included->row->is_open;
}

static const Type *unfold_included(Types *types, const Type *included) {
    if (!Type_is_folded(types, included))
        return included;
    if (Table_get(&types->inclusions, included->decl->id) != 0) {
        refuse_cycle(types, included->decl);
        return unknown(types);
    }
    Table_put(&types->inclusions, included->decl->id, 1);
    const Type *row = Type_unfold(types, included);
    Table_put(&types->inclusions, included->decl->id, 0);
    return row;
}

static const Type *intern_row(Types *types, Members *members, bool is_open) {
    VEC(RowLabel) labels = {0};
    VEC(const Type *) args = {0};
    VEC_SORT(*members, compare_members);
    for (size_t i = 0; i < members->count; i++) {
        if (labels.count > 0 && strcmp(VEC_LAST(labels).name, members->at[i].label.name) == 0)
            continue;
        VEC_PUSH(labels, members->at[i].label);
        if (members->at[i].argument != NULL)
            VEC_PUSH(args, members->at[i].argument);
    }
    const Row *row = Store_row(types, labels.at, (uint32_t)labels.count, is_open);
    const Type *type =
        Store_intern(types, &(Type){.kind = TYPE_ROW, .row = row}, args.at, (uint32_t)args.count);
    VEC_FREE(labels);
    VEC_FREE(args);
    return type;
}

static const Type *of_row(Types *types, const TypeExpr *expr, const Type *const *variables,
                          uint32_t count) {
    /* In `type 'a t = [> `A ] as 'a`, the argument tells which row it is. */
    const Type *given = expr->name != NULL && expr->index < count ? variables[expr->index] : NULL;
    if (given != NULL && (given->kind == TYPE_ROW || Type_is_folded(types, given)))
        return given;
    Members members = {0};
    bool is_open = expr->is_open;
    for (uint32_t i = 0; i < expr->tag_count; i++) {
        const RowTag *tag = &expr->tags[i];
        const Type *argument =
            tag->argument == NULL ? NULL : Type_of_expr(types, tag->argument, variables, count);
        if (tag->name != NULL)
            add_member(&members, tag->name, argument);
        else if (argument != NULL)
            is_open |= !include_row(&members, unfold_included(types, argument));
    }
    const Type *type = intern_row(types, &members, is_open);
    VEC_FREE(members);
    return type;
}

static const Type *of_application(Types *types, const TypeExpr *expr, const Type *const *variables,
                                  uint32_t count) {
    const Type **args = NEW_ARRAY(const Type *, expr->arg_count);
    for (uint32_t i = 0; i < expr->arg_count; i++)
        args[i] = Type_of_expr(types, expr->args[i], variables, count);
    const Type *type = NULL;
    if (expr->kind == EXPR_NAMED) {
        type = Type_named(types, expr->decl, args);
    } else {
        Type head = {.kind = Expr_type_kind(expr)};
        if (expr->kind == EXPR_OBJECT || expr->kind == EXPR_PACKAGE)
            head.name = Store_name(types, expr->name != NULL ? expr->name : "< .. >");
        type = Store_intern(types, &head, args, expr->arg_count);
    }
    Memory_free(args);
    return type;
}

const Type *Type_of_expr(Types *types, const TypeExpr *expr, const Type *const *variables,
                         uint32_t count) {
    const TypeKind kind = Expr_type_kind(expr);
    if (kind == TYPE_VARIABLE)
        return expr->index < count ? variables[expr->index] : types->constants[TYPE_TOP];
    if (kind <= TYPE_UNIVERSAL)
        return types->constants[kind];
    if (!enter(types, expr->place))
        return unknown(types);
    const Type *type = expr->kind == EXPR_ROW ? of_row(types, expr, variables, count)
                                              : of_application(types, expr, variables, count);
    types->expansion_depth--;
    return type;
}

const Type *Decl_any_instance(Types *types, const Decl *decl) {
    const Type **args = ARENA_ARRAY(Types_arena(types), const Type *, decl->arity);
    for (uint32_t i = 0; i < decl->arity; i++)
        args[i] = Type_constant(types, TYPE_ANY);
    return Type_named(types, decl, args);
}

const Type *Type_resolve(Types *types, const TypeExpr *expr, const Type *const *variables,
                         uint32_t count, Error *error) {
    if (!Types_are_sound(types, error))
        return NULL;
    types->expansion_depth = 0;
    const Type *type = Type_of_expr(types, expr, variables, count);
    if (Types_are_sound(types, error))
        return type;
    (void)Types_forgive(types);
    return NULL;
}

const Type *Type_parse(Types *types, const char *text, Error *error) {
    const TypeExpr *expr = Decls_parse_type(types->decls, text, error);
    return expr != NULL ? Type_resolve(types, expr, NULL, 0, error) : NULL;
}
