/* What each concern is, and which readers it troubles. */
#include "wire/concern.h"

static const ConcernRow rows[CONCERN_COUNT] = {
    [CONCERN_INT64] = {"int64", "an integer written with 64 bits",
                       "32-bit OCaml and js_of_ocaml fail with \"integer too large\"",
                       .victims = VICTIM_NARROW},
    [CONCERN_INT32] = {"int32", "an integer that needs 32 bits",
                       "32-bit OCaml silently drops its top bit", .victims = VICTIM_32_BIT},
    [CONCERN_WIDE_NATIVEINT] = {"wide-nativeint", "a nativeint written with 64 bits",
                                "32-bit OCaml and js_of_ocaml refuse it", .victims = VICTIM_NARROW},
    [CONCERN_WIDE_BIGARRAY] = {"wide-bigarray", "a bigarray of integers written with 64 bits",
                               "32-bit OCaml and js_of_ocaml refuse it", .victims = VICTIM_NARROW},
    [CONCERN_LONG_BLOCK] = {"long-block", "a block of over 4,194,303 fields",
                            "32-bit OCaml and js_of_ocaml refuse it", .victims = VICTIM_NARROW},
    [CONCERN_LONG_STRING] = {"long-string", "a string of over 16,777,211 bytes",
                             "32-bit OCaml has no string so long", .victims = VICTIM_32_BIT},
    [CONCERN_LONG_FLOATS] = {"long-float-array", "a float array of over 2,097,151 elements",
                             "32-bit OCaml has no float array so long", .victims = VICTIM_32_BIT},
    [CONCERN_LONG_CODE] = {"long-code", "a length or a back-reference written with 64 bits",
                           "only 64-bit OCaml 4.03 or later reads it", .victims = VICTIM_NARROW,
                           .oldest_reader = 403},
    [CONCERN_BIG_HEADER] = {"big-header", "the header for values past 4 GiB",
                            "only 64-bit OCaml 4.03 or later reads it", .victims = VICTIM_NARROW,
                            .oldest_reader = 403},
    [CONCERN_COMPRESSED] = {"compressed", "a compressed value",
                            "it needs OCaml 5.1 or later with zstd, and from 5.1.1 the compiler's "
                            "Compression module; js_of_ocaml 4.0 cannot read it",
                            .victims = VICTIM_JAVASCRIPT, .oldest_reader = 501},
    [CONCERN_SURPLUS_WORDS] =
        {"surplus-words", "a header that counts a word for each empty array, as js_of_ocaml does",
         "in a value of over 257 words, that corrupts the heap of OCaml 4", .oldest_reader = 500},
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
                                 .victims = VICTIM_ALL, .is_fatal = true},
    [CONCERN_BAD_BIGARRAY] =
        {"bad-bigarray", "a bigarray whose size overflows, or that claims to map a file",
         "OCaml fails with \"size overflow for bigarray\", or crashes in freeing it",
         .victims = VICTIM_ALL, .is_fatal = true},
    [CONCERN_CHAR_BIGARRAY] = {"char-bigarray", "a bigarray of char",
                               "it needs OCaml 4.02 or later", .oldest_reader = 402},
    [CONCERN_FLOAT16] = {"float16", "a bigarray of float16", "it needs OCaml 5.2 or later",
                         .oldest_reader = 502},
    [CONCERN_ODD_NAT] = {"odd-nat", "a nat of an odd number of 32-bit digits",
                         "64-bit OCaml fails with \"incorrect length of serialized custom block\"",
                         .victims = VICTIM_64_BIT, .is_fatal = true},
    [CONCERN_EMPTY_FLOATS] = {"empty-float-array", "a flat array of no floats",
                              "OCaml puts a block of no size in its heap, which corrupts it",
                              .victims = VICTIM_NATIVE, .is_fatal = true},
    [CONCERN_SHORT_OBJECT] = {"short-object", "a block of tag 248 with one field",
                              "OCaml reads two fields into it, which corrupts its heap",
                              .victims = VICTIM_NATIVE, .is_fatal = true},
    [CONCERN_RESERVED_TAG] = {"reserved-tag", "a block of tag 244 or 245",
                              "a constructor in OCaml 4, but a lazy value being forced or a "
                              "continuation in OCaml 5",
                              .victims = 0},
    [CONCERN_CONTINUATION_TAG] = {"continuation-tag", "a block of tag 245",
                                  "OCaml 5's collector takes it for a continuation, and crashes",
                                  .newest_reader = 414},
    [CONCERN_NAKED_CODE] = {"naked-code-pointer", "a code pointer outside any closure",
                            "OCaml 5 allows no such pointer", .victims = VICTIM_JAVASCRIPT,
                            .newest_reader = 414},
    [CONCERN_BAD_CLOSURE] = {"bad-closure", "a closure that begins with no code pointer",
                             "OCaml crashes in calling it, or in collecting it",
                             .victims = VICTIM_ALL, .is_fatal = true},
    [CONCERN_OLD_CLOSURE] = {"old-closure", "a closure that does not say where its variables begin",
                             "the collector of OCaml 4.12 and later needs that",
                             .newest_reader = 411},
    [CONCERN_BAD_INFIX] = {"bad-infix", "a pointer into a closure, to where no function begins",
                           "OCaml's collector crashes on it", .victims = VICTIM_ALL,
                           .is_fatal = true},
    [CONCERN_OXCAML] = {"oxcaml", "a null or an untagged word",
                        "only OxCaml reads it; OCaml fails with \"ill-formed message\"",
                        .victims = VICTIM_ALL, .own_reader = "OxCaml"},
    [CONCERN_BOXED_FLOATS] = {"tag-254-block", "a float array written as a block, by js_of_ocaml",
                              "OCaml takes its fields for flat floats, and so reads garbage",
                              .victims = VICTIM_NATIVE, .own_reader = "js_of_ocaml"},
    [CONCERN_CLOSURE] = {"closure", "a pointer into the code with digest",
                         "only the very executable that wrote it loads it; any other fails with "
                         "\"unknown code module\"",
                         .victims = VICTIM_JAVASCRIPT},
    [CONCERN_EXTENSION] = {"exception", "the exception or extension constructor",
                           "once loaded it is a copy, which no pattern matches", .victims = 0},
    [CONCERN_LIBRARY] = {"library", "a custom block of the library",
                         "a program that does not link it fails with \"unknown custom block "
                         "identifier\", and so does js_of_ocaml 4.0",
                         .victims = VICTIM_JAVASCRIPT},
    [CONCERN_SMALL_Z] = {"non-canonical-z", "a Z.t in a block though it fits a 63-bit integer",
                         "64-bit Zarith refuses it since 2024, and before that finds it unequal to "
                         "the same number",
                         .victims = VICTIM_64_BIT},
};

const ConcernRow *Concern_row(Concern concern) {
    return &rows[concern];
}

Releases Concerns_readers(Concerns concerns, Release reader) {
    Releases readers = RELEASES_ALL;
    for (Concern concern = 0; concerns >> concern != 0; concern++) {
        const ConcernRow *row = &rows[concern];
        if (!Concerns_include(concerns, concern))
            continue;
        if (row->is_fatal || (row->own_reader != NULL && reader != RELEASE_UNNAMED))
            return RELEASES_NONE;
        const Release newest = row->newest_reader != 0 ? row->newest_reader : RELEASE_FUTURE;
        readers = Releases_common(readers, (Releases){row->oldest_reader, newest});
    }
    return readers;
}
