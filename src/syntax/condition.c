/* The tests of cppo's #if and of ppx_optcomp's [%%if]. */
#include "syntax/preprocessor.h"

#include <string.h>

enum {
    DEEPEST_TEST = 100,
    VERSION_PARTS = 3,
    PART_BASE = 1000, /* a version is one number, with a digit in this base for each part */
    LAST_PATCH = 99
};

typedef struct Test {
    const Preprocessor *preprocessor;
    TokenRange words;
    Release release;
    int64_t patch;
    uint32_t depth;
    bool needs_release;
    bool is_unknown;
} Test;

static bool accept(Test *test, const char *word) {
    const bool is_there =
        test->words.at < test->words.end && Token_is(test->words.source, *test->words.at, word);
    test->words.at += is_there;
    return is_there;
}

/* A name that the file defines somewhere is its own. Another may come from the command line. */
static bool is_own_macro(const Test *test) {
    const Place name = Token_place(test->words.source, *test->words.at);
    const Source *file = test->preprocessor->file;
    for (const char *at = file->text; (at = strstr(at, "define ")) != NULL;) {
        at += strlen("define ");
        const uint32_t begin = (uint32_t)(at - file->text);
        if (Place_has_same_text(name, (Place){file, begin, begin + (uint32_t)strcspn(at, " (]\n")}))
            return true;
    }
    return false;
}

/* name := word | "(" word ")" */
static bool is_defined(Test *test) {
    const bool is_parenthesised = accept(test, "(");
    const Macro *macro = Macro_find(test->preprocessor, test->words);
    const bool is_named = test->words.at < test->words.end;
    test->is_unknown |= macro == NULL && !(is_named && is_own_macro(test));
    test->words.at += is_named;
    test->is_unknown |= is_parenthesised && !accept(test, ")");
    return macro != NULL && macro->is_defined;
}

static int64_t disjunction(Test *test);

/* parenthesis := "(" disjunction { "," disjunction } ")" */
static int64_t parenthesis(Test *test) {
    int64_t value = disjunction(test);
    int parts = 1;
    for (; parts < VERSION_PARTS && accept(test, ","); parts++)
        value =
            value % ((int64_t)PART_BASE * PART_BASE) * PART_BASE + disjunction(test) % PART_BASE;
    test->is_unknown |= !accept(test, ")");
    return parts == 2 ? value * PART_BASE : value;
}

static int64_t macro_value(Test *test, Macro *macro) {
    const TokenRange rest = {test->words.source, test->words.at + 1, test->words.end};
    test->words = macro->body;
    macro->is_busy = true;
    const int64_t value = disjunction(test);
    macro->is_busy = false;
    test->is_unknown |= test->words.at != test->words.end;
    test->words = rest;
    return value;
}

static bool accept_version(Test *test, int64_t *value) {
    const int64_t major = test->release / 100;
    const int64_t minor = test->release % 100;
    if (accept(test, "OCAML_VERSION") || accept(test, "ocaml_version"))
        *value = (major * PART_BASE + minor) * PART_BASE + test->patch;
    else if (accept(test, "OCAML_MAJOR"))
        *value = major;
    else if (accept(test, "OCAML_MINOR"))
        *value = minor;
    else
        return false;
    test->needs_release = true;
    return true;
}

/* atom := parenthesis | ( "defined" | "not_defined" ) name | "true" | "false" | integer | word */
static int64_t atom(Test *test) {
    int64_t value = 0;
    if (accept(test, "("))
        return parenthesis(test);
    if (accept(test, "defined"))
        return is_defined(test);
    if (accept(test, "not_defined"))
        return !is_defined(test);
    if (accept(test, "true"))
        return 1;
    if (accept(test, "false") || accept_version(test, &value))
        return value;
    Macro *macro = Macro_find(test->preprocessor, test->words);
    if (macro != NULL && macro->is_defined && !macro->is_busy)
        return macro_value(test, macro);
    if (test->words.at < test->words.end && test->words.at->kind == TOKEN_INTEGER)
        return strtoll(test->words.source->text + test->words.at++->begin, NULL, 10);
    test->is_unknown = true;
    return 0;
}

/* comparison := { "not" } atom [ ( "<" | "<=" | "=" | "<>" | ">=" | ">" ) atom ] */
static int64_t comparison(Test *test) {
    static const struct {
        const char *sign;
        bool holds[3]; /* when less, equal and greater */
    } relations[] = {{"<", {1, 0, 0}},  {"<=", {1, 1, 0}}, {"=", {0, 1, 0}},
                     {"<>", {1, 0, 1}}, {">=", {0, 1, 1}}, {">", {0, 0, 1}}};
    bool is_negated = false;
    while (accept(test, "not"))
        is_negated = !is_negated;
    const int64_t left = atom(test);
    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        if (accept(test, relations[i].sign)) {
            const int64_t right = atom(test);
            return relations[i].holds[1 + (left > right) - (left < right)] != is_negated;
        }
    }
    return is_negated ? left == 0 : left;
}

/* conjunction := comparison { "&&" comparison } */
static int64_t conjunction(Test *test) {
    int64_t value = comparison(test);
    while (accept(test, "&&"))
        value = comparison(test) != 0 && value != 0;
    return value;
}

/* disjunction := conjunction { "||" conjunction } */
static int64_t disjunction(Test *test) {
    test->is_unknown |= test->depth > DEEPEST_TEST;
    if (test->is_unknown)
        return 0;
    test->depth++;
    int64_t value = conjunction(test);
    while (accept(test, "||"))
        value = conjunction(test) != 0 || value != 0;
    test->depth--;
    return value;
}

static bool run(Test *test, const char *directive) {
    const bool holds = strcmp(directive, "ifdef") == 0    ? is_defined(test)
                       : strcmp(directive, "ifndef") == 0 ? !is_defined(test)
                                                          : disjunction(test) != 0;
    test->is_unknown |= test->words.at != test->words.end;
    return holds;
}

Decision Condition_decide(const Preprocessor *preprocessor, const char *directive,
                          TokenRange words) {
    const SourceDialect *dialect = preprocessor->dialect;
    const Test start = {preprocessor, words, .release = dialect->release};
    Test test = start;
    bool holds = run(&test, directive);
    if (test.is_unknown || !test.needs_release)
        return (Decision){holds || test.is_unknown, .is_guess = test.is_unknown};
    const bool is_named = dialect->release != RELEASE_UNNAMED;
    const Release release = is_named ? dialect->release : dialect->likely_release(dialect->context);
    Test first_patch = start;
    test = start;
    first_patch.release = test.release = release;
    test.patch = LAST_PATCH;
    holds = run(&test, directive);
    if (holds != run(&first_patch, directive) && is_named)
        return (Decision){holds, .is_guess = true};
    return (Decision){holds, .is_guess = !is_named, .assumed = release};
}
