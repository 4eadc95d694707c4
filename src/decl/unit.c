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
        state->generation = decls->generation;
    }
    return state;
}

static Release likely_release(void *context) {
    (void)context;
    return 503;
}

FileSyntax Decls_read_syntax(Decls *decls, const Source *source, Side side) {
    const Dialect dialect = {decls->release, likely_release, decls};
    const FileSyntax file =
        Syntax_read_file(&decls->names, source, side == SIDE_INTERFACE, &dialect);
    decls->token_count += file.token_count;
    return file;
}

void Unit_set_text(Decls *decls, Unit *unit, Side side, const Source *source) {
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
        Index_scan(&decls->index, unit->folder);
    return Unit_side(decls, unit,
                     unit->paths[SIDE_INTERFACE] != NULL ? SIDE_INTERFACE : SIDE_IMPLEMENTATION);
}

const Problem *Unit_first_problem(const Unit *unit) {
    if (unit == NULL || unit->state == NULL)
        return NULL;
    const Problem *problem = unit->state->files[SIDE_IMPLEMENTATION].problems;
    return problem != NULL ? problem : unit->state->files[SIDE_INTERFACE].problems;
}

/* Not inlined, so that its message is not on the stack at every level of evaluation. */
__attribute__((noinline)) static const Absence *read_side(Decls *decls, Unit *unit, Side side) {
    Bytes content = {0};
    Error error;
    if (!File_read(unit->paths[side], &content, NULL, &error))
        return Absence_of_mistake(decls, (Place){0},
                                  Arena_printf(&decls->arena, "%s", error.message));
    Unit_set_text(decls, unit, side,
                  Source_from_bytes(&decls->arena, unit->paths[side], content.at, content.count));
    VEC_FREE(content);
    return NULL;
}

/* A dune file may have several stanzas, and a test's `-open Lib` is not for Lib itself. */
static bool is_built_here(const Decls *decls, const Folder *owner, const Name *name) {
    for (const DuneName *library = owner->dune.libraries; library != NULL; library = library->next)
        if (library->name == name)
            return true;
    for (const Unit *unit = Index_get(&decls->index.units, name); unit != NULL;
         unit = unit->namesake)
        if (unit->folder == owner)
            return true;
    return false;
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
    Folder *owner = unit->folder == NULL ? NULL : unit->folder->owner;
    if (owner == NULL)
        return scope;
    for (const DuneName *flag = owner->dune.opens; flag != NULL; flag = flag->next) {
        const ModuleSyntax *path = path_of_flag(decls, flag->name->text);
        if (path != NULL && !is_built_here(decls, owner, flag->name))
            scope = Scope_opening(decls, scope, Lazy_of_syntax(decls, path, scope, ""));
    }
    if (scope->opened == NULL || owner->dune.is_unwrapped)
        return scope;
    /* dune opens a library's own modules last, so they hide those that the flags open. */
    Global_index(decls);
    return Scope_opening(decls, scope, Folder_module(decls, owner));
}

static Module *implementation_elsewhere(Decls *decls, const Unit *unit, const Context *context) {
    Global_index(decls);
    Unit *other = Index_implementation(&decls->index, unit);
    if (other != NULL)
        return Lazy_force(decls, Unit_side(decls, other, SIDE_IMPLEMENTATION));
    const char *path = unit->paths[SIDE_INTERFACE];
    return Module_absent(decls, Absence_of_implementation(decls, "interface", path), context);
}

Module *Unit_evaluate(Decls *decls, Unit *unit, Side side) {
    if (unit->folder != NULL)
        Index_scan(&decls->index, unit->folder);
    const bool is_bare = unit->is_opened && !Unit_state(decls, unit)->is_shadowed;
    Context context = {.scope = first_scope(decls, unit), .name = is_bare ? "" : unit->name->text};
    if (unit->paths[side] == NULL)
        return implementation_elsewhere(decls, unit, &context);
    if (side == SIDE_INTERFACE)
        context.implementation = Unit_side(decls, unit, SIDE_IMPLEMENTATION);
    const FileSyntax *file = &Unit_state(decls, unit)->files[side];
    const Absence *absence = file->module == NULL ? read_side(decls, unit, side) : NULL;
    return file->module == NULL ? Module_absent(decls, absence, &context)
                                : Module_evaluate(decls, file->module, &context);
}
