/* Which components get a frame, and which way each arrow runs. */
#include "drawing/model.h"

enum {
    MOST_LEVELS = 4,
    MOST_LEVELS_OF_LINES = 16,
    COLUMNS_PER_LEVEL = 10
};

static uint32_t frame_of(const Drawing *drawing, ComponentId component) {
    for (uint32_t i = 0; i < drawing->frames.count; i++)
        if (drawing->frames.at[i].component == component)
            return i;
    return NO_INDEX;
}

static uint32_t innermost_frame(const Drawing *drawing, ObjectId object, uint32_t depth) {
    Graph *graph = drawing->view.graph;
    for (uint32_t i = (uint32_t)drawing->frames.count - 1; i > 0; i--) {
        const ComponentId component = drawing->frames.at[i].component;
        const uint32_t its_depth = Component_depth(graph, component);
        if (its_depth <= depth && Component_of(graph, object, its_depth) == component)
            return i;
    }
    return 0;
}

/* A component that holds a drawn block, and so may get a frame. */
typedef struct Candidate {
    ComponentId component;
    uint32_t depth;
    ObjectId member;
} Candidate;

static int compare_depths(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->depth != b->depth)
        return a->depth < b->depth ? -1 : 1;
    return (a->member > b->member) - (a->member < b->member);
}

static void add_frame(Drawing *drawing, const Candidate *candidate) {
    Graph *graph = drawing->view.graph;
    if (frame_of(drawing, candidate->component) != NO_INDEX)
        return;
    const uint32_t parent = innermost_frame(drawing, candidate->member, candidate->depth);
    const int most = drawing->is_in_lines ? clamped(drawing->options.columns / COLUMNS_PER_LEVEL,
                                                    MOST_LEVELS, MOST_LEVELS_OF_LINES)
                                          : MOST_LEVELS;
    if ((int)drawing->frames.at[parent].level == most)
        return;
    const uint32_t index = Drawing_add_frame(drawing, candidate->component, parent);
    Enclosure *frame = &drawing->frames.at[index];
    Label_component(&frame->name, graph, candidate->component);
    Text_style(&frame->size, STYLE_DIM);
    Text_add_count(&frame->size, Component_size(graph, candidate->component), "block");
}

/* The outermost and the innermost component of each block: the levels between can be millions. */
static void add_frames(Drawing *drawing) {
    Graph *graph = drawing->view.graph;
    Candidate *candidates = NEW_ARRAY(Candidate, 2 * drawing->boxes.count);
    size_t count = 0;
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        if (box->object == NO_OBJECT)
            continue;
        const uint32_t inner = Component_affordable_depth(graph, box->object);
        const uint32_t depths[] = {1, box->kind == BOX_NOTE ? 1 : inner};
        for (size_t k = 0; k < COUNT_OF(depths); k++) {
            const ComponentId component = Component_of(graph, box->object, depths[k]);
            candidates[count++] =
                (Candidate){component, Component_depth(graph, component), box->object};
        }
    }
    qsort(candidates, count, sizeof *candidates, compare_depths);
    for (size_t i = 0; i < count; i++)
        add_frame(drawing, &candidates[i]);
    Memory_free(candidates);
}

void Drawing_frame_components(Drawing *drawing) {
    Graph *graph = drawing->view.graph;
    add_frames(drawing);
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        Box *box = &drawing->boxes.at[i];
        if (box->object == NO_OBJECT)
            continue;
        const uint32_t depth = Component_affordable_depth(graph, box->object);
        box->frame = innermost_frame(drawing, box->object, depth);
        box->is_root = Component_has_root(graph, box->object);
    }
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        Arrow *arrow = &drawing->arrows.at[i];
        const ObjectId from = drawing->boxes.at[arrow->from].object;
        const ObjectId to = drawing->boxes.at[arrow->to].object;
        arrow->is_back = from != NO_OBJECT && Component_points_back(graph, from, to);
    }
}

uint32_t Drawing_member(const Drawing *drawing, uint32_t frame, uint32_t box) {
    uint32_t member = box;
    uint32_t around = drawing->boxes.at[box].frame;
    for (; around != frame && around != 0; around = drawing->frames.at[around].parent)
        member = (uint32_t)drawing->boxes.count + around;
    return around == frame ? member : NO_INDEX;
}

/* Which member of a frame must stand above which: a strict order, kept closed under transitivity.
 */
typedef struct Order {
    size_t count;
    bool *is_above;
} Order;

static void put_above(Order *order, size_t upper, size_t lower) {
    const size_t count = order->count;
    bool *is_above = order->is_above;
    for (size_t a = 0; a < count; a++) {
        if ((a != upper && !is_above[a * count + upper]) || is_above[a * count + lower])
            continue;
        for (size_t b = 0; b < count; b++)
            is_above[a * count + b] |= b == lower || is_above[lower * count + b];
    }
}

/* An arrow falls unless those before it have put its target higher. */
static void orient(const Drawing *drawing, Order *order, Arrow *arrow) {
    uint32_t frame = drawing->boxes.at[arrow->from].frame;
    while (Drawing_member(drawing, frame, arrow->to) == NO_INDEX)
        frame = drawing->frames.at[frame].parent;
    const uint32_t from = Drawing_member(drawing, frame, arrow->from);
    const uint32_t to = Drawing_member(drawing, frame, arrow->to);
    arrow->is_rising = order->is_above[to * order->count + from];
    if (from != to && !arrow->is_rising)
        put_above(order, from, to);
}

/* Where the components are not known in full, the picture itself shows what closes a cycle. */
static bool may_hide_back_edges(const Drawing *drawing, const Arrow *arrow) {
    return drawing->options.is_quick ||
           Component_affordable_depth(drawing->view.graph, drawing->boxes.at[arrow->to].object) !=
               UINT32_MAX;
}

void Drawing_orient_arrows(Drawing *drawing) {
    const size_t count = drawing->boxes.count + drawing->frames.count;
    Order order = {count, NEW_ARRAY(bool, count *count)};
    for (size_t i = 0; i < drawing->arrows.count; i++)
        if (!drawing->arrows.at[i].is_back)
            orient(drawing, &order, &drawing->arrows.at[i]);
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        Arrow *arrow = &drawing->arrows.at[i];
        if (arrow->is_back)
            orient(drawing, &order, arrow);
        else if (arrow->is_rising || arrow->from == arrow->to)
            arrow->is_back = may_hide_back_edges(drawing, arrow);
    }
    Memory_free(order.is_above);
}
