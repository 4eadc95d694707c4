/* A let generalises each root on its own. So plain ML types a fix if, from each root at the type
 * asked of it, a walk round the cycle meets every root at one type only. */
#include "teach/proof/recursion.h"

#include "teach/calculator/schema.h"
#include "type/lattice.h"
#include "view/walk.h"

/* The walks stop after so many nodes in all: fixes may nest as deep as the value is long. */
enum {
    MOST_WALKED = 1 << 22,
    MOST_TYPES_FOR_BLOCK = 16
};

static void add_binding(Recursion *recursion, RecursiveBinding binding) {
    VEC_PUSH(recursion->bindings, binding);
    Table_put(&recursion->binding_numbers, binding.assumption.name, recursion->bindings.count);
}

static void open_fixpoint(Recursion *recursion, const Judgement *fix) {
    const Judgement *body = fix->premises[0];
    while (body->construct == CONSTRUCT_LET)
        body = body->premises[1];
    VEC_PUSH(recursion->fixpoints,
             (Fixpoint){.judgement = fix, .begin = recursion->bindings.count});
    Table_put(&recursion->fixpoint_numbers, fix->assumptions[0].name, recursion->fixpoints.count);
    for (size_t i = 0; i < fix->assumption_count; i++)
        add_binding(recursion,
                    (RecursiveBinding){fix->assumptions[i],
                                       fix->assumption_count > 1 ? body->premises[i] : body, true});
}

/* Whether a judgement inside a fix uses a block at another type than the one assumed of it. */
static bool is_at_instance(const Recursion *recursion, const Judgement *it) {
    if (it->construct != CONSTRUCT_BACK && it->construct != CONSTRUCT_SHARE)
        return false;
    const uint64_t index = Table_get(&recursion->binding_numbers, it->name) - 1;
    return index < recursion->bindings.count &&
           (recursion->bindings.at[index].assumption.type != it->type || it->type->holds_top);
}

/* Returns whether any block may be needed at two types. */
static bool collect(Recursion *recursion, const Derivation *derivation) {
    VEC(const Judgement *) pending = {0}; /* NULL ends a fix */
    Indices open = {0};
    bool has_instance = derivation->is_beyond_check;
    VEC_PUSH(pending, derivation->root);
    while (pending.count > 0) {
        const Judgement *it = VEC_POP(pending);
        if (it == NULL) {
            if (open.count > 0 && recursion->fixpoints.count > 0)
                recursion->fixpoints.at[VEC_POP(open)].end = recursion->bindings.count;
            continue;
        }
        if (it->construct == CONSTRUCT_FIX) {
            VEC_PUSH(pending, NULL);
            VEC_PUSH(open, (uint32_t)recursion->fixpoints.count);
            open_fixpoint(recursion, it);
        } else if (it->construct == CONSTRUCT_LET && open.count > 0 &&
                   it->premises[0]->construct != CONSTRUCT_FIX) {
            add_binding(recursion, (RecursiveBinding){it->assumptions[0], it->premises[0], false});
        } else if (open.count > 0) {
            has_instance |= is_at_instance(recursion, it);
            /* ML may not generalise what makes a mutable block. */
            if (it->form != NULL && it->form->has_mutable)
                recursion->polymorphism = POLYMORPHISM_UNDECIDED;
        }
        for (size_t i = it->premise_count; i-- > 0;)
            VEC_PUSH(pending, it->premises[i]);
    }
    VEC_FREE(pending);
    VEC_FREE(open);
    return has_instance;
}

typedef struct Round {
    Recursion *recursion;
    const View *view;
    Fixpoint *fixpoint;
    /* Each ⊤ of the root's type is a variable: ML would tie those that change places. */
    bool has_variables;
    Table first_types; /* by binding */
    Table type_counts;
    Table visited; /* binding and type */
} Round;

static void note(Round *round, Polymorphism polymorphism) {
    round->fixpoint->needs_annotations = true;
    if (polymorphism > round->recursion->polymorphism)
        round->recursion->polymorphism = polymorphism;
}

/* Whether the walk goes into a shared block. */
static bool enters(Round *round, const Node *node) {
    Types *types = round->view->types;
    const Fixpoint *fixpoint = round->fixpoint;
    const uint32_t number = (uint32_t)Table_get(
        &round->recursion->binding_numbers, Graph_shared_id(round->view->graph, node->item.object));
    if (number <= fixpoint->begin || number > fixpoint->end ||
        Table_get(&round->visited, Table_pair(number, node->type->id)) != 0)
        return false;
    const uint64_t count = Table_get(&round->type_counts, number);
    Table_put(&round->visited, Table_pair(number, node->type->id), true);
    Table_put(&round->type_counts, number, count + 1);
    if (count == 0) {
        Table_put(&round->first_types, number, node->type->id);
        return true;
    }
    if (number > fixpoint->begin + fixpoint->judgement->assumption_count) {
        note(round, count < MOST_TYPES_FOR_BLOCK ? POLYMORPHISM_NONE : POLYMORPHISM_UNDECIDED);
        return count < MOST_TYPES_FOR_BLOCK;
    }
    /* Two types that differ at a _ or a variable may yet be one. */
    const Type *first = Types_by_id(types, (uint32_t)Table_get(&round->first_types, number));
    const bool is_sure =
        !round->has_variables && Type_anti_unify(types, first, node->type) ==
                                     Type_anti_unify_strictly(types, first, node->type);
    note(round, is_sure ? POLYMORPHISM_NEEDED : POLYMORPHISM_UNDECIDED);
    return false;
}

static void walk_round(Round round, size_t root, uint64_t *budget) {
    const View *view = round.view;
    const Judgement *fix = round.fixpoint->judgement;
    const ObjectId object = Graph_shared_object(view->graph, fix->assumptions[root].name);
    VEC(Node) pending = {0};
    const Type *type = fix->assumption_count > 1 ? fix->type->args[root] : fix->type;
    Error ignored;
    if (round.has_variables && (!type->holds_top || !Schema_is_small(type, &ignored)))
        return;
    VEC_PUSH(pending, Node_of(view, Value_object(view->value, object),
                              round.has_variables ? Schema_of_type(view->types, type) : type));
    for (; pending.count > 0 && *budget > 0; --*budget) {
        const Node node = Node_unwrap(view, VEC_POP(pending));
        if (node.form == NULL ||
            (Value_is_shared(view->value, node.item.object) && !enters(&round, &node)))
            continue;
        Node part;
        for (Parts parts = {0}; Parts_next(&parts, view, &node, &part);)
            VEC_PUSH(pending, part);
    }
    if (pending.count > 0)
        note(&round, POLYMORPHISM_UNDECIDED);
    VEC_FREE(pending);
    Table_free(&round.first_types);
    Table_free(&round.type_counts);
    Table_free(&round.visited);
}

Recursion Recursion_of(const Derivation *derivation) {
    Recursion recursion = {0};
    uint64_t budget = MOST_WALKED;
    const bool has_instance = collect(&recursion, derivation);
    for (size_t i = 0; has_instance && i < recursion.fixpoints.count; i++) {
        Fixpoint *fixpoint = &recursion.fixpoints.at[i];
        for (size_t root = 0; root < fixpoint->judgement->assumption_count; root++) {
            Round round = {
                .recursion = &recursion, .view = &derivation->view, .fixpoint = fixpoint};
            walk_round(round, root, &budget);
            round.has_variables = true;
            walk_round(round, root, &budget);
        }
    }
    return recursion;
}

void Recursion_free(Recursion *recursion) {
    VEC_FREE(recursion->bindings);
    VEC_FREE(recursion->fixpoints);
    Table_free(&recursion->binding_numbers);
    Table_free(&recursion->fixpoint_numbers);
}

const Fixpoint *Recursion_fixpoint(const Recursion *recursion, const Judgement *fix) {
    return &recursion->fixpoints
                .at[Table_get(&recursion->fixpoint_numbers, fix->assumptions[0].name) - 1];
}

bool Recursion_has_root(const Recursion *recursion, SharedId name) {
    const uint64_t number = Table_get(&recursion->binding_numbers, name);
    return number != 0 && recursion->bindings.at[number - 1].is_root;
}
