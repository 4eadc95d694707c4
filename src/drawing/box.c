/* The inside of a box: which fields it shows, their words, and where each stands. */
#include "drawing/signs.h"
#include "print/show.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_FIELDS = 16,
    MOST_ELEMENTS = 8,
    WINDOW = 5, /* the fields shown of a block that has more */
    FIELD_COLUMNS = 16,
    CONTENT_COLUMNS = 26,
    NARROWEST_ROW = 18,
    WIDEST_ROW = 38,
};

/* An unshared `Some`, or what may be one, would double the height of a picture if it had a box. */
static bool is_inline_wrapper(const View *view, const Node *node) {
    const Item *item = &node->item;
    if (item->kind != ITEM_BLOCK || item->size != 1 || item->tag != 0 ||
        node->match.fault != FAULT_NONE || Value_is_shared(view->value, item->object))
        return false;
    if (node->form != NULL)
        return node->form->name != NULL && strcmp(node->form->name, "Some") == 0;
    return true;
}

BoxCell *Box_add_cell(Box *box, BoxCellKind kind, uint64_t field) {
    VEC_PUSH(box->cells, (BoxCell){.kind = kind,
                                   .field = field,
                                   .wrapper = NO_OBJECT,
                                   .arrow = NO_INDEX,
                                   .text = Text_like(&box->title)});
    return &VEC_LAST(box->cells);
}

static void add_field(const View *view, Box *box, uint64_t field) {
    BoxCell *cell = Box_add_cell(box, CELL_VALUE, field);
    cell->node = Node_unwrap(view, Node_field(view, &box->node, field));
    cell->position = cell->node.item.at.position;
    if (box->node.item.size > 1 && is_inline_wrapper(view, &cell->node)) {
        cell->wrapper = cell->node.item.object;
        cell->is_some = cell->node.form != NULL;
        cell->node = Node_unwrap(view, Node_field(view, &cell->node, 0));
    }
    if (Item_needs_box(view->value, &cell->node.item))
        cell->kind = CELL_CUT;
}

static void add_more(Box *box, uint64_t field, uint64_t count) {
    Text *text = &Box_add_cell(box, CELL_MORE, field)->text;
    Text_style(text, STYLE_DIM);
    Text_add(text, "… ");
    Text_add_number(text, count);
    Text_add(text, " more");
}

void Box_add_cells(const Drawing *drawing, Box *box, uint64_t field) {
    const uint64_t count = Node_field_count(&box->node);
    if (count == 0) {
        Label_leaf(&Box_add_cell(box, CELL_CONTENT, 0)->text, &drawing->view, &box->node,
                   CONTENT_COLUMNS);
        return;
    }
    const bool is_array = box->node.form != NULL && Form_is_array(box->node.form);
    const uint64_t shown = count <= (is_array ? MOST_ELEMENTS : MOST_FIELDS) ? count : WINDOW;
    uint64_t first = field < shown ? 0 : field - shown / 2;
    first = first + shown > count ? count - shown : first;
    if (first > 0)
        add_more(box, first - 1, first);
    for (uint64_t i = first; i < first + shown; i++)
        add_field(&drawing->view, box, i);
    if (first + shown < count)
        add_more(box, first + shown, count - first - shown);
}

void Box_enter_cell(const Drawing *drawing, const Box *box, const BoxCell *cell, Path *path) {
    const View *view = &drawing->view;
    if (cell->kind == CELL_CONTENT)
        return;
    const Node block = Path_unwrap(path, view, Path_node(view, &box->path));
    Path_push(path, &block, cell->field);
    if (cell->wrapper != NO_OBJECT) {
        const Node wrapper = Path_unwrap(path, view, Node_field(view, &block, cell->field));
        Path_push(path, &wrapper, 0);
    }
}

/* The columns that a title takes, with the room for its count of pointers. */
static int title_width(const Box *box) {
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
    if (!box->is_stacked)
        return;
    if (item->kind != ITEM_BLOCK && item->kind != ITEM_FLOATS) {
        Text_add(&cell->text, " ");
        Label_leaf(&cell->text, &drawing->view, &cell->node, FIELD_COLUMNS);
    } else if (cell->node.form == NULL || cell->node.form->name != NULL) {
        Label_kind(&cell->text, &cell->node);
    }
}

/* What follows a field's name. `port` becomes the column of the dot, if that is here. */
static void write_value(const Drawing *drawing, const Box *box, BoxCell *cell) {
    Text *text = &cell->text;
    if (cell->wrapper != NO_OBJECT)
        Text_styled(text, STYLE_CONSTRUCTOR, "%s", cell->is_some ? "Some " : "(");
    if (cell->kind == CELL_POINTER) {
        cell->port = width_of(text);
        Text_styled(text, STYLE_POINTER, "%s", dot(drawing));
    } else if (cell->kind == CELL_CUT) {
        write_cut(drawing, box, cell);
    } else if (Node_is(&box->node, FORM_TAG) && cell->field == 0) {
        Text_styled(text, STYLE_DIM, "hash");
    } else {
        Label_leaf(text, &drawing->view, &cell->node, FIELD_COLUMNS);
    }
    if (cell->wrapper != NO_OBJECT && !cell->is_some)
        Text_styled(text, STYLE_CONSTRUCTOR, ")");
}

/* Writes a field's cell anew. A name is followed by `padding` more spaces: false if it has none. */
static bool write_cell(const Drawing *drawing, const Box *box, BoxCell *cell, int padding) {
    Text *text = &cell->text;
    if (!BoxCell_is_field(cell))
        return false;
    Text_truncate(text, 0);
    const bool leads = cell->kind == CELL_POINTER && box->is_stacked && !is_rising(drawing, cell);
    if (leads)
        Text_styled(text, STYLE_POINTER, "%s ", dot(drawing));
    const bool is_named = Label_field_name(text, &box->node, cell->field);
    if (!is_named && box->is_stacked)
        Label_field_number(text, &box->node, cell->field);
    if (!leads) {
        Text_printf(text, "%*s", is_named || box->is_stacked ? 1 + padding : 0, "");
        write_value(drawing, box, cell);
    } else if (cell->wrapper != NO_OBJECT) {
        Text_styled(text, STYLE_CONSTRUCTOR, "%s", cell->is_some ? " Some" : " ( )");
    }
    return is_named;
}

static int even(int column) {
    return column + column % 2;
}

/* Arrows only run in even columns. Those that rise must also clear the title. */
static int first_rising_port(const Box *box) {
    return even(TITLE_INDENT + title_width(box) + 1);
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
    return clamped(columns - 4 * levels, NARROWEST_ROW, WIDEST_ROW);
}

void Box_shape(const Drawing *drawing, Box *box) {
    if (box->kind == BOX_NOTE) {
        box->area = (Area){.width = width_of(&box->title), .height = 1};
        return;
    }
    if (box->kind == BOX_BLOCK) {
        Text_truncate(&box->title, 0);
        Label_block(&box->title, &drawing->view, &box->node, box->is_root);
        if (box->is_shared && !drawing->options.is_quick)
            box->pointers = Graph_referrer_count(drawing->view.graph, box->object);
    }
    const bool skips_first = box->cells.at[0].kind == CELL_MORE;
    box->is_stacked = box->kind == BOX_PART || skips_first;
    if (!box->is_stacked) {
        arrange_row(drawing, box);
        box->is_stacked = box->cells.count > 1 && box->area.width > widest_row(drawing);
    }
    if (box->is_stacked)
        arrange_stack(drawing, box);
    box->area.width = larger(box->area.width, TITLE_INDENT + title_width(box) + 2);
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
