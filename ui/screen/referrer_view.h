/* The pointers to a block, as a list to pick from. */
#ifndef UI_SCREEN_REFERRER_VIEW_H
#define UI_SCREEN_REFERRER_VIEW_H

#include "screen/pane.h"

typedef struct ReferrerView {
    Stage *stage;
    ObjectId object;
    int64_t count;
    int64_t cursor;
    int64_t top;
    int rows;
} ReferrerView;

ReferrerView ReferrerView_new(Stage *stage, ObjectId object);
void ReferrerView_draw(ReferrerView *view, const Surface *surface);
void ReferrerView_move(ReferrerView *view, Action action);
void ReferrerView_click(ReferrerView *view, int line);
/* Selects the pointer under the cursor. */
void ReferrerView_choose(const ReferrerView *view);

#endif
