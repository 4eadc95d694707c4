#include "type/compare.h"

#include "base/table.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Recursive abbreviations that are not regular would unfold for ever. */
enum {
    MOST_UNFOLDINGS = 1000
};

typedef struct Pair {
    const Type *pattern;
    const Type *type;
} Pair;

typedef struct Comparison {
    Types *types;
    const Type **bindings;
    uint32_t count;
    VEC(Pair) pending;
    Table seen;
    uint32_t unfoldings;
    Agreement agreement;
} Comparison;

/* A hole is a variable named by its number. */
const Type *Compare_pattern(Types *types, const TypeExpr *expr, const Type *const *bindings,
                            uint32_t count) {
    const Type **variables = NEW_ARRAY(const Type *, count);
    for (uint32_t i = 0; i < count; i++) {
        char name[16];
        (void)snprintf(name, sizeof name, "%" PRIu32, i);
        variables[i] =
            bindings != NULL && bindings[i] != NULL ? bindings[i] : Type_variable(types, name);
    }
    const Type *pattern = Type_of_expr(types, expr, variables, count);
    Memory_free(variables);
    return pattern;
}

static void concede(Comparison *comparison, Agreement agreement) {
    if (agreement > comparison->agreement)
        comparison->agreement = agreement;
}

static bool is_unknown(const Types *types, const Type *type) {
    return type->kind == TYPE_UNKNOWN || type->kind == TYPE_VARIABLE ||
           (type->kind == TYPE_NAMED && Types_definition(types, type->decl)->kind == DECL_MISSING);
}

static void fill_hole(Comparison *comparison, Pair pair) {
    const uint64_t hole = strtoull(pair.pattern->name, NULL, 10);
    if (hole >= comparison->count || pair.type->kind == TYPE_VARIABLE)
        return;
    const Type **binding = &comparison->bindings[hole];
    if (*binding != NULL)
        VEC_PUSH(comparison->pending, (Pair){*binding, pair.type});
    if (*binding == NULL || (*binding)->kind == TYPE_ANY || (*binding)->kind == TYPE_UNKNOWN)
        *binding = pair.type;
}

/* The holes below get `filling`; nothing else there can clash with it. */
static void fill_below(Comparison *comparison, const Type *pattern, TypeKind filling) {
    for (uint32_t i = 0; i < pattern->arg_count && comparison->count > 0; i++)
        VEC_PUSH(comparison->pending,
                 (Pair){pattern->args[i], Type_constant(comparison->types, filling)});
}

/* The index of a tag's argument among the row's, or UINT32_MAX if the row lacks the tag. */
static uint32_t find_tag(const Row *row, const char *name, bool *has_argument) {
    for (uint32_t i = 0, argument = 0; i < row->count; argument += row->labels[i++].has_argument) {
        *has_argument = row->labels[i].has_argument;
        if (strcmp(row->labels[i].name, name) == 0)
            return argument;
    }
    return UINT32_MAX;
}

/* Source text does not keep the bounds of [< ...], so only what they cannot change is decided:
 * which tags there may be, and that a tag has the same argument on both sides. */
static void compare_rows(Comparison *comparison, Pair pair) {
    const Row *pattern = pair.pattern->row;
    const Row *row = pair.type->row;
    uint32_t common = 0;
    for (uint32_t i = 0, argument = 0; i < pattern->count; i++) {
        const RowLabel *label = &pattern->labels[i];
        bool has_argument = false;
        const uint32_t other = find_tag(row, label->name, &has_argument);
        common += other != UINT32_MAX;
        if (other != UINT32_MAX && has_argument != label->has_argument)
            concede(comparison, AGREEMENT_NO);
        else if (label->has_argument)
            VEC_PUSH(comparison->pending,
                     (Pair){pair.pattern->args[argument],
                            other != UINT32_MAX ? pair.type->args[other]
                                                : Type_constant(comparison->types, TYPE_UNKNOWN)});
        argument += label->has_argument;
    }
    if (row->is_open)
        concede(comparison, AGREEMENT_MAYBE);
    else if (pattern->is_open)
        concede(comparison, common == pattern->count ? AGREEMENT_YES : AGREEMENT_NO);
    else
        concede(comparison, common == row->count ? AGREEMENT_MAYBE : AGREEMENT_NO);
}

/* An object type is only known by its text, so nothing can be told of an open one. */
static bool may_be_same_object(Pair pair) {
    return pair.pattern->kind == TYPE_OBJECT && pair.type->kind == TYPE_OBJECT &&
           (strstr(pair.pattern->name, "..") != NULL || strstr(pair.type->name, "..") != NULL);
}

static void compare_unlike(Comparison *comparison, Pair pair) {
    Types *types = comparison->types;
    if (Type_is_folded(types, pair.pattern) || Type_is_folded(types, pair.type)) {
        if (++comparison->unfoldings > MOST_UNFOLDINGS)
            concede(comparison, AGREEMENT_MAYBE);
        else
            VEC_PUSH(comparison->pending,
                     (Pair){Type_unfold(types, pair.pattern), Type_unfold(types, pair.type)});
    } else if (is_unknown(types, pair.pattern) || is_unknown(types, pair.type) ||
               may_be_same_object(pair) || Decl_are_copies(pair.pattern->decl, pair.type->decl)) {
        concede(comparison, AGREEMENT_MAYBE);
        fill_below(comparison, pair.pattern, TYPE_UNKNOWN);
    } else if (pair.pattern->kind == TYPE_ROW && pair.type->kind == TYPE_ROW &&
               comparison->bindings != NULL) {
        compare_rows(comparison, pair);
    } else {
        concede(comparison, AGREEMENT_NO);
    }
}

static void compare_pair(Comparison *comparison, Pair pair) {
    if (pair.pattern->kind == TYPE_VARIABLE)
        fill_hole(comparison, pair);
    else if (pair.pattern->kind == TYPE_ANY || pair.type->kind == TYPE_ANY)
        fill_below(comparison, pair.pattern, TYPE_ANY);
    else if (pair.pattern->kind == TYPE_TOP || pair.type->kind == TYPE_TOP)
        concede(comparison, AGREEMENT_NO);
    else if (!Type_same_head(pair.pattern, pair.type) || pair.type->kind == TYPE_UNKNOWN)
        compare_unlike(comparison, pair);
    else
        for (uint32_t i = pair.type->arg_count; i-- > 0;)
            VEC_PUSH(comparison->pending, (Pair){pair.pattern->args[i], pair.type->args[i]});
}

Agreement Compare_match(Types *types, const Type *pattern, const Type *type, const Type **bindings,
                        uint32_t count) {
    Comparison comparison = {.types = types, .bindings = bindings, .count = count};
    VEC_PUSH(comparison.pending, (Pair){pattern, type});
    while (comparison.pending.count > 0 && comparison.agreement != AGREEMENT_NO) {
        const Pair pair = VEC_POP(comparison.pending);
        const uint64_t key = Table_pair(pair.pattern->id, pair.type->id);
        /* A hole met twice against ⊤ or an unknown type must be seen twice. */
        const uint64_t meetings = Table_get(&comparison.seen, key);
        if (meetings < 2) {
            Table_put(&comparison.seen, key, meetings + 1);
            compare_pair(&comparison, pair);
        }
    }
    VEC_FREE(comparison.pending);
    Table_free(&comparison.seen);
    return comparison.agreement;
}

Agreement Compare_types(Types *types, const Type *a, const Type *b) {
    return a == b && !a->holds_top ? AGREEMENT_YES : Compare_match(types, a, b, NULL, 0);
}
