/* Keeps the pairs finite. A type that grows, such as 'a nest = B of ('a * 'a) nest, is unrolled a
 * few times; the rest is covered by its two declarations with variables for arguments, and by the
 * arguments in pairs. */
#include "carry/compat/comparison.h"

#include "base/limit.h"

#include <stddef.h>

enum {
    UNROLLINGS = 3,
    MOST_PAIRS = 500000
};

static Culprit any_value(size_t pair) {
    return (Culprit){.pair = pair, .odd_field = NO_PART};
}

size_t Comparison_note(TypeComparison *comparison, Severity severity, Culprit culprit) {
    const TypePair *pair = &comparison->pairs.at[culprit.pair];
    Change *cause = pair->cause != 0 ? &comparison->changes.at[pair->cause - 1] : NULL;
    if (cause != NULL && !pair->is_general && severity == SEVERITY_UNSAFE &&
        cause->severity < severity) {
        cause->severity = severity;
        cause->culprit = culprit;
    }
    VEC_PUSH(comparison->changes,
             (Change){.severity = severity,
                      .subject = cause == NULL ? pair->subject : NULL,
                      .places = {pair->written[WAS]->place, pair->written[NOW]->place},
                      .culprit = culprit});
    return comparison->changes.count - 1;
}

static void give_up(TypeComparison *comparison, size_t pair, const char *reason) {
    const size_t change = Comparison_note(comparison, SEVERITY_UNKNOWN, any_value(pair));
    Text_add(&comparison->changes.at[change].what, reason);
}

static void follow_abbreviations(const TypeComparison *comparison, TypePair *pair, int side) {
    for (uint64_t turns = 0; turns < Limit_get(LIMIT_NESTING); turns++) {
        const TypeExpr *expr = pair->written[side];
        if (expr->kind != EXPR_NAMED || !Decl_is_users(expr->decl) || expr->arg_count > 0)
            return;
        const Definition *definition =
            Types_definition(comparison->versions[side].types, expr->decl);
        if (definition->kind != DECL_ALIAS || !Place_is_users(definition->alias->place))
            return;
        pair->written[side] = definition->alias;
        if (side == NOW && expr->decl->name != NULL)
            pair->subject = expr->decl->name;
    }
}

static void reach(TypeComparison *comparison, TypePair pair, const Form *form, uint32_t field) {
    const size_t key_size = offsetof(TypePair, subject);
    follow_abbreviations(comparison, &pair, WAS);
    follow_abbreviations(comparison, &pair, NOW);
    size_t *number = Dictionary_get(&comparison->known, &pair, key_size);
    if (number == NULL && comparison->pairs.count == MOST_PAIRS) {
        give_up(comparison, 0, "there are too many pairs of types to compare");
        return;
    }
    if (number == NULL) {
        number = Arena_copy(&comparison->arena, &comparison->pairs.count, 1, sizeof *number);
        Dictionary_put(&comparison->known, Arena_copy(&comparison->arena, &pair, 1, key_size),
                       key_size, number);
        VEC_PUSH(comparison->pairs, pair);
    }
    VEC_PUSH(comparison->edges, (PairEdge){pair.parent, *number, form, field});
}

void Comparison_start(TypeComparison *comparison) {
    const Version *versions = comparison->versions;
    reach(comparison,
          (TypePair){{versions[WAS].type, versions[NOW].type},
                     {versions[WAS].expr, versions[NOW].expr},
                     .subject = "the value"},
          NULL, 0);
}

/* The part of a text that stands for `type`; the whole if none is seen to. */
static const TypeExpr *narrowed(Types *types, const TypeExpr *whole, const Type *type,
                                uint32_t hint) {
    for (uint32_t i = 0; i < whole->arg_count; i++) {
        const TypeExpr *part = whole->args[(hint + i) % whole->arg_count];
        if (Type_of_expr(types, part, NULL, 0) == type)
            return part;
    }
    for (uint32_t i = 0; i < whole->tag_count; i++)
        if (whole->tags[i].name != NULL && whole->tags[i].argument != NULL &&
            Type_of_expr(types, whole->tags[i].argument, NULL, 0) == type)
            return whole->tags[i].argument;
    return whole;
}

static void enter_field(TypeComparison *comparison, TypePair *pair, int side, const Form *form,
                        uint32_t index) {
    Types *types = comparison->versions[side].types;
    const Field *field = Form_field(form, index);
    const Definition *definition = Shape_of(types, form->type)->definition;
    pair->types[side] = Form_field_type(form, index);
    if (field == NULL || !Place_is_users(field->type->place) ||
        field->type->kind == EXPR_VARIABLE || definition->presentation != PRESENT_PLAIN) {
        pair->written[side] = narrowed(types, pair->written[side], pair->types[side], index);
        return;
    }
    pair->written[side] = field->type;
    pair->subject =
        Arena_printf(&comparison->arena, "%s%s%s%s%s", form->type->decl->name,
                     form->name != NULL ? "." : "", form->name != NULL ? form->name : "",
                     field->name != NULL ? "." : "", field->name != NULL ? field->name : "");
}

static bool has_grown(const TypeComparison *comparison, const TypePair *pair) {
    size_t smaller = 0;
    const bool has_arguments =
        (pair->types[WAS]->decl != NULL && pair->types[WAS]->arg_count > 0) ||
        (pair->types[NOW]->decl != NULL && pair->types[NOW]->arg_count > 0);
    uint32_t depth = pair->types[WAS]->depth + pair->types[NOW]->depth;
    for (size_t at = pair->parent; has_arguments; at = comparison->pairs.at[at].parent) {
        const Type *const *above = comparison->pairs.at[at].types;
        if (above[WAS]->decl == pair->types[WAS]->decl &&
            above[NOW]->decl == pair->types[NOW]->decl &&
            (Type_is_users(above[WAS]) || Type_is_users(above[NOW])) &&
            above[WAS]->depth + above[NOW]->depth < depth) {
            depth = above[WAS]->depth + above[NOW]->depth;
            smaller++;
        }
        if (at == 0)
            break;
    }
    return smaller >= UNROLLINGS;
}

/* A variable would rule out the constructors of a GADT, so there `_` stands for the arguments. */
static const Type *with_variables(TypeComparison *comparison, int side, const Type *type) {
    Types *types = comparison->versions[side].types;
    const Definition *definition = Types_definition(types, type->decl);
    for (uint32_t i = 0; i < definition->constructor_count; i++)
        if (definition->constructors[i].result != NULL)
            return Decl_any_instance(types, type->decl);
    const Type **args = ARENA_ARRAY(&comparison->arena, const Type *, type->arg_count);
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = Type_variable(types, Arena_printf(&comparison->arena, "a%u", (unsigned)i));
    return Type_with_args(types, type, args);
}

static void generalise(TypeComparison *comparison, TypePair pair) {
    const Type *types[] = {pair.types[WAS], pair.types[NOW]};
    if (types[WAS]->decl == NULL || types[NOW]->decl == NULL ||
        types[WAS]->arg_count != types[NOW]->arg_count) {
        give_up(comparison, pair.parent, "the two types grow without end, and not in the same way");
        return;
    }
    pair.is_general = true;
    for (int side = WAS; side <= NOW; side++)
        pair.types[side] = with_variables(comparison, side, types[side]);
    reach(comparison, pair, NULL, 0);
    for (uint32_t i = 0; i < types[WAS]->arg_count; i++) {
        for (int side = WAS; side <= NOW; side++)
            pair.types[side] = types[side]->args[i];
        reach(comparison, pair, NULL, 0);
    }
}

void Comparison_step(TypeComparison *comparison, size_t from, const Form *const forms[2],
                     const uint32_t fields[2], size_t cause) {
    TypePair pair = comparison->pairs.at[from];
    pair.parent = from;
    pair.cause = pair.cause != 0 ? pair.cause : cause;
    for (int side = WAS; side <= NOW; side++)
        if (forms[side] != NULL)
            enter_field(comparison, &pair, side, forms[side], fields[side]);
    if (has_grown(comparison, &pair))
        generalise(comparison, pair);
    else
        reach(comparison, pair, forms[WAS], fields[WAS]);
}
