/* ∧ or ≼ taken apart: the positions at which its inputs meet, and the equation that settles each.
 */
#ifndef TEACH_CALCULATOR_DESCENT_H
#define TEACH_CALCULATOR_DESCENT_H

#include "teach/calculator/calculation.h"

typedef enum Equation {
    EQUATION_INT,
    EQUATION_TUPLE,
    EQUATION_HEAD,
    EQUATION_BOTTOM,
    EQUATION_ANY,
    EQUATION_UNDER_TOP, /* τ ≼ ⊤ */
    EQUATION_CLASH,
} Equation;

typedef struct Position {
    const char *path; /* ".1.0", or "." */
    TypeList column;  /* what each input has here */
    const Type *head; /* on which they agree, or NULL */
    const Type *result;
    const Type *plotkin;
    Equation equation;
    size_t step; /* that settles it, from 1; past the last if ≼ has broken before it */
    size_t end;  /* the first position that is not below this one */
    bool is_new; /* Plotkin's variable here is fresh, and this is its first place */
} Position;

typedef struct Descent {
    Types *types;
    Calculation calculation;
    VEC(Position) positions; /* each before those below it */
    Indices steps;           /* the position of each */
    bool is_broken;          /* ≼ does not hold: see the last step */
    Arena arena;
} Descent;

/* The inputs are small, as Schema_is_small says. */
Descent Descent_of(Types *types, Calculation calculation);
void Descent_free(Descent *descent);

static inline const Position *Descent_step(const Descent *descent, size_t step) {
    return &descent->positions.at[descent->steps.at[step - 1]];
}

/* Whether its equation hands the question on to the positions below. */
bool Position_descends(const Position *position);
/* `_ list` for `int list` */
const Type *Descent_head_alone(const Descent *descent, const Type *type);

/* As the paper writes it, and in a few words. */
const char *Descent_equation(const Descent *descent, const Position *position);
const char *Descent_reason(const Descent *descent, const Position *position);

/* "int ∧ bool" */
void Descent_print_question(Text *out, const Descent *descent, const Position *position);
/* After some steps. For ∧, the result with the questions still in it; for ≼, those questions. */
void Descent_print_so_far(Text *out, const Descent *descent, size_t step);
/* One for each input, if Plotkin's has a variable; of a ≼, only that which fills in the schema. */
size_t Descent_substitution_count(const Descent *descent);
/* What gives an input back from Plotkin's, as far as it is known: "{'a ↦ int}". */
void Descent_print_substitution(Text *out, const Descent *descent, size_t input, size_t step);

#endif
