/* What the screen learns by itself once it is drawn: the verdict, the components, and hints. It
 * stays known while the user steps back and forth. */
#ifndef UI_SCREEN_FINDINGS_H
#define UI_SCREEN_FINDINGS_H

#include "diagnose/hint/hint.h"
#include "drawing/overview.h"
#include "session/session.h"

/* The slow work that is done between keys, in this order. */
typedef enum Chore {
    CHORE_VERDICT,
    CHORE_PARENTS,
    CHORE_HINTS,
    CHORE_COMPONENTS,
    CHORE_REFERRERS,
    CHORE_LENGTH,
    CHORE_NONE,
} Chore;

/* Zeroed, nothing is known yet. */
typedef struct Findings {
    Chore next;
    bool has_verdict;
    Verdict verdict;
    Text report;  /* of a partial verdict, or of why there is none */
    Hints *hints; /* or NULL */
    bool has_sought_hints;
    Table trail; /* the fields on the way to the failure */
    Path failure;
    Text expected; /* there */
    Text found;    /* with the reason, unless that goes without saying */
    bool has_overview;
    Overview overview;
} Findings;

/* Where the failure is, seen from a field. */
typedef enum Blame {
    BLAME_NONE,
    BLAME_BELOW,
    BLAME_HERE,
} Blame;

void Findings_clear(Findings *findings);

/* Does the next chore. If the value fails, a session with no machine gets one that stands there. */
void Findings_advance(Findings *findings, Session *session);
/* Takes in a verdict that a command has reached, and starts a machine if one is missing. */
void Findings_observe(Findings *findings, Session *session);

/* How the field that a hop goes to stands to the failure. NULL is the root. */
Blame Findings_blame(const Findings *findings, const Hop *hop);

#endif
