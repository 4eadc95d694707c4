#include "wire/accident.h"

#include "base/utf8.h"
#include "wire/framing.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    SECTOR = 512,
    SHORTEST_ZERO_TAIL = 4,
    CROWD = 64,     /* values: see room_for */
    OPENING = 4096, /* how far into a file its first value is looked for */
};

static const char write_safely[] = "make the file again; to be safe, write it under a temporary "
                                   "name,\nthen close_out, fsync and rename";

/* A stretch of a file. */
typedef struct Extent {
    const uint8_t *at;
    size_t count;
} Extent;

PRINTF_LIKE(3) static bool tell(Accident *accident, const char *remedy, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(accident->story, sizeof accident->story, format, arguments);
    va_end(arguments);
    accident->remedy = remedy;
    return true;
}

static bool opening_holds(const Dump *dump, const char *bytes) {
    for (size_t at = 0; at < dump->bytes.count && at < OPENING; at++)
        if (Framing_says(dump, at, bytes))
            return true;
    return false;
}

/* Takes `bytes`. */
static bool first_value_is_intact(Bytes bytes) {
    Error ignored;
    Dump *dump = bytes.count > 0 ? Dump_from_bytes("", bytes.at, bytes.count, &ignored) : NULL;
    VEC_FREE(bytes);
    if (dump == NULL)
        return false;
    const bool is_intact = dump->values.count > 0 && dump->values.at[0].damage.kind == DAMAGE_NONE;
    Dump_free(dump);
    return is_intact;
}

static bool is_wrapped(const Dump *dump, Accident *accident) {
    static const struct {
        const char *magic, *name, *remedy;
    } wrappers[] = {
        {"\x1F\x8B\x08", "gzip", "unpack it first: gzip -dc < FILE | marshalscope info -"},
        {"\x28\xB5\x2F\xFD", "zstd", "unpack it first: zstd -dc < FILE | marshalscope info -"},
        {"\xFD\x37zXZ", "xz", "unpack it first: xz -dc < FILE | marshalscope info -"},
        {"BZh", "bzip2", "unpack it first: bzip2 -dc < FILE | marshalscope info -"},
        {"\x04\x22\x4D\x18", "lz4", "unpack it first: lz4 -dc < FILE | marshalscope info -"},
        {"\x78\x9C", "zlib", "unpack it first: pigz -dzc < FILE | marshalscope info -"},
        {"PK\x03\x04", "zip", "unpack it first: unzip -p FILE | marshalscope info -"},
    };
    for (size_t i = 0; i < COUNT_OF(wrappers); i++)
        if (Framing_says(dump, 0, wrappers[i].magic))
            return tell(accident, wrappers[i].remedy, "the file is compressed with %s",
                        wrappers[i].name);
    return false;
}

/* Up to the end of the file. With many damaged values it ends sooner, so that explaining them all
 * goes over each byte a bounded number of times. */
static uint64_t room_for(const Dump *dump, const Value *value) {
    const size_t index = (size_t)(value - dump->values.at);
    const bool is_crowded = index >= CROWD && index + CROWD < dump->values.count;
    return (is_crowded ? value[CROWD].offset : dump->bytes.count) - value->offset;
}

/* Where the value would end if all that is announced were there, `factor` times over. */
static Extent announced_extent(const Dump *dump, const Value *value, uint64_t factor) {
    const uint64_t room = room_for(dump, value);
    const uint64_t stored = value->header.stored_bytes < room ? value->header.stored_bytes : room;
    const uint64_t wanted = (value->header.length + stored) * factor;
    return (Extent){dump->bytes.at + value->offset, wanted < room ? wanted : room};
}

/* A CR put into a fixed-size header only makes it announce more, so twice that covers the value. */
static Extent widened_extent(const Dump *dump, const Value *value) {
    if (value->header.kind == HEADER_COMPRESSED)
        return (Extent){dump->bytes.at + value->offset, room_for(dump, value)};
    return announced_extent(dump, value, 2);
}

static bool has_crlf(const Dump *dump, const Value *value, Accident *accident) {
    const Extent extent = widened_extent(dump, value);
    const uint8_t *first = memchr(extent.at, '\n', extent.count);
    if (first == NULL || first[-1] != '\r')
        return false;
    Bytes undone = {0};
    for (size_t at = 0; at < extent.count; at++)
        if (extent.at[at] != '\r' || at + 1 == extent.count || extent.at[at + 1] != '\n')
            VEC_PUSH(undone, extent.at[at]);
    accident->is_verified = first_value_is_intact(undone);
    return accident->is_verified &&
           tell(accident,
                "undo it: perl -pe 's/\\r\\n/\\n/' < FILE > FIXED\n"
                "write with open_out_bin, and mark the file as binary for git and FTP",
                "each LF was turned into CRLF, first at byte %td;\nwith that undone, the value is "
                "intact",
                first - 1 - dump->bytes.at);
}

static size_t trailing_zeros(Extent extent) {
    size_t count = 0;
    while (count < extent.count && extent.at[extent.count - 1 - count] == 0)
        count++;
    return count;
}

/* Zeros decode as the integer 0, so the reader only stumbles somewhere after they begin. */
static bool has_zero_tail(const Dump *dump, const Value *value, Accident *accident) {
    const Extent extent = announced_extent(dump, value, 1);
    const size_t zeros = trailing_zeros(extent);
    const uint64_t begin = value->offset + extent.count - zeros;
    const bool is_cause = begin <= value->damage.offset || value->damage.kind == DAMAGE_COUNTS ||
                          value->header.kind == HEADER_COMPRESSED;
    const size_t shortest = value->damage.kind == DAMAGE_TRUNCATED ? SECTOR : SHORTEST_ZERO_TAIL;
    return zeros >= shortest && is_cause &&
           tell(accident, write_safely,
                "zero fill: the last %zu bytes, from byte %" PRIu64
                ", are all zero,\nas a crash leaves them; they decode as the integer 0",
                zeros, begin);
}

/* A whole sector of zeros, before the place where decoding stopped. */
static bool has_zero_hole(const Dump *dump, const Value *value, Accident *accident) {
    const uint64_t end = value->offset + announced_extent(dump, value, 1).count;
    if (value->damage.kind == DAMAGE_TRUNCATED)
        return false;
    for (uint64_t at = (value->offset / SECTOR + 1) * SECTOR; at + SECTOR <= end; at += SECTOR) {
        if (at > value->damage.offset && value->damage.kind != DAMAGE_COUNTS)
            break;
        size_t zeros = 0;
        while (at + zeros < end && dump->bytes.at[at + zeros] == 0)
            zeros++;
        if (zeros >= SECTOR)
            return tell(accident, write_safely,
                        "zero fill: %zu bytes from byte %" PRIu64 " are all zero, as a crash "
                        "leaves them",
                        zeros, at);
    }
    return false;
}

static bool tell_cut_short(Accident *accident) {
    return tell(accident, write_safely,
                "the file was cut short: a missing close_out, a killed writer,\na full disk, or a "
                "write still under way");
}

static bool is_lost_header(const Dump *dump, const Value *value, Accident *accident) {
    if (value->header.length == 0 && value->header.stored_bytes < SHORTEST_ZERO_TAIL)
        return tell_cut_short(accident);
    return dump->bytes.at[value->offset] == 0 &&
           tell(accident, write_safely, "zero fill, as a crash leaves it");
}

bool Accident_of_value(const Dump *dump, const Value *damaged, Accident *accident) {
    *accident = (Accident){0};
    if (damaged->damage.kind == DAMAGE_REMAINS)
        return is_lost_header(dump, damaged, accident);
    return is_wrapped(dump, accident) || has_crlf(dump, damaged, accident) ||
           has_zero_tail(dump, damaged, accident) || has_zero_hole(dump, damaged, accident) ||
           (damaged->damage.kind == DAMAGE_TRUNCATED && tell_cut_short(accident));
}

static bool is_blank(Extent file, Accident *accident) {
    if (file.count == 0)
        return tell(accident, write_safely,
                    "the writer opened the file and never flushed it:\na missing close_out, a "
                    "crash, or a full disk");
    return trailing_zeros(file) == file.count &&
           tell(accident, write_safely,
                "zero fill: all %zu bytes are zero, as a crash leaves them;\nnothing of the value "
                "remains",
                file.count);
}

/* Empty if the file is not Latin-1 written as UTF-8. */
static Bytes latin1_of(Bytes file) {
    Bytes latin1 = {0};
    for (size_t at = 0; at < file.count;) {
        uint32_t character = 0;
        const size_t size = Utf8_decode((const char *)file.at + at, file.count - at, &character);
        if (size == 0 || character > UINT8_MAX) {
            VEC_FREE(latin1);
            break;
        }
        VEC_PUSH(latin1, (uint8_t)character);
        at += size;
    }
    return latin1;
}

static bool is_latin1_as_utf8(const Dump *dump, Accident *accident) {
    if (!opening_holds(dump, "\xC2\x84\xC2\x95\xC2\xA6\xC2"))
        return false;
    accident->is_verified = first_value_is_intact(latin1_of(dump->bytes));
    return tell(accident, "undo it: iconv -f UTF-8 -t LATIN1 < FILE > FIXED",
                "the bytes were taken for Latin-1 text and re-encoded as UTF-8%s",
                accident->is_verified ? "; with that undone, the value is intact" : "");
}

/* What becomes of the magic number in each kind of text. */
static bool is_respelled(const Dump *dump, Accident *accident) {
    static const char lost[] = "those bytes are lost: copy the file again, as binary";
    static const char unhex[] = "decode it first: xxd -r -p < FILE | marshalscope info -";
    static const struct {
        const char *magic, *story, *remedy;
    } spellings[] = {
        {"\xE2\x80\x9E\xE2\x80\xA2\xC2\xA6\xC2",
         "taken for Windows-1252 text and re-encoded as UTF-8",
         "try to undo it: iconv -f UTF-8 -t CP1252 < FILE > FIXED"},
        {"\xEF\xBF\xBD\xEF\xBF\xBD\xEF\xBF\xBD\xEF\xBF\xBD",
         "taken for UTF-8 text, and those that are not were replaced by U+FFFD", lost},
        {"hJWmv", "written as base64", "decode it first: base64 -d < FILE | marshalscope info -"},
        {"8495a6b", "written in hexadecimal", unhex},
        {"8495A6B", "written in hexadecimal", unhex},
        {"\\132\\149\\166\\1", "escaped as an OCaml string", "undo it with Scanf.unescaped"},
    };
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (opening_holds(dump, spellings[i].magic))
            return tell(accident, spellings[i].remedy, "the bytes were %s", spellings[i].story);
    return Framing_says(dump, 0, "\xFF\xFE") &&
           tell(accident, "copy the file again, as binary",
                "the file is UTF-16 text, which is what PowerShell's > makes of any output");
}

static bool is_unison_23(const Dump *dump, Accident *accident) {
    return Framing_says(dump, 0, "Unison archive format 23") &&
           tell(accident,
                "only Unison reads it; archives of format 22 (to Unison 2.51) are Marshal",
                "this is a Unison archive of format 23 (2.52 and later),\nwhich has its own "
                "encoding and is not Marshal");
}

static bool is_text(const Dump *dump, Accident *accident) {
    const Bytes file = dump->bytes;
    for (size_t at = 0; at < file.count && at < OPENING; at++)
        if (file.at[at] < '\t' || (file.at[at] > '\r' && file.at[at] < ' '))
            return false;
    return !Framing_says(dump, 0, "\x84") &&
           tell(accident,
                "name the file that output_value or Marshal wrote;\ndeclarations go after -t",
                "this is a text file");
}

bool Accident_of_file(const Dump *dump, Accident *accident) {
    const Extent file = {dump->bytes.at, dump->bytes.count};
    *accident = (Accident){0};
    return is_blank(file, accident) || is_wrapped(dump, accident) || is_unison_23(dump, accident) ||
           is_latin1_as_utf8(dump, accident) || is_respelled(dump, accident) ||
           (dump->format == NULL && is_text(dump, accident));
}
