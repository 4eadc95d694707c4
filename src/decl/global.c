/* The modules that no scope declares: units, dune's libraries, and the shipped ones. */
#include "decl/resolver.h"

#include <string.h>

/* Not inlined, so that its message is not on the stack at every level of evaluation. */
__attribute__((noinline)) void Global_index(Decls *decls) {
    if (!Index_complete(&decls->index))
        Fault_raise(decls, &(Error){"interrupted while finding modules"});
}

static const Bindings *add_module(Decls *decls, const Bindings *older, const Name *name,
                                  Lazy *module) {
    return Bindings_merge(
        &decls->arena, older,
        Bindings_one(&decls->arena, (Binding){SPACE_MODULE, name, .module = module}));
}

Lazy *Folder_module(Decls *decls, Folder *folder) {
    if (folder->module == NULL || folder->generation != decls->generation) {
        Module *module = Module_new(decls, MODULE_FOLDER, (Context){.name = folder->name->text});
        module->folder = folder;
        folder->module = Lazy_of_module(decls, module);
        folder->generation = decls->generation;
    }
    return folder->module;
}

/* With (include_subdirs), a library has the modules of its subfolders, and those as modules. */
const Bindings *Folder_exports(Decls *decls, Folder *folder) {
    VEC(Folder *) family = {0};
    VEC_PUSH(family, folder);
    const Bindings *exports = NULL;
    for (size_t i = 0; i < family.count; i++) {
        for (Folder *child = family.at[i]->children; child != NULL; child = child->sibling) {
            if (child->owner == NULL || child->owner != folder->owner)
                continue;
            VEC_PUSH(family, child);
            if (i == 0)
                exports = add_module(decls, exports, child->name, Folder_module(decls, child));
        }
    }
    while (family.count > 0)
        for (Unit *unit = VEC_POP(family)->units; unit != NULL; unit = unit->neighbour)
            exports = add_module(decls, exports, unit->name, Unit_module(decls, unit));
    VEC_FREE(family);
    return exports;
}

static const char *path_of(const Unit *unit) {
    return unit->paths[unit->paths[SIDE_IMPLEMENTATION] != NULL];
}

static void warn_of_rival(Decls *decls, Choice choice) {
    if (choice.rival == NULL || !Warning_is_new(decls, path_of(choice.unit)))
        return;
    Warning_add(decls,
                Arena_printf(&decls->arena,
                             "module %s is taken to be %s, not %s; to choose, give its "
                             "folder first with -I",
                             choice.unit->name->text, path_of(choice.unit), path_of(choice.rival)));
}

/* What a unit lacks is sought in the shipped module or the library of its name. The real sources
 * of a shipped module leave its primitives abstract, so there ours come first. */
static Lazy *chosen_unit(Decls *decls, Choice choice, Lazy *shipped) {
    Unit *unit = choice.unit;
    warn_of_rival(decls, choice);
    Lazy *own = Unit_module(decls, unit);
    const bool is_main = unit->folder->name == unit->name ||
                         Index_get(&decls->index.libraries, unit->name) == unit->folder;
    if (shipped == NULL && !is_main)
        return own;
    UnitState *state = Unit_state(decls, unit);
    if (state->paired == NULL && shipped != NULL && unit->folder->is_of_shipped)
        state->paired = Module_pair(decls, shipped, own);
    if (state->paired == NULL)
        state->paired =
            Module_pair(decls, own, shipped != NULL ? shipped : Folder_module(decls, unit->folder));
    return state->paired;
}

static Lazy *library_named(Decls *decls, const Name *name) {
    Folder *folder = Index_get(&decls->index.libraries, name);
    if (folder == NULL)
        folder = Index_get(&decls->index.plain, name);
    return folder == NULL ? NULL : Folder_module(decls, folder);
}

/* An executable's modules, which its values name Dune__exe.Main. */
static Lazy *executable_modules(Decls *decls, const Name *name) {
    Module *module = Module_new(decls, MODULE_FOLDER, (Context){.name = name->text});
    for (size_t i = 0; i < decls->index.all_units.count; i++) {
        const Name *member = decls->index.all_units.at[i]->name;
        Unit *unit = Index_choose(&decls->index, member, NULL).unit;
        if (unit != NULL)
            module->exports = add_module(decls, module->exports, member, Unit_module(decls, unit));
    }
    module->progress = PROGRESS_DONE;
    return Lazy_of_module(decls, module);
}

/* Lib__Module, as dune and the standard library name their files. */
static Lazy *mangled_module(Decls *decls, const Name *name, Unit *from) {
    static const char executable[] = "Dune__exe";
    const bool is_executable = strncmp(name->text, executable, strlen(executable)) == 0;
    const char *joint = strstr(name->text + (is_executable ? strlen(executable) : 0), "__");
    if (joint == NULL)
        return strcmp(name->text, executable) == 0 ? executable_modules(decls, name) : NULL;
    const Name *prefix = Name_intern(&decls->names, name->text, (size_t)(joint - name->text));
    const Name *member = Name_recased(&decls->names, joint + 2, strlen(joint + 2), true);
    if (strcmp(prefix->text, "Stdlib") == 0)
        return Shipped_module(decls, member);
    Lazy *library = is_executable ? NULL : library_named(decls, prefix);
    if (library == NULL) {
        Unit *unit = Index_choose(&decls->index, member, from).unit;
        return unit == NULL ? NULL : Unit_module(decls, unit);
    }
    if (member->text[0] == '\0')
        return library;
    const Binding *found = Module_find(decls, library->module, SPACE_MODULE, member).binding;
    return found == NULL ? NULL : found->module;
}

Lazy *Global_module(Decls *decls, const Name *name, Unit *from) {
    Lazy *shipped = Shipped_module(decls, name);
    const bool is_own_name = from != NULL && from->name == name;
    if (from != NULL && (from->folder == NULL || (is_own_name && shipped != NULL)))
        return shipped;
    Global_index(decls);
    const Choice choice = Index_choose(&decls->index, name, from);
    Folder *library = Index_get(&decls->index.libraries, name);
    const bool is_outranked = choice.unit != NULL && library != NULL &&
                              choice.unit->folder->owner != library && from == NULL &&
                              choice.unit->folder->owner != NULL && !choice.unit->is_opened;
    if (choice.unit != NULL && choice.is_direct && !is_outranked)
        return chosen_unit(decls, choice, shipped);
    if (shipped != NULL)
        return shipped;
    if (library != NULL)
        return Folder_module(decls, library);
    if (choice.unit != NULL && !is_own_name)
        return chosen_unit(decls, choice, NULL);
    Lazy *mangled = mangled_module(decls, name, from);
    return mangled != NULL || is_own_name ? mangled : library_named(decls, name);
}

/* Their containers are laid out otherwise, so to fall back on ours would fail good values. */
void Global_assume_contents(Decls *decls, Module *absent, const Name *name) {
    static const char *const libraries[] = {"Base", "Core", "Core_kernel"};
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
