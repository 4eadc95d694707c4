/* The one printer of expressions. It keeps a stack of its own, and knows OCaml's syntax for data.
 * What it prints is a value, the paper's term, or the program of a derivation: these differ in how
 * they write sharing, and in what they leave out. */
#ifndef PRINT_PRINTER_H
#define PRINT_PRINTER_H

#include "print/lets.h"
#include "print/show.h"
#include "view/naming.h"
#include "view/walk.h"

typedef enum PrintMode {
    PRINT_SURVEY, /* the walk of PRINT_OCAML with no text, to find what is repeated */
    PRINT_OCAML,
    PRINT_GLANCE, /* terse rather than valid, and long lines are not broken */
} PrintMode;

/* Kinds of expression, from the loosest to the tightest. */
typedef enum SyntaxLevel {
    LEVEL_BINDER, /* let, fix */
    LEVEL_CONS,
    LEVEL_APPLICATION, /* a negative number too */
    LEVEL_ATOM,
} SyntaxLevel;

/* A node to print, with all that its surroundings decide about it. */
typedef struct Subterm {
    Node node;
    const void *origin; /* what it is to the dialect, if that has a tree of its own */
    SyntaxLevel level;  /* the loosest that may stand here without parentheses */
    uint32_t depth;
    uint32_t run;         /* elements before it, in the list of which it is a tail */
    uint32_t ancestors;   /* in a glance: how many of the printer's `ancestors` are its own */
    bool is_under_shared; /* it may be met again without being shared itself */
    bool is_definition;   /* the right side of its own let */
    bool is_annotated;    /* a reader knows its type, and so whose constructors these are */
} Subterm;

typedef struct Printer Printer;

/* What a dialect decides. It hands data back to the functions of data.c. */
typedef struct Dialect {
    void (*begin)(Printer *printer, Subterm term);
    /* Whether it writes something else, such as a name, in place of the node's own data. */
    bool (*replaces)(const Printer *printer, const Subterm *term);
    const void *(*origin_of_part)(const void *origin, uint64_t index); /* may be NULL */
} Dialect;

/* An expression that is begun. `resume` prints its next part, and pops the task with the last. The
 * other members are for `resume` to use as it likes. */
typedef struct PrintTask {
    void (*resume)(Printer *printer, struct PrintTask *task);
    size_t closers; /* how many the printer had when the task was pushed */
    Subterm term;
    uint64_t next;
    uint64_t count;
    const char *separator;
    Parts parts;
    Listing *listing; /* closed when the task is popped */
    LetBinding binding;
} PrintTask;

struct Printer {
    const Dialect *dialect;
    const View *view;
    PrintMode mode;
    ShowLimits limits;
    bool writes_calls; /* B(x) for B x, as the paper does */
    Text *words;
    Flow *flow; /* for PRINT_OCAML only */

    VEC(PrintTask) tasks;
    VEC(char) closers; /* what ends the open expressions, the last first; NUL closes a group */
    Table reaches;     /* by form */
    uint64_t items;
    uint64_t most_items; /* for these two, 0 is no limit */
    size_t most_bytes;
    bool is_stopped;
    bool is_recursive; /* inside a let rec */
    bool needs_types;  /* a name was printed that only a type annotation finds */

    /* For the dialect of values. */
    Lets *lets;        /* not for PRINT_GLANCE, where only a cycle gets a name */
    Indices ancestors; /* for PRINT_GLANCE, to tell a cycle */
    bool names_shared; /* for PRINT_GLANCE: every shared block gets a name */
    uint64_t counted;  /* cells passed only to say how many are left out */
    bool has_elided;
};

/* printer.c: the stack */
void Printer_print(Printer *printer, Subterm term);
/* Resumes the tasks until there are none, or the printer is stopped. */
void Printer_finish(Printer *printer);
void Printer_free(Printer *printer);
void Printer_push(Printer *printer, PrintTask task);
void Printer_pop(Printer *printer);
/* Only a task's `resume` begins a part at once. Elsewhere that would recurse over the data. */
void Printer_begin(Printer *printer, Subterm term);
void Printer_begin_later(Printer *printer, Subterm term);
/* Part `index` of a subterm, which is `node`; and the same, to be read from the value. */
Subterm Printer_child(const Printer *printer, const Subterm *whole, uint64_t index, Node node,
                      SyntaxLevel level);
Subterm Printer_part(const Printer *printer, const Subterm *whole, uint64_t index,
                     SyntaxLevel level);

/* What each of these opens is closed when the task that is now on top resumes. */
void Printer_enclose(Printer *printer, const char *opening, const char *closing);
void Printer_parenthesise(Printer *printer, SyntaxLevel allowed, SyntaxLevel actual);
void Printer_group(Printer *printer, uint32_t indent, Breaking breaking);
/* What is printed from here to Printer_gap is applied to what follows. */
void Printer_open_application(Printer *printer, SyntaxLevel level);
void Printer_apply(Printer *printer, SyntaxLevel level, const char *function);

/* A space, or a new line. */
void Printer_gap(Printer *printer);
void Printer_separate(Printer *printer, const char *separator);
/* "(* … 12 more bytes *)" */
void Printer_note_rest(Printer *printer, uint64_t count, const char *noun, bool is_exact);

/* data.c: constructors, records, tuples, arrays and raw blocks */
void Printer_begin_data(Printer *printer, Subterm term);
void Printer_begin_raw(Printer *printer, Subterm term);
/* "Block(tag", for the fields to follow. */
void Printer_open_block(Printer *printer, const Item *block);
void Printer_print_constructor(Printer *printer, const Subterm *term, Identifier name);
/* Whether a later declaration hides the node's constructor or fields. */
bool Printer_is_hidden(Printer *printer, const Node *node);

/* collection.c: lists, maps, sets, tables, queues and stacks */
void Printer_begin_list(Printer *printer, Subterm term);
void Printer_begin_container(Printer *printer, Subterm term, Presentation presentation);

/* leaf.c: what is printed in one piece */
bool Printer_is_leaf(const Printer *printer, const Node *node);
void Printer_print_leaf(Printer *printer, const Subterm *term);
/* Whether it prints as «τ». Such a node is small. */
bool Printer_is_representation(const Printer *printer, const Node *node);

/* bigarray.c */
void Printer_print_bigarray(Printer *printer, const Subterm *term);

/* value.c: the dialect of `show` */
extern const Dialect VALUE_DIALECT;
void Printer_print_name(Printer *printer, ObjectId object, uint8_t copy);

#endif
