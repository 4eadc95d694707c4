#include "check/rule.h"

#include <string.h>

static const struct {
    const char *name;
    const char *summary;
} rules[RULE_COUNT] = {
    [RULE_INT] = {"int", "an integer has type int, and a small one char"},
    [RULE_CONST] = {"const", "an integer is the constant constructor of that number"},
    [RULE_CONSTR] = {"constr", "a block's tag names a constructor; check its arguments"},
    [RULE_TUPLE] = {"tuple", "a block of tag 0 is a tuple; check its components"},
    [RULE_SHARE] = {"share", "a pointer p anti-unifies its demand into Γ̄(p)"},
    [RULE_BACK] = {"back", "a pointer r into a cycle must demand an instance of Γ̄(r)"},
    [RULE_LET] = {"let", "a shared block enters Γ̄ at ⊥, and is checked after its pointers"},
    [RULE_FIX] = {"fix", "a cycle's roots are assumed to have the types demanded from outside"},
    [RULE_TOP] = {"top", "no value has type ⊤"},
    [RULE_RECORD] = {"record", "a block of tag 0 is a record; check its fields"},
    [RULE_ARRAY] = {"array", "a block of tag 0 is an array; check its elements"},
    [RULE_STRING] = {"string", "a string has type string or bytes"},
    [RULE_FLOAT] = {"float", "a boxed float has type float"},
    [RULE_FLOATS] = {"floats", "a float array, or a record of floats alone, is flat"},
    [RULE_CUSTOM] = {"custom", "a custom block has the name that its type calls for"},
    [RULE_VARIANT] = {"variant", "a hash names one of a polymorphic variant's tags"},
    [RULE_LAZY] = {"lazy", "a lazy value is bare, forwarded, or still a closure"},
    [RULE_UNBOXED] = {"unboxed", "an unboxed constructor or record is its one field"},
    [RULE_LAYOUT] = {"layout", "a block's size tells which releases of OCaml lay it out so"},
    [RULE_EXTENSION] = {"extension", "an exception or extension carries its constructor's name"},
    [RULE_TREPR] = {"trepr", "a type's representation may be read as that of an instance"},
    [RULE_FUNCTION] = {"function", "a function is a closure; its inside is unchecked"},
    [RULE_OBJECT] = {"object", "an object has tag 248; its inside is unchecked"},
    [RULE_MODULE] = {"module", "a first-class module is a block; its inside is unchecked"},
    [RULE_ABSTRACT] = {"abstract", "with no definition to check against, the value is unchecked"},
    [RULE_ANY] = {"any", "nothing is asked of this value"},
    [RULE_MUTABLE] = {"mutable", "a mutable field has one type, which holds no ⊤"},
    [RULE_LOAD] = {"load", "the release of OCaml that reads the value must accept its bytes"},
    [RULE_RECHECK] = {"recheck", "start again, checking each block once for each type demanded"},
    [RULE_SEEN] = {"seen", "this block has already been met at this type"},
    [RULE_WIDEN] = {"widen", "demands that keep growing are generalised with ∧"},
};

const char *Rule_name(Rule rule) {
    return rules[rule].name;
}

const char *Rule_summary(Rule rule) {
    return rules[rule].summary;
}

bool Rule_find(const char *name, Rule *rule) {
    for (Rule candidate = 0; candidate < RULE_COUNT; candidate++) {
        if (strcmp(rules[candidate].name, name) == 0) {
            *rule = candidate;
            return true;
        }
    }
    return false;
}
