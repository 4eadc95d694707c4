/* The names of the steps: the paper's rules first. */
#ifndef CHECK_RULE_H
#define CHECK_RULE_H

#include <stdbool.h>

typedef enum Rule {
    RULE_INT,
    RULE_CONST,
    RULE_CONSTR,
    RULE_TUPLE,
    RULE_SHARE,
    RULE_BACK,
    RULE_LET,
    RULE_FIX,
    RULE_TOP, /* a value met ⊤: the paper's "all other cases" */
    RULE_RECORD,
    RULE_ARRAY,
    RULE_STRING,
    RULE_FLOAT,
    RULE_FLOATS,
    RULE_CUSTOM,
    RULE_VARIANT, /* polymorphic */
    RULE_LAZY,
    RULE_UNBOXED,
    RULE_LAYOUT,
    RULE_EXTENSION,
    RULE_TREPR,
    RULE_FUNCTION,
    RULE_OBJECT,
    RULE_MODULE,
    RULE_ABSTRACT,
    RULE_ANY,
    RULE_MUTABLE, /* only ever a failure */
    RULE_LOAD,    /* likewise */
    RULE_RECHECK, /* the second pass begins */
    RULE_SEEN,    /* second pass: this block was already met at this type */
    RULE_WIDEN,   /* second pass: demands that keep growing are generalised */
    RULE_COUNT
} Rule;

const char *Rule_name(Rule rule);
/* One line on what the rule does. */
const char *Rule_summary(Rule rule);
bool Rule_find(const char *name, Rule *rule);

#endif
