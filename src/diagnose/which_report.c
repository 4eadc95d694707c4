#include "diagnose/which.h"

#include "diagnose/expr.h"
#include "explain/report.h"
#include "type/print.h"

enum {
    LABEL_COLUMNS = 9,
    PLACE_COLUMN = 40,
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
    const Tally *tally = &candidate->tally;
    print_heading(out, tally->verdict == VERDICT_FITS ? STYLE_GOOD : STYLE_WARNING,
                  Verdict_name(tally->verdict), candidate);
    if (tally->unchecked > 0) {
        Text_add(out, "  (");
        Text_add_number(out, tally->unchecked);
        Text_add(out, " unchecked)");
    }
    Text_add(out, "\n");
}

/* At its failure, unless it is interrupted. */
static Machine *run_to_failure(const Which *which, const Candidate *miss) {
    Machine *machine =
        Machine_new((Problem){which->graph, which->types, miss->type, RULES_SECOND_PASS, false});
    Machine_goto(machine, miss->tally.matched + 1);
    return machine;
}

static void print_miss(Text *out, const Which *which, const Candidate *miss) {
    Machine *machine = run_to_failure(which, miss);
    const Step *step = Machine_failure(machine);
    print_heading(out, STYLE_BAD, "near", miss);
    Text_add(out, "\n");
    if (step != NULL) {
        const Item item = Value_item(Graph_value(which->graph), step->goal.at);
        Text_printf(out, "%*sfails at ", LABEL_COLUMNS + 2, "");
        Spot_print(out, machine, step->goal.spot);
        Text_add(out, ": expected ");
        Type_print(out, step->goal.type);
        Text_add(out, ", found ");
        Item_describe(out, Graph_value(which->graph), &item);
        Text_add(out, "\n");
    }
    Machine_free(machine);
}

void Which_print(Text *out, const Which *which, size_t most) {
    for (size_t i = 0; i < which->fitting.count && i < most; i++)
        print_fitting(out, &which->fitting.at[i]);
    if (which->fitting.count > most) {
        Text_printf(out, "%*s", LABEL_COLUMNS, "");
        Text_styled(out, STYLE_DIM, "and %zu more: --all lists them\n",
                    which->fitting.count - most);
    }
    for (size_t i = 0; i < which->missing.count; i++)
        print_miss(out, which, &which->missing.at[i]);
}

static void open_candidate(Json *json, const Candidate *candidate) {
    Text text = Text_like(json->out);
    Json_open_object(json, NULL);
    Expr_print(&text, candidate->expr);
    Json_take_text(json, "type", &text);
    Json_string(json, "verdict", Verdict_name(candidate->tally.verdict));
    if (candidate->decl != NULL) {
        Place_print(&text, candidate->decl->place);
        Json_take_text(json, "place", &text);
    }
    Text_free(&text);
}

void Which_write(Json *json, const Which *which) {
    Json_count(json, "declarations", which->declaration_count);
    Json_open_array(json, "fits");
    for (size_t i = 0; i < which->fitting.count; i++) {
        open_candidate(json, &which->fitting.at[i]);
        Json_count(json, "unchecked", which->fitting.at[i].tally.unchecked);
        Json_close_object(json);
    }
    Json_close_array(json);
    Json_open_array(json, "misses");
    for (size_t i = 0; i < which->missing.count; i++) {
        Machine *machine = run_to_failure(which, &which->missing.at[i]);
        open_candidate(json, &which->missing.at[i]);
        if (Machine_failure(machine) != NULL)
            Report_write_failure(json, "failure", machine, Machine_failure(machine));
        Json_close_object(json);
        Machine_free(machine);
    }
    Json_close_array(json);
}
