/* Finds each new field or constructor among the old ones, by its name or as the orders say. */
#include "carry/convert/plan.h"

#include "type/print.h"

#include <ctype.h>
#include <inttypes.h>

#define NO_SOURCE UINT32_MAX

typedef struct Matching {
    ConversionPlan *plan;
    Conversion *conversion;
    const Form *forms[2]; /* the new one is NULL while a constructor is sought */
    Recipe recipe;
    uint32_t *sources;    /* by new field: an old one, or NO_SOURCE */
    const char **guesses; /* by new field: a --rename that would give it a source, or NULL */
    bool *is_settled;     /* by old field: it is taken, or may be lost */
} Matching;

/* Where the name of the type ends in Db.user.age, or in Db.event.Moved.dx. */
static const char *end_of_type_name(const char *target) {
    bool is_in_module = isupper((uint8_t)*target) != 0;
    for (int depth = 0; *target != '\0'; target++) {
        depth += (*target == '(') - (*target == ')');
        if (depth > 0 || *target != '.')
            continue;
        if (!is_in_module)
            break;
        is_in_module = isupper((uint8_t)target[1]) != 0;
    }
    return target;
}

static bool is_named(const Matching *matching, const char *name, size_t length) {
    const Type *const *types = matching->conversion->types;
    for (int side = WAS; side <= NOW; side++)
        if (Type_is_users(types[side]) && types[side]->decl->name != NULL &&
            strlen(types[side]->decl->name) == length &&
            strncmp(types[side]->decl->name, name, length) == 0)
            return true;
    Types *store = matching->plan->versions[NOW].types;
    const Decl *decl =
        Decls_find_type(Types_decls(store), Arena_substring(&matching->plan->arena, name, length));
    return decl != NULL && Type_is_users(types[NOW]) &&
           Decl_any_instance(store, decl)->decl == types[NOW]->decl;
}

static bool is_row(const Matching *matching) {
    return Shape_of(matching->plan->versions[WAS].types, matching->conversion->types[WAS])->kind ==
           SHAPE_ROW;
}

/* Whether the rest of a target is `member`, of either side's constructor if it is a field of one.
 */
static bool is_member(const Matching *matching, const char *rest, const char *member) {
    for (int side = WAS; side <= NOW && matching->forms[NOW] != NULL; side++) {
        const char *name = matching->forms[side]->name;
        const size_t length = name != NULL ? strlen(name) : 0;
        if (name == NULL ? strcmp(rest, member) == 0
                         : strncmp(rest, name, length) == 0 && rest[length] == '.' &&
                               strcmp(rest + length + 1, member) == 0)
            return true;
    }
    return matching->forms[NOW] == NULL && strcmp(rest, member) == 0;
}

/* A tag belongs to no one type, so whatever comes before its backquote is passed over. */
static Order *find_order(const Matching *matching, OrderKind kind, const char *member) {
    Orders *orders = matching->plan->orders;
    for (size_t i = 0; i < orders->all.count; i++) {
        Order *order = &orders->all.at[i];
        const char *quote = strchr(order->target, '`');
        const char *end = quote != NULL ? quote : end_of_type_name(order->target);
        if (order->kind == kind && *end != '\0' && is_member(matching, end + 1, member) &&
            (quote != NULL ? is_row(matching)
                           : is_named(matching, order->target, (size_t)(end - order->target)))) {
            order->is_used = true;
            return order;
        }
    }
    return NULL;
}

/* As an order would name a member; NULL if none can. */
static const char *target_of(const Matching *matching, int side, const char *member) {
    const Type *const *types = matching->conversion->types;
    const Type *owner = Type_is_users(types[NOW]) ? types[NOW] : types[WAS];
    const char *constructor = matching->forms[NOW] != NULL ? matching->forms[side]->name : NULL;
    Arena *arena = &matching->plan->arena;
    member = constructor != NULL ? Arena_printf(arena, "%s.%s", constructor, member) : member;
    if (is_row(matching))
        return Arena_printf(arena, "`%s", member);
    const bool is_container = Shape_presentation(Shape_of(matching->plan->versions[NOW].types,
                                                          types[NOW])) != PRESENT_PLAIN;
    return Type_is_users(owner) && owner->decl->name != NULL && !is_container
               ? Arena_printf(arena, "%s.%s", owner->decl->name, member)
               : NULL;
}

/* For the shell. */
static const char *order_text(const Matching *matching, OrderKind kind, const char *target,
                              const char *argument) {
    const char *quote = strpbrk(target, "`( ") != NULL ? "'" : "";
    return Arena_printf(&matching->plan->arena, "%s %s%s%s%s%s", Order_option(kind), quote, target,
                        argument != NULL ? "=" : "", argument != NULL ? argument : "", quote);
}

static const char *member_of(const Matching *matching, int side, uint32_t field) {
    const Form *form = matching->forms[side];
    return Form_label(form, field) != NULL
               ? Form_label(form, field)
               : Arena_printf(&matching->plan->arena, "%" PRIu32, field - form->hidden);
}

static Place place_of(const Matching *matching, int side, uint32_t field) {
    const Form *form = matching->forms[side];
    const Type *type = matching->conversion->types[side];
    if (form != NULL && field != NO_SOURCE && Form_field(form, field) != NULL)
        return Form_field(form, field)->place;
    if (form != NULL && form->constructor != NULL)
        return form->constructor->place;
    return type->decl != NULL ? type->decl->place : (Place){0};
}

static void add_need(Matching *matching, const char *what, const char *orders, uint32_t was,
                     uint32_t now) {
    Need **end = &matching->recipe.needs;
    while (*end != NULL)
        end = &(*end)->next;
    *end = ARENA_NEW(&matching->plan->arena, Need);
    **end = (Need){.what = what,
                   .orders = orders,
                   .places = {place_of(matching, WAS, was), place_of(matching, NOW, now)}};
    matching->conversion->effects |= EFFECT_MAY_STOP;
}

static void refuse_order(Matching *matching, const Order *order, const char *noun) {
    if (!matching->plan->has_failed)
        Error_set(matching->plan->error, "--rename %s=%s: the new type has no such %s",
                  order->target, order->argument, noun);
    matching->plan->has_failed = true;
}

static Cell *value_of(Matching *matching, const Order *order, const Type *type) {
    ConversionPlan *plan = matching->plan;
    Cell *cell = plan->has_failed ? NULL
                                  : Orders_value(plan->orders, order, plan->versions[NOW].types,
                                                 type, plan->error);
    plan->has_failed |= cell == NULL;
    return cell != NULL ? cell : Cell_integer(&plan->arena, 0);
}

static void match_by_names(Matching *matching) {
    const Form *was = matching->forms[WAS];
    const Form *now = matching->forms[NOW];
    for (int round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < was->size; i++) {
            const Order *renaming = find_order(matching, ORDER_RENAME, Form_label(was, i));
            const uint32_t field =
                Form_find_label(now, renaming != NULL ? renaming->argument : Form_label(was, i));
            if (renaming != NULL && field == now->size)
                refuse_order(matching, renaming, "field");
            if ((renaming != NULL) != (round == 0) || matching->is_settled[i] ||
                field == now->size || matching->sources[field] != NO_SOURCE)
                continue;
            matching->sources[field] = i;
            matching->is_settled[i] = true;
        }
    }
}

/* The old fields that are kept fill the new places in order. While there are too few of them, the
 * places that an order sets are passed over. */
static void match_by_positions(Matching *matching) {
    const Form *was = matching->forms[WAS];
    const Form *now = matching->forms[NOW];
    int64_t surplus = now->size - now->hidden;
    for (uint32_t i = was->hidden; i < was->size; i++)
        surplus -= !matching->is_settled[i];
    for (uint32_t field = now->hidden, i = was->hidden; field < now->size; field++) {
        while (i < was->size && matching->is_settled[i])
            i++;
        if (surplus > 0 &&
            find_order(matching, ORDER_SET, member_of(matching, NOW, field)) != NULL) {
            surplus--;
        } else if (i < was->size) {
            matching->sources[field] = i;
            matching->is_settled[i] = true;
        }
    }
}

static bool starts_empty(const Matching *matching, const Type *type) {
    Decls *decls = Types_decls(matching->plan->versions[NOW].types);
    return type->decl == Decls_shipped_type(decls, "option") ||
           type->decl == Decls_shipped_type(decls, "list");
}

static bool look_alike(const Type *was, const Type *now) {
    return strcmp(Type_head_name(was), Type_head_name(now)) == 0 ||
           (Type_is_users(was) && Type_is_users(now));
}

static bool lacks_value(const Matching *matching, uint32_t field) {
    return field >= matching->forms[NOW]->hidden && matching->sources[field] == NO_SOURCE &&
           matching->recipe.ingredients[field].given->kind != CELL_MESSAGE;
}

/* The order that makes an old field a new one like it, at its own place first; or NULL. */
static const char *guess_renaming(Matching *matching, const char *target, uint32_t old) {
    const Form *now = matching->forms[NOW];
    for (uint32_t i = 0; i < now->size && Form_label(matching->forms[WAS], old) != NULL; i++) {
        const uint32_t field = (old + i) % now->size;
        if (lacks_value(matching, field) && Form_label(now, field) != NULL &&
            matching->guesses[field] == NULL &&
            look_alike(matching->forms[WAS]->types[old], now->types[field]))
            return matching->guesses[field] =
                       order_text(matching, ORDER_RENAME, target, Form_label(now, field));
    }
    return NULL;
}

static const char *either(const Matching *matching, const char *guess, const char *order) {
    return guess != NULL ? Arena_printf(&matching->plan->arena, "%s  or  %s", guess, order) : order;
}

static void need_drop(Matching *matching, uint32_t field) {
    const char *target = target_of(matching, WAS, member_of(matching, WAS, field));
    if (target == NULL) {
        matching->recipe.making = MAKING_NOTHING;
        return;
    }
    add_need(matching,
             Arena_printf(&matching->plan->arena, "%s is gone, and its data would be lost", target),
             either(matching, guess_renaming(matching, target, field),
                    order_text(matching, ORDER_DROP, target, NULL)),
             field, NO_SOURCE);
}

static void need_value(Matching *matching, uint32_t field) {
    const char *target = target_of(matching, NOW, member_of(matching, NOW, field));
    if (target == NULL) {
        matching->recipe.making = MAKING_NOTHING;
        return;
    }
    Text type = {0};
    Type_print(&type, matching->forms[NOW]->types[field]);
    add_need(matching,
             Arena_printf(&matching->plan->arena, "%s is new, and needs a value of type %s", target,
                          Text_string(&type)),
             either(matching, matching->guesses[field],
                    order_text(matching, ORDER_SET, target, "VALUE")),
             NO_SOURCE, field);
    Text_free(&type);
}

static Ingredient ingredient_of(Matching *matching, uint32_t field) {
    ConversionPlan *plan = matching->plan;
    const Form *now = matching->forms[NOW];
    const uint32_t source = matching->sources[field];
    if (field < now->hidden)
        return (Ingredient){.given = Cell_integer(&plan->arena, now->number)};
    const char *target = target_of(matching, NOW, member_of(matching, NOW, field));
    const Order *setting = find_order(matching, ORDER_SET, member_of(matching, NOW, field));
    if (setting != NULL)
        return (Ingredient){.given = value_of(matching, setting, now->types[field])};
    if (source == NO_SOURCE)
        return (Ingredient){.given = Cell_integer(&plan->arena, 0)};
    const NamedMember member = {target,
                                {place_of(matching, WAS, source), place_of(matching, NOW, field)},
                                {matching->forms[WAS]->types[source], now->types[field]}};
    return (Ingredient){
        ConversionPlan_part(plan, matching->conversion, matching->forms[WAS]->types[source],
                            now->types[field]),
        source, NULL, target != NULL ? Arena_copy(&plan->arena, &member, 1, sizeof member) : NULL};
}

static Making making_of(const Form *form) {
    return form->kind == FORM_CONSTANT || Form_is_wrapper(form) ? MAKING_IN_PLACE
           : form->kind == FORM_FLAT_RECORD                     ? MAKING_FLAT
                                                                : MAKING_BLOCK;
}

static bool keeps_bytes(const Matching *matching) {
    const Form *was = matching->forms[WAS];
    const Form *now = matching->forms[NOW];
    if (making_of(was) != matching->recipe.making || was->size != now->size ||
        was->number != now->number || was->hidden != now->hidden)
        return false;
    for (uint32_t i = now->hidden; i < now->size; i++)
        if (matching->recipe.ingredients[i].conversion == NULL ||
            matching->recipe.ingredients[i].field != i)
            return false;
    return true;
}

Recipe Members_of_record(ConversionPlan *plan, Conversion *conversion, const Form *was,
                         const Form *now) {
    const uint32_t size = now->kind == FORM_CONSTANT ? 1 : now->size;
    Ingredient *ingredients = ARENA_ARRAY(&plan->arena, Ingredient, size);
    Matching matching = {plan,
                         conversion,
                         {was, now},
                         {making_of(now), now->kind == FORM_TAG ? 0 : (uint8_t)now->number, false,
                          size, ingredients, NULL},
                         ARENA_ARRAY(&plan->arena, uint32_t, now->size),
                         ARENA_ARRAY(&plan->arena, const char *, now->size),
                         ARENA_ARRAY(&plan->arena, bool, was->size)};
    for (uint32_t i = 0; i < now->size; i++)
        matching.sources[i] = NO_SOURCE;
    for (uint32_t i = 0; i < was->size; i++)
        matching.is_settled[i] =
            i < was->hidden ||
            find_order(&matching, ORDER_DROP, member_of(&matching, WAS, i)) != NULL;
    const bool have_names =
        was->size > 0 && now->size > 0 && Form_label(was, 0) != NULL && Form_label(now, 0) != NULL;
    (have_names ? match_by_names : match_by_positions)(&matching);
    for (uint32_t i = 0; i < now->size; i++)
        ingredients[i] = ingredient_of(&matching, i);
    if (now->kind == FORM_CONSTANT)
        ingredients[0].given = Cell_integer(&plan->arena, now->number);
    for (uint32_t i = 0; i < was->size; i++)
        if (!matching.is_settled[i])
            need_drop(&matching, i);
    for (uint32_t i = 0; i < now->size; i++)
        if (lacks_value(&matching, i) && !starts_empty(&matching, now->types[i]))
            need_value(&matching, i);
    conversion->effects |= keeps_bytes(&matching) ? 0 : EFFECT_CHANGES;
    conversion->effects |= matching.recipe.making == MAKING_NOTHING ? EFFECT_MAY_STOP : 0;
    return matching.recipe;
}

/* A constructor that is new and takes as many arguments; else a placeholder. */
static const char *likely_constructor(const Matching *matching, const Shape *now) {
    const Shape *was =
        Shape_of(matching->plan->versions[WAS].types, matching->conversion->types[WAS]);
    const Form *form = NULL;
    for (uint32_t i = 0; (form = Shape_form(now, i)) != NULL; i++)
        if (Shape_find(was, form->name) == NULL && form->size == matching->forms[WAS]->size)
            return form->name;
    return "NAME";
}

Recipe Members_of_constructor(ConversionPlan *plan, Conversion *conversion, const Form *was) {
    Matching matching = {plan, conversion, {was, NULL}, .recipe.making = MAKING_COPY};
    const Shape *shape = Shape_of(plan->versions[NOW].types, conversion->types[NOW]);
    const Form *now = Shape_find(shape, was->name);
    const bool heeds_orders = now == NULL || !is_row(&matching);
    const Order *setting = heeds_orders ? find_order(&matching, ORDER_SET, was->name) : NULL;
    const Order *renaming = heeds_orders ? find_order(&matching, ORDER_RENAME, was->name) : NULL;
    if (setting != NULL) {
        const Ingredient given = {.given = value_of(&matching, setting, conversion->types[NOW])};
        conversion->effects |= EFFECT_CHANGES;
        return (Recipe){MAKING_IN_PLACE, .size = 1,
                        .ingredients = Arena_copy(&plan->arena, &given, 1, sizeof given)};
    }
    if (renaming != NULL)
        now = Shape_find(shape, renaming->argument + (renaming->argument[0] == '`'));
    if (renaming != NULL && now == NULL)
        refuse_order(&matching, renaming, "constructor");
    if (now != NULL)
        return Members_of_record(plan, conversion, was, now);
    const char *target = target_of(&matching, WAS, was->name);
    conversion->effects |= EFFECT_MAY_STOP;
    if (target == NULL)
        return (Recipe){.making = MAKING_NOTHING};
    add_need(&matching, Arena_printf(&plan->arena, "%s is gone, and the file holds it", target),
             Arena_printf(
                 &plan->arena, "%s  or  %s",
                 order_text(&matching, ORDER_RENAME, target, likely_constructor(&matching, shape)),
                 order_text(&matching, ORDER_SET, target, "VALUE")),
             NO_SOURCE, NO_SOURCE);
    return matching.recipe;
}
