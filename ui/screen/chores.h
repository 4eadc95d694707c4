/* The slow work between keys. On a large value it is not waited for: each time that it reports its
 * progress, the keys that need nothing of it are served from within that report. */
#ifndef UI_SCREEN_CHORES_H
#define UI_SCREEN_CHORES_H

#include "screen/window.h"

/* Does the next of the findings' chores. */
void Chores_advance(Window *window);

#endif
