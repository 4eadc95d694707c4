#include "decl/typing.h"

#include <string.h>

void Typing_free(Typing *typing) {
    VEC_FREE(typing->variables);
    VEC_FREE(typing->aliases);
    Table_free(&typing->indices);
    Table_free(&typing->universals);
    Table_free(&typing->alias_indices);
}

static uint64_t variable_key(const TypeSyntax *variable) {
    return variable->kind == SYNTAX_ANY ? Table_pair(1, variable->place.begin) : variable->name->id;
}

static void add_variable(Typing *typing, const TypeSyntax *variable) {
    VEC_PUSH(typing->variables, variable->kind == SYNTAX_ANY ? "_" : variable->name->text);
    Table_put(&typing->indices, variable_key(variable), typing->variables.count);
}

void Typing_add_parameters(Typing *typing, const TypeSyntax *parameters) {
    for (const TypeSyntax *at = parameters->parts; at != NULL; at = at->next)
        add_variable(typing, at);
}

/* The inside of an object is never resolved, so what it names with `as` stays a variable. */
void Typing_add_aliases(Typing *typing, const TypeSyntax *type) {
    if (type == NULL || type->kind == SYNTAX_OBJECT)
        return;
    if (type->kind == SYNTAX_ALIAS && Table_get(&typing->indices, type->name->id) == 0 &&
        Table_get(&typing->alias_indices, type->name->id) == 0) {
        VEC_PUSH(typing->aliases, Decl_new(typing->decls, NULL, 0, type->place));
        Table_put(&typing->alias_indices, type->name->id, typing->aliases.count);
    }
    for (const TypeSyntax *part = type->parts; part != NULL; part = part->next)
        Typing_add_aliases(typing, part);
}

void Typing_add_variables(Typing *typing, const TypeSyntax *type) {
    if (type == NULL)
        return;
    const bool is_variable =
        type->kind == SYNTAX_VARIABLE || (type->kind == SYNTAX_ANY && !typing->is_request);
    if (is_variable && Table_get(&typing->indices, variable_key(type)) == 0 &&
        Table_get(&typing->alias_indices, variable_key(type)) == 0)
        add_variable(typing, type);
    for (const TypeSyntax *part = type->parts; part != NULL; part = part->next)
        Typing_add_variables(typing, part);
}

static TypeExpr *new_expr(Decls *decls, ExprKind kind, Place place) {
    TypeExpr *expr = ARENA_NEW(&decls->arena, TypeExpr);
    expr->kind = kind;
    expr->place = place;
    return expr;
}

static const TypeExpr *const *all_variables(Decls *decls, const Decl *decl, Place place) {
    const TypeExpr **args = ARENA_ARRAY(&decls->arena, const TypeExpr *, decl->arity);
    for (uint32_t i = 0; i < decl->arity; i++) {
        TypeExpr *variable = new_expr(decls, EXPR_VARIABLE, place);
        variable->index = i;
        variable->name = decl->parameters[i];
        args[i] = variable;
    }
    return args;
}

TypeExpr *TypeExpr_applied(Decls *decls, const Decl *decl, Place place) {
    TypeExpr *expr = new_expr(decls, EXPR_NAMED, place);
    expr->decl = decl;
    expr->arg_count = decl->arity;
    expr->args = all_variables(decls, decl, place);
    return expr;
}

static void note_mistake(Typing *typing, const Absence *mistake, Place place) {
    Absence_meet(typing->decls, mistake, place);
    if (typing->mistake == NULL)
        typing->mistake = mistake;
}

/* An alias takes all the variables, which are known by the time that any type is resolved. */
static const TypeExpr *alias_applied(Typing *typing, Decl *alias, Place place) {
    Decls *decls = typing->decls;
    if (typing->identity == NULL) {
        const char *const *names =
            Arena_copy(&decls->arena, typing->variables.at, typing->variables.count, sizeof *names);
        for (size_t i = 0; i < typing->aliases.count; i++) {
            typing->aliases.at[i]->arity = (uint32_t)typing->variables.count;
            typing->aliases.at[i]->parameters = names;
        }
        typing->identity = all_variables(decls, alias, place);
    }
    TypeExpr *expr = new_expr(decls, EXPR_NAMED, place);
    expr->decl = alias;
    expr->arg_count = alias->arity;
    expr->args = typing->identity;
    return expr;
}

static const TypeExpr *resolve_variable(Typing *typing, const TypeSyntax *type) {
    const uint64_t key = variable_key(type);
    const uint64_t alias = Table_get(&typing->alias_indices, key);
    const uint64_t index = Table_get(&typing->indices, key);
    const bool is_universal = Table_get(&typing->universals, key) != 0;
    if (alias != 0 && !is_universal)
        return alias_applied(typing, typing->aliases.at[alias - 1], type->place);
    TypeExpr *expr = new_expr(typing->decls, EXPR_ANY, type->place);
    expr->name = type->kind == SYNTAX_ANY ? "_" : type->name->text;
    if (is_universal) {
        expr->kind = EXPR_UNIVERSAL;
    } else if (index != 0) {
        expr->kind = EXPR_VARIABLE;
        expr->index = (uint32_t)index - 1;
    } else if (type->kind == SYNTAX_VARIABLE && typing->mistake == NULL) {
        note_mistake(typing,
                     Absence_of_mistake(typing->decls, type->place,
                                        "this type variable is not a parameter of the declaration"),
                     type->place);
    }
    return expr;
}

static const TypeExpr *resolve_alias(Typing *typing, const TypeSyntax *type) {
    const TypeExpr *body = Typing_resolve(typing, type->parts);
    const uint64_t parameter = Table_get(&typing->indices, type->name->id);
    if (parameter != 0 && body->kind == EXPR_ROW) {
        TypeExpr *row = Arena_copy(&typing->decls->arena, body, 1, sizeof *body);
        row->name = type->name->text;
        row->index = (uint32_t)parameter - 1;
        return row;
    }
    const uint64_t index = Table_get(&typing->alias_indices, type->name->id);
    Decl *alias = index == 0 ? NULL : typing->aliases.at[index - 1];
    if (alias == NULL || alias->origin->definition.alias != NULL)
        return body;
    const TypeExpr *expr = alias_applied(typing, alias, type->place);
    alias->origin->definition =
        (Definition){.kind = DECL_ALIAS, .alias = body, .variable_count = alias->arity};
    return expr;
}

static void count_universals(Typing *typing, const TypeSyntax *scheme, uint64_t change) {
    for (const TypeSyntax *at = scheme->parts; at->next != NULL && !typing->is_request;
         at = at->next)
        Table_put(&typing->universals, at->name->id,
                  Table_get(&typing->universals, at->name->id) + change);
}

static const TypeExpr *resolve_scheme(Typing *typing, const TypeSyntax *scheme) {
    count_universals(typing, scheme, 1);
    const TypeExpr *body = Typing_resolve(typing, scheme->last_part);
    count_universals(typing, scheme, UINT64_MAX);
    return body;
}

static TypeExpr *resolve_parts(Typing *typing, ExprKind kind, const TypeSyntax *type) {
    TypeExpr *expr = new_expr(typing->decls, kind, type->place);
    const TypeExpr **args = ARENA_ARRAY(&typing->decls->arena, const TypeExpr *, type->part_count);
    for (const TypeSyntax *part = type->parts; part != NULL; part = part->next)
        args[expr->arg_count++] = Typing_resolve(typing, part);
    expr->args = args;
    return expr;
}

static const TypeExpr *resolve_row(Typing *typing, const TypeSyntax *type) {
    TypeExpr *row = new_expr(typing->decls, EXPR_ROW, type->place);
    RowTag *tags = ARENA_ARRAY(&typing->decls->arena, RowTag, type->part_count);
    for (const TypeSyntax *part = type->parts; part != NULL; part = part->next) {
        RowTag *tag = &tags[row->tag_count++];
        const TypeSyntax *argument = part->kind == SYNTAX_TAG ? part->parts : part;
        tag->name = part->kind == SYNTAX_TAG ? part->name->text : NULL;
        tag->argument = argument == NULL ? NULL : Typing_resolve(typing, argument);
    }
    row->tags = tags;
    row->is_open = type->is_open;
    return row;
}

Found Typing_find(Decls *decls, Scope *scope, Module *within, const Name *name) {
    const Found found = Scope_find(decls, scope, within, SPACE_TYPE, name);
    if (found.binding != NULL || !Name_is_capitalised(name))
        return found;
    const Name *plain = strcmp(name->text, "TRepr") == 0
                            ? Name_of(&decls->names, "trepr")
                            : Name_recased(&decls->names, name->text, strlen(name->text), false);
    return Scope_find(decls, scope, within, SPACE_TYPE, plain);
}

static const Absence *wrong_arity(Decls *decls, const TypeSyntax *type, const Decl *decl) {
    return Absence_of_mistake(decls, type->place,
                              Arena_printf(&decls->arena, "the type %s takes %u argument%s, not %u",
                                           decl->name, decl->arity, decl->arity == 1 ? "" : "s",
                                           type->part_count));
}

static bool is_unreadable(const Decl *decl) {
    return decl->origin->syntax != NULL && decl->origin->syntax->problem != NULL;
}

/* The variables of `as` types are settled early, so beside one a new variable cannot be had. */
static const TypeExpr *another_wildcard(Typing *typing, const TypeExpr *wildcard) {
    static const Absence unnamed = {.remedy = "write a _ for each parameter", .is_quiet = true};
    Decls *decls = typing->decls;
    if (wildcard->kind != EXPR_VARIABLE)
        return wildcard;
    if (typing->aliases.count > 0)
        return TypeExpr_applied(decls, Absence_type(decls, &unnamed, "_", 0), wildcard->place);
    TypeExpr *variable = Arena_copy(&decls->arena, wildcard, 1, sizeof *wildcard);
    variable->index = (uint32_t)typing->variables.count;
    VEC_PUSH(typing->variables, "_");
    return variable;
}

/* In `_ t`, the one _ stands for all the parameters. */
static void spread_wildcard(Typing *typing, TypeExpr *expr) {
    expr->arg_count = expr->decl->arity;
    const TypeExpr **args = ARENA_ARRAY(&typing->decls->arena, const TypeExpr *, expr->arg_count);
    for (uint32_t i = 0; i < expr->arg_count; i++)
        args[i] = i == 0 ? expr->args[0] : another_wildcard(typing, expr->args[0]);
    expr->args = args;
}

/* Not inlined, so that its locals are not on the stack at every level of a type. */
__attribute__((noinline)) static void name_head(Typing *typing, const TypeSyntax *type,
                                                TypeExpr *expr) {
    Decls *decls = typing->decls;
    const Absence sought = {.space = SPACE_TYPE,
                            .name = type->name,
                            .place = {type->place.source, type->name_begin, type->name_end},
                            .scope = typing->scope,
                            .within = Module_of_qualifier(decls, type->qualifier, typing->scope)};
    const Found found = Typing_find(decls, typing->scope, sought.within, type->name);
    expr->decl = found.binding == NULL ? NULL : found.binding->decl;
    if (expr->decl != NULL && expr->decl->arity == type->part_count)
        return;
    if (expr->decl != NULL && expr->decl->arity > 1 && type->part_count == 1 &&
        type->parts->kind == SYNTAX_ANY) {
        spread_wildcard(typing, expr);
        return;
    }
    const bool is_bare = expr->decl == NULL && type->qualifier == NULL && type->part_count == 0;
    if (is_bare && (strcmp(type->name->text, "Top") == 0 || strcmp(type->name->text, "Bot") == 0)) {
        expr->kind = type->name->text[0] == 'T' ? EXPR_TOP : EXPR_BOTTOM;
        return;
    }
    const Absence *absence = NULL;
    if (expr->decl == NULL)
        absence = Absence_of_name(decls, &sought, found);
    else if (is_unreadable(expr->decl))
        absence = Absence_of_problem(decls, expr->decl->origin->syntax->problem);
    else
        absence = wrong_arity(decls, type, expr->decl);
    Absence_meet(decls, absence, type->place);
    expr->decl = Absence_type(decls, absence, Syntax_text(decls, sought.place), type->part_count);
}

static const TypeExpr *resolve_named(Typing *typing, const TypeSyntax *type) {
    TypeExpr *expr = resolve_parts(typing, EXPR_NAMED, type);
    name_head(typing, type, expr);
    return expr;
}

static const TypeExpr *resolve_extension(Typing *typing, const TypeSyntax *type) {
    const Absence *absence =
        Absence_of_mistake(typing->decls, type->place, "a preprocessor writes this type");
    Absence_meet(typing->decls, absence, type->place);
    return TypeExpr_applied(typing->decls,
                            Absence_type(typing->decls, absence, type->name->text, 0), type->place);
}

static const TypeExpr *resolve_opaque(Typing *typing, ExprKind kind, const TypeSyntax *type) {
    TypeExpr *expr = new_expr(typing->decls, kind, type->place);
    expr->name = type->name->text;
    return expr;
}

const TypeExpr *Typing_resolve(Typing *typing, const TypeSyntax *type) {
    switch (type->kind) {
    case SYNTAX_VARIABLE:
    case SYNTAX_ANY:
        return resolve_variable(typing, type);
    case SYNTAX_TOP:
        return new_expr(typing->decls, EXPR_TOP, type->place);
    case SYNTAX_BOTTOM:
        return new_expr(typing->decls, EXPR_BOTTOM, type->place);
    case SYNTAX_TUPLE:
        return resolve_parts(typing, EXPR_TUPLE, type);
    case SYNTAX_ARROW:
        return resolve_parts(typing, EXPR_ARROW, type);
    case SYNTAX_NAMED:
        return resolve_named(typing, type);
    case SYNTAX_ROW:
        return resolve_row(typing, type);
    case SYNTAX_OBJECT:
        return resolve_opaque(typing, EXPR_OBJECT, type);
    case SYNTAX_PACKAGE:
        return resolve_opaque(typing, EXPR_PACKAGE, type);
    case SYNTAX_ALIAS:
        return resolve_alias(typing, type);
    case SYNTAX_SCHEME:
        return resolve_scheme(typing, type);
    default:
        return resolve_extension(typing, type);
    }
}
