#include "teach/calculator/calculator.h"

#include "base/table.h"
#include "teach/calculator/still.h"
#include "type/lattice.h"
#include "type/print.h"

#include <ctype.h>

enum {
    MARGIN = 11,
    GAP = 2
};

/* The table of positions, row after row. A row is a path, each type, ∧ and Plotkin's. */
typedef struct Grid {
    Notation notation;
    size_t width;
    VEC(Text) cells;
} Grid;

static Text *add_cell(Grid *grid) {
    VEC_PUSH(grid->cells, (Text){.notation = grid->notation});
    return &VEC_LAST(grid->cells);
}

static void add_row(Grid *grid, const Descent *descent, const Position *position) {
    Text_styled(add_cell(grid), STYLE_PATH, "%s", position->path);
    for (size_t i = 0; i < position->column.count; i++) {
        const Type *type = position->column.at[i];
        Type_print(add_cell(grid),
                   position->head != NULL ? Descent_head_alone(descent, type) : type);
    }
    Type_print(add_cell(grid), Descent_head_alone(descent, position->result));
    Type_print(add_cell(grid), Descent_head_alone(descent, position->plotkin));
}

static Grid grid_of(const Descent *descent, Notation notation) {
    const Calculation *calculation = &descent->calculation;
    Grid grid = {.notation = notation, .width = calculation->count + 3};
    Text_styled(add_cell(&grid), STYLE_HEADING, "position");
    for (size_t i = 0; i < calculation->count; i++)
        Text_styled(add_cell(&grid), STYLE_HEADING, "%s %zu", Calculation_noun(calculation), i + 1);
    Text_styled(add_cell(&grid), STYLE_HEADING, "∧");
    Text_styled(add_cell(&grid), STYLE_HEADING, "Plotkin");
    for (size_t i = 0; i < descent->positions.count; i++)
        add_row(&grid, descent, &descent->positions.at[i]);
    return grid;
}

static void grid_free(Grid *grid) {
    for (size_t i = 0; i < grid->cells.count; i++)
        Text_free(&grid->cells.at[i]);
    VEC_FREE(grid->cells);
}

/* A row is the position, each type, ∧ and Plotkin's. The first row holds the titles. */
static void emit_row(Emitter *emit, const Grid *grid, const Text *cells, const size_t *widths) {
    const bool is_title = cells == grid->cells.at;
    const size_t last = grid->width - 1;
    if (is_title && Emit_wants_data(emit))
        return;
    Emit_begin_object(emit, NULL);
    for (size_t i = 0, column = 0; i <= last; column += widths[i++] + GAP) {
        if (i == 1)
            Emit_begin_list(emit, "types");
        if (i == last - 1)
            Emit_end_list(emit);
        Text_pad(Emit_prose(emit), column);
        Text_append(Emit_field(emit, i == 0          ? "position"
                                     : i == last     ? "plotkin"
                                     : i == last - 1 ? "anti"
                                                     : NULL),
                    &cells[i]);
    }
    Emit_end_object(emit);
    Emit_say(emit, "\n");
}

static void emit_grid(Emitter *emit, const Grid *grid) {
    size_t *widths = NEW_ARRAY(size_t, grid->width);
    for (size_t i = 0; i < grid->cells.count; i++)
        if (Text_column(&grid->cells.at[i]) > widths[i % grid->width])
            widths[i % grid->width] = Text_column(&grid->cells.at[i]);
    Emit_begin_list(emit, "positions");
    for (size_t row = 0; row < grid->cells.count; row += grid->width)
        emit_row(emit, grid, &grid->cells.at[row], widths);
    Emit_end_list(emit);
    Memory_free(widths);
}

/* Types one over another, each after its label, which ends at the margin. */
static void print_stacked(Text *out, const Type *const *types, const char *const *labels,
                          size_t count) {
    Text *lines = NEW_ARRAY(Text, count);
    for (size_t i = 0; i < count; i++)
        lines[i] = Text_like(out);
    Type_print_aligned(lines, types, count);
    for (size_t i = 0; i < count; i++) {
        Text label = Text_like(out);
        Text_printf(&label, "%s ", labels[i]);
        Text_pad(out, MARGIN - Text_column(&label));
        Text_append(out, &label);
        Text_append(out, &lines[i]);
        Text_trim(out);
        Text_add(out, "\n");
        Text_free(&label);
        Text_free(&lines[i]);
    }
    Memory_free(lines);
}

static const Type *repeated_variable(const Type *type) {
    TypeList variables = {0};
    Table seen = {0};
    const Type *repeated = NULL;
    Schema_list_variables(type, &variables);
    for (size_t i = 0; i < variables.count && repeated == NULL; i++) {
        repeated = Table_get(&seen, variables.at[i]->id) ? variables.at[i] : NULL;
        Table_put(&seen, variables.at[i]->id, true);
    }
    VEC_FREE(variables);
    Table_free(&seen);
    return repeated;
}

static void print_moral(Text *out, const Descent *descent) {
    const Type *result = descent->positions.at[0].result;
    const Type *plotkin = descent->positions.at[0].plotkin;
    const Type *repeated = repeated_variable(plotkin);
    Text_add(out, "\n");
    Type_print(out, result);
    if (repeated != NULL) {
        Text_add(out, " forgets what Plotkin's ");
        Type_print(out, plotkin);
        Text_add(out, " remembers:\nthat every ");
        Type_print(out, repeated);
        Text_printf(out, " is the same %s. Each ⊤ stands alone.\n",
                    Calculation_noun(&descent->calculation));
    } else if (result->holds_top) {
        Text_add(out, " has a ⊤ for each variable of Plotkin's ");
        Type_print(out, plotkin);
        Text_add(out, ":\nno variable comes twice.\n");
    } else {
        Text_add(out, " holds no ⊤: nothing clashes.\n");
    }
}

static void emit_anti(Emitter *emit, const Descent *descent) {
    Text *out = Emit_prose(emit);
    const TypeList *list = &descent->positions.at[0].column;
    const Type *result = descent->positions.at[0].result;
    const Type *plotkin = descent->positions.at[0].plotkin;
    TypeList stack = {0};
    NameList labels = {0};
    for (size_t i = 0; i < list->count; i++) {
        VEC_PUSH(stack, list->at[i]);
        VEC_PUSH(labels, i == 0 ? "" : "∧");
    }
    VEC_PUSH(stack, result);
    VEC_PUSH(labels, "=");
    VEC_PUSH(stack, plotkin);
    VEC_PUSH(labels, "Plotkin's");
    print_stacked(out, stack.at, labels.at, stack.count);
    Text_add(out, "\n");
    Grid grid = grid_of(descent, out->notation);
    Type_print(Emit_data(emit, "anti"), result);
    Type_print(Emit_data(emit, "plotkin"), plotkin);
    emit_grid(emit, &grid);
    print_moral(out, descent);
    Still_emit_substitutions(emit, descent, descent->steps.count);
    grid_free(&grid);
    VEC_FREE(stack);
    VEC_FREE(labels);
}

static void emit_break(Emitter *emit, const Descent *descent) {
    Text *out = Emit_prose(emit);
    const Position *root = &descent->positions.at[0];
    const Position *found = Descent_step(descent, descent->steps.count);
    Text_styled(out, STYLE_BAD, "not an instance");
    Text_add(out, ": it breaks at ");
    Text_styled(out, STYLE_PATH, "%s", found != root ? found->path : "the root");
    Emit_data_string(emit, "position", found->path);
    Text_add(out, ", where ");
    Type_print(Emit_field(emit, "first"), found->column.at[0]);
    Text_add(out, " ⋠ ");
    Type_print(Emit_field(emit, "second"), found->column.at[1]);
    Text_add(out, "\n");
    const Type *second = found->column.at[1];
    if (Type_is_instance(descent->types, root->column.at[1], root->column.at[0]))
        Text_add(out, "It holds the other way round: the more general type comes second.\n");
    else if (second->kind == TYPE_SYMBOL && second->arg_count == 0 &&
             isupper((uint8_t)second->name[0]))
        Text_add(out, "Every name is a symbol. A variable is written 'x.\n");
}

/* Whether one value for each variable makes `general` into `type`. */
static bool matches(const Type *general, const Type *type, Table *values) {
    if (general->kind == TYPE_VARIABLE) {
        const uint64_t known = Table_get(values, general->id);
        Table_put(values, general->id, type->id);
        return known == 0 || known == type->id;
    }
    bool does = true;
    for (uint32_t i = 0; does && i < general->arg_count && Type_same_head(general, type); i++)
        does = matches(general->args[i], type->args[i], values);
    return does;
}

static void remark_on_variables(Emitter *emit, const Descent *descent) {
    const Type *const *inputs = descent->calculation.inputs;
    Table values = {0};
    const bool is_classical = !descent->is_broken && matches(inputs[1], inputs[0], &values);
    Table_free(&values);
    Emit_data_flag(emit, "classical_instance", is_classical);
    if (repeated_variable(inputs[1]) == NULL)
        return;
    Emit_say(emit, "Each occurrence of a variable was read as a ⊤ of its own: see univ.\n");
    if (!descent->is_broken)
        Text_printf(Emit_prose(emit),
                    "In Plotkin's sense, where a variable has one value, it is %s.\n",
                    is_classical ? "an instance too" : "not an instance");
}

static void emit_instance(Emitter *emit, const Descent *descent) {
    Text *out = Emit_prose(emit);
    const char *labels[] = {"", descent->is_broken ? "⋠" : "≼"};
    print_stacked(out, descent->positions.at[0].column.at, labels, COUNT_OF(labels));
    Emit_data_flag(emit, "instance", !descent->is_broken);
    if (descent->is_broken) {
        emit_break(emit, descent);
    } else {
        Text_styled(out, STYLE_GOOD, "an instance");
        Text_add(out, descent->calculation.inputs[0]->kind == TYPE_SYMBOL
                          ? "\n"
                          : ": a value of the second type also has the first\n");
    }
    remark_on_variables(emit, descent);
}

void Calculator_emit(Emitter *emit, const Descent *descent) {
    (descent->calculation.relation == RELATION_ANTI ? emit_anti : emit_instance)(emit, descent);
}
