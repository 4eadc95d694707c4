#include "print/lets.h"

#include "type/lattice.h"

enum {
    MOST_COPIES = 8,
    MOST_COMPARED = 4096
};

void Lets_free(Lets *lets) {
    VEC_FREE(lets->all);
    Table_free(&lets->by_object);
    Table_free(&lets->by_type);
    VEC_FREE(lets->queue);
    VEC_FREE(lets->edges);
}

typedef struct Reading {
    Item item;
    const Type *one;
    const Type *other;
} Reading;

/* Whether an item's text at one type serves at another: nothing stands where the two differ. */
static bool reads_alike(const View *view, Reading first) {
    VEC(Reading) pending = {0};
    Table seen = {0};
    bool is_alike = true;
    VEC_PUSH(pending, first);
    for (size_t next = 0; is_alike && next < pending.count; next++) {
        const Reading reading = pending.at[next];
        if (reading.one == reading.other || reading.one == NULL || reading.other == NULL)
            continue;
        is_alike = Type_same_head(reading.one, reading.other);
        const uint64_t key = Table_pair(reading.item.object, reading.one->id);
        if (!is_alike || Table_get(&seen, key) != 0)
            continue;
        Table_put(&seen, key, reading.item.object != NO_OBJECT);
        const Node one = Node_of(view, reading.item, reading.one);
        const Node other = Node_of(view, reading.item, reading.other);
        if (one.form == NULL || other.form == NULL || one.form->kind != other.form->kind)
            continue;
        for (uint64_t i = 0; i < Node_field_count(&one) && pending.count < MOST_COMPARED; i++) {
            const Node field = Node_field(view, &one, i);
            VEC_PUSH(pending, (Reading){field.item, field.type, Node_field(view, &other, i).type});
        }
    }
    VEC_FREE(pending);
    Table_free(&seen);
    return is_alike;
}

static uint64_t type_key(const Node *node) {
    return Table_pair(node->item.object, node->type != NULL ? node->type->id : 0);
}

/* Lets are numbered from 1 in the tables and in `next_copy`, where 0 is none. */
static uint32_t find(const Lets *lets, const Node *node) {
    const uint32_t first = (uint32_t)Table_get(&lets->by_object, node->item.object);
    if (first == 0 || node->type == NULL || lets->all.at[first - 1].type == node->type)
        return first;
    return (uint32_t)Table_get(&lets->by_type, type_key(node));
}

static uint32_t add(Lets *lets, const Node *node, uint8_t copy) {
    VEC_PUSH(lets->all, (Let){.type = node->type,
                              .general = node->type,
                              .object = node->item.object,
                              .depth = UINT32_MAX,
                              .run = UINT32_MAX,
                              .copy = copy});
    return (uint32_t)lets->all.count;
}

static bool adopts(const View *view, Let *let, const Node *node) {
    if (let->type == NULL && !let->is_surveyed)
        let->type = let->general = node->type;
    if (let->type == NULL || !reads_alike(view, (Reading){node->item, let->type, node->type}))
        return false;
    let->general = Type_anti_unify(view->types, let->general, node->type);
    return true;
}

static uint32_t find_or_add(Lets *lets, const Node *node) {
    uint32_t number = find(lets, node);
    if (number != 0)
        return number;
    number = (uint32_t)Table_get(&lets->by_object, node->item.object);
    if (number == 0) {
        number = add(lets, node, 0);
        Table_put(&lets->by_object, node->item.object, number);
        return number;
    }
    while (!adopts(lets->view, &lets->all.at[number - 1], node) &&
           lets->all.at[number - 1].copy + 1 < MOST_COPIES) {
        if (lets->all.at[number - 1].next_copy == 0) {
            const uint32_t copy = add(lets, node, lets->all.at[number - 1].copy + 1);
            lets->all.at[number - 1].next_copy = copy;
        }
        number = lets->all.at[number - 1].next_copy;
    }
    Table_put(&lets->by_type, type_key(node), number);
    return number;
}

void Lets_meet(Lets *lets, const Node *node, uint32_t depth, uint32_t run, bool is_open) {
    const uint32_t index = find_or_add(lets, node) - 1;
    Let *let = &lets->all.at[index];
    let->uses += let->uses < UINT32_MAX;
    if (!let->is_surveyed) {
        let->depth = depth < let->depth ? depth : let->depth;
        let->run = run < let->run ? run : let->run;
    }
    if (is_open && !let->is_open) {
        let->is_open = true;
        VEC_PUSH(lets->queue, index);
    }
    if (lets->surveyed > 0) {
        VEC_PUSH(lets->edges, index);
        lets->all.at[lets->queue.at[lets->surveyed - 1]].edge_count++;
    }
}

bool Lets_next_to_survey(Lets *lets, Let *let) {
    if (lets->surveyed == lets->queue.count)
        return false;
    Let *next = &lets->all.at[lets->queue.at[lets->surveyed++]];
    next->is_surveyed = true;
    next->first_edge = (uint32_t)lets->edges.count;
    *let = *next;
    return true;
}

static bool is_named(const Let *let) {
    return let->is_open && let->uses > 1;
}

const Let *Lets_named(const Lets *lets, const Node *node) {
    const uint32_t number = find(lets, node);
    return number != 0 && is_named(&lets->all.at[number - 1]) ? &lets->all.at[number - 1] : NULL;
}

typedef struct Descent {
    uint32_t let;
    uint32_t next_edge;
} Descent;

/* The path-based search for strongly connected components. */
typedef struct Sorter {
    const Lets *lets;
    uint32_t *places; /* 0 if unreached; 1 + its place in `waiting`; then SORTED */
    Indices waiting;
    Indices heads; /* the places at which a component may begin */
    VEC(Descent) path;
    LetOrder order;
} Sorter;

#define SORTED UINT32_MAX

static void descend(Sorter *sorter, uint32_t let) {
    VEC_PUSH(sorter->waiting, let);
    sorter->places[let] = (uint32_t)sorter->waiting.count;
    VEC_PUSH(sorter->heads, sorter->places[let]);
    VEC_PUSH(sorter->path, (Descent){let, 0});
}

static bool uses_itself(const Lets *lets, uint32_t index) {
    const Let *let = &lets->all.at[index];
    for (uint32_t i = 0; i < let->edge_count; i++)
        if (lets->edges.at[let->first_edge + i] == index)
            return true;
    return false;
}

static void close_component(Sorter *sorter, uint32_t head) {
    const size_t begin = VEC_POP(sorter->heads) - 1;
    LetGroup group = {0, sorter->waiting.count - begin > 1 || uses_itself(sorter->lets, head)};
    for (size_t i = begin; i < sorter->waiting.count; i++) {
        const uint32_t member = sorter->waiting.at[i];
        sorter->places[member] = SORTED;
        if (is_named(&sorter->lets->all.at[member])) {
            VEC_PUSH(sorter->order.members, member);
            group.count++;
        }
    }
    sorter->waiting.count = begin;
    if (group.count > 0)
        VEC_PUSH(sorter->order.groups, group);
}

static void advance(Sorter *sorter) {
    Descent *descent = &VEC_LAST(sorter->path);
    const Let *let = &sorter->lets->all.at[descent->let];
    if (descent->next_edge == let->edge_count) {
        const uint32_t done = VEC_POP(sorter->path).let;
        if (VEC_LAST(sorter->heads) == sorter->places[done])
            close_component(sorter, done);
        return;
    }
    const uint32_t target = sorter->lets->edges.at[let->first_edge + descent->next_edge++];
    if (sorter->places[target] == 0)
        descend(sorter, target);
    while (VEC_LAST(sorter->heads) > sorter->places[target])
        sorter->heads.count--;
}

LetOrder Lets_order(const Lets *lets) {
    Sorter sorter = {.lets = lets, .places = NEW_ARRAY(uint32_t, lets->all.count)};
    for (uint32_t let = 0; let < lets->all.count; let++) {
        if (sorter.places[let] == 0)
            descend(&sorter, let);
        while (sorter.path.count > 0)
            advance(&sorter);
    }
    Memory_free(sorter.places);
    VEC_FREE(sorter.waiting);
    VEC_FREE(sorter.heads);
    VEC_FREE(sorter.path);
    return sorter.order;
}
