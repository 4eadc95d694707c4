/* The verdict on each selected value. */
#include "commands/check.h"

#include "check/own_type.h"
#include "report/readers.h"
#include "report/report.h"
#include "report/scope.h"
#include "type/print.h"
#include "wire/damage.h"

#include <string.h>

/* Later failures and partial verdicts get a line each. */
enum {
    MOST_FULL_REPORTS = 3
};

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

static void emit_outcome(Session *session, const Batch *batch, size_t number,
                         const Outcome *outcome) {
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    const bool is_among_first = batch->counts[outcome->verdict] <= MOST_FULL_REPORTS;
    const bool is_told = outcome->verdict != VERDICT_FITS;
    begin_value(session, number, is_told);
    const size_t start = out->bytes.count;
    if (batch->at_own_types)
        Type_print(Emit_data(emit, "type"), Machine_problem(outcome->machine)->type);
    if (is_told || Emit_wants_data(emit))
        Report_emit(emit, outcome->machine, NULL);
    if (is_told && !is_among_first)
        Text_truncate(out, start + strcspn(Text_string(out) + start, "\n") + 1);
    Emit_end_object(emit);
}

static void emit_damage(Session *session, const Batch *batch, size_t number) {
    Emitter *emit = &session->answer;
    const Value *value = &session->work.dump->values.at[number];
    Error damage;
    Damage_explain(session->work.dump, value, &damage);
    if (batch->damaged == 1)
        session->error = damage;
    begin_value(session, number, true);
    Emit_data_string(emit, "verdict", "damaged");
    Emit_data_string(emit, "error", damage.message);
    Text_styled(Emit_prose(emit), STYLE_BAD, "%s", Damage_name(&value->damage));
    Text_printf(Emit_prose(emit), ": %s\n", value->damage.cause);
    Emit_end_object(emit);
}

static bool emit_value(void *context, const Batch *batch, size_t number, const Outcome *outcome) {
    Session *session = context;
    if (outcome != NULL)
        emit_outcome(session, batch, number, outcome);
    else
        emit_damage(session, batch, number);
    return Session_flush(session);
}

static void print_share(Text *out, uint64_t count, const char *one, const char *several) {
    if (count == 0)
        return;
    Text_add(out, ", ");
    Text_add_number(out, count);
    Text_printf(out, " %s", count == 1 ? one : several);
}

static void emit_totals(Session *session, const Batch *batch) {
    static const Style styles[] = {[VERDICT_FITS] = STYLE_GOOD,
                                   [VERDICT_FAILS] = STYLE_BAD,
                                   [VERDICT_PARTIAL] = STYLE_WARNING};
    Emitter *emit = &session->answer;
    Text *out = Emit_prose(emit);
    const Verdict worst = Batch_verdict(batch);
    Emit_string(emit, "verdict", batch->damaged > 0 ? STYLE_BAD : styles[worst],
                batch->damaged > 0 ? "damaged" : Verdict_name(worst));
    Emit_data_number(emit, "unchecked", batch->unchecked);
    Text_add(out, ": of ");
    Text_add_count(out, batch->selection.count, "value");
    Text_add(out, batch->at_own_types ? " at the compiler's own types" : "");
    print_share(out, batch->counts[VERDICT_FITS], "fits", "fit");
    print_share(out, batch->counts[VERDICT_PARTIAL], "is partial", "are partial");
    print_share(out, batch->counts[VERDICT_FAILS], "fails", "fail");
    print_share(out, batch->damaged, "is damaged", "are damaged");
    Text_add(out, "\n");
    if (session->work.release == RELEASE_UNNAMED)
        Readers_say(emit, batch->readers);
    if (batch->failure != NULL && Emit_wants_data(emit)) {
        Emit_data_number(emit, "value", batch->failing);
        Report_emit_failure(emit, "failure", batch->failure, Machine_failure(batch->failure));
    }
}

/* Values of several types have no edit in common. */
Hints *Check_find_hints(Session *session, const Batch *batch) {
    Problem problem = *Machine_problem(batch->failure);
    problem.rules = session->work.rules;
    if (!batch->at_own_types)
        return Hints_find(problem, &batch->selection, session->work.type_text,
                          session->out.notation);
    const char *text = OwnType_text(problem.types, session->work.dump, Graph_value(problem.graph),
                                    &session->error);
    return Hints_find(problem, NULL, text, session->out.notation);
}

Status Check_each_value(Session *session, Selection selection, bool wants_hints) {
    Batch batch = {.selection = selection, .listener = emit_value, .context = session};
    Emit_begin_list(&session->answer, "values");
    if (!Session_run_batch(session, &batch))
        return STATUS_ERROR;
    Emit_end_list(&session->answer);
    Session_show_warnings(session);
    emit_totals(session, &batch);
    (void)Session_flush(session);
    if (wants_hints && batch.damaged == 0 && batch.failure != NULL &&
        Machine_failure(batch.failure)->match.fault != FAULT_LOAD) {
        Hints *hints = Check_find_hints(session, &batch);
        Hints_emit(&session->answer, hints);
        Hints_free(hints);
    }
    Session_emit_scope(session, selection);
    Batch_free(&batch);
    return batch.damaged > 0 ? STATUS_ERROR
                             : Session_conclude(session, Status_of_verdict(Batch_verdict(&batch)));
}

void Check_tell_failure(Session *session, const Batch *batch) {
    Text report = Text_like(&session->out);
    if (batch->selection.dump->values.count > 1)
        Text_printf(&report, "value %zu: ", batch->failing);
    Report_emit_failure(EMIT_TEXT(&report), "failure", batch->failure,
                        Machine_failure(batch->failure));
    Session_show_warnings(session);
    (void)Session_write(session, &report, true);
    Text_free(&report);
}

Status Check_beforehand(Session *session, Selection selection) {
    Batch batch = {.selection = selection, .stops_at_failure = true};
    if (!Session_run_batch(session, &batch))
        return STATUS_ERROR;
    if (batch.failure != NULL)
        Check_tell_failure(session, &batch);
    const Status status = Status_of_verdict(Batch_verdict(&batch));
    Batch_free(&batch);
    return status;
}
