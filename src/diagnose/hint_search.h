/* Tries edits, the cheapest first, and follows those that get further with more. */
#ifndef DIAGNOSE_HINT_SEARCH_H
#define DIAGNOSE_HINT_SEARCH_H

#include "diagnose/hint_edit.h"

enum {
    MOST_PRINTED_HINTS = 3,
    MOST_KEPT_HINTS = 40,
    MOST_FOLLOWED = 4, /* edits that are followed with more, at each depth */
};

/* It holds all that is large, so that Search_free releases it even after memory ran out. */
typedef struct Search {
    ValueSet values;
    Decls *decls;
    DeclList declared;
    Arena arena;
    uint64_t work;
    uint64_t most_work;
    uint32_t likeliest; /* the best hint will cost no more */
    Edit unchanged;
    Scene scenes[MOST_FOLLOWED];
    Machine *machine; /* while it finds a scene */
    Edits proposals;
    Edits mending;   /* no value has a fault after them; best first once the search has run */
    Edits advancing; /* the check fails further on; likewise */
} Search;

void Search_init(Search *search, ValueSet values, Decls *decls);
void Search_free(Search *search);
/* `unchanged.root` must have been set. */
void Search_run(Search *search);

/* Whether work and memory remain for more proposals. */
bool Search_has_room(const Search *search);
/* Whether an edit of that cost could still be a hint, and there is work left to verify it. */
bool Search_is_worth(const Search *search, uint32_t cost);
/* Verifies an edit, and keeps it if it is of use. Its `result` is set either way. */
bool Search_try(Search *search, Edit *edit);

/* hint_renumber.c: tries the edits that a proposal with an `unknown` stands for. */
void Search_renumber(Search *search, const Edit *proposal);

/* hint_verify.c. Each of these counts its work, and gives up when none is left. */

typedef enum Outlook {
    OUTLOOK_HOPELESS, /* there is still a fault on the way to the failure, or at it */
    OUTLOOK_DOUBTFUL, /* there is one close by */
    OUTLOOK_GOOD,
} Outlook;

/* Looks only along the path of the failure, which costs little however large the value. */
Outlook Search_look_ahead(Search *search, const Edit *edit);
SetTally Search_tally(Search *search, const Edit *edit);
Verdict Search_verdict_by_paper(Search *search, const Edit *edit);
/* After an edit, goes past the faults that `stops` does not accept. */
void Search_watch_faults(Search *search, const Edit *edit, StepTest stops, void *context);
/* Checks the values after an edit, and guesses what it left open. False if it is of no use. */
bool Search_verify(Search *search, Edit *edit);
/* Where the check fails after an edit that has a result. False if interrupted, or if no
 * type is to blame. The scene must be
 * freed either way. */
bool Search_find_scene(Search *search, const Edit *edit, Scene *scene);
void Scene_free(Scene *scene);

#endif
