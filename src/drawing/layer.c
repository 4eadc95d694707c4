/* Layers: every arrow falls from one to a later one, and none is wider than it need be. */
#include "drawing/layout.h"

#include <limits.h>

enum {
    UNPLACED = -1
};

/* An arrow as one frame sees it: between two of its members, or with NO_INDEX from outside. */
typedef struct Passage {
    uint32_t arrow;
    uint32_t upper;
    uint32_t lower;
} Passage;

typedef VEC(Passage) Passages;

static Passages find_passages(const Drawing *drawing, uint32_t frame) {
    Passages passages = {0};
    for (uint32_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        const Passage passage = {i, Drawing_member(drawing, frame, Arrow_upper_box(arrow)),
                                 Drawing_member(drawing, frame, Arrow_lower_box(arrow))};
        if (passage.upper != passage.lower || passage.upper < drawing->boxes.count)
            VEC_PUSH(passages, passage);
    }
    return passages;
}

static bool has_begun(const Layout *layout, const Passage *passage, int layer) {
    if (passage->upper == NO_INDEX)
        return true;
    const int upper = layout->slots.at[passage->upper].layer;
    return upper != UNPLACED && upper < layer;
}

/* How many lanes end if a slot joins a layer; -1 if something that must be above it is not. */
static int count_arrivals(const Layout *layout, const Passages *passages, uint32_t slot,
                          int layer) {
    int count = 0;
    for (size_t i = 0; i < passages->count; i++) {
        const Passage *passage = &passages->at[i];
        if (passage->lower != slot || passage->upper == slot)
            continue;
        if (!has_begun(layout, passage, layer))
            return -1;
        count++;
    }
    return count;
}

static int count_lanes(const Layout *layout, const Passages *passages, int layer) {
    int count = 0;
    for (size_t i = 0; i < passages->count; i++) {
        const Passage *passage = &passages->at[i];
        count += has_begun(layout, passage, layer) &&
                 (passage->lower == NO_INDEX || layout->slots.at[passage->lower].layer == UNPLACED);
    }
    return count;
}

/* Takes what is ready while it fits. However many the lanes, half the room goes to boxes. */
static Indices fill_layer(Layout *layout, uint32_t frame, const Passages *passages, int layer) {
    const uint32_t members =
        (uint32_t)(layout->drawing->boxes.count + layout->drawing->frames.count);
    const int room = Layout_room(layout, frame);
    int lanes = count_lanes(layout, passages, layer);
    int used = 0;
    Indices row = {0};
    for (uint32_t i = 0; i < members; i++) {
        Slot *slot = &layout->slots.at[i];
        if (slot->frame != frame || slot->layer != UNPLACED)
            continue;
        const int arrivals = count_arrivals(layout, passages, i, layer);
        if (arrivals < 0 ||
            (used > 0 && used + slot->width + smaller(lanes - arrivals, room / 2) > room))
            continue;
        slot->layer = layer;
        used += slot->width;
        lanes -= arrivals;
        VEC_PUSH(row, i);
    }
    return row;
}

/* The last layer that is above all that a slot points to; UNPLACED if anything points to it. */
static int lowest_layer(const Layout *layout, const Passages *passages, uint32_t slot) {
    int lowest = INT_MAX;
    for (size_t i = 0; i < passages->count; i++) {
        const Passage *passage = &passages->at[i];
        if (passage->lower == slot)
            return UNPLACED;
        if (passage->upper == slot && passage->lower != NO_INDEX)
            lowest = smaller(lowest, layout->slots.at[passage->lower].layer - 1);
    }
    return lowest == INT_MAX ? UNPLACED : lowest;
}

static int width_of_row(const Layout *layout, const Indices *row) {
    int width = 0;
    for (size_t i = 0; i < row->count; i++)
        width += layout->slots.at[row->at[i]].width;
    return width;
}

/* A referrer, to which nothing drawn points, belongs just above its target. */
static void lower_sources(Layout *layout, uint32_t frame, const Passages *passages) {
    const Layers *layers = &layout->layers[frame];
    Indices *top = &layers->at[0];
    size_t kept = 0;
    for (size_t i = 0; i < top->count; i++) {
        const uint32_t index = top->at[i];
        Slot *slot = &layout->slots.at[index];
        const int layer = lowest_layer(layout, passages, index);
        const bool is_needed = kept == 0 && i + 1 == top->count;
        if (layer > 0 && !is_needed &&
            width_of_row(layout, &layers->at[layer]) + slot->width < Layout_room(layout, frame)) {
            slot->layer = layer;
            VEC_PUSH(layers->at[layer], index);
        } else {
            top->at[kept++] = index;
        }
    }
    top->count = kept;
}

static LegEnd leg_end(const Layout *layout, uint32_t frame, uint32_t index) {
    const Pin *pin = &layout->pins.at[index];
    LegEnd end = {index, pin->slot, pin->low, pin->high};
    for (const Slot *slot = &layout->slots.at[end.slot]; slot->frame != frame;
         slot = &layout->slots.at[end.slot]) {
        end.low += slot->x;
        end.high += slot->x;
        end.slot = (uint32_t)layout->drawing->boxes.count + slot->frame;
    }
    return end;
}

static void add_leg(Layout *layout, uint32_t frame, uint32_t arrow, uint32_t upper,
                    uint32_t lower) {
    const LegEnd top = leg_end(layout, frame, upper);
    const LegEnd bottom = leg_end(layout, frame, lower);
    const uint32_t index = (uint32_t)layout->legs.count;
    VEC_PUSH(layout->legs, (Leg){arrow, {top, bottom}});
    layout->pins.at[upper].other = lower;
    layout->pins.at[lower].other = upper;
    if (top.slot != bottom.slot) {
        VEC_PUSH(layout->slots.at[top.slot].legs[SIDE_BELOW], index);
        VEC_PUSH(layout->slots.at[bottom.slot].legs[SIDE_ABOVE], index);
    }
}

/* Returns its pin. */
static uint32_t add_lane(Layout *layout, uint32_t frame, int layer) {
    const uint32_t slot = (uint32_t)layout->slots.count;
    VEC_PUSH(layout->slots, (Slot){.frame = frame, .is_lane = true, .layer = layer, .width = 1});
    VEC_PUSH(layout->layers[frame].at[layer], slot);
    VEC_PUSH(layout->pins, (Pin){.slot = slot});
    return (uint32_t)layout->pins.count - 1;
}

static void link_passage(Layout *layout, uint32_t frame, Passage passage, uint32_t ends[2]) {
    if (passage.upper == NO_INDEX) {
        for (int layer = layout->slots.at[passage.lower].layer - 1; layer >= 0; layer--) {
            const uint32_t lane = add_lane(layout, frame, layer);
            add_leg(layout, frame, passage.arrow, lane, ends[1]);
            ends[1] = lane;
        }
        Slot *first = &layout->slots.at[leg_end(layout, frame, ends[1]).slot];
        if (first->entry == 0 && !layout->drawing->arrows.at[passage.arrow].is_rising)
            first->entry = passage.arrow + 1;
        return;
    }
    const int last = passage.lower == NO_INDEX ? (int)layout->layers[frame].count
                                               : layout->slots.at[passage.lower].layer;
    for (int layer = layout->slots.at[passage.upper].layer + 1; layer < last; layer++) {
        const uint32_t lane = add_lane(layout, frame, layer);
        add_leg(layout, frame, passage.arrow, ends[0], lane);
        ends[0] = lane;
    }
    if (passage.lower != NO_INDEX)
        add_leg(layout, frame, passage.arrow, ends[0], ends[1]);
}

void Layout_layer(Layout *layout, uint32_t frame, uint32_t *ends) {
    Layers *layers = &layout->layers[frame];
    Passages passages = find_passages(layout->drawing, frame);
    for (size_t i = 0; i < layout->slots.count; i++)
        if (layout->slots.at[i].frame == frame)
            layout->slots.at[i].layer = UNPLACED;
    for (Indices row = fill_layer(layout, frame, &passages, 0); row.count > 0;
         row = fill_layer(layout, frame, &passages, (int)layers->count))
        VEC_PUSH(*layers, row);
    lower_sources(layout, frame, &passages);
    for (size_t i = 0; i < passages.count; i++)
        link_passage(layout, frame, passages.at[i], &ends[2 * (size_t)passages.at[i].arrow]);
    VEC_FREE(passages);
}
