/* Chooses what to print of a term: all of it, a share of each let, or a goal's part. */
#include "print/term.h"

#include "print/term_printer.h"

enum {
    GOAL_ITEMS = 8,
    GOAL_STRING_BYTES = 20,
    STRING_BYTES = 60
};

static TermPrinter term_printer(Text *out, const View *view, TermOptions options,
                                size_t string_bytes) {
    return (TermPrinter){.printer = {.view = view,
                                     .mode = PRINT_GLANCE,
                                     .limits.string = string_bytes,
                                     .words = out},
                         .options = options};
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
static bool print_excerpt(TermPrinter *term) {
    const View *view = term->printer.view;
    const Goal *focus = term->options.focus;
    Text *out = term->printer.words;
    const ObjectId block = focus->kind == GOAL_ITEM ? block_around(view, focus->at) : NO_OBJECT;
    const char *gap = term->options.is_one_line ? " " : "\n";
    Text_styled(out, STYLE_DIM, "%s(* further in *)%s", gap, gap);
    const size_t start = out->bytes.count;
    term->options.items = term->options.items / 4 + GOAL_ITEMS;
    if (block != NO_OBJECT) {
        const Goal around = {.kind = GOAL_BLOCK, .at = Value_object(view->value, block).at};
        if (!TermPrinter_run(term, &around, NO_OBJECT))
            return false;
    }
    if (term->has_met_focus)
        return true;
    Text_truncate(out, start);
    return TermPrinter_run(term, focus, block);
}

bool Term_print(Text *out, const View *view, TermOptions options) {
    const bool is_whole = options.items >= view->value->length && options.focus == NULL;
    TermPrinter term = term_printer(out, view, options, is_whole ? SIZE_MAX : STRING_BYTES);
    const size_t start = out->bytes.count;
    if (!TermPrinter_run(&term, NULL, NO_OBJECT))
        return false;
    if (term.has_elided && view->value->shared_count > 0) {
        Text_truncate(out, start);
        term.is_rationed = true;
        if (!TermPrinter_run(&term, NULL, NO_OBJECT))
            return false;
    }
    return options.focus == NULL || options.focus->kind >= GOAL_RECHECK || term.has_met_focus ||
           print_excerpt(&term);
}

void Term_print_goal(Text *out, Machine *machine, const Goal *goal, uint32_t pass) {
    const View view = View_of_problem(Machine_problem(machine));
    TermPrinter term =
        term_printer(out, &view, (TermOptions){GOAL_ITEMS, true, NULL}, GOAL_STRING_BYTES);
    term.is_plain_graph = pass == 2 || goal->kind == GOAL_RECHECK;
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
    const Goal object = {.kind = GOAL_BLOCK, .at = goal->at};
    (void)TermPrinter_run(&term, pass == 2 ? &object : goal, block);
}
