/* From the syntax of a module, or of a module type, to a Module. */
#include "decl/resolver.h"

/* The body sees the argument through the parameter's signature. */
static Module *enter_body(Decls *decls, Module *functor, Lazy *argument, const char *name) {
    const ModuleSyntax *syntax = functor->syntax;
    Context context = {Scope_new(decls, functor->context.scope), name,
                       .parameter_of = functor->context.parameter_of};
    Application *application = ARENA_NEW(&decls->arena, Application);
    *application = (Application){context.scope->application, functor, .argument = argument};
    context.scope->application = application;
    if (syntax->name != NULL) {
        Lazy *view =
            Lazy_of_syntax(decls, syntax->other, functor->context.scope, syntax->name->text);
        view->context.implementation = argument;
        view->context.parameter_of = application;
        context.scope->added = Bindings_add(&decls->arena, NULL,
                                            (Binding){SPACE_MODULE, syntax->name, .module = view});
    }
    if (functor->context.implementation != NULL)
        context.implementation =
            Lazy_application(decls, functor->context.implementation, argument, name);
    return Module_evaluate(decls, syntax->body, &context);
}

Module *Functor_apply(Decls *decls, Module *functor, Lazy *argument, const char *name) {
    Context context = {.name = name};
    if (functor->kind != MODULE_FUNCTOR) {
        if (functor->kind != MODULE_ABSENT)
            return Module_absent(
                decls, Absence_of_mistake(decls, decls->here, "this is not a functor"), &context);
        if (functor->context.implementation != NULL)
            context.implementation =
                Lazy_application(decls, functor->context.implementation, argument, name);
        return Module_absent(decls, functor->absence, &context);
    }
    const uint64_t key =
        argument == NULL ? 0 : Table_pair(functor->id, Lazy_force(decls, argument)->id);
    const uint64_t known = Table_get(&decls->applications, key);
    if (known != 0)
        return decls->modules.at[known - 1];
    if (++decls->application_count > Limit_get(LIMIT_FUNCTORS))
        return Module_absent(decls, Absence_of_limit(decls, LIMIT_FUNCTORS), &context);
    Module *result = enter_body(decls, functor, argument, name);
    if (key != 0)
        Table_put(&decls->applications, key, result->id);
    return result;
}

static Module *evaluate_application(Decls *decls, const ModuleSyntax *syntax,
                                    const Context *context) {
    const Context plain = {.scope = context->scope, .name = context->name};
    Module *functor = Module_evaluate(decls, syntax->body, &plain);
    Lazy *argument = NULL;
    if (syntax->other != NULL) {
        const Name *parameter = functor->kind == MODULE_FUNCTOR ? functor->syntax->name : NULL;
        argument = Lazy_of_syntax(decls, syntax->other, context->scope,
                                  parameter == NULL ? context->name
                                                    : Context_qualify(decls, context, parameter));
    }
    return Functor_apply(decls, functor, argument, context->name);
}

const char *Syntax_text(Decls *decls, Place place) {
    return place.source == NULL ? ""
                                : Name_intern(&decls->names, place.source->text + place.begin,
                                              place.end - place.begin)
                                      ->text;
}

Module *Module_of_qualifier(Decls *decls, const ModuleSyntax *qualifier, Scope *scope) {
    if (qualifier == NULL)
        return NULL;
    const bool makes_types = qualifier->kind != MODULE_SYNTAX_PATH;
    const Context context = {.scope = scope,
                             .name = makes_types ? Syntax_text(decls, qualifier->place) : ""};
    return Module_evaluate(decls, qualifier, &context);
}

/* Not inlined, so that the Absence is not on the stack at every level of evaluation. */
__attribute__((noinline)) static Module *unknown_path(Decls *decls, const ModuleSyntax *path,
                                                      const Context *context, Module *within,
                                                      Found found) {
    const Absence sought = {.space =
                                path->kind == MODULE_SYNTAX_PATH ? SPACE_MODULE : SPACE_MODULE_TYPE,
                            .name = path->name,
                            .place = path->place,
                            .scope = context->scope,
                            .within = within};
    const Absence *absence = Absence_of_name(decls, &sought, found);
    Absence_meet(decls, absence, path->place);
    Module *module = Module_absent(decls, absence, context);
    if (within == NULL)
        Global_assume_contents(decls, module, path->name);
    return module;
}

static Module *evaluate_path(Decls *decls, const ModuleSyntax *path, const Context *context) {
    const bool is_type = path->kind == MODULE_SYNTAX_TYPE_PATH;
    Module *within = Module_of_qualifier(decls, path->body, context->scope);
    const Found found = Scope_find(decls, context->scope, within,
                                   is_type ? SPACE_MODULE_TYPE : SPACE_MODULE, path->name);
    if (found.binding == NULL)
        return unknown_path(decls, path, context, within, found);
    Lazy *meaning = found.binding->module;
    if (!is_type)
        return Lazy_force(decls, meaning);
    if (meaning->syntax == NULL)
        return Module_absent(
            decls, Absence_of_mistake(decls, path->place, "this module type is abstract"), context);
    Context there = *context;
    there.scope = meaning->context.scope;
    return Module_evaluate(decls, meaning->syntax, &there);
}

static Module *evaluate_sealed(Decls *decls, const ModuleSyntax *syntax, const Context *context) {
    const Context sealing = {
        .scope = context->scope,
        .name = context->name,
        .implementation = Lazy_of_syntax(decls, syntax->body, context->scope, context->name)};
    return Module_evaluate(decls, syntax->other, &sealing);
}

static Module *evaluate_with(Decls *decls, const ModuleSyntax *syntax, const Context *context) {
    Context refined = *context;
    for (const ItemSyntax *equation = syntax->items; equation != NULL; equation = equation->next) {
        Refinement *refinement = ARENA_NEW(&decls->arena, Refinement);
        *refinement = (Refinement){equation, 0, context->scope, refined.refinements};
        refined.refinements = refinement;
    }
    return Module_evaluate(decls, syntax->body, &refined);
}

static Module *evaluate_type_of(Decls *decls, const ModuleSyntax *syntax, const Context *context) {
    Lazy *model = Lazy_of_syntax(decls, syntax->body, context->scope, context->name);
    Module *module = Lazy_force(decls, model);
    if (module->kind == MODULE_FUNCTOR)
        return module;
    Module *view = Module_new(decls, MODULE_VIEW, *context);
    view->first = model;
    return view;
}

Module *Module_wildcard(Decls *decls) {
    static const Absence wildcard = {
        .remedy = "give the functor a module in place of _", .is_quiet = true, .is_wildcard = true};
    if (decls->wildcard == NULL)
        decls->wildcard = Module_absent(decls, &wildcard, &(Context){.name = "_"});
    return decls->wildcard;
}

static Module *closure(Decls *decls, ModuleKind kind, const ModuleSyntax *syntax,
                       const Context *context) {
    Module *module = Module_new(decls, kind, *context);
    module->syntax = syntax;
    return module;
}

static Module *evaluate(Decls *decls, const ModuleSyntax *syntax, const Context *context) {
    switch (syntax->kind) {
    case MODULE_SYNTAX_PATH:
    case MODULE_SYNTAX_TYPE_PATH:
        return evaluate_path(decls, syntax, context);
    case MODULE_SYNTAX_STRUCTURE:
    case MODULE_SYNTAX_SIGNATURE:
        return closure(decls, MODULE_ITEMS, syntax, context);
    case MODULE_SYNTAX_FUNCTOR:
    case MODULE_SYNTAX_FUNCTOR_TYPE:
        return closure(decls, MODULE_FUNCTOR, syntax, context);
    case MODULE_SYNTAX_APPLICATION:
        return evaluate_application(decls, syntax, context);
    case MODULE_SYNTAX_SEALED:
        return evaluate_sealed(decls, syntax, context);
    case MODULE_SYNTAX_WITH:
        return evaluate_with(decls, syntax, context);
    case MODULE_SYNTAX_TYPE_OF:
        return evaluate_type_of(decls, syntax, context);
    case MODULE_SYNTAX_ANY:
        return Module_wildcard(decls);
    default:
        return Module_absent(decls, Absence_of_problem(decls, syntax->problem), context);
    }
}

Module *Module_evaluate(Decls *decls, const ModuleSyntax *syntax, const Context *context) {
    const Place outer = decls->here;
    decls->here = syntax->place;
    const Absence *refusal = Evaluation_enter(decls);
    Module *module =
        refusal == NULL ? evaluate(decls, syntax, context) : Module_absent(decls, refusal, context);
    if (refusal == NULL)
        Evaluation_leave(decls);
    decls->here = outer;
    return module;
}
