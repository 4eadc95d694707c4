/* Where a run stops: at a block, a path, a type, a rule, or a ∧ that makes ⊤. */
#ifndef UI_BREAKPOINTS_H
#define UI_BREAKPOINTS_H

#include "session.h"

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
    /* As `text` read in this generation of the session; NULL if it did not. */
    const Type *type;
    uint64_t generation;
} Breakpoint;

typedef struct Breakpoints {
    VEC(Breakpoint) all;
    uint64_t last_number;
} Breakpoints;

void Breakpoints_free(Breakpoints *breakpoints);
/* Drops those on blocks and paths, which mean nothing in another value. */
void Breakpoints_forget_value(Breakpoints *breakpoints);

/* `text` is what follows `break`. Returns the one that was there if it is the same; NULL with the
 * session's error. */
const Breakpoint *Breakpoints_add(Session *session, const char *text);
/* False if there is none of that number. */
bool Breakpoints_delete(Session *session, uint64_t number);

bool Breakpoints_has_block(const Session *session, ObjectId object);
/* Returns whether there is one on the block now. */
bool Breakpoints_toggle_block(Session *session, ObjectId object);

/* The first one that a step meets, or NULL. */
const Breakpoint *Breakpoints_hit(Session *session, const Step *step);

const char *Breakpoint_kind_name(BreakKind kind);
/* "type int list" */
void Breakpoint_print(Text *out, const Breakpoint *breakpoint);

#endif
