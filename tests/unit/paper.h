/* The paper, transcribed as naively as it is written: recursive, with its own types and terms. It
 * shares no code with the machine, and referees it. */
#ifndef TESTS_PAPER_H
#define TESTS_PAPER_H

#include "base/text.h"
#include "wire/writer.h"

enum {
    PAPER_MOST_BLOCKS = 40
};

typedef enum PaperHead {
    PAPER_TOP,
    PAPER_BOTTOM,
    PAPER_INT,
    PAPER_PAIR,
    PAPER_SEQ,
    PAPER_TREE,
    PAPER_SWAP,
    PAPER_NEST,
} PaperHead;

typedef struct PaperType {
    PaperHead head;
    const struct PaperType *args[2];
} PaperType;

/* Δ in OCaml's syntax. Each has two constants, tag 0 with two arguments, and tag 1 with one. */
extern const char PAPER_DECLARATIONS[];

/* A value and a type. Blocks are in wire order. */
typedef struct PaperCase {
    Arena arena;
    Cell *root;
    Cell *blocks[PAPER_MOST_BLOCKS];
    uint32_t block_count;
    const PaperType *type;
} PaperCase;

const PaperType *Paper_random_type(Arena *arena, uint64_t *seed, int depth);
/* Mostly well typed, with much sharing, and cycles that nest and have several roots. */
PaperCase Paper_random_case(uint64_t *seed);

void Paper_print_type(Text *out, const PaperType *type);
const PaperType *Paper_anti_unify(Arena *arena, const PaperType *a, const PaperType *b);
bool Paper_is_instance(const PaperType *instance, const PaperType *general);

/* Check(∅, τ, v). On success, `checked_at` tells the type at which each block was checked. */
bool Paper_check(PaperCase *subject, const PaperType *checked_at[PAPER_MOST_BLOCKS]);

/* Every block at every type demanded of it. -1 if the demands do not soon end. */
int Paper_check_every_demand(PaperCase *subject);

#endif
