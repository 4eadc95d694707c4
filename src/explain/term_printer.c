#include "explain/term_printer.h"

#include "base/work.h"
#include "explain/show.h"
#include "explain/trace.h"

enum {
    FREE_ROOTS = 8, /* naming more counts against the items */
    FEWEST_ITEMS_PER_LET = 8,
    DEEPEST_INDENT = 20
};

static void later(TermPrinter *printer, Task task) {
    VEC_PUSH(printer->tasks, task);
}

static void text_later(TermPrinter *printer, const char *text) {
    later(printer, (Task){.kind = TASK_TEXT, .text = text});
}

/* A piece keeps its own style, except under the highlight. */
static void add_piece(TermPrinter *printer, Text *piece) {
    if (printer->is_in_focus)
        Text_add(printer->out, Text_string(piece));
    else
        Text_append(printer->out, piece);
    Text_free(piece);
}

static void add(TermPrinter *printer, Style style, const char *text) {
    Text_styled(printer->out,
                printer->is_in_focus || style == STYLE_PLAIN ? printer->out->style : style, "%s",
                text);
}

static void add_name(TermPrinter *printer, SharedId shared, bool is_root) {
    Text name = Text_like(printer->out);
    Trace_print_name(&name, shared, is_root);
    add_piece(printer, &name);
}

static void elide(TermPrinter *printer) {
    add(printer, STYLE_DIM, "…");
    printer->has_elided = true;
}

static void focus_if(TermPrinter *printer, GoalKind kind, uint64_t position) {
    const Goal *focus = printer->options.focus;
    if (focus == NULL || focus->kind != kind || focus->at.position != position ||
        printer->has_met_focus)
        return;
    printer->has_met_focus = printer->is_in_focus = true;
    later(printer,
          (Task){.kind = TASK_UNFOCUS, .count = Text_style(printer->out, STYLE_HIGHLIGHT)});
}

static Cursor place_of(const TermPrinter *printer, SharedId shared) {
    return Value_object(printer->view.value, Graph_shared_object(printer->view.graph, shared)).at;
}

/* How many of a component's roots are named, and printed. */
static uint32_t roots_shown(const TermPrinter *printer, uint32_t count) {
    uint64_t most = printer->allowance > FREE_ROOTS ? printer->allowance : FREE_ROOTS;
    most = most < printer->options.items ? most : printer->options.items;
    return count < most ? count : (uint32_t)most;
}

static void print_names(TermPrinter *printer, Binding binding, bool are_roots) {
    Graph *graph = printer->view.graph;
    const uint32_t count =
        binding.component == NO_COMPONENT ? 1 : Component_root_count(graph, binding.component);
    add(printer, STYLE_PLAIN, count > 1 ? "(" : "");
    const uint32_t shown = roots_shown(printer, count);
    for (uint32_t i = 0; i < shown; i++) {
        add(printer, STYLE_PLAIN, i > 0 ? ", " : "");
        add_name(printer, count > 1 ? Component_root(graph, binding.component, i) : binding.shared,
                 are_roots);
    }
    add(printer, STYLE_PLAIN, count > shown ? ", …" : "");
    add(printer, STYLE_PLAIN, count > 1 ? ") = " : " = ");
}

static void print_object(TermPrinter *printer, const Task *task) {
    const Item item = Value_item(printer->view.value, task->at);
    focus_if(printer, GOAL_BLOCK, task->at.position);
    if (printer->allowance == 0) {
        elide(printer);
        return;
    }
    printer->allowance--;
    Text piece = Text_like(printer->out);
    if (item.kind == ITEM_BLOCK) {
        Text_styled(&piece, STYLE_CONSTRUCTOR, "Block");
        Text_printf(&piece, "(%u", item.tag);
        text_later(printer, ")");
        later(printer, (Task){TASK_FIELDS, .at = {item.payload, item.object + 1},
                              .block = item.object, .count = item.size, .indent = task->indent});
    } else if (item.kind == ITEM_FLOATS) {
        Text_add(&piece, "[|");
        for (uint64_t i = 0; i < item.size && i <= printer->allowance; i++) {
            const Item element = Value_field(printer->view.value, &item, i);
            Text_add(&piece, i > 0 ? "; " : "");
            Show_leaf(&piece, &printer->view, &element, NULL, 0);
        }
        Text_add(&piece, item.size > printer->allowance + 1 ? "; …|]" : "|]");
    } else {
        Show_leaf(&piece, &printer->view, &item, NULL, printer->string_bytes);
    }
    add_piece(printer, &piece);
}

static void print_pointer(TermPrinter *printer, Task task) {
    Graph *graph = printer->view.graph;
    const ObjectId target = Value_item(printer->view.value, task.at).object;
    const SharedId shared = Graph_shared_id(graph, target);
    focus_if(printer, GOAL_ITEM, task.at.position);
    if (shared == NOT_SHARED) {
        task.kind = TASK_OBJECT;
        later(printer, task);
        return;
    }
    const bool is_back =
        !printer->is_plain_graph && Component_is_back_edge(graph, task.block, target);
    const ComponentId component =
        printer->is_plain_graph || is_back ? NO_COMPONENT : Component_rooted_at(graph, shared);
    if (component == NO_COMPONENT || !Component_is_inline(graph, component)) {
        printer->allowance -= printer->allowance > 0;
        add_name(printer, shared, is_back);
        return;
    }
    const bool is_argument = task.block != NO_OBJECT && printer->tasks.count > 0;
    add(printer, STYLE_PLAIN, is_argument ? "(" : "");
    text_later(printer, is_argument ? ")" : "");
    later(printer, (Task){TASK_FIX, .binding = {shared, component}, .indent = task.indent});
}

static void print_fields(TermPrinter *printer, Task task) {
    if (task.count == 0)
        return;
    add(printer, STYLE_PLAIN, ", ");
    if (printer->allowance == 0) {
        elide(printer);
        return;
    }
    const Item field = Value_item(printer->view.value, task.at);
    if (--task.count > 0 && field.kind != ITEM_MISSING) {
        task.at = Value_after(printer->view.value, &field);
        later(printer, task);
    }
    later(printer,
          (Task){TASK_POINTER, .at = field.at, .block = task.block, .indent = task.indent});
}

static void push_body(TermPrinter *printer, ComponentId scope, uint32_t indent) {
    Graph *graph = printer->view.graph;
    if (scope == WHOLE_VALUE) {
        later(printer, (Task){TASK_POINTER, .block = NO_OBJECT, .indent = indent});
        return;
    }
    const uint32_t roots = Component_root_count(graph, scope);
    const uint32_t shown = roots_shown(printer, roots);
    text_later(printer, shown < roots ? ", …)" : roots > 1 ? ")" : "");
    for (uint32_t i = shown; i-- > 0;) {
        later(printer, (Task){TASK_OBJECT, .at = place_of(printer, Component_root(graph, scope, i)),
                              .indent = indent});
        text_later(printer, i > 0 ? ", " : roots > 1 ? "(" : "");
    }
}

/* Of too many lets, the innermost are shown: the body points to those. */
static void print_scope(TermPrinter *printer, const Task *task) {
    const ComponentId scope = task->binding.component;
    VEC(Binding) bindings = {0};
    Binding binding;
    for (uint32_t place = 0; Component_next_binding(printer->view.graph, scope, &place, &binding);)
        VEC_PUSH(bindings, binding);
    const bool is_rationed = printer->is_rationed && scope == WHOLE_VALUE;
    const uint64_t most = printer->allowance / (is_rationed ? 2 * FEWEST_ITEMS_PER_LET : 1);
    const size_t shown = bindings.count < most ? bindings.count : (size_t)most;
    push_body(printer, scope, task->indent);
    if (is_rationed && shown > 0)
        later(printer, (Task){TASK_ALLOW, .count = printer->allowance / 2});
    for (size_t i = 0; i < shown; i++) {
        later(printer, (Task){TASK_BREAK, .indent = task->indent});
        later(printer, (Task){TASK_LET, .binding = VEC_POP(bindings), .indent = task->indent});
        if (is_rationed)
            later(printer, (Task){TASK_ALLOW, .count = printer->allowance / 2 / shown});
    }
    if (bindings.count > 0) {
        Text note = Text_like(printer->out);
        Text_style(&note, STYLE_DIM);
        Text_add(&note, "(* ");
        Text_add_count(&note, bindings.count, shown > 0 ? "more let" : "let");
        Text_add(&note, " *)");
        add_piece(printer, &note);
        later(printer, (Task){TASK_BREAK, .indent = task->indent});
        printer->has_elided = true;
    }
    VEC_FREE(bindings);
}

static void print_let(TermPrinter *printer, Task task) {
    task.at = place_of(printer, task.binding.shared);
    focus_if(printer, GOAL_LET, task.at.position);
    add(printer, STYLE_KEYWORD, "let ");
    print_names(printer, task.binding, false);
    later(printer, (Task){TASK_TEXT, .text = " in", .count = STYLE_KEYWORD});
    task.kind = task.binding.component == NO_COMPONENT ? TASK_OBJECT : TASK_FIX;
    later(printer, task);
}

static void print_fix(TermPrinter *printer, Task task) {
    focus_if(printer, GOAL_FIX, place_of(printer, task.binding.shared).position);
    add(printer, STYLE_KEYWORD, "fix ");
    print_names(printer, task.binding, true);
    /* Lets and fixes can nest for ever before the first item is spent. */
    if (printer->allowance == 0 || task.indent >= printer->options.items) {
        elide(printer);
        return;
    }
    const uint32_t roots = Component_root_count(printer->view.graph, task.binding.component);
    if ((printer->options.is_one_line && task.indent > 0 && roots > 1) || roots > FREE_ROOTS)
        printer->allowance -= roots < printer->allowance ? roots : printer->allowance;
    Binding first;
    uint32_t place = 0;
    const bool has_lets =
        Component_next_binding(printer->view.graph, task.binding.component, &place, &first);
    task.kind = TASK_SCOPE;
    task.indent++;
    later(printer, task);
    if (has_lets && !printer->options.is_one_line) {
        Text_truncate(printer->out, printer->out->bytes.count - 1);
        later(printer, (Task){TASK_BREAK, .indent = task.indent});
    }
}

static void perform(TermPrinter *printer, Task task) {
    switch (task.kind) {
    case TASK_TEXT:
        add(printer, (Style)task.count, task.text);
        break;
    case TASK_BREAK:
        if (printer->options.is_one_line)
            Text_add(printer->out, " ");
        else
            Text_printf(printer->out, "\n%*s",
                        2 * (int)(task.indent < DEEPEST_INDENT ? task.indent : DEEPEST_INDENT), "");
        break;
    case TASK_POINTER:
        print_pointer(printer, task);
        break;
    case TASK_OBJECT:
        print_object(printer, &task);
        break;
    case TASK_FIELDS:
        print_fields(printer, task);
        break;
    case TASK_SCOPE:
        print_scope(printer, &task);
        break;
    case TASK_LET:
        print_let(printer, task);
        break;
    case TASK_FIX:
        print_fix(printer, task);
        break;
    case TASK_ALLOW:
        printer->allowance = task.count;
        break;
    case TASK_UNFOCUS:
        Text_style(printer->out, (Style)task.count);
        printer->is_in_focus = false;
        break;
    }
}

bool TermPrinter_run(TermPrinter *printer, Task first) {
    const Style outer = printer->out->style;
    printer->allowance = printer->options.items;
    printer->has_elided = printer->has_met_focus = false;
    later(printer, first);
    for (uint64_t done = 0; printer->tasks.count > 0; done++) {
        /* Opening a component can take far longer than printing an item. */
        const bool is_slow =
            VEC_LAST(printer->tasks).kind == TASK_FIX && !printer->options.is_one_line;
        if (!(is_slow ? Work_report("printing", done, 0) : Work_continues("printing", done, 0)))
            break;
        perform(printer, VEC_POP(printer->tasks));
    }
    const bool is_finished = printer->tasks.count == 0;
    VEC_FREE(printer->tasks);
    Text_style(printer->out, outer);
    return is_finished;
}

void TermPrinter_follow_let(TermPrinter *printer, const Goal *goal) {
    Graph *graph = printer->view.graph;
    const ComponentId scope = goal->component != NO_COMPONENT
                                  ? Component_parent(graph, goal->component)
                                  : Component_of(graph, goal->at.next, UINT32_MAX);
    Binding binding = {NOT_SHARED, NO_COMPONENT};
    uint32_t place = 0;
    for (uint64_t i = 0; i < printer->options.items && binding.shared != goal->shared; i++)
        (void)Component_next_binding(graph, scope, &place, &binding);
    if (binding.shared == goal->shared && !Component_next_binding(graph, scope, &place, &binding))
        push_body(printer, scope, 0);
    else
        text_later(printer, "…");
    text_later(printer, " ");
    later(printer, (Task){TASK_ALLOW, .count = printer->options.items});
}
