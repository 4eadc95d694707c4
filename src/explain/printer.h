/* What the files behind show.h share: a printer of expressions with a stack of its own. */
#ifndef EXPLAIN_PRINTER_H
#define EXPLAIN_PRINTER_H

#include "explain/lets.h"
#include "explain/listing.h"
#include "explain/naming.h"
#include "explain/show.h"

typedef enum PrintMode {
    PRINT_SURVEY, /* the walk of PRINT_OCAML with no text, to find what is repeated */
    PRINT_OCAML,
    PRINT_GLANCE, /* one line, terse rather than valid; only a cycle gets a name */
} PrintMode;

/* Where an expression stands, which decides its parentheses. */
typedef enum Setting {
    SETTING_FREE,
    SETTING_BEFORE_CONS,
    SETTING_ARGUMENT
} Setting;

typedef struct Subject {
    Node node;
    uint32_t depth;
    uint32_t run;       /* elements before it, in the list of which it is a tail */
    uint32_t ancestors; /* in a glance: how many of the printer's `ancestors` are its own */
    Setting setting;
    bool is_under_shared; /* it may be met again without being shared itself */
    bool is_definition;   /* the right side of its own let */
} Subject;

typedef struct Printer Printer;
typedef struct Frame Frame;

/* An expression that is begun. `resume` prints its next part, and pops it with the last. */
struct Frame {
    void (*resume)(Printer *printer, Frame *frame);
    Subject subject;
    size_t closers;
    uint64_t next;
    uint64_t count;
    const char *separator;
    Listing *listing;
};

struct Printer {
    const View *view;
    PrintMode mode;
    ShowLimits limits;
    Text *words;
    Flow *flow; /* for PRINT_OCAML only */
    Lets *lets; /* not for PRINT_GLANCE */

    VEC(Frame) frames;
    VEC(char) closers; /* what ends the open expressions, the last first; NUL closes a group */
    Indices ancestors;
    Table reaches;

    uint64_t items;
    uint64_t most_items;
    size_t most_bytes;
    uint64_t counted; /* cells passed only to say how many are left out */
    bool is_stopped;
    bool is_recursive; /* inside a let rec */
    bool has_elided;
    bool needs_types;
};

/* printer.c */
void Printer_print(Printer *printer, Subject subject);
void Printer_free(Printer *printer);
void Printer_begin(Printer *printer, Subject subject);
/* Whether a name stands for a subject. */
bool Printer_names(const Printer *printer, const Subject *subject);
void Printer_print_name(Printer *printer, ObjectId object, uint8_t copy);
Subject Printer_part(const Subject *whole, Node part, Setting setting);
void Printer_push(Printer *printer, Frame frame);
void Printer_pop(Printer *printer);

/* Each of these lasts until the frame that is now on top resumes. */
void Printer_enclose(Printer *printer, const char *opening, const char *closing);
void Printer_group(Printer *printer, uint32_t indent, Breaking breaking);
/* What is printed from here to Printer_gap is applied to what follows. */
void Printer_open_application(Printer *printer, Setting setting);
void Printer_apply(Printer *printer, Setting setting, const char *function);

void Printer_gap(Printer *printer);
void Printer_separate(Printer *printer, const char *separator);
/* "(* … 12 more bytes *)" */
void Printer_note_rest(Printer *printer, uint64_t count, const char *noun, bool is_exact);

/* print_data.c: constructors, records, tuples, arrays and raw blocks */
void Printer_begin_data(Printer *printer, Subject subject);
void Printer_print_constructor(Printer *printer, const Node *node, Name name);

/* print_collection.c */
void Printer_begin_list(Printer *printer, Subject subject);
void Printer_begin_container(Printer *printer, Subject subject, Presentation presentation);

/* print_leaf.c: what is printed in one piece */
bool Printer_is_leaf(const Printer *printer, const Node *node);
void Printer_print_leaf(Printer *printer, const Subject *subject);

/* print_bigarray.c */
void Printer_print_bigarray(Printer *printer, const Subject *subject);

#endif
