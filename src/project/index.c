/* The walk over the -I folders, and over the dune projects that they and the user are in. */
#include "base/file.h"
#include "base/file_name.h"
#include "base/work.h"
#include "project/library.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

void Index_init(Index *index, Names *names) {
    *index = (Index){names, names->arena, .toolchain = {.names = names}, .generation = 1};
}

void Index_free(Index *index) {
    for (size_t i = 0; i < index->libraries.count; i++)
        VEC_FREE(index->libraries.at[i]->visible);
    Dictionary_free(&index->folders);
    Dictionary_free(&index->units);
    Dictionary_free(&index->named);
    VEC_FREE(index->all_units);
    VEC_FREE(index->libraries);
    VEC_FREE(index->starts);
    VEC_FREE(index->queue);
    VEC_FREE(index->warnings);
}

static void enqueue(Index *index, Folder *folder) {
    if (!folder->is_queued)
        VEC_PUSH(index->queue, folder);
    folder->is_queued = true;
}

/* Spelt as briefly as is right. */
static const char *path_above(Arena *arena, const char *path) {
    const char *base = FileName_base(path);
    struct stat status;
    const bool is_plain =
        base[strspn(base, ".")] != '\0' && lstat(path, &status) == 0 && S_ISDIR(status.st_mode);
    return is_plain ? FileName_folder(arena, path) : FileName_join(arena, path, "..");
}

typedef struct Surroundings {
    const char
        *workspace;      /* as dune finds it: the outermost dune-workspace, or else dune-project */
    const char *nearest; /* dune-project, but for a copy that dune made */
} Surroundings;

static Surroundings surroundings_of(Arena *arena, const char *path) {
    Surroundings found = {0};
    const char *outermost = NULL;
    for (const char *real = FileName_real(arena, path); real != NULL;) {
        if (File_is_regular(FileName_join(arena, real, "dune-workspace")))
            found.workspace = path;
        const bool is_project = File_is_regular(FileName_join(arena, real, "dune-project"));
        if (is_project)
            outermost = path;
        if (strcmp(FileName_base(real), "_build") == 0)
            found.nearest = NULL;
        else if (found.nearest == NULL && is_project)
            found.nearest = path;
        real = strcmp(real, "/") == 0 ? NULL : FileName_folder(arena, real);
        path = path_above(arena, path);
    }
    found.workspace = found.workspace != NULL ? found.workspace : outermost;
    return found;
}

static void take_subfolder(Index *index, Folder *folder, const char *name) {
    const bool is_data = folder->is_data || Dune_ignores(folder, name);
    if (is_data && Folder_root(folder) == NULL)
        return;
    Folder *child = Folder_at(index, FileName_join(index->arena, folder->path, name));
    if (child == NULL || child->parent != NULL || Folder_holds(child, folder))
        return;
    if (child->rank == 0) {
        child->is_data = is_data;
        child->is_copy =
            folder->is_copy || strcmp(name, "_build") == 0 || strcmp(name, "_opam") == 0;
    }
    child->parent = folder;
    child->sibling = folder->children;
    folder->children = child;
    enqueue(index, child);
}

static void index_folder(Index *index, Folder *folder) {
    NameChain *subfolders = NULL;
    Folder_scan(index, folder, &subfolders);
    Dune_read(index, folder);
    if (Folder_root(folder) != NULL && (folder->has_compiled || folder->units == NULL))
        Package_read(index, folder);
    if (Dune_owner(folder) != NULL)
        Folder_scan_generated(index, folder);
    for (; subfolders != NULL; subfolders = subfolders->next)
        take_subfolder(index, folder, subfolders->name->text);
}

static bool walk(Index *index) {
    for (; index->indexed < index->queue.count; index->indexed++) {
        if (!Work_report("finding modules", index->indexed, index->queue.count))
            return false;
        index_folder(index, index->queue.at[index->indexed]);
    }
    return true;
}

/* A project is walked from its root, since a dune file may speak of the folders below it. One that
 * is only data to the workspace around it stands alone. `project` is NULL if there is none. */
static bool walk_project_around(Index *index, const Folder *folder, Folder **project) {
    const Surroundings around = surroundings_of(index->arena, folder->path);
    const char *const roots[] = {around.workspace, around.nearest};
    *project = NULL;
    for (size_t i = 0; i < COUNT_OF(roots); i++) {
        Folder *root = roots[i] == NULL ? NULL : Folder_at(index, roots[i]);
        if (root == NULL)
            continue;
        *project = root;
        root->is_project = true;
        enqueue(index, root);
        if (!walk(index))
            return false;
    }
    return true;
}

bool Index_complete(Index *index) {
    Folder *project = NULL;
    for (; index->started < index->starts.count; index->started++) {
        Folder *start = index->starts.at[index->started];
        if (!walk_project_around(index, start, &project))
            return false;
        if (start->rank != 0)
            enqueue(index, start);
        else if (!start->is_queued)
            Dune_read(index, start);
    }
    Folder *current = index->uses_current_folder ? Folder_at(index, ".") : NULL;
    if (current != NULL && !walk_project_around(index, current, &project))
        return false;
    if (current != NULL && project != NULL)
        index->current = Folder_project(current) != NULL ? current : project;
    index->uses_current_folder = false;
    return walk(index);
}

static void add_start(Index *index, Folder *folder) {
    VEC_PUSH(index->starts, folder);
    index->generation++;
}

bool Index_add_root(Index *index, const char *path, Error *error) {
    DIR *listing = opendir(path);
    Folder *folder = listing == NULL ? NULL : Folder_at(index, path);
    if (folder == NULL)
        Error_set(error, "cannot open the folder %s: %s", path, strerror(errno));
    if (listing != NULL)
        (void)closedir(listing);
    if (folder != NULL && folder->rank == 0) {
        folder->rank = ++index->root_count;
        add_start(index, folder);
    }
    return folder != NULL;
}

/* Standard input and pipes have no neighbours. */
static Folder *folder_of_file(Index *index, const char *path) {
    Arena *arena = index->arena;
    Folder *folder = File_is_regular(path) ? Folder_at(index, FileName_folder(arena, path)) : NULL;
    if (folder != NULL) {
        add_start(index, folder);
        return folder;
    }
    folder = ARENA_NEW(arena, Folder);
    *folder = (Folder){.path = "", .is_scanned = true};
    return folder;
}

Unit *Index_add_file(Index *index, const char *path, Side *side) {
    const char *file = FileName_base(path);
    const char *suffix = strrchr(file, '.');
    *side = suffix != NULL && strcmp(suffix, ".mli") == 0 ? SIDE_INTERFACE : SIDE_IMPLEMENTATION;
    const Name *name = Name_of_file(index->names, file);
    Unit *unit = Folder_unit(index, folder_of_file(index, path), name);
    const char *known = unit->paths[*side];
    if (unit->is_opened && known != NULL && strcmp(FileName_base(known), file) != 0)
        unit = Folder_unit(index, folder_of_file(index, ""), name); /* types.v1.ml, types.v2.ml */
    unit->paths[*side] = Arena_printf(index->arena, "%s", path);
    unit->is_opened = true;
    return unit;
}
