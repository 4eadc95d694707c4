/* Learns a sketch, writes it out, and has the checker confirm the result. */
#include "diagnose/infer.h"

#include "base/work.h"
#include "check/verdict.h"
#include "diagnose/infer_learn.h"
#include "diagnose/infer_plan.h"

enum {
    /* Below this many bytes, every join is seen through before it is trusted. */
    LARGE_VALUE = 8 << 20
};

typedef struct Attempt {
    Text source;
    Verdict verdict;
    bool has_given_up;
} Attempt;

static bool write_source(Attempt *attempt, Value *value, Manner manner) {
    Decls *shipped = Decls_new();
    Sketch sketch;
    Sketch_init(&sketch, value, shipped, manner);
    const bool is_learned = Sketch_learn(&sketch);
    if (is_learned) {
        Plan plan;
        Plan_make(&plan, &sketch);
        Plan_print(&attempt->source, &plan);
        Plan_free(&plan);
    }
    attempt->has_given_up = sketch.has_given_up;
    Sketch_free(&sketch);
    Decls_free(shipped);
    return is_learned;
}

/* VERDICT_PENDING, with an error, if the source could not be checked. */
static Verdict verify(const Text *source, Graph *graph, Error *error) {
    Decls *decls = Decls_new();
    Verdict verdict = VERDICT_PENDING;
    if (Decls_open_text(decls, "inferred", Text_string(source), error)) {
        Types *types = Types_new(decls);
        const Type *root = Type_parse(types, "root", error);
        if (root != NULL)
            verdict =
                Verdict_tally((Problem){graph, types, root, RULES_SECOND_PASS, false}).verdict;
        Types_take_error(types, error);
        Types_free(types);
    }
    Decls_free(decls);
    return verdict;
}

static void print_preface(Text *out, Verdict verdict) {
    Text_styled(out, STYLE_DIM, "(* %s\n",
                verdict == VERDICT_FITS
                    ? "The value fits root: this has been checked."
                    : "The value has no fault at root, but code in it cannot be checked.");
    Text_styled(out, STYLE_DIM,
                "   Names are made up. The bytes cannot tell a tuple from a record or an array,\n"
                "   an option from a ref, or an int from a bool, a char, [] or None. *)\n\n");
}

static bool is_accepted(Verdict verdict) {
    return verdict == VERDICT_FITS || verdict == VERDICT_PARTIAL;
}

/* Gives up haste, and then copies, as each proves wrong. */
static Attempt make_attempt(Notation notation, Graph *graph, Manner *manner, Error *error) {
    Attempt attempt = {.source.notation = notation, .verdict = VERDICT_PENDING};
    while (Work_report("inferring", 0, 0)) {
        Text_truncate(&attempt.source, 0);
        if (!write_source(&attempt, Graph_value(graph), *manner)) {
            manner->is_hasty = false;
            continue;
        }
        attempt.verdict = verify(&attempt.source, graph, error);
        if (is_accepted(attempt.verdict) || manner->is_cautious)
            break;
        manner->is_cautious = true;
    }
    return attempt;
}

bool Infer_declarations(Text *out, Graph *graph, Verdict *verdict, Error *error) {
    Manner manner = {.is_hasty = Graph_value(graph)->length > LARGE_VALUE};
    Attempt best = make_attempt(out->notation, graph, &manner, error);
    Attempt other = {0};
    /* An Obj.t may come from a bold guess elsewhere rather than from the data. */
    if (best.has_given_up || !is_accepted(best.verdict)) {
        manner.is_timid = true;
        other = make_attempt(out->notation, graph, &manner, error);
    }
    const bool is_other_better = manner.is_timid && is_accepted(other.verdict) &&
                                 (!other.has_given_up || !is_accepted(best.verdict));
    const Attempt *chosen = is_other_better ? &other : &best;
    *verdict = chosen->verdict;
    if (is_accepted(*verdict)) {
        print_preface(out, *verdict);
        Text_append(out, &chosen->source);
    } else if (!Work_report("inferring", 0, 0)) {
        Error_set(error, "interrupted");
    } else if (*verdict == VERDICT_FAILS) {
        Error_set(error, "no declarations were found that the value fits");
    }
    Text_free(&best.source);
    Text_free(&other.source);
    return is_accepted(*verdict);
}
