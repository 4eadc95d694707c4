#include "diagnose/guess/value_set.h"

/* What starting on a value costs, and a fault that is passed over, in steps. */
enum {
    WORK_PER_VALUE = 60,
    OBJECTS_PER_STEP = 32,
    WORK_PER_FAULT = 6,
};

ValueSet ValueSet_of_selection(Selection selection) {
    ValueSet values = {.selection = selection, .count = selection.count};
    for (size_t i = 0; i < values.count; i++) {
        values.object_count += Selection_value(selection, i)->object_count;
        values.length += Selection_value(selection, i)->length;
    }
    return values;
}

ValueSet ValueSet_of_graph(Graph *graph) {
    Value *value = Graph_value(graph);
    return (ValueSet){
        .count = 1, .object_count = value->object_count, .length = value->length, .graph = graph};
}

/* An item takes at least a word in memory, and at least a byte on the wire. */
uint64_t ValueSet_size(const ValueSet *values) {
    uint64_t size = 0;
    for (size_t i = 0; i < values->count; i++) {
        const Value *value = ValueSet_get(values, i);
        size += WORK_PER_VALUE +
                (value->header.words64 < value->length ? value->header.words64 : value->length);
    }
    return size;
}

/* Each graph that is taken must be given back. */
static Graph *take_graph(const ValueSet *values, size_t index) {
    Value *value = ValueSet_get(values, index);
    return values->graph != NULL && Graph_value(values->graph) == value ? values->graph
                                                                        : Graph_new(value);
}

static void return_graph(const ValueSet *values, Graph *graph) {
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

static SetTally tally_each(const ValueSet *values, Problem problem, Bounds bounds) {
    SetTally result = {.tally.verdict = VERDICT_FITS};
    Run run = {bounds, false};
    problem.goes_past_faults = bounds.stops != NULL;
    for (size_t i = 0; i < values->count && !run.is_stopped; i++) {
        if (result.work >= bounds.most_steps) {
            result.tally.verdict = VERDICT_PENDING;
            break;
        }
        problem.graph = take_graph(values, i);
        const Tally tally = Verdict_tally_within(
            problem, (Bounds){bounds.most_steps - result.work, note_stop, &run});
        return_graph(values, problem.graph);
        add_tally(&result.tally, &tally);
        result.last = i;
        result.last_matched = tally.matched;
        result.work += WORK_PER_VALUE + ValueSet_get(values, i)->object_count / OBJECTS_PER_STEP +
                       tally.matched + WORK_PER_FAULT * tally.faults;
        run.is_stopped |= tally.verdict == VERDICT_PENDING ||
                          (tally.verdict == VERDICT_FAILS && !problem.goes_past_faults);
    }
    if (!Types_are_sound(problem.types, NULL))
        result.tally.verdict = VERDICT_PENDING;
    return result;
}

SetTally ValueSet_tally(const ValueSet *values, Types *types, const Type *type, Bounds bounds) {
    return tally_each(values, (Problem){.types = types, .type = type, .rules = RULES_SECOND_PASS},
                      bounds);
}

SetTally ValueSet_tally_by_paper(const ValueSet *values, Types *types, const Type *type,
                                 uint64_t most_steps) {
    return tally_each(values, (Problem){.types = types, .type = type, .rules = RULES_PAPER},
                      (Bounds){.most_steps = most_steps});
}

Machine *ValueSet_run_to_failure(const ValueSet *values, Types *types, const TypeExpr *root,
                                 const SetTally *result) {
    const Type *type = Type_of_expr(types, root, NULL, 0);
    Machine *machine = Machine_new((Problem){.graph = take_graph(values, result->last),
                                             .types = types,
                                             .type = type,
                                             .rules = RULES_SECOND_PASS});
    (void)Machine_goto(machine, result->last_matched + 1);
    return machine;
}

void ValueSet_end_run(const ValueSet *values, Machine *machine) {
    Graph *graph = Machine_problem(machine)->graph;
    Machine_free(machine);
    return_graph(values, graph);
}
