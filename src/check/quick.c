/* Each object keeps the number of the type at which it was written out. A back-reference at that
 * type needs nothing more. One at another type is put off to the end, when its target is walked
 * again. */
#include "check/quick.h"

#include "base/work.h"
#include "check/match.h"
#include "check/quick_table.h"
#include "wire/code.h"

enum {
    BYTES_BETWEEN_REPORTS = 1 << 20,
    MARK_SHIFT = 5,
    /* A value within these lives on the C stack. */
    FEW_OBJECTS = 512,
    FEW_FRAMES = 128,
    /* Well below what makes the second pass widen. */
    MOST_TYPES_FOR_OBJECT = 1000,
    SPARE_WORK = 1 << 20 /* bytes walked again, beyond twice the body */
};

/* The fields of a block that are still to come. */
typedef struct Rest {
    uint32_t fields; /* as in a QuickBlock, from the next one on */
    uint32_t count;
} Rest;

typedef struct Revisit {
    ObjectId object;
    QuickId id;
} Revisit;

typedef struct Pass {
    QuickTable *table;
    const Value *value;
    Acceptance *acceptance;
    QuickId *ids;    /* by object */
    uint32_t *marks; /* where the last object of each group of 1 << MARK_SHIFT begins */
    uint32_t mask;   /* on an object's number: 0 if there is no sharing, so that nothing is kept */
    uint32_t most_objects;
    Rest *stack;
    size_t capacity;
    Rest *own_stack; /* if it has outgrown the first */

    uint64_t position; /* these three tell how a walk ended */
    uint32_t next;
    uint64_t words;

    VEC(Revisit) revisits;
    Table other_types; /* object and type → 1; and object and NO_QUICK_ID → how many */
} Pass;

/* False if the object may not have this type beside its first. */
static bool add_type(Pass *pass, ObjectId object, QuickId id, bool *is_new) {
    const QuickId first = pass->ids[object];
    *is_new = Table_get(&pass->other_types, Table_pair(object, id)) == 0;
    if (!*is_new)
        return true;
    const uint64_t count = Table_get(&pass->other_types, Table_pair(object, NO_QUICK_ID)) + 1;
    Table_put(&pass->other_types, Table_pair(object, id), 1);
    Table_put(&pass->other_types, Table_pair(object, NO_QUICK_ID), count);
    if (first == QUICK_ANY)
        pass->ids[object] = id;
    return first == QUICK_ANY ||
           (count < MOST_TYPES_FOR_OBJECT && QuickTable_can_share(pass->table, first) &&
            QuickTable_can_share(pass->table, id));
}

static bool put_off(Pass *pass, ObjectId object, QuickId id) {
    bool is_new = false;
    if (id == QUICK_ANY)
        return true;
    if (!add_type(pass, object, id, &is_new))
        return false;
    if (is_new)
        VEC_PUSH(pass->revisits, (Revisit){object, id});
    return true;
}

static void grow_stack(Pass *pass) {
    const bool is_first = pass->own_stack == NULL;
    pass->own_stack = Memory_resize(pass->own_stack, 2 * pass->capacity, sizeof(Rest));
    if (is_first)
        memcpy(pass->own_stack, pass->stack, pass->capacity * sizeof(Rest));
    pass->stack = pass->own_stack;
    pass->capacity *= 2;
}

/* A tag's hash is the one field that Match_item reads. It must then lie within the body. */
static bool can_read_first_field(const Value *value, uint64_t position) {
    const uint8_t code = position < value->length ? value->body[position] : CODE_NULL;
    return (code >= CODE_SMALL_INT && code < CODE_SMALL_BLOCK) ||
           (code <= CODE_INT64 && (UINT64_C(1) << code) < value->length - position);
}

static bool is_row(Types *types, const Type *type) {
    const Shape *shape = Shape_of(types, type);
    for (int i = 0;
         i < MOST_WRAPPERS && (shape->kind == SHAPE_UNBOXED || shape->kind == SHAPE_LAZY); i++)
        shape = Shape_of(types, shape->blocks->types[0]);
    return shape->kind == SHAPE_ROW;
}

/* The ways off the loop, for what the table does not yet hold. */

static bool learn_leaf(Pass *pass, QuickId id, ItemKind kind, uint64_t operand) {
    const Item item = {.kind = kind,
                       .tag = kind == ITEM_FLOATS ? TAG_FLOATS : 0,
                       .object = NO_OBJECT,
                       .integer = (int64_t)operand,
                       .size = operand};
    return QuickTable_learn(pass->table, id, pass->value, &item, pass->acceptance, NULL);
}

/* Its size is UNKNOWN_SIZE if it is not accepted. */
static QuickBlock learn_block(Pass *pass, QuickId id, uint8_t tag, uint64_t size,
                              uint64_t payload) {
    const Item item = {.kind = ITEM_BLOCK, .tag = tag, .size = size, .payload = payload};
    QuickBlock block = {0};
    const bool is_accepted =
        (!is_row(pass->table->types, pass->table->all.at[id].type) ||
         can_read_first_field(pass->value, payload)) &&
        QuickTable_learn(pass->table, id, pass->value, &item, pass->acceptance, &block);
    return is_accepted ? block : (QuickBlock){UNKNOWN_SIZE, 0};
}

/* Returns its length on the wire, or 0. */
static uint64_t take_custom(Pass *pass, QuickId id, uint64_t position, uint64_t *words) {
    Custom custom;
    Error unused;
    if (!Custom_read(pass->value, position, &custom, &unused) ||
        !QuickTable_takes_custom(pass->table, id, &custom))
        return 0;
    pass->acceptance->concerns |= Concerns_of_custom(&custom);
    *words = Head_words((Head){.kind = HEAD_CUSTOM, .operand = custom.size64});
    return custom.length;
}

/* All that changes at each item, kept apart from the Pass so that it can live in registers. */
typedef struct Walk {
    const uint8_t *body;
    const uint8_t *at;
    const uint8_t *end;
    const QuickType *types;
    const QuickBlock *blocks;
    const QuickId *fields;
    QuickId id;
    Rest rest;
    size_t depth;
    uint32_t next;
    uint64_t words;
} Walk;

/* Learning may have moved the table. */
ALWAYS_INLINE void find_table(Walk *walk, const Pass *pass) {
    walk->types = pass->table->all.at;
    walk->blocks = pass->table->blocks.at;
    walk->fields = pass->table->fields.at;
}

ALWAYS_INLINE bool learns(Walk *walk, Pass *pass, ItemKind kind, uint64_t operand) {
    const bool is_accepted = learn_leaf(pass, walk->id, kind, operand);
    find_table(walk, pass);
    return is_accepted;
}

/* `start` is where the object's head is. */
ALWAYS_INLINE bool take_object(Walk *walk, Pass *pass, const uint8_t *start, uint64_t words,
                               bool is_again) {
    const uint32_t object = walk->next++;
    bool is_new = false;
    if (is_again)
        return pass->ids[object] == walk->id || walk->id == QUICK_ANY ||
               add_type(pass, object, walk->id, &is_new);
    if (object == pass->most_objects)
        return false;
    pass->ids[object & pass->mask] = walk->id;
    pass->marks[(object & pass->mask) >> MARK_SHIFT] = (uint32_t)(start - walk->body);
    walk->words += words;
    return true;
}

ALWAYS_INLINE bool take_integer(Walk *walk, Pass *pass, uint64_t integer) {
    const uint64_t bound = walk->types[walk->id].integers;
    return integer < bound || bound == UINT64_MAX || learns(walk, pass, ITEM_INT, integer);
}

ALWAYS_INLINE bool take_block(Walk *walk, Pass *pass, const uint8_t *start, uint8_t tag,
                              uint32_t size, bool is_again) {
    const QuickType *type = &walk->types[walk->id];
    QuickBlock block =
        tag < type->tag_count ? walk->blocks[type->blocks + tag] : (QuickBlock){UNKNOWN_SIZE, 0};
    if (block.size != size && block.size != ANY_SIZE) {
        block = learn_block(pass, walk->id, tag, size, (uint64_t)(walk->at - walk->body));
        find_table(walk, pass);
        if (block.size == UNKNOWN_SIZE)
            return false;
    }
    if (size == 0)
        return true;
    if (walk->rest.count > 0) {
        if (walk->depth == pass->capacity)
            grow_stack(pass);
        pass->stack[walk->depth++] = walk->rest;
    }
    walk->rest = (Rest){block.fields, size};
    return take_object(walk, pass, start, 1 + (uint64_t)size, is_again);
}

ALWAYS_INLINE bool skips(Walk *walk, uint64_t length) {
    if (length > (uint64_t)(walk->end - walk->at))
        return false;
    walk->at += length;
    return true;
}

ALWAYS_INLINE bool take_string(Walk *walk, Pass *pass, const uint8_t *start, uint64_t size,
                               bool is_again) {
    return (walk->types[walk->id].takes_string || learns(walk, pass, ITEM_STRING, size)) &&
           skips(walk, size) && take_object(walk, pass, start, 2 + size / 8, is_again);
}

ALWAYS_INLINE bool take_floats(Walk *walk, Pass *pass, const uint8_t *start, uint64_t size,
                               bool is_again) {
    const uint32_t known = walk->types[walk->id].flat_size;
    return size > 0 && size < UNKNOWN_SIZE &&
           (known == size || known == ANY_SIZE || learns(walk, pass, ITEM_FLOATS, size)) &&
           skips(walk, size * FLOAT_LENGTH) && take_object(walk, pass, start, 1 + size, is_again);
}

ALWAYS_INLINE bool take_reference(Walk *walk, Pass *pass, uint64_t operand) {
    const uint64_t target =
        pass->value->header.kind == HEADER_COMPRESSED ? operand : walk->next - operand;
    return target < walk->next && pass->mask != 0 &&
           (pass->ids[target] == walk->id || put_off(pass, (ObjectId)target, walk->id));
}

/* Takes `width` bytes after a code. */
ALWAYS_INLINE bool reads(Walk *walk, unsigned width, uint64_t *operand) {
    if (!skips(walk, width))
        return false;
    *operand = Wire_unsigned(walk->at - width, width);
    return true;
}

ALWAYS_INLINE bool take_signed(Walk *walk, Pass *pass, unsigned width) {
    return skips(walk, width) &&
           take_integer(walk, pass, (uint64_t)Wire_signed(walk->at - width, width));
}

ALWAYS_INLINE bool take_custom_block(Walk *walk, Pass *pass, const uint8_t *start, bool is_again) {
    uint64_t words = 0;
    const uint64_t length = take_custom(pass, walk->id, (uint64_t)(start - walk->body), &words);
    walk->at = start + length;
    return length > 0 && take_object(walk, pass, start, words, is_again);
}

/* The codes that are left out are those that may trouble a reader. */
ALWAYS_INLINE bool take_long_item(Walk *walk, Pass *pass, const uint8_t *start, bool is_again) {
    uint64_t operand = 0;
    switch (*start) {
    case CODE_INT8:
        return take_signed(walk, pass, 1);
    case CODE_INT16:
        return take_signed(walk, pass, 2);
    case CODE_INT32:
        return take_signed(walk, pass, 4);
    case CODE_INT64:
        return take_signed(walk, pass, 8);
    case CODE_REFERENCE8:
        return reads(walk, 1, &operand) && take_reference(walk, pass, operand);
    case CODE_REFERENCE16:
        return reads(walk, 2, &operand) && take_reference(walk, pass, operand);
    case CODE_REFERENCE32:
        return reads(walk, 4, &operand) && take_reference(walk, pass, operand);
    case CODE_BLOCK32:
        return reads(walk, 4, &operand) && (uint8_t)operand < TAG_FORCING &&
               take_block(walk, pass, start, (uint8_t)operand,
                          (uint32_t)(operand >> HEADER_WORD_SIZE_SHIFT), is_again);
    case CODE_STRING8:
    case CODE_STRING32:
        return (*start == CODE_STRING8 ? reads(walk, 1, &operand) : reads(walk, 4, &operand)) &&
               take_string(walk, pass, start, operand, is_again);
    case CODE_FLOAT_BIG:
    case CODE_FLOAT_LITTLE:
        return (walk->types[walk->id].takes_float || learns(walk, pass, ITEM_FLOAT, 1)) &&
               skips(walk, FLOAT_LENGTH) && take_object(walk, pass, start, 2, is_again);
    case CODE_FLOATS8_BIG:
    case CODE_FLOATS8_LITTLE:
        return reads(walk, 1, &operand) && take_floats(walk, pass, start, operand, is_again);
    case CODE_FLOATS32_BIG:
    case CODE_FLOATS32_LITTLE:
        return reads(walk, 4, &operand) && take_floats(walk, pass, start, operand, is_again);
    case CODE_CUSTOM_OLD:
    case CODE_CUSTOM_SIZED:
    case CODE_CUSTOM_FIXED:
        return take_custom_block(walk, pass, start, is_again);
    default:
        return false;
    }
}

ALWAYS_INLINE bool take_item(Walk *walk, Pass *pass, bool is_again) {
    const uint8_t *start = walk->at++;
    const uint8_t code = *start;
    if (code >= CODE_SMALL_BLOCK)
        return take_block(walk, pass, start, code & 0xF, code >> 4 & 0x7, is_again);
    if (code >= CODE_SMALL_INT)
        return take_integer(walk, pass, code & 0x3F);
    if (code >= CODE_SMALL_STRING)
        return take_string(walk, pass, start, code & 0x1F, is_again);
    return take_long_item(walk, pass, start, is_again);
}

/* One item and all that is written inside it, from where the pass says. */
ALWAYS_INLINE bool walk_item(Pass *pass, QuickId id, bool is_again) {
    const Value *value = pass->value;
    Walk walk = {.body = value->body,
                 .at = value->body + pass->position,
                 .end = value->body + value->length,
                 .id = id,
                 .next = pass->next};
    find_table(&walk, pass);
    const uint8_t *pause = walk.at;
    for (;;) {
        if (walk.at >= pause) {
            const uint64_t left = (uint64_t)(walk.end - walk.at);
            if (left == 0 || (left > BYTES_BETWEEN_REPORTS && !is_again &&
                              !Work_report("checking", value->length - left, value->length)))
                return false;
            pause = walk.at + (left < BYTES_BETWEEN_REPORTS ? left : BYTES_BETWEEN_REPORTS);
        }
        if (!take_item(&walk, pass, is_again))
            return false;
        if (walk.rest.count == 0) {
            if (walk.depth == 0)
                break;
            walk.rest = pass->stack[--walk.depth];
        }
        walk.id = walk.fields[walk.rest.fields >> 1];
        walk.rest.fields += 2 * (walk.rest.fields & 1);
        walk.rest.count--;
    }
    pass->position = (uint64_t)(walk.at - walk.body);
    pass->next = walk.next;
    pass->words = walk.words;
    return true;
}

static bool walk_whole(Pass *pass, QuickId id) {
    return walk_item(pass, id, false);
}

/* The body is known to be sound by now. */
static uint64_t position_of(const Pass *pass, ObjectId object) {
    const uint32_t group = object >> MARK_SHIFT;
    Cursor at =
        group == 0 ? (Cursor){0, 0} : (Cursor){pass->marks[group - 1], (group << MARK_SHIFT) - 1};
    for (;;) {
        const uint64_t position = at.position;
        const Link link = Value_read_link(pass->value, &at);
        if (link.target == object && !link.is_reference)
            return position;
    }
}

static bool walk_again(Pass *pass) {
    const uint64_t allowed = 2 * pass->value->length + SPARE_WORK;
    for (uint64_t work = 0; pass->revisits.count > 0;) {
        const Revisit revisit = VEC_POP(pass->revisits);
        const uint64_t start = position_of(pass, revisit.object);
        pass->position = start;
        pass->next = revisit.object;
        if (work > allowed || !walk_item(pass, revisit.id, true))
            return false;
        work += pass->position - start + (1 << MARK_SHIFT);
    }
    return true;
}

static bool walk_all(Pass *pass, const Type *type) {
    const Header *header = &pass->value->header;
    const QuickId root = QuickTable_id(pass->table, type);
    if (root == NO_QUICK_ID || !walk_whole(pass, root) || pass->position != header->body_bytes ||
        pass->words != header->words64 || (header->objects != 0 && header->objects != pass->next))
        return false;
    pass->acceptance->object_count = pass->next;
    pass->acceptance->concerns |= Concerns_of_header(header, pass->words);
    return walk_again(pass);
}

bool Quick_accepts(Types *types, const Type *type, const Value *value, Acceptance *acceptance) {
    const uint64_t objects = value->header.objects;
    if (value->length >= UINT32_MAX || objects > value->length)
        return false;
    const Release release = Decls_release(Types_decls(types));
    acceptance->concerns = 0;
    acceptance->readers = Releases_of_reader(release);
    acceptance->layout_count = 0;
    QuickId few_ids[FEW_OBJECTS];
    uint32_t few_marks[FEW_OBJECTS >> MARK_SHIFT];
    Rest few_frames[FEW_FRAMES];
    const bool has_many = objects > FEW_OBJECTS;
    Pass pass = {QuickTable_of(types),
                 value,
                 acceptance,
                 .ids = has_many ? Memory_resize(NULL, (size_t)objects, sizeof(QuickId)) : few_ids,
                 .marks = has_many ? Memory_resize(NULL, (size_t)(objects >> MARK_SHIFT) + 1,
                                                   sizeof(uint32_t))
                                   : few_marks,
                 .mask = objects != 0 ? UINT32_MAX : 0,
                 .most_objects = objects != 0 ? (uint32_t)objects : NO_OBJECT - 1,
                 .stack = few_frames,
                 .capacity = FEW_FRAMES};
    const bool is_walked = walk_all(&pass, type);
    Memory_free(has_many ? pass.ids : NULL);
    Memory_free(has_many ? pass.marks : NULL);
    Memory_free(pass.own_stack);
    VEC_FREE(pass.revisits);
    Table_free(&pass.other_types);
    acceptance->readers =
        Releases_common(acceptance->readers, Concerns_readers(acceptance->concerns, release));
    return is_walked && !Releases_are_empty(acceptance->readers) && Types_are_sound(types, NULL);
}
