/* The diff command: pairs up the values of two files, and reports on them together. */
#include "commands/page.h"

#include "command/call.h"
#include "command/words.h"
#include "diagnose/diff/diff.h"
#include "session/samples.h"
#include "wire/damage.h"
#include "wire/framing.h"

#include <string.h>

enum {
    USUAL_DIFFERENCES = 10,
    MOST_VALUES_NAMED = 20
};

typedef struct Pair {
    size_t index[2];
    Diff diff;
} Pair;

typedef struct Comparison {
    Session *session;
    Dump *dumps[2];
    const Type *type;
    bool is_by_key;
    size_t most;
    size_t selected[2]; /* how many values of each */
    bool is_whole;      /* of all the values, not of a selected one */
    VEC(Pair) pairs;    /* those that differ */
    DiffKind kind;
    uint64_t count; /* of differences of that kind */
    size_t kept[DIFF_VALUE + 1];
    uint64_t other_ids;
} Comparison;

static bool open_dumps(Comparison *comparison, const Call *call) {
    Session *session = comparison->session;
    const bool is_first_loaded = call->word_count == 1;
    SamplePath sample;
    comparison->dumps[0] =
        is_first_loaded ? session->work.dump
                        : Dump_open(Samples_fall_back(call->words[0], &sample), &session->error);
    if (comparison->dumps[0] == NULL)
        return false;
    comparison->dumps[1] = Dump_open(
        Samples_fall_back(call->words[is_first_loaded ? 0 : 1], &sample), &session->error);
    for (int side = 0; side < 2 && comparison->dumps[1] != NULL; side++)
        if (comparison->dumps[side]->values.count == 0)
            return Damage_explain_no_value(comparison->dumps[side], &session->error);
    return comparison->dumps[1] != NULL;
}

static bool choose_type(Comparison *comparison, const Call *call) {
    Session *session = comparison->session;
    if (call->word_count <= 2) {
        comparison->type = call->word_count == 1 ? session->work.view.type : NULL;
        return comparison->type != NULL || !comparison->is_by_key ||
               Error_set(&session->error, "--by-key needs the type of the values, after the two "
                                          "files; `infer` writes one");
    }
    Arena arena = {0};
    const char *text = Words_join(&arena, call->words + 2, call->word_count - 2);
    comparison->type = Type_parse(session->work.view.types, text, &session->error);
    Arena_free(&arena);
    return comparison->type != NULL;
}

static Value *value_of(const Comparison *comparison, int side, size_t index) {
    return &comparison->dumps[side]->values.at[index];
}

static void count_in(Comparison *comparison, DiffKind kind, uint64_t count) {
    if (kind > comparison->kind) {
        comparison->kind = kind;
        comparison->count = 0;
    }
    comparison->count += kind == comparison->kind ? count : 0;
}

static void open_sides(const Comparison *comparison, const Pair *pair, DiffSide sides[2]) {
    for (int side = 0; side < 2; side++) {
        sides[side] = (DiffSide){
            comparison->dumps[side]->name,
            Session_open_view(comparison->session, value_of(comparison, side, pair->index[side]))};
        sides[side].view.type = comparison->type;
    }
}

static void close_sides(const Comparison *comparison, const DiffSide sides[2]) {
    Session_close_view(comparison->session, &sides[0].view);
    Session_close_view(comparison->session, &sides[1].view);
}

static bool find_differences(const Comparison *comparison, Pair *pair, size_t most) {
    if (!comparison->is_by_key)
        return Diff_compare(&pair->diff, value_of(comparison, 0, pair->index[0]),
                            value_of(comparison, 1, pair->index[1]), most);
    DiffSide sides[2];
    open_sides(comparison, pair, sides);
    const bool is_done =
        Diff_compare_by_key(&pair->diff, (View[]){sides[0].view, sides[1].view}, most);
    close_sides(comparison, sides);
    return is_done;
}

static bool compare_pair(Comparison *comparison, size_t a, size_t b) {
    Pair pair = {.index = {a, b}};
    const bool is_done =
        find_differences(comparison, &pair, comparison->most - comparison->kept[DIFF_VALUE]);
    size_t *kept = &comparison->kept[pair.diff.kind];
    Diff_keep(&pair.diff, comparison->most - *kept);
    *kept += pair.diff.firsts.count;
    comparison->other_ids += pair.diff.other_ids;
    count_in(comparison, pair.diff.kind, pair.diff.count);
    if (pair.diff.kind != DIFF_NONE)
        VEC_PUSH(comparison->pairs, pair);
    return is_done || Error_interrupted(&comparison->session->error);
}

static bool has_unpaired(const Comparison *comparison) {
    return comparison->selected[0] != comparison->selected[1];
}

static bool compare_selections(Comparison *comparison, const Selection sides[2]) {
    Error *error = &comparison->session->error;
    if (!Selection_is_intact(sides[0], error) || !Selection_is_intact(sides[1], error))
        return false;
    for (size_t i = 0; i < sides[0].count && i < sides[1].count; i++)
        if (!compare_pair(comparison, Selection_number(sides[0], i), Selection_number(sides[1], i)))
            return false;
    for (int side = 0; side < 2; side++)
        comparison->selected[side] = sides[side].count;
    if (has_unpaired(comparison))
        count_in(comparison, DIFF_VALUE, 1);
    comparison->is_whole = sides[0].count == sides[0].dump->values.count &&
                           sides[1].count == sides[1].dump->values.count;
    return true;
}

/* The bytes before value `index`, back to the one before; past the last, those after it. */
static Bytes gap_before(const Dump *dump, size_t index) {
    const uint64_t begin = index > 0 ? Framing_end(dump, index - 1) : 0;
    const uint64_t end =
        index < dump->values.count ? Framing_begin(dump, index) : dump->bytes.count;
    return (Bytes){.at = dump->bytes.at + begin, .count = end - begin};
}

static bool are_same_bytes(Bytes a, Bytes b) {
    return a.count == b.count && memcmp(a.at, b.at, a.count) == 0;
}

/* Why files of equal values may still not be the same, or NULL. */
static const char *remark_on_bytes(const Comparison *comparison) {
    Dump *const *dumps = comparison->dumps;
    if (comparison->kind != DIFF_NONE || !comparison->is_whole)
        return NULL;
    if (are_same_bytes(dumps[0]->bytes, dumps[1]->bytes))
        return "the files are the same, byte for byte";
    for (size_t i = 0; i <= dumps[0]->values.count; i++)
        if (!are_same_bytes(gap_before(dumps[0], i), gap_before(dumps[1], i)))
            return "the values are the same, but the other bytes around them are not";
    if (comparison->is_by_key)
        return "the values are the same, and only their arrangement is not";
    return comparison->other_ids > 0
               ? "the ids of objects or exceptions are not the same, but a reader replaces those"
               : "the values are the same, and only their encoding is not";
}

/* Once values differ, differences in sharing alone are only named. */
static bool is_shown(const Comparison *comparison, const Pair *pair) {
    return pair->diff.kind == comparison->kind && pair->diff.firsts.count > 0;
}

static void print_values_of_kind(Text *out, const Comparison *comparison, DiffKind kind) {
    size_t named = 0;
    for (size_t i = 0; i < comparison->pairs.count; i++) {
        const Pair *pair = &comparison->pairs.at[i];
        if (pair->diff.kind != kind || named++ >= MOST_VALUES_NAMED)
            continue;
        if (named == 1)
            Text_printf(out, "values that differ in %s: ", Diff_kind_name(kind));
        Text_printf(out, "%s%zu", named > 1 ? ", " : "", pair->index[0]);
    }
    if (named > MOST_VALUES_NAMED)
        Text_printf(out, " and %zu more", named - MOST_VALUES_NAMED);
    Text_add(out, named > 0 ? "\n" : "");
}

static void emit_heading(Emitter *emit, const Comparison *comparison) {
    Text *out = Emit_prose(emit);
    const char *remark = remark_on_bytes(comparison);
    Emit_data_string(emit, "difference", Diff_kind_name(comparison->kind));
    Emit_data_string(emit, "note", remark);
    Emit_data_number(emit, "count", comparison->count);
    Emit_begin_list(emit, "value_counts");
    for (int side = 0; side < 2; side++)
        Emit_data_number(emit, NULL, comparison->dumps[side]->values.count);
    Emit_end_list(emit);
    if (comparison->kind == DIFF_NONE) {
        Text_styled(out, STYLE_GOOD, "no difference");
        Text_printf(out, "%s%s\n", remark != NULL ? ": " : "", remark != NULL ? remark : "");
        return;
    }
    if (comparison->kind == DIFF_VALUE)
        Text_styled(out, STYLE_BAD, "the files differ in value");
    else
        Text_styled(out, STYLE_WARNING, "the values are equal, but differ in sharing");
    Text_add(out, ", in ");
    Text_add_count(out, comparison->count, "place");
    Text_add(out, "\n");
    if (has_unpaired(comparison))
        Text_printf(out, "the number of values differs: %zu in %s, %zu in %s\n",
                    comparison->selected[0], comparison->dumps[0]->name, comparison->selected[1],
                    comparison->dumps[1]->name);
}

static void emit_differing_values(Emitter *emit, const Comparison *comparison, bool has_several) {
    for (DiffKind kind = DIFF_VALUE; has_several && kind > DIFF_NONE; kind--)
        print_values_of_kind(Emit_prose(emit), comparison, kind);
    Emit_begin_list(emit, "differing_values");
    for (size_t i = 0; i < comparison->pairs.count; i++) {
        Emit_begin_object(emit, NULL);
        Emit_data_number(emit, "value", comparison->pairs.at[i].index[0]);
        Emit_data_string(emit, "difference", Diff_kind_name(comparison->pairs.at[i].diff.kind));
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
}

/* Also gives the path of the first place of all. */
static void emit_places(Emitter *emit, const Comparison *comparison, const Pair *pair,
                        Text *first) {
    DiffSide sides[2];
    open_sides(comparison, pair, sides);
    if (first->bytes.count == 0)
        Difference_print_path(first, &pair->diff.firsts.at[0], sides);
    for (size_t i = 0; i < pair->diff.firsts.count; i++) {
        Emit_begin_object(emit, NULL);
        Emit_data_number(emit, "value", pair->index[0]);
        Difference_emit(emit, &pair->diff.firsts.at[i], pair->diff.kind, sides);
        Emit_end_object(emit);
    }
    close_sides(comparison, sides);
}

static void emit_comparison(Emitter *emit, const Comparison *comparison) {
    const bool has_several = comparison->selected[0] > 1 || comparison->selected[1] > 1;
    Text first = Text_like(emit->out);
    emit_heading(emit, comparison);
    emit_differing_values(emit, comparison, has_several);
    Emit_begin_list(emit, "places");
    for (size_t i = 0; i < comparison->pairs.count; i++) {
        const Pair *pair = &comparison->pairs.at[i];
        if (!is_shown(comparison, pair))
            continue;
        if (has_several)
            Text_styled(Emit_prose(emit), STYLE_HEADING, "value %zu\n", pair->index[0]);
        emit_places(emit, comparison, pair, &first);
    }
    Emit_end_list(emit);
    Emit_data_string(emit, "path",
                     comparison->kind == DIFF_NONE ? NULL
                     : first.bytes.count > 0       ? Text_string(&first)
                                                   : ".");
    Text_free(&first);
    if (comparison->count > comparison->kept[comparison->kind] + has_unpaired(comparison))
        Text_styled(Emit_prose(emit), STYLE_DIM, "  … --max N shows more\n");
}

static bool compare(Comparison *comparison) {
    Session *session = comparison->session;
    const char *choice = session->work.value_choice != NULL ? session->work.value_choice : "all";
    Selection sides[2] = {0};
    const bool is_done = Selection_read(&sides[0], comparison->dumps[0], choice, &session->error) &&
                         Selection_read(&sides[1], comparison->dumps[1], choice, &session->error) &&
                         compare_selections(comparison, sides);
    if (is_done)
        emit_comparison(&session->answer, comparison);
    if (is_done && !comparison->is_whole)
        Session_note_scope(session, sides[0]);
    Selection_free(&sides[0]);
    Selection_free(&sides[1]);
    return is_done;
}

static Status run_diff(Session *session, const Call *call) {
    if (call->word_count == 0 || (call->word_count == 1 && session->work.dump == NULL))
        return Call_fail_usage(session, call);
    Comparison comparison = {.session = session,
                             .is_by_key = Call_option(call, "--by-key") != NULL,
                             .most = USUAL_DIFFERENCES};
    const bool is_done = Page_read_max(session, call, &comparison.most) &&
                         choose_type(&comparison, call) && open_dumps(&comparison, call) &&
                         compare(&comparison);
    for (size_t i = 0; i < comparison.pairs.count; i++)
        Diff_free(&comparison.pairs.at[i].diff);
    VEC_FREE(comparison.pairs);
    if (comparison.dumps[0] != session->work.dump)
        Dump_free(comparison.dumps[0]);
    Dump_free(comparison.dumps[1]);
    if (!is_done)
        return STATUS_ERROR;
    return Session_conclude(session, comparison.kind == DIFF_NONE ? STATUS_OK : STATUS_FAILS);
}

static const Command COMMANDS[] = {
    {.name = "diff",
     .usage = "A B [TYPE]",
     .summary = "where two files differ: in value, or in sharing alone",
     .details = "The kind of header, compression, byte order and the width of integers make no\n"
                "difference; floats are compared by their bits. Files of several values are\n"
                "compared value by value, unless one is selected. Without --by-key, the type only\n"
                "names the paths.\n"
                "At the prompt, `diff B` compares the loaded file with B.\n"
                "The exit status is 0 for no difference, and 1 for either kind.\n",
     .example = "diff samples/build.bin samples/build_again.bin",
     .operand = OPERAND_FILE,
     .subcommand = SUBCOMMAND_PLAIN,
     .options =
         (const Option[]){
             {"--max", "N", "show at most N differences (10)"},
             {"--by-key", NULL, "compare maps, sets and tables by their bindings, and align lists"},
             {0}},
     .uses = USES_VALUES | USES_TYPES,
     .run = run_diff},
};

const CommandRows DIFF_COMMANDS = {"audit", COMMANDS, COUNT_OF(COMMANDS)};
