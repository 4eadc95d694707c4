#include "wire/dump.h"

#include "base/limit.h"
#include "base/scratch.h"
#include "base/work.h"
#include "wire/code.h"
#include "wire/container.h"
#include "wire/framing.h"
#include "wire/message.h"
#include "wire/remains.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_REREADS = 4,      /* of the file, in searching damaged values for later ones */
    LONGEST_PREFIX = 4096, /* the first magic within it starts a value, however damaged */
};

typedef struct Loading {
    const char *name;
    bool is_path;
    bool skims;
    const void *bytes;
    size_t length;
    Error *error;
    Dump *dump;
} Loading;

static uint64_t find_magic(const Bytes *file, uint64_t from) {
    while (from + MAGIC_LENGTH <= file->count) {
        const uint8_t *hit = memchr(file->at + from, MAGIC_SMALL >> 24, file->count - from);
        if (hit == NULL)
            break;
        from = (uint64_t)(hit - file->at);
        if (Message_has_magic(hit))
            return from;
        from++;
    }
    return file->count;
}

/* A magic that does not validate is a damaged value if one is due there, if its header is one that
 * a writer could have made, or if its body decodes. Executables hold the magic as a mere constant.
 */
static bool is_chance_hit(const Dump *dump, const Value *value, uint64_t due) {
    const bool ends_in_header = value->offset + value->header.length == dump->bytes.count;
    return value->damage.kind != DAMAGE_COUNTS && value->offset != due && !ends_in_header &&
           !Message_is_plausible(&value->header);
}

/* Only the last, since damage in it could hide no other value before it. */
static bool skims_value(const Dump *dump, Value *value, uint64_t *allowance) {
    const uint64_t present = dump->bytes.count - value->offset;
    Header header;
    if (Message_length(dump->bytes.at + value->offset, present, &header) != present)
        return false;
    Message_skim(value, &dump->bytes, allowance);
    value->is_skimmed = value->damage.kind == DAMAGE_NONE;
    if (!value->is_skimmed) {
        const uint64_t offset = value->offset;
        Value_free(value);
        value->offset = offset;
    }
    return value->is_skimmed;
}

static bool find_values(Dump *dump, bool skims, ForeignSearch *foreign) {
    const Bytes *file = &dump->bytes;
    uint64_t allowance = Limit_get(LIMIT_DECOMPRESSED);
    uint64_t due = 0;
    uint64_t reread = 0;
    uint64_t first_chance_hit = UINT64_MAX;
    for (uint64_t at = find_magic(file, 0); at < file->count; at = find_magic(file, at)) {
        if (!Work_report("finding values", at, file->count))
            return false;
        VEC_PUSH(dump->values, (Value){.offset = at});
        Value *value = &VEC_LAST(dump->values);
        if (!skims || !skims_value(dump, value, &allowance))
            Message_read(value, file, &allowance, foreign);
        if (value->damage.kind == DAMAGE_NONE) {
            due = at += value->header.length + value->header.stored_bytes;
            continue;
        }
        const uint64_t decoded = value->header.kind == HEADER_COMPRESSED ? 0 : value->length;
        reread += decoded;
        if (is_chance_hit(dump, value, due)) {
            first_chance_hit = at < first_chance_hit ? at : first_chance_hit;
            Value_free(&VEC_POP(dump->values));
        }
        at += MAGIC_LENGTH + (reread / MOST_REREADS > file->count ? decoded : 0);
    }
    if (dump->values.count == 0 && first_chance_hit < LONGEST_PREFIX) {
        VEC_PUSH(dump->values, (Value){.offset = first_chance_hit});
        Message_read(&VEC_LAST(dump->values), file, &allowance, foreign);
    }
    return Work_report("finding values", file->count, file->count);
}

/* What follows a damaged value may be the rest of it, and so is no gap. */
static void add_gap_before(Dump *dump, size_t next) {
    const bool is_last = next == dump->values.count;
    const uint64_t end = is_last ? dump->bytes.count : Framing_begin(dump, next);
    uint64_t begin = next > 0 ? Framing_end(dump, next - 1) : 0;
    if (begin >= end || dump->framing.is_loose || (next == 0 && dump->format != NULL))
        return;
    if (next > 0) {
        const DamageKind damage = dump->values.at[next - 1].damage.kind;
        const uint64_t own = is_last ? dump->framing.after : dump->framing.between;
        if (end - begin <= own || (damage != DAMAGE_NONE && damage != DAMAGE_REMAINS))
            return;
        begin += own;
    }
    VEC_PUSH(dump->gaps, (Gap){begin, end - begin, NO_VALUE});
}

static void list_gaps(Dump *dump) {
    for (size_t i = 0; i < dump->values.count; i++) {
        const uint64_t offset = Framing_begin(dump, i);
        const uint64_t next = Framing_begin(dump, i + 1);
        const uint64_t end = Framing_end(dump, i) < next ? Framing_end(dump, i) : next;
        add_gap_before(dump, i);
        if (dump->values.at[i].damage.kind == DAMAGE_REMAINS)
            VEC_PUSH(dump->gaps, (Gap){offset, end - offset, i});
    }
    add_gap_before(dump, dump->values.count);
}

/* A container labels its values by their numbers, which remains shift. */
static void account_for_bytes(Dump *dump) {
    Container_identify(dump);
    if (Remains_insert(dump))
        Container_identify(dump);
    list_gaps(dump);
}

static bool find_all(Dump *dump, bool skims, Error *error) {
    ForeignSearch foreign = {0};
    const bool is_done = find_values(dump, skims, &foreign);
    VEC_FREE(foreign.found);
    if (is_done)
        account_for_bytes(dump);
    /* The values in bytecode and in executables get their labels from what they hold. */
    if (is_done && dump->framing.is_loose && Dump_is_skimmed(dump)) {
        Dump_forget_values(dump);
        return find_all(dump, false, error);
    }
    return is_done || Error_interrupted(error);
}

bool Dump_find_values(Dump *dump, Error *error) {
    return find_all(dump, false, error);
}

static void load(void *context) {
    Loading *loading = context;
    Dump *dump = NEW(Dump);
    dump->name = Memory_string(loading->name);
    if (!loading->is_path) {
        VEC_RESERVE(dump->bytes, loading->length + FILE_SLACK);
        VEC_APPEND(dump->bytes, loading->bytes, loading->length);
        File_add_slack(&dump->bytes);
    }
    if ((!loading->is_path || File_read(dump->name, &dump->bytes, &dump->stamp, loading->error)) &&
        find_all(dump, loading->skims, loading->error))
        loading->dump = dump;
    else
        Dump_free(dump);
}

/* A file that is too large for memory costs nothing of what was there before. */
static Dump *load_guarded(Loading loading) {
    Scratch scratch = {0};
    Scratch_open(&scratch);
    if (!Memory_guard(load, &loading)) {
        Error_out_of_memory(loading.error);
        Error_prepend(loading.error, "cannot read %s: ", loading.name);
    }
    Scratch_close(&scratch);
    return loading.dump;
}

Dump *Dump_open(const char *path, Error *error) {
    return load_guarded((Loading){.name = path, .is_path = true, .error = error});
}

Dump *Dump_skim(const char *path, Error *error) {
    return load_guarded((Loading){.name = path, .is_path = true, .skims = true, .error = error});
}

Dump *Dump_from_bytes(const char *name, const void *bytes, size_t length, Error *error) {
    return load_guarded((Loading){.name = name, .bytes = bytes, .length = length, .error = error});
}

void Dump_forget_values(Dump *dump) {
    for (size_t i = 0; i < dump->values.count; i++)
        Value_free(&dump->values.at[i]);
    VEC_FREE(dump->values);
    VEC_FREE(dump->gaps);
    Memory_free(dump->format);
    *dump = (Dump){.name = dump->name, .bytes = dump->bytes, .stamp = dump->stamp};
}

void Dump_free(Dump *dump) {
    if (dump == NULL)
        return;
    Dump_forget_values(dump);
    VEC_FREE(dump->bytes);
    Memory_free(dump->name);
    Memory_free(dump);
}

static int compare_with_gap(const void *offset, const void *gap) {
    const uint64_t byte = *(const uint64_t *)offset;
    const Gap *range = gap;
    return byte < range->offset ? -1 : byte - range->offset >= range->length;
}

const Gap *Dump_gap_at(const Dump *dump, uint64_t offset) {
    const Gap *gap = dump->gaps.count == 0 ? NULL
                                           : bsearch(&offset, dump->gaps.at, dump->gaps.count,
                                                     sizeof(Gap), compare_with_gap);
    return gap != NULL && gap->value == NO_VALUE ? gap : NULL;
}

bool Dump_find_value(const Dump *dump, int64_t number, size_t *index, Error *error) {
    const int64_t count = (int64_t)dump->values.count;
    if (count == 0)
        return Error_set(error, "%s holds no value", dump->name);
    if (number >= count || number < -count)
        return Error_set(error,
                         "there is no value %" PRId64 ": %s holds %" PRId64 ", numbered from 0",
                         number, dump->name, count);
    *index = (size_t)(number < 0 ? number + count : number);
    return true;
}
