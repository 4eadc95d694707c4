#include "report/readers.h"

#include "check/verdict.h"
#include "type/print.h"
#include "wire/foreign.h"

static bool is_accepted(const Machine *machine) {
    const Verdict verdict = Machine_verdict(machine);
    return Verdict_is_accepted(verdict);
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

static void say_concerns(Emitter *emit, Concerns concerns) {
    for (Concern concern = 0; concern < CONCERN_COUNT; concern++) {
        const ConcernRow *row = Concern_row(concern);
        if (!Concerns_include(concerns, concern))
            continue;
        if (row->own_reader != NULL)
            Text_printf(Emit_label(emit, "reader"), "only %s, as it holds %s\n", row->own_reader,
                        row->what);
        else if (narrows_choice(Concerns_readers(Concern_if(true, concern), RELEASE_UNNAMED)))
            Text_printf(Emit_label(emit, "holds"), "%s\n", row->what);
    }
}

static void emit_inferred_lengths(Emitter *emit, const Value *value) {
    Emit_begin_object(emit, "inferred_lengths");
    for (size_t i = 0; i < value->custom_lengths.count; i++) {
        const CustomLength *length = &value->custom_lengths.at[i];
        if (!length->is_inferred)
            continue;
        Text_printf(Emit_label(emit, "custom"),
                    "\"%s\" is unknown; the value decodes only if it is ", length->name);
        Emit_count(emit, length->name, length->bytes, "byte");
        Emit_say(emit, " long, which --custom can confirm\n");
    }
    Emit_end_object(emit);
}

static void emit_layouts(Emitter *emit, const Machine *machine, bool is_choice_open) {
    Emit_begin_list(emit, "layouts");
    for (size_t i = 0; i < Machine_layout_count(machine); i++) {
        const Form *layout = Machine_layout(machine, i);
        const Releases releases = layout->constructor->releases;
        if (!Emit_wants_data(emit) && (!is_choice_open || !narrows_choice(releases)))
            continue;
        Emit_begin_object(emit, NULL);
        Emit_label(emit, "layout");
        Emit_string(emit, "type", STYLE_PLAIN, Type_head_name(layout->type));
        Emit_say(emit, " as in ");
        Emit_string(emit, "versions", STYLE_PLAIN, Releases_name(releases).text);
        Emit_say(emit, "\n");
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
}

void Readers_say(Emitter *emit, Releases readers) {
    if (Releases_are_empty(readers))
        Text_styled(Emit_label(emit, "reader"), STYLE_WARNING,
                    "no one release of OCaml can read them all\n");
    else if (narrows_choice(readers))
        Text_printf(Emit_label(emit, "reader"), "only %s\n", Releases_name(readers).text);
}

void Readers_emit_bounds(Emitter *emit, Releases releases) {
    Emit_data_string(emit, "oldest_ocaml",
                     releases.first > RELEASE_OLDEST ? Release_name(releases.first).text : NULL);
    Emit_data_string(emit, "newest_ocaml",
                     releases.last < RELEASE_FUTURE ? Release_name(releases.last).text : NULL);
}

void Readers_emit(Emitter *emit, Machine *machine) {
    const Value *value = Graph_value(Machine_problem(machine)->graph);
    const Releases readers =
        is_accepted(machine) ? Machine_readers(machine) : other_readers(machine);
    const bool is_choice_open =
        is_accepted(machine) && Problem_release(Machine_problem(machine)) == RELEASE_UNNAMED;
    if (!Releases_are_empty(readers)) {
        Emit_begin_object(emit, "readers");
        Readers_emit_bounds(emit, readers);
        Emit_end_object(emit);
    }
    if (!Releases_are_empty(readers) && !is_accepted(machine))
        Text_printf(
            Emit_label(emit, "reader"),
            "%s could read it: if that is your reader, add --ocaml %s\n",
            Releases_name(readers).text,
            Release_name(readers.last != RELEASE_FUTURE ? readers.last : readers.first).text);
    if (Foreign_is_guessed(value))
        emit_inferred_lengths(emit, value);
    if (is_choice_open) {
        Readers_say(emit, readers);
        say_concerns(emit, value->concerns);
    }
    emit_layouts(emit, machine, is_choice_open);
}
