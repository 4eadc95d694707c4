/* Chooses what to print of a term: all of it, a share of each let, or a goal's part. */
#include "explain/term.h"

#include "explain/term_printer.h"

enum {
    GOAL_ITEMS = 8,
    GOAL_STRING_BYTES = 20,
    STRING_BYTES = 60
};

static Task task_of(const Goal *goal, ObjectId block) {
    static const TaskKind kinds[] = {
        [GOAL_ITEM] = TASK_POINTER, [GOAL_BLOCK] = TASK_OBJECT,   [GOAL_LET] = TASK_LET,
        [GOAL_FIX] = TASK_FIX,      [GOAL_RECHECK] = TASK_OBJECT, [GOAL_NONE] = TASK_OBJECT};
    return (Task){kinds[goal->kind], .at = goal->at, .block = block,
                  .binding = {goal->shared, goal->component}};
}

/* The block in one of whose fields an item stands. */
static ObjectId block_around(const View *view, Cursor at) {
    if (at.next == 0)
        return NO_OBJECT;
    const Item item = Value_item(view->value, at);
    if (item.object != NO_OBJECT && !item.is_reference)
        return Graph_parent(view->graph, item.object).block;
    ObjectId block = at.next - 1;
    while (block > 0 && Value_end(view->value, block).position <= at.position)
        block = Graph_parent(view->graph, block).block;
    return block;
}

/* The focus lies beyond what was printed: show it, within its block if that is short enough. */
static bool print_excerpt(TermPrinter *printer) {
    const Goal *focus = printer->options.focus;
    const ObjectId block =
        focus->kind == GOAL_ITEM ? block_around(&printer->view, focus->at) : NO_OBJECT;
    Text_styled(printer->out, STYLE_DIM, "%s(* further in *)%s",
                printer->options.is_one_line ? " " : "\n",
                printer->options.is_one_line ? " " : "\n");
    const size_t start = printer->out->bytes.count;
    printer->options.items = printer->options.items / 4 + GOAL_ITEMS;
    if (block != NO_OBJECT &&
        !TermPrinter_run(printer,
                         (Task){TASK_OBJECT, .at = Value_object(printer->view.value, block).at}))
        return false;
    if (printer->has_met_focus)
        return true;
    Text_truncate(printer->out, start);
    return TermPrinter_run(printer, task_of(focus, block));
}

bool Term_print(Text *out, const View *view, TermOptions options) {
    const bool is_whole = options.items >= view->value->length;
    TermPrinter printer = {out, *view, options,
                           .string_bytes =
                               is_whole && options.focus == NULL ? SIZE_MAX : STRING_BYTES};
    const Task whole = {TASK_SCOPE, .binding.component = WHOLE_VALUE};
    const size_t start = out->bytes.count;
    if (!TermPrinter_run(&printer, whole))
        return false;
    if (printer.has_elided && view->value->shared_count > 0) {
        Text_truncate(out, start);
        printer.is_rationed = true;
        if (!TermPrinter_run(&printer, whole))
            return false;
    }
    return options.focus == NULL || options.focus->kind >= GOAL_RECHECK || printer.has_met_focus ||
           print_excerpt(&printer);
}

void Term_print_goal(Text *out, Machine *machine, const Goal *goal, uint32_t pass) {
    const Problem *problem = Machine_problem(machine);
    TermPrinter printer = {out,
                           {Graph_value(problem->graph), problem->graph, problem->types, NULL},
                           {GOAL_ITEMS, true, NULL},
                           .is_plain_graph = pass == 2 || goal->kind == GOAL_RECHECK,
                           .string_bytes = GOAL_STRING_BYTES};
    ObjectId block = NO_OBJECT;
    for (Spot spot = goal->spot;
         goal->kind == GOAL_ITEM && spot.visit != 0 && spot.visit != NO_VISIT;) {
        const Visit *visit = Machine_visit(machine, spot.visit);
        if (!Form_is_wrapper(visit->form)) {
            block = visit->object;
            break;
        }
        spot = visit->from;
    }
    Task task = task_of(goal, block);
    if (pass == 2)
        task.kind = TASK_OBJECT;
    if (goal->kind == GOAL_LET)
        TermPrinter_follow_let(&printer, goal);
    (void)TermPrinter_run(&printer, task);
}
