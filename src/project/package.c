/* Installed libraries, found where findlib finds them. */
#include "base/file.h"
#include "base/file_name.h"
#include "project/library.h"

#include <string.h>

static void append_words(Names *names, NameChain **chain, const char *text,
                         const char *separators) {
    while (text != NULL && *(text += strspn(text, separators)) != '\0') {
        NameChain_append(names, chain, text, strcspn(text, separators));
        text += strcspn(text, separators);
    }
}

static Library *add_installed(Index *index, const char *name, const char *folder_path,
                              const char *described_in) {
    Folder *folder = Folder_at(index, folder_path);
    if (folder == NULL)
        return NULL;
    Library *library = Library_new(index, LIBRARY_INSTALLED, folder, name, described_in);
    Library_register(index, library, name);
    folder->is_of_shipped |= strcmp(name, "unix") == 0 || strcmp(name, "str") == 0;
    return library;
}

/* The library base.md5 is in base/md5. */
static void read_dune_library(Index *index, const Folder *top, const Sexp *fields,
                              const char *path) {
    Names *names = index->names;
    const char *name = Sexp_word(fields, "name");
    if (name == NULL)
        return;
    char *folder = Arena_printf(names->arena, "%s%s", top->path, name + strcspn(name, "."));
    for (char *dot = folder + strlen(top->path); (dot = strchr(dot, '.')) != NULL;)
        *dot = '/';
    Library *library = add_installed(index, name, folder, path);
    if (library == NULL)
        return;
    const char *wrapper = Sexp_word(fields, "main_module_name");
    library->fields = fields;
    if (wrapper != NULL)
        library->wrapper = library->bundle.name = Name_of(names, wrapper);
    for (const Sexp *at = Sexp_field(fields, "requires"); at != NULL; at = at->next)
        append_words(names, &library->requires,
                     at->atom != NULL ? at->atom : Sexp_word(at, "re_export"), " ");
}

/* ^ and + stand for the folder of the standard library, which most often holds the package. */
static const char *meta_folder(Index *index, const char *outer, const char *directory) {
    Arena *arena = index->arena;
    if (directory == NULL || directory[0] == '\0')
        return outer;
    if (directory[0] != '^' && directory[0] != '+')
        return FileName_join(arena, outer, directory);
    const char *standard = Toolchain_folder(&index->toolchain);
    standard = standard != NULL ? standard : FileName_join(arena, outer, "..");
    return directory[1] == '\0' ? standard : Arena_printf(arena, "%s/%s", standard, directory + 1);
}

static void read_meta_package(Index *index, const char *name, const char *outer,
                              const Sexp *entries, const char *path) {
    const char *folder = meta_folder(index, outer, Sexp_word(entries, "directory"));
    Library *library = add_installed(index, name, folder, path);
    for (const Sexp *at = entries; library != NULL && at != NULL; at = at->next) {
        const Sexp *value = at->items->next;
        if (Sexp_is_field(at, "requires"))
            append_words(index->names, &library->requires, value->atom, " \t\n,");
        else if (Sexp_is_field(at, "package"))
            read_meta_package(index, Arena_printf(index->arena, "%s.%s", name, value->atom), folder,
                              value->next, path);
    }
}

void Package_read(Index *index, Folder *folder) {
    Arena *arena = index->arena;
    if (folder->is_package_read || folder->stanzas != NULL)
        return;
    folder->is_package_read = true;
    const size_t known = index->libraries.count;
    const char *path = FileName_join(arena, folder->path, "dune-package");
    for (const Sexp *at = Sexp_read(arena, path); at != NULL; at = at->next)
        if (Sexp_is_field(at, "library"))
            read_dune_library(index, folder, at->items->next, path);
    path = FileName_join(arena, folder->path, "META");
    if (index->libraries.count == known && File_is_regular(path))
        read_meta_package(index, folder->name, folder->path, Meta_read(arena, path), path);
}

static void add_within(Index *index, const char *folder, const char *name) {
    if (folder != NULL)
        append_words(index->names, &index->search_path, FileName_join(index->arena, folder, name),
                     "");
}

/* findlib's own settings are beside an opam switch's OCaml, or else the system's. */
static const char *configured_path(Arena *arena, const char *standard) {
    const char *const files[] = {
        getenv("OCAMLFIND_CONF"),
        standard == NULL ? NULL : FileName_join(arena, standard, "../findlib.conf"),
        "/etc/ocamlfind.conf", "/etc/findlib.conf", "/usr/local/etc/findlib.conf"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        if (files[i] != NULL && File_is_regular(files[i]))
            return Sexp_word(Meta_read(arena, files[i]), "path");
    return NULL;
}

static const NameChain *search_path(Index *index) {
    if (index->search_path != NULL)
        return index->search_path;
    Names *names = index->names;
    const Folder *workspace = Folder_workspace(index->current);
    const char *standard = Toolchain_folder(&index->toolchain);
    append_words(names, &index->search_path, getenv("OCAMLPATH"), ":");
    add_within(index, workspace == NULL ? NULL : workspace->path, "_opam/lib");
    add_within(index, getenv("OPAM_SWITCH_PREFIX"), "lib");
    const char *configured = configured_path(names->arena, standard);
    append_words(names, &index->search_path, configured, ":");
    append_words(names, &index->search_path, standard, "");
    add_within(index, configured == NULL ? standard : NULL, "..");
    return index->search_path;
}

static bool read_from(Index *index, const char *place, const char *name) {
    Arena *arena = index->arena;
    const char *path = FileName_join(arena, place, name);
    Folder *folder = NULL;
    if (File_is_regular(FileName_join(arena, path, "META")) ||
        File_is_regular(FileName_join(arena, path, "dune-package")))
        folder = Folder_at(index, path);
    if (folder != NULL) {
        Package_read(index, folder);
        return true;
    }
    path = Arena_printf(arena, "%s/META.%s", place, name);
    const Sexp *entries = Meta_read(arena, path);
    if (entries != NULL)
        read_meta_package(index, name, place, entries, path);
    return entries != NULL;
}

/* A package under -I has what it requires beside it; a project may have its own switch. */
static const char *place_near(Index *index, const Library *user) {
    Arena *arena = index->arena;
    const Folder *workspace = Folder_workspace(user->bundle.folder);
    if (user->kind != LIBRARY_INSTALLED)
        return workspace == NULL ? NULL : FileName_join(arena, workspace->path, "_opam/lib");
    const char *package = FileName_real(arena, FileName_folder(arena, user->described_in));
    return package == NULL ? NULL : FileName_folder(arena, package);
}

void Package_seek(Index *index, const char *name, const Library *user) {
    const char *near = user == NULL ? NULL : place_near(index, user);
    const bool is_given = user != NULL && Folder_root(user->bundle.folder) != NULL;
    if (name[0] == '\0' || strchr(name, '/') != NULL ||
        (near != NULL && is_given && read_from(index, near, name)))
        return;
    for (const NameChain *place = search_path(index); place != NULL; place = place->next)
        if (read_from(index, place->name->text, name))
            return;
    if (near != NULL)
        read_from(index, near, name);
}

void Package_read_all(Index *index) {
    if (index->has_read_all_packages)
        return;
    index->has_read_all_packages = true;
    for (const NameChain *place = search_path(index); place != NULL; place = place->next) {
        NameChain *names = NULL;
        Folder_scan(index, &(Folder){.path = place->name->text, .is_scanned = true}, &names);
        for (; names != NULL; names = names->next)
            if (Index_get(&index->named, names->name) == NULL)
                read_from(index, place->name->text, names->name->text);
    }
}
