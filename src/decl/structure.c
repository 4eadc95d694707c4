/* From the items of a structure or a signature to the names that it exports. */
#include "decl/resolver.h"

#include <string.h>

/* Functors and module types may make this many bindings for each application that is allowed. */
enum {
    BINDINGS_PER_APPLICATION = 4,
    FEWEST_APPLICATIONS = 100000
};

typedef struct Builder {
    Decls *decls;
    const Context *context;
    bool is_signature;
    Scope *scope;
    const Bindings *exports;
    const Bindings *hidden;
    Lazy *last_module;
    uint32_t group; /* of the declaration being added */
} Builder;

const char *Context_qualify(Decls *decls, const Context *context, const Name *name) {
    return context->name[0] == '\0'
               ? name->text
               : Arena_printf(&decls->arena, "%s.%s", context->name, name->text);
}

/* The name that an equation concerns at its present depth, and whether that is its last. */
static const Name *refined_name(const Refinement *refinement, bool *is_last) {
    const ModuleSyntax *path = refinement->equation->qualifier;
    *is_last = path == NULL || path->height <= refinement->depth;
    if (*is_last)
        return refinement->equation->name;
    while (path->body != NULL && path->height > refinement->depth + 1)
        path = path->body;
    return path->name;
}

/* The outermost equation about a name wins, but one that removes the name hides it from those. */
static const Refinement *refinement_of(const Context *context, ItemSyntaxKind kind,
                                       const Name *name) {
    const Refinement *chosen = NULL;
    for (const Refinement *at = context->refinements; at != NULL; at = at->next) {
        bool is_last = false;
        if (at->equation->kind != kind || refined_name(at, &is_last) != name || !is_last)
            continue;
        chosen = at;
        if (at->equation->is_destructive)
            break;
    }
    return chosen;
}

static const Refinement *refinements_within(Decls *decls, const Context *context,
                                            const Name *module) {
    const Refinement *first = NULL;
    const Refinement **end = &first;
    for (const Refinement *at = context->refinements; at != NULL; at = at->next) {
        bool is_last = false;
        if (refined_name(at, &is_last) != module || is_last)
            continue;
        Refinement *inner = ARENA_NEW(&decls->arena, Refinement);
        *inner = (Refinement){at->equation, at->depth + 1, at->scope, NULL};
        *end = inner;
        end = &inner->next;
    }
    return first;
}

static void export(Builder *builder, const Bindings *bindings) {
    builder->exports = Bindings_merge(&builder->decls->arena, builder->exports, bindings);
}

static void bind(Builder *builder, Scope *scope, Binding binding, bool is_exported) {
    Arena *arena = &builder->decls->arena;
    const Bindings *one = Bindings_add(arena, NULL, binding);
    scope->added = Bindings_merge(arena, scope->added, one);
    if (is_exported)
        export(builder, one);
    builder->decls->binding_count++;
}

static bool has_layouts(const ItemSyntax *item) {
    return item->decls != NULL && item->decls->marks != NULL &&
           strcmp(item->decls->marks->word->text, "layouts") == 0;
}

/* In a shipped module, the types before one with several layouts only serve to describe it. The
 * real module lacks them, so `open Queue` must not hide a user's `cell`. */
static bool describes_layout(const ItemSyntax *item) {
    if (!item->decls->place.source->is_shipped)
        return false;
    for (const ItemSyntax *later = item->next; later != NULL; later = later->next)
        if (has_layouts(later) &&
            (!has_layouts(item) || strcmp(later->decls->name->text, "t") == 0))
            return true;
    return false;
}

static void add_type(Builder *builder, const ItemSyntax *item, const DeclSyntax *syntax,
                     Scope *after) {
    const Name *name = syntax->name;
    const Refinement *refinement = refinement_of(builder->context, ITEM_TYPES, name);
    const bool is_removed =
        item->is_destructive || (refinement != NULL && refinement->equation->is_destructive);
    Context context = *builder->context;
    context.scope = item->is_recursive ? after : builder->scope;
    if (refinement != NULL) {
        syntax = refinement->equation->decls;
        context.scope = refinement->scope;
    }
    if (is_removed)
        context.implementation = NULL;
    Decl *decl = Decl_declare(builder->decls, syntax, &context);
    decl->origin->is_in_signature = builder->is_signature;
    if (item->is_recursive && refinement == NULL) {
        if (builder->group == 0)
            builder->group = decl->id;
        decl->group = builder->group;
    }
    const Binding binding = {SPACE_TYPE, name, .decl = decl};
    const bool is_hidden = describes_layout(item);
    bind(builder, after, binding, !is_removed && !is_hidden);
    if (is_hidden)
        builder->hidden = Bindings_add(&builder->decls->arena, builder->hidden, binding);
}

static void add_extensions(Builder *builder, const DeclSyntax *decl, Scope *after) {
    for (const ConstructorSyntax *at = decl->constructors; at != NULL; at = at->next) {
        Extension *extension = ARENA_NEW(&builder->decls->arena, Extension);
        *extension = (Extension){.decl = decl, .syntax = at, .scope = builder->scope};
        extension->is_ambiguous =
            Bindings_find(builder->exports, SPACE_EXTENSION, at->name) != NULL;
        bind(builder, after, (Binding){SPACE_EXTENSION, at->name, .extension = extension}, true);
    }
}

static void add_declarations(Builder *builder, const ItemSyntax *item) {
    builder->group = 0;
    Scope *after = Scope_new(builder->decls, builder->scope);
    for (const DeclSyntax *syntax = item->decls; syntax != NULL; syntax = syntax->next) {
        if (syntax->is_extension)
            add_extensions(builder, syntax, after);
        else
            add_type(builder, item, syntax, after);
    }
    builder->scope = after;
}

static void add_module(Builder *builder, const ItemSyntax *item) {
    Decls *decls = builder->decls;
    const Context *context = builder->context;
    Scope *after = item->continues_group ? builder->scope : Scope_new(decls, builder->scope);
    const Refinement *refinement = refinement_of(context, item->kind, item->name);
    Lazy *module = Lazy_of_syntax(decls, item->module, item->is_recursive ? after : builder->scope,
                                  Context_qualify(decls, context, item->name));
    if (refinement != NULL) {
        module->syntax = refinement->equation->module;
        module->context.scope = refinement->scope;
    } else if (builder->is_signature && item->kind == ITEM_MODULE) {
        if (context->implementation != NULL)
            module->context.implementation =
                Lazy_member(decls, context->implementation, item->name);
        module->context.refinements = refinements_within(decls, context, item->name);
        module->context.parameter_of = context->parameter_of;
    }
    if (item->kind == ITEM_MODULE) {
        module->previous = builder->last_module;
        builder->last_module = module;
    }
    const bool is_removed =
        item->is_destructive || (refinement != NULL && refinement->equation->is_destructive);
    const Space space = item->kind == ITEM_MODULE ? SPACE_MODULE : SPACE_MODULE_TYPE;
    bind(builder, after, (Binding){space, item->name, .module = module}, !is_removed);
    builder->scope = after;
}

/* What an included signature loses to `:=` is still meant by the items that follow it. */
static const Bindings *removed_from_outside(Builder *builder, Module *included) {
    const Bindings *removed = NULL;
    for (const Refinement *at = builder->context->refinements; at != NULL && included->end != NULL;
         at = at->next) {
        const Space space = at->equation->kind == ITEM_TYPES ? SPACE_TYPE : SPACE_MODULE;
        bool is_last = false;
        const Name *name = refined_name(at, &is_last);
        if (!is_last || !at->equation->is_destructive ||
            Bindings_find(Scope_visible(builder->decls, builder->scope), space, name) != NULL)
            continue;
        const Binding *binding =
            Bindings_find(Scope_visible(builder->decls, included->end), space, name);
        if (binding != NULL)
            removed = Bindings_add(&builder->decls->arena, removed, *binding);
    }
    return removed;
}

static void add_inclusion(Builder *builder, const ItemSyntax *item) {
    Decls *decls = builder->decls;
    Context context = *builder->context;
    context.scope = builder->scope;
    const Place outer = decls->here;
    decls->here = item->module->place;
    Warning_of_module_guess(decls, item->module);
    Module *module = Module_evaluate(decls, item->module, &context);
    const Bindings *included = Module_exports(decls, module);
    decls->here = outer;
    export(builder, included);
    const Bindings *removed = removed_from_outside(builder, module);
    builder->scope = Scope_new(decls, builder->scope);
    builder->scope->added = Bindings_merge(&decls->arena, removed, included);
}

static void add_item(Builder *builder, const ItemSyntax *item) {
    Decls *decls = builder->decls;
    decls->binding_count++;
    switch (item->kind) {
    case ITEM_TYPES:
    case ITEM_EXTENSION:
        add_declarations(builder, item);
        break;
    case ITEM_MODULE:
    case ITEM_MODULE_TYPE:
        add_module(builder, item);
        break;
    case ITEM_OPEN:
        builder->scope = Scope_opening(
            decls, builder->scope,
            Lazy_of_syntax(decls, item->module, builder->scope, builder->context->name));
        break;
    case ITEM_INCLUDE:
        add_inclusion(builder, item);
        break;
    }
}

/* A few lines of functors or of module types can stand for exponentially many declarations. */
static bool has_expanded_too_far(const Decls *decls) {
    const uint64_t allowed = Limit_get(LIMIT_FUNCTORS);
    return decls->binding_count >
           decls->token_count + BINDINGS_PER_APPLICATION *
                                    (allowed > FEWEST_APPLICATIONS ? allowed : FEWEST_APPLICATIONS);
}

const Bindings *Structure_exports(Decls *decls, Module *module) {
    const Source *source = module->syntax->place.source;
    if (has_expanded_too_far(decls) && (source == NULL || !source->is_shipped))
        return Module_absent(decls, Absence_of_limit(decls, LIMIT_FUNCTORS), &module->context)
            ->exports;
    Builder builder = {.decls = decls,
                       .context = &module->context,
                       .is_signature = module->syntax->kind == MODULE_SYNTAX_SIGNATURE,
                       .scope = module->context.scope};
    for (const ItemSyntax *item = module->syntax->items; item != NULL; item = item->next)
        add_item(&builder, item);
    module->hidden = builder.hidden;
    module->end = builder.scope;
    return builder.exports;
}

/* The names are the model's; what they denote comes from the implementation where there is one. */
const Bindings *View_exports(Decls *decls, Module *view) {
    const Context *context = &view->context;
    const Bindings *model = Module_exports(decls, Lazy_force(decls, view->first));
    if (context->implementation == NULL && context->refinements == NULL)
        return model;
    Module *implementation =
        context->implementation == NULL ? NULL : Lazy_force(decls, context->implementation);
    if (implementation != NULL && implementation->progress == PROGRESS_BUSY)
        implementation = NULL; /* module rec M : S = M */
    const Bindings *exports = NULL;
    BindingList names = {0};
    Bindings_list(model, &names);
    for (size_t i = 0; i < names.count; i++) {
        const Binding *binding = names.at[i];
        const Refinement *refinement = refinement_of(
            context, binding->space == SPACE_TYPE ? ITEM_TYPES : ITEM_MODULE, binding->name);
        if (refinement != NULL && refinement->equation->is_destructive)
            continue;
        const Binding *actual = NULL;
        if (implementation != NULL && binding->space != SPACE_GAP)
            actual = Module_find(decls, implementation, binding->space, binding->name).binding;
        exports = Bindings_add(&decls->arena, exports, actual != NULL ? *actual : *binding);
    }
    decls->binding_count += names.count;
    VEC_FREE(names);
    return exports;
}
