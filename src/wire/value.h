/* One Marshal message, indexed in place. Objects are numbered as on the wire, depth first. */
#ifndef WIRE_VALUE_H
#define WIRE_VALUE_H

#include "base/error.h"
#include "base/table.h"

typedef uint32_t ObjectId;
#define NO_OBJECT UINT32_MAX

typedef enum Tag {
    TAG_FORCING = 244,
    TAG_CONTINUATION = 245,
    TAG_LAZY = 246,
    TAG_CLOSURE = 247,
    TAG_OBJECT = 248,
    TAG_INFIX = 249,
    TAG_FORWARD = 250,
    TAG_ABSTRACT = 251,
    TAG_STRING = 252,
    TAG_FLOAT = 253,
    TAG_FLOATS = 254,
    TAG_CUSTOM = 255,
} Tag;

typedef enum HeaderKind {
    HEADER_SMALL,
    HEADER_BIG,
    HEADER_COMPRESSED
} HeaderKind;

/* What the header announces. None of it is trusted. */
typedef struct Header {
    HeaderKind kind;
    uint32_t length;
    uint64_t stored_bytes;
    uint64_t body_bytes;
    uint64_t objects;
    uint64_t words32;
    uint64_t words64;
} Header;

typedef enum DamageKind {
    DAMAGE_NONE,
    DAMAGE_HEADER,
    DAMAGE_REMAINS, /* the magic number is lost: see remains.h */
    DAMAGE_TRUNCATED,
    DAMAGE_COMPRESSION,
    DAMAGE_CODE,
    DAMAGE_REFERENCE,
    DAMAGE_LENGTH, /* an item runs past the body, or the body goes on after the value */
    DAMAGE_CUSTOM,
    DAMAGE_UNKNOWN_CUSTOM, /* the value may be sound, but nothing tells a block's length */
    DAMAGE_COUNTS,         /* the header's totals are not those of the body */
    DAMAGE_LIMIT,
} DamageKind;

typedef struct Damage {
    DamageKind kind;
    uint64_t offset; /* in the file */
    char *cause;
} Damage;

/* Positions in a body: four bytes each, and a fifth only when the body passes 4 GiB. */
typedef struct Positions {
    uint32_t *low;
    uint8_t *high;
} Positions;

enum {
    LONGEST_CUSTOM_NAME = 127
};

/* The length of the payload of another library's custom block. */
typedef struct CustomLength {
    char name[LONGEST_CUSTOM_NAME + 1];
    uint64_t bytes;
    bool is_inferred; /* from the header's totals, rather than told by the user */
} CustomLength;

typedef VEC(CustomLength) CustomLengths;

typedef struct Value {
    uint64_t offset; /* of the header, in the file */
    Header header;
    Damage damage;
    char *label; /* what its container calls it, or NULL */

    const uint8_t *body; /* decompressed if need be */
    uint64_t length;     /* of the body; when damaged, of the part that decodes */
    uint32_t object_count;
    uint32_t shared_count; /* objects that a back-reference names */
    uint64_t reference_count;
    uint64_t concerns; /* at least those that bear on the verdict: see concern.h */
    CustomLengths custom_lengths;
    bool is_skimmed; /* its body is neither validated nor indexed: see Dump_skim */

    /* The index. Use the functions below. */
    uint8_t *decompressed;
    Positions starts;
    uint64_t *shared_bits;
    Positions ends;      /* built on first need, like the two below */
    ObjectId *followers; /* the first object after each one's descendants */
    struct Landmarks *landmarks;
} Value;

/* A place between items: a position in the body, and the number that the next object takes. */
typedef struct Cursor {
    uint64_t position;
    ObjectId next;
} Cursor;

typedef enum ItemKind {
    ITEM_INT,
    ITEM_BLOCK,
    ITEM_STRING,
    ITEM_FLOAT,
    ITEM_FLOATS,
    ITEM_CUSTOM,
    ITEM_CODE,    /* a code pointer: `integer` is its offset; the payload is a 16-byte digest */
    ITEM_WORD,    /* OxCaml's untagged word, in `integer` */
    ITEM_NULL,    /* OxCaml's null */
    ITEM_MISSING, /* beyond the damage */
} ItemKind;

/* A field, or the root. A back-reference is described by its target, apart from `at`. */
typedef struct Item {
    ItemKind kind;
    uint8_t tag;
    bool is_reference;
    bool is_infix; /* points into a closure, `integer` bytes from its start */
    bool is_big_endian;
    ObjectId object; /* NO_OBJECT for integers and empty blocks */
    int64_t integer;
    uint64_t size;    /* fields, bytes of a string or a custom payload, or floats */
    uint64_t payload; /* where those begin in the body */
    Cursor at;        /* where the item itself stands; the position identifies it */
} Item;

Item Value_item(const Value *value, Cursor at);
Item Value_root(const Value *value);
/* An object at its first appearance. */
Item Value_object(const Value *value, ObjectId object);
/* The item that holds a position of the body, in its head or its payload. */
Item Value_item_covering(Value *value, uint64_t position);

/* Just after an item and all that is written inside it. */
Cursor Value_after(Value *value, const Item *item);
/* The same, for the item at a place. */
Cursor Value_skip(Value *value, Cursor at);
/* Just after the item's own bytes: before the fields of a block. */
uint64_t Value_head_end(const Value *value, const Item *item);

/* Field `index` of a block, or float `index` of a flat array, as an ITEM_FLOAT that is no object.
 * Takes about constant time, however wide the block. */
Item Value_field(Value *value, const Item *block, uint64_t index);

/* The same, in order. In a damaged value they end with the first ITEM_MISSING. */
typedef struct Fields {
    Value *value;
    Item block;
    Item last;
    uint64_t taken;
} Fields;

Fields Value_fields(Value *value, const Item *block);
bool Fields_next(Fields *fields, Item *field);

/* An item as an edge of the graph, without a look at its target. */
typedef struct Link {
    ObjectId target; /* NO_OBJECT if it is no pointer */
    bool is_reference;
} Link;

/* Reads the item at `*at` and moves to the next head: into the item, if it is a block. */
Link Value_read_link(const Value *value, Cursor *at);
/* Just after an object and all that is written inside it. */
Cursor Value_end(Value *value, ObjectId object);

double Value_float(const Value *value, const Item *item);
/* Of a float, with `index` 0; or of one in a flat array. */
uint64_t Value_float_bits(const Value *value, const Item *item, uint64_t index);

static inline const uint8_t *Value_payload(const Value *value, const Item *item) {
    return value->body + item->payload;
}

static inline bool Value_is_shared(const Value *value, ObjectId object) {
    return object != NO_OBJECT && (value->shared_bits[object / 64] >> (object % 64) & 1) != 0;
}

/* The object that a back-reference names, where the next object would be number `next`. */
static inline ObjectId Value_target(const Value *value, uint64_t operand, ObjectId next) {
    return (ObjectId)(value->header.kind == HEADER_COMPRESSED ? operand : next - operand);
}

static inline uint64_t Positions_get(Positions positions, size_t index) {
    return positions.low[index] | (positions.high ? (uint64_t)positions.high[index] << 32 : 0);
}

/* From the start of the file. Nothing inside a compressed body has one: it gets its header's. */
uint64_t Value_file_offset(const Value *value, uint64_t position);

/* The words that an object takes once loaded on a 64-bit machine, its header included. */
uint64_t Value_words(const Value *value, const Item *item);

void Value_free(Value *value);

#endif
