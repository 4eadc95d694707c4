#include "base/work.h"
#include "drawing/model.h"
#include "print/show.h"

enum {
    LARGE_VALUE = 400, /* objects */
    FEWEST_LINES = 4,
    USUAL_LINES = 16,
    HEADING_LINES = 3,
    PATH_FROM_COLUMNS = 72,
    NARROW_COUNT = 7,
    WIDE_COUNT = 10,
    GLANCE_COLUMNS = 80,
};

bool Overview_is_worthwhile(const Value *value) {
    return value->object_count > LARGE_VALUE && value->shared_count > 0;
}

static void offer(Podium *podium, Landmark landmark) {
    uint32_t place = podium->count;
    for (; place > 0 && landmark.weight > podium->at[place - 1].weight; place--)
        if (place < OVERVIEW_MOST)
            podium->at[place] = podium->at[place - 1];
    if (place < OVERVIEW_MOST)
        podium->at[place] = landmark;
    podium->count += podium->count < OVERVIEW_MOST;
}

bool Overview_build(Overview *overview, Graph *graph) {
    const uint32_t cycles = Component_outermost_count(graph);
    const uint32_t shared = Graph_value(graph)->shared_count;
    overview->cycles.count = overview->shared.count = 0;
    for (ComponentId id = 1; id <= cycles; id++) {
        if (!Work_continues("measuring cycles", id, cycles))
            return false;
        offer(&overview->cycles, (Landmark){id, Component_size(graph, id)});
    }
    for (SharedId id = 0; id < shared; id++) {
        if (!Work_continues("ranking shared blocks", id, shared))
            return false;
        offer(&overview->shared,
              (Landmark){id, Graph_referrer_count(graph, Graph_shared_object(graph, id))});
    }
    return true;
}

/* Its title is left to write. */
static Box *add_line(Drawing *drawing, ObjectId object, uint32_t weight, const char *noun) {
    const View *view = &drawing->view;
    const uint32_t index =
        Drawing_add_box(drawing, BOX_PART, object, Drawing_path_of_block(view, object));
    Box *box = &drawing->boxes.at[index];
    const Node node = Path_node(view, &box->path);
    box->is_shared = Value_is_shared(view->value, object);
    box->is_root = Component_has_root(view->graph, object);
    Text *text = &Box_add_cell(box, CELL_CONTENT, 0)->text;
    Text count = Text_like(text);
    Text_add_number(&count, weight);
    Text_add_right(text, &count,
                   drawing->options.columns < PATH_FROM_COLUMNS ? NARROW_COUNT : WIDE_COUNT);
    Text_styled(text, STYLE_DIM, " %-9s ", noun);
    if (drawing->options.columns >= PATH_FROM_COLUMNS) {
        const size_t room = (size_t)drawing->options.columns / 4;
        const size_t end = Text_column(text) + room + 1;
        Label_path(text, &box->path, room);
        Text_pad(text, end);
    }
    Show_glance_by_names(text, view, &node, GLANCE_COLUMNS, true);
    return box;
}

static void add_heading(Drawing *drawing, uint32_t shown, uint32_t count, const char *noun,
                        const char *order) {
    const uint32_t index = Drawing_add_box(drawing, BOX_HEADING, NO_OBJECT, (Path){0});
    Text *title = &drawing->boxes.at[index].title;
    Text_style(title, STYLE_HEADING);
    Text_add_count(title, count, noun);
    if (shown < count)
        Text_styled(title, STYLE_DIM, ": the %u %s", (unsigned)shown, order);
}

Drawing *Drawing_of_overview(const View *view, const Overview *overview, DrawingOptions options) {
    Graph *graph = view->graph;
    if (options.window_columns > 0)
        options.columns = options.window_columns;
    Drawing *drawing = Drawing_new(view, options);
    drawing->is_in_lines = true;
    const int lines = options.is_eager   ? (int)options.boxes
                      : options.rows > 0 ? larger(options.rows - HEADING_LINES, FEWEST_LINES)
                                         : USUAL_LINES;
    const int cycles = smaller((int)overview->cycles.count, (lines + 1) / 2);
    const int shared = smaller((int)overview->shared.count, lines - cycles);
    Box *root =
        add_line(drawing, Value_root(view->value).object, view->value->object_count, "blocks");
    Text_styled(&root->title, STYLE_KEYWORD, "root");
    add_heading(drawing, (uint32_t)cycles, Component_outermost_count(graph), "cycle", "largest");
    for (int i = 0; i < cycles; i++) {
        const Landmark cycle = overview->cycles.at[i];
        const ObjectId first = Graph_shared_object(graph, Component_root(graph, cycle.id, 0));
        Label_component(
            &add_line(drawing, first, cycle.weight, cycle.weight == 1 ? "block" : "blocks")->title,
            graph, cycle.id);
    }
    add_heading(drawing, (uint32_t)shared, view->value->shared_count, "shared block",
                "most shared");
    for (int i = 0; i < shared; i++) {
        const Landmark block = overview->shared.at[i];
        const ObjectId object = Graph_shared_object(graph, block.id);
        Show_name(&add_line(drawing, object, block.weight, "pointers")->title, block.id,
                  Component_has_root(graph, object));
    }
    Drawing_lay_out_lines(drawing);
    return drawing;
}
