/* A Patricia tree, so recursion here is no deeper than a key has bits. */
#include "decl/bindings.h"

struct Bindings {
    uint64_t prefix; /* the bits above `bit` that all keys share; in a leaf, the key */
    uint64_t bit;    /* tells the two sides apart; 0 in a leaf */
    union {
        const Bindings *sides[2];
        Binding binding;
    };
};

static uint64_t key_of(Space space, const Name *name) {
    return (uint64_t)(name == NULL ? 0 : name->id) * SPACE_COUNT + space;
}

static uint64_t bits_above(uint64_t key, uint64_t bit) {
    return key & ~(2 * bit - 1);
}

const Bindings *Bindings_add(Arena *arena, const Bindings *older, Binding binding) {
    Bindings *leaf = ARENA_NEW(arena, Bindings);
    leaf->prefix = key_of(binding.space, binding.name);
    leaf->binding = binding;
    return Bindings_merge(arena, older, leaf);
}

static const Bindings *branch(Arena *arena, uint64_t bit, const Bindings *const sides[2]) {
    Bindings *node = ARENA_NEW(arena, Bindings);
    node->prefix = bits_above(sides[0]->prefix, bit);
    node->bit = bit;
    node->sides[0] = sides[0];
    node->sides[1] = sides[1];
    return node;
}

static bool has_sides(const Bindings *node, const Bindings *const sides[2]) {
    return node->bit != 0 && node->sides[0] == sides[0] && node->sides[1] == sides[1];
}

static bool spans(const Bindings *outer, const Bindings *inner) {
    return outer->bit > inner->bit && bits_above(inner->prefix, outer->bit) == outer->prefix;
}

const Bindings *Bindings_merge(Arena *arena, const Bindings *older, const Bindings *newer) {
    if (older == NULL || newer == NULL || older == newer)
        return newer != NULL ? newer : older;
    const bool are_level = older->bit == newer->bit && older->prefix == newer->prefix;
    if (are_level && newer->bit == 0)
        return newer;

    const Bindings *parts[2][2] = {{NULL, NULL}, {NULL, NULL}};
    uint64_t bit = older->bit > newer->bit ? older->bit : newer->bit;
    if (!are_level && !spans(older, newer) && !spans(newer, older))
        bit = UINT64_C(1) << (63 - __builtin_clzll(older->prefix ^ newer->prefix));
    for (size_t age = 0; age < 2; age++) {
        const Bindings *node = age == 0 ? older : newer;
        if (node->bit == bit) {
            parts[0][age] = node->sides[0];
            parts[1][age] = node->sides[1];
        } else {
            parts[(node->prefix & bit) != 0][age] = node;
        }
    }
    const Bindings *const sides[2] = {Bindings_merge(arena, parts[0][0], parts[0][1]),
                                      Bindings_merge(arena, parts[1][0], parts[1][1])};
    if (has_sides(newer, sides))
        return newer;
    return has_sides(older, sides) ? older : branch(arena, bit, sides);
}

const Binding *Bindings_find(const Bindings *bindings, Space space, const Name *name) {
    const uint64_t key = key_of(space, name);
    while (bindings != NULL && bindings->bit != 0)
        bindings = bindings->sides[(key & bindings->bit) != 0];
    return bindings != NULL && bindings->prefix == key ? &bindings->binding : NULL;
}

void Bindings_list(const Bindings *bindings, BindingList *list) {
    for (; bindings != NULL && bindings->bit != 0; bindings = bindings->sides[1])
        Bindings_list(bindings->sides[0], list);
    if (bindings != NULL)
        VEC_PUSH(*list, &bindings->binding);
}
