#include "teach/encode/containers.h"

#include "teach/encode/table_hash.h"
#include "type/shape.h"
#include "wire/container_cells.h"

#include <math.h>

/* An element with its place in the list, so that sorting keeps the order of equal keys. */
typedef struct Ranked {
    Element element;
    size_t rank;
} Ranked;

static const Form *first_block(Types *types, const Type *type) {
    const Shape *shape = Shape_of(types, type);
    return shape->block_count > 0 ? shape->blocks : NULL;
}

static Presentation presentation_of(Types *types, const Type *type) {
    if (type != NULL && Shape_of(types, type)->kind == SHAPE_LAYOUTS)
        type = first_block(types, type)->types[0];
    const Definition *definition = type != NULL ? Shape_of(types, type)->definition : NULL;
    return definition != NULL ? definition->presentation : PRESENT_PLAIN;
}

/* The type `t` of the module that the function is in, or NULL. */
static const Type *module_type(Phrase *phrase, const char *function, const char *dot) {
    if (dot == NULL)
        return NULL;
    const char *name = Arena_printf(&phrase->arena, "%.*s.t", (int)(dot - function), function);
    Error ignored;
    for (int arity = 0; arity <= 2; arity++) {
        const char *parameters = arity == 0 ? "" : arity == 1 ? "_" : "(_, _)";
        const Type *type = Type_parse(
            phrase->types, Arena_printf(&phrase->arena, "%s %s", parameters, name), &ignored);
        if (type != NULL)
            return type;
    }
    return NULL;
}

static const Type *element_type(Types *types, const Type *container, Presentation presentation) {
    if (presentation == PRESENT_MAP)
        return Type_tuple(types, first_block(types, container)->types + 1, 2);
    if (presentation == PRESENT_SET)
        return first_block(types, container)->types[1];
    return presentation == PRESENT_TABLE ? Type_tuple(types, container->args, 2)
                                         : container->args[0];
}

bool Containers_recognise(Phrase *phrase, Syntax *node, const Type *expected, const Type **list) {
    Types *types = phrase->types;
    const char *dot = strrchr(node->name, '.');
    const char *function = dot != NULL ? dot + 1 : node->name;
    if (strcmp(function, "of_seq") != 0 && strcmp(function, "of_list") != 0)
        return false;
    const Type *named = module_type(phrase, node->name, dot);
    const Presentation wanted = presentation_of(types, expected);
    const bool is_expected =
        wanted != PRESENT_PLAIN && (named == NULL || presentation_of(types, named) == wanted);
    const Type *type = is_expected ? expected : named;
    node->container = presentation_of(types, type);
    if (type == NULL &&
        dot == NULL) { /* as `show` prints those of a layout, which have no module */
        node->container = strcmp(function, "of_seq") == 0 ? PRESENT_MAP : PRESENT_SET;
        node->kind = TERM_CONTAINER;
        return true;
    }
    if (node->container < PRESENT_MAP || node->container > PRESENT_STACK)
        return false;
    const Type *element = element_type(types, type, node->container);
    *list = Type_shipped(types, "list", &element);
    node->kind = TERM_CONTAINER;
    node->is_sorted = node->container <= PRESENT_SET && Decl_has_standard_order(type->decl);
    return true;
}

static bool is_pair(const Cell *cell) {
    return cell->kind == CELL_BLOCK && cell->tag == 0 && cell->size == 2;
}

static bool take_elements(Phrase *phrase, const Syntax *node, Cell *list, Elements *elements) {
    const bool has_keys = node->container == PRESENT_MAP || node->container == PRESENT_TABLE;
    for (; is_pair(list) && elements->count <= phrase->nodes.count; list = list->fields[1]) {
        Cell *head = list->fields[0];
        if (has_keys && !is_pair(head))
            return Place_error(node->place, phrase->error, "%s takes pairs of a key and its data",
                               node->name);
        VEC_PUSH(*elements,
                 has_keys ? (Element){head->fields[0], head->fields[1]} : (Element){NULL, head});
    }
    return (list->kind == CELL_INT && list->integer == 0) ||
           Place_error(node->place, phrase->error, "%s takes a list that ends", node->name);
}

static const Cell *key_of(const Element *element) {
    return element->key != NULL ? element->key : element->data;
}

static int compare_floats(const Cell *a, const Cell *b) {
    double x = 0;
    double y = 0;
    memcpy(&x, &a->integer, sizeof x);
    memcpy(&y, &b->integer, sizeof y);
    return isnan(x) || isnan(y) ? !isnan(x) - !isnan(y) : (x > y) - (x < y);
}

/* Both are of one kind, which `can_sort` knows. */
static int compare_keys(const Cell *a, const Cell *b) {
    if (a->kind == CELL_FLOAT)
        return compare_floats(a, b);
    if (a->kind != CELL_STRING)
        return (a->integer > b->integer) - (a->integer < b->integer);
    const int order = memcmp(a->bytes, b->bytes, a->size < b->size ? a->size : b->size);
    return order != 0 ? order : (a->size > b->size) - (a->size < b->size);
}

static int compare_ranked(const void *a, const void *b) {
    const Ranked *x = a;
    const Ranked *y = b;
    const int order = compare_keys(key_of(&x->element), key_of(&y->element));
    return order != 0 ? order : (x->rank > y->rank) - (x->rank < y->rank);
}

static bool can_sort(const Elements *elements) {
    for (size_t i = 0; i < elements->count; i++) {
        const CellKind kind = key_of(&elements->at[i])->kind;
        if (kind != key_of(elements->at)->kind || kind == CELL_BLOCK || kind == CELL_FLOATS ||
            kind >= CELL_BIG_INTEGER)
            return false;
    }
    return true;
}

/* Of equal keys, the last is kept. */
static void sort(Elements *elements) {
    VEC(Ranked) ranked = {0};
    for (size_t i = 0; i < elements->count; i++)
        VEC_PUSH(ranked, (Ranked){elements->at[i], i});
    VEC_SORT(ranked, compare_ranked);
    elements->count = 0;
    for (size_t i = 0; i < ranked.count; i++)
        if (i + 1 == ranked.count ||
            compare_keys(key_of(&ranked.at[i].element), key_of(&ranked.at[i + 1].element)) != 0)
            elements->at[elements->count++] = ranked.at[i].element;
    VEC_FREE(ranked);
}

static void reverse(Elements *elements) {
    for (size_t low = 0, high = elements->count; low + 1 < high; low++, high--) {
        const Element swapped = elements->at[low];
        elements->at[low] = elements->at[high - 1];
        elements->at[high - 1] = swapped;
    }
}

static Cell *table_of(Phrase *phrase, const Syntax *node, const Elements *elements) {
    const size_t bucket_count = Cells_bucket_count(elements->count);
    Cell *table = Cells_table(&phrase->arena, bucket_count);
    for (size_t i = 0; i < elements->count; i++) {
        uint32_t hash = 0;
        if (!TableHash_of(elements->at[i].key, &hash)) {
            Place_error(node->place, phrase->error,
                        "key %zu of this table holds a big integer or an exception, which only "
                        "OCaml can hash",
                        i);
            return NULL;
        }
        Cells_bind(&phrase->arena, table, hash % bucket_count, elements->at[i]);
    }
    return table;
}

static Cell *lay_out(Phrase *phrase, const Syntax *node, Elements *elements) {
    Arena *arena = &phrase->arena;
    if (node->container == PRESENT_TABLE)
        return table_of(phrase, node, elements);
    if (node->container == PRESENT_QUEUE)
        return Cells_queue(arena, elements);
    if (node->container == PRESENT_MAP || node->container == PRESENT_SET) {
        if (node->is_sorted && can_sort(elements))
            sort(elements);
        return Cells_tree(arena, elements);
    }
    reverse(elements);
    return (node->kind == TERM_REVERSED ? Cells_list : Cells_stack)(arena, elements);
}

bool Containers_build(Phrase *phrase, Syntax *node, Cell *list) {
    Elements elements = {0};
    const Cell *made =
        take_elements(phrase, node, list, &elements) ? lay_out(phrase, node, &elements) : NULL;
    VEC_FREE(elements);
    if (made != NULL)
        node->cell = *made;
    return made != NULL;
}
