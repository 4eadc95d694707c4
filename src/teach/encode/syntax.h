/* A value as it was typed. No part of it is evaluated twice, so each node that builds something
 * holds the one cell that it builds, and the others stand for another node. */
#ifndef TEACH_ENCODE_SYNTAX_H
#define TEACH_ENCODE_SYNTAX_H

#include "base/table.h"
#include "syntax/lexer.h"
#include "type/type.h"
#include "wire/writer.h"

typedef enum TermKind {
    TERM_LITERAL,
    TERM_TUPLE,
    TERM_CONS,
    TERM_ARRAY,
    TERM_RECORD,      /* each argument has its `label` */
    TERM_CONSTRUCTOR, /* `name`, with no argument or one */
    TERM_TAG,         /* likewise */
    TERM_BLOCK,       /* its cell has its tag */
    TERM_LAZY,
    TERM_CONTAINER,      /* `container`, of the elements of its argument */
    TERM_REVERSED,       /* List.rev of its argument */
    TERM_NAME,           /* a variable, or with an argument a function such as ref */
    TERM_ANNOTATED,      /* `type` */
    TERM_REPRESENTATION, /* `type` */
    TERM_LET,            /* the arguments are what it binds, then its body; a fix has only one */
    TERM_PART,           /* component `index` of `whole`, a tuple of `arity` */
} TermKind;

/* Whether a block's fields are stored as a flat array of floats. */
typedef enum Flatness {
    FLAT_NEVER,
    FLAT_IF_FLOATS,
    FLAT_ALWAYS
} Flatness;

typedef struct Syntax Syntax;

typedef struct Variable {
    const char *name;
    Place place;
    Syntax *value;
    const Syntax *let;
    struct Variable *next;     /* of the same let */
    struct Variable *shadowed; /* while it is in scope */
} Variable;

struct Syntax {
    TermKind kind;
    Place place;
    const char *name;
    const char *label;
    Place label_place;
    const Type *type;
    size_t arg_count;
    Syntax **args;

    bool is_recursive;
    Variable *variables;
    Syntax *whole;
    size_t index;
    size_t arity;

    uint32_t end; /* in the text, of the argument of a function */
    Presentation container;
    bool is_sorted; /* its order is known: else the elements stay as they were written */

    Flatness flatness;
    Syntax *same; /* the node that it stands for, or NULL */
    bool is_pending;
    bool is_settled;
    Cell cell;
};

/* One value as typed in, which OCaml calls a phrase, and all that is made from it. */
typedef struct Phrase {
    Types *types;
    Error *error;
    Arena arena;
    VEC(Syntax *) nodes;
    Table slots; /* from an exception's constructor to the number, from 1, of its block's node */
} Phrase;

/* Puts a place and a caret on the phrase's error. Returns false. */
bool Phrase_fail_at(Phrase *phrase, Place place);

Syntax *Phrase_node(Phrase *phrase, TermKind kind, Place place, Syntax *const *args, size_t count);
Syntax *Phrase_integer(Phrase *phrase, Place place, int64_t integer);
Syntax *Phrase_string(Phrase *phrase, Place place, const void *bytes, size_t length);

/* The stages, in order. Each sets the phrase's error when it fails. */
Syntax *Phrase_parse(Phrase *phrase, const Source *source);
/* Gives names their meaning, and makes every node's arguments the fields of its block. */
bool Phrase_resolve(Phrase *phrase, Syntax *root, const Type *expected);

#endif
