#include "diagnose/guess/look.h"

#include "diagnose/guess/probe.h"

enum {
    TALLEST_TREE = 64,
    ELEMENTS_LOOKED_AT = 12,
    WIDEST_RECORD = 64,
    MOST_CONSTANTS = 64, /* of a likely variant */
};

const StandardCollection COLLECTIONS[COLLECTION_COUNT] = {
    {"(_, _) Hashtbl.t", 4, false}, {"_ Map.Make(String).t", 5, true},
    {"_ Map.Make(Int).t", 5, true}, {"Set.Make(String).t", 4, true},
    {"Set.Make(Int).t", 4, true},
};

/* What the types leave unsaid, and a mere tuple would seldom obey: a tree's height is 1 just where
 * it has no subtree, and a table's buckets are a power of two. */
bool Collection_is_like(const StandardCollection *collection, Value *value, const Item *item) {
    if (!Item_is_product(item, collection->size))
        return false;
    if (!collection->is_tree) {
        const Item buckets = Value_field(value, item, 1);
        return buckets.kind == ITEM_BLOCK && buckets.size > 1 &&
               (buckets.size & (buckets.size - 1)) == 0;
    }
    const Item left = Value_field(value, item, 0);
    const Item right = Value_field(value, item, item->size - 2);
    const Item height = Value_field(value, item, item->size - 1);
    return height.kind == ITEM_INT && height.integer > 0 && height.integer <= TALLEST_TREE &&
           (height.integer == 1) == (Item_is_zero(&left) && Item_is_zero(&right));
}

static const Type *collection_of(Looks *looks, const View *view, const Item *item) {
    for (size_t i = 0; i < COLLECTION_COUNT; i++) {
        if (!Collection_is_like(&COLLECTIONS[i], view->value, item))
            continue;
        Error ignored;
        if (looks->collections[i] == NULL)
            looks->collections[i] = Type_parse(view->types, COLLECTIONS[i].type, &ignored);
        Probe probe = {.has_fault = looks->collections[i] == NULL};
        if (!probe.has_fault)
            Probe_item(&probe, view->types, view->value, item, looks->collections[i]);
        if (!probe.has_fault)
            return looks->collections[i];
    }
    return NULL;
}

static bool may_be_constructor(const Item *item) {
    return item->kind == ITEM_BLOCK && (item->tag != 0 || item->size == 1);
}

/* Whether a constant and a block could be of one variant, or be `[]` and a list. */
static bool may_be_constant_of(const Item *constant, const Item *block) {
    return constant->kind == ITEM_INT && constant->integer >= 0 &&
           (may_be_constructor(block) ? constant->integer < MOST_CONSTANTS
                                      : constant->integer == 0 && Item_is_product(block, 2));
}

static bool are_alike(const Item *a, const Item *b) {
    if (a->kind != b->kind)
        return may_be_constant_of(a, b) || may_be_constant_of(b, a);
    return a->kind != ITEM_BLOCK || a->size == b->size || a->tag != b->tag;
}

typedef struct Elements {
    Item at[ELEMENTS_LOOKED_AT];
    size_t count;
} Elements;

/* A pair of something and a list is laid out as a longer list, whose first element stands out. */
static bool reads_as_list(Value *value, Item cell, Elements *elements) {
    for (elements->count = 0; elements->count < ELEMENTS_LOOKED_AT && !Item_is_zero(&cell);) {
        if (!Item_is_product(&cell, 2))
            return false;
        elements->at[elements->count++] = Value_field(value, &cell, 0);
        cell = Value_field(value, &cell, 1);
    }
    bool is_first_like_another = false;
    bool do_others_agree = true;
    for (size_t i = 1; i < elements->count; i++) {
        is_first_like_another |= are_alike(&elements->at[0], &elements->at[i]);
        do_others_agree &= are_alike(&elements->at[1], &elements->at[i]);
    }
    return elements->count == 1 || is_first_like_another ||
           (elements->count == ELEMENTS_LOOKED_AT && !do_others_agree);
}

static const Type *tuple_of(Types *types, uint64_t size) {
    const Type *parts[WIDEST_RECORD];
    for (uint64_t i = 0; i < size; i++)
        parts[i] = Type_constant(types, TYPE_ANY);
    return Type_tuple(types, parts, (uint32_t)size);
}

/* A pair that ends in 0 looks like a list of one. Among pairs, it is taken for one of them. */
static bool are_pairs(Value *value, const Elements *elements) {
    bool are_lists = true;
    bool has_long_list = false;
    for (size_t i = 0; i < elements->count; i++) {
        Elements inner = {.count = 0};
        if (!Item_is_product(&elements->at[i], 2))
            return false;
        are_lists = are_lists && reads_as_list(value, elements->at[i], &inner);
        has_long_list |= inner.count > 1;
    }
    return !are_lists || !has_long_list;
}

static bool reads_as_array(Value *value, const Item *block) {
    if (block->size <= WIDEST_TUPLE || block->size > WIDEST_RECORD)
        return block->size > WIDEST_RECORD;
    Fields fields = Value_fields(value, block);
    const Item first = Value_field(value, block, 0);
    for (Item field; Fields_next(&fields, &field);)
        if (!are_alike(&first, &field))
            return false;
    return true;
}

static bool holds_one_block_twice(Value *value, const Item *pair) {
    const ObjectId first = Value_field(value, pair, 0).object;
    return first != NO_OBJECT && first == Value_field(value, pair, 1).object;
}

static const Type *look_of(const View *view, const Item *block) {
    const Type *any = Type_constant(view->types, TYPE_ANY);
    Elements elements;
    if (block->size == 1)
        return Type_shipped(view->types, "option", &any);
    if (block->size == 2 && !holds_one_block_twice(view->value, block) &&
        reads_as_list(view->value, *block, &elements)) {
        const Type *element = are_pairs(view->value, &elements) ? tuple_of(view->types, 2) : any;
        return Type_shipped(view->types, "list", &element);
    }
    return reads_as_array(view->value, block) ? Type_shipped(view->types, "array", &any)
                                              : tuple_of(view->types, block->size);
}

static const Type *guess_item(TypeGuess *guess, const View *view, const Item *item) {
    if (item->kind != ITEM_BLOCK || item->tag != 0 || item->size == 0 || item->is_infix)
        return NULL;
    const Type *collection = collection_of((Looks *)guess, view, item);
    const Type *type = collection != NULL ? collection : look_of(view, item);
    return Match_item(view->types, view->value, item, type).fault == FAULT_NONE ? type : NULL;
}

Looks Looks_new(void) {
    return (Looks){.guess.of_item = guess_item};
}
