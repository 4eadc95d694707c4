#include "diagnose/which/which.h"

#include <string.h>

#include "print/key_path.h"
#include "report/fault.h"
#include "report/report.h"
#include "type/print.h"

enum {
    LABEL_COLUMNS = 9,
    PLACE_COLUMN = 40,
    MOST_FITTING = 10,
    MOST_UNDECIDED = 3,
};

/* Begins an object, and a line. */
static void begin_candidate(Emitter *emit, Style style, const char *label,
                            const Candidate *candidate) {
    Text *out = Emit_prose(emit);
    Text *link = Emit_link(emit);
    Text_add(link, "check ");
    Expr_print(link, candidate->expr, false);
    Text_styled(out, style, "%s", label);
    Text_pad(out, LABEL_COLUMNS);
    Emit_begin_object(emit, NULL);
    const Style before = Text_style(out, STYLE_TYPE);
    Expr_print(Emit_field(emit, "type"), candidate->expr, false);
    if (candidate->error != NULL)
        Emit_data_string(emit, "error", candidate->error);
    else
        Emit_data_string(emit, "verdict", Verdict_name(candidate->result.tally.verdict));
    Text_style(out, STYLE_DIM);
    if (candidate->decl != NULL) {
        Text_add(out, "  ");
        Text_pad(out, PLACE_COLUMN);
        Place_print(Emit_field(emit, "place"), candidate->decl->place);
    }
    Text_style(out, before);
}

static void emit_fitting(Emitter *emit, const Candidate *candidate) {
    const Tally *tally = &candidate->result.tally;
    begin_candidate(emit, tally->verdict == VERDICT_FITS ? STYLE_GOOD : STYLE_WARNING,
                    Verdict_name(tally->verdict), candidate);
    Emit_data_number(emit, "unchecked", tally->unchecked);
    if (tally->unchecked > 0) {
        Emit_say(emit, "  (");
        Text_add_number(Emit_prose(emit), tally->unchecked);
        Emit_say(emit, " unchecked)");
    }
}

static void emit_undecided(Emitter *emit, const Candidate *candidate) {
    begin_candidate(emit, STYLE_WARNING, "unknown", candidate);
    Text_printf(Emit_prose(emit), "\n%*s%.*s", LABEL_COLUMNS + 2, "",
                (int)strcspn(candidate->error, "\n"), candidate->error);
}

static void emit_vague(Emitter *emit, const Candidate *candidate) {
    begin_candidate(emit, STYLE_DIM, "vague", candidate);
    Emit_data_number(emit, "unchecked", candidate->result.tally.unchecked);
}

/* `most` bounds the text alone. `begin` leaves its object and its line to be ended. */
static void emit_some(Emitter *emit, const char *key, const Candidates *candidates, size_t most,
                      void (*begin)(Emitter *emit, const Candidate *candidate)) {
    Emit_begin_list(emit, key);
    for (size_t i = 0; i < candidates->count && (i < most || Emit_wants_data(emit)); i++) {
        begin(emit, &candidates->at[i]);
        Emit_say(emit, "\n");
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
    if (candidates->count > most && most > 0)
        Text_styled(Emit_prose(emit), STYLE_DIM, "%*sand %zu more: --all lists them\n",
                    LABEL_COLUMNS, "", candidates->count - most);
}

/* As `check` gives it, with a step that `goto` can find. */
static void emit_failure(Emitter *emit, Problem problem) {
    Outcome outcome;
    Error ignored;
    problem.rules = RULES_OCAML;
    if (Verdict_reach(problem, &outcome, &ignored) && outcome.verdict == VERDICT_FAILS)
        Report_emit_failure(emit, "failure", outcome.machine, Machine_failure(outcome.machine));
    Machine_free(outcome.machine);
}

static void emit_miss(Emitter *emit, const Which *which, const Candidate *miss) {
    Types *types = Types_new(which->decls);
    Machine *machine = ValueSet_run_to_failure(&which->values, types, miss->expr, &miss->result);
    const Step *step = Machine_failure(machine);
    Text *out = Emit_prose(emit);
    begin_candidate(emit, STYLE_BAD, "near", miss);
    if (step != NULL) {
        Text_printf(out, "\n%*s%s", LABEL_COLUMNS + 2, "", which->values.count > 1 ? "value " : "");
        if (which->values.count > 1)
            Emit_number(emit, "value", ValueSet_number(&which->values, miss->result.last));
        Text_add(out, which->values.count > 1 ? " fails at " : "fails at ");
        Spot_print(out, machine, step->goal.spot);
        Text_add(out, ": expected ");
        Fault_print_expected(out, machine, step);
        Text_add(out, ", found ");
        Fault_print_found(out, machine, step);
        if (Emit_wants_data(emit))
            emit_failure(emit, *Machine_problem(machine));
    }
    Text_add(out, "\n");
    Emit_end_object(emit);
    ValueSet_end_run(&which->values, machine);
    Types_free(types);
}

/* What is said when none of the user's types fits. */
static void print_conclusion(Text *out, const Which *which, bool lists_all) {
    const bool is_alone = which->values.count == 1;
    const size_t count = which->declaration_count;
    if (count == 0)
        Text_add(out, "No declarations are loaded: give some with -t FILE or -I DIR.\n");
    else if (which->undecided.count > 0 || which->vague.count > 0)
        Text_printf(out, "No declared type was found to fit the value%s.\n", is_alone ? "" : "s");
    else if (count == 1)
        Text_printf(out, "%s fit the type that is declared.\n",
                    is_alone ? "The value does not" : "The values do not all");
    else
        Text_printf(out, "%s none of the %zu declared types.\n",
                    is_alone ? "The value fits" : "Together, the values fit", count);
    if (which->vague.count > 0 && !lists_all) {
        Text_add_count(out, which->vague.count, "type");
        Text_add(out, " found no fault but checked almost nothing: see --all.\n");
    }
    Text_add(out, which->misses.count > 0
                      ? "`check` at a near type gives hints, and `infer` writes declarations.\n"
                      : "`infer` writes declarations that fit.\n");
}

void Which_emit(Emitter *emit, const Which *which, bool lists_all) {
    const bool has_answer = Which_has_answer(which);
    const size_t most_undecided = has_answer ? 0 : MOST_UNDECIDED;
    Emit_data_number(emit, "declarations", which->declaration_count);
    emit_some(emit, "fits", &which->fitting, lists_all ? SIZE_MAX : MOST_FITTING, emit_fitting);
    Emit_begin_list(emit, "misses");
    for (size_t i = 0; i < which->misses.count; i++)
        emit_miss(emit, which, &which->misses.at[i]);
    Emit_end_list(emit);
    emit_some(emit, "unknown", &which->undecided, lists_all ? SIZE_MAX : most_undecided,
              emit_undecided);
    if (has_answer && !lists_all && which->undecided.count > 0) {
        Text_add_count(Emit_prose(emit), which->undecided.count, "type");
        Emit_say(emit, " could not be checked: see --all.\n");
    }
    emit_some(emit, "vague", &which->vague, lists_all ? SIZE_MAX : 0, emit_vague);
    if (!has_answer)
        print_conclusion(Emit_prose(emit), which, lists_all);
}
