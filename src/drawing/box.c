/* The inside of a box: the words of its cells, and where each stands. */
#include "drawing/signs.h"
#include "print/show.h"

#include <inttypes.h>

enum {
    FIELD_COLUMNS = 16,
    ELEMENT_COLUMNS = 28,
    NARROWEST_ROW = 18,
    WIDEST_ROW = 38,
    WIDEST_ROW_OF_ALL = 52, /* in a wide window */
};

int Box_title_width(const Box *box) {
    int width = width_of(&box->title);
    for (uint32_t rest = box->pointers; rest > 0; rest /= 10)
        width += 2; /* room for " 12/12" */
    return width + (box->pointers > 0 ? 2 : 0);
}

static bool is_rising(const Drawing *drawing, const BoxCell *cell) {
    return cell->kind == CELL_POINTER && drawing->arrows.at[cell->arrow].is_rising;
}

static const char *dot(const Drawing *drawing) {
    return Drawing_pens(drawing)->dots[0];
}

/* A shared block goes by its name. Where there is room, a few words say what is cut. */
static void write_cut(const Drawing *drawing, const Box *box, BoxCell *cell) {
    const Item *item = &cell->node.item;
    const SharedId shared = Graph_shared_id(drawing->view.graph, item->object);
    if (shared == NOT_SHARED) {
        Text_styled(&cell->text, STYLE_POINTER, "%s", Drawing_pens(drawing)->dots[1]);
    } else {
        const uint32_t target = Drawing_find_object(drawing, item->object).box;
        Show_name(&cell->text, shared, target != NO_INDEX && drawing->boxes.at[target].is_root);
    }
    if (!box->is_stacked && !drawing->is_in_lines)
        return;
    if (item->kind != ITEM_BLOCK && item->kind != ITEM_FLOATS) {
        Text_add(&cell->text, " ");
        Label_leaf(&cell->text, &drawing->view, &cell->node, FIELD_COLUMNS);
    } else if (cell->node.form == NULL || cell->node.form->name != NULL) {
        Label_kind(&cell->text, &cell->node);
    }
}

static void write_target(const Drawing *drawing, BoxCell *cell) {
    const Box *target = &drawing->boxes.at[drawing->arrows.at[cell->arrow].to];
    Text_styled(&cell->text, STYLE_POINTER, "→");
    if (target->is_shared)
        Show_name(&cell->text, Graph_shared_id(drawing->view.graph, target->object),
                  target->is_root);
    else
        Text_styled(&cell->text, STYLE_POINTER, "#%" PRIu32, target->object);
}

/* What follows a field's name. `port` becomes the column of the dot, if that is here. */
static void write_value(const Drawing *drawing, const Box *box, BoxCell *cell) {
    Text *text = &cell->text;
    Text_add(text, cell->element == 0 && !box->is_stacked ? "[" : "");
    if (cell->wrapper != NO_OBJECT)
        Text_styled(text, STYLE_CONSTRUCTOR, "%s", cell->is_some ? "Some " : "(");
    if (cell->kind == CELL_POINTER && drawing->is_in_lines) {
        write_target(drawing, cell);
    } else if (cell->kind == CELL_POINTER) {
        cell->port = width_of(text);
        Text_styled(text, STYLE_POINTER, "%s", dot(drawing));
    } else if (cell->kind == CELL_CUT) {
        write_cut(drawing, box, cell);
    } else if (cell->end > 0) {
        Show_glance(text, &drawing->view, &cell->node, ELEMENT_COLUMNS);
    } else if (Node_is(&box->node, FORM_TAG) && cell->field == 0) {
        Text_styled(text, STYLE_DIM, "hash");
    } else {
        Label_leaf(text, &drawing->view, &cell->node, FIELD_COLUMNS);
    }
    if (cell->wrapper != NO_OBJECT && !cell->is_some)
        Text_styled(text, STYLE_CONSTRUCTOR, ")");
    Text_add(text, cell->is_last && !box->is_stacked ? "]" : "");
}

static void write_key(const Drawing *drawing, BoxCell *cell) {
    const SharedId shared = Graph_shared_id(drawing->view.graph, cell->key.item.object);
    if (shared != NOT_SHARED) {
        Show_name(&cell->text, shared, false);
        Text_add(&cell->text, " ");
    }
    Show_glance_by_names(&cell->text, &drawing->view, &cell->key, FIELD_COLUMNS, true);
    Text_styled(&cell->text, STYLE_DIM, ":");
}

/* False if the cell needs none: in a row, its place tells which it is. */
static bool write_label(const Drawing *drawing, const Box *box, BoxCell *cell) {
    Text *text = &cell->text;
    const size_t before = text->bytes.count;
    if (cell->has_key)
        write_key(drawing, cell);
    else if (cell->is_rest)
        Text_styled(text, STYLE_CONSTRUCTOR, "::");
    else if (box->collection != NULL && box->is_stacked)
        Text_styled(text, STYLE_DIM, "[%" PRIu64 "]", cell->field);
    if (box->collection != NULL ||
        (!box->is_stacked && cell->element != NO_INDEX && cell->element > 0))
        return text->bytes.count > before;
    if (!Label_field_name(text, &box->node, cell->field) && box->is_stacked)
        Label_field_number(text, &box->node, cell->field);
    if (cell->element != NO_INDEX && box->is_stacked)
        Text_styled(text, STYLE_DIM, "[%" PRIu32 "]", cell->element);
    return text->bytes.count > before;
}

/* Writes a field's cell anew. A label is followed by `padding` more spaces: false if it has none.
 */
static bool write_cell(const Drawing *drawing, const Box *box, BoxCell *cell, int padding) {
    Text *text = &cell->text;
    if (!BoxCell_is_field(cell))
        return false;
    Text_truncate(text, 0);
    const bool leads = cell->kind == CELL_POINTER && box->is_stacked && !is_rising(drawing, cell);
    if (leads)
        Text_styled(text, STYLE_POINTER, "%s ", dot(drawing));
    const bool has_label = write_label(drawing, box, cell);
    if (!leads) {
        Text_printf(text, "%*s", has_label ? 1 + padding : 0, "");
        write_value(drawing, box, cell);
    } else if (cell->wrapper != NO_OBJECT) {
        Text_styled(text, STYLE_CONSTRUCTOR, "%s", cell->is_some ? " Some" : " ( )");
    }
    return has_label;
}

static void write_title(const Drawing *drawing, Box *box) {
    if (box->kind != BOX_BLOCK)
        return;
    Text_truncate(&box->title, 0);
    Label_block(&box->title, &drawing->view, &box->node, box->is_root, box->collection);
    if (box->is_shared && !drawing->options.is_quick)
        box->pointers = Graph_referrer_count(drawing->view.graph, box->object);
}

void Box_write_line(const Drawing *drawing, Box *box) {
    write_title(drawing, box);
    for (size_t i = 0; i < box->cells.count; i++)
        (void)write_cell(drawing, box, &box->cells.at[i], 0);
}

static int even(int column) {
    return column + column % 2;
}

/* Arrows only run in even columns. Those that rise must also clear the title. */
static int first_rising_port(const Box *box) {
    return even(TITLE_INDENT + Box_title_width(box) + 1);
}

/* │ v 1 │ next ● │ */
static void arrange_row(const Drawing *drawing, Box *box) {
    int x = 2;
    for (size_t i = 0; i < box->cells.count; i++) {
        BoxCell *cell = &box->cells.at[i];
        const bool is_named = write_cell(drawing, box, cell, 0);
        if (cell->kind == CELL_POINTER) {
            const int lowest = is_rising(drawing, cell) ? first_rising_port(box) : 0;
            const int port = larger(even(x + cell->port), lowest);
            if (is_named)
                write_cell(drawing, box, cell, port - x - cell->port);
            x = port - cell->port;
            cell->port = port;
        }
        cell->area = (Area){x, 1, width_of(&cell->text), 1};
        x += cell->area.width + 3;
    }
    box->area = (Area){.width = x - 1, .height = 3};
}

/* A falling arrow starts left of its field's name, and indents the rows that it passes. A rising
 * one runs to the right of all the rows above it. */
static void arrange_stack(const Drawing *drawing, Box *box) {
    int x = 2;
    int right = 0;
    for (size_t i = 0; i < box->cells.count; i++) {
        BoxCell *cell = &box->cells.at[i];
        write_cell(drawing, box, cell, 0);
        cell->area = (Area){x, (int)i + 1, width_of(&cell->text), 1};
        right = larger(right, x + cell->area.width);
        if (cell->kind == CELL_POINTER && !is_rising(drawing, cell)) {
            cell->port = x;
            x += 2;
        }
    }
    int next_rising = larger(first_rising_port(box), even(right + 1));
    for (size_t i = 0; i < box->cells.count; i++) {
        if (is_rising(drawing, &box->cells.at[i])) {
            box->cells.at[i].port = next_rising;
            right = next_rising + 1;
            next_rising += 2;
        }
    }
    box->area = (Area){.width = right + 2, .height = (int)box->cells.count + 2};
}

/* Each arrow has a column of its own, on the side by which it comes or goes. Where several come in
 * by the top, one can pass on the right of those that leave there, rather than cross them. */
static int width_for_arrows(const Drawing *drawing, uint32_t box) {
    int above = 0;
    int below = 0;
    int heads_above = 0;
    int last_rising = 0;
    for (size_t i = 0; i < drawing->arrows.count; i++) {
        const Arrow *arrow = &drawing->arrows.at[i];
        const bool is_loop = arrow->from == arrow->to;
        below += Arrow_upper_box(arrow) == box ? 1 + is_loop : 0;
        if (Arrow_lower_box(arrow) != box || is_loop)
            continue;
        above++;
        heads_above += !arrow->is_rising;
        if (arrow->is_rising && arrow->cell != NO_INDEX)
            last_rising = larger(last_rising, drawing->boxes.at[box].cells.at[arrow->cell].port);
    }
    return larger(2 * larger(above, below) + 3, heads_above > 1 ? last_rising + 5 : 0);
}

/* A box should show whole, with the frames around it. */
static int widest_row(const Drawing *drawing) {
    const DrawingOptions *options = &drawing->options;
    int levels = 0;
    for (size_t i = 0; i < drawing->frames.count; i++)
        levels = larger(levels, (int)drawing->frames.at[i].level);
    const int columns = options->window_columns > 0 ? options->window_columns : options->columns;
    return clamped(columns - 4 * levels, NARROWEST_ROW,
                   clamped(columns / 2, WIDEST_ROW, WIDEST_ROW_OF_ALL));
}

void Box_shape(const Drawing *drawing, Box *box) {
    if (box->kind == BOX_NOTE) {
        box->area = (Area){.width = width_of(&box->title), .height = 1};
        return;
    }
    write_title(drawing, box);
    const bool skips_first = box->cells.at[0].kind == CELL_MORE;
    box->is_stacked = box->kind == BOX_PART || skips_first || box->cells.at[0].has_key ||
                      (box->collection != NULL && box->cells.at[0].field > 0);
    if (!box->is_stacked) {
        arrange_row(drawing, box);
        box->is_stacked = box->cells.count > 1 && box->area.width > widest_row(drawing);
    }
    if (box->is_stacked)
        arrange_stack(drawing, box);
    box->area.width = larger(box->area.width, TITLE_INDENT + Box_title_width(box) + 2);
}

/* " +340": about how many blocks are written inside the pointers that are cut. */
static void write_footer(const Drawing *drawing, Box *box) {
    uint64_t count = 0;
    for (size_t i = 0; i < box->cells.count; i++) {
        const Item *item = &box->cells.at[i].node.item;
        if (box->cells.at[i].kind == CELL_CUT && !item->is_reference)
            count += Value_end(drawing->view.value, item->object).next - item->object;
    }
    box->footer = (Text){.notation = drawing->options.notation, .style = STYLE_DIM};
    if (count >= 1000000)
        Text_printf(&box->footer, "+%" PRIu64 "M", (count + 500000) / 1000000);
    else if (count >= 1000)
        Text_printf(&box->footer, "+%" PRIu64 "k", (count + 500) / 1000);
    else if (count > 0)
        Text_printf(&box->footer, "+%" PRIu64, count);
}

void Drawing_shape_boxes(Drawing *drawing) {
    for (uint32_t i = 0; i < drawing->boxes.count; i++) {
        Box *box = &drawing->boxes.at[i];
        Box_shape(drawing, box);
        write_footer(drawing, box);
        box->area.width = larger(box->area.width, width_for_arrows(drawing, i)) | 1;
    }
}
