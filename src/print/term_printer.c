/* The paper's term has no types, and its lets and fixes are those of the graph's components. In
 * its tasks, `depth` counts the fixes around a subterm. */
#include "print/term_printer.h"

#include "base/work.h"

enum {
    FREE_ROOTS = 8, /* naming more counts against the items */
    FEWEST_ITEMS_PER_LET = 8,
    DEEPEST_INDENT = 20
};

static void begin_fix(TermPrinter *term, LetBinding binding, uint32_t depth);

static TermPrinter *term_of(Printer *printer) {
    return (TermPrinter *)printer;
}

static void elide(TermPrinter *term) {
    Text_styled(term->printer.words, STYLE_DIM, "…");
    term->has_elided = true;
}

static void break_line(TermPrinter *term, uint32_t depth) {
    if (term->options.is_one_line)
        Text_add(term->printer.words, " ");
    else
        Text_printf(term->printer.words, "\n%*s",
                    2 * (int)(depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "");
}

/* All that was printed since byte `next` takes one style. */
static void highlight(Printer *printer, PrintTask *task) {
    char *focused = Memory_string(Text_string(printer->words) + task->next);
    Text_truncate(printer->words, task->next);
    Text_styled(printer->words, STYLE_HIGHLIGHT, "%s", focused);
    Memory_free(focused);
    Printer_pop(printer);
}

static void focus_if(TermPrinter *term, GoalKind kind, const Item *item) {
    const Goal *focus = term->options.focus;
    if (focus == NULL || focus->kind != kind || focus->at.position != item->at.position ||
        term->has_met_focus)
        return;
    term->has_met_focus = true;
    Printer_push(&term->printer,
                 (PrintTask){.resume = highlight, .next = term->printer.words->bytes.count});
}

static Item item_of(const TermPrinter *term, SharedId shared) {
    const View *view = term->printer.view;
    return Value_object(view->value, Graph_shared_object(view->graph, shared));
}

/* How many of a component's roots are named, and printed. */
static uint32_t roots_shown(const TermPrinter *term, uint32_t count) {
    uint64_t most = term->allowance > FREE_ROOTS ? term->allowance : FREE_ROOTS;
    most = most < term->options.items ? most : term->options.items;
    return count < most ? count : (uint32_t)most;
}

/* "let p1 = ", "fix (r1, r2) = " */
static void print_binder(TermPrinter *term, GoalKind kind, LetBinding binding) {
    Graph *graph = term->printer.view->graph;
    Text *out = term->printer.words;
    const Item first = item_of(term, binding.shared);
    const uint32_t count =
        binding.component == NO_COMPONENT ? 1 : Component_root_count(graph, binding.component);
    const uint32_t shown = roots_shown(term, count);
    focus_if(term, kind, &first);
    Text_styled(out, STYLE_KEYWORD, kind == GOAL_LET ? "let " : "fix ");
    Text_add(out, count > 1 ? "(" : "");
    for (uint32_t i = 0; i < shown; i++) {
        Text_add(out, i > 0 ? ", " : "");
        Show_name(out, count > 1 ? Component_root(graph, binding.component, i) : binding.shared,
                  kind == GOAL_FIX);
    }
    Text_add(out, count > shown ? ", …" : "");
    Text_add(out, count > 1 ? ") = " : " = ");
}

static void resume_fields(Printer *printer, PrintTask *task);

/* The item itself, even if it is shared. */
static void begin_object(TermPrinter *term, Item item, uint32_t depth) {
    Printer *printer = &term->printer;
    const Subterm object = {.node = Node_of(printer->view, item, NULL), .depth = depth};
    focus_if(term, GOAL_BLOCK, &item);
    if (term->allowance == 0) {
        elide(term);
        return;
    }
    term->allowance--;
    printer->items++;
    if (item.kind == ITEM_FLOATS)
        Show_floats(printer->words, printer->view, &item, term->allowance + 1);
    else if (item.kind == ITEM_BLOCK)
        Printer_open_block(printer, &item);
    else
        Printer_print_leaf(printer, &object);
    if (item.kind == ITEM_BLOCK && item.size > 0)
        Printer_push(printer, (PrintTask){.resume = resume_fields, .term = object});
}

/* An item in a field of `block`: a name if it is shared, unless its fix is written here. */
static void begin_pointer(TermPrinter *term, Item item, ObjectId block, uint32_t depth,
                          SyntaxLevel level) {
    Graph *graph = term->printer.view->graph;
    const SharedId shared = Graph_shared_id(graph, item.object);
    focus_if(term, GOAL_ITEM, &item);
    if (shared == NOT_SHARED) {
        begin_object(term, item, depth);
        return;
    }
    const bool is_back = !term->is_plain_graph && Component_is_back_edge(graph, block, item.object);
    const ComponentId component =
        term->is_plain_graph || is_back ? NO_COMPONENT : Component_rooted_at(graph, shared);
    if (component != NO_COMPONENT && Component_is_inline(graph, component)) {
        Printer_parenthesise(&term->printer, level, LEVEL_BINDER);
        begin_fix(term, (LetBinding){shared, component}, depth);
        return;
    }
    term->allowance -= term->allowance > 0;
    term->printer.items++;
    Show_name(term->printer.words, shared, is_back);
}

static void resume_fields(Printer *printer, PrintTask *task) {
    TermPrinter *term = term_of(printer);
    const Subterm block = task->term;
    Node field;
    const bool is_cut =
        term->allowance == 0 || !Parts_next(&task->parts, printer->view, &block.node, &field);
    if (is_cut || task->parts.next == block.node.item.size || field.item.kind == ITEM_MISSING)
        Printer_pop(printer);
    Text_add(printer->words, ", ");
    if (is_cut)
        elide(term);
    else
        begin_pointer(term, field.item, block.node.item.object, block.depth, LEVEL_CONS);
}

/* The value's root, or `count` of the roots of a component. */
static void resume_body(Printer *printer, PrintTask *task) {
    TermPrinter *term = term_of(printer);
    Graph *graph = printer->view->graph;
    const ComponentId scope = task->binding.component;
    const uint32_t depth = task->term.depth;
    const uint32_t roots = Component_root_count(graph, scope);
    const uint32_t index = (uint32_t)task->next++;
    if (scope == WHOLE_VALUE) {
        Printer_pop(printer);
        begin_pointer(term, Value_root(printer->view->value), NO_OBJECT, depth, LEVEL_BINDER);
    } else if (index == task->count) {
        Printer_pop(printer);
        Text_add(printer->words, index < roots ? ", …)" : roots > 1 ? ")" : "");
    } else {
        Text_add(printer->words, index > 0 ? ", " : roots > 1 ? "(" : "");
        begin_object(term, item_of(term, Component_root(graph, scope, index)), depth);
    }
}

static void push_body(TermPrinter *term, ComponentId scope, uint32_t depth) {
    const uint32_t roots = Component_root_count(term->printer.view->graph, scope);
    Printer_push(&term->printer, (PrintTask){.resume = resume_body,
                                             .term.depth = depth,
                                             .count = roots_shown(term, roots),
                                             .binding.component = scope});
}

static void end_let(Printer *printer, PrintTask *task) {
    (void)task;
    Text_styled(printer->words, STYLE_KEYWORD, " in");
    Printer_pop(printer);
}

static void begin_let(TermPrinter *term, LetBinding binding, uint32_t depth) {
    print_binder(term, GOAL_LET, binding);
    Printer_push(&term->printer, (PrintTask){.resume = end_let});
    if (binding.component == NO_COMPONENT)
        begin_object(term, item_of(term, binding.shared), depth);
    else
        begin_fix(term, binding, depth);
}

/* The lets of a scope from place `next` on, of which `count` are done. */
static void resume_lets(Printer *printer, PrintTask *task) {
    TermPrinter *term = term_of(printer);
    const ComponentId scope = task->binding.component;
    uint32_t place = (uint32_t)task->next;
    LetBinding binding;
    const bool has_more = Component_next_binding(printer->view->graph, scope, &place, &binding);
    task->next = place;
    if (task->count++ > 0)
        break_line(term, task->term.depth);
    if (term->is_rationed && scope == WHOLE_VALUE)
        term->allowance = has_more ? term->let_ration : term->options.items / 2;
    if (has_more)
        begin_let(term, binding, task->term.depth);
    else
        Printer_pop(printer);
}

/* Of too many lets, the innermost are shown: the body points to those. */
static void begin_scope(TermPrinter *term, ComponentId scope, uint32_t depth) {
    Printer *printer = &term->printer;
    const bool is_rationed = term->is_rationed && scope == WHOLE_VALUE;
    const uint64_t most = term->allowance / (is_rationed ? 2 * FEWEST_ITEMS_PER_LET : 1);
    LetBinding binding;
    uint64_t count = 0;
    for (uint32_t place = 0; Component_next_binding(printer->view->graph, scope, &place, &binding);)
        count++;
    const uint64_t shown = count < most ? count : most;
    uint32_t first = 0;
    for (uint64_t i = shown; i < count; i++)
        (void)Component_next_binding(printer->view->graph, scope, &first, &binding);
    if (shown < count) {
        const Style before = Text_style(printer->words, STYLE_DIM);
        Text_add(printer->words, "(* ");
        Text_add_count(printer->words, count - shown, shown > 0 ? "more let" : "let");
        Text_add(printer->words, " *)");
        Text_style(printer->words, before);
        break_line(term, depth);
        term->has_elided = true;
    }
    push_body(term, scope, depth);
    if (shown == 0)
        return;
    if (is_rationed)
        term->let_ration = term->allowance / 2 / shown;
    Printer_push(printer, (PrintTask){.resume = resume_lets,
                                      .term.depth = depth,
                                      .next = first,
                                      .binding.component = scope});
}

static void begin_fix(TermPrinter *term, LetBinding binding, uint32_t depth) {
    Printer *printer = &term->printer;
    const bool is_one_line = term->options.is_one_line;
    /* Opening a component can take far longer than printing an item. */
    printer->is_stopped = !is_one_line && !Work_report("printing", printer->items, 0);
    print_binder(term, GOAL_FIX, binding);
    /* Lets and fixes can nest for ever before the first item is spent. */
    if (printer->is_stopped || term->allowance == 0 || depth >= term->options.items) {
        elide(term);
        return;
    }
    const uint32_t roots = Component_root_count(printer->view->graph, binding.component);
    if ((is_one_line && depth > 0 && roots > 1) || roots > FREE_ROOTS)
        term->allowance -= roots < term->allowance ? roots : term->allowance;
    LetBinding first;
    uint32_t place = 0;
    if (Component_next_binding(printer->view->graph, binding.component, &place, &first)) {
        Text_truncate(printer->words, printer->words->bytes.count - 1);
        break_line(term, depth + 1);
    }
    begin_scope(term, binding.component, depth + 1);
}

/* After a let that is printed alone: its body if that comes next, and else an ellipsis. */
static void resume_after_let(Printer *printer, PrintTask *task) {
    TermPrinter *term = term_of(printer);
    Graph *graph = printer->view->graph;
    const LetBinding let = task->binding;
    const ComponentId scope =
        let.component != NO_COMPONENT
            ? Component_parent(graph, let.component)
            : Component_of(graph, Graph_shared_object(graph, let.shared), UINT32_MAX);
    Printer_pop(printer);
    term->allowance = term->options.items;
    LetBinding binding = {NOT_SHARED, NO_COMPONENT};
    uint32_t place = 0;
    for (uint64_t i = 0; i < term->options.items && binding.shared != let.shared; i++)
        (void)Component_next_binding(graph, scope, &place, &binding);
    Text_add(printer->words, " ");
    if (binding.shared == let.shared && !Component_next_binding(graph, scope, &place, &binding))
        push_body(term, scope, 0);
    else
        Text_add(printer->words, "…");
}

static void begin_goal(TermPrinter *term, const Goal *goal, ObjectId block) {
    const LetBinding binding = {goal->shared, goal->component};
    const Item item = Value_item(term->printer.view->value, goal->at);
    if (goal->kind == GOAL_LET && goal != term->options.focus)
        Printer_push(&term->printer, (PrintTask){.resume = resume_after_let, .binding = binding});
    if (goal->kind == GOAL_LET)
        begin_let(term, binding, 0);
    else if (goal->kind == GOAL_FIX)
        begin_fix(term, binding, 0);
    else if (goal->kind == GOAL_ITEM)
        begin_pointer(term, item, block, 0, LEVEL_BINDER);
    else
        begin_object(term, item, 0);
}

bool TermPrinter_run(TermPrinter *term, const Goal *goal, ObjectId block) {
    term->allowance = term->options.items;
    term->has_elided = term->has_met_focus = false;
    if (goal != NULL)
        begin_goal(term, goal, block);
    else
        begin_scope(term, WHOLE_VALUE, 0);
    Printer_finish(&term->printer);
    Printer_free(&term->printer);
    return !term->printer.is_stopped;
}
