/* Moves the selection from match to match. */
#ifndef UI_SCREEN_SEARCH_H
#define UI_SCREEN_SEARCH_H

#include "screen/stage.h"

/* To the nearest match after the selection, or before it; round the end if need be. */
void Search_go(Stage *stage, const char *pattern, bool is_backward);

#endif
