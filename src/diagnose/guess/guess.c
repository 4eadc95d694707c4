#include "diagnose/guess/guess.h"

#include <string.h>

#include "diagnose/guess/expr.h"
#include "diagnose/guess/leaf_type.h"
#include "diagnose/guess/look.h"
#include "diagnose/guess/probe.h"
#include "view/listing.h"

enum {
    MOST_ELEMENTS = 200,
    DEEPEST_GUESS = 5,
    LARGEST_GUESS = 60,
    MOST_REACHED = 2000,
    MOST_WORK = 1000000,
};

static Sample field_of(const Sample *block, uint64_t index) {
    return (Sample){block->value, Value_field(block->value, &block->item, index)};
}

void Guesser_free(Guesser *guesser) {
    VEC_FREE(guesser->known);
    Table_free(&guesser->met);
}

/* False if it has been met before. */
static bool meet(Guesser *guesser, const Type *type) {
    if (Types_forgive(guesser->types) || Table_get(&guesser->met, type->id) != 0)
        return false;
    Table_put(&guesser->met, type->id, 1);
    if (Type_is_users(type) && !type->holds_top) {
        const DeclKind kind = Types_definition(guesser->types, type->decl)->kind;
        if (kind == DECL_RECORD || kind == DECL_VARIANT)
            VEC_PUSH(guesser->known, type);
    }
    return true;
}

void Guesser_learn(Guesser *guesser, const DeclList *decls) {
    for (size_t i = 0; i < decls->count; i++)
        if (decls->at[i]->arity == 0)
            meet(guesser, Type_named(guesser->types, decls->at[i], NULL));
}

void Guesser_learn_module(Guesser *guesser, const Decl *decl) {
    const char *dot = decl->name != NULL ? strrchr(decl->name, '.') : NULL;
    if (dot == NULL)
        return;
    Decls *decls = Types_decls(guesser->types);
    NameList names = {0};
    Decls_complete(
        decls, Arena_substring(guesser->arena, decl->name, (size_t)(dot + 1 - decl->name)), &names);
    for (size_t i = 0; i < names.count && i < MOST_REACHED; i++) {
        const Decl *sibling = Decls_find_type(decls, names.at[i]);
        if (sibling != NULL && sibling->arity == 0)
            meet(guesser, Type_named(guesser->types, sibling, NULL));
    }
    VEC_FREE(names);
}

void Guesser_learn_reachable(Guesser *guesser, const Type *root) {
    VEC(const Type *) queue = {0};
    if (meet(guesser, root))
        VEC_PUSH(queue, root);
    for (size_t next = 0; next < queue.count && queue.count < MOST_REACHED; next++) {
        const Shape *shape = Shape_of(guesser->types, queue.at[next]);
        (void)Types_forgive(guesser->types);
        for (uint32_t i = 0; i < shape->block_count; i++) {
            const Form *form = &shape->blocks[i];
            for (uint32_t j = form->hidden; j < (Form_is_array(form) ? 1 : form->size); j++)
                if (meet(guesser, form->types[j]))
                    VEC_PUSH(queue, form->types[j]);
        }
    }
    VEC_FREE(queue);
}

static const TypeExpr *shipped(Guesser *guesser, const char *name, const TypeExpr *arg) {
    return Expr_shipped(guesser->arena, Types_decls(guesser->types), name, arg);
}

static const TypeExpr *parsed(Guesser *guesser, const char *text) {
    Error ignored;
    return Decls_parse_type(Types_decls(guesser->types), text, &ignored);
}

/* The known type that checks most of the samples, and then the tightest. */
static const TypeExpr *guess_known(Guesser *guesser, const Samples *samples) {
    const Type *best = NULL;
    Probe best_probe = {0};
    for (size_t i = 0; i < guesser->known.count && guesser->work < MOST_WORK; i++) {
        Probe probe = {0};
        for (size_t j = 0; j < samples->count && !probe.has_fault; j++)
            Probe_item(&probe, guesser->types, samples->at[j].value, &samples->at[j].item,
                       guesser->known.at[i]);
        guesser->work += 1 + probe.checked + probe.unchecked;
        if (Types_forgive(guesser->types) || probe.has_fault || probe.checked <= probe.unchecked)
            continue;
        if (probe.checked > best_probe.checked ||
            (probe.checked == best_probe.checked && probe.looseness < best_probe.looseness)) {
            best = guesser->known.at[i];
            best_probe = probe;
        }
    }
    return best != NULL ? Expr_of_type(guesser->arena, best) : NULL;
}

static const TypeExpr *guess_custom(Guesser *guesser, const Sample *sample) {
    const Custom custom = Custom_of(sample->value, &sample->item);
    if (custom.kind == CUSTOM_FOREIGN)
        return NULL;
    Text text = {0};
    Custom_print_type(&text, &custom);
    const TypeExpr *expr = parsed(guesser, Text_string(&text));
    Text_free(&text);
    return expr;
}

static const TypeExpr *guess_at_depth(Guesser *guesser, const Samples *samples, uint32_t depth);

static const TypeExpr *guess_list(Guesser *guesser, const Samples *samples, uint32_t depth) {
    Samples elements = {0};
    for (size_t i = 0; i < samples->count; i++) {
        Sample cell = samples->at[i];
        for (size_t length = 0; length < MOST_ELEMENTS && !Item_is_zero(&cell.item); length++) {
            if (!Item_is_product(&cell.item, 2))
                return NULL;
            Samples_add(&elements, field_of(&cell, 0));
            cell = field_of(&cell, 1);
            guesser->work++;
        }
    }
    const TypeExpr *element = guess_at_depth(guesser, &elements, depth + 1);
    return element->kind != EXPR_ANY ? shipped(guesser, "list", element) : NULL;
}

/* The fields from `first` to `end` of all the samples, taken together. */
static const TypeExpr *guess_fields(Guesser *guesser, const Samples *samples, uint64_t first,
                                    uint64_t end, uint32_t depth) {
    Samples fields = {0};
    for (size_t i = 0; i < samples->count; i++) {
        const Item *block = &samples->at[i].item;
        for (uint64_t j = first; block->kind == ITEM_BLOCK && j < end && j < block->size; j++) {
            Samples_add(&fields, field_of(&samples->at[i], j));
            guesser->work++;
        }
    }
    return guess_at_depth(guesser, &fields, depth + 1);
}

static bool are_products(const Samples *samples, uint64_t size, bool allows_zero) {
    for (size_t i = 0; i < samples->count; i++)
        if (!Item_is_product(&samples->at[i].item, size) &&
            !(allows_zero && Item_is_zero(&samples->at[i].item)))
            return false;
    return true;
}

static const TypeExpr *guess_product(Guesser *guesser, const Samples *samples, uint32_t depth) {
    const uint64_t size = samples->at[0].item.size;
    if (size >= 2 && size <= WIDEST_TUPLE && are_products(samples, size, false)) {
        const TypeExpr *args[WIDEST_TUPLE];
        for (uint64_t i = 0; i < size; i++)
            args[i] = guess_fields(guesser, samples, i, i + 1, depth);
        return Expr_tuple(guesser->arena, args, (uint32_t)size);
    }
    for (size_t i = 0; i < samples->count; i++)
        if (!Item_is_product(&samples->at[i].item, samples->at[i].item.size))
            return NULL;
    return shipped(guesser, "array", guess_fields(guesser, samples, 0, MOST_ELEMENTS, depth));
}

/* False if an item is no such collection. */
static bool sample_bindings(Guesser *guesser, const Samples *samples, const Type *type,
                            Samples *keys, Samples *elements) {
    Probe probe = {0};
    for (size_t i = 0; i < samples->count; i++) {
        const View view = {.value = samples->at[i].value, .types = guesser->types, .type = type};
        Probe_item(&probe, guesser->types, view.value, &samples->at[i].item, type);
        if (probe.has_fault)
            return false;
        const Node node = Node_of(&view, samples->at[i].item, type);
        Listing *listing = Listing_open(&view, &node);
        for (Child child; Listing_next(listing, &child) && child.index < MOST_ELEMENTS;) {
            if (child.has_key)
                Samples_add(keys, (Sample){view.value, child.key.item});
            if (child.is_element)
                Samples_add(elements, (Sample){view.value, child.node.item});
        }
        Listing_close(listing);
    }
    return true;
}

static const TypeExpr *guess_collection(Guesser *guesser, const Samples *samples,
                                        const Sample *telling, uint32_t depth) {
    for (size_t i = 0; i < COUNT_OF(COLLECTIONS); i++) {
        const TypeExpr *bare = Collection_is_like(&COLLECTIONS[i], telling->value, &telling->item)
                                   ? parsed(guesser, COLLECTIONS[i].type)
                                   : NULL;
        Samples parts[2] = {0};
        if (bare == NULL || bare->arg_count > COUNT_OF(parts) ||
            !sample_bindings(guesser, samples, Type_of_expr(guesser->types, bare, NULL, 0),
                             &parts[0], &parts[1]))
            continue;
        const TypeExpr *args[COUNT_OF(parts)];
        for (uint32_t j = 0; j < bare->arg_count; j++)
            args[j] = guess_at_depth(guesser, &parts[j + (bare->arg_count == 1)], depth + 1);
        return Expr_named(guesser->arena, bare->decl, args);
    }
    return NULL;
}

static const TypeExpr *guess_blocks(Guesser *guesser, const Samples *samples, const Sample *telling,
                                    uint32_t depth) {
    const TypeExpr *container =
        are_products(samples, 1, true)
            ? shipped(guesser, "option", guess_fields(guesser, samples, 0, 1, depth))
            : guess_list(guesser, samples, depth);
    if (container != NULL && !Expr_has_hole(container))
        return container;
    const TypeExpr *known = guess_known(guesser, samples);
    if (known != NULL || container != NULL)
        return known != NULL ? known : container;
    const TypeExpr *collection = guess_collection(guesser, samples, telling, depth);
    return collection != NULL ? collection : guess_product(guesser, samples, depth);
}

/* The sample that says most: integers and empty blocks belong to many types. */
static const Sample *most_telling(const Samples *samples) {
    for (size_t i = 0; i < samples->count; i++)
        if (samples->at[i].item.object != NO_OBJECT)
            return &samples->at[i];
    return &samples->at[0];
}

static const TypeExpr *guess_base(Guesser *guesser, const Samples *samples, const Sample *telling) {
    switch (telling->item.kind) {
    case ITEM_INT:
        return shipped(guesser, "int", NULL);
    case ITEM_STRING:
        return shipped(guesser, "string", NULL);
    case ITEM_FLOAT:
        return shipped(guesser, "float", NULL);
    case ITEM_FLOATS: {
        const TypeExpr *known = guess_known(guesser, samples);
        return known != NULL ? known : shipped(guesser, "array", shipped(guesser, "float", NULL));
    }
    case ITEM_CUSTOM:
        return guess_custom(guesser, telling);
    default:
        return telling->item.tag == TAG_CLOSURE ? parsed(guesser, "_ -> _") : NULL;
    }
}

static bool holds_all(Guesser *guesser, const Samples *samples, const TypeExpr *expr) {
    const Type *type = Type_of_expr(guesser->types, expr, NULL, 0);
    for (size_t i = 0; i < samples->count; i++)
        if (Match_item(guesser->types, samples->at[i].value, &samples->at[i].item, type).fault !=
            FAULT_NONE)
            return false;
    return true;
}

static const TypeExpr *guess_at_depth(Guesser *guesser, const Samples *samples, uint32_t depth) {
    if (samples->count == 0 || depth > DEEPEST_GUESS || guesser->fuel == 0)
        return Expr_hole(guesser->arena);
    guesser->fuel--;
    const Sample *telling = most_telling(samples);
    const TypeExpr *guess = telling->item.kind == ITEM_BLOCK && telling->item.tag != TAG_CLOSURE
                                ? guess_blocks(guesser, samples, telling, depth)
                                : guess_base(guesser, samples, telling);
    return guess != NULL && holds_all(guesser, samples, guess) ? guess : Expr_hole(guesser->arena);
}

const TypeExpr *Guesser_guess(Guesser *guesser, const Samples *samples) {
    guesser->fuel = LARGEST_GUESS;
    guesser->work = 0;
    return guess_at_depth(guesser, samples, 0);
}
