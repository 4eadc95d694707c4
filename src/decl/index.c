#include "decl/index.h"

#include "base/work.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct FolderKey {
    uint64_t device;
    uint64_t inode;
} FolderKey;

void Index_free(Index *index) {
    Dictionary_free(&index->folders);
    Dictionary_free(&index->units);
    Dictionary_free(&index->libraries);
    Dictionary_free(&index->plain);
    VEC_FREE(index->queue);
    VEC_FREE(index->all_units);
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

static const char *path_within(Index *index, const Folder *folder, const char *name) {
    const size_t length = strlen(folder->path);
    const bool is_here = strcmp(folder->path, ".") == 0;
    return Arena_printf(index->names->arena, "%s%s%s", is_here ? "" : folder->path,
                        is_here || folder->path[length - 1] == '/' ? "" : "/", name);
}

/* dune writes an underscore where a package's name has a hyphen. */
static const Name *folder_name(Index *index, const char *path) {
    char *real = realpath(path, NULL);
    char *base = Memory_string(base_name(real != NULL ? real : path));
    for (char *hyphen = strchr(base, '-'); hyphen != NULL; hyphen = strchr(hyphen, '-'))
        *hyphen = '_';
    const Name *name = Name_recased(index->names, base, strcspn(base, "."), true);
    free(base);
    free(real);
    return name;
}

/* One Folder however it is reached, which also ends loops of links. Sets errno if there is none. */
static Folder *folder_at(Index *index, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return NULL;
    if (!S_ISDIR(status.st_mode)) {
        errno = ENOTDIR;
        return NULL;
    }
    const FolderKey key = {status.st_dev, status.st_ino};
    Folder *folder = Dictionary_get(&index->folders, &key, sizeof key);
    if (folder == NULL) {
        Arena *arena = index->names->arena;
        folder = ARENA_NEW(arena, Folder);
        folder->path = Arena_printf(arena, "%s", path);
        folder->name = folder_name(index, path);
        Dictionary_put(&index->folders, Arena_copy(arena, &key, 1, sizeof key), sizeof key, folder);
    }
    return folder;
}

static Unit *unit_in(Index *index, Folder *folder, const char *file) {
    const Name *name = Name_recased(index->names, file, strcspn(file, "."), true);
    Unit *const namesakes = Index_get(&index->units, name);
    for (Unit *unit = namesakes; unit != NULL; unit = unit->namesake)
        if (unit->folder == folder)
            return unit;
    Unit *unit = ARENA_NEW(index->names->arena, Unit);
    *unit = (Unit){.name = name, .folder = folder, .namesake = namesakes};
    unit->neighbour = folder->units;
    folder->units = unit;
    Index_put(&index->units, name, unit);
    VEC_PUSH(index->all_units, unit);
    return unit;
}

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool is_listed_file(const struct dirent *entry, const char *path) {
    return entry->d_type == DT_REG || is_file(path);
}

static void take_source(Index *index, Folder *folder, const struct dirent *entry) {
    const char *file = entry->d_name;
    const char *suffix = file + strcspn(file, ".");
    const bool is_for_cppo = strncmp(suffix, ".cppo.", strlen(".cppo.")) == 0;
    suffix += is_for_cppo ? strlen(".cppo") : 0;
    if (strcmp(suffix, ".ml") != 0 && strcmp(suffix, ".mli") != 0)
        return;
    const char *path = path_within(index, folder, file);
    if (!is_listed_file(entry, path))
        return;
    Unit *unit = unit_in(index, folder, file);
    const Side side = strcmp(suffix, ".mli") == 0 ? SIDE_INTERFACE : SIDE_IMPLEMENTATION;
    if (unit->paths[side] == NULL || (!is_for_cppo && !unit->is_opened))
        unit->paths[side] = path;

    static const char *const landmarks[] = {"CamlinternalFormatBasics", "Big_int_Z",
                                            "Arith_status"};
    for (size_t i = 0; i < COUNT_OF(landmarks); i++)
        folder->is_of_shipped |= strcmp(unit->name->text, landmarks[i]) == 0;
}

static void take_subfolder(Index *index, Folder *folder, const char *name) {
    Folder *child = folder_at(index, path_within(index, folder, name));
    if (child == NULL || child->root != 0)
        return;
    child->parent = folder;
    child->sibling = folder->children;
    folder->children = child;
    child->root = folder->root;
    child->depth = folder->depth + 1;
    child->is_copy = folder->is_copy || strcmp(name, "_build") == 0 || strcmp(name, "_opam") == 0;
    VEC_PUSH(index->queue, child);
}

static int is_shown(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int compare_entries(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

/* In order of name, so that answers do not depend on the file system. */
static void list_folder(Index *index, Folder *folder, bool wants_subfolders) {
    struct dirent **entries = NULL;
    const int count = scandir(folder->path, &entries, is_shown, compare_entries);
    for (int i = 0; i < count; i++) {
        const struct dirent *entry = entries[i];
        if (wants_subfolders && entry->d_type != DT_REG)
            take_subfolder(index, folder, entry->d_name);
        if (!folder->is_scanned && strcmp(entry->d_name, "dune") == 0) {
            const char *path = path_within(index, folder, entry->d_name);
            if (is_listed_file(entry, path))
                folder->dune = Dune_read(index->names, path);
        } else if (!folder->is_scanned) {
            take_source(index, folder, entry);
        }
        free(entries[i]);
    }
    free(entries);
    folder->is_scanned = true;
    if (folder->dune.builds_modules)
        folder->owner = folder;
}

void Index_scan(Index *index, Folder *folder) {
    if (!folder->is_scanned)
        list_folder(index, folder, false);
}

static void name_folder(Dictionary *dictionary, const Name *name, Folder *folder) {
    const Folder *known = Index_get(dictionary, name);
    if (known == NULL || (known->is_copy && !folder->is_copy))
        Index_put(dictionary, name, folder);
}

static void index_folder(Index *index, Folder *folder) {
    list_folder(index, folder, true);
    Folder *above = folder->parent == NULL ? NULL : folder->parent->owner;
    if (folder->owner == NULL && above != NULL && above->dune.includes_subfolders)
        folder->owner = above;
    for (const DuneName *library = folder->dune.libraries; library != NULL; library = library->next)
        name_folder(&index->libraries, library->name, folder);
    if (folder->dune.libraries == NULL && folder->units != NULL)
        name_folder(&index->plain, folder->name, folder);
}

bool Index_complete(Index *index) {
    for (; index->indexed < index->queue.count; index->indexed++) {
        if (!Work_report("finding modules", index->indexed, index->queue.count))
            return false;
        index_folder(index, index->queue.at[index->indexed]);
    }
    return true;
}

bool Index_add_root(Index *index, const char *path, Error *error) {
    DIR *listing = opendir(path);
    Folder *folder = listing == NULL ? NULL : folder_at(index, path);
    if (folder == NULL)
        Error_set(error, "cannot open the folder %s: %s", path, strerror(errno));
    if (listing != NULL)
        (void)closedir(listing);
    if (folder != NULL && folder->root == 0) {
        folder->root = ++index->root_count;
        VEC_PUSH(index->queue, folder);
    }
    return folder != NULL;
}

/* Standard input and pipes have no neighbours. */
static Folder *folder_of_file(Index *index, const char *path) {
    Arena *arena = index->names->arena;
    const size_t length = (size_t)(base_name(path) - path);
    Folder *folder = NULL;
    if (is_file(path))
        folder = folder_at(index, length == 0 ? "." : Arena_substring(arena, path, length));
    if (folder == NULL) {
        folder = ARENA_NEW(arena, Folder);
        folder->is_scanned = true;
    }
    return folder;
}

Unit *Index_add_file(Index *index, const char *path, Side *side) {
    const char *file = base_name(path);
    const char *suffix = strrchr(file, '.');
    *side = suffix != NULL && strcmp(suffix, ".mli") == 0 ? SIDE_INTERFACE : SIDE_IMPLEMENTATION;
    Folder *folder = folder_of_file(index, path);
    Unit *unit = unit_in(index, folder, file);
    const char *known = unit->paths[*side];
    if (unit->is_opened && known != NULL && strcmp(base_name(known), file) != 0)
        unit = unit_in(index, folder_of_file(index, ""), file); /* types.v1.ml, types.v2.ml */
    unit->paths[*side] = Arena_printf(index->names->arena, "%s", path);
    unit->is_opened = true;
    return unit;
}
