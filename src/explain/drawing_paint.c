/* From a laid-out drawing to characters. Every difference shows in the lines as well as in styles.
 */
#include "explain/drawing_canvas.h"
#include "explain/drawing_model.h"

#include <inttypes.h>

typedef struct Pen {
    const char *across;
    const char *down;
    const char *corners[4]; /* top left, top right, bottom left, bottom right */
    const char *ports[2];   /* where an arrow leaves by the bottom, and by the top */
} Pen;

typedef struct Pens {
    Pen box;
    Pen shared;
    Pen frame;
    Pen arrow;
    Pen stressed;
    Pen back;
    const char *heads[2]; /* falling, rising */
    const char *marks[BLOCK_FAILED + 1];
} Pens;

static const Pens UNICODE_PENS = {
    .box = {"─", "│", {"┌", "┐", "└", "┘"}, {"┬", "┴"}},
    .shared = {"═", "║", {"╔", "╗", "╚", "╝"}, {"╤", "╧"}},
    .frame = {"┈", "┊", {"╭", "╮", "╰", "╯"}, {0}},
    .arrow = {"─", "│", {"╭", "╮", "╰", "╯"}, {0}},
    .stressed = {"━", "┃", {"┏", "┓", "┗", "┛"}, {0}},
    .back = {"╍", "╏", {"┏", "┓", "┗", "┛"}, {0}},
    .heads = {"▼", "▲"},
    .marks = {"·", "?", "▶", "✓", "✗"},
};

static const Pens ASCII_PENS = {
    .box = {"-", "|", {"+", "+", "+", "+"}, {"+", "+"}},
    .shared = {"=", "#", {"#", "#", "#", "#"}, {"+", "+"}},
    .frame = {".", ":", {".", ".", ":", ":"}, {0}},
    .arrow = {"-", "|", {",", ".", "`", "'"}, {0}},
    .stressed = {"-", "|", {",", ".", "`", "'"}, {0}},
    .back = {"~", "!", {",", ".", "`", "'"}, {0}},
    .heads = {"v", "^"},
    .marks = {".", "?", ">", "+", "x"},
};

static const Style STATE_STYLES[] = {STYLE_DIM, STYLE_WARNING, STYLE_RULE, STYLE_GOOD, STYLE_BAD};
static const Style FRAME_STYLE = STYLE_TYPE;
static const Style BACK_STYLE = STYLE_POINTER;

typedef struct Painter {
    const Drawing *drawing;
    const Pens *pens;
    const Machine *machine;
    uint32_t stressed; /* an arrow */
    Canvas canvas;
} Painter;

static const Pens *pens_of(const Drawing *drawing) {
    return drawing->options.notation.ascii ? &ASCII_PENS : &UNICODE_PENS;
}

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

static void paint_frame(Painter *painter, const Frame *frame) {
    paint_border(painter, frame->area, &painter->pens->frame, FRAME_STYLE);
    paint_label(painter, frame->name_at, &frame->name);
    paint_label(painter, frame->size_at, &frame->size);
}

static const Pen *box_pen(const Painter *painter, const Box *box) {
    return box->is_shared ? &painter->pens->shared : &painter->pens->box;
}

static bool has_state(const Painter *painter, const Box *box) {
    return painter->machine != NULL && box->kind == BOX_BLOCK && box->object != NO_OBJECT;
}

static Style box_style(const Painter *painter, const Box *box) {
    return has_state(painter, box)
               ? STATE_STYLES[Machine_block_state(painter->machine, box->object)]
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
                   STATE_STYLES[state]);
    Text_free(&title);
}

static bool is_about(const Step *step, const BoxCell *cell) {
    return step != NULL && step->goal.kind == GOAL_ITEM && BoxCell_is_field(cell) &&
           (step->goal.at.position == cell->position ||
            step->goal.at.position == cell->node.item.at.position);
}

static void paint_cell(Painter *painter, const Box *box, const BoxCell *cell) {
    const int x = box->area.x + cell->area.x;
    const int y = box->area.y + cell->area.y;
    const Machine *machine = painter->machine;
    const bool has_failed = machine != NULL && is_about(Machine_failure(machine), cell);
    Canvas_write(&painter->canvas, x, y, &cell->text, has_failed ? STYLE_BAD : STYLE_PLAIN);
    if (has_failed || (machine != NULL && is_about(Machine_recent(machine, 0), cell))) {
        const BlockState state = has_failed ? BLOCK_FAILED : BLOCK_CURRENT;
        Canvas_put(&painter->canvas, x - 1, y, painter->pens->marks[state], STATE_STYLES[state]);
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
    Painter painter = {drawing, pens_of(drawing), machine, NO_INDEX, Canvas_new(window)};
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

/* Entries that do not fit are dropped whole. */
static void add_entry(Text *legend, size_t columns, Style style, const char *sign,
                      const char *meaning) {
    const size_t before = legend->bytes.count;
    Text_styled(legend, style, "%s%s", before > 0 ? "  " : "", sign);
    Text_styled(legend, STYLE_DIM, " %s", meaning);
    if (Text_column(legend) > columns)
        Text_truncate(legend, before);
}

void Drawing_print_legend(Text *out, const Drawing *drawing, bool has_states, size_t columns) {
    static const char *const STATES[] = {"not reached", "waiting", "current", "checked", "failed"};
    static const BlockState ORDER[] = {BLOCK_CHECKED, BLOCK_WAITING, BLOCK_CURRENT, BLOCK_FAILED,
                                       BLOCK_UNREACHED};
    const Pens *pens = pens_of(drawing);
    bool has_shared = false;
    bool has_back = false;
    bool has_cut = false;
    bool has_raw_wrapper = false;
    for (size_t i = 0; i < drawing->arrows.count; i++)
        has_back = has_back || drawing->arrows.at[i].is_back;
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        has_shared = has_shared || box->is_shared;
        for (size_t k = 0; k < box->cells.count; k++) {
            const BoxCell *cell = &box->cells.at[k];
            has_cut = has_cut || (cell->kind == CELL_CUT && !cell->node.item.is_reference);
            has_raw_wrapper = has_raw_wrapper || (cell->wrapper != NO_OBJECT && !cell->is_some);
        }
    }
    Text legend = Text_like(out);
    if (has_shared)
        add_entry(&legend, columns, STYLE_PLAIN, pens->shared.across, "shared");
    if (has_back)
        add_entry(&legend, columns, BACK_STYLE, pens->back.down, "back edge");
    for (size_t i = 0; has_states && i < COUNT_OF(ORDER); i++)
        add_entry(&legend, columns, STATE_STYLES[ORDER[i]], pens->marks[ORDER[i]],
                  STATES[ORDER[i]]);
    if (drawing->frames.count > 1)
        add_entry(&legend, columns, FRAME_STYLE, pens->frame.down, "cycle");
    if (has_cut)
        add_entry(&legend, columns, STYLE_POINTER, out->notation.ascii ? "o +n" : "○ +n",
                  "not drawn");
    if (has_raw_wrapper)
        add_entry(&legend, columns, STYLE_CONSTRUCTOR, "( )", "block of one field");
    Text_append(out, &legend);
    Text_free(&legend);
}
