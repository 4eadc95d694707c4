/* Functors are applicative: F (X).t is one type however X is reached, be it as another functor's
 * parameter or through a signature. Each way is still evaluated apart, since what the compiler sees
 * of X decides which records are flat. Only the types that the body defines are merged. */
#include "decl/resolver.h"

/* Past this, an application is taken to be like no other. */
enum {
    DEEPEST_IDENTITY = 100
};

typedef struct IdentityKey {
    const void *what;
    const void *within;
} IdentityKey;

/* The first `candidate` that was offered for this pair. */
static void *first_of(Decls *decls, IdentityKey key, void *candidate) {
    void *known = Dictionary_get(&decls->identities, &key, sizeof key);
    if (known != NULL)
        return known;
    Dictionary_put(&decls->identities, Arena_copy(&decls->arena, &key, 1, sizeof key), sizeof key,
                   candidate);
    return candidate;
}

static Module *behind_signatures(Decls *decls, Module *module) {
    for (uint32_t steps = 0; steps < DEEPEST_IDENTITY; steps++) {
        const bool is_window = module->kind == MODULE_PAIR || module->kind == MODULE_VIEW;
        Lazy *behind = module->context.implementation;
        behind = behind == NULL && is_window ? module->first : behind;
        if (behind == NULL || behind->progress == PROGRESS_BUSY ||
            Lazy_force(decls, behind)->kind == MODULE_ABSENT)
            break;
        module = behind->module;
    }
    return module;
}

static const void *identity_of_application(Decls *decls, Application *application, uint32_t depth);

static const void *identity_of_module(Decls *decls, Module *module, uint32_t depth) {
    module = behind_signatures(decls, module);
    const bool is_written =
        module->syntax != NULL &&
        (module->kind == MODULE_FUNCTOR || module->syntax->kind == MODULE_SYNTAX_STRUCTURE);
    if (!is_written || module->context.scope->application == NULL)
        return module;
    const IdentityKey key = {
        module->syntax, identity_of_application(decls, module->context.scope->application, depth)};
    return first_of(decls, key, module);
}

static const void *identity_of_application(Decls *decls, Application *application, uint32_t depth) {
    if (application->identity != NULL)
        return application->identity;
    application->identity = application;
    Lazy *argument = application->argument;
    if (argument != NULL && argument->progress != PROGRESS_BUSY && depth < DEEPEST_IDENTITY) {
        const IdentityKey key = {identity_of_module(decls, application->functor, depth + 1),
                                 identity_of_module(decls, Lazy_force(decls, argument), depth + 1)};
        application->identity = first_of(decls, key, application);
    }
    return application->identity;
}

const Decl *Decl_first_instance(const Decl *decl) {
    const DeclOrigin *origin = decl->origin;
    Application *application = origin->context.scope->application;
    if (application == NULL || origin->is_in_signature || origin->syntax->manifest != NULL)
        return decl;
    const IdentityKey key = {origin->syntax,
                             identity_of_application(origin->decls, application, 0)};
    const Decl *const *first =
        first_of(origin->decls, key, Arena_copy(&origin->decls->arena, &decl, 1, sizeof decl));
    return *first;
}

bool Decl_has_standard_order(const Decl *decl) {
    const Scope *scope = decl->origin->context.scope;
    if (scope == NULL || scope->application == NULL || scope->application->argument == NULL)
        return false;
    Decls *decls = decl->origin->decls;
    const Module *order = behind_signatures(decls, Lazy_force(decls, scope->application->argument));
    return order->kind == MODULE_ITEMS && order->syntax != NULL &&
           order->syntax->place.source != NULL && !Place_is_users(order->syntax->place);
}
