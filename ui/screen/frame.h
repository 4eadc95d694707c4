/* The box around a pane or a panel. */
#ifndef UI_SCREEN_FRAME_H
#define UI_SCREEN_FRAME_H

#include "screen/surface.h"

enum {
    FRAME_TITLE_COLUMN = 2
};

/* What is left inside it, past a margin. */
Surface Frame_inside(const Surface *frame);

/* Heavy when it has the focus. A caption with no room beside the title goes at the bottom. */
void Frame_draw(const Surface *frame, const Text *title, const Text *caption);

#endif
