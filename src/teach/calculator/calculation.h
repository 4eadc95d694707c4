/* What the calculator is asked: `T1 ∧ T2 ∧ …`, or `T1 ≼ T2`. */
#ifndef TEACH_CALCULATOR_CALCULATION_H
#define TEACH_CALCULATOR_CALCULATION_H

#include "check/machine.h"
#include "teach/calculator/schema.h"

typedef enum Relation {
    RELATION_ANTI,
    RELATION_INSTANCE,
} Relation;

/* It owns nothing: its inputs live as long as their store. With none, it is no calculation. */
typedef struct Calculation {
    Relation relation;
    const Type *const *inputs;
    size_t count;
} Calculation;

static inline const char *Calculation_noun(const Calculation *calculation) {
    return calculation->inputs[0]->kind == TYPE_SYMBOL ? "term" : "type";
}

typedef const Type *(*InputParser)(Types *types, const char *text, Error *error);

Calculation Calculation_of(Types *types, Relation relation, const TypeList *inputs);

/* Whether a text holds ∧ or ≼ outside all brackets, in ASCII or not. */
bool Calculation_find_sign(const char *text, Relation *relation);
/* Commas may stand for the relation's sign. Either side of a ≼ may be a ∧. The caller judges
 * whether there are enough inputs. */
bool Calculation_read(Calculation *calculation, Types *types, Relation relation, const char *text,
                      InputParser parse, Error *error);

/* The ∧ or the ≼ that a step of Check works out. False if it has none. */
bool Calculation_of_step(Calculation *calculation, Types *types, const Step *step);

#endif
