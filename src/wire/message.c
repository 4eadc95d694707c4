#include "wire/message.h"

#include "base/file.h"
#include "base/limit.h"
#include "wire/code.h"
#include "wire/index.h"

#include <inttypes.h>
#include <zstd.h>

enum {
    HEADER_LENGTH_MASK = 0x3F,
    FIRST_OUTPUT = 1 << 16
};

bool Message_has_magic(const uint8_t *bytes) {
    const uint64_t magic = Wire_unsigned(bytes, MAGIC_LENGTH);
    return magic == MAGIC_SMALL || magic == MAGIC_BIG || magic == MAGIC_COMPRESSED;
}

/* Seven bits a byte, most significant first. */
static bool read_quantity(const uint8_t *bytes, uint32_t length, uint32_t *at, uint64_t *quantity) {
    for (*quantity = 0; *at < length && *quantity >> 57 == 0;) {
        const uint8_t byte = bytes[(*at)++];
        *quantity = *quantity << 7 | (byte & 0x7F);
        if (byte < 0x80)
            return true;
    }
    return false;
}

static bool read_compressed_header(const uint8_t *bytes, Header *header) {
    uint64_t *const quantities[] = {&header->stored_bytes, &header->body_bytes, &header->objects,
                                    &header->words32, &header->words64};
    uint32_t at = MAGIC_LENGTH + 1;
    for (size_t i = 0; i < COUNT_OF(quantities); i++)
        if (!read_quantity(bytes, header->length, &at, quantities[i]))
            return false;
    return true;
}

Header Message_small_header(const uint8_t *bytes) {
    return (Header){.kind = HEADER_SMALL,
                    .length = SMALL_HEADER_LENGTH,
                    .stored_bytes = Wire_unsigned(bytes + 4, 4),
                    .body_bytes = Wire_unsigned(bytes + 4, 4),
                    .objects = Wire_unsigned(bytes + 8, 4),
                    .words32 = Wire_unsigned(bytes + 12, 4),
                    .words64 = Wire_unsigned(bytes + 16, 4)};
}

static void read_big_header(const uint8_t *bytes, Header *header) {
    header->stored_bytes = header->body_bytes = Wire_unsigned(bytes + 8, 8);
    header->objects = Wire_unsigned(bytes + 16, 8);
    header->words64 = Wire_unsigned(bytes + 24, 8);
}

/* Its kind and its length. */
static Header header_begun(const uint8_t *bytes, uint64_t present) {
    const uint64_t magic = Wire_unsigned(bytes, MAGIC_LENGTH);
    if (magic == MAGIC_SMALL)
        return (Header){.kind = HEADER_SMALL, .length = SMALL_HEADER_LENGTH};
    if (magic == MAGIC_BIG)
        return (Header){.kind = HEADER_BIG, .length = BIG_HEADER_LENGTH};
    return (Header){.kind = HEADER_COMPRESSED,
                    .length = present > MAGIC_LENGTH ? bytes[4] & HEADER_LENGTH_MASK
                                                     : SHORTEST_COMPRESSED_HEADER};
}

static bool read_numbers(const uint8_t *bytes, Header *header) {
    if (header->kind == HEADER_SMALL)
        *header = Message_small_header(bytes);
    else if (header->kind == HEADER_BIG)
        read_big_header(bytes, header);
    return header->kind != HEADER_COMPRESSED || read_compressed_header(bytes, header);
}

static bool read_header(Value *value, const uint8_t *bytes, uint64_t present) {
    Header *header = &value->header;
    *header = header_begun(bytes, present);
    if (present < header->length) {
        Index_note_damage(value, DAMAGE_TRUNCATED, value->offset + present,
                          "the file ends %" PRIu64 " bytes into a header of %" PRIu32, present,
                          header->length);
        header->length = (uint32_t)present;
    } else if (!read_numbers(bytes, header)) {
        Index_note_damage(value, DAMAGE_HEADER, value->offset,
                          "the five numbers of a compressed header do not fit its %" PRIu32
                          " bytes",
                          header->length);
    }
    return value->damage.kind == DAMAGE_NONE;
}

typedef struct Inflation {
    ZSTD_DCtx *context;
    ZSTD_inBuffer input;
    Bytes output;
    uint64_t most;
    size_t result;
} Inflation;

/* The output grows with what the frame really yields, and stops one byte past `most`. */
static void inflate(void *context) {
    Inflation *job = context;
    bool is_full = true;
    while (job->output.count <= job->most && (is_full || job->input.pos < job->input.size)) {
        const uint64_t wanted = job->most - job->output.count + 1;
        VEC_RESERVE(job->output, (wanted < FIRST_OUTPUT ? wanted : FIRST_OUTPUT) + FILE_SLACK);
        const size_t room = job->output.capacity - job->output.count - FILE_SLACK;
        ZSTD_outBuffer chunk = {job->output.at + job->output.count, room < wanted ? room : wanted,
                                0};
        job->result = ZSTD_decompressStream(job->context, &chunk, &job->input);
        job->output.count += chunk.pos;
        is_full = chunk.pos == chunk.size && job->result != 0;
        if (ZSTD_isError(job->result))
            break;
    }
    File_add_slack(&job->output);
}

static void decompress(Value *value, uint64_t *allowance) {
    const uint64_t announced = value->header.body_bytes;
    if (announced > *allowance) {
        Error error;
        Error_set(&error, "the header announces %" PRIu64 " bytes, which makes ", announced);
        Limit_explain(LIMIT_DECOMPRESSED, &error);
        Index_note_damage(value, DAMAGE_LIMIT, value->offset, "%s", error.message);
        value->length = 0;
        return;
    }
    Inflation job = {ZSTD_createDCtx(), {value->body, value->length, 0}, .most = announced};
    const bool had_memory = job.context != NULL && Memory_guard(inflate, &job);
    ZSTD_freeDCtx(job.context);
    value->body = value->decompressed = job.output.at;
    if (!had_memory)
        Memory_exhausted();
    value->length = job.output.count < announced ? job.output.count : announced;
    *allowance -= value->length;
    const uint64_t frame = value->offset + value->header.length;
    if (ZSTD_isError(job.result))
        Index_note_damage(value, DAMAGE_COMPRESSION, frame,
                          "the zstd frame does not decompress: %s", ZSTD_getErrorName(job.result));
    else if (job.output.count > announced)
        Index_note_damage(value, DAMAGE_COMPRESSION, frame,
                          "the zstd frame gives more than the %" PRIu64 " bytes announced",
                          announced);
    else if (job.output.count < announced || job.result != 0)
        Index_note_damage(value, DAMAGE_COMPRESSION, frame,
                          "the zstd frame breaks off after %zu of the %" PRIu64 " bytes announced",
                          job.output.count, announced);
}

uint64_t Message_length(const uint8_t *bytes, uint64_t present, Header *header) {
    if (present < SHORTEST_COMPRESSED_HEADER)
        return SHORTEST_COMPRESSED_HEADER;
    if (!Message_has_magic(bytes))
        return 0;
    *header = header_begun(bytes, present);
    if (present < header->length)
        return header->length;
    const bool is_sound = read_numbers(bytes, header) && header->stored_bytes <= INT64_MAX;
    return is_sound ? header->length + header->stored_bytes : 0;
}

void Message_skim(Value *value, const Bytes *file, uint64_t *allowance) {
    const uint8_t *start = file->at + value->offset;
    value->body = start;
    if (read_header(value, start, file->count - value->offset)) {
        const Header *header = &value->header;
        const uint64_t present = file->count - value->offset - header->length;
        value->body = start + header->length;
        value->length = header->stored_bytes < present ? header->stored_bytes : present;
        if (present < header->stored_bytes)
            Index_note_damage(value, DAMAGE_TRUNCATED, file->count,
                              "the header announces a body of %" PRIu64 " bytes, and only %" PRIu64
                              " are there",
                              header->stored_bytes, present);
        if (header->kind == HEADER_COMPRESSED)
            decompress(value, allowance);
    }
}

void Message_read(Value *value, const Bytes *file, uint64_t *allowance, ForeignSearch *foreign) {
    Message_skim(value, file, allowance);
    Foreign_build_index(value, foreign);
}

bool Message_is_plausible(const Header *header) {
    const bool counts_agree = header->body_bytes > 0 && header->objects <= header->body_bytes &&
                              header->objects <= header->words64 / 2 &&
                              header->words64 / 2 <= header->body_bytes;
    if (header->kind == HEADER_BIG)
        return counts_agree && header->body_bytes >> 48 == 0;
    return counts_agree && header->words64 <= header->words32 &&
           header->words32 / 2 <= header->words64;
}
