/* The verdict on each selected value. */
#include "check.h"

#include "base/work.h"
#include "diagnose/hint.h"
#include "explain/readers.h"
#include "explain/report.h"
#include "explain/scope.h"
#include "wire/damage.h"

#include <string.h>

/* Later failures and partial verdicts get a line each. */
enum {
    MOST_FULL_REPORTS = 3
};

typedef struct Totals {
    uint64_t counts[VERDICT_PENDING];
    uint64_t damaged;
    uint64_t unchecked;
    Releases readers; /* of all the values that were accepted */
    /* The first value that fails. */
    size_t failing;
    View view;
    Machine *machine;
} Totals;

static void begin_value(Session *session, size_t number, bool is_named) {
    Emitter *emit = &session->answer;
    const Value *value = &session->work.dump->values.at[number];
    Emit_begin_object(emit, NULL);
    Emit_data_number(emit, "value", number);
    Emit_data_number(emit, "offset", value->offset);
    Emit_data_string(emit, "label", value->label);
    if (!is_named)
        return;
    Text *out = Emit_prose(emit);
    const Style before = Text_style(out, STYLE_HEADING);
    Scope_print_values(out, Selection_of_one(session->work.dump, number));
    Text_style(out, before);
    Text_add(out, ": ");
}

static void emit_outcome(Session *session, const Totals *totals, size_t number,
                         const Outcome *outcome) {
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    begin_value(session, number, outcome->verdict != VERDICT_FITS);
    const size_t start = out->bytes.count;
    if (outcome->verdict != VERDICT_FITS || Emit_wants_data(emit))
        Report_emit(emit, outcome->machine, NULL);
    if (totals->counts[outcome->verdict] > MOST_FULL_REPORTS)
        Text_truncate(out, start + strcspn(Text_string(out) + start, "\n") + 1);
    Emit_end_object(emit);
}

static void emit_damage(Session *session, Totals *totals, size_t number) {
    Emitter *emit = &session->answer;
    const Value *value = &session->work.dump->values.at[number];
    Error damage;
    Damage_explain(session->work.dump, value, &damage);
    if (totals->damaged++ == 0)
        session->error = damage;
    begin_value(session, number, true);
    Emit_data_string(emit, "verdict", "damaged");
    Emit_data_string(emit, "error", damage.message);
    Text_styled(Emit_prose(emit), STYLE_BAD, "%s", Damage_name(&value->damage));
    Text_printf(Emit_prose(emit), ": %s\n", value->damage.cause);
    Emit_end_object(emit);
}

static bool check_one(Session *session, Totals *totals, size_t number) {
    const View view = Session_open_view(session, &session->work.dump->values.at[number]);
    Problem problem = Session_problem(session);
    problem.graph = view.graph;
    Outcome outcome;
    const bool is_reached = Session_reach_verdict(session, problem, &outcome);
    if (is_reached) {
        totals->counts[outcome.verdict]++;
        totals->unchecked += outcome.unchecked;
        if (outcome.verdict != VERDICT_FAILS)
            totals->readers = Releases_common(totals->readers, Machine_readers(outcome.machine));
        emit_outcome(session, totals, number, &outcome);
    }
    if (outcome.verdict == VERDICT_FAILS && totals->machine == NULL) {
        totals->failing = number;
        totals->view = view;
        totals->machine = outcome.machine;
        return true;
    }
    Machine_free(outcome.machine);
    Session_close_view(session, &view);
    return is_reached;
}

static bool check_each(Session *session, Totals *totals) {
    const Selection selection = session->work.selection;
    Emit_begin_list(&session->answer, "values");
    for (size_t i = 0; i < selection.count; i++) {
        if (!Work_report("checking values", i, selection.count) || !Session_flush(session))
            return Error_set(&session->error, "interrupted");
        if (Selection_value(selection, i)->damage.kind != DAMAGE_NONE)
            emit_damage(session, totals, Selection_number(selection, i));
        else if (!check_one(session, totals, Selection_number(selection, i)))
            return false;
    }
    Emit_end_list(&session->answer);
    return true;
}

static Verdict worst_verdict(const Totals *totals) {
    if (totals->counts[VERDICT_FAILS] > 0)
        return VERDICT_FAILS;
    return totals->counts[VERDICT_PARTIAL] > 0 ? VERDICT_PARTIAL : VERDICT_FITS;
}

static void print_share(Text *out, uint64_t count, const char *one, const char *several) {
    if (count == 0)
        return;
    Text_add(out, ", ");
    Text_add_number(out, count);
    Text_printf(out, " %s", count == 1 ? one : several);
}

static void emit_totals(Session *session, const Totals *totals) {
    static const Style styles[] = {[VERDICT_FITS] = STYLE_GOOD,
                                   [VERDICT_FAILS] = STYLE_BAD,
                                   [VERDICT_PARTIAL] = STYLE_WARNING};
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    const Verdict worst = worst_verdict(totals);
    Emit_string(emit, "verdict", totals->damaged > 0 ? STYLE_BAD : styles[worst],
                totals->damaged > 0 ? "damaged" : Verdict_name(worst));
    Emit_data_number(emit, "unchecked", totals->unchecked);
    Text_add(out, ": of ");
    Text_add_count(out, session->work.selection.count, "value");
    print_share(out, totals->counts[VERDICT_FITS], "fits", "fit");
    print_share(out, totals->counts[VERDICT_PARTIAL], "is partial", "are partial");
    print_share(out, totals->counts[VERDICT_FAILS], "fails", "fail");
    print_share(out, totals->damaged, "is damaged", "are damaged");
    Text_add(out, "\n");
    if (session->work.release == RELEASE_UNNAMED)
        Readers_say(emit, totals->readers);
    if (totals->machine != NULL && Emit_wants_data(emit)) {
        Emit_data_number(emit, "value", totals->failing);
        Report_emit_failure(emit, "failure", totals->machine, Machine_failure(totals->machine));
    }
}

Status Check_every_value(Session *session, bool wants_hints) {
    Totals totals = {.readers = RELEASES_ALL};
    const bool is_done = check_each(session, &totals);
    if (is_done) {
        emit_totals(session, &totals);
        (void)Session_flush(session);
        (void)wants_hints;
        Session_emit_scope(session, session->work.selection);
    }
    Machine_free(totals.machine);
    Session_close_view(session, &totals.view);
    if (!is_done || totals.damaged > 0)
        return STATUS_ERROR;
    return Session_conclude(session, Status_of_verdict(worst_verdict(&totals)));
}
