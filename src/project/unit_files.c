/* The files of one unit: which to read, and with what flags. */
#include "base/file.h"
#include "base/file_name.h"
#include "project/choice.h"

#include <string.h>

const char *Unit_path(const Unit *unit) {
    const char *const paths[] = {unit->paths[SIDE_IMPLEMENTATION],
                                 unit->paths[SIDE_INTERFACE],
                                 unit->compiled[SIDE_IMPLEMENTATION],
                                 unit->compiled[SIDE_INTERFACE],
                                 unit->generator,
                                 unit->signature};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (paths[i] != NULL)
            return paths[i];
    return unit->name->text;
}

bool Unit_has_side(const Unit *unit, Side side) {
    if (unit->paths[side] != NULL)
        return true;
    if (side == SIDE_IMPLEMENTATION)
        return unit->compiled[side] != NULL || unit->generator != NULL;
    /* Beside an implementation's source, a .cmti is left from an interface that is gone. */
    return unit->compiled[side] != NULL
               ? unit->paths[SIDE_IMPLEMENTATION] == NULL || unit->wrapper != NULL
               : unit->signature != NULL && !Unit_has_side(unit, SIDE_IMPLEMENTATION);
}

/* lib/.store.objs/byte/store__State.cmt, or bin/.main.eobjs/byte/dune__exe__Main.cmt */
static const char *compiled_by_dune(Index *index, Unit *unit, const Library *library, Side side) {
    Names *names = index->names;
    const char *folder = Folder_build_path(index, library->bundle.folder);
    const Name *wrapper = Unit_wrapper(index, unit);
    const char *name = unit->name->text;
    for (const Folder *at = unit->folder;
         Dune_is_qualified(library->bundle.folder) && at != library->bundle.folder; at = at->parent)
        name = Arena_printf(names->arena, "%s__%s", at->bundle.name->text, name);
    const char *const modules[] = {
        wrapper == NULL ? name : Arena_printf(names->arena, "%s__%s", wrapper->text, name), name};
    for (size_t i = 0; folder != NULL && i < COUNT_OF(modules); i++) {
        const char *path =
            Arena_printf(names->arena, "%s/.%s.%s/byte/%s.%s", folder, library->name,
                         library->kind == LIBRARY_PROGRAM ? "eobjs" : "objs",
                         Name_recased(names, modules[i], strlen(modules[i]), false)->text,
                         side == SIDE_INTERFACE ? "cmti" : "cmt");
        if (File_is_regular(path))
            return path;
    }
    return NULL;
}

static bool is_edited_since(const Source *source, const char *compiled) {
    const uint64_t made = File_stamp(compiled).modified;
    bool is_edited = File_stamp(source->path).modified > made;
    const Source *last = NULL;
    for (size_t i = 0; i < source->piece_count && !is_edited; i++) {
        const Source *included = source->pieces[i].origin.source;
        is_edited = included != last && File_stamp(included->path).modified > made;
        last = included;
    }
    return is_edited;
}

const char *Unit_compiled(Index *index, Unit *unit, Side side, const Source *source) {
    const Library *library = Unit_library(index, unit);
    const bool is_installed = library != NULL && library->kind == LIBRARY_INSTALLED;
    const char *compiled = library == NULL || is_installed
                               ? unit->compiled[side]
                               : compiled_by_dune(index, unit, library, side);
    if (compiled == NULL)
        return source == NULL && side == SIDE_INTERFACE ? unit->signature : NULL;
    return is_installed || source == NULL || !is_edited_since(source, compiled) ? compiled : NULL;
}

/* A ppx shows in the source, but a program that rewrites the text need not. */
bool Unit_is_preprocessed(Index *index, Unit *unit, bool looks_so) {
    const Library *library = Unit_library(index, unit);
    if (library == NULL || library->kind == LIBRARY_INSTALLED)
        return looks_so;
    const Sexp *preprocess = Sexp_field(library->fields, "preprocess");
    return looks_so || Sexp_is_field(preprocess, "action") ||
           strstr(Unit_path(unit), ".cppo.") != NULL;
}

static const char *any_compiled(const Unit *unit) {
    return unit->compiled[unit->compiled[SIDE_INTERFACE] == NULL];
}

/* A library's modules have the same flags, but for its main one and those of its subfolders. */
static const NameChain *compiled_opens(Index *index, const Unit *unit) {
    Folder *folder = unit->folder;
    if (Name_find_joint(unit->name->text) != NULL || Folder_has_wrapper(folder, unit->name))
        return Toolchain_opens(&index->toolchain, any_compiled(unit));
    if (!folder->are_opens_known)
        folder->opens = Toolchain_opens(&index->toolchain, any_compiled(unit));
    folder->are_opens_known = true;
    return folder->opens;
}

static bool is_own_wrapping(const Name *flag, const Name *wrapper) {
    const size_t length = strlen(wrapper->text);
    return strncmp(flag->text, wrapper->text, length) == 0 &&
           (flag->text[length] == '\0' || strcmp(flag->text + length, "__") == 0);
}

const NameChain *Unit_opens(Index *index, Unit *unit) {
    const Library *library = Unit_library(index, unit);
    const NameChain *flags = NULL;
    if (library != NULL && library->kind != LIBRARY_INSTALLED)
        flags = Dune_opens(index, library);
    else if (any_compiled(unit) != NULL && !unit->folder->is_of_shipped &&
             (library != NULL || unit->paths[SIDE_IMPLEMENTATION] == NULL))
        flags = compiled_opens(index, unit);
    const Name *wrapper = Unit_wrapper(index, unit);
    NameChain *opens = NULL;
    for (; flags != NULL; flags = flags->next)
        if (!is_own_wrapping(flags->name, unit->name) &&
            (wrapper == NULL || !is_own_wrapping(flags->name, wrapper)))
            NameChain_append(index->names, &opens, flags->name->text, strlen(flags->name->text));
    return opens;
}

/* The units that compete to implement an interface. Only those of the best claim count. */
typedef struct Contest {
    Unit *winner;
    Unit *rival;
    int claim;
} Contest;

static void enter(Contest *contest, Unit *unit, int claim) {
    if (unit == NULL || !Unit_has_side(unit, SIDE_IMPLEMENTATION) || unit == contest->winner)
        return;
    if (claim > contest->claim)
        *contest = (Contest){unit, NULL, claim};
    else if (claim == contest->claim)
        contest->rival = unit;
}

enum {
    CLAIM_EXISTS = 1,
    CLAIM_DEFAULT,
    CLAIM_LINKED,
    CLAIM_OPENED
};

static bool is_linked(Index *index, const Library *library) {
    for (size_t i = 0; i < index->libraries.count; i++) {
        Library *program = index->libraries.at[i];
        const LibraryList *linked =
            program->kind == LIBRARY_PROGRAM ? Library_visible(index, program) : NULL;
        for (size_t j = 0; linked != NULL && j < linked->count; j++)
            if (linked->at[j] == library)
                return true;
    }
    return false;
}

/* A program chooses the implementation of a virtual library. */
static void enter_implementations(Index *index, Contest *contest, const Unit *unit) {
    const char *name = Sexp_word(unit->library->fields, "default_implementation");
    const Library *by_default = name == NULL ? NULL : Library_named(index, name, unit->library);
    (void)is_linked(index, NULL); /* This reads the packages that programs list. */
    for (size_t i = 0; i < index->libraries.count; i++) {
        Library *library = index->libraries.at[i];
        if (Library_implemented(index, library) != unit->library)
            continue;
        Unit *other = Library_find(index, library, unit->name);
        enter(contest, other,
              other != NULL && other->is_opened ? CLAIM_OPENED
              : is_linked(index, library)       ? CLAIM_LINKED
              : library == by_default           ? CLAIM_DEFAULT
                                                : CLAIM_EXISTS);
    }
}

static bool may_implement(Index *index, Unit *other, Unit *unit) {
    if (other == unit || (Folder_root(other->folder) == NULL && !other->is_opened))
        return false;
    if (other->folder->is_copy)
        return other->folder->bundle.name == unit->folder->bundle.name;
    if (other->paths[SIDE_INTERFACE] != NULL || other->paths[SIDE_IMPLEMENTATION] == NULL)
        return false;
    return unit->library == NULL || (Unit_library(index, other) == NULL &&
                                     (other->is_opened || Folder_project(unit->folder) == NULL));
}

Unit *Unit_implementation(Index *index, Unit *unit, const char **remedy) {
    const Library *library = Unit_library(index, unit);
    Contest contest = {0};
    if (library != NULL && (Sexp_find(library->fields, "virtual_modules") != NULL ||
                            Sexp_find(library->fields, "virtual") != NULL ||
                            Sexp_is(Sexp_field(library->fields, "kind"), "virtual")))
        enter_implementations(index, &contest, unit);
    for (Unit *other = Index_get(&index->units, unit->name); other != NULL; other = other->namesake)
        if (may_implement(index, other, unit))
            enter(&contest, other, other->is_opened ? CLAIM_OPENED : CLAIM_EXISTS);
    if (contest.rival != NULL)
        *remedy =
            Arena_printf(index->arena, "choose with -t which implements %s: %s or %s",
                         Unit_path(unit), Unit_path(contest.winner), Unit_path(contest.rival));
    return contest.rival == NULL ? contest.winner : NULL;
}
