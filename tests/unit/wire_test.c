#include "test.h"

#include "wire/custom.h"
#include "wire/dump.h"

#include <stdio.h>
#include <string.h>

static void add_hex(Bytes *bytes, const char *hex) {
    for (; *hex != '\0'; hex += *hex == ' ' ? 1 : 2)
        if (*hex != ' ')
            VEC_PUSH(*bytes, (uint8_t)strtoul((char[]){hex[0], hex[1], '\0'}, NULL, 16));
}

static Dump *dump_of(const char *hex) {
    Bytes bytes = {0};
    Error error;
    add_hex(&bytes, hex);
    Dump *dump = Dump_from_bytes("test", bytes.at, bytes.count, &error);
    VEC_FREE(bytes);
    REQUIRE(dump != NULL && dump->values.count > 0);
    return dump;
}

/* Under a small header, with the body's true length. */
static Dump *message_of(unsigned objects, unsigned words, const char *body) {
    Bytes bytes = {0};
    char hex[1024];
    add_hex(&bytes, body);
    (void)snprintf(hex, sizeof hex, "8495A6BE %08zx %08x %08x %08x %s", bytes.count, objects, words,
                   words, body);
    VEC_FREE(bytes);
    return dump_of(hex);
}

TEST(wire, reads_every_width_of_every_code) {
    static const struct {
        const char *body;
        unsigned objects, words;
        ItemKind kind;
        int64_t number; /* the integer, or the size */
    } vectors[] = {
        {"7F", 0, 0, ITEM_INT, 63},
        {"00 FF", 0, 0, ITEM_INT, -1},
        {"01 8000", 0, 0, ITEM_INT, -32768},
        {"02 7FFFFFFF", 0, 0, ITEM_INT, INT32_MAX},
        {"03 C000000000000000", 0, 0, ITEM_INT, -(INT64_C(1) << 62)},
        {"80", 0, 0, ITEM_BLOCK, 0},
        {"08 000000F7", 0, 0, ITEM_BLOCK, 0},
        {"08 00000700 41", 1, 2, ITEM_BLOCK, 1},
        {"13 0000000000000400 41", 1, 2, ITEM_BLOCK, 1},
        {"20", 1, 2, ITEM_STRING, 0},
        {"09 01 61", 1, 2, ITEM_STRING, 1},
        {"0A 00000001 61", 1, 2, ITEM_STRING, 1},
        {"15 0000000000000001 61", 1, 2, ITEM_STRING, 1},
        {"D0 20 0401 050001 0600000001 140000000000000001", 2, 8, ITEM_BLOCK, 5},
        {"10 00000007 00112233445566778899AABBCCDDEEFF", 0, 0, ITEM_CODE, 7},
        {"1A 0000000000000009", 0, 0, ITEM_WORD, 9},
        {"1F 00", 0, 0, ITEM_NULL, 0},
    };
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        Dump *dump = message_of(vectors[i].objects, vectors[i].words, vectors[i].body);
        Value *value = &dump->values.at[0];
        const Item root = Value_root(value);
        CU_ASSERT_EQUAL(value->damage.kind, DAMAGE_NONE);
        CU_ASSERT_EQUAL(root.kind, vectors[i].kind);
        CU_ASSERT_EQUAL(root.integer + (int64_t)root.size, vectors[i].number);
        CU_ASSERT_EQUAL(Value_after(value, &root).position, value->length);
        Dump_free(dump);
    }
}

TEST(wire, reads_floats_in_both_byte_orders) {
    static const char *const bodies[] = {"0B 3FF8000000000000",
                                         "0C 000000000000F83F",
                                         "0D 01 3FF8000000000000",
                                         "0E 01 000000000000F83F",
                                         "0F 00000001 3FF8000000000000",
                                         "07 00000001 000000000000F83F",
                                         "16 0000000000000001 3FF8000000000000",
                                         "17 0000000000000001 000000000000F83F"};
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        Dump *dump = message_of(1, 2, bodies[i]);
        Value *value = &dump->values.at[0];
        const Item root = Value_root(value);
        const Item number = root.kind == ITEM_FLOATS ? Value_field(value, &root, 0) : root;
        CU_ASSERT_EQUAL(value->damage.kind, DAMAGE_NONE);
        CU_ASSERT(Value_float(value, &number) == 1.5);
        Dump_free(dump);
    }
}

TEST(wire, reads_custom_blocks) {
    static const struct {
        const char *body;
        unsigned words;
        CustomKind kind;
        uint64_t elements;
        bool is_mapped;
    } vectors[] = {
        {"12 5F6900 00000001", 3, CUSTOM_INT32, 1, false},
        {"19 5F6E00 02 0000000100000000", 3, CUSTOM_NATIVEINT, 1, false},
        {"18 5F7A00 0000000C 0000000000000010 01 00000008 0000000000000080", 4, CUSTOM_BIG_INTEGER,
         8, false},
        {"12 5F6E617400 00000002 00000001 00000002", 3, CUSTOM_NAT, 2, false},
        {"18 5F626967617272303200 00000014 0000000000000028 00000001 00000003 0003 010203", 7,
         CUSTOM_BIGARRAY, 3, false},
        {"12 5F626967617272617900 00000001 00000008 00000002 00 00000001 00000002", 7,
         CUSTOM_BIGARRAY, 2, false},
        {"18 5F626967617272617900 00000014 0000000000000028 00000001 00000003 0003 010203", 7,
         CUSTOM_BIGARRAY, 3, true},
        {"18 5F626967617272617900 00000018 0000000000000030 00000002 00000003 0002 0003 "
         "000000000000",
         8, CUSTOM_BIGARRAY, 6, true},
    };
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        Dump *dump = message_of(1, vectors[i].words, vectors[i].body);
        const Value *value = &dump->values.at[0];
        REQUIRE(value->damage.kind == DAMAGE_NONE);
        const Item root = Value_root(value);
        const Custom custom = Custom_of(value, &root);
        CU_ASSERT_EQUAL(custom.kind, vectors[i].kind);
        CU_ASSERT_EQUAL(custom.element_count, vectors[i].elements);
        CU_ASSERT_EQUAL(custom.is_mapped, vectors[i].is_mapped);
        Dump_free(dump);
    }
}

TEST(wire, trusts_no_count_length_or_reference) {
    static const struct {
        const char *body;
        unsigned objects, words;
        uint64_t offset;
        const char *cause;
    } vectors[] = {
        {"A0 41 1B", 1, 3, 22, "0x1B is no item code"},
        {"A0 41 0400", 1, 3, 22, "back-reference 0 is out of range"},
        {"A0 41 0402", 1, 3, 22, "back-reference 2 is out of range"},
        {"A0 41 0401", 0, 3, 22, "no sharing"},
        {"A0 41", 1, 3, 22, "the body ends"},
        {"41 41", 0, 0, 21, "the value ends after 1 of the 2 bytes"},
        {"0A FFFFFFFF 61", 1, 2, 20, "announces 4294967295 bytes"},
        {"17 FFFFFFFFFFFFFFFF", 1, 2, 20, "the body has 0 left"},
        {"13 FFFFFFFFFFFFFC00", 1, 2, 20, "more than the body has bytes"},
        {"08 000004FC 41", 1, 2, 20, "reserved tag 252"},
        {"11 00000008 41", 0, 0, 20, "does not point into a closure"},
        {"19 5F7800 00", 2, 3, 20, "\"_x\" is unknown"},
        {"19 5F6A00 00", 1, 3, 20, "runs past the end"},
        {"18 5F6900 00000004 0000000000000009 00000001", 1, 3, 20, "announces 9 bytes and holds 4"},
        {"90 41", 2, 2, 0, "announces 2 objects"},
        {"90 41", 1, 1, 0, "announces 1 words"},
    };
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        Dump *dump = message_of(vectors[i].objects, vectors[i].words, vectors[i].body);
        ASSERT_HOLDS(dump->values.at[0].damage.cause, vectors[i].cause);
        CU_ASSERT_EQUAL(dump->values.at[0].damage.offset, vectors[i].offset);
        Dump_free(dump);
    }
}

#define ONE "8495A6BE 00000001 00000000 00000000 00000000 41 "

TEST(wire, finds_values_among_other_bytes) {
    Dump *dump = dump_of("7878 8495A6BE FFFFFFFF 01 " ONE "00 " ONE
                         "8495A6BE 00000016 00000001 00000007 00000004 35 " ONE);
    REQUIRE(dump->values.count == 3);
    CU_ASSERT_EQUAL(dump->values.at[0].offset, 11);
    CU_ASSERT_EQUAL(Value_root(&dump->values.at[2]).kind, ITEM_STRING);
    Dump_free(dump);
}

TEST(wire, a_damaged_value_keeps_its_number_and_its_beginning) {
    Dump *dump = dump_of("8495A6BE 00000040 00000003 00000009 00000009 B0 2161 A0 42 1B " ONE);
    REQUIRE(dump->values.count == 2);
    Value *value = &dump->values.at[0];
    const Item root = Value_root(value);
    const Item inner = Value_field(value, &root, 1);
    CU_ASSERT_EQUAL(value->damage.kind, DAMAGE_TRUNCATED);
    CU_ASSERT_EQUAL(Value_field(value, &inner, 0).integer, 2);
    CU_ASSERT_EQUAL(Value_field(value, &inner, 1).kind, ITEM_MISSING);
    CU_ASSERT_EQUAL(Value_field(value, &root, 2).kind, ITEM_MISSING);
    CU_ASSERT_EQUAL(dump->values.at[1].damage.kind, DAMAGE_NONE);
    Dump_free(dump);
}

TEST(wire, finds_any_field_of_a_wide_block) {
    char hex[4096];
    int length = snprintf(hex, sizeof hex, "8495A6BE %08x %08x 00000000 %08x 08 %08x", 5 + 300 * 4,
                          301, 301 + 600, 300 << 10);
    for (int i = 0; i < 300; i++)
        length += snprintf(hex + length, sizeof hex - (size_t)length, "9001%04x", i);
    Dump *dump = dump_of(hex);
    Value *value = &dump->values.at[0];
    const Item root = Value_root(value);
    for (uint64_t i = 300; i-- > 0;) {
        const Item element = Value_field(value, &root, i);
        CU_ASSERT_EQUAL(Value_field(value, &element, 0).integer, (int64_t)i);
        CU_ASSERT_EQUAL(Value_item_covering(value, element.payload + 2).integer, (int64_t)i);
    }
    Dump_free(dump);
}
