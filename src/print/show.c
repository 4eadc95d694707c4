#include "print/show.h"

#include "base/utf8.h"
#include "print/printer.h"
#include "type/print.h"

#include <inttypes.h>

enum {
    LARGEST_ANNOTATION = 200,
    GLANCE_DEPTH = 4,
    KEY_COLUMNS = 32,
    BYTES_PER_COLUMN = 4
};

static Printer value_printer(const View *view, ShowLimits limits, Lets *lets) {
    limits.depth = limits.depth < UINT32_MAX ? limits.depth : UINT32_MAX;
    limits.width = limits.width > 0 ? limits.width : 1;
    return (Printer){.dialect = &VALUE_DIALECT, .view = view, .limits = limits, .lets = lets};
}

static Subterm definition_of(const View *view, const Let *let) {
    return (Subterm){.node = Node_of(view, Value_object(view->value, let->object), let->type),
                     .depth = let->depth,
                     .run = let->run,
                     .is_definition = true};
}

/* Fills the printer's lets. False if it is stopped. */
static bool survey(Printer *printer, const Node *node) {
    Text unread = {0};
    printer->mode = PRINT_SURVEY;
    printer->words = &unread;
    Printer_print(printer, (Subterm){.node = *node});
    for (Let let; !printer->is_stopped && Lets_next_to_survey(printer->lets, &let);)
        Printer_print(printer, definition_of(printer->view, &let));
    for (size_t i = 0; i < printer->lets->all.count; i++)
        printer->has_elided = printer->has_elided || !printer->lets->all.at[i].is_open;
    printer->words = NULL;
    Text_free(&unread);
    return !printer->is_stopped;
}

/* Gives each ⊤ a variable of its own. NULL for a type of more than `*budget` parts. */
static const Type *with_variables(Types *types, const Type *type, Text *variables, int *budget) {
    if (--*budget < 0)
        return NULL;
    if (type->kind == TYPE_TOP) {
        const size_t count = variables->bytes.count / 3;
        const char *name = Arena_printf(Types_arena(types), "%c", 'a' + (int)count);
        Text_printf(variables, " '%s", name);
        return count < 26 ? Type_variable(types, name) : NULL;
    }
    if (!type->holds_top)
        return type;
    const Type **args = NEW_ARRAY(const Type *, type->arg_count);
    bool is_whole = true;
    for (uint32_t i = 0; is_whole && i < type->arg_count; i++) {
        args[i] = with_variables(types, type->args[i], variables, budget);
        is_whole = args[i] != NULL;
    }
    const Type *schema = is_whole ? Type_with_args(types, type, args) : NULL;
    Memory_free(args);
    return schema;
}

static void annotate(Printer *printer, const Type *type, bool binds_variables) {
    Text variables = {0};
    int budget = LARGEST_ANNOTATION;
    const Type *schema = with_variables(printer->view->types, type, &variables, &budget);
    if (schema != NULL) {
        Text_add(printer->words, " :");
        if (binds_variables && variables.bytes.count > 0)
            Text_styled(printer->words, STYLE_TYPE, "%s.", Text_string(&variables));
        Text_add(printer->words, " ");
        const Notation notation = printer->words->notation;
        printer->words->notation.paper = false;
        Type_print(printer->words, schema);
        printer->words->notation = notation;
    }
    Text_free(&variables);
}

/* OCaml needs the type of a recursive value that is used at several. */
static void print_let(Printer *printer, const Let *let, const char *keyword, bool is_alone) {
    Flow_open(printer->flow, 0, BREAK_EVERYWHERE);
    Flow_open(printer->flow, 2, BREAK_WHEN_FULL);
    Text_styled(printer->words, STYLE_KEYWORD, "%s ", keyword);
    Printer_print_name(printer, let->object, let->copy);
    const Subterm definition = definition_of(printer->view, let);
    if (definition.node.form != NULL &&
        (printer->needs_types || (printer->is_recursive && let->general != let->type)))
        annotate(printer, let->general, true);
    Printer_separate(printer, " =");
    Printer_print(printer, definition);
    Flow_close(printer->flow);
    if (is_alone) {
        Flow_break(printer->flow);
        Text_styled(printer->words, STYLE_KEYWORD, "in");
    }
    Flow_close(printer->flow);
    Flow_end_line(printer->flow);
}

static void print_lets(Printer *printer) {
    LetOrder order = Lets_order(printer->lets);
    size_t next = 0;
    for (size_t i = 0; i < order.groups.count; i++) {
        const LetGroup group = order.groups.at[i];
        printer->is_recursive = group.is_recursive;
        for (uint32_t member = 0; member < group.count && !printer->is_stopped; member++)
            print_let(printer, &printer->lets->all.at[order.members.at[next++]],
                      member > 0           ? "and"
                      : group.is_recursive ? "let rec"
                                           : "let",
                      group.count == 1);
        if (group.count > 1 && !printer->is_stopped) {
            Text_styled(printer->words, STYLE_KEYWORD, "in");
            Flow_end_line(printer->flow);
        }
    }
    printer->is_recursive = false;
    VEC_FREE(order.members);
    VEC_FREE(order.groups);
}

static void print_program(Printer *printer, const Node *node) {
    const bool is_annotated = printer->needs_types && node->type != NULL;
    if (printer->has_elided) {
        Text_styled(printer->words, STYLE_DIM, "let elided = failwith in");
        Flow_end_line(printer->flow);
    }
    print_lets(printer);
    if (printer->is_stopped)
        return;
    Text_add(printer->words, is_annotated ? "(" : "");
    Printer_print(printer, (Subterm){.node = *node});
    if (is_annotated) {
        annotate(printer, node->type, false);
        Text_add(printer->words, ")");
    }
    Flow_end_line(printer->flow);
}

bool Show_stream(Text *out, const View *view, const Node *node, ShowLimits limits, Outlet outlet) {
    Lets lets = {.view = view};
    Printer printer = value_printer(view, limits, &lets);
    if (survey(&printer, node)) {
        printer.mode = PRINT_OCAML;
        printer.flow = Flow_new(out, limits.columns, outlet);
        printer.words = Flow_words(printer.flow);
        print_program(&printer, node);
    }
    Flow_free(printer.flow);
    Printer_free(&printer);
    Lets_free(&lets);
    return !printer.is_stopped;
}

static bool stays_within(const View *view, const Node *node, ShowLimits limits, uint64_t items) {
    Lets lets = {.view = view};
    Printer printer = value_printer(view, limits, &lets);
    printer.most_items = items;
    const bool is_whole = survey(&printer, node);
    Printer_free(&printer);
    Lets_free(&lets);
    return is_whole;
}

uint64_t Show_depth_for(const View *view, const Node *node, ShowLimits limits, uint64_t items) {
    if (stays_within(view, node, limits, items))
        return limits.depth;
    uint64_t good = 1;
    for (uint64_t bad = limits.depth; good + 1 < bad;) {
        limits.depth = good + (bad - good) / 2;
        if (stays_within(view, node, limits, items))
            good = limits.depth;
        else
            bad = limits.depth;
    }
    return good;
}

static void glance(Text *out, const View *view, Subterm term, ShowLimits limits, size_t most_bytes,
                   bool names_shared) {
    Printer printer = value_printer(view, limits, NULL);
    printer.mode = PRINT_GLANCE;
    printer.words = out;
    printer.most_bytes = most_bytes;
    printer.names_shared = names_shared;
    Printer_print(&printer, term);
    Printer_free(&printer);
}

/* Depth is given up before the end of the line is, except the last two levels of it. */
static void fit_glance(Text *out, const View *view, Subterm term, size_t columns,
                       bool names_shared) {
    columns = columns < UINT16_MAX ? columns : UINT16_MAX;
    ShowLimits limits = {.depth = columns + GLANCE_DEPTH, .width = columns, .string = columns};
    Text line = Text_like(out);
    for (;;) {
        Text_truncate(&line, 0);
        glance(&line, view, term, limits, (columns + 1) * BYTES_PER_COLUMN, names_shared);
        if (limits.depth == 2 || Utf8_width(Text_string(&line), line.bytes.count) <= columns)
            break;
        limits.depth = limits.depth > GLANCE_DEPTH ? GLANCE_DEPTH : limits.depth - 1;
    }
    Text_clip(&line, columns);
    Text_append(out, &line);
    Text_free(&line);
}

void Show_glance(Text *out, const View *view, const Node *node, size_t columns) {
    fit_glance(out, view, (Subterm){.node = *node}, columns, false);
}

void Show_glance_by_names(Text *out, const View *view, const Node *node, size_t columns,
                          bool opens) {
    const Node inner =
        opens && Value_is_shared(view->value, node->item.object) ? Node_unwrap(view, *node) : *node;
    fit_glance(out, view, (Subterm){.node = inner, .is_definition = opens}, columns, true);
}

void Show_name(Text *out, SharedId shared, bool is_root) {
    Graph *graph = out->notation.names;
    if (graph != NULL && Component_is_ready(graph))
        is_root = Component_has_root(graph, Graph_shared_object(graph, shared)) ||
                  Component_rooted_at(graph, shared) != NO_COMPONENT;
    Text_styled(out, STYLE_POINTER, "%c%" PRIu32, is_root ? 'r' : 'p', shared + 1);
}

void Show_floats(Text *out, const View *view, const Item *array, uint64_t most) {
    const Node node = Node_of(view, *array, NULL);
    glance(out, view, (Subterm){.node = node}, (ShowLimits){.depth = 1, .width = most}, SIZE_MAX,
           false);
}

void Child_print_label(Text *out, const View *view, const Child *child) {
    if (child->has_key) {
        Show_glance(out, view, &child->key, KEY_COLUMNS);
    } else if (child->is_element || child->is_rest) {
        Text_styled(out, STYLE_PATH, "[%" PRIu64 "%s]", child->index, child->is_rest ? ".." : "");
    } else {
        const size_t before = out->bytes.count;
        Hop_print(out, &VEC_LAST(child->path->hops));
        if (out->bytes.count == before)
            Text_styled(out, STYLE_PATH, ".%" PRIu64, child->index);
    }
}

void Show_leaf(Text *out, const View *view, const Item *item, const Type *type,
               size_t string_bytes) {
    const Node node = Node_of(view, *item, type);
    glance(out, view, (Subterm){.node = node}, (ShowLimits){.string = string_bytes}, SIZE_MAX,
           false);
}
