/* What the resolver has to tell: warnings, which queue up, and the first fault of a request. */
#include "decl/resolver.h"

#include <string.h>

bool Warning_is_new(Decls *decls, const char *topic) {
    const size_t length = strlen(topic);
    if (Dictionary_get(&decls->warned, topic, length) != NULL)
        return false;
    char *key = Arena_substring(&decls->arena, topic, length);
    Dictionary_put(&decls->warned, key, length, key);
    return true;
}

static void add_warning(Decls *decls, const char *message) {
    VEC_PUSH(decls->warnings, Arena_substring(&decls->arena, message, strlen(message)));
}

void Warning_once(Decls *decls, const char *message) {
    if (Warning_is_new(decls, message))
        add_warning(decls, message);
}

void Warning_of_guess(Decls *decls, Place place, const char *subject) {
    const char *guess = Place_guess(place);
    Error warning;
    if (guess != NULL && !Place_error(place, &warning, "%s depends on %s", subject, guess))
        Warning_once(decls, warning.message);
}

/* The declarations of a structure speak for themselves. */
void Warning_of_module_guess(Decls *decls, const ModuleSyntax *module) {
    const ModuleSyntax *head = module->kind == MODULE_SYNTAX_APPLICATION ? module->body : module;
    if (head->kind == MODULE_SYNTAX_PATH)
        Warning_of_guess(decls, head->place, "this module");
}

const char *Decls_take_warning(Decls *decls) {
    Fault_demote(decls);
    for (size_t i = 0; i < decls->index.warnings.count; i++)
        add_warning(decls, decls->index.warnings.at[i]);
    decls->index.warnings.count = 0;
    if (decls->warnings_taken == decls->warnings.count)
        return NULL;
    return decls->warnings.at[decls->warnings_taken++];
}

void Fault_raise(Decls *decls, const Error *fault) {
    if (!decls->has_fault)
        decls->fault = *fault;
    decls->has_fault = true;
}

bool Fault_take(Decls *decls, Error *error) {
    if (!decls->has_fault)
        return true;
    decls->has_fault = false;
    *error = decls->fault;
    return false;
}

void Fault_demote(Decls *decls) {
    if (decls->has_fault)
        Warning_once(decls, decls->fault.message);
    decls->has_fault = false;
}
