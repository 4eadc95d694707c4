/* Where a run stops: at a block, a path, a type, a rule, or a ∧ that makes ⊤. */
#ifndef DEBUG_BREAKPOINTS_H
#define DEBUG_BREAKPOINTS_H

#include "view/path.h"

typedef enum BreakKind {
    BREAK_BLOCK,
    BREAK_PATH,
    BREAK_TYPE,
    BREAK_RULE,
    BREAK_TOP
} BreakKind;

typedef struct Breakpoint {
    uint64_t number; /* from 1, never used again */
    BreakKind kind;
    char *text; /* "#12", ".users[0]", "int list", "share", "top" */
    ObjectId object;
    uint64_t position;
    Rule rule;
    const Type *type; /* as `text` reads; NULL if it does not */
    bool has_read_type;
} Breakpoint;

/* Zeroed, there are none. */
typedef struct Breakpoints {
    VEC(Breakpoint) all;
    uint64_t last_number;
} Breakpoints;

void Breakpoints_free(Breakpoints *breakpoints);
/* Drops those on blocks and paths, which mean nothing in another value. */
void Breakpoints_forget_value(Breakpoints *breakpoints);

/* Before the types are replaced: those on types will then read their text again. */
void Breakpoints_forget_types(Breakpoints *breakpoints);

/* Each returns the one that was there, if it is the same. */
const Breakpoint *Breakpoints_add_top(Breakpoints *breakpoints);
const Breakpoint *Breakpoints_add_rule(Breakpoints *breakpoints, Rule rule);
const Breakpoint *Breakpoints_add_block(Breakpoints *breakpoints, ObjectId object);
const Breakpoint *Breakpoints_add_path(Breakpoints *breakpoints, const View *view, Path *path);
/* NULL if the text is no type. A name alone stands for all its instances. */
const Breakpoint *Breakpoints_add_type(Breakpoints *breakpoints, Types *types, const char *text,
                                       Error *error);
/* False if there is none of that number. */
bool Breakpoints_delete(Breakpoints *breakpoints, uint64_t number);

bool Breakpoints_has_block(const Breakpoints *breakpoints, ObjectId object);
/* Returns whether there is one on the block now. */
bool Breakpoints_toggle_block(Breakpoints *breakpoints, ObjectId object);

/* The first one that a step of a machine meets, or NULL. */
const Breakpoint *Breakpoints_hit(Breakpoints *breakpoints, const Machine *machine,
                                  const Step *step);

const char *Breakpoint_kind_name(BreakKind kind);
/* "type int list" */
void Breakpoint_print(Text *out, const Breakpoint *breakpoint);

#endif
