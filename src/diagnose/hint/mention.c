/* Types are interned with their abbreviations expanded, so they do not remember where they were
 * written. This looks for the expressions that give the same type, in the fields along the path. */
#include "diagnose/hint/edit.h"

#include <string.h>

enum {
    MOST_NODES = 2000,
    MOST_ABBREVIATIONS = 16,
    MOST_MENTIONS = 12,
};

typedef struct Finder {
    const Failure *failure;
    const Type *wanted;
    Mentions *found;
    uint32_t fuel;
} Finder;

/* An owner, and what its variables stand for. */
typedef struct Scope {
    Owner owner;
    const Type *const *variables;
    uint32_t variable_count;
    uint32_t depth;
} Scope;

static void search_in(Finder *finder, const Scope *scope, const TypeExpr *expr, bool is_wanted);

static const Type *type_in(const Finder *finder, const Scope *scope, const TypeExpr *expr) {
    return Type_of_expr(finder->failure->types, expr, scope->variables, scope->variable_count);
}

static void search_abbreviation(Finder *finder, const Scope *scope, const TypeExpr *named,
                                bool is_wanted) {
    const Definition *definition = Types_definition(finder->failure->types, named->decl);
    if (definition->kind != DECL_ALIAS || scope->depth == MOST_ABBREVIATIONS ||
        named->decl == scope->owner.decl)
        return;
    const Type **args = ARENA_ARRAY(finder->failure->arena, const Type *, named->arg_count + 1);
    for (uint32_t i = 0; i < named->arg_count; i++)
        args[i] = type_in(finder, scope, named->args[i]);
    const Scope inner = {{.decl = named->decl, .whole = definition->alias},
                         args,
                         named->arg_count,
                         scope->depth + 1};
    search_in(finder, &inner, definition->alias, is_wanted);
}

/* The key of a Map or a Hashtbl, or the element of a Set: what the user gave the functor. */
static bool is_functor_argument(const Owner *owner) {
    const char *name = owner->decl->name != NULL ? strrchr(owner->decl->name, '.') : NULL;
    return owner->field == NULL && name != NULL &&
           (strcmp(name, ".key") == 0 || strcmp(name, ".elt") == 0);
}

/* The alias by which a signature's type stands for its implementation is written nowhere. */
static bool is_implicit(const Owner *owner) {
    return owner->decl->name != NULL && owner->whole->place.source == owner->decl->place.source &&
           owner->whole->place.begin == owner->decl->place.begin;
}

static bool is_editable(const Owner *owner, const TypeExpr *expr) {
    if (owner->decl == NULL)
        return true;
    return expr->kind != EXPR_VARIABLE &&
           ((Decl_is_users(owner->decl) && !is_implicit(owner)) || is_functor_argument(owner));
}

static bool is_new(const Mentions *found, const TypeExpr *expr) {
    for (size_t i = 0; i < found->count; i++)
        if (found->at[i].expr == expr)
            return false;
    return true;
}

/* `is_wanted` if it is known to give the type. */
static void search_in(Finder *finder, const Scope *scope, const TypeExpr *expr, bool is_wanted) {
    if (expr == NULL || finder->fuel == 0 || finder->found->count == MOST_MENTIONS)
        return;
    finder->fuel--;
    is_wanted = is_wanted || type_in(finder, scope, expr) == finder->wanted;
    if (is_wanted && is_editable(&scope->owner, expr) && is_new(finder->found, expr))
        VEC_PUSH(*finder->found, (Mention){scope->owner, expr});
    for (uint32_t i = 0; i < expr->arg_count; i++)
        search_in(finder, scope, expr->args[i], false);
    for (uint32_t i = 0; i < expr->tag_count; i++)
        search_in(finder, scope, expr->tags[i].argument, false);
    if (expr->kind == EXPR_NAMED)
        search_abbreviation(finder, scope, expr, is_wanted);
}

static void search_field(Finder *finder, const Hop *hop, bool is_parent) {
    const Form *form = hop->form;
    const Field *field = Form_field(form, hop->field);
    if (field == NULL || form->type->kind != TYPE_NAMED || form->kind == FORM_EXTENSION)
        return;
    const Scope scope = {{form->type->decl, form->constructor, field, field->type},
                         form->type->args,
                         form->type->arg_count,
                         0};
    search_in(finder, &scope, field->type, is_parent);
}

void Failure_find_mentions(const Failure *failure, const Site *site, Mentions *mentions) {
    Finder finder = {failure, site->type, mentions, MOST_NODES};
    Table searched = {0};
    mentions->count = 0;
    for (size_t i = site->hop_count; i-- > 0 && mentions->count == 0;) {
        const Hop *hop = &failure->path.hops.at[i];
        if (hop->form == NULL || Form_is_array(hop->form))
            continue;
        const uint64_t key = Hash_mix((uintptr_t)hop->form, hop->field);
        if (Table_get(&searched, key) == 0)
            search_field(&finder, hop, i + 1 == site->hop_count && hop->run == 0 && !site->is_part);
        Table_put(&searched, key, 1);
    }
    Table_free(&searched);
    finder.fuel = MOST_NODES;
    if (mentions->count == 0)
        search_in(&finder, &(Scope){.owner.whole = failure->base->root}, failure->base->root,
                  false);
}
