/* Lists the user's types. */
#include "decl/resolver.h"

#include "base/work.h"

#include <string.h>

/* Module types can describe modules nested without end. */
enum {
    DEEPEST_LISTED = 32
};

typedef struct Collector {
    Decls *decls;
    bool is_thorough; /* what signatures hide and functors hold is wanted too */
    Table seen_modules;
    Table seen_types;
    DeclList *types;
} Collector;

static bool is_first_visit(Table *seen, uint32_t id) {
    const bool is_first = Table_get(seen, id) == 0;
    Table_put(seen, id, 1);
    return is_first;
}

/* An alias of a module declares nothing of its own. */
static bool is_alias(const Lazy *module) {
    return module->syntax == NULL || module->syntax->kind == MODULE_SYNTAX_PATH;
}

/* A type that has been declared again can no longer be named. */
static bool is_nameable(Decls *decls, const Decl *decl) {
    return strchr(decl->name, '.') != NULL || Decls_find_type(decls, decl->name) == decl;
}

static void collect(Collector *collector, Module *module, const Bindings *shown, uint32_t depth);

static void collect_functor(Collector *collector, Module *functor, uint32_t depth) {
    Decls *decls = collector->decls;
    const bool is_generative = functor->syntax->other == NULL;
    const char *name =
        Arena_printf(&decls->arena, "%s(%s)", functor->context.name, is_generative ? "" : "_");
    Lazy *argument = is_generative ? NULL : Lazy_of_module(decls, Module_wildcard(decls));
    collect(collector, Functor_apply(decls, functor, argument, name), NULL, depth + 1);
}

static bool is_shipped(const Module *module) {
    return module->syntax != NULL && module->syntax->place.source != NULL &&
           module->syntax->place.source->is_shipped;
}

/* `shown` are the names that a signature of the module has already given. */
static void collect(Collector *collector, Module *module, const Bindings *shown, uint32_t depth) {
    Decls *decls = collector->decls;
    if (depth > DEEPEST_LISTED || module->progress == PROGRESS_BUSY ||
        !is_first_visit(&collector->seen_modules, module->id))
        return;
    if (module->kind == MODULE_FUNCTOR && collector->is_thorough && !is_shipped(module))
        collect_functor(collector, module, depth);
    const Bindings *exports = Module_exports(decls, module);
    BindingList bindings = {0};
    Bindings_list(exports, &bindings);
    for (size_t i = 0; i < bindings.count; i++) {
        const Binding *binding = bindings.at[i];
        if (Bindings_find(shown, binding->space, binding->name) != NULL)
            continue;
        if (binding->space == SPACE_TYPE && binding->name->text[0] != '\0' &&
            is_nameable(decls, binding->decl) &&
            is_first_visit(&collector->seen_types, binding->decl->id))
            VEC_PUSH(*collector->types, binding->decl);
        else if (binding->space == SPACE_MODULE && !is_alias(binding->module))
            collect(collector, Lazy_force(decls, binding->module), NULL, depth + 1);
    }
    VEC_FREE(bindings);
    if (collector->is_thorough && module->context.implementation != NULL)
        collect(collector, Lazy_force(decls, module->context.implementation),
                Bindings_merge(&decls->arena, shown, exports), depth + 1);
}

static bool is_searched(Decls *decls, Unit *unit) {
    Index *index = &decls->index;
    if (unit->is_opened || !Folder_is_listed(index, unit->folder))
        return false;
    if (Folder_root(unit->folder) == NULL)
        return index->root_count == 0 && decls->openings.count == 0;
    return !unit->folder->is_copy ||
           (unit->paths[SIDE_IMPLEMENTATION] != NULL &&
            Index_rank((ModuleRequest){index, .name = unit->name}, NULL).unit == unit);
}

/* A module that passes a limit or is cyclic must not spoil the next. */
static void collect_apart(Collector *collector, Lazy *module) {
    Decls *decls = collector->decls;
    const uint64_t applications = decls->application_count;
    const uint64_t bindings = decls->binding_count;
    collect(collector, Lazy_force(decls, module), NULL, 0);
    if (collector->is_thorough) {
        Fault_demote(decls);
        decls->application_count = applications;
        decls->binding_count = bindings;
    }
}

static void collect_folders(Collector *collector) {
    Decls *decls = collector->decls;
    Global_index(decls);
    const UnitList *units = &decls->index.all_units;
    for (size_t i = 0; i < units->count && Work_report("reading modules", i, units->count); i++)
        if (is_searched(decls, units->at[i]))
            collect_apart(collector, Unit_module(decls, units->at[i]));
}

void Decls_list_types(Decls *decls, bool search_folders, DeclList *types) {
    Collector collector = {.decls = decls, .is_thorough = search_folders, .types = types};
    const size_t first = types->count;
    VEC_RESERVE(*types, 1);
    for (size_t i = 0; i < decls->openings.count; i++)
        collect_apart(&collector, decls->openings.at[i].module);
    if (search_folders)
        collect_folders(&collector);
    qsort(types->at + first, types->count - first, sizeof *types->at, Decl_compare_ages);
    Table_free(&collector.seen_modules);
    Table_free(&collector.seen_types);
}
