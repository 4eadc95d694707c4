#include "teach/calculator/still.h"

#include "type/print.h"

enum {
    GAP = 3,
    MARGIN = 2,
    LABEL_COLUMNS = 10,
    ROWS_BELOW = 4,
    FEWEST_ROWS = 4,
    NARROWEST_TREE = 12
};

typedef VEC(Text) Lines;

/* One tree for each input; then, for ∧, the result and Plotkin's, and for ≼ the marks. */
typedef struct Forest {
    const Descent *descent;
    size_t step;
    Notation notation;
    Lines *trees;
    size_t count;
    size_t current_row;
} Forest;

/* What stands before a node on its own line, and on the lines below it. */
typedef struct Stem {
    const char *own;
    const char *below;
} Stem;

static Stem branch_of(Arena *arena, Stem stem, bool is_last) {
    return (Stem){Arena_printf(arena, "%s%s", stem.below, is_last ? "└ " : "├ "),
                  Arena_printf(arena, "%s%s", stem.below, is_last ? "  " : "│ ")};
}

static Text *add_line(const Forest *forest, Lines *lines, const char *stem) {
    VEC_PUSH(*lines, (Text){.notation = forest->notation});
    Text_styled(&VEC_LAST(*lines), STYLE_DIM, "%s", stem);
    return &VEC_LAST(*lines);
}

static void add_node(const Forest *forest, Lines *tree, Stem stem, const Type *type, Style style) {
    Text *line = add_line(forest, tree, stem.own);
    Text_style(line, style);
    Type_print(line, Descent_head_alone(forest->descent, type));
}

/* What lies under a clash is shown, though no equation looks at it. */
static void add_subtrees(Arena *arena, const Forest *forest, Lines *tree, Stem stem,
                         const Type *type) {
    for (uint32_t i = 0; i < type->arg_count; i++) {
        const Stem branch = branch_of(arena, stem, i + 1 == type->arg_count);
        add_node(forest, tree, branch, type->args[i], STYLE_DIM);
        add_subtrees(arena, forest, tree, branch, type->args[i]);
    }
}

static void add_results(const Forest *forest, Stem stem, const Position *position, bool is_asked) {
    Lines *trees = forest->trees + position->column.count;
    const bool is_settled = position->step <= forest->step;
    if (forest->descent->calculation.relation == RELATION_INSTANCE) {
        const bool breaks = position->equation == EQUATION_CLASH;
        Text_styled(add_line(forest, trees, ""),
                    !is_settled ? STYLE_DIM
                    : breaks    ? STYLE_BAD
                                : STYLE_GOOD,
                    "%s",
                    !is_settled ? (is_asked ? "?" : "")
                    : breaks    ? "✗"
                                : "✓");
    } else if (is_settled) {
        add_node(forest, &trees[0], stem, position->result, STYLE_PLAIN);
        add_node(forest, &trees[1], stem, position->plotkin, STYLE_PLAIN);
    } else {
        for (size_t i = 0; i < 2; i++)
            Text_styled(add_line(forest, &trees[i], is_asked ? stem.own : ""), STYLE_DIM, "%s",
                        is_asked ? "?" : "");
    }
}

/* `is_asked` if the position above is settled. */
static void add_position(Arena *arena, Forest *forest, size_t index, Stem stem, bool is_asked) {
    const Descent *descent = forest->descent;
    const Position *position = &descent->positions.at[index];
    const bool is_current = forest->step > 0 && Descent_step(descent, forest->step) == position;
    size_t height = forest->trees[0].count + 1;
    forest->current_row = is_current ? height - 1 : forest->current_row;
    for (size_t i = 0; i < position->column.count; i++) {
        Lines *tree = &forest->trees[i];
        add_node(forest, tree, stem, position->column.at[i],
                 is_current ? STYLE_HIGHLIGHT : STYLE_PLAIN);
        if (position->head == NULL)
            add_subtrees(arena, forest, tree, stem, position->column.at[i]);
        height = tree->count > height ? tree->count : height;
    }
    add_results(forest, stem, position, is_asked);
    const bool is_settled = position->step <= forest->step;
    for (size_t i = 0; i < forest->count; i++) {
        const bool has_stem = i < position->column.count ||
                              (descent->calculation.relation == RELATION_ANTI && is_asked);
        while (forest->trees[i].count < height)
            (void)add_line(forest, &forest->trees[i], has_stem ? stem.below : "");
    }
    for (size_t at = index + 1; at < position->end; at = descent->positions.at[at].end)
        add_position(arena, forest, at,
                     branch_of(arena, stem, descent->positions.at[at].end == position->end),
                     is_settled);
}

static Forest forest_of(const Descent *descent, size_t step, Notation notation) {
    const Calculation *calculation = &descent->calculation;
    const bool is_anti = calculation->relation == RELATION_ANTI;
    Forest forest = {descent, step, notation, .count = calculation->count + (is_anti ? 2 : 1)};
    forest.trees = NEW_ARRAY(Lines, forest.count);
    for (size_t i = 0; i < forest.count; i++) {
        Text *title = add_line(&forest, &forest.trees[i], "");
        if (i < calculation->count)
            Text_styled(title, STYLE_HEADING, "%s %zu", Calculation_noun(calculation), i + 1);
        else
            Text_styled(title, STYLE_HEADING, "%s",
                        !is_anti                  ? "≼"
                        : i == calculation->count ? "∧"
                                                  : "Plotkin's");
    }
    Arena arena = {0};
    add_position(&arena, &forest, 0, (Stem){"", ""}, true);
    Arena_free(&arena);
    return forest;
}

static void free_lines(Lines *lines) {
    for (size_t i = 0; i < lines->count; i++)
        Text_free(&lines->at[i]);
    VEC_FREE(*lines);
}

static void free_forest(Forest *forest) {
    for (size_t i = 0; i < forest->count; i++)
        free_lines(&forest->trees[i]);
    Memory_free(forest->trees);
}

static size_t width_of(const Lines *lines) {
    size_t width = 0;
    for (size_t i = 0; i < lines->count; i++)
        width = Text_column(&lines->at[i]) > width ? Text_column(&lines->at[i]) : width;
    return width;
}

static void print_substitution(Text *out, const Descent *descent, size_t input, size_t step) {
    Text_printf(out, "θ%zu = ", input + 1);
    Descent_print_substitution(out, descent, input, step);
}

static void add_pairs(const Forest *forest, Lines *lines) {
    const Descent *descent = forest->descent;
    const Position *current = forest->step > 0 ? Descent_step(descent, forest->step) : NULL;
    Text_styled(add_line(forest, lines, ""), STYLE_HEADING, "Plotkin's pairs");
    for (size_t i = 0; i < descent->positions.count; i++) {
        const Position *position = &descent->positions.at[i];
        if (!position->is_new || position->step > forest->step)
            continue;
        Text *line = add_line(forest, lines, "");
        Text_style(line, current != NULL && current->plotkin == position->plotkin ? STYLE_HIGHLIGHT
                                                                                  : STYLE_PLAIN);
        Type_print(line, position->plotkin);
        Text_style(line, STYLE_PLAIN);
        for (size_t j = 0; j < position->column.count; j++) {
            Text_add(line, j == 0 ? "  for  " : " , ");
            Type_print(line, position->column.at[j]);
        }
    }
    if (lines->count == 1)
        (void)add_line(forest, lines,
                       forest->step < descent->steps.count ? "none yet" : "none: nothing clashes");
}

static Lines side_of(const Forest *forest) {
    const Descent *descent = forest->descent;
    Lines lines = {0};
    if (descent->calculation.relation == RELATION_ANTI) {
        add_pairs(forest, &lines);
    } else if (!descent->is_broken && Descent_substitution_count(descent) > 0) {
        Text_styled(add_line(forest, &lines, ""), STYLE_HEADING, "the second as a schema");
        Type_print(add_line(forest, &lines, ""), descent->positions.at[0].plotkin);
    }
    for (size_t i = 0; lines.count > 0 && i < Descent_substitution_count(descent); i++)
        print_substitution(add_line(forest, &lines, ""), descent, i, forest->step);
    return lines;
}

/* Where each tree begins, and after them the side. They are those of the last step, so that
 * nothing moves from one step to the next. */
static size_t *find_columns(const Forest *now, size_t columns, bool *is_beside) {
    Forest last = forest_of(now->descent, now->descent->steps.count, now->notation);
    Lines side = side_of(&last);
    size_t *starts = NEW_ARRAY(size_t, last.count + 1);
    size_t widest = columns;
    do {
        starts[0] = MARGIN;
        for (size_t i = 0; i < last.count; i++) {
            const size_t width = width_of(&last.trees[i]);
            starts[i + 1] = starts[i] + (width < widest ? width : widest) + GAP;
        }
    } while (starts[last.count] > columns + GAP && --widest >= NARROWEST_TREE);
    *is_beside = starts[last.count] + width_of(&side) <= columns;
    free_lines(&side);
    free_forest(&last);
    return starts;
}

static void print_row(Text *out, const Forest *forest, const size_t *starts, size_t row) {
    Text_styled(out, STYLE_RULE, "%s", row > 0 && row == forest->current_row ? "▶" : "");
    for (size_t i = 0; i < forest->count; i++) {
        if (forest->trees[i].at[row].bytes.count == 0)
            continue;
        Text_pad(out, starts[i]);
        Text_append(out, &forest->trees[i].at[row]);
        Text_clip(out, starts[i + 1] - GAP);
    }
}

static void print_picture(Text *out, const Descent *descent, size_t step, size_t columns,
                          size_t rows) {
    Forest forest = forest_of(descent, step, out->notation);
    Lines side = side_of(&forest);
    bool is_beside = false;
    size_t *starts = find_columns(&forest, columns, &is_beside);
    /* Below the trees, the side's first lines give way to the step. */
    const size_t spare = rows > ROWS_BELOW + FEWEST_ROWS ? rows - ROWS_BELOW - FEWEST_ROWS : 0;
    const size_t below = is_beside ? 0 : side.count < spare ? side.count : spare;
    const size_t taken = ROWS_BELOW + below;
    const size_t room = rows > taken + FEWEST_ROWS ? rows - taken : FEWEST_ROWS;
    const size_t height = forest.trees[0].count;
    const size_t shown = height < room ? height : room;
    size_t skipped = forest.current_row > shown / 2 ? forest.current_row - shown / 2 : 0;
    skipped = skipped < height - shown ? skipped : height - shown;
    for (size_t row = 0; row < shown || (is_beside && row < side.count); row++) {
        if (row < shown)
            print_row(out, &forest, starts, row == 0 ? 0 : row + skipped);
        if (is_beside && row < side.count) {
            Text_pad(out, starts[forest.count]);
            Text_append(out, &side.at[row]);
        }
        Text_trim(out);
        Text_add(out, "\n");
    }
    Text_styled(out, STYLE_DIM, "%s\n", shown < height ? "  …" : "");
    for (size_t row = side.count - below; row < side.count; row++) {
        Text_pad(out, row == 0 ? 0 : MARGIN);
        Text_append(out, &side.at[row]);
        Text_add(out, "\n");
    }
    Memory_free(starts);
    free_lines(&side);
    free_forest(&forest);
}

static void begin_line(Text *out, const char *label) {
    Text_styled(out, STYLE_DIM, "%s ", label);
    Text_pad(out, LABEL_COLUMNS);
    Text_hang(out);
}

static void emit_step(Emitter *emit, const Descent *descent, const Position *position) {
    Text *out = Emit_prose(emit);
    Text_styled(out, STYLE_DIM, "at ");
    Emit_string(emit, "position", STYLE_PATH, position->path);
    begin_line(out, "");
    Descent_print_question(Emit_field(emit, "question"), descent, position);
    Text_styled(out, STYLE_DIM, "   %s", Descent_reason(descent, position));
    if (descent->calculation.relation == RELATION_ANTI && position->head == NULL)
        Text_styled(out, STYLE_DIM, "; %s", position->is_new ? "a new pair" : "this pair is known");
    Text_add(out, "\n");
    begin_line(out, "by");
    Text_styled(Emit_field(emit, "equation"), STYLE_RULE, "%s",
                Descent_equation(descent, position));
    Text_add(out, "\n");
}

void Still_emit_substitutions(Emitter *emit, const Descent *descent, size_t step) {
    Emit_begin_list(emit, "substitutions");
    for (size_t i = 0; i < Descent_substitution_count(descent); i++) {
        print_substitution(Emit_prose(emit), descent, i, step);
        Emit_say(emit, "\n");
        Descent_print_substitution(Emit_data(emit, NULL), descent, i, step);
    }
    Emit_end_list(emit);
}

void Still_emit(Emitter *emit, const Descent *descent, size_t step, size_t columns, size_t rows) {
    const bool is_anti = descent->calculation.relation == RELATION_ANTI;
    Emit_data_string(emit, "inside", is_anti ? "anti" : "instance");
    Emit_data_number(emit, "inner_step", step);
    Emit_data_number(emit, "inner_steps", descent->steps.count);
    if (Emit_wants_data(emit))
        Still_emit_substitutions(emit, descent, step);
    else
        print_picture(emit->out, descent, step, columns, rows);
    if (step > 0)
        emit_step(emit, descent, Descent_step(descent, step));
    begin_line(Emit_prose(emit), step == descent->steps.count ? "result"
                                 : step == 0                  ? "goal"
                                 : is_anti                    ? "so far"
                                                              : "left");
    Descent_print_so_far(Emit_field(emit, "so_far"), descent, step);
    Emit_say(emit, "\n");
}
