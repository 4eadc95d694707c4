/* One item against one type, without looking at its fields or at sharing. Every walk of a typed
 * value goes through here: the machine, the printers and the diagnoses. */
#ifndef CHECK_MATCH_H
#define CHECK_MATCH_H

#include "check/rule.h"
#include "type/shape.h"
#include "wire/value.h"

/* No item matches through more: `type t = T of t [@@unboxed]` has no end, and no value. */
enum {
    MOST_WRAPPERS = 100
};

typedef enum Fault {
    FAULT_NONE,
    FAULT_KIND,        /* another kind of thing altogether */
    FAULT_RANGE,       /* an integer that is no constant of the type */
    FAULT_TAG,         /* a block whose tag, hash or name is no constructor of the type */
    FAULT_SIZE,        /* `form` has another number of fields */
    FAULT_FLATNESS,    /* boxed floats for flat ones, or the reverse */
    FAULT_INDEX,       /* `form` is a GADT constructor of another instance */
    FAULT_TOP,         /* no value has the type */
    FAULT_MUTABLE_TOP, /* a mutable field of `form` holds ⊤ */
    /* Only the machine finds the rest. */
    FAULT_LOAD,          /* the reader would refuse these bytes, or they would corrupt its heap */
    FAULT_RELEASE,       /* `form` is a layout of other releases */
    FAULT_INVARIANT,     /* `form` is the layout, but one of its invariants is broken */
    FAULT_MUTABLE_CLASH, /* a mutable field is demanded at two types */
    FAULT_INSTANCE,      /* τ ⋠ Γ̄(r) */
} Fault;

typedef struct Match {
    Rule rule;
    Fault fault;
    bool is_unchecked; /* no fault, but the item, or with a form part of it, is taken on trust */
    /* With no fault: how to go on into the fields. NULL where there is nothing to go into. With
     * FAULT_MUTABLE_TOP the fields are still laid out as it says. */
    const Form *form;
} Match;

Match Match_item(Types *types, Value *value, const Item *item, const Type *type);

/* Whether the item's fields are to be checked next, at the types of the form. */
static inline bool Match_enters(Match match, const Item *item) {
    return match.fault == FAULT_NONE && match.form != NULL && !Form_is_wrapper(match.form) &&
           item->kind == ITEM_BLOCK && item->size > 0;
}

#endif
