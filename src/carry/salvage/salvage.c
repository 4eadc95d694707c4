/* Only the blocks on the way from the root to the cut are unfinished. The way ends at the first
 * collection, which keeps its whole elements; the blocks above it are then finished from the bottom
 * up. All else is copied. */
#include "carry/salvage/salvage.h"

#include "base/work.h"
#include "carry/version.h"
#include "print/key_path.h"
#include "type/print.h"
#include "wire/code.h"
#include "wire/container_cells.h"

enum {
    MOST_LOSSES_TOLD = 20,
    DEEPEST_ORDER = 100 /* hops in a path that --set can name */
};

/* An unfinished block. */
typedef struct Level {
    const Form *form;
    ObjectId block;
    uint32_t field; /* that holds the cut */
    PathMark mark;
} Level;

typedef struct Rescue {
    Salvage *salvage;
    const View *view;
    Orders *orders;
    Error *error;
    bool has_failed;
    Arena arena;
    Writer writer;
    Path path;
    VEC(Level) levels;
} Rescue;

static bool is_spared(const Rescue *rescue, const Item *item) {
    return Cut_spares(&rescue->salvage->cut, rescue->view->value, item);
}

static void note_loss(Rescue *rescue, LossKind kind, const Type *type, uint64_t kept,
                      uint64_t announced) {
    Loss loss = {.kind = kind, .kept = kept, .announced = announced};
    Path_print_short(&loss.path, &rescue->path);
    if (kind == LOSS_WANTED && rescue->path.hops.count <= DEEPEST_ORDER) {
        Text_truncate(&loss.path, 0);
        Path_print(&loss.path, &rescue->path);
    }
    Type_print(&loss.type, type);
    VEC_PUSH(rescue->salvage->losses, loss);
}

static void free_loss(Loss *loss) {
    Text_free(&loss->path);
    Text_free(&loss->type);
}

/* What was told of the inside of a block that is lost after all. What is wanted still is. */
static void forget_losses(Salvage *salvage) {
    size_t kept = 0;
    for (size_t i = 0; i < salvage->losses.count; i++) {
        if (salvage->losses.at[i].kind == LOSS_WANTED &&
            salvage->losses.count - i <= MOST_LOSSES_TOLD)
            salvage->losses.at[kept++] = salvage->losses.at[i];
        else
            free_loss(&salvage->losses.at[i]);
    }
    salvage->losses.count = kept;
}

static Cell *replace(Rescue *rescue, ObjectId object, Cell *cell) {
    Table_put(&rescue->writer.replacements, object, (uintptr_t)cell);
    return cell;
}

/* The value that holds nothing: [], None, an empty table, the one leaf of a tree. NULL if none
 * does. */
static Cell *empty_of(Rescue *rescue, const Type *type) {
    const Shape *shape = Shape_of(rescue->view->types, type);
    for (int i = 0;
         i < MOST_WRAPPERS && (shape->kind == SHAPE_UNBOXED || shape->kind == SHAPE_LAYOUTS); i++)
        shape = Shape_of(rescue->view->types, shape->blocks->types[0]);
    const Presentation presentation = Shape_presentation(shape);
    if (presentation == PRESENT_TABLE)
        return Cells_table(&rescue->arena, Cells_bucket_count(0));
    if (presentation == PRESENT_QUEUE || presentation == PRESENT_STACK)
        return (presentation == PRESENT_QUEUE ? Cells_queue : Cells_stack)(&rescue->arena,
                                                                           &(Elements){0});
    if (shape->block_count > 0 && Form_is_array(shape->blocks))
        return Cell_block(&rescue->arena, 0, 0);
    bool holds_more = shape->definition != NULL && !Type_is_users(type) && shape->block_count > 0;
    for (uint32_t i = 0; i < shape->block_count; i++)
        for (uint32_t j = 0; j < shape->blocks[i].size; j++)
            holds_more |= shape->blocks[i].types[j] == type;
    const bool has_leaf = shape->constant_count == 1 && !shape->constants->is_impossible;
    return has_leaf && (holds_more || shape->block_count == 0)
               ? Cell_integer(&rescue->arena, shape->constants->number)
               : NULL;
}

static Cell *keep_list(Rescue *rescue, const Node *list) {
    Value *value = rescue->view->value;
    Item last = {0};
    uint64_t kept = 0;
    for (Item cell = list->item;
         cell.kind == ITEM_BLOCK && cell.size == 2 &&
         cell.at.position < rescue->salvage->cut.position && !cell.is_reference;
         cell = Value_field(value, &cell, 1), kept++) {
        const Item head = Value_field(value, &cell, 0);
        if (!is_spared(rescue, &head))
            break;
        last = cell;
    }
    note_loss(rescue, LOSS_ELEMENTS, list->type, kept, 0);
    if (kept == 0)
        return Cell_integer(&rescue->arena, 0);
    const Item head = Value_field(value, &last, 0);
    Cell *end = replace(rescue, last.object, Cell_block(&rescue->arena, 0, 2));
    end->fields[0] = Cell_copy(&rescue->arena, &head);
    end->fields[1] = Cell_integer(&rescue->arena, 0);
    return Cell_copy(&rescue->arena, &list->item);
}

/* The count that a table or a queue keeps in its first field. */
static uint64_t announced_by(const Rescue *rescue, const Node *node) {
    const Item count = Value_field(rescue->view->value, &node->item, 0);
    return count.kind == ITEM_INT && count.integer > 0 && is_spared(rescue, &count)
               ? (uint64_t)count.integer
               : 0;
}

static bool has_buckets(const Rescue *rescue, const Node *table) {
    const Item buckets = Value_field(rescue->view->value, &table->item, 1);
    return buckets.size > 0 && buckets.payload <= rescue->salvage->cut.position;
}

/* Each binding stays in its bucket, so the hash function need not be known. */
static Cell *begin_table(Rescue *rescue, const Node *node) {
    Value *value = rescue->view->value;
    Cell *table = Cells_table(&rescue->arena, Value_field(value, &node->item, 1).size);
    const Item seed = node->item.size > 2 ? Value_field(value, &node->item, 2) : (Item){0};
    if (node->item.size > 2 && is_spared(rescue, &seed))
        table->fields[2] = Cell_copy(&rescue->arena, &seed);
    else
        note_loss(rescue, LOSS_SEED, node->type, 0, 0);
    return table;
}

static Cell *keep_elements(Rescue *rescue, const Node *node, Presentation presentation) {
    Arena *arena = &rescue->arena;
    Cell *cell = presentation == PRESENT_TABLE ? begin_table(rescue, node) : NULL;
    Elements elements = {0};
    Listing *listing = Listing_open(rescue->view, node);
    for (Child child; Listing_next(listing, &child);) {
        if (child.is_rest || !is_spared(rescue, &child.node.item))
            continue;
        VEC_PUSH(elements, (Element){child.has_key ? Cell_copy(arena, &child.key.item) : NULL,
                                     Cell_copy(arena, &child.node.item)});
        if (presentation == PRESENT_TABLE)
            Cells_bind(arena, cell, child.path->hops.at[1].field, VEC_LAST(elements));
    }
    Listing_close(listing);
    if (presentation == PRESENT_PLAIN) {
        cell = Cell_block(arena, 0, elements.count);
        for (size_t i = 0; i < elements.count; i++)
            cell->fields[i] = elements.at[i].data;
    } else if (presentation != PRESENT_TABLE) {
        cell = (presentation == PRESENT_QUEUE   ? Cells_queue
                : presentation == PRESENT_STACK ? Cells_stack
                                                : Cells_tree)(arena, &elements);
    }
    note_loss(rescue, LOSS_ELEMENTS, node->type, elements.count,
              presentation == PRESENT_PLAIN ? node->item.size
              : presentation == PRESENT_TABLE || presentation == PRESENT_QUEUE
                  ? announced_by(rescue, node)
                  : 0);
    VEC_FREE(elements);
    return replace(rescue, node->item.object, cell);
}

/* A flat array that is cut short does not decode at all, so its head is read here. */
static Cell *keep_floats(Rescue *rescue, const Node *node) {
    const Cut *cut = &rescue->salvage->cut;
    const uint64_t start = node->item.at.position;
    const uint64_t end =
        node->item.kind == ITEM_MISSING && start == cut->position ? cut->present : cut->position;
    const Head head = start < end ? Head_read(rescue->view->value->body + start) : (Head){0};
    if (head.kind != HEAD_FLOATS || start + head.length > end ||
        (end - start - head.length) / FLOAT_LENGTH > head.operand)
        return NULL;
    const Item floats = {.is_big_endian = head.is_big_endian, .payload = start + head.length};
    Cell *array = Cell_block(&rescue->arena, 0, (end - floats.payload) / FLOAT_LENGTH);
    array->kind = CELL_FLOATS;
    for (size_t i = 0; i < array->size; i++)
        array->fields[i] = Cell_integer(&rescue->arena,
                                        (int64_t)Value_float_bits(rescue->view->value, &floats, i));
    note_loss(rescue, LOSS_ELEMENTS, node->type, array->size, head.operand);
    return array;
}

/* Goes down to the first collection or to the cut, and gives what can be kept there. */
static Cell *descend(Rescue *rescue) {
    const View *view = rescue->view;
    for (Node node = Node_root(view);;) {
        node = Path_unwrap(&rescue->path, view, node);
        const Shape *shape = Shape_of(view->types, node.type);
        if (is_spared(rescue, &node.item))
            return Cell_copy(&rescue->arena, &node.item);
        if (shape->kind == SHAPE_FLAT && Form_is_array(shape->blocks))
            return keep_floats(rescue, &node);
        if (node.form == NULL || node.item.kind != ITEM_BLOCK || node.item.is_reference ||
            node.item.payload > rescue->salvage->cut.position)
            return NULL;
        const Presentation presentation = Listing_presentation(view, &node);
        if (presentation == PRESENT_LIST)
            return keep_list(rescue, &node);
        if (Shape_presentation(shape) == PRESENT_TABLE &&
            (presentation != PRESENT_TABLE || !has_buckets(rescue, &node)))
            return NULL;
        if (Presentation_is_container(presentation) || Form_is_array(node.form))
            return keep_elements(rescue, &node, presentation);
        Level level = {node.form, node.item.object, 0, Path_mark(&rescue->path)};
        Fields fields = Value_fields(view->value, &node.item);
        for (Item field; Fields_next(&fields, &field) && is_spared(rescue, &field) &&
                         level.field + 1 < node.item.size;)
            level.field++;
        VEC_PUSH(rescue->levels, level);
        Path_push(&rescue->path, &node, level.field);
        node = Node_field(view, &node, level.field);
    }
}

static Cell *given_here(Rescue *rescue, const Type *type) {
    Orders *orders = rescue->orders;
    Text path = {0};
    Cell *cell = NULL;
    if (orders->all.count > 0 && rescue->path.hops.count <= DEEPEST_ORDER)
        Path_print(&path, &rescue->path);
    for (size_t i = 0; i < orders->all.count && !rescue->has_failed; i++) {
        if (strcmp(orders->all.at[i].target, Text_string(&path)) != 0)
            continue;
        orders->all.at[i].is_used = true;
        cell = Orders_value(orders, &orders->all.at[i], rescue->view->types, type, rescue->error);
        rescue->has_failed = cell == NULL;
    }
    Text_free(&path);
    return cell;
}

static Cell *stand_in(Rescue *rescue, const Type *type) {
    Cell *given = given_here(rescue, type);
    Cell *cell = given != NULL ? given : empty_of(rescue, type);
    note_loss(rescue,
              given != NULL  ? LOSS_GIVEN
              : cell != NULL ? LOSS_EMPTIED
                             : LOSS_WANTED,
              type, 0, 0);
    return cell;
}

/* For a block that cannot be finished: its largest part of the same type, if it has one. */
static Cell *heir_of(Rescue *rescue, const Level *level, const Item *block, Cell *below) {
    Value *value = rescue->view->value;
    const Form *form = level->form;
    const Item unfinished = Value_field(value, block, level->field);
    Cell *heir = form->types[level->field] == form->type ? below : NULL;
    uint64_t largest = heir != NULL ? rescue->salvage->cut.position - unfinished.at.position : 0;
    for (uint32_t i = 0; i < level->field; i++) {
        const Item field = Value_field(value, block, i);
        const uint64_t length = Value_after(value, &field).position - field.at.position;
        if (form->types[i] == form->type && !field.is_reference && length > largest) {
            heir = Cell_copy(&rescue->arena, &field);
            largest = length;
        }
    }
    return heir;
}

static Cell *finish(Rescue *rescue, const Level *level, Cell *below) {
    const Form *form = level->form;
    const Node node = {.item = Value_object(rescue->view->value, level->block), .form = form};
    Cell *block = Cell_block(&rescue->arena, node.item.tag, form->size);
    const size_t told = rescue->salvage->losses.count;
    bool is_finished = true;
    for (uint32_t i = 0; i < form->size; i++) {
        Path_return(&rescue->path, level->mark);
        Path_push(&rescue->path, &node, i);
        const Item field =
            i < level->field ? Value_field(rescue->view->value, &node.item, i) : (Item){0};
        block->fields[i] = i < level->field                     ? Cell_copy(&rescue->arena, &field)
                           : i == level->field && below != NULL ? below
                                                                : stand_in(rescue, form->types[i]);
        is_finished &= block->fields[i] != NULL;
    }
    if (is_finished)
        return replace(rescue, level->block, block);
    Cell *heir = heir_of(rescue, level, &node.item, below);
    Path_return(&rescue->path, level->mark);
    while (heir != NULL && rescue->salvage->losses.count > told)
        free_loss(&VEC_POP(rescue->salvage->losses));
    if (heir == NULL || heir != below)
        forget_losses(rescue->salvage);
    if (heir == NULL)
        return NULL;
    note_loss(rescue, LOSS_LEVEL, form->type, 0, 0);
    return replace(rescue, level->block, heir);
}

bool Salvage_run(Salvage *salvage, const Dump *dump, const View *view, Orders *orders,
                 Error *error) {
    *salvage = (Salvage){0};
    if (!Cut_find(&salvage->cut, dump, view))
        return Error_interrupted(error);
    Rescue rescue = {salvage, view, orders, error, .writer.source = view->value};
    Cell *cell = descend(&rescue);
    for (size_t i = rescue.levels.count; i-- > 0 && !rescue.has_failed;) {
        cell = finish(&rescue, &rescue.levels.at[i], cell);
        if (!Work_continues("salvaging", rescue.levels.count - i, rescue.levels.count))
            rescue.has_failed = !Error_interrupted(error);
    }
    const bool has_value = cell != NULL && !rescue.has_failed;
    if (has_value)
        Writer_cell(&rescue.writer, cell);
    const bool is_done =
        Writer_finish(&rescue.writer, &salvage->message, error) && !rescue.has_failed;
    if (!has_value)
        VEC_FREE(salvage->message);
    VEC_FREE(rescue.levels);
    Path_free(&rescue.path);
    Arena_free(&rescue.arena);
    return is_done;
}

static void print_loss(Text *out, const Loss *loss) {
    static const char *const words[] = {
        [LOSS_SEED] =
            "the table's seed is lost. It is now 0, which is right unless the table was randomised",
        [LOSS_EMPTIED] = "is lost, and is now empty",
        [LOSS_GIVEN] = "is lost, and is now as --set gives it",
        [LOSS_LEVEL] = "is unfinished: its largest part of the same type takes its place",
        [LOSS_WANTED] = "is lost, and so is the block that holds it"};
    if (loss->kind != LOSS_ELEMENTS) {
        Text_printf(out, "%s%s%s", loss->kind == LOSS_SEED ? "" : Text_string(&loss->type),
                    loss->kind == LOSS_SEED ? "" : " ", words[loss->kind]);
        return;
    }
    Text_add(out, "kept ");
    Text_add_count(out, loss->kept, "whole element");
    if (loss->announced < loss->kept || loss->announced == 0) {
        Text_add(out, "; any after those are lost, and the file does not say how many");
        return;
    }
    Text_add(out, " of ");
    Text_add_number(out, loss->announced);
    Text_add(out, "; lost ");
    Text_add_number(out, loss->announced - loss->kept);
}

void Salvage_emit_losses(Emitter *emit, const Salvage *salvage) {
    static const char *const kinds[] = {"elements", "seed", "emptied", "given", "level", "wanted"};
    const size_t count = salvage->losses.count;
    const size_t shown =
        Emit_wants_data(emit) || count <= MOST_LOSSES_TOLD ? count : MOST_LOSSES_TOLD;
    Emit_begin_list(emit, "losses");
    for (size_t i = 0; i < shown; i++) {
        const Loss *loss = &salvage->losses.at[i];
        Emit_begin_object(emit, NULL);
        Emit_data_string(emit, "kind", kinds[loss->kind]);
        Emit_label(emit, "at");
        Text_append(Emit_field(emit, "path"), &loss->path);
        Emit_say(emit, "  ");
        print_loss(Emit_field(emit, "text"), loss);
        Emit_say(emit, "\n");
        if (loss->kind == LOSS_ELEMENTS)
            Emit_data_number(emit, "kept", loss->kept);
        if (loss->announced > 0)
            Emit_data_number(emit, "announced", loss->announced);
        if (loss->kind == LOSS_WANTED)
            Text_printf(Emit_label(emit, "give"), "--set '%s=VALUE' to keep that block\n",
                        Text_string(&loss->path));
        Emit_end_object(emit);
    }
    Emit_end_list(emit);
    if (shown < count)
        Text_printf(Emit_label(emit, ""), "and %zu more, which --json lists\n", count - shown);
}

void Salvage_free(Salvage *salvage) {
    for (size_t i = 0; i < salvage->losses.count; i++)
        free_loss(&salvage->losses.at[i]);
    VEC_FREE(salvage->losses);
    VEC_FREE(salvage->message);
}
