/* From a laid-out drawing to characters. */
#include "drawing/canvas.h"
#include "drawing/signs.h"

#include <inttypes.h>

typedef struct Painter {
    const Drawing *drawing;
    const Pens *pens;
    const Machine *machine;
    Stop selected;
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

/* STYLE_PLAIN unless the arrow leaves the selection, or comes to it. */
static Style light_of(const Painter *painter, const Arrow *arrow) {
    const Stop selected = painter->selected;
    if (arrow->from == selected.box && (selected.cell == NO_INDEX || selected.cell == arrow->cell))
        return OUT_STYLE;
    return arrow->to == selected.box && selected.cell == NO_INDEX ? IN_STYLE : STYLE_PLAIN;
}

/* On the box itself, or else on what one of its cells shows. */
static void paint_breakpoint(Painter *painter, const Breakpoint *breakpoint) {
    const Drawing *drawing = painter->drawing;
    const Stop stop = Drawing_find_breakpoint(drawing, breakpoint);
    if (stop.box == NO_INDEX)
        return;
    const Area area = Drawing_area(drawing, stop);
    Canvas_put(&painter->canvas, area.x - (stop.cell != NO_INDEX), area.y,
               painter->pens->breakpoint, STYLE_WARNING);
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
    const bool is_lit = painter->drawing->is_in_lines && cell->arrow != NO_INDEX &&
                        light_of(painter, &painter->drawing->arrows.at[cell->arrow]) == IN_STYLE;
    Canvas_write(&painter->canvas, x, y, &cell->text,
                 has_failed ? STYLE_BAD
                 : is_lit   ? STYLE_HIGHLIGHT
                            : STYLE_PLAIN);
    if (has_failed || (machine != NULL && is_about(Machine_recent(machine, 0), cell))) {
        const BlockState state = has_failed ? BLOCK_FAILED : BLOCK_CURRENT;
        Canvas_put(&painter->canvas, x - 1, y, painter->pens->marks[state],
                   BlockState_style(state));
    }
}

static void paint_box(Painter *painter, const Box *box) {
    const bool has_border = !painter->drawing->is_in_lines;
    if (Box_is_words(box)) {
        Canvas_write(&painter->canvas, box->area.x, box->area.y, &box->title, STYLE_PLAIN);
        return;
    }
    if (has_border)
        paint_border(painter, box->area, box_pen(painter, box), box_style(painter, box));
    paint_title(painter, box);
    if (box->footer_at.y > 0)
        paint_label(painter, box->footer_at, &box->footer);
    for (size_t i = 0; i < box->cells.count; i++) {
        const BoxCell *cell = &box->cells.at[i];
        paint_cell(painter, box, cell);
        if (has_border && !box->is_stacked && i + 1 < box->cells.count)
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
    const Arrow *arrow = &painter->drawing->arrows.at[index];
    const Style light = light_of(painter, arrow);
    if (arrow->is_back)
        return (Stroke){&pens->back, light != STYLE_PLAIN ? light : BACK_STYLE};
    return (Stroke){light != STYLE_PLAIN ? &pens->stressed : &pens->arrow, light};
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

/* With no wires to light, a sign goes before each line at the other end of one. */
static void paint_relatives(Painter *painter) {
    const Drawing *drawing = painter->drawing;
    uint8_t *ways = NEW_ARRAY(uint8_t, drawing->boxes.count);
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        const Style light = light_of(painter, arrow);
        ways[arrow->to] |= light == OUT_STYLE ? RELATIVE_OUT : 0;
        ways[arrow->from] |= light == IN_STYLE ? RELATIVE_IN : 0;
    }
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        if (ways[i] != 0 && !Box_is_words(box))
            Canvas_put(&painter->canvas, box->area.x, box->area.y,
                       painter->pens->relatives[ways[i]],
                       ways[i] == RELATIVE_OUT ? OUT_STYLE : IN_STYLE);
    }
    Memory_free(ways);
}

void Drawing_paint(Text *out, const Drawing *drawing, Area window, Annotations annotations) {
    const Breakpoints *breakpoints = annotations.breakpoints;
    Painter painter = {drawing, Drawing_pens(drawing), annotations.machine,
                       annotations.selected != NULL ? *annotations.selected : NO_STOP,
                       Canvas_new(window)};
    for (size_t i = 1; i < drawing->frames.count; i++)
        paint_frame(&painter, &drawing->frames.at[i]);
    for (size_t i = 0; i < drawing->boxes.count; i++)
        paint_box(&painter, &drawing->boxes.at[i]);
    (drawing->is_in_lines ? paint_relatives : paint_arrows)(&painter);
    for (size_t i = 0; breakpoints != NULL && i < breakpoints->all.count; i++)
        paint_breakpoint(&painter, &breakpoints->all.at[i]);
    Canvas_print(out, &painter.canvas);
    Canvas_free(&painter.canvas);
}
