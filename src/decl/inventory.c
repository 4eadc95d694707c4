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

static void collect(Collector *collector, Module *module, uint32_t depth) {
    if (depth > DEEPEST_LISTED || module->progress == PROGRESS_BUSY ||
        !is_first_visit(&collector->seen_modules, module->id))
        return;
    BindingList bindings = {0};
    Bindings_list(Module_exports(collector->decls, module), &bindings);
    for (size_t i = 0; i < bindings.count; i++) {
        const Binding *binding = bindings.at[i];
        if (binding->space == SPACE_TYPE && binding->name->text[0] != '\0' &&
            is_nameable(collector->decls, binding->decl) &&
            is_first_visit(&collector->seen_types, binding->decl->id))
            VEC_PUSH(*collector->types, binding->decl);
        else if (binding->space == SPACE_MODULE && !is_alias(binding->module))
            collect(collector, Lazy_force(collector->decls, binding->module), depth + 1);
    }
    VEC_FREE(bindings);
}

static void collect_folders(Collector *collector) {
    Decls *decls = collector->decls;
    Global_index(decls);
    const Index *index = &decls->index;
    for (size_t i = 0; i < index->all_units.count; i++) {
        Unit *unit = index->all_units.at[i];
        if (!Work_report("reading modules", i, index->all_units.count))
            return;
        if (unit->is_opened || unit->folder->root == 0 ||
            (unit->folder->is_copy && Index_choose(&decls->index, unit->name, NULL).unit != unit))
            continue;
        const Side side =
            unit->paths[SIDE_IMPLEMENTATION] != NULL ? SIDE_IMPLEMENTATION : SIDE_INTERFACE;
        collect(collector, Lazy_force(decls, Unit_side(decls, unit, side)), 0);
    }
}

void Decls_list_types(Decls *decls, bool search_folders, DeclList *types) {
    Collector collector = {.decls = decls, .types = types};
    const size_t first = types->count;
    VEC_RESERVE(*types, 1);
    for (size_t i = 0; i < decls->openings.count; i++)
        collect(&collector, Lazy_force(decls, decls->openings.at[i].module), 0);
    if (search_folders)
        collect_folders(&collector);
    qsort(types->at + first, types->count - first, sizeof *types->at, Decl_compare_ages);
    Table_free(&collector.seen_modules);
    Table_free(&collector.seen_types);
}
