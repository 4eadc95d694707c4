#include "diagnose/sizes/survey.h"

#include "print/show.h"
#include "type/print.h"
#include "view/path.h"
#include "wire/custom.h"

#include <inttypes.h>
#include <string.h>

enum {
    WORD_BYTES = 8,
    BYTES_WIDTH = 10,
    SHARE_WIDTH = 6,
    COUNT_WIDTH = 12,
    LONGEST_LABEL = 36,
    LONGEST_RAW_LABEL = 12,
    LABEL_END = 28,
    SHORTEST_GLANCE = 16,
    LIGHTEST_REST_PERCENT = 5,
    GLANCE_COLUMNS = 60,
    FEWEST_COLUMNS = 80,
    DEEPEST_PATH = 2000 /* in hops: more than are ever printed in full */
};

/* Of a deep object only the end of the path is made, from the types that the survey knows. */
static void print_path(Text *out, const Survey *survey, ObjectId object) {
    const View *view = survey->view;
    Indices fields = {0};
    Path path = {0};
    Referrer up = Graph_parent(view->graph, object);
    uint32_t tail_type = 0;
    for (size_t hops = 0; up.block != NO_OBJECT && hops <= DEEPEST_PATH;
         up = Graph_parent(view->graph, object)) {
        VEC_PUSH(fields, up.field);
        object = up.block;
        if (up.field == 1 && Survey_type_id(survey, object) != tail_type) {
            const Node node = Survey_node(survey, object);
            tail_type = Node_is(&node, FORM_CONS) ? Survey_type_id(survey, object) : tail_type;
        }
        hops += up.field != 1 || tail_type == 0 || Survey_type_id(survey, object) != tail_type;
    }
    path.is_cut = up.block != NO_OBJECT;
    for (Node node = path.is_cut ? Survey_node(survey, object) : Node_root(view); fields.count > 0;
         fields.count--) {
        node = Path_unwrap(&path, view, node);
        Path_push(&path, &node, VEC_LAST(fields));
        node = Node_field(view, &node, VEC_LAST(fields));
    }
    Path_print_within_reason(out, &path);
    Path_free(&path);
    VEC_FREE(fields);
}

void Survey_print_kind(Text *out, const Survey *survey, ObjectId object) {
    const Node node = Survey_node(survey, object);
    const Item *item = &node.item;
    if (node.type != NULL)
        Type_print(out, node.type);
    else if (item->kind == ITEM_CUSTOM)
        Text_printf(out, "custom block %s", Custom_of(survey->view->value, item).name);
    else if (item->kind != ITEM_BLOCK)
        Text_add(out, item->kind == ITEM_STRING  ? "string"
                      : item->kind == ITEM_FLOAT ? "float"
                                                 : "flat float array");
    else if (item->size > SURVEY_WIDEST_RECORD)
        Text_printf(out, "block of tag %u, size over %d", item->tag, SURVEY_WIDEST_RECORD);
    else
        Text_printf(out, "block of tag %u, size %u", item->tag, (unsigned)item->size);
}

static void print_fold(Text *out, const Branch *branch, bool is_typed) {
    static const char *const openings[] = {
        [FOLD_LIST] = "list of ", [FOLD_TREE] = "structure of ", [FOLD_CHAIN] = "chain of "};
    static const char *const nouns[] = {
        [FOLD_LIST] = "cell", [FOLD_TREE] = "like block", [FOLD_CHAIN] = "block"};
    Text_add(out, is_typed ? ", " : openings[branch->fold]);
    Text_add_count(out, branch->links,
                   is_typed && branch->fold == FOLD_TREE ? "node" : nouns[branch->fold]);
}

static void describe_branch(Text *out, const Survey *survey, const Branch *branch) {
    const Node node = Survey_node(survey, branch->object);
    const Form *form = Survey_bare_node(survey, branch->object).form;
    if (node.type != NULL || node.item.kind != ITEM_BLOCK)
        Survey_print_kind(out, survey, branch->object);
    if (branch->fold != FOLD_NONE) {
        print_fold(out, branch, node.type != NULL);
    } else if (node.type == NULL && node.item.kind == ITEM_BLOCK) {
        Text_add_count(out, node.item.size, "field");
    } else if (node.item.kind == ITEM_STRING || (form != NULL && Form_is_array(form))) {
        Text_add(out, ", ");
        Text_add_count(out, node.item.size, node.item.kind == ITEM_STRING ? "byte" : "element");
    }
    if (Value_is_shared(survey->view->value, branch->object))
        Text_add(out, ", shared");
}

static void add_bytes(Text *out, uint64_t bytes) {
    Text cell = Text_like(out);
    Text_style(&cell, STYLE_NUMBER);
    Sizes_print_bytes(&cell, bytes);
    Text_add_right(out, &cell, BYTES_WIDTH);
}

static void add_count(Text *out, uint64_t count) {
    Text cell = Text_like(out);
    Text_add_number(&cell, count);
    Text_add_right(out, &cell, COUNT_WIDTH);
}

static double share_of(const Survey *survey, uint64_t words) {
    return 100.0 * (double)words / (double)survey->words;
}

static void add_memory(Text *out, const Survey *survey, uint64_t words) {
    const double share = share_of(survey, words);
    add_bytes(out, words * WORD_BYTES);
    Text_printf(out, "%*.*f%%", SHARE_WIDTH - 1, share < 0.95 ? 1 : 0, share);
}

static void end_line(Text *out, size_t columns) {
    Text_clip(out, columns);
    Text_add(out, "\n");
}

/* A row that is still open while those under it are printed. */
typedef struct Level {
    Text path;
    uint64_t words; /* retained, and not yet in a row under it */
    uint64_t bytes;
    bool has_children;
} Level;

/* The path from byte `from` on; if that is long, the number of the block and the end of its path.
 */
static void print_place(Text *out, const Survey *survey, ObjectId object, const Text *path,
                        size_t from) {
    const bool is_typed = survey->type_ids != NULL;
    if (path->bytes.count - from <= (is_typed ? LONGEST_LABEL : LONGEST_RAW_LABEL)) {
        Text_append_range(out, path, from, path->bytes.count);
        return;
    }
    Text_styled(out, STYLE_POINTER, "#%" PRIu32, object);
    const char *end =
        is_typed ? strpbrk(Text_string(path) + path->bytes.count - LABEL_END, ".[") : NULL;
    if (end != NULL)
        Text_styled(out, STYLE_PATH, " …%s", end);
}

/* How much of a path is that of the row above. */
static size_t known_length(const Text *path, const Text *above) {
    const size_t length = above->bytes.count;
    return length > 1 && length < path->bytes.count &&
                   memcmp(path->bytes.at, above->bytes.at, length) == 0
               ? length
               : 0;
}

static void begin_row(Text *out, const Survey *survey, uint64_t words, uint64_t bytes,
                      size_t depth) {
    add_memory(out, survey, words);
    add_bytes(out, bytes);
    Text_pad(out, Text_column(out) + 2 + 2 * depth);
}

/* A glance at raw blocks says little, unless they begin with a name. */
static bool is_telling(const Survey *survey, const Item *item) {
    return item->kind != ITEM_BLOCK ||
           Value_field(survey->view->value, item, 0).kind == ITEM_STRING;
}

static void emit_branch(Emitter *emit, const Survey *survey, const Branch *branch, Level *level,
                        size_t columns) {
    Text *out = Emit_prose(emit);
    *level = (Level){Text_like(out), branch->words, branch->wire_bytes, false};
    if (branch->depth > 0) {
        level[-1].words -= level->words;
        level[-1].bytes -= level->bytes;
        level[-1].has_children = true;
    }
    print_path(&level->path, survey, branch->object);
    Emit_begin_object(emit, NULL);
    Text_append(Emit_data(emit, "path"), &level->path);
    Emit_data_number(emit, "depth", branch->depth);
    Emit_data_number(emit, "words", level->words);
    Emit_data_number(emit, "wire_bytes", level->bytes);
    Emit_data_number(emit, "links", branch->links);
    begin_row(out, survey, level->words, level->bytes, branch->depth);
    print_place(out, survey, branch->object, &level->path,
                branch->depth > 0 ? known_length(&level->path, &level[-1].path) : 0);
    Text_add(out, "  ");
    const Style before = Text_style(out, STYLE_DIM);
    describe_branch(Emit_field(emit, "what"), survey, branch);
    Text_style(out, before);
    Emit_end_object(emit);
    const Node node = Survey_node(survey, branch->object);
    if (node.type == NULL && is_telling(survey, &node.item) &&
        Text_column(out) + SHORTEST_GLANCE < columns) {
        Text_add(out, "  ");
        Show_glance(out, survey->view, &node, columns - Text_column(out));
    }
    end_line(out, columns);
}

static void close_level(Text *out, const Survey *survey, Level *level, size_t depth) {
    if (level->has_children && share_of(survey, level->words) >= LIGHTEST_REST_PERCENT) {
        begin_row(out, survey, level->words, level->bytes, depth + 1);
        Text_styled(out, STYLE_DIM, "the rest\n");
    }
    Text_free(&level->path);
}

static void emit_branches(Emitter *emit, const Survey *survey, size_t columns) {
    Text *out = Emit_prose(emit);
    Level *levels = NEW_ARRAY(Level, survey->branches.count);
    Text_styled(out, STYLE_HEADING, "  retained         on wire  by path\n");
    Emit_begin_list(emit, "paths");
    for (size_t i = 0; i < survey->branches.count; i++) {
        const Branch *branch = &survey->branches.at[i];
        emit_branch(emit, survey, branch, &levels[branch->depth], columns);
        const size_t next_depth = i + 1 < survey->branches.count ? branch[1].depth : 0;
        for (size_t depth = (size_t)branch->depth + 1; depth-- > next_depth;)
            close_level(out, survey, &levels[depth], depth);
    }
    Emit_end_list(emit);
    Memory_free(levels);
}

/* In text, the two lesser tables are half as long as the tree. */
static size_t rows_shown(const Emitter *emit, const Survey *survey, size_t count) {
    const size_t most = Emit_wants_data(emit) ? survey->most : (survey->most + 1) / 2;
    return count < most ? count : most;
}

static void print_rest(Text *out, const Survey *survey, size_t rows, uint64_t words) {
    if (rows == 0)
        return;
    add_memory(out, survey, words);
    Text_pad(out, Text_column(out) + COUNT_WIDTH + BYTES_WIDTH + 2);
    const Style before = Text_style(out, STYLE_DIM);
    Text_add_count(out, rows, "other");
    Text_style(out, before);
    Text_add(out, "\n");
}

static void emit_groups(Emitter *emit, const Survey *survey, size_t columns) {
    Text *out = Emit_prose(emit);
    Text_styled(out, STYLE_HEADING, "\n       own           objects  retained  by %s\n",
                survey->type_ids != NULL ? "type" : "kind (name a type to see it by type)");
    const size_t shown = rows_shown(emit, survey, survey->groups.count);
    uint64_t rest = survey->words;
    Emit_begin_list(emit, "types");
    for (size_t i = 0; i < shown; i++) {
        const Group *group = &survey->groups.at[i];
        add_memory(out, survey, group->own_words);
        add_count(out, group->count);
        add_bytes(out, group->retained_words * WORD_BYTES);
        Text_add(out, "  ");
        Emit_begin_object(emit, NULL);
        Survey_print_kind(Emit_field(emit, "type"), survey, group->example);
        Emit_data_number(emit, "objects", group->count);
        Emit_data_number(emit, "own_words", group->own_words);
        Emit_data_number(emit, "retained_words", group->retained_words);
        Emit_end_object(emit);
        end_line(out, columns);
        rest -= group->own_words;
    }
    Emit_end_list(emit);
    print_rest(out, survey, survey->groups.count - shown, rest);
}

static void emit_copies_row(Emitter *emit, const Survey *survey, const Copies *copies,
                            size_t columns) {
    Text *out = Emit_prose(emit);
    Emit_begin_object(emit, NULL);
    Emit_data_number(emit, "copies", copies->count);
    Emit_data_number(emit, "saved_words", copies->saved_words);
    if (survey->type_ids != NULL)
        Emit_data_flag(emit, "mutable", copies->is_mutable);
    const Node node = Survey_node(survey, copies->original);
    add_memory(out, survey, copies->saved_words);
    add_count(out, copies->count);
    add_bytes(out, copies->saved_words * WORD_BYTES / (copies->count - 1));
    Text_add(out, "  ");
    const size_t margin = Text_column(out);
    if (copies->is_mutable)
        Text_styled(out, STYLE_WARNING, "(mutable) ");
    Show_glance(Emit_field(emit, "value"), survey->view, &node,
                Emit_wants_data(emit) ? GLANCE_COLUMNS : columns - Text_column(out));
    for (int i = 0; i < 2; i++) {
        Text_add(out, "\n");
        Text_pad(out, margin);
        Text_styled(out, STYLE_DIM, i == 0 ? "  at  " : "  and ");
        const ObjectId object = i == 0 ? copies->original : copies->first_copy;
        Text path = Text_like(out);
        print_path(&path, survey, object);
        print_place(out, survey, object, &path, 0);
        Text_append(Emit_data(emit, i == 0 ? "path" : "first_copy"), &path);
        Text_free(&path);
    }
    Emit_end_object(emit);
    Text_add(out, "\n");
}

static void print_saving(Text *out, const Survey *survey) {
    Text_add(out, "sharing them all would save ");
    Sizes_print_bytes(out, survey->saved_words * WORD_BYTES);
    Text_printf(out, " (%.0f%%)", share_of(survey, survey->saved_words));
    if (survey->type_ids == NULL) {
        Text_add(out, "; only a type tells which are mutable");
    } else if (survey->saved_mutable_words > 0) {
        Text_add(out, ", but ");
        Sizes_print_bytes(out, survey->saved_mutable_words * WORD_BYTES);
        Text_add(out, " of that holds mutable data");
    }
    Text_add(out, "\n");
}

static void emit_copies(Emitter *emit, const Survey *survey, size_t columns) {
    Text *out = Emit_prose(emit);
    if (survey->copies.count == 0)
        Text_add(out, "\nno equal subtrees are left unshared\n");
    else
        Text_styled(out, STYLE_HEADING,
                    "\n    saving            copies      each  equal but not shared\n");
    const size_t shown = rows_shown(emit, survey, survey->copies.count);
    uint64_t rest = survey->saved_words;
    Emit_begin_list(emit, "duplicates");
    for (size_t i = 0; i < shown; i++) {
        emit_copies_row(emit, survey, &survey->copies.at[i], columns);
        rest -= survey->copies.at[i].saved_words;
    }
    Emit_end_list(emit);
    print_rest(out, survey, survey->copies.count - shown, rest);
    if (survey->copies.count > 0)
        print_saving(out, survey);
}

void Survey_emit(Emitter *emit, const Survey *survey, size_t columns) {
    if (survey->root == NO_OBJECT && !Emit_wants_data(emit))
        return;
    Emit_data_number(emit, "words", survey->words);
    Emit_data_number(emit, "wire_bytes", survey->wire_bytes);
    Emit_data_number(emit, "saved_words", survey->saved_words);
    columns = columns > FEWEST_COLUMNS ? columns : FEWEST_COLUMNS;
    emit_branches(emit, survey, columns);
    emit_groups(emit, survey, columns);
    emit_copies(emit, survey, columns);
}
