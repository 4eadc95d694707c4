/* Which blocks to draw: the way to the selection, then what is nearest to it, and notes on the
 * rest.
 */
#include "drawing/model.h"

enum {
    ANCESTORS = 2,
    MOST_CLIMBED = 8,
    DEEPEST_CONTAINER = 48, /* hops from its top to an inner block */
    ROWS_PER_LEVEL = 4,
    DETOUR = 3, /* how much further a block may be that leads to sharing, and still come first */
    REFERRERS = 3,
    FARTHEST = 5,
    FARTHEST_LEAF = 2,
    CHAIN_LINKS = 3,          /* drawn before a chain is folded */
    EXTRA_ARROWS = 8,         /* beyond the one that leads to each box, in a neighbourhood */
    EXTRA_ARROWS_PER_BOX = 4, /* the same in a whole value */
    SPARE_COLUMNS = 4,
    CHAIN_NOTE_COLUMNS = 18,
    KEPT_HOPS = 512,
    LONGEST_WALK = 10000,
    NOTE_COLUMNS = 34,
};

/* How a box was reached. */
typedef struct Reach {
    uint32_t distance; /* from the selection */
    uint32_t level;    /* arrows from the top box */
    uint32_t links;    /* how many like blocks led to it, each by the field `link` */
    uint64_t link;
} Reach;

typedef struct Choice {
    Drawing *drawing;
    const View *view;
    Scenery scenery;
    VEC(int) widths;    /* the columns taken at each level */
    VEC(Reach) reaches; /* of each box, until the notes are added */
} Choice;

static uint32_t box_of(const Choice *choice, ObjectId object) {
    return (uint32_t)(Table_get(&choice->scenery.boxes, object) - 1);
}

static uint32_t add_block(Choice *choice, Path path, Reach reach) {
    Drawing *drawing = choice->drawing;
    const Node node = Node_unwrap(choice->view, Path_node(choice->view, &path));
    const uint32_t index = Drawing_add_box(drawing, BOX_BLOCK, node.item.object, path);
    Box *box = &drawing->boxes.at[index];
    box->node = node;
    box->is_shared = Value_is_shared(choice->view->value, box->object);
    Table_put(&choice->scenery.boxes, box->object, index + 1);
    Box_add_cells(drawing, box, &choice->scenery);
    if (!drawing->is_in_lines)
        Box_shape(drawing, box);
    VEC_PUSH(choice->reaches, reach);
    return index;
}

static Path cell_path(const Drawing *drawing, uint32_t box, uint32_t cell) {
    Path path = {0};
    Drawing_path(drawing, (Stop){box, cell}, &path);
    return path;
}

static bool is_alike(const Item *a, const Item *b) {
    return a->kind == ITEM_BLOCK && b->kind == ITEM_BLOCK && a->tag == b->tag && a->size == b->size;
}

/* Whether a cell is the one way on from a block to the next of its kind, as in a list. */
static bool is_link(const Box *box, const BoxCell *cell) {
    const Item *block = &box->node.item;
    if (box->collection != NULL || cell->element != NO_INDEX || !is_alike(block, &cell->node.item))
        return false;
    const bool may_be_cons = box->node.form != NULL ? box->node.form->kind == FORM_CONS
                                                    : block->tag == 0 && block->size == 2;
    if (may_be_cons)
        return cell->field == 1;
    for (size_t i = 0; i < box->cells.count; i++) {
        const BoxCell *other = &box->cells.at[i];
        if (other != cell && is_alike(block, &other->node.item) && !other->node.item.is_reference)
            return false;
    }
    return true;
}

/* Books columns at a level. One that is too wide would wrap, and its arrows be hard to follow. */
static bool take_room(Choice *choice, uint32_t level, int width, bool insists) {
    if (choice->drawing->is_in_lines)
        return true;
    while (choice->widths.count <= level)
        VEC_PUSH(choice->widths, 0);
    int *taken = &choice->widths.at[level];
    if (!insists && *taken > 0 && *taken + width + SPARE_COLUMNS > choice->drawing->options.columns)
        return false;
    *taken += width + 2;
    return true;
}

/* NO_INDEX if its level is full. */
static uint32_t add_target(Choice *choice, uint32_t from, uint32_t cell_index, bool insists) {
    Drawing *drawing = choice->drawing;
    const Box *box = &drawing->boxes.at[from];
    const BoxCell *cell = &box->cells.at[cell_index];
    const Reach before = choice->reaches.at[from];
    Reach reach = {.distance = before.distance + 1, .level = before.level + 1, .link = cell->field};
    if (is_link(box, cell))
        reach.links = before.link == cell->field ? before.links + 1 : 1;
    const uint32_t index = add_block(choice, cell_path(drawing, from, cell_index), reach);
    if (take_room(choice, reach.level, drawing->boxes.at[index].area.width, insists)) {
        Drawing_add_arrow(drawing, from, cell_index, index);
        return index;
    }
    Table_put(&choice->scenery.boxes, drawing->boxes.at[index].object, 0);
    Box_free(&VEC_POP(drawing->boxes));
    choice->reaches.count--;
    return NO_INDEX;
}

/* Every box has a path, so a long one is cut. */
static Path short_copy(const Path *path) {
    Path copy = {0};
    Path_copy_end(&copy, path, KEPT_HOPS);
    return copy;
}

static void want(Choice *choice, const Hop *hop) {
    if (!Hop_is_wrapper(hop) && Table_get(&choice->scenery.wanted, hop->block) == 0)
        Table_put(&choice->scenery.wanted, hop->block, (uint64_t)hop->field + 1);
}

/* From an inner block of a map or a table, up to the whole of it. */
static void leave_container(Choice *choice, Path *top) {
    const ObjectId object = Path_node(choice->view, top).item.object;
    Path above = *top;
    for (int i = 0; i < DEEPEST_CONTAINER && above.hops.count > (size_t)above.is_cut; i++) {
        above.hops.count--;
        const Node node = Path_node(choice->view, &above);
        if (Container_is_built_of(choice->view, &node, object))
            while (top->hops.count > above.hops.count)
                want(choice, &VEC_POP(top->hops));
    }
}

/* The path of the highest block to draw above the selection. Notes the way down in `wanted`. */
static Path find_top(Choice *choice, const Path *focus) {
    Path path = short_copy(focus);
    const Item item = Path_node(choice->view, &path).item;
    const bool is_raw = choice->scenery.is_raw;
    int wanted = ANCESTORS + (Item_needs_box(choice->view->value, &item) ? 0 : 1);
    Hop hop;
    for (int climbed = 0;
         wanted > 0 && climbed < MOST_CLIMBED && Path_climb(&path, choice->view, &hop); climbed++) {
        const bool is_in_list = !is_raw && hop.form != NULL && hop.form->kind == FORM_CONS &&
                                !Value_is_shared(choice->view->value, hop.block);
        want(choice, &hop);
        wanted -= !is_in_list && Value_object(choice->view->value, hop.block).size > 1;
    }
    if (!is_raw)
        leave_container(choice, &path);
    Path_copy_end(&path, &path, KEPT_HOPS);
    return path;
}

static uint32_t wanted_cell(const Choice *choice, uint32_t index) {
    const Box *box = &choice->drawing->boxes.at[index];
    for (uint32_t i = 0; i < box->cells.count; i++) {
        const Referrer holder = box->cells.at[i].holder;
        if (box->cells.at[i].kind == CELL_CUT &&
            Table_get(&choice->scenery.wanted, holder.block) == (uint64_t)holder.field + 1)
            return i;
    }
    return NO_INDEX;
}

/* Returns the box of the selection. */
static uint32_t add_way_down(Choice *choice, Path top) {
    uint32_t last = add_block(choice, top, (Reach){0});
    for (uint32_t cell = wanted_cell(choice, last); cell != NO_INDEX;
         cell = wanted_cell(choice, last)) {
        const ObjectId target = choice->drawing->boxes.at[last].cells.at[cell].node.item.object;
        if (box_of(choice, target) != NO_INDEX) {
            last = box_of(choice, target);
            break;
        }
        last = add_target(choice, last, cell, true);
    }
    for (uint32_t i = 0; i < choice->reaches.count; i++) {
        choice->reaches.at[i].distance = i < last ? 2 * (last - i) : 0;
        choice->reaches.at[i].links = 0;
    }
    return last;
}

static uint32_t blocks_inside(const Choice *choice, const Item *item) {
    return Value_end(choice->view->value, item->object).next - item->object;
}

/* Not the rest of a long chain, nor what is far away; and a shared string, whose name and first
 * words tell enough, only when it is near. */
static bool is_worth_a_box(const Choice *choice, uint32_t from, const BoxCell *cell) {
    const Reach *reach = &choice->reaches.at[from];
    if (choice->scenery.is_whole || choice->drawing->options.is_eager)
        return true;
    if (reach->links >= CHAIN_LINKS && reach->link == cell->field &&
        is_link(&choice->drawing->boxes.at[from], cell))
        return blocks_inside(choice, &cell->node.item) <= 2;
    const int farthest = larger(FARTHEST, choice->drawing->options.rows / ROWS_PER_LEVEL);
    return choice->drawing->is_in_lines ||
           (int)reach->distance < (Node_field_count(&cell->node) > 0 ? farthest : FARTHEST_LEAF);
}

/* The pointer to follow next: the nearest, but sharing comes first. */
static Stop most_telling_pointer(const Choice *choice) {
    Stop best = NO_STOP;
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < choice->reaches.count; i++) {
        const Box *box = &choice->drawing->boxes.at[i];
        const uint32_t distance = choice->reaches.at[i].distance;
        for (uint32_t k = 0; k < box->cells.count && distance < least; k++) {
            const BoxCell *cell = &box->cells.at[k];
            const bool waits = !cell->has_sharing && distance > 0 && !choice->scenery.is_whole;
            const uint32_t cost = distance + (waits ? DETOUR : 0);
            if (cell->kind == CELL_CUT && !cell->is_weighed && cost < least) {
                best = (Stop){i, k};
                least = cost;
            }
        }
    }
    return best;
}

/* False if it ran out of boxes. */
static bool add_descendants(Choice *choice, uint32_t most) {
    Drawing *drawing = choice->drawing;
    for (Stop next; (next = most_telling_pointer(choice)).box != NO_INDEX;) {
        BoxCell *cell = &drawing->boxes.at[next.box].cells.at[next.cell];
        cell->is_weighed = true;
        if (box_of(choice, cell->node.item.object) != NO_INDEX ||
            !is_worth_a_box(choice, next.box, cell))
            continue;
        if (drawing->boxes.count >= most)
            return false;
        add_target(choice, next.box, next.cell, choice->scenery.is_whole);
    }
    return true;
}

Path Drawing_path_of_block(const View *view, ObjectId block) {
    Path path = {0};
    if (block != NO_OBJECT)
        Path_near_referrer(&path, view, Graph_parent(view->graph, block));
    Path_copy_end(&path, &path, KEPT_HOPS);
    return path;
}

static void add_referrers(Choice *choice, ObjectId object) {
    Graph *graph = choice->view->graph;
    const uint32_t count = Graph_referrer_count(graph, object);
    /* As a collection, a referrer could take in cells that another box shows. */
    choice->scenery.is_raw = true;
    for (uint32_t i = 0, added = 0; i < count && i < DRAWING_MOST_BOXES && added < REFERRERS; i++) {
        const Referrer referrer = Graph_referrer(graph, object, i);
        if (referrer.block == NO_OBJECT ||
            Drawing_find_object(choice->drawing, referrer.block).box != NO_INDEX)
            continue;
        Table_put(&choice->scenery.wanted, referrer.block, (uint64_t)referrer.field + 1);
        const uint32_t from =
            add_block(choice, Drawing_path_of_block(choice->view, referrer.block), (Reach){0});
        const uint32_t cell = wanted_cell(choice, from);
        if (cell != NO_INDEX)
            Drawing_add_arrow(choice->drawing, from, cell, box_of(choice, object));
        added++;
    }
}

static Text *add_note(Drawing *drawing, ObjectId object, Path path) {
    const uint32_t index = Drawing_add_box(drawing, BOX_NOTE, object, path);
    Text *title = &drawing->boxes.at[index].title;
    Text_style(title, STYLE_DIM);
    return title;
}

static uint32_t last_box(const Drawing *drawing) {
    return (uint32_t)drawing->boxes.count - 1;
}

/* Stands for the rest of a chain. If that leads back into the picture, so does the note. */
static void add_chain_note(Choice *choice, uint32_t from, uint32_t index) {
    Drawing *drawing = choice->drawing;
    const BoxCell cell = drawing->boxes.at[from].cells.at[index];
    Item item = cell.node.item;
    uint32_t count = 0;
    for (; count < LONGEST_WALK && is_alike(&item, &cell.node.item) &&
           box_of(choice, item.object) == NO_INDEX;
         count++) {
        item = Value_field(choice->view->value, &item, cell.field);
        if (cell.wrapper != NO_OBJECT && item.kind == ITEM_BLOCK && item.size == 1)
            item = Value_field(choice->view->value, &item, 0);
    }
    Text *text = add_note(drawing, cell.node.item.object, cell_path(drawing, from, index));
    const bool is_counted = count < LONGEST_WALK;
    Text_add(text, "… ");
    Text_add_number(text, is_counted ? count : blocks_inside(choice, &cell.node.item));
    Text_printf(text, " more %s", !is_counted ? "blocks" : count == 1 ? "cell" : "cells");
    Drawing_add_arrow(drawing, from, index, last_box(drawing));
    if (item.object != NO_OBJECT && box_of(choice, item.object) != NO_INDEX)
        Drawing_add_arrow(drawing, last_box(drawing), NO_INDEX, box_of(choice, item.object));
}

static void add_chain_notes(Choice *choice) {
    const Drawing *drawing = choice->drawing;
    for (uint32_t from = 0; from < choice->reaches.count; from++) {
        const Reach reach = choice->reaches.at[from];
        for (uint32_t i = 0; i < drawing->boxes.at[from].cells.count && reach.links >= 2; i++) {
            const Box *box = &drawing->boxes.at[from];
            const BoxCell *cell = &box->cells.at[i];
            if (cell->kind == CELL_CUT && box_of(choice, cell->node.item.object) == NO_INDEX &&
                is_link(box, cell) && take_room(choice, reach.level + 1, CHAIN_NOTE_COLUMNS, false))
                add_chain_note(choice, from, i);
        }
    }
}

/* Turns pointers between boxes into arrows until there are `most`; the others keep their target's
 * name. Unless NO_INDEX, only those from or to `only`. */
static void add_arrows(Choice *choice, uint32_t only, size_t most) {
    Drawing *drawing = choice->drawing;
    for (uint32_t from = 0; from < choice->reaches.count; from++) {
        const Box *box = &drawing->boxes.at[from];
        for (uint32_t i = 0; i < box->cells.count && drawing->arrows.count < most; i++) {
            const BoxCell *cell = &box->cells.at[i];
            const uint32_t to =
                cell->kind == CELL_CUT ? box_of(choice, cell->node.item.object) : NO_INDEX;
            if (to != NO_INDEX && (only == NO_INDEX || only == from || only == to))
                Drawing_add_arrow(drawing, from, i, to);
        }
    }
}

/* Says where the top box is, unless it is the root. Its path is that of the block above. */
static void add_origin_note(Choice *choice) {
    Drawing *drawing = choice->drawing;
    Path above = short_copy(&drawing->boxes.at[0].path);
    Hop hop;
    if (drawing->boxes.at[0].object == 0 || !Path_climb(&above, choice->view, &hop)) {
        Path_free(&above);
        return;
    }
    Text *text = add_note(drawing, NO_OBJECT, above);
    Text_add(text, "at ");
    Label_path(text, &drawing->boxes.at[0].path, NOTE_COLUMNS);
    Drawing_add_arrow(drawing, last_box(drawing), NO_INDEX, 0);
}

static void add_referrer_note(Choice *choice, uint32_t focus) {
    Drawing *drawing = choice->drawing;
    const ObjectId object = drawing->boxes.at[focus].object;
    const uint32_t count = Graph_referrer_count(choice->view->graph, object);
    uint32_t drawn = object == 0;
    for (size_t i = 0; i < drawing->arrows.count; i++)
        drawn += drawing->arrows.at[i].to == focus;
    if (drawn >= count)
        return;
    const Referrer last = Graph_referrer(choice->view->graph, object, count - 1);
    Text *text = add_note(drawing, NO_OBJECT, Drawing_path_of_block(choice->view, last.block));
    Text_add(text, "… ");
    Text_add_count(text, count - drawn, "more pointer");
    Drawing_add_arrow(drawing, last_box(drawing), NO_INDEX, focus);
}

static Choice begin_choice(Drawing *drawing, bool is_whole) {
    return (Choice){.drawing = drawing,
                    .view = &drawing->view,
                    .scenery = {.is_whole = is_whole, .is_raw = drawing->options.is_raw}};
}

static void end_choice(Choice *choice) {
    Table_free(&choice->scenery.boxes);
    Table_free(&choice->scenery.wanted);
    VEC_FREE(choice->reaches);
    VEC_FREE(choice->widths);
}

/* A name takes no room, so lines can have every arrow. */
static size_t most_arrows(const Drawing *drawing, size_t extra) {
    return drawing->is_in_lines ? SIZE_MAX : drawing->arrows.count + extra;
}

static bool leaves_fields_out(const Drawing *drawing) {
    for (size_t i = 0; i < drawing->boxes.count; i++)
        for (size_t k = 0; k < drawing->boxes.at[i].cells.count; k++)
            if (drawing->boxes.at[i].cells.at[k].kind == CELL_MORE)
                return true;
    return false;
}

bool Drawing_choose_all(Drawing *drawing, const Path *focus, uint32_t most) {
    Choice choice = begin_choice(drawing, true);
    Path top = find_top(&choice, focus);
    Path_free(&top);
    (void)add_block(&choice, (Path){0}, (Reach){0});
    drawing->is_whole = add_descendants(&choice, most) && !leaves_fields_out(drawing);
    add_arrows(&choice, NO_INDEX,
               most_arrows(drawing, EXTRA_ARROWS_PER_BOX * drawing->boxes.count));
    end_choice(&choice);
    return drawing->is_whole;
}

void Drawing_choose_around(Drawing *drawing, const Path *focus) {
    Choice choice = begin_choice(drawing, false);
    const uint32_t selected = add_way_down(&choice, find_top(&choice, focus));
    const bool has_referrers = !drawing->options.is_quick && drawing->boxes.at[selected].is_shared;
    (void)add_descendants(&choice, drawing->options.boxes);
    if (has_referrers)
        add_referrers(&choice, drawing->boxes.at[selected].object);
    const size_t most = most_arrows(drawing, EXTRA_ARROWS + drawing->boxes.count / 4);
    add_arrows(&choice, selected, most);
    add_arrows(&choice, NO_INDEX, most);
    add_chain_notes(&choice);
    add_origin_note(&choice);
    if (has_referrers)
        add_referrer_note(&choice, selected);
    end_choice(&choice);
}
