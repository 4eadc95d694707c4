#include "wire/provenance.h"

#include "wire/code.h"

enum {
    MOST_ITEMS = 1000000,
    COLOUR_BITS = 3 /* in the byte before a header word's tag */
};

const char *Clue_meaning(Clue clue) {
    static const char *const meanings[CLUE_COUNT] = {
        [CLUE_COMPRESSED] = "OCaml 5.1 or later",
        [CLUE_COLOURED_HEADER] = "OCaml 5 or later",
        [CLUE_LATE_FOUR] = "OCaml 4.08 to 4.14",
        [CLUE_CLEAR_HEADER] = "OCaml 4 or earlier",
        [CLUE_NEW_CUSTOM] = "OCaml 4.08 or later",
        [CLUE_OLD_CUSTOM] = "OCaml 4.07 or earlier",
        [CLUE_OXCAML] = "OxCaml",
        [CLUE_JAVASCRIPT] = "probably js_of_ocaml",
        [CLUE_64_BIT] = "64-bit",
        [CLUE_LITTLE_ENDIAN] = "little-endian",
        [CLUE_BIG_ENDIAN] = "big-endian",
        [CLUE_NO_SHARING] = "with No_sharing",
        [CLUE_CLOSURES] = "with Closures",
    };
    return meanings[clue];
}

static uint32_t bit(Clue clue) {
    return UINT32_C(1) << clue;
}

static uint32_t clues_of_head(const uint8_t *bytes) {
    const Head head = Head_read(bytes);
    switch (head.kind) {
    case HEAD_INT:
        return bytes[0] == CODE_INT64 ? bit(CLUE_64_BIT) : 0;
    case HEAD_BLOCK:
        if (head.length == 1)
            return 0;
        if (head.tag == TAG_FLOATS && head.operand > 0)
            return bit(CLUE_JAVASCRIPT);
        return bit((bytes[head.length - 2] & COLOUR_BITS) == COLOUR_BITS ? CLUE_COLOURED_HEADER
                                                                         : CLUE_CLEAR_HEADER);
    case HEAD_FLOAT:
    case HEAD_FLOATS:
        return bit(head.is_big_endian ? CLUE_BIG_ENDIAN : CLUE_LITTLE_ENDIAN);
    case HEAD_CUSTOM:
        return bit(bytes[0] == CODE_CUSTOM_OLD ? CLUE_OLD_CUSTOM : CLUE_NEW_CUSTOM);
    case HEAD_CODE_POINTER:
        return bit(CLUE_CLOSURES);
    case HEAD_WORD:
    case HEAD_NULL:
        return bit(CLUE_OXCAML);
    default:
        return 0;
    }
}

static uint32_t without_implied(uint32_t clues, Clue stronger, uint32_t weaker) {
    return (clues & bit(stronger)) != 0 ? clues & ~weaker : clues;
}

uint32_t Provenance_clues(const Value *value) {
    uint32_t clues = value->header.kind == HEADER_COMPRESSED ? bit(CLUE_COMPRESSED) : 0;
    if (value->header.kind == HEADER_BIG)
        clues |= bit(CLUE_64_BIT);
    if (value->header.objects == 0 && value->object_count > 0)
        clues |= bit(CLUE_NO_SHARING);
    Cursor at = {0, 0};
    for (int i = 0; i < MOST_ITEMS && at.position < value->length; i++) {
        clues |= clues_of_head(value->body + at.position);
        (void)Value_read_link(value, &at);
    }
    const uint32_t vaguer = bit(CLUE_CLEAR_HEADER) | bit(CLUE_NEW_CUSTOM);
    clues = without_implied(clues, CLUE_COMPRESSED, bit(CLUE_COLOURED_HEADER) | vaguer);
    clues = without_implied(clues, CLUE_COLOURED_HEADER, vaguer);
    if ((clues & vaguer) == vaguer)
        clues = (clues & ~vaguer) | bit(CLUE_LATE_FOUR);
    return without_implied(clues, CLUE_OLD_CUSTOM, bit(CLUE_CLEAR_HEADER));
}
