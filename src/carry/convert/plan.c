#include "carry/convert/plan.h"

enum {
    MOST_FORESEEN = 50000,
    DEEPEST_FORESEEN = 40 /* levels that a type may grow by */
};

static const Shape *shape_of(const ConversionPlan *plan, const Conversion *conversion, int side) {
    return Shape_of(plan->versions[side].types, conversion->types[side]);
}

Conversion *ConversionPlan_part(ConversionPlan *plan, Conversion *whole, const Type *was,
                                const Type *now) {
    Conversion *part = Table_get_pointer(&plan->by_types, Table_pair(was->id, now->id));
    if (part == NULL) {
        part = ARENA_NEW(&plan->arena, Conversion);
        *part = (Conversion){.id = (uint32_t)plan->all.count + 1,
                             .types = {was, now},
                             .effects = plan->is_settled ? EFFECTS_ALL : 0};
        VEC_PUSH(plan->all, part);
        Table_put(&plan->by_types, Table_pair(was->id, now->id), (uintptr_t)part);
    }
    if (whole != NULL && !plan->is_settled)
        VEC_PUSH(plan->links, (ConversionLink){whole, part});
    return part;
}

Need *ConversionPlan_need(ConversionPlan *plan, Need need) {
    Need *known = Dictionary_get(&plan->needs, need.what, strlen(need.what));
    if (known == NULL) {
        known = Arena_copy(&plan->arena, &need, 1, sizeof need);
        Dictionary_put(&plan->needs, need.what, strlen(need.what), known);
    }
    return known;
}

static Recipe from_one(ConversionPlan *plan, Conversion *whole, Making making, uint32_t field,
                       const Type *was, const Type *now) {
    const Ingredient ingredient = {.conversion = ConversionPlan_part(plan, whole, was, now),
                                   .field = field};
    return (Recipe){.making = making,
                    .size = 1,
                    .ingredients = Arena_copy(&plan->arena, &ingredient, 1, sizeof ingredient)};
}

static bool is_option(const ConversionPlan *plan, const Conversion *conversion, int side) {
    return conversion->types[side]->decl ==
           Decls_shipped_type(Types_decls(plan->versions[side].types), "option");
}

static bool is_primitive(const Shape *shape, Primitive primitive) {
    return shape->definition != NULL && Definition_is_primitive(shape->definition, primitive);
}

static bool is_array(const Shape *shape) {
    return shape->block_count > 0 && Form_is_array(shape->blocks);
}

static bool is_record(const Shape *shape) {
    return shape->definition != NULL && shape->definition->kind == DECL_RECORD;
}

/* Whether each old form has a counterpart that its name or its position finds. */
static bool are_akin(const ConversionPlan *plan, const Conversion *conversion) {
    const Type *const *types = conversion->types;
    const Shape *was = shape_of(plan, conversion, WAS);
    const Shape *now = shape_of(plan, conversion, NOW);
    if (Shape_is_beyond_comparison(was))
        return false;
    if (is_array(was) || is_array(now))
        return is_array(was) && is_array(now);
    const bool is_library = was->kind == SHAPE_LAYOUTS || was->kind == SHAPE_LAZY ||
                            now->kind == SHAPE_LAYOUTS || now->kind == SHAPE_LAZY;
    if (Shape_presentation(was) != PRESENT_PLAIN || Shape_presentation(now) != PRESENT_PLAIN)
        return Shape_presentation(was) == Shape_presentation(now);
    if (is_library || (types[WAS]->decl != NULL && types[NOW]->decl != NULL &&
                       !Type_is_users(types[WAS]) && !Type_is_users(types[NOW])))
        return was->kind == now->kind && was->kind > SHAPE_PRIMITIVE &&
               strcmp(types[WAS]->decl->name, types[NOW]->decl->name) == 0;
    if (was->kind == SHAPE_UNBOXED || now->kind == SHAPE_UNBOXED || Shape_is_variant(was) ||
        Shape_is_variant(now))
        return (Shape_is_variant(was) && Shape_is_variant(now)) ||
               (is_record(was) && is_record(now));
    return was->block_count > 0 && now->block_count > 0;
}

/* For two types that are not akin. */
static Recipe uniform_recipe(ConversionPlan *plan, Conversion *conversion) {
    const Type *const *types = conversion->types;
    const Shape *was = shape_of(plan, conversion, WAS);
    const Shape *now = shape_of(plan, conversion, NOW);
    if (was->kind == SHAPE_EMPTY || now->kind == SHAPE_ANY)
        return (Recipe){.making = MAKING_COPY};
    if (was->kind == SHAPE_ANY || was->kind == SHAPE_OPAQUE || now->kind == SHAPE_OPAQUE ||
        (Shape_is_beyond_comparison(was) && was->kind == now->kind)) {
        conversion->effects |= EFFECT_IS_BLIND;
        return (Recipe){.making = MAKING_COPY};
    }
    if (was->kind == SHAPE_UNBOXED)
        return from_one(plan, conversion, MAKING_IN_PLACE, WHOLE_ITEM, was->blocks->types[0],
                        types[NOW]);
    if (now->kind == SHAPE_UNBOXED)
        return from_one(plan, conversion, MAKING_IN_PLACE, WHOLE_ITEM, types[WAS],
                        now->blocks->types[0]);
    const bool is_int = is_primitive(was, PRIMITIVE_INT);
    if (is_int && now->kind == SHAPE_FLOAT) {
        conversion->effects |= EFFECT_CHANGES;
        return (Recipe){.making = MAKING_FLOAT};
    }
    const bool is_same =
        was->kind <= SHAPE_PRIMITIVE && (is_primitive(now, was->definition->primitive) ||
                                         (was->kind == SHAPE_STRING && now->kind == SHAPE_STRING) ||
                                         (is_int && is_primitive(now, PRIMITIVE_BIG_INTEGER)));
    conversion->effects |= is_same ? 0 : EFFECT_MAY_STOP | EFFECT_CHANGES;
    return (Recipe){.making = is_same ? MAKING_COPY : MAKING_NOTHING};
}

static Recipe recipe_of_array(ConversionPlan *plan, Conversion *conversion, const Form *was) {
    const Shape *now = shape_of(plan, conversion, NOW);
    const bool was_flat = was->kind == FORM_FLAT_ARRAY;
    const bool is_flat = now->kind == SHAPE_FLAT || (now->kind == SHAPE_MAYBE_FLAT && was_flat);
    Recipe recipe = from_one(plan, conversion, is_flat ? MAKING_FLAT : MAKING_BLOCK, 0,
                             was->types[0], now->blocks->types[0]);
    recipe.is_array = true;
    conversion->effects |= is_flat != was_flat ? EFFECT_CHANGES : 0;
    return recipe;
}

static Recipe recipe_of_form(ConversionPlan *plan, Conversion *conversion, const Form *was) {
    const Shape *now = shape_of(plan, conversion, NOW);
    if (Form_is_array(was))
        return recipe_of_array(plan, conversion, was);
    if (was->kind == FORM_LAYOUT)
        return from_one(plan, conversion, MAKING_IN_PLACE, 0, was->types[0],
                        now->blocks[was->number].types[0]);
    if (now->kind == SHAPE_LAZY) {
        const Type *content = now->blocks->types[0];
        const bool keeps_block = was->kind == FORM_FORWARD ||
                                 Shape_of(plan->versions[NOW].types, content)->kind == SHAPE_FLOAT;
        Recipe recipe = from_one(plan, conversion, keeps_block ? MAKING_BLOCK : MAKING_IN_PLACE, 0,
                                 was->types[0], content);
        recipe.tag = TAG_FORWARD;
        return recipe;
    }
    if (Shape_is_variant(now))
        return Members_of_constructor(plan, conversion, was);
    const bool stays_flat = now->kind == SHAPE_MAYBE_FLAT && was->kind == FORM_FLAT_RECORD;
    return Members_of_record(plan, conversion, was, &now->blocks[stays_flat]);
}

static void note_keys(ConversionPlan *plan, Conversion *conversion) {
    const Shape *was = shape_of(plan, conversion, WAS);
    const Presentation presentation = Shape_presentation(was);
    if (presentation == PRESENT_TABLE)
        conversion->keys = ConversionPlan_part(plan, conversion, conversion->types[WAS]->args[0],
                                               conversion->types[NOW]->args[0]);
    else if (presentation == PRESENT_MAP || presentation == PRESENT_SET)
        conversion->keys = ConversionPlan_part(plan, conversion, was->blocks->types[1],
                                               shape_of(plan, conversion, NOW)->blocks->types[1]);
}

static void prepare(ConversionPlan *plan, Conversion *conversion) {
    const Shape *was = shape_of(plan, conversion, WAS);
    const bool becomes_option = is_option(plan, conversion, NOW) &&
                                !is_option(plan, conversion, WAS) && was->kind != SHAPE_ANY;
    conversion->is_uniform = becomes_option || !are_akin(plan, conversion);
    const uint32_t count = conversion->is_uniform ? 1 : was->constant_count + was->block_count;
    Recipe *recipes = ARENA_ARRAY(&plan->arena, Recipe, count);
    conversion->recipes = recipes;
    if (becomes_option) {
        *recipes = from_one(plan, conversion, MAKING_BLOCK, WHOLE_ITEM, conversion->types[WAS],
                            conversion->types[NOW]->args[0]);
        conversion->effects |= EFFECT_CHANGES;
    } else if (conversion->is_uniform) {
        *recipes = uniform_recipe(plan, conversion);
    } else {
        for (uint32_t i = 0; i < count; i++)
            recipes[i] = recipe_of_form(plan, conversion, Shape_form(was, i));
        conversion->effects |= was->is_open || was->kind == SHAPE_LAZY ? EFFECT_IS_BLIND : 0;
        note_keys(plan, conversion);
    }
}

Conversion *ConversionPlan_start(ConversionPlan *plan) {
    const Version *versions = plan->versions;
    Conversion *root = ConversionPlan_part(plan, NULL, versions[WAS].type, versions[NOW].type);
    const uint32_t deepest =
        versions[WAS].type->depth + versions[NOW].type->depth + 2 * DEEPEST_FORESEEN;
    for (size_t i = 0; i < plan->all.count; i++) {
        Conversion *conversion = plan->all.at[i];
        if (i < MOST_FORESEEN &&
            conversion->types[WAS]->depth + conversion->types[NOW]->depth < deepest)
            prepare(plan, conversion);
        else
            conversion->effects = EFFECTS_ALL;
    }
    for (bool has_spread = true; has_spread;) {
        has_spread = false;
        for (size_t i = plan->links.count; i-- > 0;) {
            const ConversionLink link = plan->links.at[i];
            has_spread |= (link.part->effects & ~link.whole->effects) != 0;
            link.whole->effects |= link.part->effects;
        }
    }
    plan->is_settled = true;
    return root;
}

const Recipe *ConversionPlan_recipe(ConversionPlan *plan, Conversion *conversion,
                                    const Form *form) {
    static const Recipe copy = {.making = MAKING_COPY};
    if (conversion->recipes == NULL)
        prepare(plan, conversion);
    if (conversion->is_uniform || form == NULL)
        return conversion->is_uniform ? conversion->recipes : &copy;
    /* A constructor's form may be a copy that knows more of its existentials. */
    const Shape *was = shape_of(plan, conversion, WAS);
    if (form->kind == FORM_CONSTANT)
        return &conversion
                    ->recipes[form->constructor != NULL ? form->number : form - was->constants];
    return &conversion->recipes[was->constant_count +
                                (form->constructor != NULL ? form->number : form - was->blocks)];
}

void ConversionPlan_free(ConversionPlan *plan) {
    VEC_FREE(plan->all);
    VEC_FREE(plan->links);
    Table_free(&plan->by_types);
    Dictionary_free(&plan->needs);
    Arena_free(&plan->arena);
}
