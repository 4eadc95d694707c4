/* Edits to a record or a variant as a whole. */
#include "diagnose/hint/variant.h"

enum {
    /* The copies of its constructors that one kind of edit may make of a variant. */
    MOST_COPIED = 65536,
};

/* The tuple of that size that `expr` is, or wraps; else NULL. */
static const TypeExpr *find_tuple(const TypeExpr *expr, uint64_t size) {
    const TypeExpr *found = expr->kind == EXPR_TUPLE && expr->arg_count == size ? expr : NULL;
    for (uint32_t i = 0; found == NULL && i < expr->arg_count; i++)
        found = find_tuple(expr->args[i], size);
    return found;
}

/* The arguments that were gathered into one, of a tuple or a record type; else NULL. */
static const Field *find_gathered(const Variant *variant, const Form *form) {
    const uint64_t size = variant->site->item.size;
    Arena *arena = variant->failure->arena;
    const TypeExpr *written = find_tuple(form->constructor->fields[0].type, size);
    const Shape *shape = Shape_of(variant->failure->types, form->types[0]);
    const Form *product =
        shape->block_count == 1 && shape->constant_count == 0 && shape->blocks[0].size == size
            ? &shape->blocks[0]
            : NULL;
    if (written == NULL && product == NULL)
        return NULL;
    Field *fields = ARENA_ARRAY(arena, Field, size);
    for (uint32_t i = 0; i < size; i++)
        fields[i].type =
            written != NULL ? written->args[i] : Expr_of_type(arena, product->types[i]);
    return fields;
}

/* K of a * b is one block, and K of (a * b) two. */
static void edit_parentheses(const Variant *variant, const Form *form, const Owner *owner) {
    const Constructor *constructor = form->constructor;
    const uint64_t size = variant->site->item.size;
    Failure *failure = variant->failure;
    if (size == 1 && constructor->field_count > 1 && !constructor->is_record) {
        const Field tuple = {
            .type = Fields_as_tuple(failure->arena, constructor->fields, constructor->field_count)};
        Failure_propose_fields(failure, variant->site, owner, &tuple, 1, COST_COMMON - 1);
    }
    const Field *fields =
        size > 1 && constructor->field_count == 1 ? find_gathered(variant, form) : NULL;
    if (fields == NULL)
        return;
    const bool is_tuple = form->types[0]->kind == TYPE_TUPLE && form->types[0]->arg_count == size;
    Edit *edit = Failure_propose_fields(failure, variant->site, owner, fields, (uint32_t)size,
                                        COST_COMMON - is_tuple);
    if (is_tuple)
        edit->wording.words = Arena_printf(failure->arena, "%s has no parentheses, and is of ",
                                           Owner_name(failure->arena, owner));
}

static void edit_arguments(const Variant *variant, const Form *form) {
    const Product product = {{variant->decl, form->constructor, NULL, NULL},
                             NULL,
                             form->constructor->fields,
                             form->size,
                             form->types};
    edit_parentheses(variant, form, &product.owner);
    Failure_edit_fields(variant->failure, variant->site, &product);
    const uint64_t size = variant->site->item.size;
    if (size != form->size && size <= MOST_HOLES && !form->constructor->is_record)
        Variant_propose_arguments(variant, form->constructor, (uint32_t)size, COST_MOVED)
            ->needs_guess = true;
}

static void propose_unknown(const Variant *variant, Unknown unknown, uint32_t cost) {
    Failure_propose(variant->failure, variant->site, variant->decl, cost)->unknown = unknown;
}

static void edit_constants(const Variant *variant) {
    const int64_t integer = variant->site->item.integer;
    const Shape *shape = variant->shape;
    if (integer < shape->constant_count || integer >= shape->constant_count + MOST_NEW_CONSTANTS)
        return;
    propose_unknown(variant, UNKNOWN_CONSTANTS, COST_COMMON);
    const uint32_t most = 1 + MOST_COPIED / (1 + variant->definition->constructor_count);
    for (uint32_t i = 0; integer == shape->constant_count && i < shape->block_count && i < most;
         i++)
        Variant_propose_arguments(variant, shape->blocks[i].constructor, 0, COST_COMMON);
}

static void edit_variant(const Variant *variant) {
    const Item *item = &variant->site->item;
    const uint32_t count = variant->shape->block_count;
    if (item->kind == ITEM_INT)
        edit_constants(variant);
    if (!Item_is_constructor(item))
        return;
    if (item->tag < count) {
        edit_arguments(variant, &variant->shape->blocks[item->tag]);
        propose_unknown(variant, UNKNOWN_REMOVED, COST_COMMON);
        propose_unknown(variant, UNKNOWN_MOVED, COST_MOVED);
    }
    if (item->tag < count + MOST_CHANGED)
        propose_unknown(variant, UNKNOWN_ADDED, COST_INVENTED);
    else if (item->size <= MOST_HOLES)
        Variant_propose_far_addition(variant);
}

static void edit_boxing(Failure *failure, const Site *site, const Definition *definition) {
    const bool has_one_field =
        definition->kind == DECL_RECORD
            ? definition->field_count == 1
            : definition->constructor_count == 1 && definition->constructors[0].field_count == 1;
    if (!has_one_field)
        return;
    Edit *edit = Failure_propose(failure, site, site->type->decl, COST_COMMON);
    edit->definition->is_unboxed = !definition->is_unboxed;
    edit->wording.words =
        Arena_printf(failure->arena, "%s is %s[@@unboxed]", site->type->decl->name,
                     definition->is_unboxed ? "not " : "");
}

/* A record of floats is stored flat, but not one with another field, nor a tuple. */
static void edit_flatness(Failure *failure, const Site *site, const Definition *definition) {
    if (site->item.kind != ITEM_BLOCK || site->item.size != definition->field_count)
        return;
    for (uint32_t i = 0; i < definition->field_count; i++) {
        if (Value_field(failure->value, &site->item, i).kind != ITEM_FLOAT) {
            const Field *field = &definition->fields[i];
            const Mention mention = {{site->type->decl, NULL, field, field->type}, field->type};
            Failure_propose_guess(failure, site, &mention, COST_RETYPED);
            return;
        }
    }
    if (definition->field_count < 2)
        return;
    Edit *edit = Failure_propose(failure, site, site->type->decl, COST_COMMON);
    edit->wording.shown =
        Fields_as_tuple(failure->arena, definition->fields, definition->field_count);
    *edit->definition = (Definition){.kind = DECL_ALIAS,
                                     .alias = edit->wording.shown,
                                     .variable_count = definition->variable_count};
    edit->wording.words = Arena_printf(failure->arena, "%s has boxed floats, as in the tuple ",
                                       site->type->decl->name);
}

static void edit_record(Failure *failure, const Site *site, const Definition *definition,
                        const Shape *shape) {
    const Product product = {{.decl = site->type->decl},
                             NULL,
                             definition->fields,
                             definition->field_count,
                             shape->blocks[0].types};
    if (site->item.kind == ITEM_FLOATS || site->item.tag == 0)
        Failure_edit_fields(failure, site, &product);
    if (shape->kind == SHAPE_FLAT)
        edit_flatness(failure, site, definition);
}

void Failure_edit_declaration(Failure *failure, const Site *site) {
    if (!Type_is_users(site->type))
        return;
    const Definition *definition = Types_definition(failure->types, site->type->decl);
    if (definition->kind != DECL_RECORD && definition->kind != DECL_VARIANT)
        return;
    const Shape *shape = Shape_of(failure->types, site->type);
    edit_boxing(failure, site, definition);
    if (definition->is_unboxed)
        return;
    if (definition->kind == DECL_RECORD)
        edit_record(failure, site, definition, shape);
    else
        edit_variant(&(Variant){failure, site, site->type->decl, definition, shape});
}
