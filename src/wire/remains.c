#include "wire/remains.h"

#include "base/work.h"
#include "wire/code.h"
#include "wire/framing.h"
#include "wire/index.h"
#include "wire/message.h"

#include <inttypes.h>
#include <string.h>

enum {
    LONGEST_SEPARATOR = 64,
    SHORTEST_TELLING_BODY = 8, /* bytes; other data often decodes as a shorter one */
    OBJECTS_BEYOND_CHANCE = 8,
    MOST_REREADS = 4, /* of the file, in trying bodies */
};

#define ZSTD_FRAME_MAGIC UINT32_C(0xFD2FB528)

/* The bytes between two values, and what is known of their surroundings. */
typedef struct Stretch {
    const Dump *dump;
    uint64_t begin;
    uint64_t end;
    uint64_t separators[2]; /* how far into it the file's other values suggest that one starts */
    bool follows_damage;    /* so it may only be the rest of that value */
    uint64_t allowance;     /* bytes that may still be decoded */
} Stretch;

/* Twenty bytes, read as a small header. */
typedef struct Suspect {
    uint64_t offset;
    const uint8_t *bytes;
    Header header;
    unsigned magic_bytes; /* how many of the four are right */
    bool is_zeroed;
    bool is_due; /* the places of the other values suggest that one starts here */
} Suspect;

static bool is_due(const Stretch *stretch, uint64_t at) {
    const uint64_t distance = at - stretch->begin;
    return distance == 0 || distance == stretch->separators[0] ||
           distance == stretch->separators[1];
}

static uint64_t zeros_from(const Stretch *stretch, uint64_t at, uint64_t most) {
    uint64_t count = 0;
    while (count < most && at + count < stretch->end && stretch->dump->bytes.at[at + count] == 0)
        count++;
    return count;
}

static Suspect suspect_at(const Stretch *stretch, uint64_t at) {
    const uint8_t *bytes = stretch->dump->bytes.at + at;
    Suspect suspect = {at, bytes, Message_small_header(bytes), .is_due = is_due(stretch, at)};
    for (unsigned i = 0; i < MAGIC_LENGTH - 1; i++)
        suspect.magic_bytes += bytes[i] == (uint8_t)(MAGIC_SMALL >> (24 - 8 * i));
    suspect.magic_bytes += bytes[3] >= (uint8_t)MAGIC_COMPRESSED && bytes[3] <= (uint8_t)MAGIC_BIG;
    suspect.is_zeroed = zeros_from(stretch, at, SMALL_HEADER_LENGTH) == SMALL_HEADER_LENGTH;
    return suspect;
}

/* Whether a header and the body behind it agree more than chance would have them. */
static bool is_convincing(const Stretch *stretch, const Suspect *suspect, const Value *body,
                          uint64_t words) {
    const Header *header = &suspect->header;
    const uint64_t end = suspect->offset + SMALL_HEADER_LENGTH + body->length;
    const uint32_t objects = body->object_count;
    const bool has_length = header->body_bytes == body->length;
    const unsigned agreements = (suspect->magic_bytes >= 2) + (unsigned)has_length +
                                (objects > 0 && header->objects == objects) +
                                (words > 0 && header->words64 == words);
    if (stretch->dump->framing.is_loose)
        return objects >= 2 && agreements >= 3;
    if (agreements >= 2 || stretch->follows_damage)
        return agreements >= 2;
    if (objects == 0 && has_length && header->objects == 0 && header->words64 == 0)
        return suspect->is_due;
    const bool is_telling = objects > 0 && (Head_read(body->body).kind == HEAD_BLOCK ||
                                            body->length >= SHORTEST_TELLING_BODY);
    if (suspect->is_zeroed)
        return suspect->is_due ||
               (is_telling &&
                (end == stretch->end || (objects >= 2 && end + LONGEST_SEPARATOR >= stretch->end)));
    return is_telling && end == stretch->end &&
           (agreements > 0 || (suspect->is_due && objects >= OBJECTS_BEYOND_CHANCE));
}

static bool find_body(Stretch *stretch, const Suspect *suspect, Value *remains) {
    const uint64_t start = suspect->offset + SMALL_HEADER_LENGTH;
    const uint8_t *bytes = stretch->dump->bytes.at;
    const bool is_worth_trying = suspect->is_zeroed
                                     ? bytes[start] != 0
                                     : suspect->is_due || suspect->magic_bytes >= 2 ||
                                           Message_is_plausible(&suspect->header);
    if (start >= stretch->end || !is_worth_trying || stretch->allowance == 0)
        return false;
    const uint64_t room = stretch->dump->bytes.count - start;
    *remains = (Value){.offset = suspect->offset,
                       .header = {HEADER_SMALL, SMALL_HEADER_LENGTH, room, room, .objects = 1},
                       .body = bytes + start,
                       .length = room};
    Index_note_damage(remains, DAMAGE_REMAINS, suspect->offset, "%s",
                      suspect->is_zeroed ? "its header is zeroed" : "its header is altered");
    const Decoding decoding = Index_build(remains);
    stretch->allowance -=
        remains->length < stretch->allowance ? remains->length : stretch->allowance;
    if (!decoding.is_whole || !is_convincing(stretch, suspect, remains, decoding.words)) {
        Value_free(remains);
        return false;
    }
    remains->header.stored_bytes = remains->header.body_bytes = remains->length;
    remains->header.objects = remains->object_count;
    remains->header.words64 = decoding.words;
    return true;
}

static bool precedes_zstd_frame(const Stretch *stretch, const Suspect *suspect) {
    for (uint64_t length = SHORTEST_COMPRESSED_HEADER;
         length <= LONGEST_COMPRESSED_HEADER && suspect->offset + length + 4 <= stretch->end;
         length++)
        if (__builtin_bswap32((uint32_t)Wire_unsigned(suspect->bytes + length, 4)) ==
            ZSTD_FRAME_MAGIC)
            return suspect->magic_bytes >= 2 || suspect->bytes[MAGIC_LENGTH] == length ||
                   Wire_unsigned(suspect->bytes, MAGIC_LENGTH) == 0;
    return false;
}

/* A counter or a digest may end as a magic number begins, so fewer bytes need a better place. */
static bool is_cut_magic(const Stretch *stretch, const Suspect *suspect) {
    const uint64_t length = stretch->end - suspect->offset;
    if (length >= MAGIC_LENGTH ||
        Wire_unsigned(suspect->bytes, (unsigned)length) != MAGIC_SMALL >> (32 - 8 * length))
        return false;
    const bool is_last = stretch->end == stretch->dump->bytes.count;
    return length + suspect->is_due + is_last >= MAGIC_LENGTH - 1;
}

/* What is wrong, where there is no body to go by; or NULL. */
static const char *sign_of_value(const Stretch *stretch, const Suspect *suspect) {
    const bool is_expected = suspect->is_due || stretch->dump->format != NULL;
    if (stretch->dump->framing.is_loose || stretch->follows_damage)
        return NULL;
    if (is_cut_magic(stretch, suspect))
        return "its header is cut short, inside the magic number";
    const bool has_header = stretch->end - suspect->offset >= SMALL_HEADER_LENGTH;
    if ((is_expected && precedes_zstd_frame(stretch, suspect)) ||
        (suspect->magic_bytes == MAGIC_LENGTH && suspect->is_due) ||
        (suspect->magic_bytes >= 3 && has_header && Message_is_plausible(&suspect->header)))
        return "its header is altered";
    return NULL;
}

/* How many zero bytes stand there in a value's place. Others may only pad a prefix. */
static uint64_t zero_fill(const Stretch *stretch, const Suspect *suspect) {
    const bool is_first = suspect->offset == stretch->begin || suspect->bytes[-1] != 0;
    if (!suspect->is_zeroed || (!is_first && !suspect->is_due) || stretch->dump->framing.is_loose ||
        stretch->follows_damage)
        return 0;
    const uint64_t zeros = zeros_from(stretch, suspect->offset, UINT64_MAX);
    const bool ends_file = suspect->offset + zeros == stretch->dump->bytes.count;
    return suspect->is_due || ends_file || stretch->dump->format != NULL ? zeros : 0;
}

static bool find_bodiless(const Stretch *stretch, const Suspect *suspect, Value *remains) {
    const char *sign = sign_of_value(stretch, suspect);
    const uint64_t zeros = zero_fill(stretch, suspect);
    if (sign == NULL && zeros == 0)
        return false;
    *remains = (Value){.offset = suspect->offset,
                       .header.stored_bytes = stretch->end - suspect->offset,
                       .body = suspect->bytes};
    if (sign != NULL)
        Index_note_damage(remains, DAMAGE_REMAINS, suspect->offset, "%s", sign);
    Index_note_damage(remains, DAMAGE_REMAINS, suspect->offset,
                      "%" PRIu64 " zero bytes stand where a value should start", zeros);
    (void)Index_build(remains);
    return true;
}

/* Most of an executable is passed over at a glance. */
static bool may_be_in_code(const Stretch *stretch, uint64_t at) {
    const uint8_t *header = stretch->dump->bytes.at + at;
    const uint64_t objects = Wire_unsigned(header + 8, 4);
    return objects >= 2 && objects < stretch->end - at &&
           Wire_unsigned(header + 16, 4) >= 2 * objects;
}

static void search_stretch(Stretch *stretch, Values *found) {
    for (uint64_t at = stretch->begin; at < stretch->end; at++) {
        Work_note("looking at the gaps", at, stretch->dump->bytes.count);
        if (stretch->dump->framing.is_loose && !may_be_in_code(stretch, at))
            continue;
        const Suspect suspect = suspect_at(stretch, at);
        Value remains;
        if (find_body(stretch, &suspect, &remains)) {
            VEC_PUSH(*found, remains);
            stretch->begin = at + SMALL_HEADER_LENGTH + remains.length;
            stretch->follows_damage = false;
            at = stretch->begin - 1;
        } else if (find_bodiless(stretch, &suspect, &remains)) {
            VEC_PUSH(*found, remains);
            stretch->follows_damage = true;
        }
    }
}

static uint64_t shortest_separator(const Dump *dump) {
    uint64_t shortest = UINT64_MAX;
    for (size_t i = 1; i < dump->values.count; i++) {
        const uint64_t length = Framing_begin(dump, i) - Framing_end(dump, i - 1);
        if (Framing_begin(dump, i) >= Framing_end(dump, i - 1) && length < shortest)
            shortest = length;
    }
    return shortest;
}

static int compare_offsets(const void *a, const void *b) {
    const uint64_t left = ((const Value *)a)->offset;
    const uint64_t right = ((const Value *)b)->offset;
    return (left > right) - (left < right);
}

bool Remains_insert(Dump *dump) {
    const size_t count = dump->values.count;
    Stretch stretch = {dump, .separators = {Framing_begin(dump, 0), shortest_separator(dump)},
                       .allowance = MOST_REREADS * dump->bytes.count};
    Values found = {0};
    for (size_t next = 0; next <= count && count > 0; next++) {
        stretch.begin = next > 0 ? Framing_end(dump, next - 1) : 0;
        stretch.end = next < count ? Framing_begin(dump, next) : dump->bytes.count;
        stretch.follows_damage = next > 0 && dump->values.at[next - 1].damage.kind != DAMAGE_NONE;
        search_stretch(&stretch, &found);
    }
    for (size_t i = 0; i < found.count; i++)
        VEC_PUSH(dump->values, found.at[i]);
    VEC_FREE(found);
    if (dump->values.count == count)
        return false;
    VEC_SORT(dump->values, compare_offsets);
    return true;
}
