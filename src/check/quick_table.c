#include "check/quick_table.h"

#include "check/match.h"
#include "check/primitive.h"
#include "type/regular.h"

enum {
    INTEGERS_TRIED = 256,
    SMALL_TAGS = 16,
    MOST_FIELDS = 1 << 30
};

static void *with_room(Types *types, void *items, size_t count, size_t *capacity, size_t size) {
    *capacity = 2 * *capacity + 16;
    void *grown = Arena_zeroed(Types_arena(types), *capacity, size);
    return count > 0 ? memcpy(grown, items, count * size) : grown;
}

#define TABLE_PUSH(table, vec, ...)                                                                \
    ((vec).count == (vec).capacity                                                                 \
         ? (void)((vec).at = with_room((table)->types, (vec).at, (vec).count, &(vec).capacity,     \
                                       sizeof *(vec).at))                                          \
         : (void)0,                                                                                \
     (void)((vec).at[(vec).count++] = (__VA_ARGS__)))

QuickId QuickTable_id(QuickTable *table, const Type *type) {
    while (table->ids.count <= type->id)
        TABLE_PUSH(table, table->ids, 0);
    if (table->ids.at[type->id] == 0 && table->all.count < NO_QUICK_ID) {
        TABLE_PUSH(table, table->all, (QuickType){.flat_size = UNKNOWN_SIZE, .type = type});
        table->ids.at[type->id] = (QuickId)table->all.count;
    }
    return (QuickId)(table->ids.at[type->id] - 1);
}

/* Block 0, and field 0, are those of a block at `_`. */
QuickTable *QuickTable_of(Types *types) {
    void **annex = Types_annex(types);
    if (*annex != NULL)
        return *annex;
    QuickTable *table = ARENA_NEW(Types_arena(types), QuickTable);
    table->types = types;
    (void)QuickTable_id(table, Type_constant(types, TYPE_ANY));
    TABLE_PUSH(table, table->fields, QUICK_ANY);
    for (int tag = 0; tag < SMALL_TAGS; tag++)
        TABLE_PUSH(table, table->blocks, (QuickBlock){ANY_SIZE, 0});
    return *annex = table;
}

/* Match_item looks into an item at these, which takes an index. */
static bool needs_index(const Shape *shape) {
    if (shape->kind == SHAPE_EXTENSIBLE || shape->kind == SHAPE_TREPR ||
        (shape->kind == SHAPE_LAYOUTS && shape->definition->invariant != INVARIANT_NONE))
        return true;
    return shape->kind == SHAPE_UNBOXED && shape->blocks->has_existential;
}

static bool can_match(Types *types, const Type *type, const Item *item) {
    for (int wrappers = 0; wrappers < MOST_WRAPPERS; wrappers++) {
        const Shape *shape = Shape_of(types, type);
        if (needs_index(shape))
            return false;
        if (shape->kind != SHAPE_UNBOXED && shape->kind != SHAPE_LAZY)
            return shape->kind != SHAPE_DATA || item->kind != ITEM_BLOCK ||
                   item->tag >= shape->block_count || !shape->blocks[item->tag].has_existential;
        type = shape->blocks->types[0];
    }
    return false;
}

static bool takes_layout(Acceptance *acceptance, const Form *layout) {
    const Releases releases = layout->constructor->releases;
    acceptance->readers = Releases_common(acceptance->readers, releases);
    for (size_t i = 0; i < acceptance->layout_count; i++)
        if (acceptance->layouts[i]->constructor == layout->constructor)
            return true;
    if (Releases_include(releases, RELEASES_ALL))
        return true;
    if (acceptance->layout_count == MOST_QUICK_LAYOUTS)
        return false;
    acceptance->layouts[acceptance->layout_count++] = layout;
    return true;
}

/* An item that is accepted, inside its wrappers. */
typedef struct Unwrapped {
    const Type *type;
    Match match;
    bool is_in_layout; /* which must be noted for each value, so nothing can be remembered */
} Unwrapped;

static bool accepts(Types *types, Value *value, const Item *item, Acceptance *acceptance,
                    Unwrapped *inner) {
    for (;; inner->type = inner->match.form->types[0]) {
        inner->match = Match_item(types, value, item, inner->type);
        const Form *form = inner->match.form;
        if (inner->match.fault != FAULT_NONE || inner->match.is_unchecked)
            return false;
        if (form == NULL || !Form_is_wrapper(form))
            return true;
        inner->is_in_layout |= form->kind == FORM_LAYOUT;
        if (form->kind == FORM_LAYOUT && !takes_layout(acceptance, form))
            return false;
    }
}

static uint64_t integers_of(Types *types, const Type *type) {
    const Shape *shape = Shape_of(types, type);
    if (shape->kind == SHAPE_ANY || (shape->kind == SHAPE_INT && shape->lowest == INT64_MIN))
        return UINT64_MAX;
    Item item = {.kind = ITEM_INT, .object = NO_OBJECT};
    for (; item.integer < INTEGERS_TRIED; item.integer++) {
        const Match match = Match_item(types, NULL, &item, type);
        if (match.fault != FAULT_NONE || match.is_unchecked)
            break;
    }
    return (uint64_t)item.integer;
}

static bool learn_fields(QuickTable *table, const Form *form, QuickBlock *block) {
    const size_t first = table->fields.count;
    for (uint32_t i = 0; i < form->size; i++) {
        const QuickId id = QuickTable_id(table, form->types[i]);
        if (id == NO_QUICK_ID || table->fields.count == MOST_FIELDS)
            return false;
        TABLE_PUSH(table, table->fields, id);
    }
    *block = Form_is_array(form) ? (QuickBlock){ANY_SIZE, 2 * (uint32_t)first}
                                 : (QuickBlock){form->size, 2 * (uint32_t)first + 1};
    return true;
}

/* The blocks belong to the innermost type, and the types that only wrap it borrow them. */
static bool learn_block(QuickTable *table, QuickId id, Unwrapped inner, QuickBlock *block) {
    const Shape *shape = Shape_of(table->types, inner.type);
    const QuickId owner = QuickTable_id(table, inner.type);
    if (owner == NO_QUICK_ID || (shape->kind != SHAPE_ANY && inner.match.form == NULL))
        return false;
    if (!table->all.at[owner].has_blocks && shape->kind != SHAPE_ANY) {
        table->all.at[owner].has_blocks = true;
        table->all.at[owner].blocks = (uint32_t)table->blocks.count;
        for (uint32_t i = 0; i < shape->block_count; i++)
            TABLE_PUSH(table, table->blocks, (QuickBlock){UNKNOWN_SIZE, 0});
    }
    const uint32_t first = table->all.at[owner].blocks;
    QuickBlock *known =
        &table->blocks
             .at[shape->kind == SHAPE_ANY ? 0 : first + (inner.match.form - shape->blocks)];
    if (known->size == UNKNOWN_SIZE && !learn_fields(table, inner.match.form, known))
        return false;
    *block = *known;
    if (shape->kind != SHAPE_ROW && !inner.is_in_layout) {
        table->all.at[id].blocks = first;
        table->all.at[id].tag_count =
            shape->kind == SHAPE_ANY ? SMALL_TAGS
            : shape->kind == SHAPE_DATA && shape->block_count < TAG_FORCING
                ? (uint16_t)shape->block_count
                : 1;
    }
    return true;
}

bool QuickTable_learn(QuickTable *table, QuickId id, const Value *value, const Item *item,
                      Acceptance *acceptance, QuickBlock *block) {
    Types *types = table->types;
    Value unindexed = {.header = value->header, .body = value->body, .length = value->length};
    Unwrapped inner = {.type = table->all.at[id].type};
    if (!can_match(types, inner.type, item) ||
        !accepts(types, &unindexed, item, acceptance, &inner))
        return false;
    if (item->kind == ITEM_BLOCK)
        return item->size == 0 || learn_block(table, id, inner, block);
    QuickType *known = &table->all.at[id];
    if (inner.is_in_layout)
        return true;
    if (item->kind == ITEM_INT && known->integers == 0 &&
        Shape_of(types, inner.type)->kind != SHAPE_ROW)
        known->integers = integers_of(types, inner.type);
    known->takes_string |= item->kind == ITEM_STRING;
    known->takes_float |= item->kind == ITEM_FLOAT;
    if (item->kind == ITEM_FLOATS)
        known->flat_size = inner.match.form == NULL || Form_is_array(inner.match.form)
                               ? ANY_SIZE
                               : inner.match.form->size;
    return true;
}

bool QuickTable_takes_custom(QuickTable *table, QuickId id, const Custom *custom) {
    const Type *type = table->all.at[id].type;
    const Shape *shape = Shape_of(table->types, type);
    for (int i = 0;
         i < MOST_WRAPPERS &&
         (shape->kind == SHAPE_LAZY || (shape->kind == SHAPE_UNBOXED && shape->blocks->is_plain));
         i++) {
        type = shape->blocks->types[0];
        shape = i + 1 < MOST_WRAPPERS ? Shape_of(table->types, type) : shape;
    }
    if (custom->kind == CUSTOM_FOREIGN || shape->kind != SHAPE_PRIMITIVE)
        return custom->kind != CUSTOM_FOREIGN && shape->kind == SHAPE_ANY;
    const Match match = Primitive_match_custom(table->types, custom, type);
    return match.fault == FAULT_NONE && !match.is_unchecked;
}

static bool can_share(const QuickTable *table, const Type *type) {
    for (int wrappers = 0; wrappers < MOST_WRAPPERS; wrappers++) {
        const Shape *shape = Shape_of(table->types, type);
        for (uint32_t i = 0; i < shape->block_count; i++)
            if (shape->blocks[i].has_mutable)
                return false;
        if (shape->kind == SHAPE_LAYOUTS || Type_can_grow(table->types, type))
            return false;
        if (shape->kind != SHAPE_UNBOXED && shape->kind != SHAPE_LAZY)
            return true;
        type = shape->blocks->types[0];
    }
    return false;
}

bool QuickTable_can_share(QuickTable *table, QuickId id) {
    QuickType *known = &table->all.at[id];
    known->is_sharable = known->is_sharable || can_share(table, known->type);
    return known->is_sharable;
}
