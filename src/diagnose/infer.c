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
    bool is_hasty;
    bool is_cautious;
} Attempt;

static bool write_source(Text *source, Value *value, Attempt attempt) {
    Decls *shipped = Decls_new();
    Sketch sketch;
    Sketch_init(&sketch, value, shipped, attempt.is_cautious);
    const bool is_learned = Sketch_learn(&sketch, attempt.is_hasty);
    if (is_learned) {
        Plan plan;
        Plan_make(&plan, &sketch);
        Plan_print(source, &plan);
        Plan_free(&plan);
    }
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
                "   nor an int from a char, a bool or a constant constructor. *)\n\n");
}

static bool is_accepted(Verdict verdict) {
    return verdict == VERDICT_FITS || verdict == VERDICT_PARTIAL;
}

bool Infer_declarations(Text *out, Graph *graph, Verdict *verdict, Error *error) {
    Value *value = Graph_value(graph);
    Attempt attempt = {.is_hasty = value->length > LARGE_VALUE};
    Text source = Text_like(out);
    *verdict = VERDICT_PENDING;
    while (!is_accepted(*verdict) && Work_report("inferring", 0, 0)) {
        Text_truncate(&source, 0);
        if (!write_source(&source, value, attempt)) {
            attempt.is_hasty = false;
            continue;
        }
        *verdict = verify(&source, graph, error);
        if (attempt.is_cautious)
            break;
        attempt.is_cautious = true;
    }
    if (is_accepted(*verdict)) {
        print_preface(out, *verdict);
        Text_append(out, &source);
    } else if (!Work_report("inferring", 0, 0)) {
        Error_set(error, "interrupted");
    } else if (*verdict == VERDICT_FAILS) {
        Error_set(error, "no declarations were found that the value fits");
    }
    Text_free(&source);
    return is_accepted(*verdict);
}
