#include "project/library.h"

#include "base/file_name.h"

#include <string.h>

enum {
    DEEPEST_SUBPACKAGE = 4
};

Library *Library_new(Index *index, LibraryKind kind, Folder *folder, const char *name,
                     const char *described_in) {
    Library *library = ARENA_NEW(index->arena, Library);
    *library =
        (Library){kind, name, described_in,
                  .bundle = {Name_of_package(index->names, name), folder, .library = library}};
    Library **end = &folder->libraries;
    while (*end != NULL)
        end = &(*end)->next;
    *end = library;
    VEC_PUSH(index->libraries, library);
    return library;
}

void Library_register(Index *index, Library *library, const char *name) {
    const Name *key = Name_of(index->names, name);
    const LibraryChain link = {library, Index_get(&index->named, key)};
    Index_put(&index->named, key, Arena_copy(index->arena, &link, 1, sizeof link));
}

/* A library's private name holds only in its own project. */
static bool is_within_reach(const Library *library, const char *name, const Library *user) {
    if (library->kind == LIBRARY_INSTALLED || user == NULL)
        return true;
    const Folder *project = Folder_project(library->bundle.folder);
    const bool is_public = Sexp_is(Sexp_field(library->fields, "public_name"), name);
    if (user->kind == LIBRARY_INSTALLED)
        return is_public && Folder_root(library->bundle.folder) != NULL;
    return is_public || project == Folder_project(user->bundle.folder) ||
           (project == NULL && !library->bundle.folder->is_data);
}

/* Higher is better: sources before what was made from them, and then the nearer. */
static int64_t merit(const Library *library, const Library *user) {
    const Folder *folder = library->bundle.folder;
    const int64_t sort = folder->is_copy ? 0 : library->kind == LIBRARY_INSTALLED ? 1 : 2;
    return sort << 32 | (int64_t)!folder->is_data << 31 |
           Folder_kinship(folder, user == NULL ? NULL : user->bundle.folder);
}

static Library *best_named(Index *index, const char *name, const Library *user) {
    Library *best = NULL;
    for (const LibraryChain *at = Index_get(&index->named, Name_of(index->names, name)); at != NULL;
         at = at->next)
        if (is_within_reach(at->library, name, user) &&
            (best == NULL || merit(at->library, user) >= merit(best, user)))
            best = at->library;
    return best;
}

Library *Library_named(Index *index, const char *name, const Library *user) {
    Library *library = best_named(index, name, user);
    if (library != NULL)
        return library;
    Package_seek(index, Arena_substring(index->arena, name, strcspn(name, ".")), user);
    return best_named(index, name, user);
}

Library *Library_implemented(Index *index, const Library *library) {
    const char *name = Sexp_word(library->fields, "implements");
    return name == NULL ? NULL : Library_named(index, name, library);
}

static void add_visible(Library *library, Library *other) {
    for (size_t i = 0; i < library->visible.count; i++)
        if (library->visible.at[i] == other)
            return;
    if (other != NULL)
        VEC_PUSH(library->visible, other);
}

static bool sees_transitively(const Library *library) {
    const Folder *project = Folder_project(library->bundle.folder);
    const char *setting =
        project == NULL ? NULL : Sexp_word(project->project, "implicit_transitive_deps");
    return library->kind == LIBRARY_INSTALLED || setting == NULL || strcmp(setting, "true") == 0;
}

const LibraryList *Library_visible(Index *index, Library *library) {
    if (library->generation == index->generation)
        return &library->visible;
    library->generation = index->generation;
    library->visible.count = 0;
    library->lost = NULL;
    add_visible(library, library);
    /* Packages that share a folder cannot be told apart by its files. */
    for (Library *at = library->bundle.folder->libraries; at != NULL; at = at->next)
        if (library->kind == LIBRARY_INSTALLED)
            add_visible(library, at);
    const bool is_transitive = sees_transitively(library);
    for (size_t i = 0; i < library->visible.count; i++) {
        const Library *user = library->visible.at[i];
        add_visible(library, Library_implemented(index, user));
        /* findlib's packages re-export all that they require. */
        const bool is_whole = i == 0 || is_transitive || user->kind == LIBRARY_INSTALLED;
        for (const NameChain *at = is_whole ? user->requires : user->reexports; at != NULL;
             at = at->next) {
            Library *needed = Library_named(index, at->name->text, user);
            add_visible(library, needed);
            if (needed == NULL && library->lost == NULL && user->kind != LIBRARY_INSTALLED)
                library->lost = at->name->text;
        }
    }
    return &library->visible;
}

/* The folder may have been given alone, without the package that it is a part of. */
static void read_package_around(Index *index, Folder *folder) {
    Arena *arena = index->arena;
    const char *path = FileName_real(arena, folder->path);
    for (int i = 0; i < DEEPEST_SUBPACKAGE && path != NULL && folder->libraries == NULL; i++) {
        Folder *above = Folder_at(index, path);
        if (above != NULL)
            Package_read(index, above);
        path = FileName_folder(arena, path);
    }
}

Library *Unit_library(Index *index, Unit *unit) {
    Folder *folder = unit->folder;
    if (unit->library != NULL || folder == NULL)
        return unit->library;
    const Folder *owner = Dune_owner(folder);
    if (owner == NULL && folder->has_compiled && !folder->is_package_read)
        read_package_around(index, folder);
    Library *library = (owner != NULL ? owner : folder)->libraries;
    while (library != NULL && library->kind != LIBRARY_INSTALLED &&
           !Dune_builds(library, unit->name))
        library = library->next;
    unit->library = library;
    return library;
}

const Name *Unit_wrapper(Index *index, Unit *unit) {
    const Library *library = Unit_library(index, unit);
    const Library *implemented = library == NULL ? NULL : Library_implemented(index, library);
    library = implemented != NULL ? implemented : library;
    const Name *wrapper =
        library != NULL && library->wrapper != NULL ? library->wrapper : unit->wrapper;
    return wrapper == unit->name ? NULL : wrapper;
}

Unit *Library_find(Index *index, Library *library, const Name *name) {
    Folder *folder = library->bundle.folder;
    Folder_scan(index, folder, NULL);
    if (library->kind == LIBRARY_INSTALLED)
        return Folder_find(index, folder, name);
    Unit *unit = Index_get(&index->units, name);
    while (unit != NULL && (Unit_library(index, unit) != library ||
                            (unit->folder != folder && Dune_is_qualified(folder))))
        unit = unit->namesake;
    return unit;
}

void Bundle_list(Index *index, const Bundle *bundle, UnitList *units, FolderList *subfolders) {
    const Folder *owner = Dune_owner(bundle->folder);
    const bool is_whole = bundle->library == NULL || bundle->library->kind == LIBRARY_INSTALLED;
    FolderList family = {0};
    VEC_PUSH(family, bundle->folder);
    while (family.count > 0) {
        Folder *folder = VEC_POP(family);
        Folder_scan(index, folder, NULL);
        for (Unit *unit = folder->units; unit != NULL; unit = unit->neighbour)
            if (is_whole || Unit_library(index, unit) == bundle->library)
                VEC_PUSH(*units, unit);
        for (Folder *child = folder->children; owner != NULL && child != NULL;
             child = child->sibling) {
            FolderList *list = Dune_is_qualified(owner) ? subfolders : &family;
            if (Dune_owner(child) == owner)
                VEC_PUSH(*list, child);
        }
    }
    VEC_FREE(family);
}
