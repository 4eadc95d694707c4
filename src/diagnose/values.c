#include "diagnose/values.h"

/* What starting on a value costs, and a fault that is passed over, in steps. */
enum {
    WORK_PER_VALUE = 60,
    OBJECTS_PER_STEP = 32,
    WORK_PER_FAULT = 6,
};

Values Values_of_selection(Selection selection) {
    Values values = {.at = Selection_value(selection, 0),
                     .count = selection.count,
                     .first_number = selection.first};
    for (size_t i = 0; i < values.count; i++) {
        values.object_count += values.at[i].object_count;
        values.length += values.at[i].length;
    }
    return values;
}

Values Values_of_graph(Graph *graph) {
    Value *value = Graph_value(graph);
    return (Values){value, 1, 0, value->object_count, value->length, graph};
}

/* An item takes at least a word in memory, and at least a byte on the wire. */
uint64_t Values_size(const Values *values) {
    uint64_t size = 0;
    for (size_t i = 0; i < values->count; i++) {
        const Value *value = &values->at[i];
        size += WORK_PER_VALUE +
                (value->header.words64 < value->length ? value->header.words64 : value->length);
    }
    return size;
}

Graph *Values_take_graph(const Values *values, size_t index) {
    Value *value = &values->at[index];
    return values->graph != NULL && Graph_value(values->graph) == value ? values->graph
                                                                        : Graph_new(value);
}

void Values_return_graph(const Values *values, Graph *graph) {
    if (graph != values->graph)
        Graph_free(graph);
}

typedef struct Run {
    Bounds bounds;
    bool is_stopped;
} Run;

static bool note_stop(void *context, Machine *machine, const Step *step) {
    Run *run = context;
    run->is_stopped = run->bounds.stops(run->bounds.context, machine, step);
    return run->is_stopped;
}

static void add_tally(Tally *sum, const Tally *tally) {
    if (tally->verdict != VERDICT_FITS)
        sum->verdict = tally->verdict;
    sum->faults += tally->faults;
    sum->unchecked += tally->unchecked;
    sum->matched += tally->matched;
    sum->trivial += tally->trivial;
    sum->blocks += tally->blocks;
    if (sum->verdict == VERDICT_PARTIAL && sum->faults > 0)
        sum->verdict = VERDICT_FAILS;
}

static ValuesTally tally_each(const Values *values, Problem problem, Bounds bounds) {
    ValuesTally result = {.tally.verdict = VERDICT_FITS};
    Run run = {bounds, false};
    problem.goes_past_faults = bounds.stops != NULL;
    for (size_t i = 0; i < values->count && !run.is_stopped; i++) {
        if (result.work >= bounds.most_steps) {
            result.tally.verdict = VERDICT_PENDING;
            break;
        }
        problem.graph = Values_take_graph(values, i);
        const Tally tally = Verdict_tally_within(
            problem, (Bounds){bounds.most_steps - result.work, note_stop, &run});
        Values_return_graph(values, problem.graph);
        add_tally(&result.tally, &tally);
        result.last = i;
        result.last_matched = tally.matched;
        result.work += WORK_PER_VALUE + values->at[i].object_count / OBJECTS_PER_STEP +
                       tally.matched + WORK_PER_FAULT * tally.faults;
        run.is_stopped |= tally.verdict == VERDICT_PENDING ||
                          (tally.verdict == VERDICT_FAILS && !problem.goes_past_faults);
    }
    if (Types_has_error(problem.types))
        result.tally.verdict = VERDICT_PENDING;
    return result;
}

ValuesTally Values_tally(const Values *values, Types *types, const Type *type, Bounds bounds) {
    return tally_each(values, (Problem){.types = types, .type = type, .rules = RULES_SECOND_PASS},
                      bounds);
}

ValuesTally Values_tally_by_paper(const Values *values, Types *types, const Type *type,
                                  uint64_t most_steps) {
    return tally_each(values, (Problem){.types = types, .type = type, .rules = RULES_PAPER},
                      (Bounds){.most_steps = most_steps});
}

Machine *Values_run_to_failure(Graph *graph, Types *types, const Type *type,
                               const ValuesTally *result) {
    Machine *machine = Machine_new(
        (Problem){.graph = graph, .types = types, .type = type, .rules = RULES_SECOND_PASS});
    (void)Machine_goto(machine, result->last_matched + 1);
    return machine;
}
