#include "diagnose/lint.h"

#include "explain/readers.h"

#include <string.h>

static const char LAYOUT_CONSEQUENCE[] = "other releases lay it out differently, and crash on it";

/* Who can read all that was gone through. */
typedef struct Readership {
    unsigned victims;
    Releases releases;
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
    Concerns concerns = 0;
    for (size_t i = 0; i < lint->findings.count; i++) {
        all.victims |= Concern_row(lint->findings.at[i]->concern)->victims;
        concerns |= Concern_if(true, lint->findings.at[i]->concern);
    }
    all.needs_writer = Concerns_include(concerns, CONCERN_CLOSURE);
    all.releases = Concerns_readers(concerns, RELEASE_UNNAMED);
    for (size_t i = 0; i < lint->layouts.count; i++)
        all.releases = Releases_common(all.releases, lint->layouts.at[i].releases);
    if (lint->release != RELEASE_UNNAMED &&
        !Releases_overlap(all.releases, Releases_of_reader(lint->release)))
        all.victims |= VICTIM_NATIVE;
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

static void print_releases(Text *out, const Lint *lint, Releases releases) {
    const ReleaseName first = Release_name(releases.first);
    const ReleaseName last = Release_name(releases.last);
    const bool has_first = releases.first > RELEASE_OLDEST;
    const bool has_last = releases.last < RELEASE_FUTURE;
    if (lint->release != RELEASE_UNNAMED)
        Text_printf(out, "%s %s", Release_name(lint->release).text,
                    Releases_overlap(releases, Releases_of_reader(lint->release))
                        ? "loads it"
                        : "cannot read it");
    else if (releases.first == RELEASE_FUTURE)
        Text_add(out, "none");
    else if (has_first && has_last)
        Text_printf(out,
                    Releases_are_empty(releases) ? "none: both %s or later and %s or older"
                                                 : "%s to %s",
                    first.text, last.text);
    else if (has_first || has_last)
        Text_printf(out, "%s or %s", has_first ? first.text : last.text,
                    has_first ? "later" : "older");
    else
        Text_add(out, "any");
}

static void print_layouts(Text *out, const Lint *lint) {
    for (size_t i = 0; i < lint->layouts.count; i++) {
        const LayoutFinding *layout = &lint->layouts.at[i];
        Text_styled(out, STYLE_WARNING, "layout");
        Text_printf(out, ": a %s as in %s\n  %s\n", layout->type,
                    Releases_name(layout->releases).text, LAYOUT_CONSEQUENCE);
    }
}

static void print_readership(Text *out, const Lint *lint) {
    const Readership all = readership_of(lint);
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
    print_releases(out, lint, all.releases);
    if (!lint->is_typed)
        Text_styled(out, STYLE_DIM, " (with no type, library layouts were not looked at)");
    else if (lint->misfits > 0)
        Text_styled(out, STYLE_WARNING, " (but `check` finds faults at this type)");
    Text_add(out, "\n");
}

void Lint_print(Text *out, const Lint *lint, bool names_values) {
    for (Concern concern = 0; concern < CONCERN_COUNT; concern++)
        for (size_t i = 0; i < lint->findings.count; i++)
            if (lint->findings.at[i]->concern == concern)
                print_finding(out, lint->findings.at[i], names_values);
    print_layouts(out, lint);
    Text_add(out, Lint_has_findings(lint) ? "\n" : "no findings\n");
    print_readership(out, lint);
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

static void write_layout(Json *json, const LayoutFinding *layout) {
    Json_open_object(json, NULL);
    Json_string(json, "kind", "layout");
    Json_string(json, "what", Releases_name(layout->releases).text);
    Json_string(json, "subject", layout->type);
    Json_string(json, "consequence", LAYOUT_CONSEQUENCE);
    Json_count(json, "count", 1);
    Json_open_array(json, "places");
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
    for (size_t i = 0; i < lint->layouts.count; i++)
        write_layout(json, &lint->layouts.at[i]);
    Json_close_array(json);
    Json_open_object(json, "loads");
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        Json_boolean(json, readers[i].key, (all.victims & readers[i].victim) == 0);
    Json_close_object(json);
    Json_boolean(json, "only_in_writer", all.needs_writer);
    Readers_write_bounds(json, all.releases.first == RELEASE_FUTURE ? RELEASES_ALL : all.releases);
}
