#include "diagnose/lint/lint.h"

#include "report/readers.h"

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

static void emit_sighting(Emitter *emit, const Sighting *sighting, bool names_values) {
    Emit_begin_object(emit, NULL);
    Emit_say(emit, "    at ");
    Text_append(Emit_field(emit, "path"), &sighting->path);
    if (names_values)
        Text_printf(Emit_prose(emit), " of value %zu", sighting->value);
    Emit_data_number(emit, "value", sighting->value);
    Emit_data_number(emit, "offset", sighting->offset);
    Emit_say(emit, "  ");
    Text_append(Emit_field(emit, "found"), &sighting->glance);
    Emit_say(emit, "\n");
    Emit_end_object(emit);
}

static void emit_finding(Emitter *emit, const ConcernRow *row, const Finding *finding,
                         bool names_values) {
    const bool has_subject = finding->subject[0] != '\0';
    Emit_begin_object(emit, NULL);
    Emit_string(emit, "kind", row->victims != 0 ? STYLE_BAD : STYLE_WARNING, row->name);
    Emit_say(emit, ": ");
    Emit_string(emit, "what", STYLE_PLAIN, row->what);
    Emit_say(emit, has_subject ? " " : "");
    Emit_string(emit, "subject", STYLE_PLAIN, has_subject ? finding->subject : NULL);
    if (finding->count > 0) {
        Emit_say(emit, ", in ");
        Emit_count(emit, "count", finding->count, "place");
    }
    Emit_say(emit, "\n  ");
    Emit_string(emit, "consequence", STYLE_PLAIN, row->consequence);
    Emit_say(emit, "\n");
    Emit_begin_list(emit, "places");
    for (size_t i = 0; i < finding->firsts.count; i++)
        emit_sighting(emit, &finding->firsts.at[i], names_values);
    Emit_end_list(emit);
    if (finding->firsts.count > 0 && finding->count > finding->firsts.count)
        Text_styled(Emit_prose(emit), STYLE_DIM, "    …\n");
    Emit_end_object(emit);
}

/* Its places are not counted. */
static void emit_layout(Emitter *emit, const LayoutFinding *layout) {
    Text what = {0};
    Text_printf(&what, "the layout of %s for", Releases_name(layout->releases).text);
    const ConcernRow row = {.name = "layout",
                            .what = Text_string(&what),
                            .consequence =
                                "other releases lay it out differently, and crash on it"};
    emit_finding(emit, &row, &(Finding){.subject = layout->type}, false);
    Text_free(&what);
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

static void emit_readership(Emitter *emit, const Lint *lint) {
    const Readership all = readership_of(lint);
    Text *out = Emit_prose(emit);
    Emit_begin_object(emit, "loads");
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        const bool loads = (all.victims & readers[i].victim) == 0;
        Emit_data_flag(emit, readers[i].key, loads);
        Text_printf(out, "%-14s", readers[i].name);
        if (!loads)
            Text_styled(out, STYLE_BAD, "refuses or misreads it\n");
        else if (all.needs_writer)
            Text_styled(out, STYLE_WARNING, "only in the executable that wrote it\n");
        else
            Text_styled(out, STYLE_GOOD, "no obstacle found\n");
    }
    Emit_end_object(emit);
    Emit_data_flag(emit, "only_in_writer", all.needs_writer);
    Readers_emit_bounds(emit, all.releases.first == RELEASE_FUTURE ? RELEASES_ALL : all.releases);
    Text_printf(out, "%-14s", "OCaml release");
    print_releases(out, lint, all.releases);
    if (!lint->is_typed)
        Text_styled(out, STYLE_DIM, " (with no type, library layouts were not looked at)");
    else if (lint->misfits > 0)
        Text_styled(out, STYLE_WARNING, " (but `check` finds faults at this type)");
    Text_add(out, "\n");
}

void Lint_emit(Emitter *emit, const Lint *lint, bool names_values) {
    Emit_begin_list(emit, "findings");
    for (Concern concern = 0; concern < CONCERN_COUNT; concern++)
        for (size_t i = 0; i < lint->findings.count; i++)
            if (lint->findings.at[i]->concern == concern)
                emit_finding(emit, Concern_row(concern), lint->findings.at[i], names_values);
    for (size_t i = 0; i < lint->layouts.count; i++)
        emit_layout(emit, &lint->layouts.at[i]);
    Emit_end_list(emit);
    Emit_say(emit, Lint_has_findings(lint) ? "\n" : "no findings\n");
    emit_readership(emit, lint);
}
