#include "diagnose/lint/lint.h"

#include "base/work.h"
#include "check/verdict.h"
#include "print/key_path.h"
#include "print/show.h"
#include "type/print.h"
#include "wire/code.h"
#include "wire/foreign.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_SUBJECTS = 100, /* of one concern; further ones are counted together */
    LONGEST_SUBJECT = 200,
    GLANCE_COLUMNS = 40
};

/* The item being looked at. */
typedef struct Scan {
    Lint *lint;
    Value *value;
    size_t number;
    Cursor at;
} Scan;

static Finding *finding_for(Lint *lint, Concern concern, const char *subject, size_t length) {
    Finding *finding = Dictionary_get(&lint->by_subject[concern], subject, length);
    if (finding != NULL)
        return finding;
    if (length > 0 && lint->by_subject[concern].count >= MOST_SUBJECTS)
        return finding_for(lint, concern, "", 0);
    finding = ARENA_NEW(&lint->arena, Finding);
    char *kept = Arena_substring(&lint->arena, subject, length);
    *finding = (Finding){.concern = concern, .subject = kept};
    VEC_PUSH(lint->findings, finding);
    Dictionary_put(&lint->by_subject[concern], kept, length, finding);
    return finding;
}

static void flag(const Scan *scan, Concern concern, const char *subject, size_t length) {
    Finding *finding = finding_for(scan->lint, concern, subject, length);
    finding->count++;
    if (finding->firsts.count == scan->lint->most)
        return;
    if (finding->firsts.count == 0 || VEC_LAST(finding->firsts).value != scan->number)
        VEC_PUSH(scan->lint->unplaced, finding);
    VEC_PUSH(finding->firsts, (Sighting){.value = scan->number, .position = scan->at.position});
}

static void flag_library(const Scan *scan) {
    const Item item = Value_item(scan->value, scan->at);
    const Custom custom = Custom_of(scan->value, &item);
    const char *library = custom.kind == CUSTOM_BIG_INTEGER ? "zarith"
                          : custom.kind == CUSTOM_NAT       ? "num"
                                                            : Foreign_library(custom.name);
    char unknown[LONGEST_SUBJECT];
    (void)snprintf(unknown, sizeof unknown, "that defines \"%s\"", custom.name);
    library = library != NULL ? library : unknown;
    flag(scan, CONCERN_LIBRARY, library, strlen(library));
}

static void flag_closure(const Scan *scan) {
    const Item item = Value_item(scan->value, scan->at);
    char digest[2 * DIGEST_LENGTH + 1];
    for (size_t i = 0; i < DIGEST_LENGTH; i++)
        (void)snprintf(digest + 2 * i, 3, "%02X", Value_payload(scan->value, &item)[i]);
    flag(scan, CONCERN_CLOSURE, digest, sizeof digest - 1);
}

/* What only troubles other releases than the one that was named. */
static bool is_settled(const Lint *lint, Concern concern) {
    const Releases readers = Concerns_readers(Concern_if(true, concern), lint->release);
    return lint->release != RELEASE_UNNAMED && Concern_row(concern)->victims == 0 &&
           !Releases_include(readers, RELEASES_ALL) &&
           Releases_overlap(readers, Releases_of_reader(lint->release));
}

static void flag_each(const Scan *scan, Concerns concerns) {
    for (Concern concern = 0; concerns >> concern != 0; concern++) {
        if (!Concerns_include(concerns, concern) || is_settled(scan->lint, concern))
            continue;
        if (concern == CONCERN_LIBRARY)
            flag_library(scan);
        else if (concern == CONCERN_CLOSURE)
            flag_closure(scan);
        else
            flag(scan, concern, "", 0);
    }
}

static void flag_if_extension(const Scan *scan) {
    const Head head = Head_read(scan->value->body + scan->at.position);
    if (head.kind != HEAD_BLOCK || head.tag != TAG_OBJECT || head.operand != 2)
        return;
    const Item block = Value_item(scan->value, scan->at);
    const Item name = Value_field(scan->value, &block, 0);
    if (name.kind == ITEM_STRING)
        flag(scan, CONCERN_EXTENSION, (const char *)Value_payload(scan->value, &name),
             name.size < LONGEST_SUBJECT ? name.size : LONGEST_SUBJECT);
}

static bool look_at_items(Scan *scan) {
    uint64_t code_end = 0;
    for (uint64_t done = 0; scan->at.position < scan->value->length; done++) {
        if (!Work_continues("linting", done, 0))
            return false;
        flag_each(scan, Concerns_of_item(scan->value, scan->at, &code_end));
        flag_if_extension(scan);
        (void)Value_read_link(scan->value, &scan->at);
    }
    return true;
}

static void place(Sighting *sighting, const View *view, const Lint *lint) {
    Path path = {0};
    Path_of_referrer(&path, view, Path_referrer_at(view, sighting->position));
    sighting->offset = Value_file_offset(view->value, sighting->position);
    sighting->path.notation = sighting->glance.notation = lint->notation;
    if (lint->has_short_paths)
        KeyPath_print_short(&sighting->path, view, &path);
    else
        Path_print_within_reason(&sighting->path, &path);
    const Node node = Path_node(view, &path);
    Show_glance(&sighting->glance, view, &node, GLANCE_COLUMNS);
    Path_free(&path);
}

static void add_layout(Lint *lint, const Form *layout) {
    const LayoutFinding found = {Type_head_name(layout->type), layout->constructor->releases};
    const Releases usual = Releases_of_reader(lint->release);
    bool is_new = !Releases_include(found.releases, usual);
    for (size_t i = 0; i < lint->layouts.count; i++)
        is_new &= strcmp(lint->layouts.at[i].type, found.type) != 0 ||
                  lint->layouts.at[i].releases.first != found.releases.first;
    if (is_new)
        VEC_PUSH(lint->layouts, found);
}

static bool look_at_layouts(Lint *lint, const View *view) {
    Machine *machine = Verdict_run_quickly((Problem){.graph = view->graph,
                                                     .types = view->types,
                                                     .type = view->type,
                                                     .rules = RULES_SECOND_PASS,
                                                     .goes_past_faults = true,
                                                     .allows_any_release = true});
    const Verdict verdict = Machine_verdict(machine);
    for (size_t i = 0; i < Machine_layout_count(machine); i++)
        add_layout(lint, Machine_layout(machine, i));
    lint->misfits += verdict == VERDICT_FAILS;
    Machine_free(machine);
    return verdict != VERDICT_PENDING;
}

bool Lint_value(Lint *lint, const View *view, size_t number) {
    Scan scan = {lint, view->value, number, {0, 0}};
    flag_each(&scan, view->value->concerns & CONCERNS_OF_HEADER);
    bool is_done = look_at_items(&scan) && (view->type == NULL || look_at_layouts(lint, view));
    for (size_t done = 0; is_done && lint->unplaced.count > 0; done++) {
        Finding *finding = VEC_POP(lint->unplaced);
        for (size_t i = 0; i < finding->firsts.count; i++)
            if (finding->firsts.at[i].value == number)
                place(&finding->firsts.at[i], view, lint);
        is_done = Work_report("linting", done, 0);
    }
    return is_done;
}

bool Lint_has_findings(const Lint *lint) {
    return lint->findings.count > 0 || lint->layouts.count > 0;
}

void Lint_free(Lint *lint) {
    for (size_t i = 0; i < lint->findings.count; i++) {
        Finding *finding = lint->findings.at[i];
        for (size_t j = 0; j < finding->firsts.count; j++) {
            Text_free(&finding->firsts.at[j].path);
            Text_free(&finding->firsts.at[j].glance);
        }
        VEC_FREE(finding->firsts);
    }
    for (size_t i = 0; i < CONCERN_COUNT; i++)
        Dictionary_free(&lint->by_subject[i]);
    VEC_FREE(lint->findings);
    VEC_FREE(lint->unplaced);
    VEC_FREE(lint->layouts);
    Arena_free(&lint->arena);
}
