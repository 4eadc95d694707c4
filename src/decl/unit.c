/* Compilation units: each side is read once, when first needed. */
#include "decl/resolver.h"

#include "base/file.h"

#include <string.h>

UnitState *Unit_state(Decls *decls, Unit *unit) {
    if (unit->state == NULL)
        unit->state = ARENA_NEW(&decls->arena, UnitState);
    UnitState *state = unit->state;
    if (unit->folder != NULL && state->generation != decls->generation) {
        state->sides[SIDE_INTERFACE] = state->sides[SIDE_IMPLEMENTATION] = state->paired = NULL;
        state->is_shadowed = false;
        state->over_shipped = NULL;
        state->reason = NULL;
        state->generation = decls->generation;
    }
    return state;
}

static Release likely_release(void *context) {
    return Toolchain_release(context);
}

FileSyntax Decls_read_syntax(Decls *decls, const Source *source, Side side) {
    const SourceDialect dialect = {decls->release, likely_release, &decls->index.toolchain};
    const FileSyntax file =
        Syntax_read_file(&decls->names, source, side == SIDE_INTERFACE, &dialect);
    decls->token_count += file.token_count;
    return file;
}

void Unit_set_text(Decls *decls, Unit *unit, Side side, const Source *source) {
    Unit_state(decls, unit)->is_final[side] = source->is_shipped;
    Unit_state(decls, unit)->files[side] = Decls_read_syntax(decls, source, side);
}

Lazy *Unit_side(Decls *decls, Unit *unit, Side side) {
    Lazy **lazy = &Unit_state(decls, unit)->sides[side];
    if (*lazy == NULL) {
        *lazy = Lazy_new(decls, LAZY_UNIT);
        (*lazy)->unit = unit;
        (*lazy)->side = side;
    }
    return *lazy;
}

Lazy *Unit_module(Decls *decls, Unit *unit) {
    if (unit->folder != NULL)
        Folder_scan(&decls->index, unit->folder, NULL);
    return Unit_side(decls, unit,
                     Unit_has_side(unit, SIDE_INTERFACE) ? SIDE_INTERFACE : SIDE_IMPLEMENTATION);
}

const SyntaxError *Unit_first_problem(const Unit *unit) {
    if (unit == NULL || unit->state == NULL)
        return NULL;
    const SyntaxError *problem = unit->state->files[SIDE_IMPLEMENTATION].problems;
    return problem != NULL ? problem : unit->state->files[SIDE_INTERFACE].problems;
}

const char *Unit_provenance(Decls *decls, Unit *unit) {
    if (unit == NULL || unit->folder == NULL || unit->is_opened)
        return NULL;
    const char *reason = Unit_state(decls, unit)->reason;
    if (reason == NULL && Unit_library(&decls->index, unit) != NULL)
        reason = Arena_printf(&decls->arena, "%s puts it in %s", unit->library->described_in,
                              unit->library->name);
    return Arena_printf(&decls->arena, "module %s is %s%s%s", unit->name->text, Unit_path(unit),
                        reason != NULL ? ", because " : "", reason != NULL ? reason : "");
}

static void warn_if_stale(Decls *decls, const Unit *unit, const char *made) {
    if (unit->generator == NULL ||
        File_stamp(unit->generator).modified <= File_stamp(made).modified)
        return;
    const char *warning = Arena_printf(
        &decls->arena, "%s has changed since it was built; module %s is taken as it was then",
        unit->generator, unit->name->text);
    Warning_once(decls, warning);
}

static bool read_compiled(Decls *decls, Unit *unit, Side side, Error *error) {
    const ModuleSyntax *written = Unit_state(decls, unit)->files[side].module;
    const char *compiled =
        Unit_compiled(&decls->index, unit, side, written == NULL ? NULL : written->place.source);
    if (compiled == NULL)
        return Error_set(error, "module %s is made from %s; build the project first",
                         unit->name->text, Unit_path(unit));
    const Source *source = Toolchain_text(&decls->index.toolchain, compiled, error);
    if (source != NULL)
        Unit_set_text(decls, unit, side, source);
    return source != NULL;
}

/* What the compiler was given is better than a source that it never saw, but either will do.
 * Not inlined, so that its message is not on the stack at every level of evaluation. */
__attribute__((noinline)) static const Absence *read_side(Decls *decls, Unit *unit, Side side) {
    UnitState *state = Unit_state(decls, unit);
    const FileSyntax *file = &state->files[side];
    Error error;
    if (file->module == NULL && unit->paths[side] != NULL) {
        const Source *source = Source_read(&decls->arena, unit->paths[side], &error);
        if (source != NULL)
            Unit_set_text(decls, unit, side, source);
    }
    const bool is_wanted =
        file->module == NULL ? unit->paths[side] == NULL
                             : Unit_is_preprocessed(&decls->index, unit, file->needs_preprocessor);
    if (is_wanted)
        read_compiled(decls, unit, side, &error);
    if (file->module == NULL)
        return Absence_of_mistake(decls, (Place){0},
                                  Arena_printf(&decls->arena, "%s", error.message));
    warn_if_stale(decls, unit, file->module->place.source->path);
    state->is_final[side] = true;
    return NULL;
}

static const ModuleSyntax *path_of_flag(Decls *decls, const char *text) {
    ModuleSyntax *path = NULL;
    for (size_t length = 0; *text != '\0'; text += length + (text[length] == '.')) {
        length = strcspn(text, ".");
        const ModuleSyntax step = {.kind = MODULE_SYNTAX_PATH,
                                   .name = Name_intern(&decls->names, text, length),
                                   .body = path};
        path = Arena_copy(&decls->arena, &step, 1, sizeof step);
    }
    return path;
}

static Scope *first_scope(Decls *decls, Unit *unit) {
    Scope *scope = Scope_new(decls, NULL);
    scope->unit = unit;
    const NameChain *flags = unit->folder == NULL ? NULL : Unit_opens(&decls->index, unit);
    for (const NameChain *flag = flags; flag != NULL; flag = flag->next) {
        const ModuleSyntax *path = path_of_flag(decls, flag->name->text);
        if (path != NULL)
            scope = Scope_opening(decls, scope, Lazy_of_syntax(decls, path, scope, ""));
    }
    Library *library = flags == NULL ? NULL : Unit_library(&decls->index, unit);
    if (library == NULL || (library->wrapper == NULL && unit->wrapper == NULL) ||
        (unit->wrapper != NULL && Name_find_joint(unit->name->text) != NULL))
        return scope;
    /* dune opens a library's own modules last, so they hide those that the flags open. */
    return Scope_opening(decls, scope, Bundle_module(decls, &library->bundle));
}

static Module *implementation_elsewhere(Decls *decls, Unit *unit, const Context *context) {
    const char *remedy = NULL;
    Unit *other = Unit_implementation(&decls->index, unit, &remedy);
    if (other != NULL)
        return Lazy_force(decls, Unit_side(decls, other, SIDE_IMPLEMENTATION));
    Absence *absence = Absence_of_implementation(decls, "interface", Unit_path(unit));
    absence->remedy = remedy != NULL ? remedy : absence->remedy;
    return Module_absent(decls, absence, context);
}

Module *Unit_evaluate(Decls *decls, Unit *unit, Side side) {
    if (unit->folder != NULL) {
        Global_index(decls);
        Folder_scan(&decls->index, unit->folder, NULL);
    }
    const UnitState *state = Unit_state(decls, unit);
    const bool is_bare = unit->is_opened && !state->is_shadowed;
    Context context = {.scope = first_scope(decls, unit), .name = is_bare ? "" : unit->name->text};
    if (!Unit_has_side(unit, side))
        return implementation_elsewhere(decls, unit, &context);
    if (side == SIDE_INTERFACE)
        context.implementation = Unit_side(decls, unit, SIDE_IMPLEMENTATION);
    const Absence *absence = state->is_final[side] ? NULL : read_side(decls, unit, side);
    if (absence == NULL)
        return Module_evaluate(decls, state->files[side].module, &context);
    Module *absent = Module_absent(decls, absence, &context);
    Global_assume_contents(decls, absent, unit->name);
    return absent;
}
