#include "teach/calculator/descent.h"

#include "base/table.h"
#include "type/lattice.h"
#include "type/print.h"

typedef struct Wording {
    const char *equation;
    const char *reason;
} Wording;

/* The paper defines ≼ by substitution. These are what that comes to, one head at a time. */
static const Wording WORDINGS[][EQUATION_CLASH + 1] =
    {[RELATION_ANTI] =
         {[EQUATION_INT] = {"Int ∧ Int = Int", "both are Int"},
          [EQUATION_TUPLE] = {"(τ₁ × … × τₙ) ∧ (τ₁′ × … × τₙ′) = (τ₁ ∧ τ₁′ × … × τₙ ∧ τₙ′)",
                              "tuples of one size"},
          [EQUATION_HEAD] = {"T(τ₁, …, τₙ) ∧ T(τ₁′, …, τₙ′) = T(τ₁ ∧ τ₁′, …, τₙ ∧ τₙ′)",
                             "the same head"},
          [EQUATION_BOTTOM] = {"⊥ ∧ τ = τ", "⊥ is neutral"},
          [EQUATION_ANY] = {"_ ∧ τ = τ   (not in the paper)", "_ asks for nothing"},
          [EQUATION_CLASH] = {"τ₁ ∧ τ₂ = ⊤   in all other cases", "no head in common"}},
     [RELATION_INSTANCE] = {
         [EQUATION_INT] = {"Int ≼ Int", "both are Int"},
         [EQUATION_TUPLE] = {"(τ₁ × … × τₙ) ≼ (τ₁′ × … × τₙ′)   if each τᵢ ≼ τᵢ′",
                             "tuples of one size"},
         [EQUATION_HEAD] = {"T(τ₁, …, τₙ) ≼ T(τ₁′, …, τₙ′)   if each τᵢ ≼ τᵢ′", "the same head"},
         [EQUATION_BOTTOM] = {"⊥ ≼ τ", "⊥ is neutral"},
         [EQUATION_ANY] = {"_ ≼ τ   (not in the paper)", "_ asks for nothing"},
         [EQUATION_UNDER_TOP] = {"τ ≼ ⊤", "any type may fill a ⊤"},
         [EQUATION_CLASH] = {"τ₁ ⋠ τ₂   in all other cases", "no head in common"}}};

static Equation equation_at(const Descent *descent, const Position *position) {
    const TypeList *column = &position->column;
    if (descent->calculation.relation == RELATION_INSTANCE && column->count == 2) {
        if (column->at[1]->kind == TYPE_TOP)
            return EQUATION_UNDER_TOP;
        if (Schema_is_neutral(column->at[1]) && position->result != column->at[1])
            return EQUATION_CLASH;
    }
    size_t demands = 0;
    bool has_any = false;
    for (size_t i = 0; i < column->count; i++) {
        demands += !Schema_is_neutral(column->at[i]);
        has_any |= column->at[i]->kind == TYPE_ANY;
    }
    if (demands < 2)
        return has_any ? EQUATION_ANY : EQUATION_BOTTOM;
    if (position->result->kind == TYPE_TOP)
        return EQUATION_CLASH;
    if (position->result == Type_shipped(descent->types, "int", NULL))
        return EQUATION_INT;
    return position->result->kind == TYPE_TUPLE ? EQUATION_TUPLE : EQUATION_HEAD;
}

bool Position_descends(const Position *position) {
    return position->equation == EQUATION_TUPLE || position->equation == EQUATION_HEAD;
}

/* `model` has the path, the column and the two results; and its step, if one above has settled it.
 */
static void add_position(Descent *descent, Position model, Table *variables) {
    const size_t index = descent->positions.count;
    const bool is_step = model.step == 0 && !descent->is_broken;
    model.head = Schema_common_head(&model.column);
    model.equation = equation_at(descent, &model);
    model.is_new = (model.head == NULL || model.head->kind == TYPE_TOP) &&
                   Table_get(variables, model.plotkin->id) == 0;
    Table_put(variables, model.plotkin->id, true);
    if (is_step) {
        VEC_PUSH(descent->steps, (uint32_t)index);
        descent->is_broken =
            descent->calculation.relation == RELATION_INSTANCE && model.equation == EQUATION_CLASH;
    }
    if (model.step == 0)
        model.step = is_step ? descent->steps.count : SIZE_MAX;
    VEC_PUSH(descent->positions, model);
    for (uint32_t i = 0; model.head != NULL && i < model.head->arg_count; i++)
        add_position(descent,
                     (Position){.path = Arena_printf(&descent->arena, "%s.%u",
                                                     index > 0 ? model.path : "", i),
                                .column = Schema_column_below(&model.column, i),
                                .result = model.result->args[i],
                                .plotkin = model.plotkin->args[i],
                                .step = Position_descends(&model) ? 0 : model.step},
                     variables);
    descent->positions.at[index].end = descent->positions.count;
}

Descent Descent_of(Types *types, Calculation calculation) {
    Descent descent = {.types = types, .calculation = calculation};
    Position root = {.path = ".", .result = Type_constant(types, TYPE_BOTTOM)};
    for (size_t i = 0; i < calculation.count; i++) {
        const Type *plain = Schema_univ(types, calculation.inputs[i]);
        VEC_PUSH(root.column,
                 calculation.relation == RELATION_ANTI ? calculation.inputs[i] : plain);
        root.result = Type_anti_unify(types, root.result, plain);
    }
    root.plotkin = Schema_anti_unify(types, &root.column);
    Table variables = {0};
    if (!Types_are_sound(types, NULL)) /* The results may then lack the positions of the inputs. */
        for (size_t i = 0; i < root.column.count; i++)
            root.column.at[i] = root.result = root.plotkin = Type_constant(types, TYPE_UNKNOWN);
    add_position(&descent, root, &variables);
    Table_free(&variables);
    return descent;
}

void Descent_free(Descent *descent) {
    for (size_t i = 0; i < descent->positions.count; i++)
        VEC_FREE(descent->positions.at[i].column);
    VEC_FREE(descent->positions);
    VEC_FREE(descent->steps);
    Arena_free(&descent->arena);
}

const Type *Descent_head_alone(const Descent *descent, const Type *type) {
    if (type->arg_count == 0)
        return type;
    const Type **args = NEW_ARRAY(const Type *, type->arg_count);
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = Type_constant(descent->types, TYPE_ANY);
    const Type *head = Type_with_args(descent->types, type, args);
    Memory_free(args);
    return head;
}

const char *Descent_equation(const Descent *descent, const Position *position) {
    return WORDINGS[descent->calculation.relation][position->equation].equation;
}

const char *Descent_reason(const Descent *descent, const Position *position) {
    return WORDINGS[descent->calculation.relation][position->equation].reason;
}

void Descent_print_question(Text *out, const Descent *descent, const Position *position) {
    for (size_t i = 0; i < position->column.count; i++) {
        Text_add(out, i == 0 ? "" : descent->calculation.relation == RELATION_ANTI ? " ∧ " : " ≼ ");
        Type_print_operand(out, position->column.at[i]);
    }
}

/* A type that is only good for printing, with each open question as a leaf. */
static const Type *so_far(Arena *arena, const Descent *descent, size_t index, size_t step,
                          Notation notation, bool needs_parentheses) {
    const Position *position = &descent->positions.at[index];
    if (position->step > step) {
        Text question = {.notation = notation};
        Descent_print_question(&question, descent, position);
        const char *name =
            Arena_printf(arena, needs_parentheses ? "(%s)" : "%s", Text_string(&question));
        Text_free(&question);
        return Type_for_print(arena, TYPE_UNKNOWN, name, 0);
    }
    const Type *model = position->result;
    if (!Position_descends(position))
        return model;
    Type *type = Type_for_print(arena, model->kind, model->name, model->arg_count);
    type->decl = model->decl;
    type->row = model->row;
    const bool encloses = model->kind == TYPE_NAMED
                              ? notation.paper || model->arg_count > 1
                              : model->kind == TYPE_SYMBOL && !Type_is_infix(model);
    for (size_t i = 0, at = index + 1; i < model->arg_count;
         i++, at = descent->positions.at[at].end)
        type->args[i] = so_far(arena, descent, at, step, notation, !encloses);
    return type;
}

static void print_open_questions(Text *out, const Descent *descent, size_t step) {
    const char *separator = "";
    for (size_t at = 0; at < descent->positions.count;) {
        const Position *position = &descent->positions.at[at];
        at = position->step > step ? position->end : at + 1;
        if (position->step > step) {
            Text_add(out, separator);
            Descent_print_question(out, descent, position);
            separator = "  and  ";
        }
    }
}

void Descent_print_so_far(Text *out, const Descent *descent, size_t step) {
    if (descent->calculation.relation == RELATION_ANTI) {
        Arena arena = {0};
        Type_print(out, so_far(&arena, descent, 0, step, out->notation, false));
        Arena_free(&arena);
    } else if (step < descent->steps.count) {
        print_open_questions(out, descent, step);
    } else {
        Text_styled(out, descent->is_broken ? STYLE_BAD : STYLE_GOOD, "%s",
                    descent->is_broken ? "not an instance" : "an instance");
    }
}

size_t Descent_substitution_count(const Descent *descent) {
    for (size_t i = 0; i < descent->positions.count; i++)
        if (descent->positions.at[i].is_new)
            return descent->calculation.relation == RELATION_ANTI ? descent->calculation.count : 1;
    return 0;
}

void Descent_print_substitution(Text *out, const Descent *descent, size_t input, size_t step) {
    if (descent->calculation.inputs[input]->kind == TYPE_BOTTOM) {
        Text_add(out, "none: ⊥ asks nothing");
        return;
    }
    const char *separator = "";
    Text_add(out, "{");
    for (size_t i = 0; i < descent->positions.count; i++) {
        const Position *position = &descent->positions.at[i];
        const bool is_refused = descent->calculation.relation == RELATION_INSTANCE &&
                                position->equation == EQUATION_CLASH;
        if (!position->is_new || position->step > step || is_refused)
            continue;
        Text_add(out, separator);
        Type_print(out, position->plotkin);
        Text_add(out, " ↦ ");
        Type_print(out, position->column.at[input]);
        separator = ", ";
    }
    Text_add(out, "}");
}
