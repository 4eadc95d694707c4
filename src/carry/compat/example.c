/* Two fixed points: the smallest value of each old type, and the cheapest way from the root to each
 * pair, where a step costs the smallest values of the fields beside it. */
#include "carry/compat/example.h"

#include "wire/custom.h"
#include "wire/writer.h"

enum {
    MOST_TYPES = 20000,
    DEEPEST_TYPE = 40,
    ENDLESS = 1 << 20, /* the size of a type that has only cyclic values, or vast ones */
    MOST_CELLS = 20000
};

/* A field that is still to be made. */
typedef struct Hole {
    Cell **cell;
    const Type *type;
    bool is_odd;    /* it is to differ from the smallest value */
    int64_t filler; /* for a container's count, height or seed; else -1 */
} Hole;

struct Examples {
    const TypeComparison *comparison;
    Types *types;
    Table sizes; /* by old type */
    uint64_t *distances;
    const PairEdge **entries; /* by pair: the last edge of the cheapest way */

    Arena arena;
    VEC(Hole) holes;
    Table knots; /* by type: the one block of a type that has only cyclic values */
    int64_t serial;
};

static uint64_t size_of_type(const Examples *examples, const Type *type) {
    const uint64_t size = Table_get(&examples->sizes, type->id);
    return size != 0 ? size : ENDLESS;
}

static uint64_t size_of_form(const Examples *examples, const Form *form, uint32_t except) {
    uint64_t size = 1;
    for (uint32_t i = 0; i < form->size; i++)
        size += i != except ? size_of_type(examples, form->types[i]) : 0;
    return size < ENDLESS && !form->is_impossible ? size : ENDLESS;
}

/* NULL where the shape has no forms, or where the empty array will do. */
static const Form *smallest_form(const Examples *examples, const Shape *shape, const Form *except) {
    const Form *best = NULL;
    const Form *form = NULL;
    for (uint32_t i = 0; (form = Shape_form(shape, i)) != NULL && !Form_is_array(form); i++) {
        if (form != except && !form->is_impossible &&
            (best == NULL ||
             size_of_form(examples, form, NO_PART) < size_of_form(examples, best, NO_PART)))
            best = form;
        if (shape->kind != SHAPE_DATA && shape->kind != SHAPE_ROW)
            break;
    }
    return best;
}

static void find_sizes(Examples *examples) {
    VEC(const Type *) all = {0};
    VEC_PUSH(all, examples->comparison->versions[WAS].type);
    for (size_t i = 0; i < all.count && i < MOST_TYPES; i++) {
        const Shape *shape = Shape_of(examples->types, all.at[i]);
        for (uint32_t j = 0; j < shape->block_count && all.at[i]->depth < DEEPEST_TYPE; j++) {
            for (uint32_t k = 0; k < shape->blocks[j].size; k++) {
                const Type *type = shape->blocks[j].types[k];
                if (Table_get(&examples->sizes, type->id) == 0)
                    VEC_PUSH(all, type);
                Table_put(&examples->sizes, type->id, ENDLESS);
            }
        }
    }
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (size_t i = all.count < MOST_TYPES ? all.count : MOST_TYPES; i-- > 0;) {
            const Shape *shape = Shape_of(examples->types, all.at[i]);
            const Form *form = smallest_form(examples, shape, NULL);
            const bool has_none = shape->kind == SHAPE_EMPTY || shape->kind == SHAPE_DATA;
            const uint64_t size = form != NULL ? size_of_form(examples, form, NO_PART)
                                  : has_none   ? ENDLESS
                                               : 1;
            has_shrunk |= size < size_of_type(examples, all.at[i]);
            Table_put(&examples->sizes, all.at[i]->id, size);
        }
    }
    VEC_FREE(all);
}

static void find_ways(Examples *examples) {
    const TypeComparison *comparison = examples->comparison;
    examples->distances = NEW_ARRAY(uint64_t, comparison->pairs.count);
    examples->entries = NEW_ARRAY(const PairEdge *, comparison->pairs.count);
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (size_t i = 0; i < comparison->edges.count; i++) {
            const PairEdge *edge = &comparison->edges.at[i];
            const uint64_t distance =
                examples->distances[edge->from] +
                (edge->form != NULL ? size_of_form(examples, edge->form, edge->field) : 1);
            if (edge->to == 0 ||
                (examples->entries[edge->to] != NULL && examples->distances[edge->to] <= distance))
                continue;
            examples->entries[edge->to] = edge;
            examples->distances[edge->to] = distance;
            has_shrunk = true;
        }
    }
}

Examples *Examples_new(const TypeComparison *comparison) {
    Examples *examples = NEW(Examples);
    examples->comparison = comparison;
    examples->types = comparison->versions[WAS].types;
    find_sizes(examples);
    find_ways(examples);
    return examples;
}

void Examples_free(Examples *examples) {
    Table_free(&examples->sizes);
    Memory_free(examples->distances);
    Memory_free(examples->entries);
    VEC_FREE(examples->holes);
    Arena_free(&examples->arena);
    Memory_free(examples);
}

uint64_t Examples_size(const Examples *examples, const Culprit *culprit) {
    return examples->distances[culprit->pair] +
           (culprit->form != NULL ? size_of_form(examples, culprit->form, NO_PART) : 1);
}

/* Makes `*cell` as the form says. Returns where field `kept` goes, which the caller fills. */
static Cell **open_form(Examples *examples, Cell **cell, const Form *form, uint32_t kept,
                        uint32_t odd) {
    Arena *arena = &examples->arena;
    if (form->kind == FORM_CONSTANT) {
        *cell = Cell_integer(arena, form->number);
        return NULL;
    }
    Cell **fields = cell;
    if (!Form_is_wrapper(form)) {
        *cell = Cell_block(arena, form->kind == FORM_TAG ? 0 : (uint8_t)form->number, form->size);
        (*cell)->kind = form->kind == FORM_FLAT_RECORD || form->kind == FORM_FLAT_ARRAY
                            ? CELL_FLOATS
                            : CELL_BLOCK;
        fields = (*cell)->fields;
    }
    if (form->kind == FORM_TAG)
        fields[0] = Cell_integer(arena, form->number);
    const bool is_container =
        Shape_presentation(Shape_of(examples->types, form->type)) > PRESENT_LIST;
    for (uint32_t i = form->size; i-- > form->hidden;) {
        const Field *field = Form_field(form, i);
        const bool is_bookkeeping =
            is_container && field != NULL && field->type->kind == EXPR_NAMED && i != 1;
        if (i != kept)
            VEC_PUSH(examples->holes, (Hole){&fields[i], form->types[i], i == odd,
                                             is_bookkeeping ? kept != NO_PART : -1});
    }
    return kept != NO_PART ? &fields[kept] : NULL;
}

static int32_t marker_of(const Examples *examples, const Type *type) {
    const Definition *definition = Shape_of(examples->types, type)->definition;
    return definition != NULL && definition->kind == DECL_PRIMITIVE && definition->detail > 0
               ? definition->detail
               : 0;
}

static void make_custom(Examples *examples, const Type *type, Cell *cell) {
    static const uint8_t two_to_the_64[16] = {[8] = 1};
    const Definition *definition = Shape_of(examples->types, type)->definition;
    if (definition->primitive == PRIMITIVE_BIG_INTEGER)
        *cell =
            (Cell){.kind = CELL_BIG_INTEGER, .size = sizeof two_to_the_64, .bytes = two_to_the_64};
    else if (definition->primitive == PRIMITIVE_BIGARRAY)
        *cell = (Cell){.kind = CELL_BIGARRAY,
                       .size = definition->detail > 0 ? (size_t)definition->detail : 1,
                       .integer = marker_of(examples, type->args[1]) |
                                  marker_of(examples, type->args[2]) * BIGARRAY_FORTRAN_FLAG};
    else
        cell->kind = definition->primitive == PRIMITIVE_INT32   ? CELL_INT32
                     : definition->primitive == PRIMITIVE_INT64 ? CELL_INT64
                                                                : CELL_NATIVEINT;
}

/* Each differs from those before it, so that two fields that are swapped can be told apart. */
static Cell *make_leaf(Examples *examples, const Hole *hole, const Shape *shape) {
    static const uint8_t letters[] = "abcdefghijklmnopqrstuvwxyz";
    if (shape->kind == SHAPE_INT && hole->filler >= 0)
        return Cell_integer(&examples->arena, hole->filler);
    const uint8_t *letter = &letters[examples->serial % 26];
    Cell *cell = Cell_integer(&examples->arena, ++examples->serial);
    const double number = (double)cell->integer;
    if (shape->kind == SHAPE_STRING) {
        *cell = (Cell){.kind = CELL_STRING, .size = 1, .bytes = letter};
    } else if (shape->kind == SHAPE_FLOAT) {
        cell->kind = CELL_FLOAT;
        memcpy(&cell->integer, &number, sizeof number);
    } else if (shape->kind == SHAPE_PRIMITIVE) {
        make_custom(examples, hole->type, cell);
    } else if (shape->kind == SHAPE_INT && shape->lowest == 0) {
        cell->integer = *letter;
    }
    return cell;
}

static void fill(Examples *examples, Hole hole) {
    const Shape *shape = Shape_of(examples->types, hole.type);
    const Form *smallest = smallest_form(examples, shape, NULL);
    const Form *other = hole.is_odd ? smallest_form(examples, shape, smallest) : NULL;
    const bool is_array = shape->block_count > 0 && Form_is_array(shape->blocks);
    const bool is_endless = size_of_type(examples, hole.type) == ENDLESS;
    const Form *form = is_array && hole.is_odd             ? shape->blocks
                       : other != NULL && smallest != NULL ? other
                                                           : smallest;
    *hole.cell = is_endless ? Table_get_pointer(&examples->knots, hole.type->id) : NULL;
    if (*hole.cell != NULL)
        return;
    if (form != NULL)
        (void)open_form(examples, hole.cell, form, NO_PART,
                        hole.is_odd && form == smallest ? form->hidden : NO_PART);
    else
        *hole.cell =
            is_array ? Cell_block(&examples->arena, 0, 0) : make_leaf(examples, &hole, shape);
    if (is_endless)
        Table_put(&examples->knots, hole.type->id, (uintptr_t)*hole.cell);
}

static bool fill_holes(Examples *examples, size_t *budget) {
    for (; examples->holes.count > 0 && *budget > 0; --*budget)
        fill(examples, VEC_POP(examples->holes));
    return examples->holes.count == 0;
}

bool Examples_make(Examples *examples, const Culprit *culprit, Bytes *message) {
    VEC(const PairEdge *) way = {0};
    for (size_t at = culprit->pair; at != 0; at = examples->entries[at]->from)
        VEC_PUSH(way, examples->entries[at]);
    size_t budget = MOST_CELLS;
    Cell *root = NULL;
    Cell **cell = &root;
    examples->holes.count = 0;
    examples->serial = 0;
    while (way.count > 0) {
        const PairEdge *edge = VEC_POP(way);
        cell =
            edge->form != NULL ? open_form(examples, cell, edge->form, edge->field, NO_PART) : cell;
    }
    if (culprit->is_integer)
        *cell = Cell_integer(&examples->arena, culprit->integer);
    else if (culprit->form != NULL)
        (void)open_form(examples, cell, culprit->form, NO_PART, culprit->odd_field);
    else
        VEC_PUSH(examples->holes,
                 (Hole){cell, examples->comparison->pairs.at[culprit->pair].types[WAS], false, -1});
    Error ignored;
    const bool is_made = fill_holes(examples, &budget) && Writer_write(root, message, &ignored);
    VEC_FREE(way);
    Table_free(&examples->knots);
    return is_made;
}
