#include "explain/readers.h"

#include "check/verdict.h"
#include "explain/report.h"
#include "type/print.h"

static bool is_accepted(const Machine *machine) {
    const Verdict verdict = Machine_verdict(machine);
    return verdict == VERDICT_FITS || verdict == VERDICT_PARTIAL;
}

static Releases other_readers(Machine *machine) {
    const Step *failure = Machine_failure(machine);
    const Fault fault = failure != NULL ? failure->match.fault : FAULT_NONE;
    if (fault != FAULT_RELEASE && fault != FAULT_LOAD)
        return RELEASES_NONE;
    const bool needs_other_system =
        fault == FAULT_LOAD && Concern_row(Machine_obstacle(machine))->own_reader != NULL;
    return needs_other_system ? RELEASES_NONE : Verdict_other_readers(machine);
}

static bool narrows_choice(Releases releases) {
    return !Releases_include(releases, Releases_of_reader(RELEASE_UNNAMED));
}

static void print_concerns(Text *out, Concerns concerns) {
    for (Concern concern = 0; concern < CONCERN_COUNT; concern++) {
        const ConcernRow *row = Concern_row(concern);
        if (!Concerns_include(concerns, concern))
            continue;
        if (row->own_reader != NULL) {
            Report_label(out, "reader");
            Text_printf(out, "only %s, as it holds %s\n", row->own_reader, row->what);
        } else if (narrows_choice(Concerns_readers(Concern_if(true, concern), RELEASE_UNNAMED))) {
            Report_label(out, "holds");
            Text_printf(out, "%s\n", row->what);
        }
    }
}

static void print_guessed_lengths(Text *out, const Value *value) {
    for (size_t i = 0; i < value->custom_lengths.count; i++) {
        const CustomLength *length = &value->custom_lengths.at[i];
        if (!length->is_inferred)
            continue;
        Report_label(out, "custom");
        Text_printf(out, "\"%s\" is unknown; the value decodes only if it is ", length->name);
        Text_add_count(out, length->bytes, "byte");
        Text_add(out, " long, which --custom can confirm\n");
    }
}

void Readers_print_releases(Text *out, Releases readers) {
    if (!narrows_choice(readers))
        return;
    Report_label(out, "reader");
    if (Releases_are_empty(readers))
        Text_styled(out, STYLE_WARNING, "no one release of OCaml can read them all\n");
    else
        Text_printf(out, "only %s\n", Releases_name(readers).text);
}

void Readers_print(Text *out, Machine *machine) {
    const Value *value = Graph_value(Machine_problem(machine)->graph);
    const Releases others = other_readers(machine);
    if (!Releases_are_empty(others)) {
        Report_label(out, "reader");
        Text_printf(out, "%s could read it: if that is your reader, add --ocaml %s\n",
                    Releases_name(others).text,
                    Release_name(others.last != RELEASE_FUTURE ? others.last : others.first).text);
    }
    print_guessed_lengths(out, value);
    if (!is_accepted(machine) || Problem_release(Machine_problem(machine)) != RELEASE_UNNAMED)
        return;
    Readers_print_releases(out, Machine_readers(machine));
    print_concerns(out, value->concerns);
    for (size_t i = 0; i < Machine_layout_count(machine); i++) {
        const Form *layout = Machine_layout(machine, i);
        if (!narrows_choice(layout->constructor->releases))
            continue;
        Report_label(out, "layout");
        Text_printf(out, "%s as in %s\n", Type_head_name(layout->type),
                    Releases_name(layout->constructor->releases).text);
    }
}

void Readers_write_bounds(Json *json, Releases releases) {
    Json_string(json, "oldest_ocaml",
                releases.first > RELEASE_OLDEST ? Release_name(releases.first).text : NULL);
    Json_string(json, "newest_ocaml",
                releases.last < RELEASE_FUTURE ? Release_name(releases.last).text : NULL);
}

void Readers_write(Json *json, Machine *machine) {
    Json_open_array(json, "layouts");
    for (size_t i = 0; i < Machine_layout_count(machine); i++) {
        const Form *layout = Machine_layout(machine, i);
        Json_open_object(json, NULL);
        Json_string(json, "type", Type_head_name(layout->type));
        Json_string(json, "versions", Releases_name(layout->constructor->releases).text);
        Json_close_object(json);
    }
    Json_close_array(json);
    const Releases readers =
        is_accepted(machine) ? Machine_readers(machine) : other_readers(machine);
    if (Releases_are_empty(readers))
        return;
    Json_open_object(json, "readers");
    Readers_write_bounds(json, readers);
    Json_close_object(json);
}
