/* Tries edits, the cheapest first, and follows those that get further with more. */
#ifndef DIAGNOSE_HINT_SEARCH_H
#define DIAGNOSE_HINT_SEARCH_H

#include "diagnose/hint/edit.h"

enum {
    MOST_PRINTED_HINTS = 3,
    MOST_KEPT_HINTS = 40,
    MOST_FOLLOWED = 4, /* edits that are followed with more, at each depth */
};

/* It holds all that is large, so that EditSearch_free releases it even after memory ran out. */
typedef struct EditSearch {
    ValueSet values;
    Decls *decls;
    DeclList declared;
    Arena arena;
    uint64_t work;
    uint64_t most_work;
    uint32_t likeliest; /* the best hint will cost no more */
    Edit unchanged;
    Failure failures[MOST_FOLLOWED];
    Machine *machine; /* while it finds a failure */
    Edits proposals;
    Edits mending;   /* no value has a fault after them; best first once the search has run */
    Edits advancing; /* the check fails further on; likewise */
} EditSearch;

void EditSearch_init(EditSearch *search, ValueSet values, Decls *decls);
void EditSearch_free(EditSearch *search);
/* `unchanged.root` must have been set. */
void EditSearch_run(EditSearch *search);

/* Whether work and memory remain for more proposals. */
bool EditSearch_has_room(const EditSearch *search);
/* Whether an edit of that cost could still be a hint, and there is work left to verify it. */
bool EditSearch_is_worth(const EditSearch *search, uint32_t cost);
/* Verifies an edit, and keeps it if it is of use. Its `result` is set either way. */
bool EditSearch_try(EditSearch *search, Edit *edit);

/* renumber.c: tries the edits that a proposal with an `unknown` stands for. */
void EditSearch_renumber(EditSearch *search, const Edit *proposal);

/* verify.c. Each of these counts its work, and gives up when none is left. */

typedef enum Outlook {
    OUTLOOK_HOPELESS, /* there is still a fault on the way to the failure, or at it */
    OUTLOOK_DOUBTFUL, /* there is one close by */
    OUTLOOK_GOOD,
} Outlook;

/* Looks only along the path of the failure, which costs little however large the value. */
Outlook EditSearch_look_ahead(EditSearch *search, const Edit *edit);
/* With `stops`, it goes past the faults which that does not accept. */
SetTally EditSearch_tally(EditSearch *search, const Edit *edit, StepTest stops, void *context);
Verdict EditSearch_verdict_by_paper(EditSearch *search, const Edit *edit);

/* Checks the values after an edit, and guesses what it left open. False if it is of no use. */
bool EditSearch_verify(EditSearch *search, Edit *edit);
/* Where the check fails after an edit that has a result. False if interrupted, or if no type is to
 * blame. The failure must be freed either way. */
bool EditSearch_find_failure(EditSearch *search, const Edit *edit, Failure *failure);
void Failure_free(Failure *failure);

#endif
