/* Installed libraries that nobody has pointed at. Few of their modules are offered, for a user's
 * own missing `Config` or `Types` must not become somebody else's. */
#include "base/file.h"
#include "base/file_name.h"
#include "project/choice.h"

#include <string.h>

enum {
    MAGIC_LENGTH = 12,
    MAGIC_VERSION_AT = 9
};

static Choice because_installed(ModuleRequest request, Choice choice, const Library *library) {
    Arena *arena = request.index->arena;
    choice.reason = Arena_printf(arena, "library %s is installed", library->name);
    if (request.from != NULL)
        choice.doubt =
            Arena_printf(arena, "module %s is taken from the installed library %s, in %s",
                         request.name->text, library->name, library->bundle.folder->path);
    return choice;
}

static Choice choose_dependency(ModuleRequest request) {
    Index *index = request.index;
    for (size_t i = 0; i < index->libraries.count; i++) {
        Library *user = index->libraries.at[i];
        if (user->kind == LIBRARY_INSTALLED || !Folder_is_listed(index, user->bundle.folder))
            continue;
        for (const NameChain *at = user->requires; at != NULL; at = at->next) {
            Library *library = Library_named(index, at->name->text, user);
            Choice choice = library == NULL ? (Choice){0} : Library_offer(request, library);
            if (!Choice_is_made(choice))
                continue;
            choice.reason = Arena_printf(index->arena, "%s depends on its library, %s",
                                         user->described_in, at->name->text);
            return choice;
        }
    }
    return (Choice){0};
}

/* Base is in base, and Coq_core in coq-core. */
static Library *package_named_as(ModuleRequest request) {
    Names *names = request.index->names;
    const char *text = request.name->text;
    char *name =
        Arena_printf(names->arena, "%s", Name_recased(names, text, strlen(text), false)->text);
    Library *library = Library_named(request.index, name, NULL);
    for (char *at = name; (at = strchr(at, '_')) != NULL;)
        *at = '-';
    library = library != NULL ? library : Library_named(request.index, name, NULL);
    return library != NULL && library->kind == LIBRARY_INSTALLED ? library : NULL;
}

static bool wraps_as(ModuleRequest request, Library *library) {
    if (library->fields != NULL)
        return library->wrapper == request.name;
    Folder_scan(request.index, library->bundle.folder, NULL);
    return Folder_has_wrapper(library->bundle.folder, request.name);
}

static Library *first_installed(ModuleRequest request, bool must_wrap) {
    Package_read_all(request.index);
    for (size_t i = 0; i < request.index->libraries.count; i++) {
        Library *library = request.index->libraries.at[i];
        if (library->kind == LIBRARY_INSTALLED && (!must_wrap || wraps_as(request, library)) &&
            Choice_is_made(Library_offer(request, library)))
            return library;
    }
    return NULL;
}

static Library *compiler_libraries(Index *index) {
    Library *library = Library_named(index, "compiler-libs", NULL);
    const char *standard = library == NULL ? Toolchain_folder(&index->toolchain) : NULL;
    Folder *folder = standard == NULL
                         ? NULL
                         : Folder_at(index, FileName_join(index->arena, standard, "compiler-libs"));
    if (folder == NULL)
        return library;
    /* Before OCaml 5, only findlib describes it. */
    library = Library_new(index, LIBRARY_INSTALLED, folder, "compiler-libs",
                          FileName_join(index->arena, folder->path, "META"));
    Library_register(index, library, library->name);
    return library;
}

static bool is_compilers_alone(const Name *name) {
    static const char *const names[] = {"Asttypes",   "Cmi_format", "Cmo_format",
                                        "Cmt_format", "Cmx_format", "Cmxs_format",
                                        "Longident",  "Parsetree",  "Typedtree"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strcmp(name->text, names[i]) == 0)
            return true;
    return false;
}

Choice Index_choose_installed(ModuleRequest request) {
    Choice choice = request.from == NULL ? choose_dependency(request) : (Choice){0};
    if (Choice_is_made(choice))
        return choice;
    const bool is_whole_compiler = strcmp(request.name->text, "Compiler_libs") == 0;
    if (request.from == NULL &&
        (is_whole_compiler || request.index->shows_compiler || is_compilers_alone(request.name))) {
        Library *compiler = compiler_libraries(request.index);
        if (compiler != NULL)
            choice = is_whole_compiler ? (Choice){.bundle = &compiler->bundle}
                                       : Library_offer(request, compiler);
        if (compiler != NULL && Choice_is_made(choice))
            return because_installed(request, choice, compiler);
    }
    Library *package = package_named_as(request);
    Library *library = package != NULL && Choice_is_made(Library_offer(request, package))
                           ? package
                           : first_installed(request, true);
    if (library != NULL)
        return because_installed(request, Library_offer(request, library), library);
    if (package == NULL || request.from != NULL)
        return (Choice){0};
    return because_installed(request, (Choice){.bundle = &package->bundle}, package);
}

const Library *Index_find_installed(ModuleRequest request) {
    return first_installed(request, false);
}

static bool file_holds(Arena *arena, const char *folder, const char *name, const char *text) {
    const Source *source = Source_read_optional(arena, FileName_join(arena, folder, name));
    return source != NULL && strstr(source->text, text) != NULL;
}

/* Every kind of file ends its magic number in the same version, since OCaml 4.07. */
static bool is_compiler_of(Arena *arena, const Unit *config, const char *magic) {
    const char *folder = config->folder->path;
    Bytes compiled = {0};
    Error ignored;
    if (config->signature != NULL && config->paths[SIDE_IMPLEMENTATION] == NULL &&
        File_read(config->signature, &compiled, NULL, &ignored)) {
        const bool is_same = compiled.count >= MAGIC_LENGTH &&
                             memcmp(compiled.at + MAGIC_VERSION_AT, magic + MAGIC_VERSION_AT,
                                    MAGIC_LENGTH - MAGIC_VERSION_AT) == 0;
        VEC_FREE(compiled);
        return is_same;
    }
    return file_holds(arena, folder, "config.ml", magic) ||
           file_holds(arena, folder, "config.mlp", magic) ||
           file_holds(arena, folder, "config.common.ml", magic) ||
           file_holds(
               arena, folder, "../build-aux/ocaml_version.m4",
               Arena_printf(arena, "[MAGIC_NUMBER__VERSION], [%s]", magic + MAGIC_VERSION_AT));
}

const char *Index_find_compiler(Index *index, const char *magic, Error *error) {
    Arena *arena = index->arena;
    const ModuleRequest request = {index, .name = Name_of(index->names, "Config")};
    const bool is_magic = strlen(magic) == MAGIC_LENGTH;
    for (const Unit *unit = Index_get(&index->units, request.name); is_magic && unit != NULL;
         unit = unit->namesake)
        if (Folder_is_listed(index, unit->folder) && !unit->folder->has_compiled &&
            is_compiler_of(arena, unit, magic))
            return "";
    const Unit *given = Index_rank(request, NULL).unit;
    Library *compiler = compiler_libraries(index);
    const Unit *installed = compiler == NULL ? NULL : Library_find(index, compiler, request.name);
    if (is_magic && given != NULL && given != installed && is_compiler_of(arena, given, magic))
        return "";
    if (is_magic && installed != NULL && is_compiler_of(arena, installed, magic)) {
        index->shows_compiler = true;
        return "Compiler_libs.";
    }
    Error_set(error, "%s; give -I for the sources of the OCaml that wrote it",
              installed == NULL ? "OCaml's compiler-libs are not installed"
                                : "the installed compiler-libs are of another release");
    return NULL;
}
