/* Routes. An arrow only turns in the gap between two layers, on a track that no other uses there.
 */
#include "drawing/layout.h"

/* A stretch of an arrow along a track, in columns. */
typedef struct Jog {
    uint32_t arrow;
    int from;
    int to;
    bool is_loop; /* both its ends go up */
    uint32_t frame;
    int y; /* first its track, then its row in the frame, then in the drawing */
} Jog;

typedef VEC(Jog) Jogs;

static Point origin(const Layout *layout, uint32_t slot) {
    Point point = {0};
    for (;;) {
        const Slot *at = &layout->slots.at[slot];
        if (at->frame == NO_INDEX)
            return point;
        point = (Point){point.x + at->x, point.y + at->y};
        slot = (uint32_t)layout->drawing->boxes.count + at->frame;
    }
}

static bool is_free(const Pin *pin) {
    return pin->low < pin->high;
}

/* Gives each free pin on one side of a box its own unit, as near as can be to where it leads. */
static void spread_pins(Layout *layout, uint32_t box, bool is_on_top) {
    const int left = origin(layout, box).x;
    const int width = layout->slots.at[box].width;
    bool *is_taken = NEW_ARRAY(bool, (size_t)width);
    int spare = width - 2;
    Indices pins = {0};
    for (uint32_t i = 0; i < 2 * layout->drawing->arrows.count; i++) {
        const Pin *pin = &layout->pins.at[i];
        if (pin->slot != box || pin->is_on_top != is_on_top)
            continue;
        spare--;
        if (!is_free(pin)) {
            is_taken[pin->low] = true;
            continue;
        }
        size_t place = pins.count;
        VEC_PUSH(pins, i);
        for (; place > 0 && layout->pins.at[layout->pins.at[pins.at[place - 1]].other].x >
                                layout->pins.at[pin->other].x;
             place--)
            pins.at[place] = pins.at[place - 1];
        pins.at[place] = i;
    }
    int unit = 1;
    for (size_t i = 0; i < pins.count; i++, unit++) {
        Pin *pin = &layout->pins.at[pins.at[i]];
        for (; is_taken[unit] || (spare > 0 && left + unit < layout->pins.at[pin->other].x); unit++)
            spare -= !is_taken[unit];
        pin->x = left + unit;
    }
    VEC_FREE(pins);
    Memory_free(is_taken);
}

static void choose_pins(Layout *layout) {
    for (size_t i = 0; i < layout->pins.count; i++) {
        Pin *pin = &layout->pins.at[i];
        pin->x = origin(layout, pin->slot).x + (pin->low + pin->high) / 2;
    }
    for (uint32_t box = 0; box < layout->drawing->boxes.count; box++)
        spread_pins(layout, box, false);
    for (uint32_t box = 0; box < layout->drawing->boxes.count; box++)
        spread_pins(layout, box, true);
}

/* The order of tracks in which arrows that run the same way do not cross. */
static int rank(const Jog *jog) {
    enum {
        FAR = 1 << 24
    };
    if (jog->is_loop)
        return -FAR + abs(jog->to - jog->from);
    return jog->to > jog->from ? -jog->from : jog->from;
}

static int compare_ranks(const void *left, const void *right) {
    const int a = rank(left);
    const int b = rank(right);
    return a != b ? (a > b) - (a < b) : ((const Jog *)left)->from - ((const Jog *)right)->from;
}

/* A jog cannot turn down a column by which a later one has still to come in. */
static size_t find_unblocked(const Jogs *waiting) {
    for (size_t i = 0; i < waiting->count; i++) {
        bool is_blocked = false;
        for (size_t k = 0; k < waiting->count && !waiting->at[i].is_loop && !is_blocked; k++)
            is_blocked = k != i && waiting->at[k].from == waiting->at[i].to;
        if (!is_blocked)
            return i;
    }
    return waiting->count;
}

static bool overlap(const Jog *a, const Jog *b) {
    return smaller(a->from, a->to) <= larger(b->from, b->to) &&
           smaller(b->from, b->to) <= larger(a->from, a->to);
}

/* Moves the jogs of one gap to `done`, each with its track. Returns how many tracks that takes. */
static int assign_tracks(Jogs *waiting, Jogs *done) {
    const size_t first = done->count;
    int tracks = 0;
    VEC_SORT(*waiting, compare_ranks);
    while (waiting->count > 0) {
        const size_t next = find_unblocked(waiting);
        Jog jog = waiting->at[next < waiting->count ? next : 0];
        if (next == waiting->count) {
            /* They block one another in a ring: one steps aside into an odd column. */
            jog.to = ++waiting->at[0].from;
        } else {
            waiting->count--;
            for (size_t i = next; i < waiting->count; i++)
                waiting->at[i] = waiting->at[i + 1];
        }
        for (size_t i = first; i < done->count; i++)
            if (overlap(&jog, &done->at[i]))
                jog.y = larger(jog.y, done->at[i].y + 1);
        tracks = larger(tracks, jog.y + 1);
        VEC_PUSH(*done, jog);
    }
    return tracks;
}

/* Routes the gap under a layer, whose first row is `y`. Returns its height. */
static int route_gap(const Layout *layout, uint32_t frame, int layer, int y, Jogs *jogs) {
    Jogs waiting = {0};
    int head_row = 0;
    for (size_t i = 0; i < layout->legs.count; i++) {
        const Leg *leg = &layout->legs.at[i];
        const Slot *upper = &layout->slots.at[leg->ends[SIDE_ABOVE].slot];
        if (upper->frame != frame || upper->layer != layer)
            continue;
        const Jog jog = {.arrow = leg->arrow,
                         .from = 2 * layout->pins.at[leg->ends[SIDE_ABOVE].pin].x,
                         .to = 2 * layout->pins.at[leg->ends[SIDE_BELOW].pin].x,
                         .is_loop = leg->ends[SIDE_ABOVE].slot == leg->ends[SIDE_BELOW].slot,
                         .frame = frame};
        if (jog.from != jog.to)
            VEC_PUSH(waiting, jog);
        if (!jog.is_loop && leg->ends[SIDE_BELOW].slot < layout->drawing->boxes.count)
            head_row = 1;
    }
    const size_t first = jogs->count;
    const int tracks = assign_tracks(&waiting, jogs);
    for (size_t i = first; i < jogs->count; i++)
        jogs->at[i].y += y;
    VEC_FREE(waiting);
    return tracks + head_row;
}

/* The top of a frame is also the row for the heads of the arrows into its first layer. */
static void stack_layers(Layout *layout, uint32_t frame, Jogs *jogs) {
    const Layers *layers = &layout->layers[frame];
    const int border = frame > 0;
    int y = border;
    for (size_t i = 0; i < layers->count; i++) {
        int height = 0;
        for (size_t k = 0; k < layers->at[i].count; k++) {
            Slot *slot = &layout->slots.at[layers->at[i].at[k]];
            slot->y = y;
            height = larger(height, slot->height);
        }
        y += height;
        y += route_gap(layout, frame, (int)i, y, jogs);
    }
    Layout_frame_slot(layout, frame)->height = y + border;
}

static Area area_of(const Layout *layout, uint32_t slot) {
    const Point at = origin(layout, slot);
    return (Area){2 * at.x, at.y, 2 * layout->slots.at[slot].width - 1,
                  layout->slots.at[slot].height};
}

static int compare_rows(const void *left, const void *right) {
    return ((const Jog *)left)->y - ((const Jog *)right)->y;
}

/* Where an arrow meets a box. A falling head stops short of it, to leave the title alone; and a
 * note has no border to meet. */
static Point end_point(const Layout *layout, const Pin *pin, bool is_head) {
    const Box *box = &layout->drawing->boxes.at[pin->slot];
    const bool is_note = box->kind == BOX_NOTE;
    if (pin->is_on_top)
        return (Point){2 * pin->x, box->area.y - (is_head || is_note)};
    return (Point){2 * pin->x, box->area.y + box->area.height - !is_note};
}

static void trace_route(const Layout *layout, uint32_t index, const Jogs *jogs) {
    Arrow *arrow = &layout->drawing->arrows.at[index];
    const Pin *pins = &layout->pins.at[2 * (size_t)index];
    arrow->route.count = 0;
    VEC_PUSH(arrow->route, end_point(layout, &pins[0], arrow->is_rising));
    for (size_t i = 0; i < jogs->count; i++) {
        if (jogs->at[i].arrow == index) {
            VEC_PUSH(arrow->route, (Point){jogs->at[i].from, jogs->at[i].y});
            VEC_PUSH(arrow->route, (Point){jogs->at[i].to, jogs->at[i].y});
        }
    }
    VEC_PUSH(arrow->route, end_point(layout, &pins[1], !arrow->is_rising));
    for (size_t i = 0, k = arrow->route.count - 1; arrow->is_rising && i < k; i++, k--) {
        const Point point = arrow->route.at[i];
        arrow->route.at[i] = arrow->route.at[k];
        arrow->route.at[k] = point;
    }
}

void Layout_route(Layout *layout) {
    Drawing *drawing = layout->drawing;
    const uint32_t boxes = (uint32_t)drawing->boxes.count;
    Jogs jogs = {0};
    choose_pins(layout);
    for (uint32_t frame = (uint32_t)drawing->frames.count; frame-- > 0;)
        stack_layers(layout, frame, &jogs);
    for (uint32_t i = 0; i < boxes; i++)
        drawing->boxes.at[i].area = area_of(layout, i);
    for (uint32_t i = 0; i < drawing->frames.count; i++)
        drawing->frames.at[i].area = area_of(layout, boxes + i);
    for (size_t i = 0; i < jogs.count; i++)
        jogs.at[i].y += drawing->frames.at[jogs.at[i].frame].area.y;
    VEC_SORT(jogs, compare_rows);
    for (uint32_t i = 0; i < drawing->arrows.count; i++)
        trace_route(layout, i, &jogs);
    VEC_FREE(jogs);
}
