/* Evaluated modules, and the names in them. */
#include "decl/resolver.h"

Module *Module_new(Decls *decls, ModuleKind kind, Context context) {
    Module *module = ARENA_NEW(&decls->arena, Module);
    VEC_PUSH(decls->modules, module);
    module->kind = kind;
    module->id = (uint32_t)decls->modules.count;
    module->context = context;
    return module;
}

Module *Module_absent(Decls *decls, const Absence *absence, const Context *context) {
    Module *module = Module_new(decls, MODULE_ABSENT, *context);
    module->absence = absence;
    module->exports = Bindings_add(&decls->arena, NULL, (Binding){SPACE_GAP, .gap = module});
    module->progress = PROGRESS_DONE;
    return module;
}

Lazy *Module_pair(Decls *decls, Lazy *first, Lazy *second) {
    Module *pair = Module_new(decls, MODULE_PAIR, (Context){.name = ""});
    pair->first = first;
    pair->second = second;
    return Lazy_of_module(decls, pair);
}

static const Bindings *work_out_exports(Decls *decls, Module *module) {
    switch (module->kind) {
    case MODULE_ITEMS:
        return Structure_exports(decls, module);
    case MODULE_VIEW:
        return View_exports(decls, module);
    case MODULE_PAIR:
        return Module_exports(decls, Lazy_force(decls, module->first));
    case MODULE_BUNDLE:
        return Bundle_exports(decls, module->bundle);
    default:
        return NULL;
    }
}

const Bindings *Module_exports(Decls *decls, Module *module) {
    if (module->progress == PROGRESS_DONE)
        return module->exports;
    const Absence *refusal = module->progress == PROGRESS_BUSY
                                 ? Absence_of_cycle(decls, module->syntax)
                                 : Evaluation_enter(decls);
    if (refusal != NULL)
        return Module_absent(decls, refusal, &(Context){.name = ""})->exports;
    module->progress = PROGRESS_BUSY;
    module->exports = work_out_exports(decls, module);
    module->progress = PROGRESS_DONE;
    Evaluation_leave(decls);
    return module->exports;
}

static Found find_in_pair(Decls *decls, Module *pair, Space space, const Name *name) {
    const Absence *refusal = Evaluation_enter(decls);
    if (refusal != NULL)
        return (Found){.gap = refusal};
    Found found = Module_find(decls, Lazy_force(decls, pair->first), space, name);
    if (found.binding == NULL)
        found.binding = Module_find(decls, Lazy_force(decls, pair->second), space, name).binding;
    Evaluation_leave(decls);
    return found;
}

/* The bound on steps is for `module rec M : S = M`, which is its own implementation. */
Found Module_find(Decls *decls, Module *module, Space space, const Name *name) {
    Found found = {0};
    for (uint64_t steps = 0; steps <= Limit_get(LIMIT_NESTING); steps++) {
        if (module->kind == MODULE_PAIR)
            return find_in_pair(decls, module, space, name);
        const Bindings *exports = Module_exports(decls, module);
        found.binding = Bindings_find(exports, space, name);
        if (found.binding == NULL)
            found.binding = Bindings_find(module->hidden, space, name);
        if (found.binding != NULL)
            break;
        Lazy *behind = module->context.implementation;
        const Binding *gap = Bindings_find(exports, SPACE_GAP, NULL);
        if (gap != NULL && (found.gap == NULL || !gap->gap->absence->is_quiet))
            found.gap = gap->gap->absence;
        if (gap != NULL && behind == NULL)
            behind = gap->gap->context.implementation;
        if (behind == NULL || behind->progress == PROGRESS_BUSY)
            break;
        module = Lazy_force(decls, behind);
        if (module->progress == PROGRESS_BUSY)
            break;
    }
    return found;
}
