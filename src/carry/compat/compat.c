/* Judges every pair, and reports the changes. An example is shown only once the checker has
 * confirmed it. */
#include "carry/compat/compat.h"

#include "base/work.h"
#include "carry/compat/example.h"
#include "check/verdict.h"
#include "print/key_path.h"
#include "print/show.h"
#include "report/report.h"
#include "wire/dump.h"

enum {
    EXAMPLE_COLUMNS = 100000
};

typedef VEC(const Change *) ChangeList;

static const struct {
    const char *name;
    Style style;
} SEVERITIES[SEVERITY_COUNT] = {[SEVERITY_SAFE] = {"safe", STYLE_GOOD},
                                [SEVERITY_UNKNOWN] = {"not compared", STYLE_WARNING},
                                [SEVERITY_MEANING] = {"changes meaning", STYLE_BAD},
                                [SEVERITY_UNSAFE] = {"unsafe", STYLE_BAD}};

static bool judge_pairs(TypeComparison *comparison) {
    Comparison_start(comparison);
    for (size_t i = 0; i < comparison->pairs.count; i++) {
        const size_t cause = comparison->pairs.at[i].cause;
        if (!Work_continues("comparing", i, 0))
            return false;
        if (cause == 0 || comparison->changes.at[cause - 1].severity != SEVERITY_UNSAFE)
            Comparison_judge(comparison, i);
    }
    return true;
}

/* What is found under variables may concern no real value. It leaves a doubt, unless a real break
 * is known. */
static void weigh_general_changes(TypeComparison *comparison) {
    bool has_break = false;
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.at[i];
        has_break |= change->severity >= SEVERITY_MEANING &&
                     !comparison->pairs.at[change->culprit.pair].is_general;
    }
    for (size_t i = 0; i < comparison->changes.count; i++) {
        Change *change = &comparison->changes.at[i];
        if (!comparison->pairs.at[change->culprit.pair].is_general)
            continue;
        if (has_break || change->severity == SEVERITY_SAFE)
            change->subject = NULL;
        else if (change->severity > SEVERITY_UNKNOWN)
            Text_add(&change->what, ", deep in a type that grows without end");
        change->severity = SEVERITY_UNKNOWN;
    }
}

/* One declaration may be met at many instances: the one with the smallest example stands for all.
 */
static void choose_changes(TypeComparison *comparison, const Examples *examples,
                           ChangeList *chosen) {
    Dictionary numbers = {0};
    for (size_t i = 0; i < comparison->changes.count; i++) {
        const Change *change = &comparison->changes.at[i];
        if (change->subject == NULL)
            continue;
        const char *key =
            Arena_printf(&comparison->arena, "%d %s %u %u %s", (int)change->severity,
                         change->subject, (unsigned)change->places[WAS].begin,
                         (unsigned)change->places[NOW].begin, Text_string(&change->what));
        const size_t *number = Dictionary_get(&numbers, key, strlen(key));
        if (number == NULL || *number >= chosen->count) {
            Dictionary_put(&numbers, key, strlen(key),
                           Arena_copy(&comparison->arena, &chosen->count, 1, sizeof(size_t)));
            VEC_PUSH(*chosen, change);
        } else if (Examples_size(examples, &change->culprit) <
                   Examples_size(examples, &chosen->at[*number]->culprit)) {
            chosen->at[*number] = change;
        }
    }
    Dictionary_free(&numbers);
}

static void emit_value(Emitter *emit, const char *label, const char *key, const Problem *problem) {
    const View view = View_of_problem(problem);
    const Node root = Node_root(&view);
    Text lines = Text_like(emit->out);
    (void)Show_stream(&lines, &view, &root,
                      (ShowLimits){UINT64_MAX, UINT64_MAX, UINT64_MAX, EXAMPLE_COLUMNS},
                      (Outlet){0});
    for (size_t i = 0; i < lines.bytes.count; i++)
        if (lines.bytes.at[i] == '\n')
            lines.bytes.at[i] = ' ';
    Emit_label(emit, label);
    Text_append_range(Emit_field(emit, key), &lines, 0,
                      lines.bytes.count > 0 ? lines.bytes.count - 1 : 0);
    Emit_say(emit, "\n");
    Text_free(&lines);
}

static bool emit_if_confirmed(Emitter *emit, const Version versions[2], Value *value,
                              Severity severity) {
    Graph *graph = Graph_new(value);
    const Problem was = {.graph = graph, .types = versions[WAS].types, .type = versions[WAS].type};
    const Problem now = {.graph = graph, .types = versions[NOW].types, .type = versions[NOW].type};
    Outcome outcome = {0};
    Error ignored;
    const bool is_confirmed = Verdict_is_accepted(Verdict_tally(was).verdict) &&
                              Verdict_reach(now, &outcome, &ignored) &&
                              (outcome.verdict == VERDICT_FAILS || severity != SEVERITY_UNSAFE);
    if (is_confirmed)
        emit_value(emit, "example", "example", &was);
    if (is_confirmed && outcome.verdict == VERDICT_FAILS) {
        Emit_label(emit, "fails at");
        Spot_print(Emit_field(emit, "fails_at"), outcome.machine,
                   Machine_failure(outcome.machine)->goal.spot);
        Emit_say(emit, "\n");
    } else if (is_confirmed) {
        emit_value(emit, "reads as", "reads_as", &now);
    }
    Machine_free(outcome.machine);
    Graph_free(graph);
    return is_confirmed;
}

static void emit_example(Emitter *emit, const TypeComparison *comparison, Examples *examples,
                         const Change *change) {
    Bytes message = {0};
    Error ignored;
    Dump *dump = Examples_make(examples, &change->culprit, &message)
                     ? Dump_from_bytes("example", message.at, message.count, &ignored)
                     : NULL;
    if (dump == NULL || dump->values.count == 0 || dump->values.at[0].damage.kind != DAMAGE_NONE ||
        !emit_if_confirmed(emit, comparison->versions, dump->values.at, change->severity)) {
        Emit_data_string(emit, "example", NULL);
        Text_add(Emit_label(emit, "example"),
                 "none could be made: it would hold code, or be very large\n");
    }
    Dump_free(dump);
    VEC_FREE(message);
}

static void emit_change(Emitter *emit, const TypeComparison *comparison, Examples *examples,
                        const Change *change) {
    Emit_begin_object(emit, NULL);
    Emit_string(emit, "kind", SEVERITIES[change->severity].style,
                SEVERITIES[change->severity].name);
    Emit_say(emit, "  ");
    Emit_string(emit, "subject", STYLE_PATH, change->subject);
    Emit_say(emit, ": ");
    Text_append(Emit_field(emit, "change"), &change->what);
    Emit_say(emit, "\n");
    for (int side = WAS; side <= NOW; side++) {
        if (change->places[side].source == NULL)
            continue;
        Emit_label(emit, side == WAS ? "old" : "new");
        Report_emit_place(emit, side == WAS ? "old" : "new", change->places[side]);
        Emit_say(emit, "\n");
    }
    if (change->severity >= SEVERITY_MEANING)
        emit_example(emit, comparison, examples, change);
    Emit_end_object(emit);
}

static void emit_conclusion(Emitter *emit, const size_t counts[SEVERITY_COUNT], Severity worst) {
    Text *out = Emit_prose(emit);
    Emit_string(emit, "verdict", SEVERITIES[worst].style,
                worst == SEVERITY_SAFE      ? "compatible"
                : worst == SEVERITY_UNKNOWN ? "partial"
                                            : "breaks");
    Text_add(out, worst == SEVERITY_SAFE      ? ": every old value reads right"
                  : worst == SEVERITY_UNKNOWN ? ": no break found, but not all could be compared"
                                              : ": some old values do not read right");
    const char *separator = " (";
    for (int severity = SEVERITY_UNSAFE; severity >= SEVERITY_SAFE; severity--) {
        if (counts[severity] == 0)
            continue;
        Text_printf(out, "%s%s: %zu", separator, SEVERITIES[severity].name, counts[severity]);
        separator = ", ";
    }
    Text_add(out, separator[0] == ',' ? ")\n" : "\n");
}

static Severity report(Emitter *emit, TypeComparison *comparison) {
    Examples *examples = Examples_new(comparison);
    ChangeList chosen = {0};
    size_t counts[SEVERITY_COUNT] = {0};
    Severity worst = SEVERITY_SAFE;
    weigh_general_changes(comparison);
    choose_changes(comparison, examples, &chosen);
    Emit_begin_list(emit, "changes");
    for (int severity = SEVERITY_UNSAFE; severity >= SEVERITY_SAFE; severity--) {
        for (size_t i = 0; i < chosen.count; i++) {
            if (chosen.at[i]->severity != (Severity)severity)
                continue;
            emit_change(emit, comparison, examples, chosen.at[i]);
            worst = chosen.at[i]->severity > worst ? chosen.at[i]->severity : worst;
            counts[severity]++;
        }
    }
    Emit_end_list(emit);
    emit_conclusion(emit, counts, worst);
    VEC_FREE(chosen);
    Examples_free(examples);
    return worst;
}

bool Compat_emit(Emitter *emit, const Version versions[2], Severity *worst, Error *error) {
    TypeComparison comparison = {.versions = versions};
    const bool is_done = (judge_pairs(&comparison) || Error_interrupted(error)) &&
                         Types_are_sound(versions[WAS].types, error) &&
                         Types_are_sound(versions[NOW].types, error);
    if (is_done)
        *worst = report(emit, &comparison);
    for (size_t i = 0; i < comparison.changes.count; i++)
        Text_free(&comparison.changes.at[i].what);
    VEC_FREE(comparison.changes);
    VEC_FREE(comparison.edges);
    VEC_FREE(comparison.pairs);
    Dictionary_free(&comparison.known);
    Arena_free(&comparison.arena);
    return is_done;
}
