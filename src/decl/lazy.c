/* Suspended modules, and the bound on how deeply one waits for another. */
#include "decl/resolver.h"

/* Levels that the resolver takes for itself, beyond those of the source. */
enum {
    DEPTH_SLACK = 64
};

static uint64_t deepest(void) {
    return Limit_get(LIMIT_NESTING) + DEPTH_SLACK;
}

const Absence *Evaluation_enter(Decls *decls) {
    if (decls->depth >= deepest())
        return Absence_of_limit(decls, LIMIT_NESTING);
    decls->depth++;
    return NULL;
}

void Evaluation_leave(Decls *decls) {
    decls->depth--;
}

Lazy *Lazy_new(Decls *decls, LazyKind kind) {
    Lazy *lazy = ARENA_NEW(&decls->arena, Lazy);
    lazy->kind = kind;
    lazy->context.name = "";
    return lazy;
}

Lazy *Lazy_of_module(Decls *decls, Module *module) {
    Lazy *lazy = Lazy_new(decls, LAZY_SYNTAX);
    lazy->progress = PROGRESS_DONE;
    lazy->module = module;
    return lazy;
}

Lazy *Lazy_of_syntax(Decls *decls, const ModuleSyntax *syntax, Scope *scope, const char *name) {
    Lazy *lazy = Lazy_new(decls, LAZY_SYNTAX);
    lazy->syntax = syntax;
    lazy->context = (Context){.scope = scope, .name = name};
    return lazy;
}

Lazy *Lazy_member(Decls *decls, Lazy *base, const Name *name) {
    Lazy *lazy = Lazy_new(decls, LAZY_MEMBER);
    lazy->base = base;
    lazy->name = name;
    return lazy;
}

Lazy *Lazy_application(Decls *decls, Lazy *functor, Lazy *argument, const char *name) {
    Lazy *lazy = Lazy_new(decls, LAZY_APPLICATION);
    lazy->base = functor;
    lazy->argument = argument;
    lazy->context.name = name;
    return lazy;
}

static Module *implementing_member(Decls *decls, const Lazy *lazy) {
    const Found found = Module_find(decls, Lazy_force(decls, lazy->base), SPACE_MODULE, lazy->name);
    if (found.binding != NULL)
        return Lazy_force(decls, found.binding->module);
    return Module_absent(decls,
                         found.gap != NULL
                             ? found.gap
                             : Absence_of_implementation(decls, "module", lazy->name->text),
                         &lazy->context);
}

static Module *work_out(Decls *decls, Lazy *lazy) {
    switch (lazy->kind) {
    case LAZY_MEMBER:
        return implementing_member(decls, lazy);
    case LAZY_APPLICATION:
        return Functor_apply(decls, Lazy_force(decls, lazy->base), lazy->argument,
                             lazy->context.name);
    case LAZY_UNIT:
        return Unit_evaluate(decls, lazy->unit, lazy->side);
    default:
        Warning_of_module_guess(decls, lazy->syntax);
        return Module_evaluate(decls, lazy->syntax, &lazy->context);
    }
}

/* Deep in a long chain of modules that each need the one before, laziness is given up: taken from
 * the first to the last, none of them goes deep. */
static void settle_earlier_modules(Decls *decls, const Lazy *lazy) {
    VEC(Lazy *) earlier = {0};
    for (Lazy *at = lazy->previous; at != NULL && !at->is_settled; at = at->previous) {
        at->is_settled = true;
        VEC_PUSH(earlier, at);
    }
    while (earlier.count > 0) {
        Lazy *at = VEC_POP(earlier);
        Module *module = at->progress == PROGRESS_BUSY ? NULL : Lazy_force(decls, at);
        if (module != NULL && module->progress != PROGRESS_BUSY)
            Module_exports(decls, module);
    }
    VEC_FREE(earlier);
}

Module *Lazy_force(Decls *decls, Lazy *lazy) {
    if (lazy->progress == PROGRESS_DONE)
        return lazy->module;
    const Absence *refusal = lazy->progress == PROGRESS_BUSY ? Absence_of_cycle(decls, lazy->syntax)
                                                             : Evaluation_enter(decls);
    if (refusal != NULL)
        return Module_absent(decls, refusal, &(Context){.name = ""});
    lazy->progress = PROGRESS_BUSY;
    if (decls->depth > deepest() / 2)
        settle_earlier_modules(decls, lazy);
    lazy->module = work_out(decls, lazy);
    lazy->progress = PROGRESS_DONE;
    Evaluation_leave(decls);
    return lazy->module;
}
