/* What dune files say about modules. */
#include "base/file.h"
#include "base/file_name.h"
#include "project/library.h"

#include <fnmatch.h>
#include <string.h>

enum {
    MOST_INCLUDES = 100
};

static Sexp *append_all(Sexp *last, Sexp *more) {
    for (last->next = more; last->next != NULL;)
        last = last->next;
    return last;
}

/* (subdir NAME stanza...) in the parent speaks for this folder. */
static Sexp *inherit_stanzas(Arena *arena, const Folder *folder, Sexp *last) {
    const char *base = FileName_base(folder->path);
    const size_t length = strlen(base);
    for (const Sexp *at = folder->parent->stanzas; at != NULL; at = at->next) {
        const Sexp *name = Sexp_is_field(at, "subdir") ? at->items->next : NULL;
        if (name == NULL || name->atom == NULL || strncmp(name->atom, base, length) != 0)
            continue;
        if (name->atom[length] == '/') {
            Sexp *deeper = ARENA_ARRAY(arena, Sexp, 3);
            deeper[0].items = &deeper[1];
            deeper[1] = (Sexp){.atom = "subdir", .next = &deeper[2]};
            deeper[2] = (Sexp){.atom = name->atom + length + 1, .next = name->next};
            last = append_all(last, deeper);
        }
        for (const Sexp *inner = name->next; name->atom[length] == '\0' && inner != NULL;
             inner = inner->next)
            last = append_all(last,
                              Arena_copy(arena, &(Sexp){.items = inner->items}, 1, sizeof *inner));
    }
    return last;
}

static const Sexp *read_stanzas(Arena *arena, const Folder *folder, const char *path) {
    Sexp head = {0};
    Sexp *last = append_all(&head, Sexp_read(arena, path));
    if (folder->parent != NULL)
        last = inherit_stanzas(arena, folder, last);
    size_t includes = 0;
    for (const Sexp *at = head.next; at != NULL && includes < MOST_INCLUDES; at = at->next) {
        const char *file = Sexp_is_field(at, "include") ? Sexp_word(at, "include") : NULL;
        includes += file != NULL;
        if (file != NULL)
            last = append_all(last, Sexp_read(arena, FileName_join(arena, folder->path, file)));
    }
    return head.next;
}

/* dependencies := { name | "(" "re_export" name ")" | "(" "select" ... ")" } */
static void read_dependencies(Names *names, Library *library, const Sexp *at) {
    for (; at != NULL; at = at->next) {
        const char *reexport = Sexp_is_field(at, "re_export") ? Sexp_word(at, "re_export") : NULL;
        const char *name = reexport != NULL ? reexport : at->atom;
        if (name == NULL || strchr(name, '%') != NULL) {
            library->may_require_more = true;
            continue;
        }
        NameChain_append(names, &library->requires, name, strlen(name));
        if (reexport != NULL)
            NameChain_append(names, &library->reexports, name, strlen(name));
    }
}

static bool is_wrapped(const Sexp *fields) {
    return !Sexp_is(Sexp_field(fields, "wrapped"), "false");
}

static void read_stanza(Index *index, Folder *folder, const Sexp *stanza, const char *path) {
    const bool is_library = Sexp_is_field(stanza, "library");
    if (!is_library && !Sexp_is_field(stanza, "executable") &&
        !Sexp_is_field(stanza, "executables") && !Sexp_is_field(stanza, "test") &&
        !Sexp_is_field(stanza, "tests"))
        return;
    const Sexp *fields = stanza->items->next;
    const char *public_name = Sexp_word(fields, "public_name");
    const char *name = Sexp_word(fields, Sexp_find(fields, "names") != NULL ? "names" : "name");
    name = name != NULL ? name : public_name != NULL ? public_name : "";
    Library *library =
        Library_new(index, is_library ? LIBRARY_OF_DUNE : LIBRARY_PROGRAM, folder, name, path);
    library->fields = fields;
    library->may_require_more = Sexp_find(fields, "preprocess") != NULL;
    read_dependencies(index->names, library, Sexp_field(fields, "libraries"));
    if (!is_library) {
        library->wrapper = library->bundle.name = Name_of(index->names, "Dune__exe");
        return;
    }
    library->wrapper = is_wrapped(fields) ? library->bundle.name : NULL;
    Library_register(index, library, name);
    if (public_name != NULL && strcmp(public_name, name) != 0)
        Library_register(index, library, public_name);
}

void Dune_read(Index *index, Folder *folder) {
    Arena *arena = index->arena;
    if (folder->stanzas != NULL)
        return;
    const char *project = FileName_join(arena, folder->path, "dune-project");
    if (!folder->is_copy && File_is_regular(project)) {
        folder->is_project = true;
        folder->project = Sexp_read(arena, project);
    }
    const char *path = FileName_join(arena, folder->path, "dune");
    folder->stanzas = read_stanzas(arena, folder, path);
    for (const Sexp *stanza = folder->stanzas; stanza != NULL; stanza = stanza->next)
        read_stanza(index, folder, stanza, path);
}

static bool matches_glob(const char *glob, const char *name) {
    return fnmatch(glob, name, 0) == 0;
}

bool Dune_ignores(const Folder *folder, const char *name) {
    const SetQuery query = {name, name[0] != '_' && strcmp(name, "node_modules") != 0,
                            matches_glob};
    const Sexp *chosen = Sexp_field(folder->stanzas, "dirs");
    return !(chosen != NULL ? Sexp_holds(chosen, &query) : query.is_standard) ||
           matches_glob("*.t", name) ||
           Sexp_holds(Sexp_field(folder->stanzas, "data_only_dirs"), &query) ||
           Sexp_holds(Sexp_field(folder->stanzas, "ignored_subdirs"), &query);
}

static bool has_stanzas(const Folder *folder) {
    return folder->libraries != NULL && folder->libraries->kind != LIBRARY_INSTALLED;
}

Folder *Dune_owner(Folder *folder) {
    for (Folder *at = folder; at != NULL && at->is_data == folder->is_data; at = at->parent) {
        const Sexp *mode = Sexp_field(at->stanzas, "include_subdirs");
        if (has_stanzas(at))
            return at == folder || (mode != NULL && !Sexp_is(mode, "no")) ? at : NULL;
        if (mode != NULL)
            break;
    }
    return NULL;
}

bool Dune_is_qualified(const Folder *owner) {
    return Sexp_is(Sexp_field(owner->stanzas, "include_subdirs"), "qualified");
}

/* A list that the build computes may hold any module. */
static bool names_module(const char *element, const char *name) {
    return element[0] == '%' || strcmp(element, ":include") == 0 ||
           (element[0] != '\0' && (element[0] | 0x20) == (name[0] | 0x20) &&
            strcmp(element + 1, name + 1) == 0);
}

bool Dune_builds(const Library *library, const Name *module) {
    return Sexp_find(library->fields, "modules") == NULL ||
           Sexp_holds(Sexp_field(library->fields, "modules"),
                      &(SetQuery){module->text, true, names_module});
}

static void add_environment_opens(Names *names, const Folder *folder, NameChain **opens);

/* `above` is the folder whose environment gives :standard. */
static void add_opens(Names *names, const Sexp *flags, const Folder *above, NameChain **opens) {
    for (; flags != NULL && !Sexp_is(flags, "\\"); flags = flags->next) {
        add_opens(names, flags->items, above, opens);
        if (Sexp_is(flags, ":standard")) {
            add_environment_opens(names, above, opens);
            above = NULL;
        } else if (Sexp_is(flags, "-open") && flags->next != NULL && flags->next->atom != NULL) {
            NameChain_append(names, opens, flags->next->atom, strlen(flags->next->atom));
        }
    }
}

/* (env (dev (flags ...)) (_ (flags ...))) holds in the folders below as well. */
static void add_environment_opens(Names *names, const Folder *folder, NameChain **opens) {
    for (; folder != NULL; folder = folder->is_project ? NULL : folder->parent) {
        const Sexp *profile = Sexp_field(folder->stanzas, "env");
        while (profile != NULL && !Sexp_is_field(profile, "dev") && !Sexp_is_field(profile, "_"))
            profile = profile->next;
        const Sexp *flags = profile == NULL ? NULL : Sexp_field(profile->items, "flags");
        if (flags != NULL) {
            add_opens(names, flags, folder->is_project ? NULL : folder->parent, opens);
            return;
        }
    }
}

const NameChain *Dune_opens(Index *index, const Library *library) {
    NameChain *opens = NULL;
    const Sexp *flags = Sexp_field(library->fields, "flags");
    if (flags != NULL)
        add_opens(index->names, flags, library->bundle.folder, &opens);
    else
        add_environment_opens(index->names, library->bundle.folder, &opens);
    return opens;
}
