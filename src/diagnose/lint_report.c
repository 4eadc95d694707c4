#include "diagnose/lint.h"

#include <string.h>

/* Who can read all that was gone through. */
typedef struct Readership {
    unsigned victims;
    Release oldest;
    Release newest;
    bool needs_writer; /* closures tie it to one executable */
} Readership;

static const struct {
    Victims victim;
    const char *name;
    const char *key;
} readers[] = {{VICTIM_64_BIT, "64-bit OCaml", "64-bit"},
               {VICTIM_32_BIT, "32-bit OCaml", "32-bit"},
               {VICTIM_JAVASCRIPT, "js_of_ocaml", "js_of_ocaml"}};

static Readership readership_of(const Lint *lint) {
    Readership all = {0};
    for (size_t i = 0; i < lint->findings.count; i++) {
        const ConcernRow *row = Concern_row(lint->findings.at[i]->concern);
        all.victims |= row->victims;
        all.needs_writer = all.needs_writer || lint->findings.at[i]->concern == CONCERN_CLOSURE;
        if (row->oldest_reader > all.oldest)
            all.oldest = row->oldest_reader;
        if (row->newest_reader != 0 && (all.newest == 0 || row->newest_reader < all.newest))
            all.newest = row->newest_reader;
    }
    return all;
}

static void print_sighting(Text *out, const Sighting *sighting, bool names_values) {
    Text_add(out, "    at ");
    Text_append(out, &sighting->path);
    if (names_values)
        Text_printf(out, " of value %zu", sighting->value);
    Text_add(out, "  ");
    Text_append(out, &sighting->glance);
    Text_add(out, "\n");
}

static void print_finding(Text *out, const Finding *finding, bool names_values) {
    const ConcernRow *row = Concern_row(finding->concern);
    Text_styled(out, row->victims != 0 ? STYLE_BAD : STYLE_WARNING, "%s", row->name);
    Text_printf(out, ": %s%s", row->what, finding->subject[0] != '\0' ? " " : "");
    Text_add_foreign(out, finding->subject, strlen(finding->subject));
    Text_add(out, ", in ");
    Text_add_count(out, finding->count, "place");
    Text_printf(out, "\n  %s\n", row->consequence);
    for (size_t i = 0; i < finding->firsts.count; i++)
        print_sighting(out, &finding->firsts.at[i], names_values);
    if (finding->firsts.count > 0 && finding->count > finding->firsts.count)
        Text_styled(out, STYLE_DIM, "    …\n");
}

static void print_releases(Text *out, Readership all) {
    if (all.oldest != 0 && all.newest != 0)
        Text_printf(
            out, all.oldest <= all.newest ? "%s to %s" : "none: both %s or later and %s or older",
            Release_name(all.oldest).text, Release_name(all.newest).text);
    else if (all.oldest != 0)
        Text_printf(out, "%s or later", Release_name(all.oldest).text);
    else if (all.newest != 0)
        Text_printf(out, "%s or older", Release_name(all.newest).text);
    else
        Text_add(out, "any");
}

static void print_readership(Text *out, Readership all) {
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        Text_printf(out, "%-14s", readers[i].name);
        if ((all.victims & readers[i].victim) != 0)
            Text_styled(out, STYLE_BAD, "refuses or misreads it\n");
        else if (all.needs_writer)
            Text_styled(out, STYLE_WARNING, "only in the executable that wrote it\n");
        else
            Text_styled(out, STYLE_GOOD, "no obstacle found\n");
    }
    Text_printf(out, "%-14s", "OCaml release");
    print_releases(out, all);
    Text_add(out, "\n");
}

void Lint_print(Text *out, const Lint *lint, bool names_values) {
    for (Concern concern = 0; concern < CONCERN_COUNT; concern++)
        for (size_t i = 0; i < lint->findings.count; i++)
            if (lint->findings.at[i]->concern == concern)
                print_finding(out, lint->findings.at[i], names_values);
    Text_add(out, lint->findings.count > 0 ? "\n" : "no findings\n");
    print_readership(out, readership_of(lint));
}

static void write_finding(Json *json, const Finding *finding) {
    const ConcernRow *row = Concern_row(finding->concern);
    Json_open_object(json, NULL);
    Json_string(json, "kind", row->name);
    Json_string(json, "what", row->what);
    Json_string(json, "subject", finding->subject[0] != '\0' ? finding->subject : NULL);
    Json_string(json, "consequence", row->consequence);
    Json_count(json, "count", finding->count);
    Json_open_array(json, "places");
    for (size_t i = 0; i < finding->firsts.count; i++) {
        const Sighting *sighting = &finding->firsts.at[i];
        Json_open_object(json, NULL);
        Json_count(json, "value", sighting->value);
        Json_string(json, "path", Text_string(&sighting->path));
        Json_count(json, "offset", sighting->offset);
        Json_string(json, "found", Text_string(&sighting->glance));
        Json_close_object(json);
    }
    Json_close_array(json);
    Json_close_object(json);
}

void Lint_write(Json *json, const Lint *lint) {
    const Readership all = readership_of(lint);
    Json_open_array(json, "findings");
    for (Concern concern = 0; concern < CONCERN_COUNT; concern++)
        for (size_t i = 0; i < lint->findings.count; i++)
            if (lint->findings.at[i]->concern == concern)
                write_finding(json, lint->findings.at[i]);
    Json_close_array(json);
    Json_open_object(json, "loads");
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        Json_boolean(json, readers[i].key, (all.victims & readers[i].victim) == 0);
    Json_close_object(json);
    Json_boolean(json, "only_in_writer", all.needs_writer);
    Json_string(json, "oldest_ocaml", all.oldest != 0 ? Release_name(all.oldest).text : NULL);
    Json_string(json, "newest_ocaml", all.newest != 0 ? Release_name(all.newest).text : NULL);
}
