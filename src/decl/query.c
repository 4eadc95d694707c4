/* Questions about what has been declared, by names given as strings. */
#include "decl/typing.h"

#include <string.h>

typedef struct QualifiedName {
    bool is_reachable; /* every module on the way exists */
    Module *within;
    const Name *first; /* of those modules, or NULL */
    const Name *name;
} QualifiedName;

static QualifiedName follow(Decls *decls, Scope *scope, const char *text, size_t length) {
    QualifiedName path = {.is_reachable = true};
    for (const char *dot; path.is_reachable && (dot = memchr(text, '.', length)) != NULL;) {
        const size_t size = (size_t)(dot - text);
        const Name *name = Name_intern(&decls->names, text, size);
        const Binding *module = Scope_find(decls, scope, path.within, SPACE_MODULE, name).binding;
        path.first = path.first != NULL ? path.first : name;
        path.is_reachable = module != NULL;
        path.within = module == NULL ? path.within : Lazy_force(decls, module->module);
        text = dot + 1;
        length -= size + 1;
    }
    path.name = Name_intern(&decls->names, text, length);
    return path;
}

static const Decl *find_type(Decls *decls, Scope *scope, const char *name) {
    const QualifiedName path = follow(decls, scope, name, strlen(name));
    const Binding *binding =
        path.is_reachable ? Typing_find(decls, scope, path.within, path.name).binding : NULL;
    return binding == NULL ? NULL : binding->decl;
}

const Decl *Decls_find_type(Decls *decls, const char *name) {
    return find_type(decls, decls->prompt, name);
}

/* As a shipped file sees names: its unit has no folder. */
static Scope *shipped_scope(Decls *decls) {
    return Shipped_module(decls, Name_of(&decls->names, "Stdlib"))->module->context.scope;
}

const Decl *Decls_shipped_type(Decls *decls, const char *name) {
    return find_type(decls, shipped_scope(decls), name);
}

static bool declares(const DeclSyntax *syntax, const Name *name, bool is_field) {
    for (const FieldSyntax *at = syntax->fields; is_field && at != NULL; at = at->next)
        if (at->name == name)
            return true;
    for (const ConstructorSyntax *at = syntax->constructors; !is_field && at != NULL; at = at->next)
        if (at->name == name)
            return true;
    return false;
}

static void add_owner(DeclList *owners, const Decl *owner) {
    for (size_t i = 0; i < owners->count; i++)
        if (owners->at[i] == owner)
            return;
    VEC_PUSH(*owners, owner);
}

static void add_owners(Decls *decls, const Bindings *visible, const Name *name, bool is_field,
                       DeclList *owners) {
    BindingList bindings = {0};
    DeclList declaring = {0};
    VEC_RESERVE(declaring, 1);
    Bindings_list(visible, &bindings);
    for (size_t i = 0; i < bindings.count; i++)
        if (bindings.at[i]->space == SPACE_TYPE &&
            declares(bindings.at[i]->decl->origin->syntax, name, is_field))
            VEC_PUSH(declaring, bindings.at[i]->decl);
    qsort(declaring.at, declaring.count, sizeof *declaring.at, Decl_compare_ages);
    while (declaring.count > 0) {
        const Decl *owner = Decl_defining(VEC_POP(declaring));
        if (Decl_definition(owner)->kind == (is_field ? DECL_RECORD : DECL_VARIANT))
            add_owner(owners, owner);
    }
    const Binding *extension = is_field ? NULL : Bindings_find(visible, SPACE_EXTENSION, name);
    if (extension != NULL) {
        Extension_resolve(decls, extension->extension);
        if (extension->extension->owner != NULL)
            add_owner(owners, extension->extension->owner);
    }
    VEC_FREE(declaring);
    VEC_FREE(bindings);
}

static void find_owners(Decls *decls, const char *name, bool is_field, DeclList *owners) {
    const QualifiedName path = follow(decls, decls->prompt, name, strlen(name));
    if (path.is_reachable && path.within != NULL) {
        add_owners(decls, Module_exports(decls, path.within), path.name, is_field, owners);
    } else if (path.is_reachable) {
        add_owners(decls, Scope_visible(decls, decls->prompt), path.name, is_field, owners);
        add_owners(decls, decls->pervasives, path.name, is_field, owners);
    }
}

void Decls_find_constructor(Decls *decls, const char *name, DeclList *owners) {
    find_owners(decls, name, false, owners);
}

void Decls_find_field(Decls *decls, const char *name, DeclList *owners) {
    find_owners(decls, name, true, owners);
}

/* A file of a project was compiled under its own name. One that stands alone may be a copy. */
static const Name *project_unit(const Extension *extension) {
    const Unit *unit = extension->scope->unit;
    const Folder *folder = unit != NULL ? unit->folder : NULL;
    return folder != NULL && (folder->root != 0 || folder->owner != NULL) ? unit->name : NULL;
}

/* A value names a constructor after the module that was compiled. Where no such module is known,
 * it is taken for one that the user opened under another name, if that can be. */
static const Binding *find_extension(Decls *decls, const char *name, size_t length) {
    Global_index(decls);
    QualifiedName path = follow(decls, decls->prompt, name, length);
    const Bindings *visible = Scope_visible(decls, decls->prompt);
    const Binding *predefined = path.is_reachable && path.within == NULL
                                    ? Bindings_find(decls->pervasives, SPACE_EXTENSION, path.name)
                                    : NULL;
    if (predefined != NULL) {
        /* What the toplevel declares is not qualified either. */
        const Binding *own = Bindings_find(visible, SPACE_EXTENSION, path.name);
        return own == NULL || own->extension->syntax->is_rebinding ? predefined : NULL;
    }
    const bool is_guess = path.within == NULL;
    while (!path.is_reachable && path.within == NULL) {
        const char *dot = memchr(name, '.', length);
        length -= (size_t)(dot + 1 - name);
        name = dot + 1;
        path = follow(decls, decls->prompt, name, length);
    }
    if (!path.is_reachable)
        return NULL;
    const Binding *binding =
        path.within == NULL ? Bindings_find(visible, SPACE_EXTENSION, path.name)
                            : Module_find(decls, path.within, SPACE_EXTENSION, path.name).binding;
    const Name *unit = is_guess && binding != NULL ? project_unit(binding->extension) : NULL;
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
        const Binding *binding = find_extension(decls, name, length);
        extension = binding != NULL ? binding->extension : ARENA_NEW(&decls->arena, Extension);
        if (binding != NULL)
            Extension_resolve(decls, extension);
        Dictionary_put(&decls->extensions, Arena_substring(&decls->arena, name, length), length,
                       extension);
    }
    const bool is_meant = !extension->is_ambiguous && extension->owner == Decl_defining(extensible);
    return is_meant ? extension->constructor : NULL;
}

static int alphabetically(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void complete_in(Decls *decls, const char *prefix, QualifiedName path, Space space,
                        NameList *names) {
    NameList members = {0};
    VEC_RESERVE(members, 1);
    Scope_list_names(decls, decls->prompt, path.within, space, &members);
    qsort(members.at, members.count, sizeof *members.at, alphabetically);
    const size_t typed = strlen(path.name->text);
    for (size_t i = 0; i < members.count; i++) {
        const bool is_repeat = i > 0 && strcmp(members.at[i], members.at[i - 1]) == 0;
        if (!is_repeat && strncmp(members.at[i], path.name->text, typed) == 0)
            VEC_PUSH(*names, Arena_printf(&decls->arena, "%s%s%s", prefix, members.at[i] + typed,
                                          space == SPACE_MODULE ? "." : ""));
    }
    VEC_FREE(members);
}

void Decls_complete(Decls *decls, const char *prefix, NameList *names) {
    const QualifiedName path = follow(decls, decls->prompt, prefix, strlen(prefix));
    if (path.is_reachable) {
        complete_in(decls, prefix, path, SPACE_TYPE, names);
        complete_in(decls, prefix, path, SPACE_MODULE, names);
    }
}
