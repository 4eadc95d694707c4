/* The modules that no scope declares: units, libraries, and the shipped ones. */
#include "decl/resolver.h"

#include <string.h>

/* Not inlined, so that its message is not on the stack at every level of evaluation. */
__attribute__((noinline)) void Global_index(Decls *decls) {
    if (!Index_complete(&decls->index))
        Fault_raise(decls, &(Error){"interrupted while finding modules", ERROR_INTERRUPTED});
}

static const Bindings *add_module(Decls *decls, const Bindings *older, const Name *name,
                                  Lazy *module) {
    return Bindings_add(&decls->arena, older, (Binding){SPACE_MODULE, name, .module = module});
}

Lazy *Bundle_module(Decls *decls, Bundle *bundle) {
    if (bundle->module == NULL || bundle->generation != decls->generation) {
        Module *module = Module_new(decls, MODULE_BUNDLE, (Context){.name = bundle->name->text});
        module->bundle = bundle;
        bundle->module = Lazy_of_module(decls, module);
        bundle->generation = decls->generation;
    }
    return bundle->module;
}

/* What a main module lacks is sought in its library. The real sources of a shipped module leave its
 * primitives abstract, so there ours come first. */
static Lazy *outside_view(Decls *decls, Unit *unit) {
    UnitState *state = Unit_state(decls, unit);
    if (state->paired != NULL)
        return state->paired;
    Lazy *own = Unit_module(decls, unit);
    Lazy *shipped = unit->folder->is_of_shipped ? Shipped_module(decls, unit->name) : NULL;
    Library *library = Unit_library(&decls->index, unit);
    Bundle *bundle = library != NULL && library->bundle.name == unit->name ? &library->bundle
                                                                           : &unit->folder->bundle;
    if (shipped != NULL)
        state->paired = Module_pair(decls, shipped, own);
    else if (bundle->name == unit->name)
        state->paired = Module_pair(decls, own, Bundle_module(decls, bundle));
    else
        state->paired = own;
    return state->paired;
}

/* A subfolder's module is the file of its name there, if it has one. */
static Lazy *chosen_module(Decls *decls, Choice choice) {
    if (choice.unit == NULL && choice.bundle->library == NULL &&
        !choice.bundle->folder->has_compiled)
        choice.unit = Folder_find(&decls->index, choice.bundle->folder, choice.bundle->name);
    if (choice.unit == NULL)
        return Bundle_module(decls, choice.bundle);
    UnitState *state = Unit_state(decls, choice.unit);
    if (state->reason == NULL && !choice.unit->is_opened)
        state->reason = choice.reason;
    return outside_view(decls, choice.unit);
}

const Bindings *Bundle_exports(Decls *decls, const Bundle *bundle) {
    UnitList units = {0};
    FolderList subfolders = {0};
    Bundle_list(&decls->index, bundle, &units, &subfolders);
    const Bindings *exports = NULL;
    for (size_t i = 0; i < subfolders.count; i++) {
        Bundle *inner = &subfolders.at[i]->bundle;
        exports = add_module(decls, exports, inner->name,
                             chosen_module(decls, (Choice){.bundle = inner}));
    }
    for (size_t i = 0; i < units.count; i++)
        exports = add_module(decls, exports, units.at[i]->name, outside_view(decls, units.at[i]));
    VEC_FREE(units);
    VEC_FREE(subfolders);
    return exports;
}

/* An executable's modules, which its values name Dune__exe.Main. */
static Lazy *executable_modules(Decls *decls, const Name *name) {
    Index *index = &decls->index;
    Module *module = Module_new(decls, MODULE_BUNDLE, (Context){.name = name->text});
    for (size_t i = 0; i < index->all_units.count; i++) {
        const ModuleRequest request = {index, .name = index->all_units.at[i]->name};
        Unit *unit = Index_rank(request, name).unit;
        unit = unit != NULL ? unit : Index_rank(request, NULL).unit;
        if (unit != NULL)
            module->exports =
                add_module(decls, module->exports, unit->name, Unit_module(decls, unit));
    }
    module->progress = PROGRESS_DONE;
    return Lazy_of_module(decls, module);
}

static BuiltIn sort_of_shipped(const Decls *decls, const Name *name) {
    static const char *const distributed[] = {"Stdlib", "Str", "Unix", "UnixLabels"};
    for (size_t i = 0; i < COUNT_OF(distributed); i++)
        if (strcmp(name->text, distributed[i]) == 0)
            return BUILT_IN_STANDARD;
    return Bindings_find(decls->pervasives, SPACE_MODULE, name) != NULL ? BUILT_IN_STANDARD
                                                                        : BUILT_IN_LIBRARY;
}

Lazy *Global_module(Decls *decls, const Name *name, Unit *from) {
    static const char standard[] = "Stdlib__";
    const char *text = name->text;
    if (strncmp(text, standard, strlen(standard)) == 0)
        return Shipped_module(decls, Name_recased(&decls->names, text + strlen(standard),
                                                  strlen(text) - strlen(standard), true));
    Lazy *shipped = Shipped_module(decls, name);
    if (from != NULL && (from->folder == NULL || (from->name == name && shipped != NULL)))
        return shipped;
    Global_index(decls);
    if (strcmp(text, "Dune__exe") == 0)
        return executable_modules(decls, name);
    const Choice choice = Index_choose((ModuleRequest){
        &decls->index, name, from, shipped == NULL ? BUILT_IN_NONE : sort_of_shipped(decls, name)});
    const bool is_told = from != NULL || !decls->follows_own_name;
    decls->doubt_count += choice.doubt != NULL && from == NULL;
    if (choice.doubt != NULL && is_told)
        Warning_once(decls, choice.doubt);
    if (!Choice_is_made(choice))
        return shipped;
    Lazy *module = chosen_module(decls, choice);
    if (shipped == NULL || choice.unit == NULL ||
        (from != NULL && Unit_library(&decls->index, choice.unit) != NULL))
        return module;
    /* Nothing says that the file hides the shipped module, so what it lacks is sought there. */
    UnitState *state = Unit_state(decls, choice.unit);
    if (state->over_shipped == NULL)
        state->over_shipped = Module_pair(decls, module, shipped);
    return state->over_shipped;
}

/* Their containers are laid out otherwise, so to fall back on ours would fail good values. */
void Global_assume_contents(Decls *decls, Module *absent, const Name *name) {
    static const char *const libraries[] = {"Base", "Batteries", "Core", "Core_kernel"};
    static const char *const containers[] = {"Hashtbl", "Map", "Queue", "Random", "Set", "Stack"};
    for (size_t i = 0; i < COUNT_OF(libraries); i++) {
        if (strcmp(name->text, libraries[i]) != 0)
            continue;
        Lazy *member =
            Lazy_of_module(decls, Module_absent(decls, absent->absence, &absent->context));
        for (size_t j = 0; j < COUNT_OF(containers); j++)
            absent->exports =
                add_module(decls, absent->exports, Name_of(&decls->names, containers[j]), member);
    }
}
