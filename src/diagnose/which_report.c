#include "diagnose/which.h"

#include <string.h>

#include "diagnose/expr.h"
#include "explain/fault.h"
#include "explain/report.h"

enum {
    LABEL_COLUMNS = 9,
    PLACE_COLUMN = 40,
    MOST_UNDECIDED = 3,
};

static void print_heading(Text *out, Style style, const char *label, const Candidate *candidate) {
    Text_styled(out, style, "%s", label);
    Text_pad(out, LABEL_COLUMNS);
    const Style before = Text_style(out, STYLE_TYPE);
    Expr_print(out, candidate->expr);
    Text_style(out, STYLE_DIM);
    if (candidate->decl != NULL) {
        Text_add(out, "  ");
        Text_pad(out, PLACE_COLUMN);
        Place_print(out, candidate->decl->place);
    }
    Text_style(out, before);
}

static void print_fitting(Text *out, const Candidate *candidate) {
    const Tally *tally = &candidate->result.tally;
    print_heading(out, tally->verdict == VERDICT_FITS ? STYLE_GOOD : STYLE_WARNING,
                  Verdict_name(tally->verdict), candidate);
    if (tally->unchecked > 0) {
        Text_add(out, "  (");
        Text_add_number(out, tally->unchecked);
        Text_add(out, " unchecked)");
    }
    Text_add(out, "\n");
}

/* At its failure, unless it is interrupted. It owns its graph and its types. */
static Machine *run_to_failure(const Which *which, const Candidate *miss) {
    Types *types = Types_new(which->decls);
    return ValueSet_run_to_failure(ValueSet_take_graph(&which->values, miss->result.last), types,
                                   Type_of_expr(types, miss->expr, NULL, 0), &miss->result);
}

static void free_run(const Which *which, Machine *machine) {
    const Problem problem = *Machine_problem(machine);
    Machine_free(machine);
    Types_free(problem.types);
    ValueSet_return_graph(&which->values, problem.graph);
}

static void print_miss(Text *out, const Which *which, const Candidate *miss) {
    Machine *machine = run_to_failure(which, miss);
    const Step *step = Machine_failure(machine);
    print_heading(out, STYLE_BAD, "near", miss);
    Text_add(out, "\n");
    if (step != NULL) {
        Text_printf(out, "%*s", LABEL_COLUMNS + 2, "");
        if (which->values.count > 1)
            Text_printf(out, "value %zu ", ValueSet_number(&which->values, miss->result.last));
        Text_add(out, "fails at ");
        Spot_print(out, machine, step->goal.spot);
        Text_add(out, ": expected ");
        Fault_print_expected(out, machine, step);
        Text_add(out, ", found ");
        Fault_print_found(out, machine, step);
        Text_add(out, "\n");
    }
    free_run(which, machine);
}

static void print_undecided(Text *out, const Candidate *candidate) {
    print_heading(out, STYLE_WARNING, "unknown", candidate);
    Text_printf(out, "\n%*s%.*s\n", LABEL_COLUMNS + 2, "", (int)strcspn(candidate->error, "\n"),
                candidate->error);
}

static void print_vague(Text *out, const Candidate *candidate) {
    print_heading(out, STYLE_DIM, "vague", candidate);
    Text_add(out, "\n");
}

static void print_some(Text *out, const Candidates *candidates, size_t most,
                       void (*print)(Text *out, const Candidate *candidate)) {
    for (size_t i = 0; i < candidates->count && i < most; i++)
        print(out, &candidates->at[i]);
    if (candidates->count > most) {
        Text_printf(out, "%*s", LABEL_COLUMNS, "");
        Text_styled(out, STYLE_DIM, "and %zu more: --all lists them\n", candidates->count - most);
    }
}

void Which_print(Text *out, const Which *which, size_t most) {
    const bool lists_all = most == SIZE_MAX;
    print_some(out, &which->fitting, most, print_fitting);
    for (size_t i = 0; i < which->missing.count; i++)
        print_miss(out, which, &which->missing.at[i]);
    if (lists_all || !Which_has_answer(which)) {
        print_some(out, &which->undecided, lists_all ? most : MOST_UNDECIDED, print_undecided);
    } else if (which->undecided.count > 0) {
        Text_add_count(out, which->undecided.count, "type");
        Text_add(out, " could not be checked: see --all.\n");
    }
    if (lists_all)
        print_some(out, &which->vague, most, print_vague);
}

static void open_candidate(Json *json, const Candidate *candidate) {
    Text text = Text_like(json->out);
    Json_open_object(json, NULL);
    Expr_print(&text, candidate->expr);
    Json_take_text(json, "type", &text);
    if (candidate->error != NULL)
        Json_string(json, "error", candidate->error);
    else
        Json_string(json, "verdict", Verdict_name(candidate->result.tally.verdict));
    if (candidate->decl != NULL) {
        Place_print(&text, candidate->decl->place);
        Json_take_text(json, "place", &text);
    }
    Text_free(&text);
}

static void write_all(Json *json, const char *key, const Candidates *candidates) {
    Json_open_array(json, key);
    for (size_t i = 0; i < candidates->count; i++) {
        open_candidate(json, &candidates->at[i]);
        if (candidates->at[i].error == NULL)
            Json_count(json, "unchecked", candidates->at[i].result.tally.unchecked);
        Json_close_object(json);
    }
    Json_close_array(json);
}

void Which_write(Json *json, const Which *which) {
    Json_count(json, "declarations", which->declaration_count);
    write_all(json, "fits", &which->fitting);
    Json_open_array(json, "misses");
    for (size_t i = 0; i < which->missing.count; i++) {
        Machine *machine = run_to_failure(which, &which->missing.at[i]);
        open_candidate(json, &which->missing.at[i]);
        if (which->values.count > 1)
            Json_count(json, "value",
                       ValueSet_number(&which->values, which->missing.at[i].result.last));
        if (Machine_failure(machine) != NULL)
            Report_write_failure(json, "failure", machine, Machine_failure(machine));
        Json_close_object(json);
        free_run(which, machine);
    }
    Json_close_array(json);
    write_all(json, "unknown", &which->undecided);
    write_all(json, "vague", &which->vague);
}
