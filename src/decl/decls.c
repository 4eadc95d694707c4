/* What the prompt sees, and the types that the user writes there. */
#include "decl/typing.h"

#include <string.h>

static Module *text_module(Decls *decls, FileSyntax text) {
    const Context context = {.scope = decls->prompt, .name = ""};
    Module *module = Module_evaluate(decls, text.module, &context);
    Module_exports(decls, module);
    return module;
}

static void open_at_prompt(Decls *decls, Opening *opening) {
    if (opening->unit != NULL) {
        opening->module = Unit_side(decls, opening->unit, opening->side);
        decls->prompt = Scope_opening(decls, decls->prompt, opening->module);
        return;
    }
    Module *module = text_module(decls, opening->text);
    opening->module = Lazy_of_module(decls, module);
    if (module->end != NULL)
        decls->prompt = module->end;
}

static void claim_name(Table *claims, const Name *name, uint64_t claimant, UnitState *state) {
    const uint64_t earlier = Table_get(claims, name->id);
    state->is_shadowed |= earlier != 0 && earlier != claimant;
    Table_put(claims, name->id, earlier != 0 ? earlier : claimant);
}

static void find_shadowed_files(Decls *decls) {
    Table claims = {0};
    for (size_t i = decls->openings.count; i-- > 0;) {
        const Opening *opening = &decls->openings.at[i];
        if (opening->unit == NULL)
            continue;
        UnitState *state = Unit_state(decls, opening->unit);
        const uint64_t claimant = opening->unit->name->id;
        for (const ItemSyntax *item = state->files[opening->side].module->items; item != NULL;
             item = item->next) {
            if (item->kind == ITEM_MODULE)
                claim_name(&claims, item->name, claimant, state);
            for (const DeclSyntax *decl = item->decls; decl != NULL && !decl->is_extension;
                 decl = decl->next)
                claim_name(&claims, decl->name, claimant, state);
        }
    }
    Table_free(&claims);
}

static void forget_findings(Decls *decls) {
    Table_free(&decls->applications);
    Dictionary_free(&decls->identities);
    Dictionary_free(&decls->missing);
    Dictionary_free(&decls->extensions);
    Dictionary_free(&decls->warned);
}

/* A new file or folder can change what any name means, so every module is forgotten. That costs
 * little: the syntax is kept, and the rest is worked out again only when needed. */
static void start_afresh(Decls *decls) {
    decls->generation++;
    decls->application_count = decls->binding_count = 0;
    decls->compiler_prefix = NULL;
    forget_findings(decls);
    find_shadowed_files(decls);
    decls->prompt = Scope_new(decls, NULL);
    for (size_t i = 0; i < decls->openings.count; i++)
        open_at_prompt(decls, &decls->openings.at[i]);
}

Decls *Decls_new(void) {
    Decls *decls = NEW(Decls);
    decls->names.arena = &decls->arena;
    Index_init(&decls->index, &decls->names);
    Shipped_start(decls);
    start_afresh(decls);
    return decls;
}

void Decls_free(Decls *decls) {
    if (decls == NULL)
        return;
    Index_free(&decls->index);
    Names_free(&decls->names);
    Dictionary_free(&decls->shipped);
    forget_findings(decls);
    VEC_FREE(decls->openings);
    VEC_FREE(decls->modules);
    VEC_FREE(decls->warnings);
    Arena_free(&decls->arena);
    Memory_free(decls);
}

void Decls_set_release(Decls *decls, Release release) {
    decls->release = release;
}

Release Decls_release(const Decls *decls) {
    return decls->release;
}

void Decls_use_tools(Decls *decls) {
    decls->index.toolchain = (Toolchain){.names = &decls->names, .may_run = true};
    decls->index.search_path = NULL;
    decls->index.has_read_all_packages = false;
    decls->index.generation++;
    start_afresh(decls);
}

void Decls_use_current_project(Decls *decls) {
    decls->index.uses_current_folder = true;
    start_afresh(decls);
}

const char *Decls_find_compiler(Decls *decls, const char *magic, Error *error) {
    Global_index(decls);
    const Name *wanted = Name_of(&decls->names, magic);
    if (decls->compiler_prefix == NULL || decls->compiler_magic != wanted) {
        decls->compiler_prefix = Index_find_compiler(&decls->index, magic, error);
        decls->compiler_magic = wanted;
    }
    return decls->compiler_prefix;
}

/* Dumps and compiled files are the usual mistake. */
static bool is_binary(const Source *source) {
    return memchr(source->text, '\0', source->length < 64 ? source->length : 64) != NULL;
}

bool Decls_open_file(Decls *decls, const char *path, Error *error) {
    const Source *source = Source_read(&decls->arena, path, error);
    if (source == NULL)
        return false;
    if (is_binary(source))
        return Error_set(error, "%s is not text: declarations are read from .ml and .mli files",
                         path);
    Opening opening = {0};
    opening.unit = Index_add_file(&decls->index, path, &opening.side);
    Unit_set_text(decls, opening.unit, opening.side, source);
    VEC_PUSH(decls->openings, opening);
    start_afresh(decls);
    return true;
}

bool Decls_add_folder(Decls *decls, const char *path, Error *error) {
    if (!Index_add_root(&decls->index, path, error))
        return false;
    start_afresh(decls);
    return true;
}

static void check_binding(Decls *decls, const Binding *binding, ModuleList *pending) {
    if (binding->space == SPACE_TYPE && binding->decl->place.source == decls->typed) {
        Decl_resolve(binding->decl);
    } else if (binding->space == SPACE_EXTENSION &&
               binding->extension->decl->place.source == decls->typed) {
        Extension_resolve(decls, binding->extension);
    } else if (binding->space == SPACE_MODULE && binding->module->syntax != NULL &&
               binding->module->syntax->place.source == decls->typed) {
        VEC_PUSH(*pending, Lazy_force(decls, binding->module));
    }
}

/* Resolves all that the typed text declares, so that its mistakes are met now. */
static void check_declared(Decls *decls, Module *text) {
    ModuleList pending = {0};
    BindingList bindings = {0};
    Table seen = {0};
    VEC_PUSH(pending, text);
    while (pending.count > 0 && !decls->has_fault) {
        Module *module = VEC_POP(pending);
        if (Table_get(&seen, module->id) != 0)
            continue;
        Table_put(&seen, module->id, 1);
        bindings.count = 0;
        Bindings_list(Module_exports(decls, module), &bindings);
        if (module->end != NULL)
            Scope_visible(decls, module->end);
        if (module->context.implementation != NULL)
            VEC_PUSH(pending, Lazy_force(decls, module->context.implementation));
        for (size_t i = 0; i < bindings.count && !decls->has_fault; i++)
            check_binding(decls, bindings.at[i], &pending);
    }
    Table_free(&seen);
    VEC_FREE(bindings);
    VEC_FREE(pending);
}

static const Source *begin_request(Decls *decls, const char *name, const char *text) {
    Fault_demote(decls);
    return Source_from_bytes(&decls->arena, name, text, strlen(text));
}

bool Decls_open_text(Decls *decls, const char *name, const char *text, Error *error) {
    const Source *source = begin_request(decls, name, text);
    Opening opening = {.text = Decls_read_syntax(decls, source, SIDE_IMPLEMENTATION)};
    const SyntaxError *problem = opening.text.problems;
    if (problem != NULL)
        return Place_error(problem->place, error, "%s", problem->message);
    if (opening.text.module->items == NULL && opening.text.token_count > 1)
        return Place_error((Place){source, 0, 0}, error,
                           "expected a declaration, such as `type t = A | B of int`");
    Scope *const before = decls->prompt;
    decls->typed = opening.text.module->place.source;
    open_at_prompt(decls, &opening);
    check_declared(decls, opening.module->module);
    decls->typed = NULL;
    if (!Fault_take(decls, error)) {
        decls->prompt = before;
        return false;
    }
    VEC_PUSH(decls->openings, opening);
    Dictionary_free(&decls->extensions);
    return true;
}

/* To call a type unchecked when it is the very one asked for would hide the mistake in it. */
static void demand_readable(Decls *decls, const TypeExpr *type) {
    for (uint32_t i = 0; i < type->arg_count; i++)
        demand_readable(decls, type->args[i]);
    if (type->kind != EXPR_NAMED || decls->has_fault)
        return;
    const DeclOrigin *origin = Decl_defining(type->decl)->origin;
    const DeclSyntax *syntax = origin->syntax;
    if (syntax != NULL && origin->absence != NULL &&
        (syntax->problem != NULL || !DeclSyntax_is_abstract(syntax)))
        Absence_raise(decls, origin->absence);
}

const TypeExpr *Decls_parse_type(Decls *decls, const char *text, Error *error) {
    const Source *source = begin_request(decls, "type", text);
    const SyntaxError *problem = NULL;
    const TypeSyntax *syntax = Syntax_read_type(&decls->names, source, &problem);
    if (syntax == NULL) {
        Place_error(problem->place, error, "%s", problem->message);
        return NULL;
    }
    Typing typing = {.decls = decls, .scope = decls->prompt, .is_request = true};
    Typing_add_aliases(&typing, syntax);
    Typing_add_variables(&typing, syntax);
    decls->typed = source;
    const TypeExpr *type = Typing_resolve(&typing, syntax);
    decls->typed = NULL;
    Typing_free(&typing);
    demand_readable(decls, type);
    return Fault_take(decls, error) ? type : NULL;
}
