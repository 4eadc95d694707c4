/* The steps inside ∧ and ≼ against the functions that Check calls, on seeded random types. */
#include "test.h"

#include "base/table.h"
#include "teach/calculator/descent.h"
#include "type/lattice.h"
#include "type/print.h"

enum {
    ROUNDS = 3000
};

/* Types of one `shape` differ only at their leaves, but for a rare twist. */
static const Type *random_type(Types *types, uint64_t *shape, uint64_t *seed, uint32_t depth) {
    const uint32_t usual = Test_random(shape, depth > 0 ? 9 : 3);
    const uint32_t kind = usual >= 3 && Test_random(seed, 8) == 0 ? 3 : usual;
    Error ignored;
    if (kind < 3)
        return Type_parse(types, (const char *[]){"int", "bool", "'a"}[Test_random(seed, 3)],
                          &ignored);
    const Type *parts[3];
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        parts[i] = random_type(types, shape, seed, depth - 1);
    return kind < 5 ? Type_shipped(types, kind == 3 ? "list" : "option", parts)
                    : Type_tuple(types, parts, kind == 5 ? 3 : 2);
}

/* Whether Plotkin's type, with each variable replaced as its first place says, is the input. */
static bool gives_back(const Descent *descent, const Type *general, const Type *type,
                       size_t input) {
    for (size_t i = 0; i < descent->positions.count; i++)
        if (descent->positions.at[i].is_new && descent->positions.at[i].plotkin == general)
            return descent->positions.at[i].column.at[input] == type;
    bool holds = Type_same_head(general, type);
    for (uint32_t i = 0; holds && i < type->arg_count; i++)
        holds = gives_back(descent, general->args[i], type->args[i], input);
    return holds;
}

TEST(descent, anti_unification_ends_where_check_does) {
    Decls *decls = Decls_new();
    Types *types = Types_new(decls);
    uint64_t seed = 1;
    uint32_t remembered = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const Type *inputs[3];
        const size_t count = 2 + round % 2;
        const Type *wanted = NULL;
        for (size_t i = 0; i < count; i++) {
            inputs[i] = random_type(types, &(uint64_t){Hash_mix(0, round)}, &seed, 3);
            wanted = i > 0 ? Type_anti_unify(types, wanted, inputs[i]) : inputs[i];
        }
        Descent descent = Descent_of(types, (Calculation){RELATION_ANTI, inputs, count});
        const Position *root = &descent.positions.at[0];
        CU_ASSERT(root->result == wanted);
        CU_ASSERT(Schema_univ(types, root->plotkin) == wanted);
        for (size_t i = 0; i < count; i++)
            CU_ASSERT(gives_back(&descent, root->plotkin, inputs[i], i));
        for (size_t i = 0; i < descent.positions.count; i++)
            remembered += descent.positions.at[i].head == NULL && !descent.positions.at[i].is_new;

        Text last = {0};
        Text whole = {0};
        Descent_print_so_far(&last, &descent, descent.steps.count);
        Type_print(&whole, wanted);
        ASSERT_TEXT(Text_string(&last), Text_string(&whole));
        Text_free(&last);
        Text_free(&whole);
        Descent_free(&descent);
    }
    CU_ASSERT(remembered > ROUNDS / 50);
    Types_free(types);
    Decls_free(decls);
}

TEST(descent, instance_breaks_when_check_does) {
    Decls *decls = Decls_new();
    Types *types = Types_new(decls);
    uint64_t seed = 2;
    uint32_t broken = 0;
    for (uint32_t round = 0; round < ROUNDS; round++) {
        const Type *pair[] = {random_type(types, &(uint64_t){Hash_mix(0, round)}, &seed, 3),
                              random_type(types, &(uint64_t){Hash_mix(0, round)}, &seed, 3)};
        if (round % 2 == 0)
            pair[1] = Type_anti_unify(types, pair[0], pair[1]);
        Descent descent = Descent_of(types, (Calculation){RELATION_INSTANCE, pair, 2});
        const Position *last = Descent_step(&descent, descent.steps.count);
        CU_ASSERT(descent.is_broken == !Type_is_instance(types, pair[0], pair[1]));
        CU_ASSERT(descent.is_broken == (last->equation == EQUATION_CLASH));
        broken += descent.is_broken;
        Descent_free(&descent);
    }
    CU_ASSERT(broken > ROUNDS / 4 && broken <= ROUNDS / 2);
    Types_free(types);
    Decls_free(decls);
}
