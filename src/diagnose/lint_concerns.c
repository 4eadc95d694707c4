#include "diagnose/lint.h"

#define NARROW (VICTIM_32_BIT | VICTIM_JAVASCRIPT)

static const ConcernRow rows[CONCERN_COUNT] = {
    [CONCERN_INT64] = {"int64", "an integer written with 64 bits",
                       "32-bit OCaml and js_of_ocaml fail with \"integer too large\"",
                       .victims = NARROW},
    [CONCERN_INT32] = {"int32", "an integer that needs 32 bits",
                       "32-bit OCaml silently drops its top bit", .victims = VICTIM_32_BIT},
    [CONCERN_WIDE_NATIVEINT] = {"wide-nativeint", "a nativeint written with 64 bits",
                                "32-bit OCaml and js_of_ocaml refuse it", .victims = NARROW},
    [CONCERN_WIDE_BIGARRAY] = {"wide-bigarray", "a bigarray of integers written with 64 bits",
                               "32-bit OCaml and js_of_ocaml refuse it", .victims = NARROW},
    [CONCERN_LONG_BLOCK] = {"long-block", "a block of over 4,194,303 fields",
                            "32-bit OCaml and js_of_ocaml refuse it", .victims = NARROW},
    [CONCERN_LONG_STRING] = {"long-string", "a string of over 16,777,211 bytes",
                             "32-bit OCaml has no string so long", .victims = VICTIM_32_BIT},
    [CONCERN_LONG_FLOATS] = {"long-float-array", "a float array of over 2,097,151 elements",
                             "32-bit OCaml has no float array so long", .victims = VICTIM_32_BIT},
    [CONCERN_LONG_CODE] = {"long-code", "a length or a back-reference written with 64 bits",
                           "only 64-bit OCaml 4.03 or later reads it", .victims = NARROW,
                           .oldest_reader = 403},
    [CONCERN_BIG_HEADER] = {"big-header", "the header for values past 4 GiB",
                            "only 64-bit OCaml 4.03 or later reads it", .victims = NARROW,
                            .oldest_reader = 403},
    [CONCERN_COMPRESSED] = {"compressed", "a compressed value",
                            "it needs OCaml 5.1 or later with zstd, and from 5.1.1 the compiler's "
                            "Compression module",
                            .oldest_reader = 501},
    [CONCERN_NEW_CUSTOM] = {"new-custom-code", "a custom block as OCaml 4.08 and later write it",
                            "OCaml 4.07 and older fail with \"ill-formed message\"",
                            .oldest_reader = 408},
    [CONCERN_OLD_CUSTOM] = {"old-custom-code", "a custom block as OCaml 4.07 and older write it",
                            "OCaml 5 refuses it: load it and write it again with 4.08 to 4.14",
                            .newest_reader = 414},
    [CONCERN_NEW_BIGARRAY] = {"new-bigarray", "a bigarray named _bigarr02",
                              "OCaml 4.10 and older fail with \"unknown custom block identifier\"",
                              .oldest_reader = 411},
    [CONCERN_OLD_BIGARRAY] = {"old-bigarray", "a bigarray named _bigarray",
                              "OCaml 4.11 and later fail with \"unknown custom block identifier\"",
                              .newest_reader = 410},
    [CONCERN_MAPPED_BIGARRAY] = {"mapped-bigarray", "a bigarray from Unix.map_file",
                                 "no OCaml reads it back: blit it into a fresh bigarray before "
                                 "writing",
                                 .victims = VICTIM_ALL},
    [CONCERN_CHAR_BIGARRAY] = {"char-bigarray", "a bigarray of char",
                               "it needs OCaml 4.02 or later", .oldest_reader = 402},
    [CONCERN_FLOAT16] = {"float16", "a bigarray of float16", "it needs OCaml 5.2 or later",
                         .oldest_reader = 502},
    [CONCERN_RESERVED_TAG] = {"reserved-tag", "a block of tag 244 or 245",
                              "a constructor in OCaml 4, but a lazy value being forced or a "
                              "continuation in OCaml 5",
                              .victims = 0},
    [CONCERN_NAKED_CODE] = {"naked-code-pointer", "a code pointer outside any closure",
                            "OCaml 5 allows no such pointer", .victims = VICTIM_JAVASCRIPT,
                            .newest_reader = 414},
    [CONCERN_OXCAML] = {"oxcaml", "a null or an untagged word",
                        "only OxCaml reads it; OCaml fails with \"ill-formed message\"",
                        .victims = VICTIM_ALL},
    [CONCERN_BOXED_FLOATS] = {"tag-254-block", "a float array written as a block, by js_of_ocaml",
                              "OCaml takes its fields for flat floats, and so reads garbage",
                              .victims = VICTIM_32_BIT | VICTIM_64_BIT},
    [CONCERN_CLOSURE] = {"closure", "a pointer into the code with digest",
                         "only the very executable that wrote it loads it; any other fails with "
                         "\"unknown code module\"",
                         .victims = VICTIM_JAVASCRIPT},
    [CONCERN_EXTENSION] = {"exception", "the exception or extension constructor",
                           "once loaded it is a copy, which no pattern matches", .victims = 0},
    [CONCERN_LIBRARY] = {"library", "a custom block of the library",
                         "a program that does not link it fails with \"unknown custom block "
                         "identifier\"",
                         .victims = 0},
    [CONCERN_SMALL_Z] = {"non-canonical-z", "a Z.t in a block though it fits a 63-bit integer",
                         "64-bit Zarith refuses it since 2024, and before that finds it unequal to "
                         "the same number",
                         .victims = VICTIM_64_BIT},
};

const ConcernRow *Concern_row(Concern concern) {
    return &rows[concern];
}
