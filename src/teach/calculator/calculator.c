#include "teach/calculator/calculator.h"

#include "base/table.h"
#include "type/lattice.h"
#include "type/print.h"

enum {
    MARGIN = 11,
    GAP = 2
};

static const char *path_name(const Text *path) {
    return path->bytes.count > 0 ? Text_string(path) : ".";
}

static const Type *meet(Types *types, const TypeList *list) {
    const Type *result = Type_constant(types, TYPE_BOTTOM);
    for (size_t i = 0; i < list->count; i++)
        result = Type_anti_unify(types, result, Schema_univ(types, list->at[i]));
    return result;
}

/* `_ list` for `int list` */
static const Type *head_alone(Types *types, const Type *type) {
    if (type->arg_count == 0)
        return type;
    const Type **args = NEW_ARRAY(const Type *, type->arg_count);
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = Type_constant(types, TYPE_ANY);
    const Type *head = Type_with_args(types, type, args);
    Memory_free(args);
    return head;
}

/* The table of positions, row after row. A row is a path, each type, ∧ and Plotkin's. */
typedef struct Grid {
    Types *types;
    Notation notation;
    size_t width;
    VEC(Text) cells;
} Grid;

static Text *add_cell(Grid *grid) {
    VEC_PUSH(grid->cells, (Text){.notation = grid->notation});
    return &VEC_LAST(grid->cells);
}

static void add_rows(Grid *grid, Text *path, const TypeList *column, const Type *plotkin) {
    const Type *head = Schema_common_head(column);
    Types *types = grid->types;
    Text_styled(add_cell(grid), STYLE_PATH, "%s", path_name(path));
    for (size_t i = 0; i < column->count; i++)
        Type_print(add_cell(grid), head != NULL ? head_alone(types, column->at[i]) : column->at[i]);
    Type_print(add_cell(grid),
               head != NULL ? Schema_univ(types, head_alone(types, head)) : meet(types, column));
    Type_print(add_cell(grid), head_alone(types, plotkin));
    const size_t length = path->bytes.count;
    for (uint32_t i = 0; head != NULL && i < plotkin->arg_count; i++) {
        TypeList below = Schema_column_below(column, i);
        Text_printf(path, ".%u", i);
        add_rows(grid, path, &below, plotkin->args[i]);
        Text_truncate(path, length);
        VEC_FREE(below);
    }
}

static Grid grid_of(Types *types, Notation notation, const TypeList *list, const Type *plotkin) {
    Grid grid = {.types = types, .notation = notation, .width = list->count + 3};
    Text_styled(add_cell(&grid), STYLE_HEADING, "position");
    for (size_t i = 0; i < list->count; i++)
        Text_styled(add_cell(&grid), STYLE_HEADING, "type %zu", i + 1);
    Text_styled(add_cell(&grid), STYLE_HEADING, "∧");
    Text_styled(add_cell(&grid), STYLE_HEADING, "Plotkin");
    Text path = {0};
    add_rows(&grid, &path, list, plotkin);
    Text_free(&path);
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
static void print_stacked(Text *out, const TypeList *list, const char *const *labels) {
    Text *lines = NEW_ARRAY(Text, list->count);
    for (size_t i = 0; i < list->count; i++)
        lines[i] = Text_like(out);
    Type_print_aligned(lines, list->at, list->count);
    for (size_t i = 0; i < list->count; i++) {
        Text label = Text_like(out);
        Text_printf(&label, "%s ", labels[i]);
        Text_pad(out, MARGIN - Text_column(&label));
        Text_append(out, &label);
        Text_append(out, &lines[i]);
        while (out->bytes.count > 0 && VEC_LAST(out->bytes) == ' ')
            Text_truncate(out, out->bytes.count - 1);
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

static void print_moral(Text *out, const Type *result, const Type *plotkin) {
    const Type *repeated = repeated_variable(plotkin);
    Text_add(out, "\n");
    Type_print(out, result);
    if (repeated != NULL) {
        Text_add(out, " forgets what Plotkin's ");
        Type_print(out, plotkin);
        Text_add(out, " remembers:\nthat every ");
        Type_print(out, repeated);
        Text_add(out, " is the same type. Each ⊤ stands alone.\n");
    } else if (result->holds_top) {
        Text_add(out, " says as much as Plotkin's ");
        Type_print(out, plotkin);
        Text_add(out, ": no clash comes twice.\n");
    } else {
        Text_add(out, " holds no ⊤: nothing clashes.\n");
    }
}

void Calculator_emit_anti(Emitter *emit, Types *types, const TypeList *list) {
    Text *out = Emit_prose(emit);
    const Type *result = meet(types, list);
    const Type *plotkin = Schema_anti_unify(types, list);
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
    print_stacked(out, &stack, labels.at);
    Text_add(out, "\n");
    Grid grid = grid_of(types, out->notation, list, plotkin);
    Type_print(Emit_data(emit, "anti"), result);
    Type_print(Emit_data(emit, "plotkin"), plotkin);
    emit_grid(emit, &grid);
    print_moral(out, result, plotkin);
    grid_free(&grid);
    VEC_FREE(stack);
    VEC_FREE(labels);
}

/* Where ≼ first fails, from the left. */
typedef struct Break {
    Text path;
    const Type *instance;
    const Type *general;
} Break;

static Break find_break(Types *types, const Type *instance, const Type *general) {
    Break found = {.instance = instance, .general = general};
    for (uint32_t i = 0;
         Type_same_head(found.instance, found.general) && i < found.general->arg_count;) {
        if (Type_is_instance(types, found.instance->args[i], found.general->args[i])) {
            i++;
            continue;
        }
        Text_printf(&found.path, ".%u", i);
        found.instance = found.instance->args[i];
        found.general = found.general->args[i];
        i = 0;
    }
    return found;
}

static void emit_break(Emitter *emit, Types *types, const Type *instance, const Type *general) {
    Text *out = Emit_prose(emit);
    Break found = find_break(types, instance, general);
    Text_styled(out, STYLE_BAD, "not an instance");
    Text_add(out, ": it breaks at ");
    Text_styled(out, STYLE_PATH, "%s",
                found.path.bytes.count > 0 ? Text_string(&found.path) : "the root");
    Emit_data_string(emit, "position", path_name(&found.path));
    Text_add(out, ", where ");
    Type_print(Emit_field(emit, "first"), found.instance);
    Text_add(out, " ⋠ ");
    Type_print(Emit_field(emit, "second"), found.general);
    Text_add(out, "\n");
    if (Type_is_instance(types, general, instance))
        Text_add(out, "It holds the other way round: the more general type comes second.\n");
    Text_free(&found.path);
}

bool Calculator_emit_instance(Emitter *emit, Types *types, const Type *instance,
                              const Type *general) {
    Text *out = Emit_prose(emit);
    const Type *pair[] = {Schema_univ(types, instance), Schema_univ(types, general)};
    const bool holds = Type_is_instance(types, pair[0], pair[1]);
    const char *labels[] = {"", holds ? "≼" : "⋠"};
    print_stacked(out, &(TypeList){.at = pair, .count = COUNT_OF(pair)}, labels);
    Emit_data_flag(emit, "instance", holds);
    if (holds) {
        Text_styled(out, STYLE_GOOD, "an instance");
        Text_add(out, ": a value of the second type also has the first\n");
    } else {
        emit_break(emit, types, pair[0], pair[1]);
    }
    if (repeated_variable(general) != NULL)
        Text_add(out, "Each occurrence of a variable was read as a ⊤ of its own: see univ.\n");
    return holds;
}
