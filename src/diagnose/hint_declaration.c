/* Edits to a record or a variant as a whole. */
#include "diagnose/hint_edit.h"

enum {
    MOST_CONSTANTS = 1024,
    MOST_BLOCKS = 246,
    /* How far before the constructor that failed a change is looked for. */
    FARTHEST = 64,
    /* The sizes tried for a constructor of which no value has been met yet. */
    WIDEST_UNMET = 4,
};

/* A variant, and the block that is read at it. */
typedef struct Variant {
    Scene *scene;
    const Site *site;
    const Decl *decl;
    const Definition *definition;
    const Shape *shape;
    uint32_t tag;
} Variant;

static const Constructor *constructor_of(const Variant *variant, uint32_t tag) {
    return variant->shape->blocks[tag].constructor;
}

static uint32_t index_of(const Variant *variant, uint32_t tag) {
    if (tag == variant->shape->block_count)
        return variant->definition->constructor_count;
    return (uint32_t)(constructor_of(variant, tag) - variant->definition->constructors);
}

/* Whether the block could be the constructor that now has another tag. */
static bool could_be(const Variant *variant, uint32_t tag) {
    if (tag >= variant->shape->block_count)
        return false;
    const Form *form = &variant->shape->blocks[tag];
    if (form->size != variant->site->item.size)
        return false;
    for (uint32_t i = 0; i < form->size; i++)
        if (!Scene_admits(variant->scene, variant->site, i, form->types[i]))
            return false;
    return true;
}

/* Takes constructor `from` out, unless that is past the end, and puts `put` at `to`, unless NULL.
 */
static Edit *propose_order(const Variant *variant, uint32_t from, const Constructor *put,
                           uint32_t to, uint32_t cost) {
    const Definition *old = variant->definition;
    Constructor *all = ARENA_ARRAY(variant->scene->arena, Constructor, old->constructor_count + 1);
    uint32_t count = 0;
    for (uint32_t i = 0; i <= old->constructor_count; i++) {
        if (i == to && put != NULL)
            all[count++] = *put;
        if (i != from && i < old->constructor_count)
            all[count++] = old->constructors[i];
    }
    Edit *edit = Scene_propose(variant->scene, variant->site, variant->decl, cost);
    edit->definition->constructors = all;
    edit->definition->constructor_count = count;
    edit->definition->presentation = PRESENT_PLAIN;
    return edit;
}

static void propose_removal(const Variant *variant, uint32_t tag) {
    Edit *edit = propose_order(variant, index_of(variant, tag), NULL, 0, COST_COMMON);
    edit->words = Arena_printf(variant->scene->arena, "%s has no constructor %s",
                               variant->decl->name, constructor_of(variant, tag)->name);
}

static void propose_insertion(const Variant *variant, uint32_t tag, uint32_t size) {
    Arena *arena = variant->scene->arena;
    Holes holes = {0};
    Field *fields = ARENA_ARRAY(arena, Field, size);
    for (uint32_t i = 0; i < size; i++)
        fields[i].type = Holes_add(&holes, arena);
    const Constructor added = {.name = "(new)", .field_count = size, .fields = fields};
    const bool is_last = tag == variant->shape->block_count;
    Edit *edit = propose_order(variant, UINT32_MAX, &added, index_of(variant, tag),
                               is_last ? COST_COMMON : COST_RARE);
    edit->holes = holes;
    edit->words = Arena_printf(arena, "%s has another constructor %s%s, of ", variant->decl->name,
                               is_last ? "at the end" : "before ",
                               is_last ? "" : constructor_of(variant, tag)->name);
    edit->shown = Fields_as_tuple(arena, fields, size);
    edit->is_one_argument = size == 1;
}

/* Several constructors at the end, of which only the last has been met. */
static void propose_far_insertion(const Variant *variant) {
    Arena *arena = variant->scene->arena;
    const Definition *old = variant->definition;
    const uint32_t added = variant->tag + 1 - variant->shape->block_count;
    const uint32_t size = (uint32_t)variant->site->item.size;
    Edit *edit = Scene_propose(variant->scene, variant->site, variant->decl,
                               COST_COMMON + COST_FOR_EACH_MORE * (added - 1));
    Field *fields = ARENA_ARRAY(arena, Field, size + 1);
    for (uint32_t i = 0; i <= size; i++)
        fields[i].type = i < size ? Holes_add(&edit->holes, arena) : Expr_hole(arena);
    const uint32_t count = old->constructor_count + added;
    Constructor *all = ARENA_ARRAY(arena, Constructor, count);
    for (uint32_t i = 0; i < count; i++)
        all[i] = i < old->constructor_count
                     ? old->constructors[i]
                     : (Constructor){.name = "(new)", .field_count = 1, .fields = &fields[size]};
    all[count - 1] = (Constructor){.name = "(new)", .field_count = size, .fields = fields};
    edit->definition->constructors = all;
    edit->definition->constructor_count = count;
    edit->words = Arena_printf(arena, "%s has %u more constructors with arguments, the last of ",
                               variant->decl->name, added);
    edit->shown = Fields_as_tuple(arena, fields, size);
    edit->is_one_argument = size == 1;
}

static void propose_move(const Variant *variant, uint32_t from, uint32_t to) {
    const Constructor *moved = constructor_of(variant, from);
    Edit *edit = propose_order(variant, index_of(variant, from), moved,
                               index_of(variant, to) + (to > from), COST_MOVED);
    edit->words =
        Arena_printf(variant->scene->arena, "%s.%s comes %s %s", variant->decl->name, moved->name,
                     to < from ? "before" : "after", constructor_of(variant, to)->name);
}

static void propose_swap(const Variant *variant, uint32_t a, uint32_t b) {
    Edit *edit = propose_order(variant, UINT32_MAX, NULL, 0, COST_MOVED);
    Constructor *all = Arena_copy(variant->scene->arena, edit->definition->constructors,
                                  edit->definition->constructor_count, sizeof *all);
    all[index_of(variant, a)] = *constructor_of(variant, b);
    all[index_of(variant, b)] = *constructor_of(variant, a);
    edit->definition->constructors = all;
    edit->words =
        Arena_printf(variant->scene->arena, "%s.%s and %s change places", variant->decl->name,
                     constructor_of(variant, a)->name, constructor_of(variant, b)->name);
}

/* The block is the constructor after its own: one before it was not there, or came later. */
static void shift_down(const Variant *variant, uint32_t first) {
    for (uint32_t tag = variant->tag + 1; tag-- > first;)
        propose_removal(variant, tag);
    for (uint32_t to = variant->tag + 2; to < variant->shape->block_count; to++)
        propose_move(variant, variant->tag, to);
}

/* The block is the constructor before its own. */
static void shift_up(const Variant *variant, uint32_t first) {
    for (uint32_t tag = variant->tag; tag-- > first;)
        for (uint32_t size = 1; size <= WIDEST_UNMET; size++)
            propose_insertion(variant, tag, size);
    for (uint32_t from = variant->tag + 1; from < variant->shape->block_count; from++)
        propose_move(variant, from, variant->tag - 1);
}

static void bring_here(const Variant *variant, uint32_t from) {
    const uint32_t tag = variant->tag;
    propose_move(variant, from, tag);
    if (from > tag + 1 || tag > from + 1)
        propose_swap(variant, from < tag ? from : tag, from < tag ? tag : from);
}

/* Gives a constructor the arguments that the block has, whatever it had. */
static Edit *propose_arguments(const Variant *variant, const Constructor *constructor) {
    const uint32_t size = (uint32_t)variant->site->item.size;
    const Owner owner = {variant->decl, constructor, NULL, NULL};
    Holes holes = {0};
    Field fields[MOST_HOLES] = {0};
    for (uint32_t i = 0; i < size; i++)
        fields[i].type = Holes_add(&holes, variant->scene->arena);
    Edit *edit =
        Scene_propose_fields(variant->scene, variant->site, &owner, fields, size, COST_MOVED);
    edit->holes = holes;
    return edit;
}

/* A constant constructor that had arguments took a tag. */
static void give_arguments(const Variant *variant) {
    const uint32_t first = variant->tag == 0 ? 0 : index_of(variant, variant->tag - 1) + 1;
    for (uint32_t i = first; i < index_of(variant, variant->tag); i++)
        propose_arguments(variant, &variant->definition->constructors[i])->cost++;
}

static void edit_order(const Variant *variant) {
    const uint32_t tag = variant->tag;
    const uint32_t count = variant->shape->block_count;
    const uint32_t first = tag > FARTHEST ? tag - FARTHEST : 0;
    const uint64_t size = variant->site->item.size;
    if (could_be(variant, tag + 1))
        shift_down(variant, first);
    if (tag > 0 && could_be(variant, tag - 1))
        shift_up(variant, first);
    for (uint32_t from = 0; from < count && tag < count; from++)
        if (from != tag && could_be(variant, from))
            bring_here(variant, from);
    if (tag <= count && count < MOST_BLOCKS && size <= MOST_HOLES) {
        propose_insertion(variant, tag, (uint32_t)size);
        give_arguments(variant);
    }
    if (tag > count && size <= MOST_HOLES)
        propose_far_insertion(variant);
}

/* K of a * b is one block, and K of (a * b) two. */
static void edit_parentheses(const Variant *variant, const Owner *owner) {
    const Constructor *constructor = owner->constructor;
    const uint64_t size = variant->site->item.size;
    Scene *scene = variant->scene;
    const Type *first = variant->shape->blocks[variant->tag].types[0];
    if (size == 1 && constructor->field_count > 1) {
        const Field tuple = {
            .type = Fields_as_tuple(scene->arena, constructor->fields, constructor->field_count)};
        if (!constructor->is_record)
            Scene_propose_fields(scene, variant->site, owner, &tuple, 1, COST_COMMON - 1);
    } else if (constructor->field_count == 1 && first->kind == TYPE_TUPLE &&
               first->arg_count == size) {
        const TypeExpr *written = constructor->fields[0].type;
        const TypeExpr *tuple =
            written->kind == EXPR_TUPLE ? written : Expr_of_type(scene->arena, first);
        Field *fields = ARENA_ARRAY(scene->arena, Field, size);
        for (uint32_t i = 0; i < size; i++)
            fields[i].type = tuple->args[i];
        Edit *edit = Scene_propose_fields(scene, variant->site, owner, fields, (uint32_t)size,
                                          COST_COMMON - 1);
        edit->words = Arena_printf(scene->arena, "%s has no parentheses, and is of ",
                                   Owner_name(scene->arena, owner));
    }
}

static void edit_arguments(const Variant *variant) {
    const Form *form = &variant->shape->blocks[variant->tag];
    const Product product = {{variant->decl, form->constructor, NULL, NULL},
                             NULL,
                             form->constructor->fields,
                             form->size,
                             form->types};
    edit_parentheses(variant, &product.owner);
    Scene_edit_fields(variant->scene, variant->site, &product);
    const uint64_t size = variant->site->item.size;
    if (size != form->size && size <= MOST_HOLES && !form->constructor->is_record)
        propose_arguments(variant, form->constructor)->needs_guess = true;
}

/* The search takes back the constants that it does not need. */
static void edit_constants(const Variant *variant) {
    const int64_t integer = variant->site->item.integer;
    const Definition *old = variant->definition;
    if (integer < variant->shape->constant_count || integer >= MOST_CONSTANTS)
        return;
    const uint32_t spare = MOST_CONSTANTS - variant->shape->constant_count;
    Constructor *all =
        ARENA_ARRAY(variant->scene->arena, Constructor, old->constructor_count + spare);
    for (uint32_t i = 0; i < old->constructor_count + spare; i++)
        all[i] = i < old->constructor_count ? old->constructors[i] : (Constructor){.name = "(new)"};
    Edit *edit = Scene_propose(variant->scene, variant->site, variant->decl, COST_COMMON);
    edit->definition->constructors = all;
    edit->definition->constructor_count += spare;
    edit->spare_constants = spare;
    for (uint32_t tag = 0;
         integer == variant->shape->constant_count && tag < variant->shape->block_count; tag++) {
        const Owner owner = {variant->decl, constructor_of(variant, tag), NULL, NULL};
        Scene_propose_fields(variant->scene, variant->site, &owner, NULL, 0, COST_MOVED);
    }
}

static void edit_variant(Variant variant) {
    const Item *item = &variant.site->item;
    if (item->kind == ITEM_INT)
        edit_constants(&variant);
    if (item->kind != ITEM_BLOCK || item->tag >= MOST_BLOCKS || item->size == 0)
        return;
    variant.tag = item->tag;
    if (variant.tag < variant.shape->block_count)
        edit_arguments(&variant);
    edit_order(&variant);
}

static void edit_boxing(Scene *scene, const Site *site, const Definition *definition) {
    const bool has_one_field =
        definition->kind == DECL_RECORD
            ? definition->field_count == 1
            : definition->constructor_count == 1 && definition->constructors[0].field_count == 1;
    if (!has_one_field)
        return;
    Edit *edit = Scene_propose(scene, site, site->type->decl, COST_COMMON);
    edit->definition->is_unboxed = !definition->is_unboxed;
    edit->words = Arena_printf(scene->arena, "%s is %s[@@unboxed]", site->type->decl->name,
                               definition->is_unboxed ? "not " : "");
}

static void propose_other_than_float(Scene *scene, const Site *site, const Field *field) {
    const Mention mention = {{site->type->decl, NULL, field, field->type}, field->type};
    Holes holes = {0};
    const TypeExpr *hole = Holes_add(&holes, scene->arena);
    Edit *edit = Scene_propose_type(scene, site, &mention, hole, COST_RETYPED);
    edit->holes = holes;
    edit->needs_guess = true;
}

/* A record of floats is stored flat, but not one with another field, nor a tuple. */
static void edit_flatness(Scene *scene, const Site *site, const Definition *definition) {
    if (site->item.kind != ITEM_BLOCK || site->item.size != definition->field_count)
        return;
    for (uint32_t i = 0; i < definition->field_count; i++) {
        if (Value_field(scene->value, &site->item, i).kind != ITEM_FLOAT) {
            propose_other_than_float(scene, site, &definition->fields[i]);
            return;
        }
    }
    if (definition->field_count < 2)
        return;
    Edit *edit = Scene_propose(scene, site, site->type->decl, COST_COMMON);
    edit->shown = Fields_as_tuple(scene->arena, definition->fields, definition->field_count);
    *edit->definition = (Definition){
        .kind = DECL_ALIAS, .alias = edit->shown, .variable_count = definition->variable_count};
    edit->words =
        Arena_printf(scene->arena, "%s has boxed floats, as in the tuple ", site->type->decl->name);
}

static void edit_record(Scene *scene, const Site *site, const Definition *definition,
                        const Shape *shape) {
    const Product product = {{.decl = site->type->decl},
                             NULL,
                             definition->fields,
                             definition->field_count,
                             shape->blocks[0].types};
    if (site->item.kind == ITEM_FLOATS || site->item.tag == 0)
        Scene_edit_fields(scene, site, &product);
    if (shape->kind == SHAPE_FLAT)
        edit_flatness(scene, site, definition);
}

void Scene_edit_declaration(Scene *scene, const Site *site) {
    if (site->type->kind != TYPE_NAMED || !Decl_is_users(site->type->decl))
        return;
    const Definition *definition = Types_definition(scene->types, site->type->decl);
    if (definition->kind != DECL_RECORD && definition->kind != DECL_VARIANT)
        return;
    const Shape *shape = Shape_of(scene->types, site->type);
    edit_boxing(scene, site, definition);
    if (definition->is_unboxed)
        return;
    if (definition->kind == DECL_RECORD)
        edit_record(scene, site, definition, shape);
    else
        edit_variant((Variant){scene, site, site->type->decl, definition, shape, 0});
}
