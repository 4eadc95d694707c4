/* Lays a drawing out from the innermost frames outwards, and finds room for their labels. */
#include "drawing/layout.h"

#include <string.h>

static Pin end_pin(const Layout *layout, const Arrow *arrow, bool is_head) {
    const uint32_t box = is_head ? arrow->to : arrow->from;
    const bool is_on_top = arrow->from != arrow->to && is_head != arrow->is_rising;
    if (is_head || arrow->cell == NO_INDEX)
        return (Pin){box, 1, layout->slots.at[box].width - 2, .is_on_top = is_on_top};
    const int unit = layout->drawing->boxes.at[box].cells.at[arrow->cell].port / 2;
    return (Pin){box, unit, unit, .is_on_top = is_on_top};
}

static Layout new_layout(Drawing *drawing) {
    Layout layout = {.drawing = drawing, .layers = NEW_ARRAY(Layers, drawing->frames.count)};
    VEC_RESERVE(layout.slots, drawing->boxes.count + drawing->frames.count);
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        VEC_PUSH(layout.slots, (Slot){.frame = box->frame,
                                      .width = (box->area.width + 1) / 2,
                                      .height = box->area.height});
    }
    for (size_t i = 0; i < drawing->frames.count; i++)
        VEC_PUSH(layout.slots, (Slot){.frame = drawing->frames.at[i].parent});
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        VEC_PUSH(layout.pins, end_pin(&layout, arrow, arrow->is_rising));
        VEC_PUSH(layout.pins, end_pin(&layout, arrow, !arrow->is_rising));
    }
    return layout;
}

static void free_layout(Layout *layout) {
    for (size_t i = 0; i < layout->slots.count; i++) {
        VEC_FREE(layout->slots.at[i].legs[SIDE_ABOVE]);
        VEC_FREE(layout->slots.at[i].legs[SIDE_BELOW]);
    }
    for (size_t i = 0; i < layout->drawing->frames.count; i++) {
        for (size_t k = 0; k < layout->layers[i].count; k++)
            VEC_FREE(layout->layers[i].at[k]);
        VEC_FREE(layout->layers[i]);
    }
    Memory_free(layout->layers);
    VEC_FREE(layout->slots);
    VEC_FREE(layout->pins);
    VEC_FREE(layout->legs);
}

/* `margins` are the units to leave empty on the left of each frame. */
static void lay_out(Drawing *drawing, const int *margins) {
    Layout layout = new_layout(drawing);
    uint32_t *ends = NEW_ARRAY(uint32_t, layout.pins.count);
    for (uint32_t i = 0; i < layout.pins.count; i++)
        ends[i] = i;
    for (uint32_t frame = (uint32_t)drawing->frames.count; frame-- > 0;) {
        const int border = frame > 0;
        Layout_layer(&layout, frame, ends);
        const int width = Layout_place(&layout, frame);
        Layout_frame_slot(&layout, frame)->width = width + 2 * border + margins[frame];
        for (size_t i = 0; i < layout.slots.count; i++)
            layout.slots.at[i].x += layout.slots.at[i].frame == frame ? border + margins[frame] : 0;
    }
    Layout_route(&layout);
    Memory_free(ends);
    free_layout(&layout);
}

/* Which columns of a row of an area an arrow crosses or ends in. */
static bool *find_crossings(const Drawing *drawing, Area area, int y) {
    bool *is_taken = NEW_ARRAY(bool, (size_t)area.width);
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        for (size_t k = 0; k + 1 < arrow->route.count; k += 2) {
            const Point from = arrow->route.at[k];
            const Point to = arrow->route.at[k + 1];
            if (from.x >= area.x && from.x < area.x + area.width && smaller(from.y, to.y) <= y &&
                y <= larger(from.y, to.y))
                is_taken[from.x - area.x] = true;
        }
    }
    return is_taken;
}

/* Takes the first stretch of a border that holds a label and a space on each side, and all before
 * it. Returns 0, or how many more columns it would need on the left. */
static int place_label(const Text *label, bool *is_taken, Area area, int y, Point *at) {
    const int needed = width_of(label) + 2;
    int first_run = 0;
    for (int x = 1, run = 0; x < area.width - 1; x++) {
        run = is_taken[x] ? 0 : run + 1;
        first_run += run == x;
        if (run == needed) {
            *at = (Point){area.x + x - needed + 2, y};
            memset(is_taken, true, (size_t)x + 1);
            return 0;
        }
    }
    return needed - first_run;
}

/* The name goes on top; the size after it, or else at the bottom. */
static int place_labels(const Drawing *drawing, Enclosure *frame) {
    const Area area = frame->area;
    const int last = area.y + area.height - 1;
    bool *top = find_crossings(drawing, area, area.y);
    bool *bottom = find_crossings(drawing, area, last);
    int missing = place_label(&frame->name, top, area, area.y, &frame->name_at);
    if (missing == 0 && place_label(&frame->size, top, area, area.y, &frame->size_at) > 0)
        missing = place_label(&frame->size, bottom, area, last, &frame->size_at);
    Memory_free(top);
    Memory_free(bottom);
    return missing;
}

/* As far right as there is room, away from the arrows, whose label it is not. */
static void place_footer(const Drawing *drawing, Box *box) {
    const int last = box->area.y + box->area.height - 1;
    const int needed = width_of(&box->footer) + 2;
    bool *is_taken = find_crossings(drawing, box->area, last);
    int run = 0;
    for (int x = box->area.width - 2; x > 0 && run < needed; x--) {
        run = is_taken[x] ? 0 : run + 1;
        if (run == needed)
            box->footer_at = (Point){box->area.x + x + 1, last};
    }
    Memory_free(is_taken);
}

/* Margins only grow, and one as wide as a label is always enough. */
void Drawing_lay_out(Drawing *drawing) {
    int *margins = NEW_ARRAY(int, drawing->frames.count);
    for (bool is_settled = false; !is_settled;) {
        lay_out(drawing, margins);
        is_settled = true;
        for (size_t i = 1; i < drawing->frames.count; i++) {
            const int missing = place_labels(drawing, &drawing->frames.at[i]);
            margins[i] += (missing + 1) / 2;
            is_settled = is_settled && missing == 0;
        }
    }
    Memory_free(margins);
    for (size_t i = 0; i < drawing->boxes.count; i++)
        if (drawing->boxes.at[i].footer.bytes.count > 0)
            place_footer(drawing, &drawing->boxes.at[i]);
}
