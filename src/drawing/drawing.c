#include "drawing/model.h"
#include "print/show.h"

enum {
    MOST_UNTANGLED = 10,  /* boxes of a cyclic graph */
    ALWAYS_IN_BOXES = 12, /* objects */
    OBJECTS_PER_BOX = 32, /* of a value that may turn out to fit whole */
    MOST_LINES = 200,
    USUAL_ROWS = 48,
    USUAL_COLUMNS = 80,
    LEVELS_PREPARED = 4,
};

Drawing *Drawing_new(const View *view, DrawingOptions options) {
    Drawing *drawing = NEW(Drawing);
    drawing->view = *view;
    drawing->options = options;
    Drawing_add_frame(drawing, WHOLE_VALUE, NO_INDEX);
    return drawing;
}

uint32_t Drawing_add_box(Drawing *drawing, BoxKind kind, ObjectId object, Path path) {
    VEC_PUSH(drawing->boxes, (Box){.kind = kind,
                                   .object = object,
                                   .path = path,
                                   .title.notation = drawing->options.notation});
    return (uint32_t)drawing->boxes.count - 1;
}

void Drawing_add_arrow(Drawing *drawing, uint32_t from, uint32_t cell, uint32_t to) {
    if (cell != NO_INDEX) {
        drawing->boxes.at[from].cells.at[cell].kind = CELL_POINTER;
        drawing->boxes.at[from].cells.at[cell].arrow = (uint32_t)drawing->arrows.count;
    }
    VEC_PUSH(drawing->arrows, (Arrow){.from = from, .cell = cell, .to = to});
}

uint32_t Drawing_add_frame(Drawing *drawing, ComponentId component, uint32_t parent) {
    const Enclosure frame = {.component = component,
                             .parent = parent,
                             .level = parent == NO_INDEX ? 0 : drawing->frames.at[parent].level + 1,
                             .name.notation = drawing->options.notation,
                             .size.notation = drawing->options.notation};
    VEC_PUSH(drawing->frames, frame);
    return (uint32_t)drawing->frames.count - 1;
}

static Drawing *finish(Drawing *drawing) {
    Drawing_orient_arrows(drawing);
    Drawing_shape_boxes(drawing);
    Drawing_lay_out(drawing);
    return drawing;
}

/* With its boxes and its frames: all of the value, if `most` boxes can hold that. */
static Drawing *choose(const View *view, const Path *focus, DrawingOptions options,
                       bool is_in_lines, uint32_t most) {
    const uint32_t objects = view->value->object_count;
    Drawing *drawing = Drawing_new(view, options);
    drawing->is_in_lines = is_in_lines;
    if (objects > most * OBJECTS_PER_BOX || !Drawing_choose_all(drawing, focus, most)) {
        Drawing_free(drawing);
        drawing = Drawing_new(view, options);
        drawing->is_in_lines = is_in_lines;
        Drawing_choose_around(drawing, focus);
    }
    if (!options.is_quick)
        Drawing_frame_components(drawing);
    return drawing;
}

Drawing *Drawing_of_blocks(const View *view, const Path *focus, DrawingOptions options) {
    return finish(choose(view, focus, options, false, options.boxes));
}

static int rows_of(DrawingOptions options) {
    return options.rows > 0 ? options.rows : USUAL_ROWS;
}

Drawing *Drawing_of_lines(const View *view, const Path *focus, DrawingOptions options) {
    if (!options.is_eager)
        options.boxes = (uint32_t)rows_of(options);
    if (options.window_columns > 0)
        options.columns = options.window_columns;
    Drawing *drawing =
        choose(view, focus, options, true, options.is_eager ? options.boxes : MOST_LINES);
    Drawing_lay_out_lines(drawing);
    return drawing;
}

static bool is_tangled(const Drawing *drawing) {
    size_t blocks = 0;
    bool has_cycle = false;
    for (size_t i = 0; i < drawing->boxes.count; i++)
        blocks += drawing->boxes.at[i].kind == BOX_BLOCK;
    for (size_t i = 0; i < drawing->arrows.count; i++)
        has_cycle |= drawing->arrows.at[i].is_back;
    return has_cycle && blocks > MOST_UNTANGLED;
}

static bool is_all_in_sight(const Drawing *drawing) {
    const DrawingOptions *options = &drawing->options;
    const Area extent = Drawing_extent(drawing);
    return drawing->is_whole && extent.height <= rows_of(*options) &&
           extent.width <=
               (options->window_columns > 0 ? options->window_columns : options->columns);
}

Drawing *Drawing_of_surroundings(const View *view, const Path *focus, DrawingOptions options) {
    Drawing *boxes = Drawing_of_blocks(view, focus, options);
    const bool are_enough =
        (view->value->object_count <= ALWAYS_IN_BOXES && !options.wants_whole) ||
        view->value->shared_count == 0 || is_all_in_sight(boxes);
    if (are_enough && !is_tangled(boxes))
        return boxes;
    Drawing *lines = Drawing_of_lines(view, focus, options);
    const bool are_better = is_tangled(boxes) || is_all_in_sight(lines) || options.wants_whole;
    Drawing_free(are_better ? boxes : lines);
    return are_better ? lines : boxes;
}

/* The blocks near a root are settled early, so one from the middle opens the deeper levels. The
 * size of each then follows cheaply from that of the one around it. */
void Drawing_prepare(const View *view, const Path *focus) {
    const uint32_t shared = view->value->shared_count;
    (void)Component_outermost_count(view->graph);
    const ObjectId middle = shared > 0 ? Graph_shared_object(view->graph, shared / 2) : NO_OBJECT;
    for (uint32_t depth = 1; depth <= LEVELS_PREPARED; depth++)
        (void)Component_size(view->graph, Component_of(view->graph, middle, depth));
    Drawing_free(Drawing_of_lines(view, focus, (DrawingOptions){.columns = USUAL_COLUMNS}));
}

static Text *add_part_line(Box *box) {
    return &Box_add_cell(box, CELL_CONTENT, 0)->text;
}

static void add_part(Drawing *drawing, const Part *part) {
    const View *view = &drawing->view;
    const uint32_t index =
        Drawing_add_box(drawing, BOX_PART, part->object, Drawing_path_of_block(view, part->object));
    Box *box = &drawing->boxes.at[index];
    const Node node = Node_unwrap(view, Path_node(view, &box->path));
    const bool is_cycle = part->component != WHOLE_VALUE;
    const uint32_t size = is_cycle ? Component_size(view->graph, part->component) : part->blocks;
    box->is_root = is_cycle;
    box->is_shared = Value_is_shared(view->value, part->object);
    if (is_cycle) {
        Label_component(&box->title, view->graph, part->component);
    } else if (box->is_shared) {
        Text_styled(&box->title, STYLE_KEYWORD, "let ");
        Show_name(&box->title, Graph_shared_id(view->graph, part->object), false);
    } else {
        Text_styled(&box->title, STYLE_KEYWORD, "root");
    }
    Text kind = Text_like(&box->title);
    Label_kind(&kind, &node);
    if (kind.bytes.count > 0)
        Text_append_range(add_part_line(box), &kind, 1, kind.bytes.count);
    Text_free(&kind);
    Text_add_count(add_part_line(box), size, "block");
    if (part->blocks > size) {
        Text *line = add_part_line(box);
        Text_style(line, STYLE_DIM);
        Text_add_number(line, part->blocks - size);
        Text_add(line, " beneath");
    }
}

Drawing *Drawing_of_outline(const View *view, const Outline *outline, DrawingOptions options) {
    Drawing *drawing = Drawing_new(view, options);
    for (uint32_t i = 0; i < outline->count; i++)
        add_part(drawing, &outline->parts[i]);
    for (uint32_t from = 0; from < outline->count; from++)
        for (uint32_t to = 0; to < outline->count; to++)
            if ((outline->parts[from].successors >> to & 1) != 0)
                Drawing_add_arrow(drawing, from, NO_INDEX, to);
    return finish(drawing);
}

void Box_free(Box *box) {
    for (size_t i = 0; i < box->cells.count; i++) {
        Text_free(&box->cells.at[i].text);
        Path_free(&box->cells.at[i].way);
    }
    VEC_FREE(box->cells);
    Text_free(&box->title);
    Text_free(&box->footer);
    Path_free(&box->path);
}

void Drawing_free(Drawing *drawing) {
    if (drawing == NULL)
        return;
    for (size_t i = 0; i < drawing->boxes.count; i++)
        Box_free(&drawing->boxes.at[i]);
    for (size_t i = 0; i < drawing->arrows.count; i++)
        VEC_FREE(drawing->arrows.at[i].route);
    for (size_t i = 0; i < drawing->frames.count; i++) {
        Text_free(&drawing->frames.at[i].name);
        Text_free(&drawing->frames.at[i].size);
    }
    VEC_FREE(drawing->boxes);
    VEC_FREE(drawing->arrows);
    VEC_FREE(drawing->frames);
    Memory_free(drawing);
}

Area Drawing_extent(const Drawing *drawing) {
    return drawing->frames.at[0].area;
}

bool Drawing_is_in_lines(const Drawing *drawing) {
    return drawing->is_in_lines;
}

/* With all that is written inside it. */
static void note_objects(Table *objects, Value *value, const Item *item) {
    if (item->object == NO_OBJECT)
        return;
    const ObjectId beyond = item->is_reference ? item->object + 1 : Value_after(value, item).next;
    for (ObjectId object = item->object; object < beyond && object - item->object < OBJECTS_PER_BOX;
         object++)
        Table_put(objects, object, 1);
}

uint32_t Drawing_block_count(const Drawing *drawing) {
    Table objects = {0};
    for (size_t i = 0; i < drawing->boxes.count; i++) {
        const Box *box = &drawing->boxes.at[i];
        if (Box_is_object(box))
            Table_put(&objects, box->object, 1);
        for (size_t k = 0; k < box->cells.count; k++) {
            const BoxCell *cell = &box->cells.at[k];
            for (size_t hop = 0; BoxCell_is_field(cell) && hop < cell->way.hops.count; hop++)
                Table_put(&objects, cell->way.hops.at[hop].block, 1);
            if (cell->kind == CELL_VALUE)
                note_objects(&objects, drawing->view.value, &cell->node.item);
            if (cell->has_key)
                note_objects(&objects, drawing->view.value, &cell->key.item);
        }
    }
    const uint32_t count = (uint32_t)objects.count;
    Table_free(&objects);
    return count;
}
