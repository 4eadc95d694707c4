#include "diagnose/hint/variant.h"

#include <string.h>

static const char *name_of(const Variant *variant, uint32_t tag) {
    return variant->shape->blocks[tag].constructor->name;
}

uint32_t Variant_index(const Variant *variant, uint32_t tag) {
    if (tag >= variant->shape->block_count)
        return variant->definition->constructor_count;
    return (uint32_t)(variant->shape->blocks[tag].constructor - variant->definition->constructors);
}

/* An edit with its own copy of the constructors, which has room for `extra` more. */
typedef struct Draft {
    Edit *edit;
    Constructor *all;
} Draft;

static Draft draft_of(const Variant *variant, uint32_t extra, uint32_t cost) {
    const uint32_t count = variant->definition->constructor_count;
    const Draft draft = {Failure_propose(variant->failure, variant->site, variant->decl, cost),
                         ARENA_ARRAY(variant->failure->arena, Constructor, count + extra)};
    for (uint32_t i = 0; i < count; i++)
        draft.all[i] = variant->definition->constructors[i];
    draft.edit->definition->constructors = draft.all;
    draft.edit->definition->presentation = PRESENT_PLAIN;
    return draft;
}

static Constructor take_out(Draft draft, uint32_t index) {
    const Constructor taken = draft.all[index];
    const uint32_t count = --draft.edit->definition->constructor_count;
    memmove(&draft.all[index], &draft.all[index + 1], (count - index) * sizeof taken);
    return taken;
}

static void put_in(Draft draft, uint32_t index, Constructor put) {
    const uint32_t count = draft.edit->definition->constructor_count++;
    memmove(&draft.all[index + 1], &draft.all[index], (count - index) * sizeof put);
    draft.all[index] = put;
}

static const Field *unknown_fields(Arena *arena, Holes *holes, uint32_t size) {
    Field *fields = ARENA_ARRAY(arena, Field, size);
    for (uint32_t i = 0; i < size; i++)
        fields[i].type = Holes_add(holes, arena);
    return fields;
}

static Constructor new_constructor(Arena *arena, Holes *holes, uint32_t size) {
    return (Constructor){
        .name = "(new)", .field_count = size, .fields = unknown_fields(arena, holes, size)};
}

static Wording wording_of(Arena *arena, const char *words, const Constructor *constructor) {
    return (Wording){words, Fields_as_tuple(arena, constructor->fields, constructor->field_count),
                     constructor->field_count == 1, NULL};
}

Edit *Variant_propose_removal(const Variant *variant, const uint32_t *tags, uint32_t count,
                              uint32_t made_constant) {
    const Draft draft = draft_of(variant, 0, COST_COMMON + COST_FOR_EACH_MORE * (count - 1));
    for (uint32_t i = count; i-- > 0;) {
        if (i == made_constant)
            draft.all[Variant_index(variant, tags[i])].field_count = 0;
        else
            (void)take_out(draft, Variant_index(variant, tags[i]));
    }
    const uint32_t removed = count - (made_constant < count);
    Text words = {0};
    if (removed > 0)
        Text_printf(&words, "%s has no constructor%s ", variant->decl->name,
                    removed > 1 ? "s" : "");
    for (uint32_t i = 0, told = 0; i < count; i++)
        if (i != made_constant)
            Text_printf(&words, "%s%s", List_separator(told++, removed), name_of(variant, tags[i]));
    if (made_constant < count)
        Text_printf(&words, "%s%s.%s has no argument", removed > 0 ? ", and " : "",
                    variant->decl->name, name_of(variant, tags[made_constant]));
    draft.edit->wording.words = Arena_printf(variant->failure->arena, "%s", Text_string(&words));
    Text_free(&words);
    return draft.edit;
}

Edit *Variant_propose_addition(const Variant *variant, const uint32_t *tags, const uint32_t *sizes,
                               uint32_t count) {
    Arena *arena = variant->failure->arena;
    const Draft draft = draft_of(variant, count, COST_INVENTED + COST_FOR_EACH_MORE * (count - 1));
    Wording *wording = &draft.edit->wording;
    for (uint32_t i = 0; i < count; i++) {
        const Constructor added = new_constructor(arena, &draft.edit->holes, sizes[i]);
        put_in(draft, Variant_index(variant, tags[i]) + i, added);
        const bool is_last = tags[i] == variant->shape->block_count;
        if (i > 0)
            wording = wording->next = ARENA_NEW(arena, Wording);
        *wording =
            wording_of(arena,
                       Arena_printf(arena, "%s%s %s%s, of ", i == 0 ? variant->decl->name : "",
                                    i == 0 ? " has another constructor" : ", and another",
                                    is_last ? "at the end" : "before ",
                                    is_last ? "" : name_of(variant, tags[i])),
                       &added);
    }
    draft.edit->pays_for_guess = true;
    return draft.edit;
}

Edit *Variant_propose_far_addition(const Variant *variant) {
    Arena *arena = variant->failure->arena;
    const uint32_t added = variant->site->item.tag + 1U - variant->shape->block_count;
    const Draft draft = draft_of(variant, added, COST_INVENTED + COST_FOR_EACH_MORE * (added - 1));
    const Constructor unmet = new_constructor(arena, &(Holes){0}, 1);
    const Constructor last =
        new_constructor(arena, &draft.edit->holes, (uint32_t)variant->site->item.size);
    for (uint32_t i = 1; i <= added; i++)
        put_in(draft, draft.edit->definition->constructor_count, i < added ? unmet : last);
    draft.edit->wording =
        wording_of(arena,
                   Arena_printf(arena, "%s has %u more constructors with arguments, the last of ",
                                variant->decl->name, added),
                   &last);
    draft.edit->pays_for_guess = true;
    return draft.edit;
}

Edit *Variant_propose_move(const Variant *variant, uint32_t from, uint32_t to) {
    const Draft draft = draft_of(variant, 0, COST_MOVED);
    put_in(draft, Variant_index(variant, to), take_out(draft, Variant_index(variant, from)));
    draft.edit->wording.words =
        Arena_printf(variant->failure->arena, "%s.%s comes %s %s", variant->decl->name,
                     name_of(variant, from), to < from ? "before" : "after", name_of(variant, to));
    return draft.edit;
}

Edit *Variant_propose_swap(const Variant *variant, uint32_t a, uint32_t b) {
    const Draft draft = draft_of(variant, 0, COST_MOVED);
    draft.all[Variant_index(variant, a)] = *variant->shape->blocks[b].constructor;
    draft.all[Variant_index(variant, b)] = *variant->shape->blocks[a].constructor;
    draft.edit->wording.words =
        Arena_printf(variant->failure->arena, "%s.%s and %s change places", variant->decl->name,
                     name_of(variant, a), name_of(variant, b));
    return draft.edit;
}

Edit *Variant_propose_arguments(const Variant *variant, const Constructor *constructor,
                                uint32_t size, uint32_t cost) {
    const Owner owner = {variant->decl, constructor, NULL, NULL};
    Holes holes = {0};
    const Field *fields = unknown_fields(variant->failure->arena, &holes, size);
    Edit *edit =
        Failure_propose_fields(variant->failure, variant->site, &owner, fields, size, cost);
    edit->holes = holes;
    edit->pays_for_guess = true;
    return edit;
}

Edit *Variant_propose_constants(const Variant *variant, uint32_t added) {
    Arena *arena = variant->failure->arena;
    const Draft draft = draft_of(variant, added, COST_COMMON + added - 1);
    for (uint32_t i = 0; i < added; i++)
        put_in(draft, draft.edit->definition->constructor_count, (Constructor){.name = "(new)"});
    draft.edit->wording.words =
        added == 1 ? Arena_printf(arena, "%s has another constant constructor", variant->decl->name)
                   : Arena_printf(arena, "%s has %u more constant constructors",
                                  variant->decl->name, added);
    return draft.edit;
}
