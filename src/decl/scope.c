/* What a name means at a point of a program. */
#include "decl/resolver.h"

Scope *Scope_new(Decls *decls, Scope *parent) {
    Scope *scope = ARENA_NEW(&decls->arena, Scope);
    if (parent != NULL)
        *scope =
            (Scope){.parent = parent, .unit = parent->unit, .application = parent->application};
    return scope;
}

Scope *Scope_opening(Decls *decls, Scope *parent, Lazy *opened) {
    Scope *scope = Scope_new(decls, parent);
    scope->opened = opened;
    return scope;
}

static const Bindings *opened_names(Decls *decls, Lazy *opened) {
    const Place outer = decls->here;
    if (opened->syntax != NULL)
        decls->here = opened->syntax->place;
    const Bindings *names = Module_exports(decls, Lazy_force(decls, opened));
    decls->here = outer;
    return names;
}

/* Oldest first, so that each `open` finds the scope before it known, and nothing recurses. */
const Bindings *Scope_visible(Decls *decls, Scope *scope) {
    if (scope->is_known)
        return scope->visible;
    VEC(Scope *) unknown = {0};
    for (Scope *at = scope; at != NULL && !at->is_known; at = at->parent)
        VEC_PUSH(unknown, at);
    while (unknown.count > 0) {
        Scope *at = VEC_POP(unknown);
        const Bindings *added = at->opened == NULL ? at->added : opened_names(decls, at->opened);
        at->visible =
            Bindings_merge(&decls->arena, at->parent == NULL ? NULL : at->parent->visible, added);
        at->is_known = true;
    }
    VEC_FREE(unknown);
    return scope->visible;
}

static const Binding *find_global(Decls *decls, Unit *from, Space space, const Name *name) {
    if (space != SPACE_MODULE)
        return Bindings_find(decls->pervasives, space, name);
    Lazy *module = Global_module(decls, name, from);
    if (module == NULL)
        return NULL;
    const Binding binding = {space, name, .module = module};
    return Arena_copy(&decls->arena, &binding, 1, sizeof binding);
}

/* A file given with -t may lean on those given before it. */
static const Binding *find_in_earlier_files(Decls *decls, const Unit *unit, Space space,
                                            const Name *name) {
    const Binding *found = NULL;
    for (size_t i = 0; i < decls->openings.count && decls->openings.at[i].unit != unit; i++) {
        const Opening opening = decls->openings.at[i];
        if (opening.unit == NULL)
            continue;
        Module *module = Lazy_force(decls, Unit_side(decls, opening.unit, opening.side));
        if (module->progress == PROGRESS_DONE &&
            Bindings_find(module->exports, space, name) != NULL)
            found = Bindings_find(module->exports, space, name);
    }
    return found;
}

Found Scope_find(Decls *decls, Scope *scope, Module *within, Space space, const Name *name) {
    if (within != NULL)
        return Module_find(decls, within, space, name);
    const Bindings *visible = Scope_visible(decls, scope);
    const Binding *binding = Bindings_find(visible, space, name);
    if (binding == NULL)
        binding = find_global(decls, scope->unit, space, name);
    if (binding == NULL && scope->unit != NULL && scope->unit->is_opened)
        binding = find_in_earlier_files(decls, scope->unit, space, name);
    const Binding *gap = Bindings_find(visible, SPACE_GAP, NULL);
    if (binding != NULL || gap == NULL)
        return (Found){.binding = binding};
    return Module_find(decls, gap->gap, space, name);
}

static void list_global_modules(Decls *decls, const Unit *from, NameList *names) {
    Shipped_list_modules(decls, names);
    Global_index(decls);
    const Index *index = &decls->index;
    for (size_t i = 0; i < index->all_units.count; i++) {
        const Unit *unit = index->all_units.at[i];
        if (unit->is_opened || Folder_is_listed(index, unit->folder) ||
            (from != NULL && from->folder == unit->folder))
            VEC_PUSH(*names, unit->name->text);
    }
    for (size_t i = 0; i < index->libraries.count; i++) {
        const Library *library = index->libraries.at[i];
        if (library->kind == LIBRARY_OF_DUNE && Folder_is_listed(index, library->bundle.folder))
            VEC_PUSH(*names, library->bundle.name->text);
    }
}

/* Those that Scope_find would find, some of them twice. */
void Scope_list_names(Decls *decls, Scope *scope, Module *within, Space space, NameList *names) {
    BindingList bindings = {0};
    Bindings_list(within != NULL ? Module_exports(decls, within) : Scope_visible(decls, scope),
                  &bindings);
    if (within == NULL)
        Bindings_list(decls->pervasives, &bindings);
    for (size_t i = 0; i < bindings.count; i++)
        if (bindings.at[i]->space == space && bindings.at[i]->name->text[0] != '\0')
            VEC_PUSH(*names, bindings.at[i]->name->text);
    VEC_FREE(bindings);
    if (within == NULL && space == SPACE_MODULE)
        list_global_modules(decls, scope->unit, names);
}
