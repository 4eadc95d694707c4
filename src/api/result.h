/* What stands behind the installed header's opaque types. */
#ifndef API_RESULT_H
#define API_RESULT_H

#include "api/marshalscope.h"
#include "base/scratch.h"
#include "check/verdict.h"
#include "view/path.h"
#include "wire/dump.h"

#define NO_MEMORY "out of memory"
#define NULL_ARGUMENT "an argument is NULL"

struct marshalscope_types {
    Decls *decls;
    size_t holders; /* the caller, and each result */
    /* Once it has unwound they are spoilt, and it holds what is to be freed after them. */
    Scratch scratch;
    Error error;
    bool has_declarations;
    Dictionary prepared; /* by their text, since parsing a type takes memory for good */
    VEC(struct PreparedType *) prepared_list;
};

/* A type with the store that it is in. It is freed with its last holder. */
typedef struct PreparedType {
    size_t holders;
    const char *text;
    const TypeExpr *expr; /* NULL if it is at fault */
    const char *problem;
    Arena arena;
    Types *types;
    const Type *type;
} PreparedType;

struct marshalscope_type {
    marshalscope_types *owner;
    PreparedType *prepared;
};

struct marshalscope_file {
    marshalscope_types *owner;
    size_t holders;
    Dump *dump;
};

struct marshalscope_result {
    marshalscope_types *owner;
    marshalscope_verdict verdict;
    marshalscope_file *file;
    PreparedType *prepared;
    View view;
    Text message;
    marshalscope_failure failure;
    Dictionary names; /* of constructors, each with a NUL at its end */
    Arena arena;
};

/* Runs `work` unless the declarations are spoilt, and spoils them if memory runs out in it. */
bool Api_guard(marshalscope_types *types, void (*work)(void *context), void *context);

/* The same for work that only frees, which spoilt declarations need too. */
void Api_free(marshalscope_types *types, void (*work)(void *context), void *context);
/* Makes their error, which may quote a file, safe to show. */
void Api_clean_error(marshalscope_types *types);

/* These three run under a guard. The first gives a type that the declarations keep for its text. */
PreparedType *Api_prepared(marshalscope_types *types, const char *text);
/* A store that has passed a limit is of no more use, so this gives the type another. */
void Api_renew(marshalscope_types *types, PreparedType **prepared);
void Api_release(PreparedType *prepared);

marshalscope_value Api_value(marshalscope_result *result, Node node);

#endif
