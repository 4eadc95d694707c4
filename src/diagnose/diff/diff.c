/* Hopcroft and Karp's equivalence test: two blocks are merged when they are first compared, and
 * blocks already merged are not compared again. Fields are walked once for each merge, so cycles
 * end and the whole is near-linear, however differently the two sides are shared. */
#include "diagnose/diff/diff.h"

#include "base/work.h"
#include "diagnose/diff/equal.h"

#include <string.h>

#define NO_DEPTH SIZE_MAX

/* A pair of blocks with fields still to compare. */
typedef struct Frame {
    Cursor at[2];
    size_t depth;
    uint32_t field;
    uint32_t size;
    bool has_id;
} Frame;

typedef struct Walk {
    Diff *diff;
    size_t most;
    Value *values[2];
    ObjectId *partners[2]; /* 1 + the object beside which each was first met */
    uint64_t *classes;     /* over a's objects then b's: 1 + a member nearer the leader, or 0 */
    Table unequal;         /* pairs of objects found to differ, which count once */
    VEC(Frame) frames;
    Indices route;
    size_t copy_depth; /* of the difference in sharing that we are inside, or NO_DEPTH */
} Walk;

void Diff_keep(Diff *diff, size_t most) {
    for (; diff->firsts.count > most; diff->firsts.count--)
        for (int side = 0; side < 2; side++)
            VEC_FREE(VEC_LAST(diff->firsts).routes[side]);
}

static void note(Walk *walk, DiffKind kind, bool is_a_met, bool is_b_met) {
    Diff *diff = walk->diff;
    if (kind < diff->kind)
        return;
    if (kind > diff->kind) {
        Diff_keep(diff, 0);
        diff->kind = kind;
        diff->count = 0;
    }
    if (diff->count++ >= walk->most)
        return;
    Difference difference = {.is_met = {is_a_met, is_b_met}};
    for (int side = 0; side < 2; side++)
        VEC_APPEND(difference.routes[side], walk->route.at, walk->route.count);
    VEC_PUSH(diff->firsts, difference);
}

static uint64_t leader_of(uint64_t *classes, uint64_t member) {
    while (classes[member] != 0) {
        const uint64_t next = classes[member] - 1;
        if (classes[next] != 0)
            classes[member] = classes[next];
        member = classes[member] - 1;
    }
    return member;
}

/* The graphs are the same if each object is only ever met beside one other. */
static void pair_up(Walk *walk, ObjectId a, ObjectId b) {
    ObjectId *of_a = &walk->partners[0][a];
    ObjectId *of_b = &walk->partners[1][b];
    const bool is_a_met = *of_a != 0 && *of_a != b + 1;
    const bool is_b_met = *of_b != 0 && *of_b != a + 1;
    if ((is_a_met || is_b_met) && walk->copy_depth == NO_DEPTH) {
        note(walk, DIFF_SHARING, is_a_met, is_b_met);
        walk->copy_depth = walk->route.count;
    }
    *of_a = *of_a != 0 ? *of_a : b + 1;
    *of_b = *of_b != 0 ? *of_b : a + 1;
}

static void note_unequal_heads(Walk *walk, const Item *a, const Item *b) {
    if (a->kind != ITEM_FLOATS || b->kind != ITEM_FLOATS || a->size != b->size) {
        note(walk, DIFF_VALUE, false, false);
        return;
    }
    for (uint64_t i = 0; i < a->size; i++) {
        if (Value_float_bits(walk->values[0], a, i) == Value_float_bits(walk->values[1], b, i))
            continue;
        VEC_PUSH(walk->route, (uint32_t)i);
        note(walk, DIFF_VALUE, false, false);
        walk->route.count--;
    }
}

static void compare_objects(Walk *walk, const Item *a, const Item *b) {
    const uint64_t pair = Table_pair(a->object, b->object);
    const uint64_t a_leader = leader_of(walk->classes, a->object);
    const uint64_t b_leader =
        leader_of(walk->classes, (uint64_t)walk->values[0]->object_count + b->object);
    if (a_leader == b_leader) {
        pair_up(walk, a->object, b->object);
    } else if (Table_get(&walk->unequal, pair) != 0) {
        return;
    } else if (!Equal_heads(walk->values[0], a, walk->values[1], b)) {
        note_unequal_heads(walk, a, b);
        if (Value_is_shared(walk->values[0], a->object) ||
            Value_is_shared(walk->values[1], b->object))
            Table_put(&walk->unequal, pair, 1);
    } else {
        pair_up(walk, a->object, b->object);
        walk->classes[b_leader] = a_leader + 1;
        if (a->kind == ITEM_BLOCK)
            VEC_PUSH(walk->frames,
                     (Frame){.at = {{a->payload, a->object + 1}, {b->payload, b->object + 1}},
                             .depth = walk->route.count,
                             .size = (uint32_t)a->size,
                             .has_id = a->tag == TAG_OBJECT});
    }
}

static void compare(Walk *walk, const Item *a, const Item *b) {
    if (a->object != NO_OBJECT && b->object != NO_OBJECT && a->integer == b->integer)
        compare_objects(walk, a, b);
    else if (!Equal_heads(walk->values[0], a, walk->values[1], b))
        note(walk, DIFF_VALUE, false, false);
}

/* A frame goes before its last field is entered, so a list needs only one. */
static void compare_next_fields(Walk *walk) {
    Frame *frame = &VEC_LAST(walk->frames);
    Item items[2];
    for (int side = 0; side < 2; side++) {
        items[side] = Value_item(walk->values[side], frame->at[side]);
        if (frame->field + 1 < frame->size)
            frame->at[side] = Value_after(walk->values[side], &items[side]);
    }
    const bool is_id = frame->has_id && frame->field == 1;
    if (frame->depth < walk->copy_depth)
        walk->copy_depth = NO_DEPTH;
    walk->route.count = frame->depth;
    VEC_PUSH(walk->route, frame->field);
    if (++frame->field == frame->size)
        walk->frames.count--;
    if (is_id && Equal_is_replaced_id(&items[0]) && Equal_is_replaced_id(&items[1]))
        walk->diff->other_ids += items[0].integer != items[1].integer;
    else
        compare(walk, &items[0], &items[1]);
}

/* Back-references are written differently under a compressed header. */
static bool are_written_alike(const Value *a, const Value *b) {
    return (a->header.kind == HEADER_COMPRESSED) == (b->header.kind == HEADER_COMPRESSED) &&
           a->length == b->length && memcmp(a->body, b->body, a->length) == 0;
}

bool Diff_compare(Diff *diff, Value *a, Value *b, size_t most) {
    *diff = (Diff){0};
    if (are_written_alike(a, b))
        return true;
    Walk walk = {
        .diff = diff,
        .most = most,
        .values = {a, b},
        .partners = {NEW_ARRAY(ObjectId, a->object_count), NEW_ARRAY(ObjectId, b->object_count)},
        .classes = NEW_ARRAY(uint64_t, (size_t)a->object_count + b->object_count),
        .copy_depth = NO_DEPTH};
    const Item roots[] = {Value_root(a), Value_root(b)};
    compare(&walk, &roots[0], &roots[1]);
    for (uint64_t done = 0; walk.frames.count > 0 && Work_continues("comparing", done, 0); done++)
        compare_next_fields(&walk);
    const bool is_done = walk.frames.count == 0;
    Memory_free(walk.partners[0]);
    Memory_free(walk.partners[1]);
    Memory_free(walk.classes);
    Table_free(&walk.unequal);
    VEC_FREE(walk.frames);
    VEC_FREE(walk.route);
    return is_done;
}

void Diff_free(Diff *diff) {
    Diff_keep(diff, 0);
    VEC_FREE(diff->firsts);
}

const char *Diff_kind_name(DiffKind kind) {
    static const char *const names[] = {"none", "sharing", "value"};
    return names[kind];
}
