/* ∧ and ≼, laid out so that one can see them work, on types from Schema_parse. The printers add
 * whole lines, and the writers members of an open JSON object. */
#ifndef TEACH_CALCULATOR_H
#define TEACH_CALCULATOR_H

#include "base/json.h"
#include "teach/schema.h"

void Calculator_print_anti(Text *out, Types *types, const TypeList *list);
void Calculator_write_anti(Json *json, Types *types, const TypeList *list);

/* Both return whether instance ≼ general. */
bool Calculator_print_instance(Text *out, Types *types, const Type *instance, const Type *general);
bool Calculator_write_instance(Json *json, Types *types, const Type *instance, const Type *general);

/* A type as a JSON string, in the notation of the output. */
void Calculator_write_type(Json *json, const char *key, const Type *type);

#endif
