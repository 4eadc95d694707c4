/* Across the layers: an order with few crossings, then places that keep arrows straight. */
#include "drawing/layout.h"

#include <limits.h>

enum {
    ORDER_SWEEPS = 4,
    PLACE_SWEEPS = 3,
    SLACK = 4,         /* units by which a frame may outgrow its widest layer */
    LANE_WEIGHT = 200, /* boxes give way to a long arrow, since they can take theirs anywhere */
    BOX_WEIGHT = 10,
};

static const LegEnd *end_of(const Layout *layout, uint32_t leg, BoxSide side) {
    return &layout->legs.at[leg].ends[side];
}

/* Twice the middle of where a leg may end. */
static int middle(const Layout *layout, const LegEnd *end) {
    return 2 * layout->slots.at[end->slot].x + end->low + end->high;
}

/* Returns the layer's width. */
static int pack(Layout *layout, const Indices *row, int left) {
    int x = left;
    for (size_t i = 0; i < row->count; i++) {
        layout->slots.at[row->at[i]].x = x;
        x += layout->slots.at[row->at[i]].width;
    }
    return x - left;
}

/* By the mean place of each slot's neighbours on one side. Arrows from outside the frame are
 * taken to come in the order of their fields. One that has none stays by the slot on
 * its left. */
static void sort_layer(Layout *layout, Indices *row, BoxSide side) {
    double *keys = NEW_ARRAY(double, row->count);
    double key = 0;
    for (size_t i = 0; i < row->count; i++) {
        const uint32_t slot = row->at[i];
        const Indices *legs = &layout->slots.at[slot].legs[side];
        const uint32_t entry = side == SIDE_ABOVE ? layout->slots.at[slot].entry : 0;
        key = legs->count > 0 || entry > 0 ? entry : key;
        for (size_t k = 0; k < legs->count; k++)
            key += middle(layout, end_of(layout, legs->at[k], side)) / (double)legs->count;
        size_t place = i;
        for (; place > 0 && keys[place - 1] > key; place--) {
            keys[place] = keys[place - 1];
            row->at[place] = row->at[place - 1];
        }
        keys[place] = key;
        row->at[place] = slot;
    }
    Memory_free(keys);
    pack(layout, row, 0);
}

/* Among the legs of two slots, if the first stands on the left. */
static int count_crossings(const Layout *layout, uint32_t left, uint32_t right) {
    const Slot *first = &layout->slots.at[left];
    const Slot *second = &layout->slots.at[right];
    int count = second->entry > 0 && second->entry < first->entry;
    for (BoxSide side = SIDE_ABOVE; side <= SIDE_BELOW; side++)
        for (size_t i = 0; i < first->legs[side].count; i++)
            for (size_t k = 0; k < second->legs[side].count; k++)
                count += middle(layout, end_of(layout, first->legs[side].at[i], side)) >
                         middle(layout, end_of(layout, second->legs[side].at[k], side));
    return count;
}

static void swap_neighbours(Layout *layout, Indices *row) {
    for (size_t i = 1; i < row->count; i++) {
        for (size_t k = i; k > 0; k--) {
            const uint32_t left = row->at[k - 1];
            const uint32_t right = row->at[k];
            if (count_crossings(layout, left, right) <= count_crossings(layout, right, left))
                break;
            row->at[k - 1] = right;
            row->at[k] = left;
        }
    }
    pack(layout, row, 0);
}

static void order_layers(Layout *layout, const Layers *layers) {
    for (size_t i = 0; i < layers->count; i++)
        sort_layer(layout, &layers->at[i], SIDE_ABOVE);
    for (int sweep = 0; sweep < ORDER_SWEEPS; sweep++) {
        for (size_t i = layers->count - 1; i-- > 0;)
            sort_layer(layout, &layers->at[i], SIDE_BELOW);
        for (size_t i = 0; i < layers->count; i++)
            sort_layer(layout, &layers->at[i], SIDE_ABOVE);
    }
    for (int sweep = 0; sweep < ORDER_SWEEPS; sweep++)
        for (size_t i = 0; i < layers->count; i++)
            swap_neighbours(layout, &layers->at[i]);
}

/* Centred on its neighbours on one side, as far as that leaves its arrows straight. */
static int wished_place(const Layout *layout, const Slot *slot, BoxSide side) {
    const Indices *legs = &slot->legs[side];
    const int count = (int)legs->count;
    if (count == 0)
        return slot->x;
    int centre = 0;
    for (int i = 0; i < count; i++) {
        const Slot *other = &layout->slots.at[end_of(layout, legs->at[i], side)->slot];
        centre += 2 * other->x + other->width - slot->width;
    }
    centre /= 2 * count;
    int lowest = INT_MIN;
    int highest = INT_MAX;
    int sum = 0;
    for (int i = 0; i < count; i++) {
        const LegEnd *far = end_of(layout, legs->at[i], side);
        const LegEnd *near =
            end_of(layout, legs->at[i], side == SIDE_ABOVE ? SIDE_BELOW : SIDE_ABOVE);
        const int low = layout->slots.at[far->slot].x + far->low - near->high;
        const int high = layout->slots.at[far->slot].x + far->high - near->low;
        lowest = larger(lowest, low);
        highest = smaller(highest, high);
        sum += clamped(centre, low, high);
    }
    return lowest <= highest ? clamped(centre, lowest, highest) : sum / count;
}

static int weight_of(const Layout *layout, const Slot *slot, BoxSide side) {
    const Indices *legs = &slot->legs[side];
    if (legs->count == 0)
        return 1;
    const Slot *other = &layout->slots.at[end_of(layout, legs->at[0], side)->slot];
    return slot->is_lane && other->is_lane ? LANE_WEIGHT : BOX_WEIGHT;
}

/* Slots that touch, and so move together. `sum / weight` is how far from the packed layer. */
typedef struct Group {
    size_t first;
    double sum;
    double weight;
} Group;

/* The places nearest to the wished ones that keep the order: an isotonic regression. */
static void settle_layer(Layout *layout, const Indices *row, BoxSide side, int room) {
    Group *groups = NEW_ARRAY(Group, row->count);
    size_t count = 0;
    int width = 0;
    for (size_t i = 0; i < row->count; i++) {
        const Slot *slot = &layout->slots.at[row->at[i]];
        const double weight = weight_of(layout, slot, side);
        Group group = {i, weight * (wished_place(layout, slot, side) - width), weight};
        while (count > 0 &&
               groups[count - 1].sum / groups[count - 1].weight > group.sum / group.weight) {
            const Group before = groups[--count];
            group = (Group){before.first, before.sum + group.sum, before.weight + group.weight};
        }
        groups[count++] = group;
        width += slot->width;
    }
    pack(layout, row, 0);
    for (size_t i = row->count; i-- > 0;) {
        count -= groups[count - 1].first > i;
        const double shift = groups[count - 1].sum / groups[count - 1].weight;
        layout->slots.at[row->at[i]].x += clamped((int)(shift + 0.5), 0, room - width);
    }
    Memory_free(groups);
}

/* Returns the width. */
static int align_left(Layout *layout, const Layers *layers) {
    int left = INT_MAX;
    int right = 0;
    for (size_t i = 0; i < layers->count; i++) {
        const Slot *last = &layout->slots.at[VEC_LAST(layers->at[i])];
        left = smaller(left, layout->slots.at[layers->at[i].at[0]].x);
        right = larger(right, last->x + last->width);
    }
    for (size_t i = 0; i < layers->count; i++)
        for (size_t k = 0; k < layers->at[i].count; k++)
            layout->slots.at[layers->at[i].at[k]].x -= left;
    return right - left;
}

int Layout_place(Layout *layout, uint32_t frame) {
    const Layers *layers = &layout->layers[frame];
    order_layers(layout, layers);
    int widest = 0;
    for (size_t i = 0; i < layers->count; i++)
        widest = larger(widest, pack(layout, &layers->at[i], 0));
    const int room = clamped(Layout_room(layout, frame), widest, widest + SLACK);
    for (size_t i = 0; i < layers->count; i++)
        pack(layout, &layers->at[i], (room - pack(layout, &layers->at[i], 0)) / 2);
    for (int sweep = 0; sweep < PLACE_SWEEPS; sweep++) {
        for (size_t i = layers->count - 1; sweep > 0 && i-- > 0;)
            settle_layer(layout, &layers->at[i], SIDE_BELOW, room);
        for (size_t i = 1; i < layers->count; i++)
            settle_layer(layout, &layers->at[i], SIDE_ABOVE, room);
    }
    return align_left(layout, layers);
}
