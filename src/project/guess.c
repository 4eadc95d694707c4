/* Which module is meant at the prompt, or by a file of which the build says nothing. */
#include "project/choice.h"

/* How a unit is related to the file, or the prompt, that names it. Best first. */
typedef enum Standing {
    STANDING_SIBLING,
    STANDING_SAME_LIBRARY,
    STANDING_OPENED,
    STANDING_PUBLIC,
    STANDING_WRAPPED_FOR_PROMPT,
    STANDING_INSTALLED,
    STANDING_WRAPPED,
    STANDING_COPY,   /* under _build or _opam */
    STANDING_UNSEEN, /* no candidate at all */
} Standing;

bool Folder_is_listed(const Index *index, const Folder *folder) {
    return Folder_root(folder) != NULL ||
           (index->current != NULL && Folder_workspace(folder) == Folder_workspace(index->current));
}

static bool is_installed(Index *index, Unit *unit) {
    const Library *library = Unit_library(index, unit);
    return library != NULL ? library->kind == LIBRARY_INSTALLED : unit->wrapper != NULL;
}

static Standing standing_of(ModuleRequest request, Unit *unit) {
    Index *index = request.index;
    Unit *from = request.from;
    if (unit == from)
        return STANDING_UNSEEN;
    if (from != NULL && unit->folder == from->folder)
        return STANDING_SIBLING;
    if (from != NULL && Unit_library(index, from) != NULL &&
        Unit_library(index, unit) == from->library)
        return STANDING_SAME_LIBRARY;
    if (unit->is_opened)
        return STANDING_OPENED;
    if (!Folder_is_listed(index, unit->folder))
        return STANDING_UNSEEN;
    if (unit->folder->is_copy)
        return STANDING_COPY;
    if (Unit_wrapper(index, unit) == NULL)
        return is_installed(index, unit) ? STANDING_INSTALLED : STANDING_PUBLIC;
    return from == NULL && !is_installed(index, unit) ? STANDING_WRAPPED_FOR_PROMPT
                                                      : STANDING_WRAPPED;
}

static bool has_source(const Unit *unit) {
    return unit->paths[SIDE_INTERFACE] != NULL || unit->paths[SIDE_IMPLEMENTATION] != NULL;
}

enum {
    CRITERIA = 7
};

/* Lower is better, and an earlier one counts for more. */
static void judge(ModuleRequest request, Unit *unit, int64_t scores[CRITERIA]) {
    const Standing standing = standing_of(request, unit);
    const Folder *root = Folder_root(unit->folder);
    const Folder *near = request.from != NULL ? request.from->folder
                         : root == NULL       ? request.index->current
                                              : NULL;
    scores[0] = standing <= STANDING_OPENED ? 0
                : standing == STANDING_COPY ? 3
                : root != NULL              ? 1
                                            : 2;
    scores[1] = standing;
    scores[2] = !has_source(unit);
    scores[3] = root == NULL && Unit_library(request.index, unit) == NULL;
    scores[4] = -Folder_kinship(unit->folder, near);
    scores[5] = root == NULL ? 0 : root->rank;
    scores[6] = root != unit->folder;
}

/* Negative if `a` is the better, and 0 if nothing tells. */
static int64_t compare(ModuleRequest request, Unit *a, Unit *b) {
    int64_t first[CRITERIA];
    int64_t second[CRITERIA];
    judge(request, a, first);
    judge(request, b, second);
    for (size_t i = 0; i < CRITERIA; i++)
        if (first[i] != second[i])
            return first[i] - second[i];
    return 0;
}

static bool are_halves(const Unit *a, const Unit *b) {
    return (!Unit_has_side(a, SIDE_INTERFACE) && !Unit_has_side(b, SIDE_IMPLEMENTATION)) ||
           (!Unit_has_side(b, SIDE_INTERFACE) && !Unit_has_side(a, SIDE_IMPLEMENTATION));
}

static const char *reason_for(ModuleRequest request, Unit *unit) {
    Arena *arena = request.index->arena;
    const Standing standing = standing_of(request, unit);
    const Folder *root = Folder_root(unit->folder);
    if (standing == STANDING_OPENED)
        return NULL;
    if (standing < STANDING_OPENED && request.from != NULL)
        return Arena_printf(arena, "%s names it, and is %s it", Unit_path(request.from),
                            standing == STANDING_SIBLING ? "beside" : "built with");
    return root != NULL ? Arena_printf(arena, "it is under -I %s", root->path)
                        : "it is in the dune project of the current folder";
}

static const char *how_to_choose(ModuleRequest request, Unit *unit) {
    Index *index = request.index;
    const Library *library = request.from == NULL ? Unit_library(index, unit) : NULL;
    if (library == NULL || library->kind == LIBRARY_PROGRAM || Unit_wrapper(index, unit) == NULL)
        return "give its folder first with -I";
    return Arena_printf(index->arena, "write %s.%s", Unit_wrapper(index, unit)->text,
                        unit->name->text);
}

static const char *doubt_between(ModuleRequest request, const char *taken, Unit *rival) {
    return Arena_printf(request.index->arena,
                        "module %s is taken to be %s, not %s; to choose the other, %s",
                        request.name->text, taken, Unit_path(rival), how_to_choose(request, rival));
}

Choice Index_rank(ModuleRequest request, const Name *wrapper) {
    Unit *best = NULL;
    Unit *rival = NULL;
    /* Namesakes come last found first, so of equals the nearest to its root is kept. */
    for (Unit *unit = Index_get(&request.index->units, request.name); unit != NULL;
         unit = unit->namesake) {
        const Standing standing = standing_of(request, unit);
        if (standing == STANDING_UNSEEN ||
            (wrapper != NULL && Unit_wrapper(request.index, unit) != wrapper))
            continue;
        const int64_t order = best == NULL ? -1 : compare(request, unit, best);
        if (order > 0 || (order == 0 && unit->is_opened))
            continue;
        rival = order == 0 && standing != STANDING_COPY && !are_halves(unit, best) ? best : NULL;
        best = unit;
    }
    if (best == NULL)
        return (Choice){0};
    return (Choice){best, .reason = reason_for(request, best),
                    .doubt = rival == NULL ? NULL : doubt_between(request, Unit_path(best), rival)};
}

/* A compiler given the same -I would see into that folder, and not into those below it. */
static bool may_hide_built_in(ModuleRequest request, Unit *unit, Standing standing) {
    if (standing <= STANDING_OPENED)
        return true;
    if (standing > STANDING_INSTALLED)
        return false;
    return unit->folder->is_of_shipped || unit->folder->rank != 0 ||
           (request.built_in == BUILT_IN_LIBRARY && standing != STANDING_INSTALLED);
}

/* In a dune project, a file that nothing builds is plainly not the one. */
static Choice built_in_rather_than(ModuleRequest request, Unit *unit, Standing standing) {
    const bool is_built = Unit_library(request.index, unit) != NULL;
    const bool is_plausible = standing <= STANDING_WRAPPED_FOR_PROMPT &&
                              (is_built || Folder_project(unit->folder) == NULL);
    return (Choice){.doubt =
                        is_plausible ? doubt_between(request, "the standard one", unit) : NULL};
}

/* Those that wrap their modules come first, but any library may be named as if it did. */
static Choice choose_library(ModuleRequest request, bool is_wrapped) {
    Library *best = NULL;
    for (size_t i = 0; i < request.index->libraries.count; i++) {
        Library *library = request.index->libraries.at[i];
        const Folder *folder = library->bundle.folder;
        if (library->bundle.name == request.name && library->kind != LIBRARY_PROGRAM &&
            (library->wrapper != NULL) == is_wrapped && Folder_is_listed(request.index, folder) &&
            Sexp_find(library->fields, "implements") == NULL &&
            (best == NULL || (best->bundle.folder->is_copy && !folder->is_copy) ||
             (best->kind == LIBRARY_INSTALLED && library->kind != LIBRARY_INSTALLED)))
            best = library;
    }
    if (best == NULL)
        return (Choice){0};
    Choice choice = is_wrapped ? Library_offer(request, best) : (Choice){.bundle = &best->bundle};
    choice.reason = Arena_printf(request.index->arena, "%s names a library so", best->described_in);
    return choice;
}

static Choice choose_folder(ModuleRequest request) {
    Folder *best = NULL;
    for (size_t i = 0; i < request.index->queue.count; i++) {
        Folder *folder = request.index->queue.at[i];
        if (folder->bundle.name == request.name && folder->units != NULL &&
            Folder_root(folder) != NULL && (best == NULL || (best->is_copy && !folder->is_copy)))
            best = folder;
    }
    return (Choice){.bundle = best == NULL ? NULL : &best->bundle,
                    .reason = "its folder has that name"};
}

static Choice choose_container(ModuleRequest request) {
    Choice choice = choose_library(request, false);
    if (!Choice_is_made(choice))
        choice = choose_folder(request);
    return Choice_is_made(choice) ? choice : Index_choose_installed(request);
}

Choice Index_guess(ModuleRequest request) {
    Choice choice = Index_rank(request, NULL);
    const Standing standing =
        choice.unit == NULL ? STANDING_UNSEEN : standing_of(request, choice.unit);
    if (request.built_in != BUILT_IN_NONE)
        return choice.unit == NULL || may_hide_built_in(request, choice.unit, standing)
                   ? choice
                   : built_in_rather_than(request, choice.unit, standing);
    if (standing <= STANDING_PUBLIC)
        return choice;
    const Choice library = choose_library(request, true);
    if (Choice_is_made(library))
        return library;
    if (request.from != NULL && request.from->name == request.name)
        return standing == STANDING_INSTALLED ? choice : (Choice){0};
    if (choice.unit == NULL)
        return choose_container(request);
    if (standing == STANDING_WRAPPED && request.from != NULL && choice.doubt == NULL)
        choice.doubt = Arena_printf(request.index->arena,
                                    "module %s is taken to be %s, though a library wraps it",
                                    request.name->text, Unit_path(choice.unit));
    return choice;
}
