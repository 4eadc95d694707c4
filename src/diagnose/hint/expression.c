/* Edits to one type expression. */
#include "diagnose/hint/edit.h"

#include <string.h>

#include "diagnose/guess/tag_name.h"

enum {
    /* Replacing a whole type that holds the failure is a small edit only this near it, and
     * with a type this small. */
    FARTHEST_REWRITE = 2,
    LARGEST_REWRITE = 4,
    /* A type of more parts than this is no mere wrapper around one of them. */
    WIDEST_WRAPPER = 4,
};

typedef struct Container {
    const char *name;
    uint32_t cost;
} Container;

static const Container CONTAINERS[] = {
    {"option", COST_COMMON},
    {"list", COST_COMMON},
    {"array", COST_RETYPED},
    {"ref", COST_RETYPED},
};

static const Container *container_of(Decls *decls, const TypeExpr *expr) {
    for (size_t i = 0; expr->kind == EXPR_NAMED && i < COUNT_OF(CONTAINERS); i++)
        if (expr->decl == Decls_shipped_type(decls, CONTAINERS[i].name))
            return &CONTAINERS[i];
    return NULL;
}

static void edit_container(Failure *failure, const Site *site, const Mention *mention) {
    Decls *decls = Types_decls(failure->types);
    const TypeExpr *expr = mention->expr;
    const Container *present = container_of(decls, expr);
    for (size_t i = 0; i < COUNT_OF(CONTAINERS); i++) {
        const Container *other = &CONTAINERS[i];
        Failure_propose_type(failure, site, mention,
                             Expr_shipped(failure->arena, decls, other->name, expr), other->cost);
        if (present != NULL && present != other)
            Failure_propose_type(failure, site, mention,
                                 Expr_shipped(failure->arena, decls, other->name, expr->args[0]),
                                 other->cost + 1);
    }
}

/* Takes a wrapper off: the type becomes one of the arguments of `wrapper`, which is part of it. */
static void unwrap_arguments(Failure *failure, const Site *site, const Mention *mention,
                             const TypeExpr *wrapper, uint32_t cost) {
    if ((wrapper->kind != EXPR_NAMED && wrapper->kind != EXPR_TUPLE) ||
        wrapper->arg_count > WIDEST_WRAPPER)
        return;
    for (uint32_t i = 0; i < wrapper->arg_count; i++) {
        Failure_propose_type(failure, site, mention, wrapper->args[i], cost);
        if (wrapper == mention->expr)
            unwrap_arguments(failure, site, mention, wrapper->args[i], cost + COST_FOR_EACH_MORE);
    }
}

/* The same, where a small record or a lone constructor holds what the item could be. */
static void unwrap_fields(Failure *failure, const Site *site, const Mention *mention) {
    const Shape *shape = Shape_of(failure->types, site->type);
    if (site->type->kind != TYPE_NAMED || site->type->arg_count > 0 || shape->kind != SHAPE_DATA ||
        shape->block_count != 1 || shape->blocks[0].size > WIDEST_WRAPPER)
        return;
    for (uint32_t i = 0; i < shape->blocks[0].size; i++) {
        const Type *inner = shape->blocks[0].types[i];
        const TypeExpr *expr = Expr_of_type(failure->arena, inner);
        if (!Expr_has_hole(expr) &&
            Match_item(failure->types, failure->value, &site->item, inner).fault == FAULT_NONE)
            Failure_propose_type(failure, site, mention, expr, COST_RETYPED);
    }
}

static void edit_tuple(Failure *failure, const Site *site, const Mention *mention) {
    const TypeExpr *tuple = mention->expr;
    Field *fields = ARENA_ARRAY(failure->arena, Field, tuple->arg_count);
    for (uint32_t i = 0; i < tuple->arg_count; i++)
        fields[i].type = tuple->args[i];
    const Product product = {mention->owner, mention, fields, tuple->arg_count, site->type->args};
    if (site->item.kind == ITEM_BLOCK && site->item.tag == 0 && site->item.size > 1)
        Failure_edit_fields(failure, site, &product);
}

/* The type becomes one component of a small tuple, which is also how a record is laid out. */
static void wrap_in_tuple(Failure *failure, const Site *site, const Mention *mention) {
    if (site->item.kind != ITEM_BLOCK || site->item.tag != 0 || site->item.size < 2 ||
        site->item.size > WIDEST_WRAPPER)
        return;
    const uint32_t size = (uint32_t)site->item.size;
    for (uint32_t kept = 0; kept < size; kept++) {
        /* [] and None are no sign that the type is still there. */
        if (Value_field(failure->value, &site->item, kept).kind == ITEM_INT &&
            Shape_of(failure->types, site->type)->block_count > 0)
            continue;
        Holes holes = {0};
        const TypeExpr *args[WIDEST_WRAPPER];
        for (uint32_t i = 0; i < size; i++)
            args[i] = i == kept ? mention->expr : Holes_add(&holes, failure->arena);
        Edit *edit =
            Failure_propose_type(failure, site, mention, Expr_tuple(failure->arena, args, size),
                                 COST_MOVED + COST_FOR_EACH_MORE * (size - 2));
        edit->holes = holes;
        edit->needs_guess = true;
    }
}

static bool read_hash(const Failure *failure, const Item *item, int32_t *hash) {
    const bool is_pair = item->kind == ITEM_BLOCK && item->tag == 0 && item->size == 2;
    const Item first = is_pair ? Value_field(failure->value, item, 0) : *item;
    *hash = (int32_t)first.integer;
    return first.kind == ITEM_INT && TagName_is_possible(first.integer);
}

/* Adds the item's tag to the row, or changes whether it has an argument. */
static void edit_row(Failure *failure, const Site *site, const Mention *mention) {
    const TypeExpr *row = mention->expr;
    int32_t hash = 0;
    if (site->distance > 0 || !read_hash(failure, &site->item, &hash))
        return;
    RowTag *tags = ARENA_ARRAY(failure->arena, RowTag, row->tag_count + 1);
    uint32_t changed = row->tag_count;
    for (uint32_t i = 0; i < row->tag_count; i++) {
        tags[i] = row->tags[i];
        if (tags[i].name != NULL && Type_tag_hash(tags[i].name, strlen(tags[i].name)) == hash)
            changed = i;
    }
    TypeExpr *edited = Arena_copy(failure->arena, row, 1, sizeof *row);
    bool is_word = true;
    if (changed == row->tag_count) {
        TagName name;
        is_word = TagName_recover(hash, &name);
        tags[edited->tag_count++].name = Arena_printf(failure->arena, "%s", name.text);
    }
    Holes holes = {0};
    tags[changed].argument =
        site->item.kind == ITEM_BLOCK ? Holes_add(&holes, failure->arena) : NULL;
    edited->tags = tags;
    Edit *edit = Failure_propose_type(failure, site, mention, edited, COST_COMMON);
    edit->holes = holes;
    const Owner *owner = &mention->owner;
    const bool has_field = owner->field != NULL && owner->field->name != NULL;
    const char *tag = is_word ? Arena_printf(failure->arena, "the tag `%s", tags[changed].name)
                              : Arena_printf(failure->arena, "a tag whose hash is %d", hash);
    edit->wording.shown = tags[changed].argument;
    edit->wording.is_one_argument = false;
    edit->wording.words =
        Arena_printf(failure->arena, "%s%s%s has %s%s", Owner_name(failure->arena, owner),
                     has_field ? "." : "", has_field ? owner->field->name : "", tag,
                     edit->wording.shown != NULL ? " of "
                     : changed < row->tag_count  ? " with no argument"
                                                 : "");
}

static void retype(Failure *failure, const Site *site, const Mention *mention) {
    const bool is_leaf = site->type->kind == TYPE_TOP ||
                         (site->type->kind == TYPE_NAMED && site->type->arg_count == 0 &&
                          !Decl_is_users(site->type->decl));
    const bool is_of_another_kind = site->distance == 0 && failure->step.match.fault == FAULT_KIND;
    const uint32_t cost = site->distance == 0 && is_leaf ? COST_RETYPED
                          : is_of_another_kind           ? COST_MOVED
                                                         : COST_REWRITTEN;
    Edit *edit = Failure_propose_guess(failure, site, mention, cost);
    edit->largest_guess = site->distance > 0 ? LARGEST_REWRITE : 0;
}

void Failure_edit_mention(Failure *failure, const Site *site, const Mention *mention) {
    if (mention->expr->kind == EXPR_TUPLE && site->type->kind == TYPE_TUPLE)
        edit_tuple(failure, site, mention);
    if (mention->expr->kind == EXPR_ROW)
        edit_row(failure, site, mention);
    if (site->type->kind != TYPE_TOP) {
        unwrap_arguments(failure, site, mention, mention->expr, COST_COMMON);
        unwrap_fields(failure, site, mention);
        edit_container(failure, site, mention);
        wrap_in_tuple(failure, site, mention);
    }
    if (site->distance <= FARTHEST_REWRITE)
        retype(failure, site, mention);
}

void Failure_replace_mentions(Failure *failure, const Site *site, const Type *old,
                              const Type *new) {
    const Site sought = {.type = old, .hop_count = site->hop_count, .is_part = old != site->type};
    const TypeExpr *expr = Expr_of_type(failure->arena, new);
    Mentions mentions = {0};
    if (old != new && !Expr_has_hole(expr))
        Failure_find_mentions(failure, &sought, &mentions);
    for (size_t i = 0; i < mentions.count; i++)
        Failure_propose_type(failure, site, &mentions.at[i], expr, COST_COMMON);
    VEC_FREE(mentions);
}
