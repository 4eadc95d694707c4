#include "test.h"

#include "wire/dump.h"

#include <string.h>

#define ONE "\x84\x95\xA6\xBE\0\0\0\1\0\0\0\0\0\0\0\0\0\0\0\0\x41"
#define DIGEST "0123456789abcdef"
#define FRAMED(bytes, format)                                                                      \
    { bytes, sizeof(bytes) - 1, format }

typedef struct Framed {
    const char *bytes;
    size_t length;
    const char *format;
} Framed;

/* Those whose framing holds offsets, lengths or counts. */
static const Framed files[] = {
    FRAMED("Caml1999O030\0\0\0\x25" ONE ONE, "bytecode object"),
    FRAMED("Caml1999I030" ONE "Caml1999T030" ONE, "typed tree"),
    FRAMED(ONE ONE "DATA\0\0\0\x15"
                   "DBUG\0\0\0\x15\0\0\0\2Caml1999X030",
           "bytecode executable"),
    FRAMED("Coq!\0\1\x3E\x5C\0\0\0\0\0\0\0\x25" ONE "\0\0\0\1\0\0\0\1s\0\0\0\0\0\0\0\x10"
           "\0\0\0\0\0\0\0\x15" DIGEST,
           "Coq 8.15"),
    FRAMED("\0\0\x22\x60\0\0\0\x1D" ONE DIGEST, "Coq 8.8"),
    FRAMED("DUNE-DIGEST-DBv7:" ONE, "dune"),
    FRAMED("Merl2023I004\x14\0\0\0\0\0\0\0" ONE, "merlin"),
    FRAMED("\0\0\0\1\na.res\n" ONE, "ReScript"),
    FRAMED("Unison cache\n" DIGEST DIGEST ONE, "Unison"),
};

static void assert_survives(const uint8_t *bytes, size_t length) {
    Error error;
    Dump *dump = Dump_from_bytes("file", bytes, length, &error);
    REQUIRE(dump != NULL);
    for (size_t i = 0; i < dump->values.count; i++)
        CU_ASSERT(dump->values.at[i].label == NULL || dump->format != NULL);
    Dump_free(dump);
}

TEST(container, framing_is_named_and_survives_any_cut_or_changed_byte) {
    static const uint8_t changes[] = {0x00, 0x01, 0x7F, 0xFF, '9', '\n'};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        Error error;
        Dump *dump = Dump_from_bytes("file", files[i].bytes, files[i].length, &error);
        REQUIRE(dump != NULL && dump->format != NULL);
        ASSERT_HOLDS(dump->format, files[i].format);
        Dump_free(dump);
        uint8_t bytes[128];
        REQUIRE(files[i].length <= sizeof bytes);
        for (size_t at = 0; at < files[i].length; at++) {
            memcpy(bytes, files[i].bytes, files[i].length);
            assert_survives(bytes, at);
            assert_survives(bytes + at, files[i].length - at);
            for (size_t change = 0; change < COUNT_OF(changes); change++) {
                bytes[at] = changes[change];
                assert_survives(bytes, files[i].length);
            }
        }
    }
}
