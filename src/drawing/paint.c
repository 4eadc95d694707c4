/* From a laid-out drawing to characters. */
#include "drawing/canvas.h"
#include "drawing/signs.h"

#include <inttypes.h>

typedef struct Painter {
    const Drawing *drawing;
    const Pens *pens;
    const Machine *machine;
    uint32_t stressed; /* an arrow */
    Canvas canvas;
} Painter;

static void paint_border(Painter *painter, Area area, const Pen *pen, Style style) {
    Canvas *canvas = &painter->canvas;
    const int right = area.x + area.width - 1;
    const int bottom = area.y + area.height - 1;
    Canvas_fill(canvas, (Area){area.x, area.y, area.width, 1}, pen->across, style);
    Canvas_fill(canvas, (Area){area.x, bottom, area.width, 1}, pen->across, style);
    Canvas_fill(canvas, (Area){area.x, area.y, 1, area.height}, pen->down, style);
    Canvas_fill(canvas, (Area){right, area.y, 1, area.height}, pen->down, style);
    for (int i = 0; i < 4; i++)
        Canvas_put(canvas, i % 2 == 0 ? area.x : right, i < 2 ? area.y : bottom, pen->corners[i],
                   style);
}

/* With a space on each side. */
static void paint_label(Painter *painter, Point at, const Text *label) {
    Canvas_fill(&painter->canvas, (Area){at.x - 1, at.y, width_of(label) + 2, 1}, " ", STYLE_PLAIN);
    Canvas_write(&painter->canvas, at.x, at.y, label, STYLE_PLAIN);
}

static void paint_frame(Painter *painter, const Enclosure *frame) {
    paint_border(painter, frame->area, &painter->pens->frame, FRAME_STYLE);
    paint_label(painter, frame->name_at, &frame->name);
    paint_label(painter, frame->size_at, &frame->size);
}

static const Pen *box_pen(const Painter *painter, const Box *box) {
    return box->is_shared ? &painter->pens->shared : &painter->pens->box;
}

static bool has_state(const Painter *painter, const Box *box) {
    return painter->machine != NULL && Box_is_object(box);
}

static Style box_style(const Painter *painter, const Box *box) {
    return has_state(painter, box)
               ? BlockState_style(Machine_block_state(painter->machine, box->object))
               : STYLE_PLAIN;
}

/* "×3" pointers; while it waits for them, "2/3". */
static void paint_title(Painter *painter, const Box *box) {
    const bool is_stated = has_state(painter, box);
    const BlockState state =
        is_stated ? Machine_block_state(painter->machine, box->object) : BLOCK_UNREACHED;
    Text title = Text_like(&box->title);
    Text_append(&title, &box->title);
    if (box->pointers > 0 && state == BLOCK_WAITING) {
        const SharedId shared = Graph_shared_id(painter->drawing->view.graph, box->object);
        const uint32_t seen = Machine_entry(painter->machine, shared).seen;
        Text_styled(&title, STYLE_WARNING, " %" PRIu32 "/%" PRIu32,
                    seen < box->pointers ? seen : box->pointers, box->pointers);
    } else if (box->pointers > 0) {
        Text_styled(&title, STYLE_DIM, " ×%" PRIu32, box->pointers);
    }
    paint_label(painter, (Point){box->area.x + TITLE_INDENT, box->area.y}, &title);
    if (is_stated)
        Canvas_put(&painter->canvas, box->area.x + 1, box->area.y, painter->pens->marks[state],
                   BlockState_style(state));
    Text_free(&title);
}

static bool is_about(const Step *step, const BoxCell *cell) {
    return step != NULL && step->goal.kind == GOAL_ITEM &&
           BoxCell_shows(cell, step->goal.at.position);
}

static void paint_cell(Painter *painter, const Box *box, const BoxCell *cell) {
    const int x = box->area.x + cell->area.x;
    const int y = box->area.y + cell->area.y;
    const Machine *machine = painter->machine;
    const bool has_failed = machine != NULL && is_about(Machine_failure(machine), cell);
    Canvas_write(&painter->canvas, x, y, &cell->text, has_failed ? STYLE_BAD : STYLE_PLAIN);
    if (has_failed || (machine != NULL && is_about(Machine_recent(machine, 0), cell))) {
        const BlockState state = has_failed ? BLOCK_FAILED : BLOCK_CURRENT;
        Canvas_put(&painter->canvas, x - 1, y, painter->pens->marks[state],
                   BlockState_style(state));
    }
}

static void paint_box(Painter *painter, const Box *box) {
    if (box->kind == BOX_NOTE) {
        Canvas_write(&painter->canvas, box->area.x, box->area.y, &box->title, STYLE_PLAIN);
        return;
    }
    paint_border(painter, box->area, box_pen(painter, box), box_style(painter, box));
    paint_title(painter, box);
    if (box->footer_at.y > 0)
        paint_label(painter, box->footer_at, &box->footer);
    for (size_t i = 0; i < box->cells.count; i++) {
        const BoxCell *cell = &box->cells.at[i];
        paint_cell(painter, box, cell);
        if (!box->is_stacked && i + 1 < box->cells.count)
            Canvas_put(&painter->canvas, box->area.x + cell->area.x + cell->area.width + 1,
                       box->area.y + 1, painter->pens->box.down, STYLE_DIM);
    }
}

typedef struct Stroke {
    const Pen *pen;
    Style style;
} Stroke;

static Stroke stroke_of(const Painter *painter, size_t index) {
    const Pens *pens = painter->pens;
    const bool is_stressed = index == painter->stressed;
    if (painter->drawing->arrows.at[index].is_back)
        return (Stroke){&pens->back, is_stressed ? STYLE_RULE : BACK_STYLE};
    return is_stressed ? (Stroke){&pens->stressed, STYLE_RULE}
                       : (Stroke){&pens->arrow, STYLE_PLAIN};
}

static void paint_line(Painter *painter, Stroke stroke, Point from, Point to, bool is_across) {
    const Area area = {smaller(from.x, to.x), smaller(from.y, to.y), abs(to.x - from.x) + 1,
                       abs(to.y - from.y) + 1};
    Canvas_fill(&painter->canvas, area, is_across ? stroke.pen->across : stroke.pen->down,
                stroke.style);
}

static void paint_corner(Painter *painter, Stroke stroke, Point at, bool goes_up, bool goes_left) {
    Canvas_put(&painter->canvas, at.x, at.y, stroke.pen->corners[2 * goes_up + goes_left],
               stroke.style);
}

/* From a stacked field's dot to the border. */
static void paint_lead(Painter *painter, const Arrow *arrow, Stroke stroke) {
    const Box *box = &painter->drawing->boxes.at[arrow->from];
    const Area cell = box->cells.at[arrow->cell].area;
    const Point port = arrow->route.at[0];
    const int y = box->area.y + cell.y;
    if (!arrow->is_rising) {
        paint_line(painter, stroke, (Point){port.x, y + 1}, port, false);
        return;
    }
    paint_line(painter, stroke, (Point){box->area.x + cell.x + cell.width, y}, (Point){port.x, y},
               true);
    paint_line(painter, stroke, (Point){port.x, y}, port, false);
    paint_corner(painter, stroke, (Point){port.x, y}, true, true);
}

/* A route runs down or up from each even point, and across from each odd one. */
static void paint_arrow(Painter *painter, size_t index) {
    const Arrow *arrow = &painter->drawing->arrows.at[index];
    const Box *box = &painter->drawing->boxes.at[arrow->from];
    const Stroke stroke = stroke_of(painter, index);
    const Point *route = arrow->route.at;
    const size_t last = arrow->route.count - 1;
    const bool ends_rising = arrow->is_rising || arrow->from == arrow->to;
    for (size_t i = 0; i < last; i += 2)
        paint_line(painter, stroke, route[i], route[i + 1], false);
    for (size_t i = 1; i < last; i += 2) {
        const bool goes_left = route[i + 1].x < route[i].x;
        paint_corner(painter, stroke, route[i], !arrow->is_rising, goes_left);
        paint_corner(painter, stroke, route[i + 1], ends_rising, !goes_left);
    }
    if (arrow->cell != NO_INDEX && box->is_stacked)
        paint_lead(painter, arrow, stroke);
    if (box->kind != BOX_NOTE)
        Canvas_put(&painter->canvas, route[0].x, route[0].y,
                   box_pen(painter, box)->ports[arrow->is_rising], box_style(painter, box));
    Canvas_put(&painter->canvas, route[last].x, route[last].y, painter->pens->heads[ends_rising],
               stroke.style);
}

/* Lines across come first, so that where two arrows cross one passes under, and they do not join.
 */
static void paint_arrows(Painter *painter) {
    const Drawing *drawing = painter->drawing;
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        for (size_t k = 1; k + 1 < arrow->route.count; k += 2)
            paint_line(painter, stroke_of(painter, i), arrow->route.at[k], arrow->route.at[k + 1],
                       true);
    }
    for (size_t i = 0; i < drawing->arrows.count; i++)
        paint_arrow(painter, i);
}

void Drawing_paint(Text *out, const Drawing *drawing, Area window, const Machine *machine,
                   Stop selected) {
    Painter painter = {drawing, Drawing_pens(drawing), machine, NO_INDEX, Canvas_new(window)};
    if (selected.cell != NO_INDEX)
        painter.stressed = drawing->boxes.at[selected.box].cells.at[selected.cell].arrow;
    for (size_t i = 1; i < drawing->frames.count; i++)
        paint_frame(&painter, &drawing->frames.at[i]);
    for (size_t i = 0; i < drawing->boxes.count; i++)
        paint_box(&painter, &drawing->boxes.at[i]);
    paint_arrows(&painter);
    Canvas_print(out, &painter.canvas);
    Canvas_free(&painter.canvas);
}
