/* Which declaration is meant by the name that an exception carries at run time. */
#include "decl/resolver.h"

#include <string.h>

/* A file of a project was compiled under its own name. One that stands alone may be a copy. */
static const Name *project_unit(Decls *decls, const Extension *extension) {
    Unit *unit = extension->scope->unit;
    if (unit == NULL || unit->folder == NULL)
        return NULL;
    return Folder_root(unit->folder) != NULL || Unit_library(&decls->index, unit) != NULL
               ? unit->name
               : NULL;
}

static bool declares_locally(const FileSyntax *file, const Name *name) {
    for (const NameChain *local = file->local_extensions; local != NULL; local = local->next)
        if (local->name == name)
            return true;
    return false;
}

/* A local exception has no module in its name, like those of the toplevel and the predefined. */
static bool may_be_local(Decls *decls, const Name *name) {
    for (size_t i = 0; i < decls->openings.count; i++) {
        const Opening *opening = &decls->openings.at[i];
        const FileSyntax *file = &opening->text;
        if (opening->unit != NULL) {
            Lazy_force(decls, Unit_side(decls, opening->unit, SIDE_IMPLEMENTATION));
            file = &Unit_state(decls, opening->unit)->files[SIDE_IMPLEMENTATION];
        }
        if (declares_locally(file, name))
            return true;
    }
    return false;
}

/* A value names a constructor after the module that was compiled. Where no such module is known,
 * it is taken for one that the user opened under another name, if that can be. */
static const Binding *find_extension(Decls *decls, const char *name, size_t length) {
    Global_index(decls);
    QualifiedName path = Scope_follow(decls, decls->prompt, name, length);
    const Bindings *visible = Scope_visible(decls, decls->prompt);
    const Binding *predefined =
        path.first == NULL ? Bindings_find(decls->pervasives, SPACE_EXTENSION, path.name) : NULL;
    if (predefined != NULL) {
        const Binding *own = Bindings_find(visible, SPACE_EXTENSION, path.name);
        const bool has_namesake = own != NULL && !own->extension->syntax->is_rebinding;
        return has_namesake || may_be_local(decls, path.name) ? NULL : predefined;
    }
    const bool is_guess = path.within == NULL;
    while (!path.is_reachable && path.within == NULL) {
        const char *dot = memchr(name, '.', length);
        length -= (size_t)(dot + 1 - name);
        name = dot + 1;
        path = Scope_follow(decls, decls->prompt, name, length);
    }
    if (!path.is_reachable || (is_guess && may_be_local(decls, path.name)))
        return NULL;
    const Binding *binding =
        path.within == NULL ? Bindings_find(visible, SPACE_EXTENSION, path.name)
                            : Module_find(decls, path.within, SPACE_EXTENSION, path.name).binding;
    const Name *unit = is_guess && binding != NULL ? project_unit(decls, binding->extension) : NULL;
    return unit == NULL || unit == path.first ? binding : NULL;
}

const Constructor *Decls_find_extension(Decls *decls, const Decl *extensible, const char *name,
                                        size_t length) {
    enum {
        LONGEST_NAME = 1000
    };
    if (length > LONGEST_NAME || memchr(name, '(', length) != NULL)
        return NULL; /* Within a functor, its arguments' types depend on the application. */
    Extension *extension = Dictionary_get(&decls->extensions, name, length);
    if (extension == NULL) {
        const uint64_t doubts = decls->doubt_count;
        decls->follows_own_name = true;
        const Binding *binding = find_extension(decls, name, length);
        decls->follows_own_name = false;
        binding = decls->doubt_count == doubts ? binding : NULL;
        extension = binding != NULL ? binding->extension : ARENA_NEW(&decls->arena, Extension);
        if (binding != NULL)
            Extension_resolve(decls, extension);
        Dictionary_put(&decls->extensions, Arena_substring(&decls->arena, name, length), length,
                       extension);
    }
    const bool is_meant = !extension->is_ambiguous && extension->owner == Decl_defining(extensible);
    return is_meant ? extension->constructor : NULL;
}
