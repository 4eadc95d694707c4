/* The path, the cause and the best hint, across the screen while the run stands on its failure. */
#ifndef UI_SCREEN_FAILURE_STRIP_H
#define UI_SCREEN_FAILURE_STRIP_H

#include "screen/stage.h"
#include "screen/surface.h"

/* Takes its rows off the top of `body`, if there is a failure and room for it. */
void FailureStrip_draw(const Stage *stage, Surface *body);

#endif
