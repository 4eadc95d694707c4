/* The verdict on each selected value. */
#include "check.h"

#include "base/work.h"
#include "explain/readers.h"
#include "explain/report.h"
#include "explain/scope.h"
#include "wire/damage.h"

#include <string.h>

/* Later failures and partial verdicts get a line each. */
enum {
    MOST_FULL_REPORTS = 3
};

typedef struct Survey {
    Session *session;
    Text entries; /* in JSON, those of the array "values" */
    Json json;
    uint64_t counts[VERDICT_PENDING];
    uint64_t damaged;
    uint64_t unchecked;
    Releases readers;   /* of all the values that were accepted */
    Text first_failure; /* in JSON, the members that tell of it */
} Survey;

static void print_name(Session *session, size_t index) {
    const Style before = Text_style(&session->out, STYLE_HEADING);
    Scope_print_values(&session->out, Selection_of_one(session->dump, index));
    Text_style(&session->out, before);
    Text_add(&session->out, ": ");
}

static void print_outcome(Survey *survey, size_t index, const Outcome *outcome) {
    Text *out = &survey->session->out;
    Text report = Text_like(out);
    Report_print(&report, outcome->machine, NULL);
    const bool is_full = survey->counts[outcome->verdict] <= MOST_FULL_REPORTS;
    print_name(survey->session, index);
    Text_append_range(out, &report, 0,
                      is_full ? report.bytes.count : strcspn(Text_string(&report), "\n") + 1);
    Text_free(&report);
}

static void open_entry(Survey *survey, size_t index) {
    const Value *value = &survey->session->dump->values.at[index];
    Json_open_object(&survey->json, NULL);
    Json_count(&survey->json, "value", index);
    Json_count(&survey->json, "offset", value->offset);
    Json_string(&survey->json, "label", value->label);
}

static void write_outcome(Survey *survey, size_t index, const Outcome *outcome) {
    open_entry(survey, index);
    Report_write(&survey->json, outcome->machine);
    Json_close_object(&survey->json);
    if (outcome->verdict == VERDICT_FAILS && survey->counts[VERDICT_FAILS] == 1) {
        Json json = {.out = &survey->first_failure, .needs_comma = true};
        Json_count(&json, "value", index);
        Report_write_failure(&json, "failure", outcome->machine, Machine_failure(outcome->machine));
    }
}

static void note_damage(Survey *survey, size_t index) {
    Session *session = survey->session;
    Error damage;
    Damage_explain(session->dump, &session->dump->values.at[index], &damage);
    if (survey->damaged++ == 0)
        session->error = damage;
    if (session->is_json) {
        open_entry(survey, index);
        Json_string(&survey->json, "verdict", "damaged");
        Json_string(&survey->json, "error", damage.message);
        Json_close_object(&survey->json);
    } else {
        print_name(session, index);
        Text_styled(&session->out, STYLE_BAD, "%s",
                    Damage_name(&session->dump->values.at[index].damage));
        Text_printf(&session->out, ": %s\n", session->dump->values.at[index].damage.cause);
    }
}

static bool check_one(Survey *survey, size_t index) {
    Session *session = survey->session;
    Problem problem = Session_problem(session);
    problem.graph = Graph_new(&session->dump->values.at[index]);
    Outcome outcome;
    const bool is_reached = Session_reach_verdict(session, problem, &outcome);
    if (is_reached) {
        survey->counts[outcome.verdict]++;
        survey->unchecked += outcome.unchecked;
        if (outcome.verdict != VERDICT_FAILS)
            survey->readers = Releases_common(survey->readers, Machine_readers(outcome.machine));
        if (session->is_json)
            write_outcome(survey, index, &outcome);
        else if (outcome.verdict != VERDICT_FITS)
            print_outcome(survey, index, &outcome);
        Machine_free(outcome.machine);
    }
    Graph_free(problem.graph);
    return is_reached;
}

static bool check_each(Survey *survey) {
    Session *session = survey->session;
    const Selection selection = session->selection;
    for (size_t i = 0; i < selection.count; i++) {
        if (!Work_report("checking values", i, selection.count) || !Session_flush(session))
            return Error_set(&session->error, "interrupted");
        if (Selection_value(selection, i)->damage.kind != DAMAGE_NONE)
            note_damage(survey, Selection_number(selection, i));
        else if (!check_one(survey, Selection_number(selection, i)))
            return false;
    }
    return true;
}

static Verdict worst_verdict(const Survey *survey) {
    if (survey->counts[VERDICT_FAILS] > 0)
        return VERDICT_FAILS;
    return survey->counts[VERDICT_PARTIAL] > 0 ? VERDICT_PARTIAL : VERDICT_FITS;
}

static const char *worst_name(const Survey *survey) {
    return survey->damaged > 0 ? "damaged" : Verdict_name(worst_verdict(survey));
}

static void print_share(Text *out, uint64_t count, const char *one, const char *several) {
    if (count == 0)
        return;
    Text_add(out, ", ");
    Text_add_number(out, count);
    Text_printf(out, " %s", count == 1 ? one : several);
}

static void print_totals(const Survey *survey) {
    static const Style styles[] = {[VERDICT_FITS] = STYLE_GOOD,
                                   [VERDICT_FAILS] = STYLE_BAD,
                                   [VERDICT_PARTIAL] = STYLE_WARNING};
    Text *out = &survey->session->out;
    Text_styled(out, survey->damaged > 0 ? STYLE_BAD : styles[worst_verdict(survey)], "%s",
                worst_name(survey));
    Text_add(out, ": of ");
    Text_add_count(out, survey->session->selection.count, "value");
    print_share(out, survey->counts[VERDICT_FITS], "fits", "fit");
    print_share(out, survey->counts[VERDICT_PARTIAL], "is partial", "are partial");
    print_share(out, survey->counts[VERDICT_FAILS], "fails", "fail");
    print_share(out, survey->damaged, "is damaged", "are damaged");
    Text_add(out, "\n");
    if (survey->session->release == RELEASE_UNNAMED)
        Readers_print_releases(out, survey->readers);
}

static void write_totals(const Survey *survey) {
    Text *out = &survey->session->out;
    Json json = {.out = out};
    Json_open_object(&json, NULL);
    Json_string(&json, "verdict", worst_name(survey));
    Json_count(&json, "unchecked", survey->unchecked);
    Text_append(out, &survey->first_failure);
    Json_open_array(&json, "values");
    Text_append(out, &survey->entries);
    Json_close_array(&json);
    Scope_write(&json, survey->session->selection);
    Json_close_object(&json);
    Text_add(out, "\n");
}

Status Check_every_value(Session *session, bool wants_hints) {
    (void)wants_hints;
    Survey survey = {.session = session,
                     .readers = RELEASES_ALL,
                     .entries = Text_like(&session->out),
                     .first_failure = Text_like(&session->out)};
    survey.json.out = &survey.entries;
    const bool is_done = check_each(&survey);
    if (is_done && session->is_json)
        write_totals(&survey);
    else if (is_done)
        print_totals(&survey);
    if (is_done && !session->is_json)
        Session_print_scope(session, &session->out, session->selection);
    Text_free(&survey.entries);
    Text_free(&survey.first_failure);
    if (!is_done || survey.damaged > 0)
        return STATUS_ERROR;
    return Session_conclude(session, Status_of_verdict(worst_verdict(&survey)));
}
