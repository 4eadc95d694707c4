/* The layered layout. Each frame is laid out alone, and is then one slot of the frame around it.
 *
 * Across, it counts in units of two columns: arrows run in even columns, so that two never touch,
 * and the odd ones stay free for the rare arrow that must step aside. */
#ifndef DRAWING_LAYOUT_H
#define DRAWING_LAYOUT_H

#include "drawing/model.h"

typedef enum BoxSide {
    SIDE_ABOVE,
    SIDE_BELOW
} BoxSide;

/* A place in a layer. Slots are numbered as the members of frames are; then come the lanes, each of
 * which takes one arrow through one layer. */
typedef struct Slot {
    uint32_t frame; /* that it is directly in */
    bool is_lane;
    int layer;
    int x; /* from the left of its frame, like y from the top */
    int width;
    int y;
    int height;
    Indices legs[2]; /* by BoxSide */
    uint32_t entry;  /* in a frame's first layer: 1 + the first arrow that falls in here, or 0 */
} Slot;

/* Where an arrow meets a box or passes a lane: any unit from `low` to `high` of that slot. */
typedef struct Pin {
    uint32_t slot;
    int low;
    int high;
    bool is_on_top;
    uint32_t other; /* the next pin along the arrow */
    int x;          /* the unit chosen, from the left of the drawing */
} Pin;

/* One end of a leg: a pin, and the slot of the leg's frame that holds it. */
typedef struct LegEnd {
    uint32_t pin;
    uint32_t slot;
    int low;
    int high;
} LegEnd;

/* An arrow's way from one layer to the next; for a loop, back to the same one. */
typedef struct Leg {
    uint32_t arrow;
    LegEnd ends[2]; /* by BoxSide */
} Leg;

typedef VEC(Indices) Layers;

typedef struct Layout {
    Drawing *drawing;
    VEC(Slot) slots;
    VEC(Pin) pins; /* 2n and 2n + 1 are the upper and lower end of arrow n */
    VEC(Leg) legs;
    Layers *layers; /* of each frame: its slots from left to right */
} Layout;

static inline Slot *Layout_frame_slot(const Layout *layout, uint32_t frame) {
    return &layout->slots.at[layout->drawing->boxes.count + frame];
}

/* The units that the content of a frame should keep within. */
static inline int Layout_room(const Layout *layout, uint32_t frame) {
    const Drawing *drawing = layout->drawing;
    return (drawing->options.columns + 1) / 2 - 2 * (int)drawing->frames.at[frame].level;
}

/* Puts a frame's members in layers, and joins them through lanes. `ends` holds, like `pins`, the
 * two pins that each arrow has reached from its ends. */
void Layout_layer(Layout *layout, uint32_t frame, uint32_t *ends);
/* Orders each layer, and sets each slot's x from 0. Returns the width taken. */
int Layout_place(Layout *layout, uint32_t frame);
/* Once all frames are placed: sets every y, then the areas and the routes of the drawing. */
void Layout_route(Layout *layout);

#endif
