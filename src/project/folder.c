/* One folder: the units that its files make, and where it stands among the others. */
#include "base/file.h"
#include "base/file_name.h"
#include "project/index.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct FolderKey {
    uint64_t device;
    uint64_t inode;
} FolderKey;

Folder *Folder_at(Index *index, const char *path) {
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
        Arena *arena = index->arena;
        const char *base = FileName_base(path);
        const char *real = base[strspn(base, ".")] == '\0' ? FileName_real(arena, path) : NULL;
        folder = ARENA_NEW(arena, Folder);
        folder->path = Arena_printf(arena, "%s", path);
        folder->name = FileName_base(real != NULL ? real : folder->path);
        folder->bundle = (Bundle){Name_of_package(index->names, folder->name), .folder = folder};
        Dictionary_put(&index->folders, Arena_copy(arena, &key, 1, sizeof key), sizeof key, folder);
    }
    return folder;
}

Unit *Folder_find(const Index *index, const Folder *folder, const Name *name) {
    Unit *unit = Index_get(&index->units, name);
    while (unit != NULL && unit->folder != folder)
        unit = unit->namesake;
    return unit;
}

bool Folder_has_wrapper(const Folder *folder, const Name *wrapper) {
    const Unit *unit = folder->units;
    while (unit != NULL && unit->wrapper != wrapper)
        unit = unit->neighbour;
    return unit != NULL;
}

Unit *Folder_unit(Index *index, Folder *folder, const Name *name) {
    static const char *const landmarks[] = {"CamlinternalFormatBasics", "Big_int_Z",
                                            "Arith_status"};
    Unit *unit = Folder_find(index, folder, name);
    if (unit != NULL)
        return unit;
    unit = ARENA_NEW(index->arena, Unit);
    *unit = (Unit){name, folder, .namesake = Index_get(&index->units, name),
                   .neighbour = folder->units};
    folder->units = unit;
    Index_put(&index->units, name, unit);
    VEC_PUSH(index->all_units, unit);
    for (size_t i = 0; i < COUNT_OF(landmarks); i++)
        folder->is_of_shipped |= strcmp(name->text, landmarks[i]) == 0;
    return unit;
}

typedef enum FileRole {
    ROLE_SOURCE,
    ROLE_FOR_CPPO,
    ROLE_GENERATOR,
    ROLE_COMPILED,
    ROLE_SIGNATURE,
} FileRole;

typedef struct FileKind {
    const char *suffix;
    FileRole role;
    Side side;
} FileKind;

static const FileKind *kind_of(const char *file) {
    static const FileKind kinds[] = {
        {".ml", ROLE_SOURCE, SIDE_IMPLEMENTATION},
        {".mli", ROLE_SOURCE, SIDE_INTERFACE},
        {".cppo.ml", ROLE_FOR_CPPO, SIDE_IMPLEMENTATION},
        {".cppo.mli", ROLE_FOR_CPPO, SIDE_INTERFACE},
        {".mll", ROLE_GENERATOR, SIDE_IMPLEMENTATION},
        {".mly", ROLE_GENERATOR, SIDE_IMPLEMENTATION},
        {".re", ROLE_GENERATOR, SIDE_IMPLEMENTATION},
        {".cmt", ROLE_COMPILED, SIDE_IMPLEMENTATION},
        {".cmti", ROLE_COMPILED, SIDE_INTERFACE},
        {".cmi", ROLE_SIGNATURE, SIDE_INTERFACE},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (strcmp(file + strcspn(file, "."), kinds[i].suffix) == 0)
            return &kinds[i];
    return NULL;
}

/* lib__Foo.cmt belongs with foo.ml. The standard library's modules need no qualifier. */
static Unit *compiled_unit(Index *index, Folder *folder, const char *file) {
    const size_t length = strcspn(file, ".");
    const char *joint = Name_find_joint(Arena_substring(index->arena, file, length));
    const size_t skipped =
        joint == NULL || joint[2] < 'A' || joint[2] > 'Z' ? 0 : length - strlen(joint + 2);
    Unit *unit = Folder_unit(index, folder,
                             Name_recased(index->names, file + skipped, length - skipped, true));
    if (skipped > 0 && strncmp(file, "stdlib__", skipped) != 0)
        unit->wrapper = Name_recased(index->names, file, skipped - 2, true);
    folder->has_compiled = true;
    return unit;
}

static void take_file(Index *index, Folder *folder, const char *path, const FileKind *kind) {
    const char *file = FileName_base(path);
    if (kind->role == ROLE_COMPILED) {
        compiled_unit(index, folder, file)->compiled[kind->side] = path;
    } else if (kind->role == ROLE_SIGNATURE) {
        compiled_unit(index, folder, file)->signature = path;
    } else {
        Unit *unit = Folder_unit(index, folder, Name_of_file(index->names, file));
        if (kind->role == ROLE_GENERATOR)
            unit->generator = path;
        else if (unit->paths[kind->side] == NULL || (kind->role == ROLE_SOURCE && !unit->is_opened))
            unit->paths[kind->side] = path;
    }
}

static int is_shown(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int compare_entries(const struct dirent **a, const struct dirent **b) {
    return strcmp((*b)->d_name, (*a)->d_name);
}

/* In order of name, so that answers do not depend on the file system. False, with errno, if the
 * folder cannot be read. */
static bool list_folder(Index *index, const char *path, NameChain **files, NameChain **subfolders) {
    Arena *arena = index->arena;
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_shown, compare_entries);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        const unsigned char type = entries[i]->d_type;
        const bool is_file =
            type == DT_REG || (type != DT_DIR && File_is_regular(FileName_join(arena, path, name)));
        NameChain **chain = !is_file ? subfolders : kind_of(name) != NULL ? files : NULL;
        if (chain != NULL)
            *chain = Arena_copy(arena, &(NameChain){Name_of(index->names, name), *chain}, 1,
                                sizeof(NameChain));
        Memory_free(entries[i]);
    }
    if (count >= 0)
        Memory_free(entries);
    return count >= 0;
}

static void take_files(Index *index, Folder *folder, const char *path, const NameChain *files) {
    for (; files != NULL; files = files->next)
        take_file(index, folder, FileName_join(index->arena, path, files->name->text),
                  kind_of(files->name->text));
}

void Folder_scan(Index *index, Folder *folder, NameChain **subfolders) {
    Arena *arena = index->arena;
    if (folder->is_scanned && subfolders == NULL)
        return;
    NameChain *files = NULL;
    if (!list_folder(index, folder->path, folder->is_scanned ? NULL : &files, subfolders) &&
        !folder->is_scanned)
        VEC_PUSH(index->warnings,
                 Arena_printf(arena, "cannot read the folder %s: %s; its modules are left out",
                              folder->path, strerror(errno)));
    folder->is_scanned = true;
    take_files(index, folder, folder->path, files);
    if (!folder->has_compiled)
        return;
    /* dune installs there the compiled files of a library's private modules. */
    const char *hidden = FileName_join(arena, folder->path, ".private");
    files = NULL;
    if (list_folder(index, hidden, &files, NULL))
        take_files(index, folder, hidden, files);
}

void Folder_scan_generated(Index *index, Folder *folder) {
    const char *path = Folder_build_path(index, folder);
    NameChain *files = NULL;
    if (path == NULL || !list_folder(index, path, &files, NULL))
        return;
    for (; files != NULL; files = files->next) {
        const char *file = files->name->text;
        const FileKind *kind = kind_of(file);
        if (kind->role != ROLE_SOURCE)
            continue;
        Unit *unit = Folder_unit(index, folder, Name_of_file(index->names, file));
        /* dune gives a program an empty interface of its own. */
        const char *written = unit->paths[SIDE_IMPLEMENTATION];
        if (unit->paths[kind->side] == NULL &&
            (written == NULL || strncmp(written, path, strlen(path)) == 0))
            unit->paths[kind->side] = FileName_join(index->arena, path, file);
    }
}

const Folder *Folder_root(const Folder *folder) {
    while (folder != NULL && folder->rank == 0)
        folder = folder->parent;
    return folder;
}

const Folder *Folder_project(const Folder *folder) {
    while (folder != NULL && !folder->is_project && !folder->is_data)
        folder = folder->parent;
    return folder != NULL && folder->is_project ? folder : NULL;
}

const Folder *Folder_workspace(const Folder *folder) {
    const Folder *workspace = NULL;
    while ((folder = Folder_project(folder)) != NULL) {
        workspace = folder;
        folder = folder->is_data ? NULL : folder->parent;
    }
    return workspace;
}

const char *Folder_build_path(Index *index, const Folder *folder) {
    Arena *arena = index->arena;
    const Folder *workspace = Folder_workspace(folder);
    const char *top = workspace == NULL ? NULL : FileName_real(arena, workspace->path);
    const char *real = top == NULL ? NULL : FileName_real(arena, folder->path);
    if (real == NULL || strncmp(real, top, strlen(top)) != 0)
        return NULL;
    return Arena_printf(arena, "%s%s", FileName_join(arena, workspace->path, "_build/default"),
                        real + strlen(top));
}

bool Folder_holds(const Folder *outer, const Folder *inner) {
    while (inner != NULL && inner != outer)
        inner = inner->parent;
    return inner != NULL;
}

static int64_t depth_of(const Folder *folder) {
    int64_t depth = 0;
    for (; folder != NULL; folder = folder->parent)
        depth++;
    return depth;
}

int64_t Folder_kinship(const Folder *a, const Folder *b) {
    for (int64_t difference = depth_of(a) - depth_of(b); a != NULL && b != NULL && a != b;) {
        const bool is_a_deeper = difference > 0;
        a = is_a_deeper ? a->parent : a;
        b = is_a_deeper ? b : b->parent;
        difference += is_a_deeper ? -1 : 1;
    }
    return a == b ? depth_of(a) : 0;
}
