/* Learns a hypothesis, writes it out, and has the checker confirm the result. */
#include "diagnose/infer/infer.h"

#include "base/work.h"
#include "diagnose/infer/learn.h"
#include "diagnose/infer/plan.h"

enum {
    /* Below this many bytes, every join is seen through before it is trusted. */
    LARGE_VALUE = 8 << 20
};

typedef struct Request {
    ValueSet values;
    Release release;
    Notation notation;
} Request;

typedef struct Attempt {
    Text source;
    Verdict verdict;
    bool has_given_up;
} Attempt;

static Decls *new_decls(const Request *request) {
    Decls *decls = Decls_new();
    Decls_set_release(decls, request->release);
    return decls;
}

static bool write_source(Attempt *attempt, const Request *request, Strategy strategy) {
    Decls *shipped = new_decls(request);
    Hypothesis hypothesis;
    Hypothesis_init(&hypothesis, &request->values, shipped, strategy);
    const bool is_learned = Hypothesis_learn(&hypothesis);
    if (is_learned) {
        Plan plan;
        Plan_make(&plan, &hypothesis);
        Plan_print(&attempt->source, &plan);
        Plan_free(&plan);
    }
    attempt->has_given_up = hypothesis.has_given_up;
    Hypothesis_free(&hypothesis);
    Decls_free(shipped);
    return is_learned;
}

/* VERDICT_PENDING, with an error, if the source could not be checked. */
static Verdict verify(const Text *source, const Request *request, Error *error) {
    Decls *decls = new_decls(request);
    Verdict verdict = VERDICT_PENDING;
    if (Decls_open_text(decls, "inferred", Text_string(source), error)) {
        Types *types = Types_new(decls);
        const Type *root = Type_parse(types, "root", error);
        if (root != NULL)
            verdict = ValueSet_tally(&request->values, types, root, NO_BOUNDS).tally.verdict;
        (void)Types_are_sound(types, error);
        Types_free(types);
    }
    Decls_free(decls);
    return verdict;
}

static void print_preface(Text *out, Verdict verdict, size_t value_count) {
    const Style before = Text_style(out, STYLE_DIM);
    Text_add(out, value_count == 1 ? "(* The value" : "(* Each of the ");
    if (value_count > 1)
        Text_add_count(out, value_count, "value");
    Text_add(out, verdict == VERDICT_FITS ? " fits root: this has been checked.\n"
                  : value_count == 1
                      ? " has no fault at root, but code in it cannot be checked.\n"
                      : " has no fault at root, but code in them cannot be checked.\n");
    Text_style(out, before);
    Text_styled(out, STYLE_DIM,
                "   Names are made up. The bytes cannot tell a tuple from a record or an array,\n"
                "   an option from a ref, or an int from a bool, a char, [] or None. *)\n\n");
}

/* Gives up haste, and then copies, as each proves wrong. */
static Attempt make_attempt(const Request *request, Strategy *strategy, Error *error) {
    Attempt attempt = {.source.notation = request->notation, .verdict = VERDICT_PENDING};
    while (Work_report("inferring", 0, 0)) {
        Text_truncate(&attempt.source, 0);
        if (!write_source(&attempt, request, *strategy)) {
            strategy->is_hasty = false;
            continue;
        }
        attempt.verdict = verify(&attempt.source, request, error);
        if (Verdict_is_accepted(attempt.verdict) || strategy->is_cautious)
            break;
        strategy->is_cautious = true;
    }
    return attempt;
}

bool Infer_declarations(Text *out, Selection selection, Release release, Verdict *verdict,
                        Error *error) {
    const Request request = {ValueSet_of_selection(selection), release, out->notation};
    if (request.values.object_count >= NO_OBJECT)
        return Error_set(error, "these values have too many objects in all: choose fewer");
    Strategy strategy = {.is_hasty = request.values.length > LARGE_VALUE};
    Attempt best = make_attempt(&request, &strategy, error);
    Attempt other = {0};
    /* An Obj.t may come from a bold guess elsewhere rather than from the data. */
    if (best.has_given_up || !Verdict_is_accepted(best.verdict)) {
        strategy.is_timid = true;
        other = make_attempt(&request, &strategy, error);
    }
    const bool is_other_better = strategy.is_timid && Verdict_is_accepted(other.verdict) &&
                                 (!other.has_given_up || !Verdict_is_accepted(best.verdict));
    const Attempt *chosen = is_other_better ? &other : &best;
    *verdict = chosen->verdict;
    if (Verdict_is_accepted(*verdict)) {
        print_preface(out, *verdict, selection.count);
        Text_append(out, &chosen->source);
    } else if (!Work_report("inferring", 0, 0)) {
        Error_interrupted(error);
    } else if (*verdict == VERDICT_FAILS) {
        Error_set(error, "no declarations were found that the value%s",
                  selection.count == 1 ? " fits" : "s all fit");
    }
    Text_free(&best.source);
    Text_free(&other.source);
    return Verdict_is_accepted(*verdict);
}
