/* Finding one's way in a drawing. */
#include "drawing/model.h"

#include <limits.h>

static const BoxCell *cell_of(const Drawing *drawing, Stop stop) {
    return stop.cell == NO_INDEX ? NULL : &drawing->boxes.at[stop.box].cells.at[stop.cell];
}

static Stop whole(uint32_t box) {
    return (Stop){box, NO_INDEX};
}

Stop Drawing_find_cell(const Drawing *drawing, const Item *item) {
    for (uint32_t i = 0; i < drawing->boxes.count; i++)
        for (uint32_t k = 0; k < drawing->boxes.at[i].cells.count; k++)
            if (BoxCell_shows(&drawing->boxes.at[i].cells.at[k], item->at.position))
                return (Stop){i, k};
    return NO_STOP;
}

/* Whether a block is written in a cell, or lies on the way to it. */
static bool takes_in(const Drawing *drawing, const BoxCell *cell, ObjectId object) {
    if (!BoxCell_is_field(cell))
        return false;
    for (size_t i = 0; i < cell->way.hops.count; i++)
        if (cell->way.hops.at[i].block == object)
            return true;
    return cell->end > 0 && BoxCell_shows(cell, Positions_get(drawing->view.value->starts, object));
}

Stop Drawing_find_object(const Drawing *drawing, ObjectId object) {
    for (uint32_t i = 0; i < drawing->boxes.count; i++)
        if (!Box_is_words(&drawing->boxes.at[i]) && drawing->boxes.at[i].object == object)
            return whole(i);
    for (uint32_t i = 0; i < drawing->boxes.count && object != NO_OBJECT; i++)
        for (uint32_t k = 0; k < drawing->boxes.at[i].cells.count; k++)
            if (takes_in(drawing, &drawing->boxes.at[i].cells.at[k], object))
                return (Stop){i, k};
    return NO_STOP;
}

Stop Drawing_find_collection(const Drawing *drawing, ObjectId object) {
    const Stop stop = Drawing_find_object(drawing, object);
    const bool is_in_collection =
        stop.box != NO_INDEX &&
        (drawing->boxes.at[stop.box].collection != NULL ||
         (stop.cell != NO_INDEX && cell_of(drawing, stop)->element != NO_INDEX));
    return is_in_collection ? stop : NO_STOP;
}

Stop Drawing_find_breakpoint(const Drawing *drawing, const Breakpoint *breakpoint) {
    if (breakpoint->kind == BREAK_PATH && breakpoint->position > 0)
        return Drawing_find_cell(drawing, &(Item){.at.position = breakpoint->position});
    if (breakpoint->kind != BREAK_PATH && breakpoint->kind != BREAK_BLOCK)
        return NO_STOP;
    const Item item = breakpoint->kind == BREAK_PATH
                          ? Value_root(drawing->view.value)
                          : Value_object(drawing->view.value, breakpoint->object);
    const Stop stop = Drawing_find_object(drawing, item.object);
    return stop.box != NO_INDEX ? stop : Drawing_find_cell(drawing, &item);
}

Area Drawing_box_area(const Drawing *drawing, Stop stop) {
    return drawing->boxes.at[stop.box].area;
}

Area Drawing_frame_area(const Drawing *drawing, Stop stop) {
    return drawing->frames.at[drawing->boxes.at[stop.box].frame].area;
}

Area Drawing_area(const Drawing *drawing, Stop stop) {
    const Box *box = &drawing->boxes.at[stop.box];
    const BoxCell *cell = cell_of(drawing, stop);
    if (cell != NULL)
        return (Area){box->area.x + cell->area.x, box->area.y + cell->area.y, cell->area.width, 1};
    if (Box_is_words(box))
        return (Area){box->area.x, box->area.y, width_of(&box->title), 1};
    return (Area){box->area.x + TITLE_INDENT - 1, box->area.y, width_of(&box->title) + 2, 1};
}

static bool holds(Area area, int x, int y) {
    return x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
}

Stop Drawing_stop_at(const Drawing *drawing, int x, int y) {
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        if (!holds(box->area, x, y) || box->kind == BOX_HEADING)
            continue;
        for (uint32_t k = 0; k < box->cells.count; k++) {
            const Area cell = Drawing_area(drawing, (Stop){i, k});
            if (box->cells.at[k].kind != CELL_CONTENT && y == cell.y &&
                (box->is_stacked || x <= cell.x + cell.width) &&
                (!drawing->is_in_lines || x >= cell.x))
                return (Stop){i, k};
        }
        return whole(i);
    }
    return NO_STOP;
}

Stop Drawing_target(const Drawing *drawing, Stop stop) {
    const BoxCell *cell = cell_of(drawing, stop);
    return cell != NULL && cell->kind == CELL_POINTER ? whole(drawing->arrows.at[cell->arrow].to)
                                                      : NO_STOP;
}

bool Drawing_is_cut(const Drawing *drawing, Stop stop) {
    const BoxCell *cell = cell_of(drawing, stop);
    return cell != NULL ? cell->kind == CELL_CUT || cell->kind == CELL_MORE
                        : drawing->boxes.at[stop.box].kind == BOX_NOTE;
}

void Drawing_path(const Drawing *drawing, Stop stop, Path *path) {
    const Box *box = &drawing->boxes.at[stop.box];
    Path_copy(path, &box->path);
    if (stop.cell != NO_INDEX)
        Box_enter_cell(drawing, box, cell_of(drawing, stop), path);
}

static int gap(int start, int length, int other_start, int other_length) {
    return larger(0,
                  larger(other_start - start - length + 1, start - other_start - other_length + 1));
}

/* The nearest box that lies wholly that way; to the side, among those at the same height. */
static Stop nearest_box(const Drawing *drawing, Stop stop, Heading heading) {
    const Area from = Drawing_box_area(drawing, stop);
    const Area spot = Drawing_area(drawing, stop);
    const bool is_vertical = heading == HEADING_UP || heading == HEADING_DOWN;
    Stop nearest = NO_STOP;
    int least = INT_MAX;
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const Area to = drawing->boxes.at[i].area;
        const int ahead[] = {[HEADING_UP] = from.y - to.y - to.height,
                             [HEADING_DOWN] = to.y - from.y - from.height,
                             [HEADING_LEFT] = from.x - to.x - to.width,
                             [HEADING_RIGHT] = to.x - from.x - from.width};
        const int distance =
            4 * ahead[heading] +
            (is_vertical ? gap(spot.x, spot.width, to.x, to.width) : abs(to.y - from.y));
        if (ahead[heading] >= 0 && distance < least &&
            (is_vertical || gap(from.y, from.height, to.y, to.height) == 0)) {
            least = distance;
            nearest = whole(i);
        }
    }
    return nearest;
}

static int64_t reading_place(const Drawing *drawing, uint32_t box) {
    const Area area = drawing->boxes.at[box].area;
    return (int64_t)area.y * Drawing_extent(drawing).width + area.x;
}

/* Past the end of a row, on to the next: so no box is out of reach. `way` is 1 or -1. */
static Stop next_in_reading(const Drawing *drawing, uint32_t box, int way) {
    Stop next = NO_STOP;
    int64_t least = INT64_MAX;
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        const int64_t distance = way * (reading_place(drawing, i) - reading_place(drawing, box));
        if (distance > 0 && distance < least && drawing->boxes.at[i].kind != BOX_HEADING) {
            least = distance;
            next = whole(i);
        }
    }
    return next;
}

/* Along the first falling arrow that enters a box, or that leaves it from no cell. */
static Stop along_arrow(const Drawing *drawing, uint32_t box, Heading heading) {
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        if (arrow->is_rising || arrow->from == arrow->to)
            continue;
        if (heading == HEADING_UP && arrow->to == box)
            return (Stop){arrow->from, arrow->cell};
        if (heading == HEADING_DOWN && arrow->from == box && arrow->cell == NO_INDEX)
            return whole(arrow->to);
    }
    return NO_STOP;
}

/* In a row, the way down starts at the first field that leads further down. */
static Stop first_cell(const Drawing *drawing, uint32_t index) {
    const Box *box = &drawing->boxes.at[index];
    if (box->cells.count == 0 || box->cells.at[0].kind == CELL_CONTENT)
        return along_arrow(drawing, index, HEADING_DOWN);
    for (uint32_t i = 0; i < box->cells.count && !box->is_stacked; i++) {
        const BoxCell *cell = &box->cells.at[i];
        if (cell->kind == CELL_POINTER && !drawing->arrows.at[cell->arrow].is_back)
            return (Stop){index, i};
    }
    return (Stop){index, 0};
}

/* The moves that follow the structure rather than the geometry. */
static Stop next_in_structure(const Drawing *drawing, Stop stop, Heading heading) {
    const Box *box = &drawing->boxes.at[stop.box];
    if (stop.cell == NO_INDEX)
        return heading == HEADING_DOWN ? first_cell(drawing, stop.box)
                                       : along_arrow(drawing, stop.box, heading);
    if (heading == (box->is_stacked ? HEADING_UP : HEADING_LEFT) && stop.cell > 0)
        return (Stop){stop.box, stop.cell - 1};
    if (heading == (box->is_stacked ? HEADING_DOWN : HEADING_RIGHT) &&
        stop.cell + 1 < box->cells.count)
        return (Stop){stop.box, stop.cell + 1};
    if (heading == HEADING_UP)
        return whole(stop.box);
    const Stop target = Drawing_target(drawing, stop);
    const bool is_below =
        target.box != NO_INDEX && drawing->boxes.at[target.box].area.y > box->area.y;
    return heading == HEADING_DOWN && is_below ? target : NO_STOP;
}

static Stop next_in_lines(const Drawing *drawing, Stop stop, Heading heading) {
    const Box *box = &drawing->boxes.at[stop.box];
    if (heading == HEADING_UP || heading == HEADING_DOWN)
        return next_in_reading(drawing, stop.box, heading == HEADING_DOWN ? 1 : -1);
    if (heading == HEADING_LEFT)
        return stop.cell == NO_INDEX ? NO_STOP
               : stop.cell == 0      ? whole(stop.box)
                                     : (Stop){stop.box, stop.cell - 1};
    const uint32_t next = stop.cell == NO_INDEX ? 0 : stop.cell + 1;
    return next < box->cells.count && box->cells.at[next].kind != CELL_CONTENT
               ? (Stop){stop.box, next}
               : NO_STOP;
}

Stop Drawing_neighbour(const Drawing *drawing, Stop stop, Heading heading) {
    if (drawing->is_in_lines)
        return next_in_lines(drawing, stop, heading);
    Stop next = next_in_structure(drawing, stop, heading);
    if (next.box == NO_INDEX)
        next = nearest_box(drawing, stop, heading);
    if (next.box == NO_INDEX && (heading == HEADING_LEFT || heading == HEADING_RIGHT))
        next = next_in_reading(drawing, stop.box, heading == HEADING_RIGHT ? 1 : -1);
    return next;
}
