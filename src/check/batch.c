#include "check/batch.h"

#include "base/work.h"
#include "check/own_type.h"

static bool tell(const Batch *batch, size_t number, const Outcome *outcome, Error *error) {
    return batch->listener == NULL || batch->listener(batch->context, batch, number, outcome) ||
           Error_interrupted(error);
}

static void free_run(const Batch *batch, Machine *machine, Graph *graph) {
    Machine_free(machine);
    if (graph != batch->problem.graph)
        Graph_free(graph);
}

static void count(Batch *batch, const Outcome *outcome) {
    batch->counts[outcome->verdict]++;
    batch->unchecked += outcome->unchecked;
    if (outcome->verdict != VERDICT_FAILS)
        batch->readers = Releases_common(batch->readers, Machine_readers(outcome->machine));
}

static bool check_value(Batch *batch, size_t number, Error *error) {
    Value *value = &batch->selection.dump->values.at[number];
    if (value->damage.kind != DAMAGE_NONE) {
        batch->damaged++;
        return tell(batch, number, NULL, error);
    }
    Problem problem = batch->problem;
    if (batch->at_own_types)
        problem.type = OwnType_of(problem.types, batch->selection.dump, value, error);
    if (problem.type == NULL)
        return false;
    if (Graph_value(problem.graph) != value)
        problem.graph = Graph_new(value);
    Outcome outcome;
    bool goes_on = Verdict_reach(problem, &outcome, error);
    if (goes_on) {
        count(batch, &outcome);
        goes_on = tell(batch, number, &outcome, error);
    }
    if (outcome.verdict == VERDICT_FAILS && batch->failure == NULL && goes_on) {
        batch->failing = number;
        batch->failure = outcome.machine;
    } else {
        free_run(batch, outcome.machine, problem.graph);
    }
    return goes_on;
}

bool Batch_run(Batch *batch, Error *error) {
    const Selection selection = batch->selection;
    batch->readers = RELEASES_ALL;
    for (size_t i = 0; i < selection.count; i++) {
        if (batch->stops_at_failure && batch->failure != NULL)
            break;
        if (!Work_report("checking values", i, selection.count))
            return Error_interrupted(error);
        if (!check_value(batch, Selection_number(selection, i), error))
            return false;
    }
    return true;
}

void Batch_free(Batch *batch) {
    if (batch->failure != NULL)
        free_run(batch, batch->failure, Machine_problem(batch->failure)->graph);
    batch->failure = NULL;
}

Verdict Batch_verdict(const Batch *batch) {
    if (batch->counts[VERDICT_FAILS] > 0)
        return VERDICT_FAILS;
    return batch->counts[VERDICT_PARTIAL] > 0 ? VERDICT_PARTIAL : VERDICT_FITS;
}
