/* The files of the OCaml compiler, and the programs that it links. */
#include "base/release.h"
#include "wire/framing.h"

#include "wire/code.h"

#include <stdio.h>
#include <string.h>

enum {
    FIRST_MODERN_INTERFACE = 17, /* 4.02, which made the digests of imports optional */
    FIRST_MODERN_EXECUTABLE = 11,
    FIRST_COMMON_NUMBER = 23, /* from 4.07 on, every kind of file has the number of the .cmi */
    FIRST_OXCAML_NUMBER = 500,
    SECTION_ENTRY = 8
};

typedef struct Magic {
    char kind; /* 0 if there is no magic */
    unsigned number;
    uint64_t offset;
} Magic;

static Magic magic_at(const Dump *dump, uint64_t offset) {
    const bool is_known = Framing_says(dump, offset, "Caml1999") ||
                          Framing_says(dump, offset, "Caml2007D") ||
                          Framing_says(dump, offset, "Caml2012T");
    if (!is_known || Framing_span(dump, offset + MAGIC_KIND_OFFSET + 1, "0123456789", 3) != 3)
        return (Magic){0};
    const uint8_t *kind = dump->bytes.at + offset + MAGIC_KIND_OFFSET;
    return (Magic){(char)kind[0],
                   (unsigned)((kind[1] - '0') * 100 + (kind[2] - '0') * 10 + (kind[3] - '0')),
                   offset};
}

static ReleaseName writer_of(Magic magic) {
    static const char *const releases[] = {
        [10] = "3.08", [12] = "3.12",         [14] = "4.00", [15] = "4.01",   [17] = "4.02",
        [20] = "4.03", [21] = "4.04 or 4.05", [22] = "4.06", [23] = "4.07.0", [24] = "4.07.1",
        [25] = "4.08", [26] = "4.09",         [27] = "4.10", [28] = "4.11",   [29] = "4.12",
        [30] = "4.13", [31] = "4.14",         [32] = "5.0",  [33] = "5.1",    [34] = "5.2",
        [35] = "5.3",  [36] = "5.4"};
    const bool is_listed = magic.number < COUNT_OF(releases) && releases[magic.number] != NULL &&
                           (magic.kind == 'I' || magic.number >= FIRST_COMMON_NUMBER);
    ReleaseName release;
    if (is_listed)
        (void)snprintf(release.text, sizeof release.text, "OCaml %s", releases[magic.number]);
    else
        (void)snprintf(release.text, sizeof release.text, "%s (format %03u)",
                       magic.number >= FIRST_OXCAML_NUMBER  ? "OxCaml"
                       : magic.number >= COUNT_OF(releases) ? "OCaml after 5.4"
                                                            : "OCaml before 4.07",
                       magic.number);
    return release;
}

static void note_magic(Dump *dump, Magic magic) {
    if ((magic.kind != 'I' || magic.number >= FIRST_MODERN_INTERFACE) &&
        (magic.kind != 'X' || magic.number >= FIRST_MODERN_EXECUTABLE))
        memcpy(dump->magic, dump->bytes.at + magic.offset, MAGIC_BYTES);
}

/* A .cmt may begin with a whole .cmi. */
static bool identify_interface(Dump *dump, Magic magic) {
    static const char *const labels[] = {"name and signature", "digests of imports", "flags", NULL};
    Framing_label_each(dump, labels);
    note_magic(dump, magic);
    dump->framing.is_sealed = true;
    const uint64_t last = Framing_begin(dump, dump->values.count - 1);
    if (last < MAGIC_BYTES || magic_at(dump, last - MAGIC_BYTES).kind != 'T')
        return Framing_name(dump, "%s compiled interface (.cmi)", writer_of(magic).text);
    dump->framing.between = MAGIC_BYTES;
    Framing_label(dump, dump->values.count - 1, "typed tree");
    return Framing_name(dump, "%s typed tree (%s), after its compiled interface",
                        writer_of(magic).text,
                        Framing_has_extension(dump, ".cmti") ? ".cmti" : ".cmt");
}

/* Each unit has its events, which from 4.02 on are followed by its directories: some strings. */
static void label_debug_values(Dump *dump, size_t first, size_t beyond) {
    for (size_t i = first; i < beyond; i++) {
        Value *value = &dump->values.at[i];
        const Item root = Framing_root(value);
        const bool lists_strings = root.kind == ITEM_BLOCK && root.size == 2 &&
                                   Value_field(value, &root, 0).kind == ITEM_STRING;
        const bool follows_events =
            i > first && strcmp(dump->values.at[i - 1].label, "debug events") == 0;
        const bool is_directories = lists_strings || (follows_events && root.kind == ITEM_INT);
        Framing_label(dump, i, "%s", is_directories ? "debug directories" : "debug events");
    }
}

static void label_bytecode(Dump *dump, const char *table) {
    const size_t index = Framing_value_from(dump, Framing_number(dump, MAGIC_BYTES, 4));
    label_debug_values(dump, 0, index);
    Framing_label(dump, index, "%s", table);
}

bool Container_of_compiler(Dump *dump) {
    static const struct {
        char kind;
        const char *name;
        const char *labels[3];
    } kinds[] = {
        {'T', "typed tree (.cmt)", {"typed tree"}},
        {'O', "bytecode object (.cmo)", {"unit descriptor"}},
        {'A', "bytecode library (.cma)", {"table of units"}},
        {'Y', "native unit description (.cmx)", {"unit description"}},
        {'y', "native unit description (.cmx), flambda", {"unit description"}},
        {'Z', "native library description (.cmxa)", {"library description"}},
        {'z', "native library description (.cmxa), flambda", {"library description"}},
        {'M', "binary syntax tree of an implementation", {"source file name", "syntax tree"}},
        {'N', "binary syntax tree of an interface", {"source file name", "syntax tree"}},
    };
    const Magic magic = magic_at(dump, 0);
    if (magic.kind == 'I')
        return identify_interface(dump, magic);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (kinds[i].kind != magic.kind)
            continue;
        note_magic(dump, magic);
        dump->framing.is_loose = magic.kind == 'O' || magic.kind == 'A';
        dump->framing.after = magic.kind == 'Y' || magic.kind == 'y' ? DIGEST_LENGTH : 0;
        dump->framing.is_sealed = dump->framing.after > 0;
        if (dump->framing.is_loose)
            label_bytecode(dump, kinds[i].labels[0]);
        else
            Framing_label_each(dump, kinds[i].labels);
        const bool is_cmti = magic.kind == 'T' && Framing_has_extension(dump, ".cmti");
        return Framing_name(dump, "%s %s", writer_of(magic).text,
                            is_cmti ? "typed tree (.cmti)" : kinds[i].name);
    }
    dump->framing.is_loose = magic.kind != 0;
    return magic.kind != 0 && Framing_name(dump, "%s compiler file", writer_of(magic).text);
}

static void label_section(Dump *dump, uint64_t entry, uint64_t begin, uint64_t end) {
    const size_t first = Framing_value_from(dump, begin);
    const size_t beyond = Framing_value_from(dump, end);
    const bool is_debug = Framing_says(dump, entry, "DBUG");
    if (is_debug)
        label_debug_values(dump, first, beyond);
    for (size_t i = first; i < beyond; i++) {
        const char *meaning = is_debug                            ? dump->values.at[i].label
                              : Framing_says(dump, entry, "DATA") ? "global data"
                              : Framing_says(dump, entry, "SYMB") ? "table of globals"
                              : Framing_says(dump, entry, "CRCS") ? "digests of interfaces"
                                                                  : "section";
        Framing_label(dump, i, "%.4s: %s", (const char *)dump->bytes.at + entry, meaning);
    }
}

/* From the end: the magic, a count, a table of sections, and the sections. */
static void label_sections(Dump *dump) {
    if (dump->bytes.count < MAGIC_BYTES + 4)
        return;
    const uint64_t table_end = dump->bytes.count - MAGIC_BYTES - 4;
    const uint64_t count = Framing_number(dump, table_end, 4);
    if (count > table_end / SECTION_ENTRY)
        return;
    const uint64_t table = table_end - count * SECTION_ENTRY;
    for (uint64_t entry = table_end, end = table; entry > table;) {
        entry -= SECTION_ENTRY;
        const uint64_t length = Framing_number(dump, entry + 4, 4);
        if (length > end || Framing_span(dump, entry, "ABCDEFGHIJKLMNOPQRSTUVWXYZ", 4) != 4)
            return;
        label_section(dump, entry, end - length, end);
        end -= length;
    }
}

/* A plugin's header is a record that begins with a magic; a program's map is a list of units. */
static bool identify_native(Dump *dump, const char *system) {
    Magic plugin = {0};
    for (size_t i = 0; i < dump->values.count; i++) {
        Value *value = &dump->values.at[i];
        const Item root = Framing_root(value);
        if (root.kind != ITEM_BLOCK || root.size != 2 || value->header.kind == HEADER_COMPRESSED)
            continue;
        const Item first = Value_field(value, &root, 0);
        const Magic magic = magic_at(dump, Value_file_offset(value, first.payload));
        if (first.kind == ITEM_STRING && magic.kind == 'D') {
            plugin = magic;
            note_magic(dump, magic);
            Framing_label(dump, i, "caml_plugin_header");
        } else if (first.kind == ITEM_BLOCK && first.size == 4 &&
                   Value_field(value, &first, 0).kind == ITEM_STRING) {
            Framing_label(dump, i, "caml_globals_map");
        }
    }
    dump->framing.is_loose = true;
    if (plugin.kind != 0)
        return Framing_name(dump, "%s native plugin (.cmxs, %s)", writer_of(plugin).text, system);
    return Framing_name(dump, "native executable or object (%s)", system);
}

bool Container_of_executable(Dump *dump) {
    const uint64_t size = dump->bytes.count;
    const Magic magic = size >= MAGIC_BYTES ? magic_at(dump, size - MAGIC_BYTES) : (Magic){0};
    if (magic.kind == 'X') {
        dump->framing.is_loose = true;
        note_magic(dump, magic);
        label_sections(dump);
        return Framing_name(dump, "%s bytecode executable", writer_of(magic).text);
    }
    if (Framing_says(dump, 0, "\177ELF"))
        return identify_native(dump, "ELF");
    if (Framing_says(dump, 1, "\xFA\xED\xFE"))
        return identify_native(dump, "Mach-O");
    const uint64_t pe = __builtin_bswap32((uint32_t)Framing_number(dump, 0x3C, 4));
    return Framing_says(dump, 0, "MZ") && Framing_says(dump, pe, "PE") &&
           identify_native(dump, "Windows");
}
