#include "diagnose/guess/expr.h"

enum {
    DEEPEST_COPY = 4
};

TypeExpr *Expr_hole(Arena *arena) {
    TypeExpr *hole = ARENA_NEW(arena, TypeExpr);
    hole->kind = EXPR_ANY;
    return hole;
}

static TypeExpr *with_args(Arena *arena, TypeExpr model, const TypeExpr *const *args) {
    model.args =
        model.arg_count > 0 ? Arena_copy(arena, args, model.arg_count, sizeof *args) : NULL;
    return Arena_copy(arena, &model, 1, sizeof model);
}

const TypeExpr *Expr_named(Arena *arena, const Decl *decl, const TypeExpr *const *args) {
    return with_args(arena, (TypeExpr){.kind = EXPR_NAMED, .decl = decl, .arg_count = decl->arity},
                     args);
}

const TypeExpr *Expr_tuple(Arena *arena, const TypeExpr *const *args, uint32_t count) {
    return count == 1 ? args[0]
                      : with_args(arena, (TypeExpr){.kind = EXPR_TUPLE, .arg_count = count}, args);
}

const TypeExpr *Expr_shipped(Arena *arena, Decls *decls, const char *name, const TypeExpr *arg) {
    return Expr_named(arena, Decls_shipped_type(decls, name), &arg);
}

static const TypeExpr *copy_type(Arena *arena, const Type *type, uint32_t depth) {
    if ((type->kind != TYPE_NAMED && type->kind != TYPE_TUPLE) || depth == DEEPEST_COPY)
        return Expr_hole(arena);
    const TypeExpr **args = ARENA_ARRAY(arena, const TypeExpr *, type->arg_count + 1);
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = copy_type(arena, type->args[i], depth + 1);
    return type->kind == TYPE_NAMED ? Expr_named(arena, type->decl, args)
                                    : Expr_tuple(arena, args, type->arg_count);
}

const TypeExpr *Expr_of_type(Arena *arena, const Type *type) {
    return copy_type(arena, type, 0);
}

const TypeExpr *Expr_replace(Arena *arena, const TypeExpr *whole, const TypeExpr *old,
                             const TypeExpr *new) {
    if (whole == old || whole == NULL)
        return whole == old ? new : NULL;
    for (uint32_t i = 0; i < whole->arg_count; i++) {
        const TypeExpr *arg = Expr_replace(arena, whole->args[i], old, new);
        if (arg == whole->args[i])
            continue;
        const TypeExpr **args = Arena_copy(arena, whole->args, whole->arg_count, sizeof *args);
        args[i] = arg;
        return with_args(arena, *whole, args);
    }
    for (uint32_t i = 0; i < whole->tag_count; i++) {
        const TypeExpr *argument = Expr_replace(arena, whole->tags[i].argument, old, new);
        if (argument == whole->tags[i].argument)
            continue;
        RowTag *tags = Arena_copy(arena, whole->tags, whole->tag_count, sizeof *tags);
        tags[i].argument = argument;
        TypeExpr *row = with_args(arena, *whole, whole->args);
        row->tags = tags;
        return row;
    }
    return whole;
}

uint32_t Expr_size(const TypeExpr *expr) {
    uint32_t size = 1;
    for (uint32_t i = 0; i < expr->arg_count; i++)
        size += Expr_size(expr->args[i]);
    return size;
}

bool Expr_has_hole(const TypeExpr *expr) {
    for (uint32_t i = 0; expr->kind != EXPR_ARROW && i < expr->arg_count; i++)
        if (Expr_has_hole(expr->args[i]))
            return true;
    return expr->kind == EXPR_ANY;
}
