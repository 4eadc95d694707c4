/* A type can be as deep as the data that unfolded it, so these walks keep their own stacks. */
#include "type/lattice.h"

#include "type/store.h"

typedef struct Pair {
    const Type *a;
    const Type *b;
} Pair;

typedef VEC(Pair) Pairs;

/* One use of ∧. */
typedef struct Meeting {
    Types *types;
    Table *known; /* the results for pairs that have arguments */
    bool is_any_neutral;
} Meeting;

static bool is_neutral(const Type *type) {
    return type->kind == TYPE_BOTTOM || type->kind == TYPE_ANY;
}

static uint64_t key_of(Pair pair) {
    return pair.a->id < pair.b->id ? Table_pair(pair.a->id, pair.b->id)
                                   : Table_pair(pair.b->id, pair.a->id);
}

/*  τ ∧ τ = τ     ⊥ ∧ τ = τ     τ1 ∧ τ2 = ⊤ when the heads differ
 * NULL when it takes the arguments to tell. */
static const Type *anti_unify_heads(Meeting meeting, Pair pair) {
    const Types *types = meeting.types;
    if (pair.a == pair.b || pair.b->kind == TYPE_BOTTOM)
        return pair.a;
    if (pair.a->kind == TYPE_BOTTOM || (meeting.is_any_neutral && pair.a->kind == TYPE_ANY))
        return pair.b;
    if (meeting.is_any_neutral && pair.b->kind == TYPE_ANY)
        return pair.a;
    if (!Type_same_head(pair.a, pair.b))
        return types->constants[TYPE_TOP];
    return types->by_id.at[Table_get(meeting.known, key_of(pair))];
}

/*  T(τ1, …, τn) ∧ T(τ1′, …, τn′) = T(τ1 ∧ τ1′, …, τn ∧ τn′), and likewise for tuples
 * NULL after pushing the arguments that are still to do. */
static const Type *anti_unify_arguments(Meeting meeting, Pair pair, Pairs *pending) {
    const size_t height = pending->count;
    const Type **args = NEW_ARRAY(const Type *, pair.a->arg_count);
    for (uint32_t i = 0; i < pair.a->arg_count; i++) {
        const Pair inner = {pair.a->args[i], pair.b->args[i]};
        args[i] = anti_unify_heads(meeting, inner);
        if (args[i] == NULL)
            VEC_PUSH(*pending, inner);
    }
    const Type *result =
        pending->count == height ? Type_with_args(meeting.types, pair.a, args) : NULL;
    Memory_free(args);
    return result;
}

static const Type *anti_unify(Meeting meeting, const Type *a, const Type *b) {
    const Types *types = meeting.types;
    const Type *result = anti_unify_heads(meeting, (Pair){a, b});
    if (result != NULL)
        return result;
    Pairs pending = {0};
    VEC_PUSH(pending, (Pair){a, b});
    while (pending.count > 0) {
        const Pair pair = VEC_LAST(pending);
        result = anti_unify_arguments(meeting, pair, &pending);
        if (result == NULL)
            continue;
        if (types->has_error)
            break;
        Table_put(meeting.known, key_of(pair), result->id);
        pending.count--;
    }
    VEC_FREE(pending);
    return types->has_error ? types->constants[TYPE_UNKNOWN] : result;
}

const Type *Type_anti_unify(Types *types, const Type *a, const Type *b) {
    return anti_unify((Meeting){types, &types->anti_unified, true}, a, b);
}

const Type *Type_anti_unify_strictly(Types *types, const Type *a, const Type *b) {
    Table known = {0};
    const Type *result = anti_unify((Meeting){types, &known, false}, a, b);
    Table_free(&known);
    return result;
}

bool Type_is_instance(Types *types, const Type *instance, const Type *general) {
    return Type_anti_unify(types, instance, general) == general;
}

bool Type_clashes(Types *types, const Type *a, const Type *b) {
    if (a == b || is_neutral(a) || is_neutral(b))
        return false;
    if (!a->holds_top && !b->holds_top)
        return Type_anti_unify(types, a, b)->holds_top;
    Pairs pending = {0};
    Table seen = {0};
    bool clashes = false;
    VEC_PUSH(pending, (Pair){a, b});
    while (pending.count > 0 && !clashes) {
        const Pair pair = VEC_POP(pending);
        if (pair.a == pair.b || pair.a->kind <= TYPE_ANY || pair.b->kind <= TYPE_ANY ||
            Table_get(&seen, key_of(pair)) != 0)
            continue;
        Table_put(&seen, key_of(pair), 1);
        clashes = !Type_same_head(pair.a, pair.b);
        for (uint32_t i = 0; i < pair.a->arg_count && !clashes; i++)
            VEC_PUSH(pending, (Pair){pair.a->args[i], pair.b->args[i]});
    }
    VEC_FREE(pending);
    Table_free(&seen);
    return clashes;
}
