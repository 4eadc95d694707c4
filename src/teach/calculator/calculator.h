/* ∧ and ≼, laid out so that one can see them work, on types from Schema_parse. In whole lines. */
#ifndef TEACH_CALCULATOR_CALCULATOR_H
#define TEACH_CALCULATOR_CALCULATOR_H

#include "base/emit.h"
#include "teach/calculator/schema.h"

void Calculator_emit_anti(Emitter *emit, Types *types, const TypeList *list);
/* Returns whether instance ≼ general. */
bool Calculator_emit_instance(Emitter *emit, Types *types, const Type *instance,
                              const Type *general);

#endif
