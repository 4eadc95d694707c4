/* Hash-conses the value, fields before their block. A hash only proposes an original: equality is
 * then verified. A pointer back into a cycle stands for its own target, so separate cycles are
 * never taken for copies of each other.
 *
 * A small block in which a new object is written is kept out of the table: a later copy of it finds
 * it as the parent of that object. It is new too, unless a block inside that object points back. */
#include "diagnose/sizes/survey.h"

#include "base/work.h"
#include "diagnose/diff/equal.h"
#include "wire/code.h"

#define NOT_RETAINED UINT32_MAX

enum {
    WIDEST_SMALL_BLOCK = 8,
    FIRST_SLOTS = 1024
};

static const char activity[] = "looking for copies";

typedef struct Slot {
    uint32_t hash;
    ObjectId object_after; /* 1 + the object; 0 when free */
} Slot;

typedef struct CopyFinder {
    Survey *survey;
    Value *value;
    ObjectId end;        /* the objects from survey->root up to here are written inside it */
    ObjectId *originals; /* of each object, the first equal one to be completed */
    Slot *slots;
    size_t mask;
    size_t used;
} CopyFinder;

/* The next field: its original if it is an object, and else a hash of it. */
static uint64_t take_field(const CopyFinder *finder, Cursor *at, Link *link) {
    const Cursor start = *at;
    const Head head = Head_read(finder->value->body + at->position);
    *link = Value_read_link(finder->value, at);
    if (link->target != NO_OBJECT) {
        *at = link->is_reference ? *at : Value_end(finder->value, link->target);
        return finder->originals[link->target];
    }
    if (head.kind == HEAD_INT)
        return ~head.operand;
    const Item item = Value_item(finder->value, start);
    return Equal_hash_head(finder->value, &item);
}

static bool fields_are_equal(const CopyFinder *finder, const Item *a, const Item *b) {
    if (a->object == NO_OBJECT || b->object == NO_OBJECT)
        return Equal_heads(finder->value, a, finder->value, b);
    return finder->originals[a->object] == finder->originals[b->object] && a->integer == b->integer;
}

/* None and 0 are the same bytes, but no program shares a `Some None` with a `ref 0`. */
static bool is_copy_of(const CopyFinder *finder, const Item *item, ObjectId object) {
    const Item original = Value_object(finder->value, object);
    if (Survey_type_id(finder->survey, item->object) != Survey_type_id(finder->survey, object) ||
        !Equal_heads(finder->value, item, finder->value, &original))
        return false;
    Fields ours = Value_fields(finder->value, item);
    Fields theirs = Value_fields(finder->value, &original);
    for (Item a, b; item->kind == ITEM_BLOCK && Fields_next(&ours, &a) && Fields_next(&theirs, &b);)
        if (!fields_are_equal(finder, &a, &b))
            return false;
    return true;
}

static void grow_slots(CopyFinder *finder) {
    const size_t mask = finder->mask * 4 + 3;
    Slot *slots = NEW_ARRAY(Slot, mask + 1);
    for (size_t i = 0; i <= finder->mask; i++) {
        size_t at = finder->slots[i].hash & mask;
        while (finder->slots[i].object_after != 0 && slots[at].object_after != 0)
            at = (at + 1) & mask;
        if (finder->slots[i].object_after != 0)
            slots[at] = finder->slots[i];
    }
    Memory_free(finder->slots);
    finder->slots = slots;
    finder->mask = mask;
}

static void look_up(CopyFinder *finder, const Item *item, uint32_t hash, bool keeps) {
    size_t at = hash & finder->mask;
    for (; finder->slots[at].object_after != 0; at = (at + 1) & finder->mask) {
        const Slot slot = finder->slots[at];
        if (slot.hash == hash && is_copy_of(finder, item, slot.object_after - 1)) {
            finder->originals[item->object] = slot.object_after - 1;
            return;
        }
    }
    if (!keeps)
        return;
    finder->slots[at] = (Slot){hash, item->object + 1};
    if (++finder->used > finder->mask / 4 * 3)
        grow_slots(finder);
}

/* Whether the block copies the one in which `original` is written as the same field. */
static bool copies_parent(CopyFinder *finder, const Item *item, ObjectId original, uint64_t field) {
    const Referrer parent = Graph_parent(finder->survey->view->graph, original);
    if (parent.block == NO_OBJECT || parent.field != field || parent.block < finder->survey->root ||
        (parent.block <= item->object &&
         Value_end(finder->value, parent.block).next > item->object) ||
        !is_copy_of(finder, item, parent.block))
        return false;
    finder->originals[item->object] = finder->originals[parent.block];
    return true;
}

static void complete(CopyFinder *finder, ObjectId object) {
    const Item item = Value_object(finder->value, object);
    const uint64_t size = item.kind == ITEM_BLOCK ? item.size : 0;
    const bool is_small = size <= WIDEST_SMALL_BLOCK;
    ObjectId targets[WIDEST_SMALL_BLOCK];
    uint64_t hash = Survey_type_id(finder->survey, object);
    Cursor at = {item.payload, object + 1};
    bool holds_new = false;
    for (uint64_t i = 0; i < size; i++) {
        Link link;
        const uint64_t field = take_field(finder, &at, &link);
        if (is_small && link.target != NO_OBJECT && !link.is_reference && field == link.target) {
            if (!Value_is_shared(finder->value, link.target))
                return;
            holds_new = true;
        }
        if (is_small)
            targets[i] = link.target != NO_OBJECT ? (ObjectId)field : NO_OBJECT;
        hash = Hash_mix(hash, field);
    }
    for (uint64_t i = 0; i < size && is_small; i++)
        if (targets[i] != NO_OBJECT && copies_parent(finder, &item, targets[i], i))
            return;
    look_up(finder, &item, (uint32_t)Hash_mix(hash, Equal_hash_head(finder->value, &item)),
            !holds_new);
}

/* After each object, those that end with it are completed, from the inside out. */
static bool find_originals(CopyFinder *finder) {
    Graph *graph = finder->survey->view->graph;
    const ObjectId root = finder->survey->root;
    uint64_t done = 0;
    for (ObjectId object = root; object < finder->end; object++) {
        const ObjectId stays_open =
            object + 1 < finder->end ? Graph_parent(graph, object + 1).block : NO_OBJECT;
        for (ObjectId at = object; at != stays_open;
             at = at == root ? NO_OBJECT : Graph_parent(graph, at).block) {
            if (!Work_continues(activity, done++, finder->end - root))
                return false;
            complete(finder, at);
        }
    }
    return true;
}

static bool is_mutable(const Survey *survey, ObjectId object) {
    const Node node = Survey_bare_node(survey, object);
    if (node.item.kind == ITEM_CUSTOM)
        return Custom_of(survey->view->value, &node.item).kind == CUSTOM_BIGARRAY;
    if (node.form != NULL)
        return node.form->has_mutable || Form_is_array(node.form);
    return node.type != NULL && Type_is_primitive(survey->view->types, node.type, PRIMITIVE_BYTES);
}

/* Counts an outermost copy, and returns 1 + the index of its row. */
static uint32_t count_copy(Survey *survey, uint32_t *rows, ObjectId original, ObjectId copy) {
    if (rows[original] == 0) {
        VEC_PUSH(survey->copies, (Copies){.original = original, .first_copy = copy, .count = 1});
        rows[original] = (uint32_t)survey->copies.count;
    }
    survey->copies.at[rows[original] - 1].count++;
    return rows[original];
}

/* Sharing frees each copy's own words, once. They go to the row of the outermost copy that retains
 * it. A dominator has a lower number than what it retains, so it is seen first. */
static void add_up(const CopyFinder *finder) {
    Survey *survey = finder->survey;
    uint32_t *rows = NEW_ARRAY(uint32_t, finder->end);
    uint32_t *rows_by_original = NEW_ARRAY(uint32_t, finder->end);
    for (ObjectId object = survey->root + 1; object < finder->end; object++) {
        const ObjectId original = finder->originals[object];
        const ObjectId dominator = survey->sizes.dominators[object];
        if (dominator < survey->root || rows[dominator] == NOT_RETAINED)
            rows[object] = NOT_RETAINED;
        if (original == object || rows[object] == NOT_RETAINED)
            continue;
        rows[object] = rows[dominator] != 0
                           ? rows[dominator]
                           : count_copy(survey, rows_by_original, original, object);
        const Item item = Value_object(finder->value, object);
        Copies *copies = &survey->copies.at[rows[object] - 1];
        copies->saved_words += Value_words(finder->value, &item);
        copies->is_mutable = copies->is_mutable || is_mutable(survey, object);
    }
    Memory_free(rows_by_original);
    Memory_free(rows);
}

static int compare_copies(const void *left, const void *right) {
    const Copies *a = left;
    const Copies *b = right;
    if (a->saved_words != b->saved_words)
        return a->saved_words > b->saved_words ? -1 : 1;
    return a->original < b->original ? -1 : a->original > b->original;
}

static void rank(Survey *survey) {
    for (size_t i = 0; i < survey->copies.count; i++) {
        const Copies *copies = &survey->copies.at[i];
        survey->saved_words += copies->saved_words;
        survey->saved_mutable_words += copies->is_mutable ? copies->saved_words : 0;
    }
    VEC_SORT(survey->copies, compare_copies);
}

bool Survey_find_copies(Survey *survey) {
    Value *value = survey->view->value;
    const Item root = Value_object(value, survey->root);
    CopyFinder finder = {.survey = survey, .value = value, .end = Value_after(value, &root).next};
    finder.mask = FIRST_SLOTS - 1;
    finder.slots = NEW_ARRAY(Slot, finder.mask + 1);
    finder.originals = NEW_ARRAY(ObjectId, finder.end);
    for (ObjectId object = 0; object < finder.end; object++)
        finder.originals[object] = object;
    const bool is_done = find_originals(&finder);
    Memory_free(finder.slots);
    if (is_done) {
        add_up(&finder);
        rank(survey);
    }
    Memory_free(finder.originals);
    return is_done;
}
