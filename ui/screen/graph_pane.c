/* The Graph pane: a window on a drawing, which is made anew only when the selection leaves it. */
#include "drawing/drawing.h"
#include "screen/pane.h"

enum {
    BLOCK_BOXES = 24,
    OUTLINE_PARTS = 12,
    NARROWEST = 48,
    ROWS_FOR_LEGEND = 16,
    CELLS_PER_BOX = 110,
};

/* From the nearest to the farthest, and then those that leave a choice. */
typedef enum Zoom {
    ZOOM_BLOCKS,
    ZOOM_LINES,
    ZOOM_COMPONENTS,
    ZOOM_OVERVIEW,
    ZOOM_NEAR, /* blocks or lines, whichever is clearer */
    ZOOM_ANY,  /* the same, but at the root of a large value its overview */
} Zoom;

static const char *const ZOOM_NAMES[] = {"blocks", "lines", "components", "overview"};

typedef struct GraphPane {
    Pane base;
    Drawing *drawing; /* NULL when it must be made */
    DrawingOptions options;
    Outline outline;
    bool has_outline; /* it is made at the first zoom */
    Zoom wanted;
    Zoom zoom; /* of the drawing */
    Stop cursor;
    uint64_t own_change; /* the stage's count of changes after the last that this pane made */
    bool needs_cursor;   /* the selection has moved, and the cursor has not */
    bool needs_reveal;   /* the cursor has moved, and the window has not */
    Area window;         /* its origin is negative where the drawing is centred */
} GraphPane;

static void open_pane(void *context) {
    GraphPane *pane = context;
    pane->wanted = pane->base.stage->session->lesson != NULL ? ZOOM_NEAR : ZOOM_ANY;
}

static bool is_afar(const GraphPane *pane) {
    return pane->zoom == ZOOM_COMPONENTS || pane->zoom == ZOOM_OVERVIEW;
}

static void discard_drawing(void *context) {
    GraphPane *pane = context;
    Drawing_free(pane->drawing);
    pane->drawing = NULL;
    pane->cursor = NO_STOP;
}

static void follow(void *context) {
    GraphPane *pane = context;
    pane->needs_cursor = pane->base.stage->changes != pane->own_change;
}

/* The block that is selected, or else the one that holds the selection. */
static ObjectId selected_object(const GraphPane *pane) {
    const Path *here = &pane->base.stage->session->work.here;
    const ObjectId object = Stage_node(pane->base.stage).item.object;
    for (size_t i = here->hops.count; object == NO_OBJECT && i-- > 0;)
        if (here->hops.at[i].block != NO_OBJECT)
            return here->hops.at[i].block;
    return object;
}

/* A path ends both at a pointer and at its block. The box is meant, unless the path goes by a
 * back-reference, or the step is about the pointer. */
static Stop find_selection(const GraphPane *pane) {
    if (pane->zoom == ZOOM_OVERVIEW)
        return Drawing_find_object(pane->drawing, selected_object(pane));
    if (pane->zoom == ZOOM_COMPONENTS)
        return Drawing_find_object(
            pane->drawing,
            Outline_part_of(Stage_view(pane->base.stage)->graph, selected_object(pane)));
    const Item item = Stage_node(pane->base.stage).item;
    const Step *step = Stage_selected_step(pane->base.stage);
    const Stop cell = Drawing_find_cell(pane->drawing, &item);
    const bool is_root = item.at.position == 0;
    const Stop box = item.object != NO_OBJECT || is_root
                         ? Drawing_find_object(pane->drawing, item.object)
                         : NO_STOP;
    bool means_pointer = item.is_reference;
    if (step != NULL && step->goal.kind == GOAL_ITEM && step->goal.at.position == item.at.position)
        means_pointer = step->match.rule == RULE_SHARE || step->match.rule == RULE_BACK;
    else if (step != NULL && step->goal.kind == GOAL_BLOCK)
        means_pointer = false;
    if (cell.box != NO_INDEX && Drawing_is_cut(pane->drawing, cell) && box.box == NO_INDEX)
        return NO_STOP;
    const Stop target = cell.box != NO_INDEX ? Drawing_target(pane->drawing, cell) : NO_STOP;
    if (target.box != NO_INDEX && Drawing_is_cut(pane->drawing, target))
        return NO_STOP;
    /* The end of a list, or an empty bucket, is drawn by no cell of its own. */
    if (box.box == NO_INDEX && cell.box == NO_INDEX && item.kind == ITEM_INT)
        return Drawing_find_collection(pane->drawing, selected_object(pane));
    return box.box == NO_INDEX || (means_pointer && cell.box != NO_INDEX) ? cell : box;
}

static Zoom zoom_to_draw(const GraphPane *pane) {
    const Stage *stage = pane->base.stage;
    if (pane->wanted != ZOOM_ANY)
        return pane->wanted;
    return stage->findings.has_overview && stage->here.hops.count == 0 && Stage_step(stage) == NULL
               ? ZOOM_OVERVIEW
               : ZOOM_NEAR;
}

static void make_drawing(GraphPane *pane) {
    const Stage *stage = pane->base.stage;
    const View *view = Stage_view(stage);
    const Path *here = &stage->session->work.here;
    pane->zoom = zoom_to_draw(pane);
    if (pane->zoom == ZOOM_OVERVIEW)
        pane->drawing = Drawing_of_overview(view, &stage->findings.overview, pane->options);
    else if (pane->zoom == ZOOM_COMPONENTS)
        pane->drawing = Drawing_of_outline(view, &pane->outline, pane->options);
    else if (pane->zoom == ZOOM_LINES)
        pane->drawing = Drawing_of_lines(view, here, pane->options);
    else if (pane->zoom == ZOOM_BLOCKS)
        pane->drawing = Drawing_of_blocks(view, here, pane->options);
    else
        pane->drawing = Drawing_of_surroundings(view, here, pane->options);
    if (pane->zoom == ZOOM_NEAR)
        pane->zoom = Drawing_is_in_lines(pane->drawing) ? ZOOM_LINES : ZOOM_BLOCKS;
    pane->cursor = find_selection(pane);
    pane->window.x = pane->window.y = 0;
    pane->needs_reveal = true;
}

static bool are_same(const DrawingOptions *a, const DrawingOptions *b) {
    return a->window_columns == b->window_columns && a->rows == b->rows &&
           a->is_quick == b->is_quick && a->notation.ascii == b->notation.ascii &&
           a->notation.paper == b->notation.paper && a->notation.names == b->notation.names;
}

static void update(GraphPane *pane, int rows, int columns) {
    const Stage *stage = pane->base.stage;
    const DrawingOptions options = {
        .boxes =
            (uint32_t)larger(BLOCK_BOXES, smaller(rows * columns / CELLS_PER_BOX, 4 * BLOCK_BOXES)),
        .columns = larger(columns, NARROWEST),
        .window_columns = columns,
        .rows = rows,
        .is_quick = !Stage_knows_components(stage),
        .is_raw = stage->shows_raw || stage->session->lesson != NULL,
        .wants_whole = stage->session->lesson != NULL,
        .notation = Stage_notation(stage)};
    if (!are_same(&options, &pane->options) ||
        (zoom_to_draw(pane) == ZOOM_OVERVIEW) != (pane->zoom == ZOOM_OVERVIEW))
        discard_drawing(pane);
    pane->options = options;
    if (pane->drawing != NULL && pane->needs_cursor) {
        pane->cursor = find_selection(pane);
        pane->needs_reveal = true;
        if (pane->cursor.box == NO_INDEX && !is_afar(pane))
            discard_drawing(pane);
    }
    pane->needs_cursor = false;
    if (pane->drawing == NULL)
        make_drawing(pane);
}

/* Moves a window of `size` at `start` as little as shows a stretch, or its beginning. */
static int show_stretch(int start, int size, int from, int length) {
    return smaller(larger(start, from + length - size), from);
}

static void show_area(Area *window, Area area, int margin) {
    window->x = show_stretch(window->x, window->width, area.x - margin, area.width + 2 * margin);
    window->y = show_stretch(window->y, window->height, area.y - margin, area.height + 2 * margin);
}

/* What matters least is shown first, so that the rest can push it out. */
static void reveal_cursor(GraphPane *pane) {
    const Stop target = Drawing_target(pane->drawing, pane->cursor);
    const Area box = Drawing_box_area(pane->drawing, pane->cursor);
    show_area(&pane->window, (Area){box.x, box.y, box.width, box.height + 2}, 2);
    const Area frame = Drawing_frame_area(pane->drawing, pane->cursor);
    if (frame.width <= pane->window.width)
        pane->window.x = show_stretch(pane->window.x, pane->window.width, frame.x, frame.width);
    if (target.box != NO_INDEX && pane->zoom == ZOOM_BLOCKS)
        show_area(&pane->window, Drawing_box_area(pane->drawing, target), 0);
    show_area(&pane->window, box, 0);
    show_area(&pane->window, Drawing_area(pane->drawing, pane->cursor), 1);
}

static void place_window(GraphPane *pane, int rows, int columns) {
    const Area extent = Drawing_extent(pane->drawing);
    Area *window = &pane->window;
    const bool is_resized = window->width != columns || window->height != rows;
    window->width = columns;
    window->height = rows;
    if ((pane->needs_reveal || is_resized) && pane->cursor.box != NO_INDEX)
        reveal_cursor(pane);
    pane->needs_reveal = false;
    window->x = extent.width < columns && !Drawing_is_in_lines(pane->drawing)
                    ? (extent.width - columns) / 2
                    : clamped(window->x, 0, extent.width - columns);
    window->y = clamped(window->y, 0, extent.height - rows);
}

/* The legend gives way to the picture in a low pane, and to one that would fit but for it. */
static void draw(void *context, const Surface *surface) {
    GraphPane *pane = context;
    const Session *session = pane->base.stage->session;
    update(pane, surface->rows, surface->columns);
    const Debugger *debugger = &session->work.debugger;
    /* Before the first step no block has a state worth a mark. */
    const bool has_states = Stage_step(pane->base.stage) != NULL || session->lesson != NULL;
    const Annotations annotations = {has_states ? debugger->machine : NULL, &debugger->breakpoints,
                                     &pane->cursor};
    Text legend = Text_like(&session->out);
    Surface picture = *surface;
    const int height = Drawing_extent(pane->drawing).height;
    if (height < surface->rows || (height > surface->rows && surface->rows >= ROWS_FOR_LEGEND))
        Drawing_print_legend(&legend, pane->drawing, annotations, (size_t)surface->columns);
    if (legend.bytes.count > 0)
        (void)Surface_paint(surface, --picture.rows, 0, &legend);
    Text_free(&legend);
    place_window(pane, picture.rows, picture.columns);
    Drawing_paint(Pane_rewrite(&pane->base), pane->drawing, pane->window, annotations);
    pane->base.document.keeps_lines = true;
    Document_draw(&pane->base.document, &picture);
    if (pane->cursor.box != NO_INDEX) {
        const Area area = Drawing_area(pane->drawing, pane->cursor);
        Surface_select(&picture, area.y - pane->window.y, area.x - pane->window.x, area.width);
    }
}

static void caption(void *context, Text *out) {
    const GraphPane *pane = context;
    if (pane->drawing == NULL)
        return;
    const Area window = pane->window;
    const Area extent = Drawing_extent(pane->drawing);
    const uint32_t objects = Stage_view(pane->base.stage)->value->object_count;
    const bool is_ascii = out->notation.ascii;
    const uint32_t drawn = is_afar(pane) ? objects : Drawing_block_count(pane->drawing);
    if (pane->zoom != ZOOM_BLOCKS)
        Text_printf(out, "%s%s", ZOOM_NAMES[pane->zoom], drawn < objects ? ", " : "");
    if (drawn < objects) {
        Text_add_number(out, drawn);
        Text_add(out, " of ");
        Text_add_number(out, objects);
    }
    const bool hides[] = {window.x > 0, window.y > 0, window.y + window.height < extent.height,
                          window.x + window.width < extent.width};
    const char *const signs[][2] = {{"←", "<"}, {"↑", "^"}, {"↓", "v"}, {"→", ">"}};
    const char *gap = out->bytes.count > 0 ? " " : "";
    for (size_t i = 0; i < COUNT_OF(hides); i++) {
        if (hides[i]) {
            Text_printf(out, "%s%s", gap, signs[i][is_ascii]);
            gap = "";
        }
    }
}

static void select_stop(GraphPane *pane, Stop stop, void (*select)(Stage *, const Path *)) {
    if (stop.box == NO_INDEX)
        return;
    if (pane->zoom == ZOOM_OVERVIEW)
        pane->wanted = ZOOM_OVERVIEW;
    Path path = {0};
    Drawing_path(pane->drawing, stop, &path);
    select(pane->base.stage, &path);
    Path_free(&path);
    pane->cursor = stop;
    pane->own_change = pane->base.stage->changes;
    pane->needs_reveal = true;
}

static void move(GraphPane *pane, Heading heading) {
    const Stop next = pane->cursor.box == NO_INDEX
                          ? (Stop){0, NO_INDEX}
                          : Drawing_neighbour(pane->drawing, pane->cursor, heading);
    const bool is_vertical = heading == HEADING_UP || heading == HEADING_DOWN;
    select_stop(pane, next, Stage_select);
    /* Walking off the edge of the picture draws what lies there. */
    const bool is_note = next.box != NO_INDEX && next.cell == NO_INDEX;
    if (is_vertical && (next.box == NO_INDEX || is_note) && pane->cursor.box != NO_INDEX &&
        Drawing_is_cut(pane->drawing, pane->cursor))
        discard_drawing(pane);
}

static void turn_page(GraphPane *pane, Heading heading, int rows) {
    Stop stop = pane->cursor.box == NO_INDEX ? (Stop){0, NO_INDEX} : pane->cursor;
    const int start = Drawing_area(pane->drawing, stop).y;
    for (Stop next = Drawing_neighbour(pane->drawing, stop, heading);
         next.box != NO_INDEX && abs(Drawing_area(pane->drawing, stop).y - start) < rows;
         next = Drawing_neighbour(pane->drawing, stop, heading))
        stop = next;
    select_stop(pane, stop, Stage_select);
}

/* False if that is interrupted. */
static bool prepare(GraphPane *pane, Zoom zoom) {
    Stage *stage = pane->base.stage;
    Graph *graph = Stage_view(stage)->graph;
    if (zoom == ZOOM_OVERVIEW && !stage->findings.has_overview)
        return Overview_build(&stage->findings.overview, graph);
    if (zoom != ZOOM_COMPONENTS)
        return true;
    pane->has_outline = pane->has_outline || Outline_build(&pane->outline, graph, OUTLINE_PARTS);
    if (pane->has_outline)
        Outline_print_summary(&stage->message, &pane->outline);
    return pane->has_outline;
}

static void zoom(GraphPane *pane, bool is_out) {
    const Zoom next = is_out ? pane->zoom + 1 : pane->zoom - 1;
    if (pane->zoom == (is_out ? ZOOM_OVERVIEW : ZOOM_BLOCKS)) {
        Stage_say(pane->base.stage, "already showing %s", is_out ? "the overview" : "blocks");
    } else if (prepare(pane, next)) {
        pane->wanted = next;
        discard_drawing(pane);
    }
}

static void enter(GraphPane *pane) {
    if (is_afar(pane)) {
        select_stop(pane, pane->cursor, Stage_jump);
        pane->wanted = ZOOM_NEAR;
        discard_drawing(pane);
        return;
    }
    if (pane->cursor.box == NO_INDEX)
        return;
    const Stop target = Drawing_target(pane->drawing, pane->cursor);
    select_stop(pane, target, Stage_jump);
    /* On a box, it draws the surroundings of that box. */
    if (Drawing_is_cut(pane->drawing, pane->cursor) ||
        (target.box == NO_INDEX && pane->cursor.cell == NO_INDEX)) {
        discard_drawing(pane);
    } else if (target.box == NO_INDEX) {
        Stage_say(pane->base.stage, "this field points to no other box");
    }
}

static bool act(void *context, Action action) {
    static const Heading headings[] = {[ACTION_UP] = HEADING_UP,
                                       [ACTION_DOWN] = HEADING_DOWN,
                                       [ACTION_LEFT] = HEADING_LEFT,
                                       [ACTION_RIGHT] = HEADING_RIGHT};
    GraphPane *pane = context;
    update(pane, pane->options.rows, pane->options.window_columns);
    switch (action) {
    case ACTION_UP:
    case ACTION_DOWN:
    case ACTION_LEFT:
    case ACTION_RIGHT:
        move(pane, headings[action]);
        return true;
    case ACTION_PAGE_UP:
    case ACTION_PAGE_DOWN:
        turn_page(pane, action == ACTION_PAGE_UP ? HEADING_UP : HEADING_DOWN,
                  pane->window.height / 2 + 1);
        return true;
    case ACTION_LAST:
        turn_page(pane, HEADING_DOWN, Drawing_extent(pane->drawing).height);
        return true;
    case ACTION_FIRST:
        Stage_jump(pane->base.stage, &(Path){0});
        return true;
    case ACTION_SCROLL_UP:
    case ACTION_SCROLL_DOWN:
        pane->window.y += Action_rows(action, pane->window.height);
        return true;
    case ACTION_FOLLOW:
        enter(pane);
        return true;
    case ACTION_ZOOM_OUT:
    case ACTION_ZOOM_IN:
        zoom(pane, action == ACTION_ZOOM_OUT);
        return true;
    default:
        return false;
    }
}

/* A second click on the same thing follows it. */
static void click(void *context, int row, int column) {
    GraphPane *pane = context;
    if (pane->drawing == NULL || row >= pane->window.height)
        return;
    const Stop stop = Drawing_stop_at(pane->drawing, pane->window.x + column, pane->window.y + row);
    if (stop.box != NO_INDEX && stop.box == pane->cursor.box && stop.cell == pane->cursor.cell)
        enter(pane);
    else
        select_stop(pane, stop, Stage_select);
}

const PaneClass GRAPH_PANE = {
    .title = "Graph",
    .keys = "Enter follow  - zoom out  + zoom in  R raw",
    .size = sizeof(GraphPane),
    .needs_index = true,
    .open = open_pane,
    .close = discard_drawing,
    .follow = follow,
    .draw = draw,
    .caption = caption,
    .act = act,
    .click = click,
};
