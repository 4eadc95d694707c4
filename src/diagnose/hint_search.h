/* Tries edits, the cheapest first, and follows those that get further with more. */
#ifndef DIAGNOSE_HINT_SEARCH_H
#define DIAGNOSE_HINT_SEARCH_H

#include "diagnose/guess.h"
#include "diagnose/hint_edit.h"

typedef struct Search {
    Graph *graph;
    Decls *decls;
    Arena arena;
    Types *guessing_types;
    Guesser guesser;
    uint64_t work;
    uint64_t most_work;
    Edit unchanged;
    Edits mending;   /* the value has no fault after them; best first once the search has run */
    Edits advancing; /* it fails further on; likewise */
} Search;

void Search_init(Search *search, const Problem *problem, const TypeExpr *root);
void Search_free(Search *search);
void Search_run(Search *search);

/* hint_verify.c */

Tally Search_tally(Search *search, const Edit *edit, RuleSet rules);
/* Checks the value after an edit, and guesses what it left open. False if it is of no use. */
bool Search_verify(Search *search, Edit *edit);
/* Where the value fails after an edit. False if it does not, or if interrupted. The caller frees
 * the scene's types and path either way. */
bool Search_find_scene(Search *search, const Edit *edit, Scene *scene, Site *failure);

static inline bool Tally_has_no_fault(const Tally *tally) {
    return tally->verdict == VERDICT_FITS || tally->verdict == VERDICT_PARTIAL;
}

#endif
