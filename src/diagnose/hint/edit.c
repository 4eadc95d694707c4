/* Making edits. A definition is never changed in place: each edit has its own copy. */
#include "diagnose/hint/edit.h"

#include "type/print.h"

static bool is_superseded(const Edit *newest, const Edit *edit) {
    for (const Edit *later = newest; later != edit; later = later->previous)
        if (later->decl == edit->decl)
            return true;
    return false;
}

Types *Edit_types(const Edit *edit, Decls *decls) {
    Types *types = Types_new(decls);
    for (const Edit *at = edit; at != NULL; at = at->previous)
        if (at->decl != NULL && !is_superseded(edit, at))
            Types_redefine(types, at->decl, at->definition);
    return types;
}

void Edit_print(Text *out, const Edit *edit) {
    for (const Wording *wording = &edit->wording; wording != NULL; wording = wording->next) {
        Text_add(out, wording->words);
        if (wording->shown == NULL)
            continue;
        const Style before = Text_style(out, STYLE_TYPE);
        Expr_print(out, wording->shown, wording->is_one_argument);
        Text_style(out, before);
    }
}

TypeExpr *Holes_add(Holes *holes, Arena *arena) {
    TypeExpr *hole = Expr_hole(arena);
    if (holes->count < MOST_HOLES)
        holes->at[holes->count++] = hole;
    return hole;
}

const char *List_separator(uint32_t index, uint32_t count) {
    return index == 0 ? "" : index + 1 == count ? " and " : ", ";
}

const char *Owner_name(Arena *arena, const Owner *owner) {
    if (owner->decl == NULL)
        return "the type";
    if (owner->decl->name == NULL || owner->decl->name[0] == '\0')
        return "the recursive type";
    if (owner->constructor == NULL)
        return owner->decl->name;
    return Arena_printf(arena, "%s.%s", owner->decl->name, owner->constructor->name);
}

const TypeExpr *Fields_as_tuple(Arena *arena, const Field *fields, uint32_t count) {
    const TypeExpr **args = ARENA_ARRAY(arena, const TypeExpr *, count + 1);
    for (uint32_t i = 0; i < count; i++)
        args[i] = fields[i].type;
    return Expr_tuple(arena, args, count);
}

Edit *Failure_propose(Failure *failure, const Site *site, const Decl *decl, uint32_t cost) {
    Edit *edit = ARENA_NEW(failure->arena, Edit);
    *edit = (Edit){.previous = failure->base,
                   .decl = decl,
                   .root = failure->base->root,
                   .failure = failure,
                   .site = *site,
                   .hides_items = failure->base->hides_items,
                   .cost = failure->base->cost + cost + site->distance,
                   .depth = failure->base->depth + 1};
    static const Definition NONE = {0};
    edit->definition =
        Arena_copy(failure->arena, decl != NULL ? Types_definition(failure->types, decl) : &NONE, 1,
                   sizeof NONE);
    if (failure->proposals != NULL) {
        edit->order = (uint32_t)failure->proposals->count;
        VEC_PUSH(*failure->proposals, edit);
    }
    return edit;
}

Edit *Failure_propose_fields(Failure *failure, const Site *site, const Owner *owner,
                             const Field *fields, uint32_t count, uint32_t cost) {
    Edit *edit = Failure_propose(failure, site, owner->decl, cost);
    Definition *definition = edit->definition;
    definition->presentation = PRESENT_PLAIN;
    definition->is_unboxed &= count == 1;
    fields = count > 0 ? Arena_copy(failure->arena, fields, count, sizeof *fields) : NULL;
    if (owner->constructor == NULL) {
        definition->fields = fields;
        definition->field_count = count;
        return edit;
    }
    Constructor *all = Arena_copy(failure->arena, definition->constructors,
                                  definition->constructor_count, sizeof *all);
    Constructor *changed = &all[owner->constructor - definition->constructors];
    changed->fields = fields;
    changed->field_count = count;
    definition->constructors = all;
    const char *name = Owner_name(failure->arena, owner);
    edit->wording.words =
        Arena_printf(failure->arena, count > 0 ? "%s is of " : "%s has no argument", name);
    edit->wording.shown = count > 0 ? Fields_as_tuple(failure->arena, fields, count) : NULL;
    edit->wording.is_one_argument = count == 1;
    return edit;
}

static Edit *propose_field_type(Failure *failure, const Site *site, const Owner *owner,
                                const TypeExpr *type, uint32_t cost) {
    const Definition *definition = Types_definition(failure->types, owner->decl);
    const Constructor *constructor = owner->constructor;
    const Field *old = constructor != NULL ? constructor->fields : definition->fields;
    const uint32_t count = constructor != NULL ? constructor->field_count : definition->field_count;
    Field *fields = Arena_copy(failure->arena, old, count, sizeof *fields);
    fields[owner->field - old].type = type;
    Edit *edit = Failure_propose_fields(failure, site, owner, fields, count, cost);
    if (owner->field->name == NULL && count == 1)
        return edit;
    const char *name = Owner_name(failure->arena, owner);
    edit->wording.words =
        owner->field->name != NULL
            ? Arena_printf(failure->arena, "%s.%s is ", name, owner->field->name)
            : Arena_printf(failure->arena, "%s.%td is ", name, owner->field - old);
    edit->wording.shown = type;
    edit->wording.is_one_argument = false;
    return edit;
}

Edit *Failure_propose_type(Failure *failure, const Site *site, const Mention *mention,
                           const TypeExpr *type, uint32_t cost) {
    const Owner *owner = &mention->owner;
    const TypeExpr *whole = Expr_replace(failure->arena, owner->whole, mention->expr, type);
    if (owner->field != NULL)
        return propose_field_type(failure, site, owner, whole, cost);
    Edit *edit = Failure_propose(failure, site, owner->decl, cost);
    if (owner->decl == NULL)
        edit->root = whole;
    else
        edit->definition->alias = whole;
    edit->wording.words = Arena_printf(failure->arena, "%s is ", Owner_name(failure->arena, owner));
    edit->wording.shown = whole;
    return edit;
}

Edit *Failure_propose_guess(Failure *failure, const Site *site, const Mention *mention,
                            uint32_t cost) {
    TypeExpr *hole = Expr_hole(failure->arena);
    Edit *edit = Failure_propose_type(failure, site, mention, hole, cost);
    edit->holes = (Holes){{hole}, 1};
    edit->needs_guess = true;
    return edit;
}
