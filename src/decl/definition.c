/* From a declaration's syntax to its Definition. */
#include "decl/typing.h"

/* Far more re-exports than any program stacks up; a longer chain is a cycle. */
enum {
    LONGEST_CHAIN = 10000
};

Decl *Decl_new(Decls *decls, const char *name, uint32_t arity, Place place) {
    const char **parameters = ARENA_ARRAY(&decls->arena, const char *, arity);
    for (uint32_t i = 0; i < arity; i++)
        parameters[i] = "_";
    Decl *decl = ARENA_NEW(&decls->arena, Decl);
    *decl = (Decl){.id = ++decls->decl_count,
                   .name = name,
                   .arity = arity,
                   .parameters = parameters,
                   .place = place,
                   .origin = ARENA_NEW(&decls->arena, DeclOrigin)};
    decl->origin->decls = decls;
    decl->origin->progress = PROGRESS_DONE;
    return decl;
}

Decl *Decl_declare(Decls *decls, const DeclSyntax *syntax, const Context *context) {
    Decl *decl = Decl_new(decls, Context_qualify(decls, context, syntax->name), 0, syntax->place);
    const char **parameters =
        ARENA_ARRAY(&decls->arena, const char *, syntax->parameters->part_count);
    for (const TypeSyntax *at = syntax->parameters->parts; at != NULL; at = at->next)
        parameters[decl->arity++] = at->kind == SYNTAX_ANY ? "_" : at->name->text;
    decl->parameters = parameters;
    decl->origin->syntax = syntax;
    decl->origin->context = *context;
    decl->origin->progress = PROGRESS_NONE;
    return decl;
}

static void add_field_aliases(Typing *typing, const FieldSyntax *fields) {
    for (; fields != NULL; fields = fields->next)
        Typing_add_aliases(typing, fields->type);
}

static Field *resolve_fields(Typing *typing, const FieldSyntax *syntax, uint32_t *count) {
    *count = 0;
    for (const FieldSyntax *at = syntax; at != NULL; at = at->next)
        ++*count;
    Field *fields = ARENA_ARRAY(&typing->decls->arena, Field, *count);
    for (Field *field = fields; syntax != NULL; syntax = syntax->next)
        *field++ = (Field){syntax->name == NULL ? NULL : syntax->name->text,
                           Typing_resolve(typing, syntax->type), syntax->is_mutable, syntax->place};
    return fields;
}

static void resolve_indexed(Typing *outer, const ConstructorSyntax *syntax,
                            Constructor *constructor) {
    Typing typing = {.decls = outer->decls, .scope = outer->scope, .mistake = outer->mistake};
    add_field_aliases(&typing, syntax->fields);
    Typing_add_aliases(&typing, syntax->result);
    for (const FieldSyntax *field = syntax->fields; field != NULL; field = field->next)
        Typing_add_variables(&typing, field->type);
    Typing_add_variables(&typing, syntax->result);
    constructor->fields = resolve_fields(&typing, syntax->fields, &constructor->field_count);
    constructor->result = Typing_resolve(&typing, syntax->result);
    constructor->variable_count = (uint32_t)typing.variables.count;
    outer->mistake = typing.mistake;
    if (constructor->result->kind != EXPR_NAMED && outer->mistake == NULL)
        outer->mistake = Absence_of_mistake(outer->decls, syntax->result->place,
                                            "a constructor's result must be its own type");
    Typing_free(&typing);
}

static Constructor resolve_constructor(Typing *typing, const ConstructorSyntax *syntax) {
    Constructor constructor = {.name = syntax->name->text,
                               .place = syntax->place,
                               .is_record = syntax->fields != NULL && syntax->fields->name != NULL};
    if (syntax->result != NULL)
        resolve_indexed(typing, syntax, &constructor);
    else
        constructor.fields = resolve_fields(typing, syntax->fields, &constructor.field_count);
    return constructor;
}

static Typing typing_for(Decls *decls, Scope *scope, const DeclSyntax *syntax) {
    Typing typing = {.decls = decls, .scope = scope};
    Typing_add_parameters(&typing, syntax->parameters);
    Typing_add_aliases(&typing, syntax->constraints);
    Typing_add_aliases(&typing, syntax->manifest);
    add_field_aliases(&typing, syntax->fields);
    for (const ConstructorSyntax *at = syntax->constructors; at != NULL; at = at->next)
        if (at->result == NULL)
            add_field_aliases(&typing, at->fields);
    Typing_add_variables(&typing, syntax->constraints);
    return typing;
}

static void define_variant(Typing *typing, const DeclSyntax *syntax, Definition *definition) {
    for (const ConstructorSyntax *at = syntax->constructors; at != NULL; at = at->next)
        definition->constructor_count++;
    Constructor *constructors =
        ARENA_ARRAY(&typing->decls->arena, Constructor, definition->constructor_count);
    definition->kind = DECL_VARIANT;
    definition->constructors = constructors;
    for (const ConstructorSyntax *at = syntax->constructors; at != NULL; at = at->next)
        *constructors++ = resolve_constructor(typing, at);
    definition->is_unboxed = syntax->is_unboxed && definition->constructor_count == 1 &&
                             definition->constructors[0].field_count == 1;
}

static void define_record(Typing *typing, const Decl *decl, Definition *definition) {
    const DeclSyntax *syntax = decl->origin->syntax;
    Field *fields = resolve_fields(typing, syntax->fields, &definition->field_count);
    definition->kind = DECL_RECORD;
    definition->fields = fields;
    definition->is_unboxed = syntax->is_unboxed && definition->field_count == 1;
    if (!definition->is_unboxed)
        Record_seal_floats(decl, fields, definition);
}

static void define_class(const Decl *decl, Definition *definition) {
    TypeExpr *object = TypeExpr_applied(decl->origin->decls, decl, decl->place);
    object->kind = EXPR_OBJECT;
    object->name = decl->name;
    object->decl = NULL;
    definition->kind = DECL_ALIAS;
    definition->alias = object;
}

static void define_constraints(Typing *typing, const TypeSyntax *sides, Definition *definition) {
    Constraint *constraints = ARENA_ARRAY(&typing->decls->arena, Constraint, sides->part_count / 2);
    for (const TypeSyntax *left = sides->parts; left != NULL; left = left->next->next) {
        Constraint *constraint = &constraints[definition->constraint_count++];
        constraint->left = Typing_resolve(typing, left);
        constraint->right = Typing_resolve(typing, left->next);
    }
    definition->constraints = constraints;
}

static Definition missing(const Decl *decl, const Absence *absence) {
    decl->origin->absence = absence;
    return (Definition){
        .kind = DECL_MISSING, .variable_count = decl->arity, .remedy = absence->remedy};
}

/* The type of the same name behind a signature. `module rec M : S = M` has none but S's own. */
static Found find_implementation(const Decl *decl) {
    const DeclOrigin *origin = decl->origin;
    if (!origin->is_in_signature || origin->context.implementation == NULL)
        return (Found){0};
    Module *module = Lazy_force(origin->decls, origin->context.implementation);
    Found found = Module_find(origin->decls, module, SPACE_TYPE, origin->syntax->name);
    if (found.binding != NULL &&
        (found.binding->decl == decl || found.binding->decl->arity != decl->arity))
        found.binding = NULL;
    return found;
}

/* A re-export says all that is needed when its original is absent, or is itself seen from outside
 * its recursive module. */
static bool is_reexport_usable(const Decl *decl, const TypeExpr *manifest) {
    if (manifest->kind != EXPR_NAMED)
        return true;
    const Binding *behind = find_implementation(manifest->decl).binding;
    return manifest->decl->origin->absence == NULL && (behind == NULL || behind->decl != decl);
}

static void define_representation(Typing *typing, const Decl *decl, Definition *definition) {
    const DeclSyntax *syntax = decl->origin->syntax;
    switch (syntax->representation) {
    case REPRESENTATION_VARIANT:
        define_variant(typing, syntax, definition);
        break;
    case REPRESENTATION_RECORD:
        define_record(typing, decl, definition);
        break;
    case REPRESENTATION_OPEN:
        definition->kind = DECL_EXTENSIBLE;
        break;
    case REPRESENTATION_CLASS:
        define_class(decl, definition);
        break;
    case REPRESENTATION_NONE:
        definition->kind = DECL_ABSTRACT;
        definition->remedy =
            Arena_printf(&typing->decls->arena, "give type %s a definition", decl->name);
        break;
    }
}

Definition Decl_define_as_written(const Decl *decl) {
    const DeclOrigin *origin = decl->origin;
    const DeclSyntax *syntax = origin->syntax;
    Typing typing = typing_for(origin->decls, origin->context.scope, syntax);
    Definition definition = {0};
    if (syntax->constraints != NULL)
        define_constraints(&typing, syntax->constraints, &definition);
    definition.variable_count = (uint32_t)typing.variables.count;
    const TypeExpr *manifest =
        syntax->manifest == NULL ? NULL : Typing_resolve(&typing, syntax->manifest);
    if (manifest != NULL &&
        (syntax->representation == REPRESENTATION_NONE || is_reexport_usable(decl, manifest))) {
        definition.kind = DECL_ALIAS;
        definition.alias = manifest;
    } else {
        define_representation(&typing, decl, &definition);
    }
    Shipped_apply_marks(origin->decls, syntax->marks, &definition);
    const Absence *mistake = typing.mistake;
    Typing_free(&typing);
    if (mistake == NULL)
        return definition;
    Absence_meet(origin->decls, mistake, decl->place);
    return missing(decl, mistake);
}

/* A signature that says `type t = u` is taken at its word, for it may go on to hide u. */
static bool names_its_equal(const DeclSyntax *syntax) {
    return syntax->problem == NULL && syntax->manifest != NULL &&
           syntax->representation == REPRESENTATION_NONE && syntax->manifest->kind == SYNTAX_NAMED;
}

static Definition alias_of(const Decl *decl, const Decl *other, bool is_sealed) {
    decl->origin->original = other;
    return (Definition){.kind = DECL_ALIAS,
                        .alias = TypeExpr_applied(decl->origin->decls, other, decl->place),
                        .is_sealed = is_sealed,
                        .variable_count = decl->arity};
}

static Definition define(const Decl *decl) {
    static const TypeExpr anything = {.kind = EXPR_ANY, .name = "_"};
    const DeclOrigin *origin = decl->origin;
    const DeclSyntax *syntax = origin->syntax;
    const bool is_abstract = syntax->problem != NULL || DeclSyntax_is_abstract(syntax);
    const Found found = names_its_equal(syntax) ? (Found){0} : find_implementation(decl);
    if (found.binding != NULL &&
        (is_abstract || found.binding->decl->origin->syntax->problem == NULL))
        return alias_of(decl, found.binding->decl,
                        is_abstract && origin->context.parameter_of == NULL);
    if (syntax->problem != NULL)
        return missing(decl, Absence_of_problem(origin->decls, syntax->problem));
    if (!is_abstract || !origin->is_in_signature) {
        const Decl *first = Decl_first_instance(decl);
        return first != decl ? alias_of(decl, first, false) : Decl_define_as_written(decl);
    }
    if (found.gap != NULL && found.gap->is_wildcard)
        return (Definition){.kind = DECL_ALIAS, .alias = &anything, .variable_count = decl->arity};
    return missing(decl, found.gap != NULL
                             ? found.gap
                             : Absence_of_implementation(origin->decls, "type", decl->name));
}

/* Not inlined, so that its message is not on the stack at every level of evaluation. */
__attribute__((noinline)) static const char *explain_refusal(Decls *decls) {
    Error error;
    Absence_explain(decls, decls->refusal, &error);
    return Arena_printf(&decls->arena, "%s", error.message);
}

const Definition *Decl_resolve(const Decl *decl) {
    static const Definition unfinished = {.kind = DECL_ABSTRACT, .remedy = ""};
    DeclOrigin *origin = decl->origin;
    if (origin->progress == PROGRESS_NONE) {
        origin->progress = PROGRESS_BUSY;
        const uint64_t refusals = origin->decls->refusal_count;
        origin->definition = define(decl);
        if (origin->decls->refusal_count != refusals)
            origin->definition.refusal = explain_refusal(origin->decls);
        origin->progress = PROGRESS_DONE;
    }
    return origin->progress == PROGRESS_DONE ? &origin->definition : &unfinished;
}

static void announce(const Decl *decl) {
    const DeclOrigin *origin = decl->origin;
    if (origin->definition.refusal != NULL) {
        origin->decls->has_fault = false; /* Whoever uses the definition makes it an error. */
        return;
    }
    Fault_demote(origin->decls);
    if (origin->absence != NULL)
        Absence_warn(origin->decls, origin->absence);
    else if (origin->syntax != NULL)
        Warning_of_guess(origin->decls, decl->place, decl->name);
}

const Definition *Decl_definition(const Decl *decl) {
    const Definition *definition = Decl_as_seen(decl);
    if (!decl->origin->is_announced) {
        decl->origin->is_announced = true;
        announce(decl);
    }
    return definition;
}

const Decl *Decl_defining(const Decl *decl) {
    for (size_t steps = 0; steps < LONGEST_CHAIN; steps++) {
        const Definition *definition = Decl_as_seen(decl);
        if (definition->kind != DECL_ALIAS || definition->alias->kind != EXPR_NAMED)
            break;
        decl = definition->alias->decl;
    }
    return decl;
}

const char *Decl_provenance(const Decl *decl) {
    const Scope *scope = decl->origin->context.scope;
    return scope == NULL ? NULL : Unit_provenance(decl->origin->decls, scope->unit);
}

int Decl_compare_ages(const void *a, const void *b) {
    const uint32_t first = (*(const Decl *const *)a)->id;
    const uint32_t second = (*(const Decl *const *)b)->id;
    return (first > second) - (first < second);
}

static const Decl *extended_type(Decls *decls, const Extension *extension) {
    const DeclSyntax *syntax = extension->decl;
    const Binding *owner =
        syntax->name == NULL
            ? Bindings_find(decls->pervasives, SPACE_TYPE, Name_of(&decls->names, "exn"))
            : Scope_find(decls, extension->scope,
                         Module_of_qualifier(decls, syntax->qualifier, extension->scope),
                         SPACE_TYPE, syntax->name)
                  .binding;
    if (owner == NULL || owner->decl->arity != syntax->parameters->part_count)
        return NULL;
    return Decl_defining(owner->decl);
}

void Extension_resolve(Decls *decls, Extension *extension) {
    if (extension->is_resolved)
        return;
    extension->is_resolved = true;
    if (extension->decl->problem != NULL) {
        Absence_warn(decls, Absence_of_problem(decls, extension->decl->problem));
        return;
    }
    extension->owner = extended_type(decls, extension);
    Typing typing = typing_for(decls, extension->scope, extension->decl);
    const Constructor constructor = resolve_constructor(&typing, extension->syntax);
    if (typing.mistake != NULL)
        Absence_warn(decls, typing.mistake);
    else if (!extension->syntax->is_rebinding)
        extension->constructor = Arena_copy(&decls->arena, &constructor, 1, sizeof constructor);
    Typing_free(&typing);
}
