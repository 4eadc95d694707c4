/* What a value's bytes give away about the program that wrote it. */
#ifndef WIRE_PROVENANCE_H
#define WIRE_PROVENANCE_H

#include "wire/value.h"

typedef enum Clue {
    CLUE_COMPRESSED,
    CLUE_COLOURED_HEADER,
    CLUE_LATE_FOUR,
    CLUE_CLEAR_HEADER,
    CLUE_NEW_CUSTOM,
    CLUE_OLD_CUSTOM,
    CLUE_OXCAML,
    CLUE_JAVASCRIPT,
    CLUE_64_BIT,
    CLUE_LITTLE_ENDIAN,
    CLUE_BIG_ENDIAN,
    CLUE_NO_SHARING,
    CLUE_CLOSURES,
    CLUE_COUNT
} Clue;

/* A set with bit n for clue n. Only the first million items are looked at. */
uint32_t Provenance_clues(const Value *value);

/* "OCaml 5 or later" */
const char *Clue_meaning(Clue clue);

#endif
