/* The files of Coq, which is called Rocq from version 9. */
#include "base/release.h"
#include "wire/framing.h"

#include "wire/code.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    LONGEST_SEGMENT_NAME = 64,
    FIRST_INDEXED_SEGMENT = 16,
    FIRST_CACHED_VALUE = 12,
    FIRST_OLD_SEGMENT = 8
};

/* 8800 is 8.8 and 81500 is 8.15; 90000 is 9.0. */
static ReleaseName version_of(uint64_t number) {
    const uint64_t major = number < 10000 ? number / 1000 : number / 10000;
    const uint64_t minor = number < 10000 ? number / 100 % 10 : number / 100 % 100;
    ReleaseName version;
    (void)snprintf(version.text, sizeof version.text, "%s %" PRIu64 ".%" PRIu64,
                   major >= 9 ? "Rocq" : "Coq", major, minor);
    return version;
}

/* index: count { name-length name offset length digest }. Returns where it ends. */
static uint64_t label_segments(Dump *dump, uint64_t index) {
    if (!Framing_has(dump, index, 4))
        return 0;
    uint64_t at = index + 4;
    for (uint64_t left = Framing_number(dump, index, 4); left > 0; left--) {
        const uint64_t length = Framing_number(dump, at, 4);
        if (length > LONGEST_SEGMENT_NAME || !Framing_has(dump, at, 4 + length + 16))
            return 0;
        const uint64_t offset = Framing_number(dump, at + 4 + length, 8);
        const size_t value = Framing_value_from(dump, offset);
        if (Framing_begin(dump, value) == offset)
            Framing_label(dump, value, "%.*s", (int)length, (const char *)dump->bytes.at + at + 4);
        at += 4 + length + 16 + DIGEST_LENGTH;
    }
    return at;
}

static bool identify_marked(Dump *dump) {
    const uint64_t version = Framing_number(dump, 4, 4);
    if (Framing_begin(dump, 0) == FIRST_CACHED_VALUE) {
        dump->framing.between = 4;
        Framing_label_rest(dump, 0, "cached certificate");
        return Framing_name(dump, "Coq or Rocq micromega cache (version %" PRIu64 ")", version);
    }
    if (!Framing_has(dump, 0, FIRST_INDEXED_SEGMENT))
        return false;
    const uint64_t end = label_segments(dump, Framing_number(dump, 8, 8));
    const uint64_t last = Framing_end(dump, dump->values.count - 1);
    dump->framing =
        (Framing){.between = DIGEST_LENGTH, .after = end > last ? end - last : DIGEST_LENGTH};
    return Framing_name(dump, "%s compiled library (.vo)", version_of(version).text);
}

/* Up to 8.11: a version, then each segment behind the offset of its end. */
static bool identify_old_library(Dump *dump) {
    static const char *const five[] = {"summary", "library", "universes", "tasks", "opaques", NULL};
    static const char *const six[] = {"summary", "library", "universes", "discharging",
                                      "tasks",   "opaques", NULL};
    const uint64_t version = Framing_number(dump, 0, 4);
    if (Framing_begin(dump, 0) != FIRST_OLD_SEGMENT || version < 8000 || version >= 90000 ||
        Framing_number(dump, 4, 4) != Framing_end(dump, 0))
        return false;
    dump->framing = (Framing){.between = DIGEST_LENGTH + 4, .after = DIGEST_LENGTH};
    if (dump->values.count == 5 || dump->values.count == 6)
        Framing_label_each(dump, dump->values.count == 5 ? five : six);
    else
        Framing_label_rest(dump, 0, "segment");
    return Framing_name(dump, "%s compiled library (.vo)", version_of(version).text);
}

bool Container_of_coq(Dump *dump) {
    const bool is_coq =
        Framing_says(dump, 0, "Coq!") ? identify_marked(dump) : identify_old_library(dump);
    dump->framing.is_sealed = is_coq;
    return is_coq;
}
