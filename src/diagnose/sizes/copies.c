/* Hash-conses the value, fields before their block. A hash only proposes an original: equality is
 * then verified. A pointer back into a cycle stands for its own target, so separate cycles are
 * never taken for copies of each other. */
#include "diagnose/sizes/survey.h"

#include "base/work.h"
#include "diagnose/diff/equal.h"

#define NOT_RETAINED UINT32_MAX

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
} CopyFinder;

static uint64_t hash_of(const CopyFinder *finder, const Item *item) {
    uint64_t hash = Hash_mix(Equal_hash_head(finder->value, item),
                             Survey_type_id(finder->survey, item->object));
    Fields fields = Value_fields(finder->value, item);
    for (Item field; item->kind == ITEM_BLOCK && Fields_next(&fields, &field);)
        hash = Hash_mix(hash, field.object != NO_OBJECT ? finder->originals[field.object]
                                                        : Equal_hash_head(finder->value, &field));
    return hash;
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

static void complete(CopyFinder *finder, ObjectId object) {
    const Item item = Value_object(finder->value, object);
    const uint64_t hash = hash_of(finder, &item);
    const uint32_t check = (uint32_t)(hash >> 32);
    size_t at = hash & finder->mask;
    for (; finder->slots[at].object_after != 0; at = (at + 1) & finder->mask) {
        const Slot slot = finder->slots[at];
        if (slot.hash == check && is_copy_of(finder, &item, slot.object_after - 1)) {
            finder->originals[object] = slot.object_after - 1;
            return;
        }
    }
    finder->slots[at] = (Slot){check, object + 1};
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
static uint32_t count_copy(Survey *survey, Table *rows, ObjectId original, ObjectId copy) {
    if (Table_get(rows, original) == 0) {
        VEC_PUSH(survey->copies, (Copies){.original = original, .first_copy = copy, .count = 1});
        Table_put(rows, original, survey->copies.count);
    }
    const uint32_t row = (uint32_t)Table_get(rows, original);
    survey->copies.at[row - 1].count++;
    return row;
}

/* Sharing frees each copy's own words, once. They go to the row of the outermost copy that retains
 * it. A dominator has a lower number than what it retains, so it is seen first. */
static void add_up(const CopyFinder *finder) {
    Survey *survey = finder->survey;
    uint32_t *rows = NEW_ARRAY(uint32_t, finder->end);
    Table rows_by_original = {0};
    for (ObjectId object = survey->root + 1; object < finder->end; object++) {
        const ObjectId original = finder->originals[object];
        const ObjectId dominator = survey->sizes.dominators[object];
        if (dominator < survey->root || rows[dominator] == NOT_RETAINED)
            rows[object] = NOT_RETAINED;
        if (original == object || rows[object] == NOT_RETAINED)
            continue;
        rows[object] = rows[dominator] != 0
                           ? rows[dominator]
                           : count_copy(survey, &rows_by_original, original, object);
        const Item item = Value_object(finder->value, object);
        Copies *copies = &survey->copies.at[rows[object] - 1];
        copies->saved_words += Value_words(finder->value, &item);
        copies->is_mutable = copies->is_mutable || is_mutable(survey, object);
    }
    Table_free(&rows_by_original);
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
    while (finder.mask / 3 * 2 < finder.end - survey->root)
        finder.mask = finder.mask * 2 + 1;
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
