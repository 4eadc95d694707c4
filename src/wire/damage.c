#include "wire/damage.h"

#include "wire/accident.h"
#include "wire/code.h"

#include <inttypes.h>
#include <string.h>

enum {
    FARTHEST_INTACT = 100 /* values after a damaged one */
};

/* Each line of `text` goes under the same margin, and the first has the label. */
static void add_lines(Error *error, const char *label, const char *text) {
    for (;; label = "") {
        const size_t length = strcspn(text, "\n");
        Error_append(error, "\n  %-10s%.*s", label, (int)length, text);
        if (text[length] == '\0')
            return;
        text += length + 1;
    }
}

static void add_accident(Error *error, const Accident *accident) {
    add_lines(error, accident->is_verified ? "cause" : "probably", accident->story);
    add_lines(error, "to do", accident->remedy);
}

/* To so many bytes that begin with no magic number. */
static const char *reaction_to_no_magic(uint64_t length) {
    return length < SMALL_HEADER_LENGTH ? "fails with \"input_value: truncated object\""
                                        : "fails with \"input_value: bad object\"";
}

static const char *runtime_reaction(const Dump *dump, const Value *damaged) {
    switch (damaged->damage.kind) {
    case DAMAGE_REMAINS:
        return reaction_to_no_magic(dump->bytes.count - damaged->offset);
    case DAMAGE_TRUNCATED:
        return "fails with \"input_value: truncated object\"";
    case DAMAGE_COMPRESSION:
        return "fails with \"input_value: decompression error\"";
    case DAMAGE_CODE:
        return "fails with \"input_value: ill-formed message\", or crashes";
    case DAMAGE_UNKNOWN_CUSTOM:
        return "reads it if the library that wrote it is linked in";
    case DAMAGE_CUSTOM:
        return "fails on the custom block, or crashes";
    default:
        return "does not check this: it may crash, or read a wrong value";
    }
}

const char *Damage_name(const Damage *damage) {
    return damage->kind == DAMAGE_LIMIT            ? "refused"
           : damage->kind == DAMAGE_UNKNOWN_CUSTOM ? "unreadable"
                                                   : "damaged";
}

static const Value *next_intact(const Dump *dump, const Value *damaged) {
    const size_t left = dump->values.count - (size_t)(damaged - dump->values.at);
    for (size_t i = 1; i < left && i <= FARTHEST_INTACT; i++)
        if (damaged[i].damage.kind == DAMAGE_NONE)
            return &damaged[i];
    return NULL;
}

static void add_remains(Error *error, const Dump *dump, const Value *damaged) {
    const char *label = "left";
    if (damaged->object_count > 0) {
        add_lines(error, label, "");
        Error_append(error, "%" PRIu32 " object%s %s, which `show` prints", damaged->object_count,
                     damaged->object_count == 1 ? "" : "s",
                     damaged->damage.kind == DAMAGE_REMAINS          ? "after the header"
                     : damaged->damage.kind == DAMAGE_UNKNOWN_CUSTOM ? "before that block"
                                                                     : "before the damage");
        label = "";
    }
    const Value *intact = next_intact(dump, damaged);
    if (intact != NULL) {
        add_lines(error, label, "");
        Error_append(error, "value %td, at byte %" PRIu64 ", is intact; `info` lists them all",
                     intact - dump->values.at, intact->offset);
    }
}

bool Damage_explain(const Dump *dump, const Value *damaged, Error *error) {
    const Damage *damage = &damaged->damage;
    Error_set(error, "%s: ", dump->name);
    if (dump->values.count > 1)
        Error_append(error, "value %td is ", damaged - dump->values.at);
    Error_append(error, "%s at byte %" PRIu64 ": %s", Damage_name(damage), damage->offset,
                 damage->cause);
    if (damage->kind == DAMAGE_LIMIT)
        return false;
    add_lines(error, "OCaml", runtime_reaction(dump, damaged));
    Accident accident;
    if (Accident_of_value(dump, damaged, &accident))
        add_accident(error, &accident);
    else if (damage->kind == DAMAGE_UNKNOWN_CUSTOM)
        add_lines(error, "to do", "give the length of its payload: --custom NAME=BYTES");
    add_remains(error, dump, damaged);
    return false;
}

static void add_opening(Error *error, const Bytes *bytes) {
    Error_append(error, "expected the magic number 84 95 A6 BE, found");
    for (size_t i = 0; i < bytes->count && i < MAGIC_LENGTH; i++)
        Error_append(error, " %02X", bytes->at[i]);
    if (bytes->count < MAGIC_LENGTH)
        Error_append(error, " and the end of the file");
}

bool Damage_explain_no_value(const Dump *dump, Error *error) {
    const size_t length = dump->bytes.count;
    Error_set(error, "%s: no Marshal value at byte 0 or after: ", dump->name);
    if (length == 0)
        Error_append(error, "the file is empty");
    else
        add_opening(error, &dump->bytes);
    add_lines(error, "OCaml", length == 0 ? "raises End_of_file" : reaction_to_no_magic(length));
    Accident accident;
    if (Accident_of_file(dump, &accident))
        add_accident(error, &accident);
    else if (dump->format != NULL)
        add_lines(error, "format", dump->format);
    return false;
}
