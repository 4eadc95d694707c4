/* The order in which formats are tried, and those that a few lines recognise. */
#include "wire/container.h"

#include "base/file_name.h"
#include "wire/code.h"
#include "wire/framing.h"

#include <string.h>

#define DIGITS "0123456789"
#define CAPITALS "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum {
    LONGEST_HEADING = 64,
    OPAM_HASH = 8,
    FRAMA_C_MARK = 9
};

static const char *text_at(const Dump *dump, uint64_t offset) {
    return (const char *)dump->bytes.at + offset;
}

/* DUNE-<name>v<number>: */
static bool is_dune(Dump *dump) {
    const size_t length =
        Framing_span(dump, 0, CAPITALS "abcdefghijklmnopqrstuvwxyz-_" DIGITS, LONGEST_HEADING);
    if (!Framing_says(dump, 0, "DUNE-") || !Framing_says(dump, length, ":"))
        return false;
    size_t mark = length - 1;
    while (Framing_span(dump, mark, DIGITS, 1) == 1)
        mark--;
    if (!Framing_says(dump, mark, "v"))
        return false;
    const int name_length = (int)(mark - strlen("DUNE-"));
    const char *name = text_at(dump, strlen("DUNE-"));
    Framing_label(dump, 0, "%.*s", name_length, name);
    return Framing_name(dump, "dune %.*s, version %.*s", name_length, name,
                        (int)(length - mark - 1), text_at(dump, mark + 1));
}

static bool is_opam(Dump *dump) {
    if (Framing_begin(dump, 0) != OPAM_HASH ||
        Framing_span(dump, 0, DIGITS "ABCDEF", OPAM_HASH) != OPAM_HASH)
        return false;
    Framing_label(dump, 0, "cached state");
    return Framing_name(dump, "opam cache (version hash %.8s)", text_at(dump, 0));
}

static bool is_unison_archive(Dump *dump) {
    static const char heading[] = "Unison archive format ";
    static const char *const labels[] = {"archive", "properties", NULL};
    const size_t digits = Framing_span(dump, strlen(heading), DIGITS, 4);
    if (!Framing_says(dump, 0, heading) || digits == 0)
        return false;
    Framing_label_each(dump, labels);
    dump->framing.between = 1;
    return Framing_name(dump, "Unison archive, format %.*s", (int)digits,
                        text_at(dump, strlen(heading)));
}

static bool is_unison_cache(Dump *dump) {
    const uint64_t first = Framing_begin(dump, 0);
    if (!Framing_says(dump, 0, "Unison ") || first <= 2 * (uint64_t)DIGEST_LENGTH ||
        !Framing_says(dump, first - 2 * (uint64_t)DIGEST_LENGTH - 1, "\n"))
        return false;
    Framing_label_rest(dump, 0, "fingerprints");
    dump->framing.between = 2 * (uint64_t)DIGEST_LENGTH;
    dump->framing.is_sealed = true;
    return Framing_name(dump, "Unison fingerprint cache");
}

static bool is_merlin_index(Dump *dump) {
    static const char heading[] = "Merl2023I";
    const uint64_t after_magic = strlen(heading) + 3;
    if (!Framing_says(dump, 0, heading) || Framing_span(dump, strlen(heading), DIGITS, 3) != 3)
        return false;
    const uint64_t first = Framing_begin(dump, 0);
    if (first == after_magic) {
        Framing_label(dump, 0, "index");
    } else if (dump->values.count > 0) {
        const uint64_t root = __builtin_bswap64(Framing_number(dump, first - 8, 8));
        dump->framing.is_loose = true;
        Framing_label_rest(dump, 0, "part of the index");
        if (Framing_begin(dump, Framing_value_from(dump, root)) == root)
            Framing_label(dump, Framing_value_from(dump, root), "root of the index");
    }
    return Framing_name(dump, "merlin index (.ocaml-index), format %.3s",
                        text_at(dump, strlen(heading)));
}

static bool is_geneweb(Dump *dump) {
    if (!Framing_says(dump, 0, "GnWo"))
        return false;
    Framing_label_rest(dump, 1, "record");
    Framing_label(dump, 0, "source file name");
    return Framing_name(dump, "GeneWeb object (.gwo)");
}

static bool is_frama_c(Dump *dump) {
    static const char *const labels[] = {"version", "format number", "vertex counter", "projects",
                                         NULL};
    if (dump->values.count != 4 || Framing_begin(dump, 0) != 0)
        return false;
    const Value *values = dump->values.at;
    const Item mark = Framing_root(&values[1]);
    if (Framing_root(&values[0]).kind != ITEM_STRING || mark.kind != ITEM_INT ||
        mark.integer != FRAMA_C_MARK || Framing_root(&values[2]).kind != ITEM_INT)
        return false;
    Framing_label_each(dump, labels);
    return Framing_name(dump, "Frama-C session (.sav)");
}

/* A length, that many bytes of dependencies, the source's path on a line, and the tree. */
static bool is_rescript_tree(Dump *dump) {
    const uint64_t length = Framing_number(dump, 0, 4);
    const uint64_t first = Framing_begin(dump, 0);
    if (dump->values.count != 1 || length >= first || first - length < 4 + 2)
        return false;
    const char *path = text_at(dump, 4 + length);
    if (memchr(path, '\n', first - length - 4) != text_at(dump, first - 1))
        return false;
    Framing_label(dump, 0, "syntax tree");
    return Framing_name(dump, "ReScript syntax tree (.ast)");
}

/* It has no magic: only a digest, which is not worth computing for a name. */
static bool is_rescript_module(Dump *dump) {
    if (dump->values.count != 1 || Framing_begin(dump, 0) != DIGEST_LENGTH ||
        !Framing_has_extension(dump, ".cmj"))
        return false;
    Framing_label(dump, 0, "module information");
    dump->framing.is_sealed = true;
    return Framing_name(dump, "ReScript compiled module (.cmj)");
}

/* Up to Coq 8.11 these are bare values, so only the name tells. */
static bool is_old_micromega_cache(Dump *dump) {
    static const char *const names[] = {"csdp.cache", "lia.cache", "nia.cache", "nra.cache"};
    const char *name = FileName_base(dump->name);
    for (size_t i = 0; i < COUNT_OF(names) && Framing_begin(dump, 0) == 0; i++) {
        if (strcmp(name + (name[0] == '.'), names[i]) == 0) {
            Framing_label_rest(dump, 0, "cached certificate");
            return Framing_name(dump, "Coq micromega cache, by its name");
        }
    }
    return false;
}

void Container_identify(Dump *dump) {
    static bool (*const recognisers[])(Dump *) = {Container_of_compiler,
                                                  Container_of_coq,
                                                  is_dune,
                                                  is_unison_archive,
                                                  is_unison_cache,
                                                  is_merlin_index,
                                                  is_geneweb,
                                                  Container_of_executable,
                                                  is_opam,
                                                  is_rescript_tree,
                                                  is_frama_c,
                                                  is_rescript_module,
                                                  is_old_micromega_cache};
    Memory_free(dump->format);
    dump->format = NULL;
    dump->framing = (Framing){0};
    for (size_t i = 0; i < dump->values.count; i++) {
        Memory_free(dump->values.at[i].label);
        dump->values.at[i].label = NULL;
    }
    for (size_t i = 0; i < COUNT_OF(recognisers); i++)
        if (recognisers[i](dump))
            break;
    dump->framing.is_sealed |= dump->framing.is_loose;
}
