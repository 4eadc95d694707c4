/* What stands behind the installed header's opaque types. */
#ifndef API_RESULT_H
#define API_RESULT_H

#include "api/marshalscope.h"
#include "base/scratch.h"
#include "check/verdict.h"
#include "view/path.h"
#include "wire/dump.h"

struct marshalscope_types {
    Decls *decls;
    size_t holders; /* the caller, and each result */
    /* Once it has unwound they are spoilt, and it holds what is to be freed after them. */
    Scratch scratch;
    Error error;
};

struct marshalscope_result {
    marshalscope_types *owner;
    marshalscope_verdict verdict;
    Dump *dump;
    View view;
    Text message;
    marshalscope_failure failure;
    Dictionary names; /* of constructors, each with a NUL at its end */
    Arena arena;
};

/* Runs `work` unless the declarations are spoilt, and spoils them if memory runs out in it. */
bool Api_guard(marshalscope_types *types, void (*work)(void *context), void *context);

marshalscope_value Api_value(marshalscope_result *result, Node node);

#endif
