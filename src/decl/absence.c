/* What could not be found or read: why, what would mend it, and the types that stand in for it. */
#include "decl/resolver.h"

#include "base/suggest.h"

#include <string.h>

static const char *const sorts[SPACE_COUNT] = {
    [SPACE_TYPE] = "type", [SPACE_MODULE] = "module", [SPACE_MODULE_TYPE] = "module type"};

static Absence *new_absence(Decls *decls, const char *remedy) {
    Absence *absence = ARENA_NEW(&decls->arena, Absence);
    absence->remedy = remedy;
    return absence;
}

Absence *Absence_of_problem(Decls *decls, const SyntaxError *problem) {
    const Place place = Place_origin(problem->place);
    const char *remedy = problem->message;
    if (place.source != NULL) {
        const LineColumn at = Place_line_column(place);
        remedy = Arena_printf(&decls->arena, "see %s:%u:%u (%s)", place.source->path, at.line,
                              at.column, problem->message);
    }
    Absence *absence = new_absence(decls, remedy);
    absence->problem = problem;
    return absence;
}

Absence *Absence_of_mistake(Decls *decls, Place place, const char *message) {
    SyntaxError *problem = ARENA_NEW(&decls->arena, SyntaxError);
    *problem = (SyntaxError){.place = place, .message = message};
    return Absence_of_problem(decls, problem);
}

Absence *Absence_of_implementation(Decls *decls, const char *sort, const char *name) {
    Absence *absence = new_absence(
        decls, Arena_printf(&decls->arena, "add -I for the implementation of %s %s", sort, name));
    absence->is_quiet = true;
    return absence;
}

void Absence_raise(Decls *decls, const Absence *absence) {
    Error fault;
    if (!decls->has_fault && !Absence_explain(decls, absence, &fault))
        Fault_raise(decls, &fault);
}

/* Past a limit every step is refused, so one Absence serves until the fault is taken. */
static const Absence *refuse(Decls *decls, const char *message) {
    if (decls->refusal == NULL || !decls->has_fault)
        decls->refusal =
            Absence_of_mistake(decls, decls->here, Arena_printf(&decls->arena, "%s", message));
    decls->refusal_count++;
    Absence_raise(decls, decls->refusal);
    return decls->refusal;
}

const Absence *Absence_of_cycle(Decls *decls, const ModuleSyntax *module) {
    if (decls->here.source == NULL && module != NULL)
        decls->here = module->place;
    return refuse(decls, "this module is cyclic: it needs its own contents");
}

const Absence *Absence_of_limit(Decls *decls, Limit limit) {
    Error reason = {.message = "this module expands to "};
    Limit_explain(limit, &reason);
    return refuse(decls, reason.message);
}

/* With its qualifier, if it has one. */
static const char *written_name(Decls *decls, const Absence *absence) {
    return absence->within != NULL && absence->place.source != NULL
               ? Syntax_text(decls, absence->place)
               : absence->name->text;
}

static const char *remedy_for_module(Decls *decls, Absence *absence) {
    const char *lead =
        Index_remedy((ModuleRequest){&decls->index, absence->name, .from = absence->scope->unit});
    const Absence *cause = absence->cause;
    absence->has_lead = lead != NULL;
    if (lead != NULL)
        return cause != NULL ? cause->remedy : lead;
    const char *own = Arena_printf(&decls->arena, "add -I for module %s", absence->name->text);
    return cause == NULL || cause->cause != NULL || cause->name == absence->name
               ? own
               : Arena_printf(&decls->arena, "%s, or %s", own, cause->remedy);
}

const Absence *Absence_of_name(Decls *decls, const Absence *sought, Found found) {
    if (sought->within != NULL && sought->within->kind == MODULE_ABSENT && found.gap != NULL)
        return found.gap;
    Absence *absence = Arena_copy(&decls->arena, sought, 1, sizeof *sought);
    /* After an absent `open Core`, String.Map is missing for that reason too. */
    const Binding *opened = Bindings_find(Scope_visible(decls, sought->scope), SPACE_GAP, NULL);
    if (found.gap == NULL && opened != NULL)
        found.gap = opened->gap->absence;
    if (found.gap != NULL && !found.gap->is_quiet)
        absence->cause = found.gap;
    const char *name = written_name(decls, sought);
    const bool is_global = sought->space == SPACE_MODULE && sought->within == NULL;
    if (is_global)
        absence->remedy = remedy_for_module(decls, absence);
    else if (absence->cause != NULL)
        absence->remedy = absence->cause->remedy;
    else
        absence->remedy = Arena_printf(&decls->arena, "declare %s %s", sorts[sought->space], name);
    return absence;
}

const Decl *Absence_type(Decls *decls, const Absence *absence, const char *name, uint32_t arity) {
    const char *key = Arena_printf(&decls->arena, "%s %u %s", name, arity, absence->remedy);
    Decl *decl = Dictionary_get(&decls->missing, key, strlen(key));
    if (decl == NULL) {
        decl = Decl_new(decls, name, arity, absence->place);
        decl->origin->absence = absence;
        decl->origin->definition =
            (Definition){.kind = DECL_MISSING, .variable_count = arity, .remedy = absence->remedy};
        Dictionary_put(&decls->missing, key, strlen(key), decl);
    }
    return decl;
}

static void suggest_nearest(Decls *decls, const Absence *absence, Error *error) {
    NameList names = {0};
    Scope_list_names(decls, absence->scope, absence->within, absence->space, &names);
    Suggestion suggestion = {.typed = absence->name->text};
    for (size_t i = 0; i < names.count; i++)
        Suggestion_consider(&suggestion, names.at[i]);
    VEC_FREE(names);
    Suggestion_append(&suggestion, error);
}

/* A name may be unknown because the text that declares it could not be read at all. */
static const SyntaxError *damage_nearby(const Decls *decls, const Absence *absence) {
    const Module *within = absence->within;
    const Scope *scope = within != NULL ? within->context.scope : absence->scope;
    if (scope != NULL && scope->unit != NULL)
        return Unit_first_problem(scope->unit);
    for (size_t i = 0; within == NULL && i < decls->openings.count; i++)
        if (Unit_first_problem(decls->openings.at[i].unit) != NULL)
            return Unit_first_problem(decls->openings.at[i].unit);
    return NULL;
}

/* People name a module where they mean its type, and a type without its module. */
static void suggest_qualified(Decls *decls, const Absence *absence, Error *error) {
    const Name *name = absence->name;
    if (Name_is_capitalised(name)) {
        const Binding *module =
            Scope_find(decls, absence->scope, absence->within, SPACE_MODULE, name).binding;
        if (module != NULL && Module_find(decls, Lazy_force(decls, module->module), SPACE_TYPE,
                                          Name_of(&decls->names, "t"))
                                      .binding != NULL)
            Error_append(error, "; did you mean %s.t?", Syntax_text(decls, absence->place));
        return;
    }
    DeclList types = {0};
    if (absence->within == NULL && absence->scope->unit == NULL)
        Decls_list_types(decls, false, &types);
    for (size_t i = 0; i < types.count; i++) {
        const char *last = strrchr(types.at[i]->name, '.');
        if (last != NULL && strcmp(last + 1, name->text) == 0) {
            Error_append(error, "; did you mean %s?", types.at[i]->name);
            break;
        }
    }
    VEC_FREE(types);
}

static void advise(Decls *decls, const Absence *absence, Error *advice) {
    if (absence->within != NULL && absence->within->kind == MODULE_FUNCTOR) {
        Error_append(advice, "; a functor has no types until it is applied, as in F(X).t");
        return;
    }
    if (absence->space == SPACE_TYPE)
        suggest_qualified(decls, absence, advice);
    if (advice->message[0] == '\0')
        suggest_nearest(decls, absence, advice);
    const bool is_global = absence->space == SPACE_MODULE && absence->within == NULL;
    if (advice->message[0] != '\0' && absence->cause == NULL && !absence->has_lead)
        return;
    if (is_global || absence->cause != NULL)
        Error_append(advice, "%s %s", advice->message[0] == '\0' ? ";" : " If not,",
                     absence->remedy);
    else if (absence->within != NULL &&
             Module_find(decls, absence->within, SPACE_MODULE, Name_of(&decls->names, "Make"))
                     .binding != NULL)
        Error_append(advice, "; its functor may give one, as in Map.Make(String).t");
    else if (absence->within == NULL && absence->scope->unit == NULL)
        Error_append(advice, "; read its file with -t, or name its module and give -I");
}

/* The unit that a module is, or is in. */
static Unit *unit_of(Decls *decls, const Module *module) {
    while (module != NULL && module->kind == MODULE_PAIR)
        module = Lazy_force(decls, module->first);
    return module == NULL || module->context.scope == NULL ? NULL : module->context.scope->unit;
}

bool Absence_explain(Decls *decls, const Absence *absence, Error *error) {
    if (absence->problem != NULL)
        return Place_error(absence->problem->place, error, "%s", absence->problem->message);
    if (absence->name == NULL)
        return Error_set(error, "%s", absence->remedy);
    Error text = {0};
    advise(decls, absence, &text);
    Place_error(absence->place, error, "unknown %s %.200s%s", sorts[absence->space],
                written_name(decls, absence), text.message);
    const char *provenance = Unit_provenance(decls, unit_of(decls, absence->within));
    if (provenance != NULL)
        Error_append(error, "\n%s", provenance);
    const SyntaxError *damage = damage_nearby(decls, absence);
    if (damage != NULL && !Place_error(damage->place, &text, "%s", damage->message))
        Error_append(error, "\nits declaration may have been lost to this:\n%s", text.message);
    return false;
}

void Absence_meet(Decls *decls, const Absence *absence, Place place) {
    if (place.source == NULL || place.source != decls->typed)
        return;
    decls->typed = NULL; /* The first mistake is the one told, and explaining it looks up names. */
    Absence_raise(decls, absence);
}

void Absence_warn(Decls *decls, const Absence *absence) {
    Error warning;
    if (!absence->is_quiet && Warning_is_new(decls, absence->remedy) &&
        !Absence_explain(decls, absence, &warning))
        Warning_once(decls, warning.message);
}
