/* A file sees its own library, those that it requires, and the standard library. */
#include "project/choice.h"

#include <string.h>

/* A dune file outside any project cannot be built, so it is only a hint. */
static bool is_described(const Library *library) {
    return library != NULL &&
           (library->kind == LIBRARY_INSTALLED || Folder_project(library->bundle.folder) != NULL);
}

/* With (include_subdirs qualified), a file sees what is in its folder and in those above. */
static Choice choose_in_hierarchy(ModuleRequest request, const Folder *owner) {
    for (Folder *at = request.from->folder; at != NULL; at = at == owner ? NULL : at->parent) {
        Unit *unit = Folder_find(request.index, at, request.name);
        if (unit != NULL && unit != request.from)
            return (Choice){.unit = unit};
        for (Folder *child = at->children; child != NULL; child = child->sibling)
            if (child->bundle.name == request.name && Dune_owner(child) == owner &&
                !Folder_holds(child, request.from->folder))
                return (Choice){.bundle = &child->bundle};
    }
    return (Choice){0};
}

/* An implementation of a virtual library has that library's modules too. */
static Unit *find_within(Index *index, Library *library, const Name *name) {
    Unit *unit = Library_find(index, library, name);
    Library *implemented = unit == NULL ? Library_implemented(index, library) : NULL;
    return implemented != NULL ? Library_find(index, implemented, name) : unit;
}

static Choice choose_own(ModuleRequest request, Library *library) {
    Choice choice = Dune_is_qualified(library->bundle.folder)
                        ? choose_in_hierarchy(request, library->bundle.folder)
                        : (Choice){0};
    if (!Choice_is_made(choice))
        choice.unit = find_within(request.index, library, request.name);
    if (choice.unit == request.from)
        choice.unit = NULL;
    if (Choice_is_made(choice))
        choice.reason = Arena_printf(request.index->arena, "%s names it, and is built with it",
                                     Unit_path(request.from));
    return choice;
}

Choice Library_offer(ModuleRequest request, Library *library) {
    if (Sexp_find(library->fields, "implements") != NULL)
        return (Choice){0};
    Unit *unit = Library_find(request.index, library, request.name);
    /* A package may live in the standard library's folder, whose modules still come last. */
    if (unit != NULL && unit->folder->is_of_shipped && request.built_in != BUILT_IN_NONE)
        return (Choice){0};
    if (unit != NULL && unit != request.from && Unit_wrapper(request.index, unit) == NULL)
        return (Choice){.unit = unit};
    return (Choice){.bundle =
                        unit == NULL && library->wrapper == request.name ? &library->bundle : NULL};
}

/* A file that belongs to no library was given with -t to be used. */
static Choice choose_opened(ModuleRequest request) {
    for (Unit *unit = Index_get(&request.index->units, request.name); unit != NULL;
         unit = unit->namesake)
        if (unit->is_opened && unit != request.from && Unit_library(request.index, unit) == NULL)
            return (Choice){.unit = unit};
    return (Choice){0};
}

static Choice choose_required(ModuleRequest request, Library *library) {
    const LibraryList *visible = Library_visible(request.index, library);
    for (size_t i = 1; i < visible->count; i++) {
        Choice choice = Library_offer(request, visible->at[i]);
        if (Choice_is_made(choice)) {
            choice.reason = Arena_printf(request.index->arena, "%s depends on its library, %s",
                                         library->described_in, visible->at[i]->name);
            return choice;
        }
    }
    return (Choice){0};
}

/* The modules that come with OCaml and that types/ does not describe. */
static Choice choose_standard(ModuleRequest request) {
    if (strncmp(request.name->text, "Camlinternal", strlen("Camlinternal")) != 0)
        return (Choice){0};
    const char *path = Toolchain_folder(&request.index->toolchain);
    Folder *folder = path == NULL ? NULL : Folder_at(request.index, path);
    if (folder != NULL)
        Folder_scan(request.index, folder, NULL);
    Unit *unit = folder == NULL ? NULL : Folder_find(request.index, folder, request.name);
    return (Choice){unit == request.from ? NULL : unit, .reason = "it comes with OCaml"};
}

/* With -I, in place of a library that could not be found. */
static bool is_supplied(const Unit *unit, const Library *library) {
    const Folder *workspace = Folder_workspace(library->bundle.folder);
    return Folder_root(unit->folder) != NULL &&
           (workspace == NULL || Folder_workspace(unit->folder) != workspace);
}

static Choice choose_as_built(ModuleRequest request, Library *library) {
    Choice choice = choose_own(request, library);
    if (!Choice_is_made(choice))
        choice = choose_opened(request);
    if (!Choice_is_made(choice))
        choice = choose_required(request, library);
    const bool is_incomplete = library->lost != NULL || library->may_require_more ||
                               (library->kind == LIBRARY_INSTALLED && library->fields == NULL);
    if (Choice_is_made(choice) || request.built_in != BUILT_IN_NONE || !is_incomplete)
        return choice;
    choice = Index_guess(request);
    if (choice.unit != NULL && choice.doubt == NULL && !is_supplied(choice.unit, library))
        choice.doubt = Arena_printf(
            request.index->arena, "module %s is taken to be %s, though %s does not lead to it",
            request.name->text, Unit_path(choice.unit), library->described_in);
    return choice;
}

static Choice choose_plain(ModuleRequest request) {
    Library *library = request.from == NULL ? NULL : Unit_library(request.index, request.from);
    const Choice choice =
        is_described(library) ? choose_as_built(request, library) : Index_guess(request);
    return Choice_is_made(choice) || choice.doubt != NULL ? choice : choose_standard(request);
}

static Bundle *bundle_of(Index *index, Unit *unit) {
    Library *library = Unit_library(index, unit);
    return library != NULL ? &library->bundle : &unit->folder->bundle;
}

/* Lib__Module, as dune names the files of a wrapped library; Lib__ lists them. */
static Choice choose_mangled(ModuleRequest request, const char *joint) {
    Index *index = request.index;
    ModuleRequest wrapper = request;
    ModuleRequest member = request;
    wrapper.name =
        Name_intern(index->names, request.name->text, (size_t)(joint - request.name->text));
    member.name = Name_recased(index->names, joint + 2, strlen(joint + 2), true);
    Choice whole = {.unit = request.from, .reason = "it is compiled under that name"};
    if (request.from == NULL ||
        (request.from->name != wrapper.name && Unit_wrapper(index, request.from) != wrapper.name))
        whole = choose_plain(wrapper);
    Bundle *bundle = whole.unit != NULL ? bundle_of(index, whole.unit) : whole.bundle;
    if (bundle == NULL) {
        const Choice wrapped = Index_rank(member, wrapper.name);
        const Choice any = wrapped.unit != NULL ? wrapped : Index_rank(member, NULL);
        return any.unit == NULL || wrapped.unit != NULL || Unit_wrapper(index, any.unit) == NULL
                   ? any
                   : (Choice){0};
    }
    if (member.name->text[0] == '\0')
        return (Choice){.bundle = bundle};
    whole.bundle = NULL;
    whole.unit = bundle->library != NULL ? find_within(index, bundle->library, member.name)
                                         : Folder_find(index, bundle->folder, member.name);
    return whole;
}

static Choice choose_by_any_name(ModuleRequest request) {
    const char *joint = Name_find_joint(request.name->text);
    const bool is_plain = joint == NULL || (joint[2] != '\0' &&
                                            Index_get(&request.index->units, request.name) != NULL);
    Choice choice = is_plain ? choose_plain(request) : (Choice){0};
    if (!Choice_is_made(choice) && joint != NULL)
        choice = choose_mangled(request, joint);
    return Choice_is_made(choice) || is_plain ? choice : choose_plain(request);
}

/* The compiler prints a signature as seen from outside, with Lib.Module for Lib__Module. */
static Choice choose_for_signature(ModuleRequest request) {
    Unit *from = request.from;
    if (request.name == (from->wrapper != NULL ? from->wrapper : from->name))
        return (Choice){.bundle = bundle_of(request.index, from)};
    const Choice choice = choose_by_any_name(request);
    const bool is_inner =
        choice.unit != NULL && choice.unit->wrapper != NULL && choice.unit->name == request.name;
    return is_inner ? (Choice){0} : choice;
}

Choice Index_choose(ModuleRequest request) {
    if (request.from == NULL)
        return choose_by_any_name(request);
    Folder_scan(request.index, request.from->folder, NULL);
    return Unit_path(request.from) == request.from->signature ? choose_for_signature(request)
                                                              : choose_by_any_name(request);
}

static const Library *unlisted_holder(ModuleRequest request) {
    for (size_t i = 0; i < request.index->libraries.count; i++) {
        Library *library = request.index->libraries.at[i];
        if (library->kind == LIBRARY_OF_DUNE && Choice_is_made(Library_offer(request, library)))
            return library;
    }
    return NULL;
}

const char *Index_remedy(ModuleRequest request) {
    Arena *arena = request.index->arena;
    const char *name = request.name->text;
    const Library *library = request.from == NULL || request.from->folder == NULL
                                 ? NULL
                                 : Unit_library(request.index, request.from);
    if (is_described(library) && library->lost != NULL)
        return Arena_printf(arena, "add -I for module %s, or install library %s, which %s needs",
                            name, library->lost, library->described_in);
    if (is_described(library) && library->kind != LIBRARY_INSTALLED) {
        const Library *holder = unlisted_holder(request);
        return holder != NULL
                   ? Arena_printf(arena, "module %s is in library %s, which %s does not list", name,
                                  holder->name, library->described_in)
                   : Arena_printf(arena,
                                  "no library that %s lists has a module %s; build the "
                                  "project if it is generated, or give its file with -t",
                                  library->described_in, name);
    }
    const Library *holder = request.from == NULL ? Index_find_installed(request) : NULL;
    return holder == NULL ? NULL
                          : Arena_printf(arena, "add -I for module %s (library %s has one, in %s)",
                                         name, holder->name, holder->bundle.folder->path);
}
