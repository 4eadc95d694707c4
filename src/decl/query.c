/* Questions about what has been declared, by names given as strings. */
#include "decl/typing.h"

#include <string.h>

QualifiedName Scope_follow(Decls *decls, Scope *scope, const char *text, size_t length) {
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
    const QualifiedName path = Scope_follow(decls, scope, name, strlen(name));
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
    VEC_SORT(declaring, Decl_compare_ages);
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
    decls->follows_own_name = true;
    const QualifiedName path = Scope_follow(decls, decls->prompt, name, strlen(name));
    decls->follows_own_name = false;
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

static int alphabetically(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void complete_in(Decls *decls, const char *prefix, QualifiedName path, Space space,
                        NameList *names) {
    NameList members = {0};
    VEC_RESERVE(members, 1);
    Scope_list_names(decls, decls->prompt, path.within, space, &members);
    VEC_SORT(members, alphabetically);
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
    const QualifiedName path = Scope_follow(decls, decls->prompt, prefix, strlen(prefix));
    if (path.is_reachable) {
        complete_in(decls, prefix, path, SPACE_TYPE, names);
        complete_in(decls, prefix, path, SPACE_MODULE, names);
    }
}
