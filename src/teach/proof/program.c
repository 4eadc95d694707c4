/* The printer's dialect for programs. A subterm's origin is its judgement. */
#include "teach/proof/program.h"

#include "print/printer.h"
#include "teach/calculator/schema.h"
#include "type/print.h"

#include <string.h>

enum {
    GLANCE_STRING_BYTES = 16,
    BYTES_PER_COLUMN = 4
};

typedef struct ProgramPrinter {
    Printer base;
    const Recursion *recursion; /* or NULL */
} ProgramPrinter;

static const Recursion *recursion_of(const Printer *printer) {
    return ((const ProgramPrinter *)printer)->recursion;
}

static const void *premise_of(const void *origin, uint64_t index) {
    const Judgement *judgement = origin;
    return judgement->premises[index];
}

static bool is_about_sharing(const Judgement *judgement) {
    return judgement->construct >= CONSTRUCT_ROOTS;
}

static bool replaces(const Printer *printer, const Subterm *term) {
    (void)printer;
    return is_about_sharing(term->origin);
}

static Subterm premise(const Subterm *term, uint64_t index, SyntaxLevel level) {
    return (Subterm){.origin = premise_of(term->origin, index),
                     .level = level,
                     .is_annotated = term->is_annotated};
}

/* For a type that has no literals of its own, the function that makes its values from some. */
static const char *converter(const Types *types, const Type *type) {
    if (Type_is_primitive(types, type, PRIMITIVE_BYTES))
        return "Bytes.of_string ";
    if (Type_is_primitive(types, type, PRIMITIVE_UCHAR))
        return "Uchar.of_int ";
    return Type_is_primitive(types, type, PRIMITIVE_BIG_INTEGER) ? "Z.of_string " : "";
}

static void print_literal(Printer *printer, const Subterm *term) {
    const View *view = printer->view;
    const Type *type = term->node.type;
    const char *function = converter(view->types, type);
    const char *quote = Type_is_primitive(view->types, type, PRIMITIVE_BIG_INTEGER) ? "\"" : "";
    Text text = Text_like(printer->words);
    Text_printf(&text, "%s%s", function, quote);
    Show_leaf(&text, view, &term->node.item, function[0] == '\0' ? type : NULL,
              printer->limits.string);
    Text_add(&text, quote);
    const char *literal = Text_string(&text);
    const bool is_atom = strchr("\"'(", literal[0]) || (literal[0] != '-' && !strchr(literal, ' '));
    Printer_parenthesise(printer, term->level, is_atom ? LEVEL_ATOM : LEVEL_APPLICATION);
    Text_append(printer->words, &text);
    Text_free(&text);
}

static void resume_roots(Printer *printer, PrintTask *task) {
    const Judgement *roots = task->term.origin;
    const Subterm root = premise(&task->term, task->next, LEVEL_CONS);
    if (task->next++ > 0)
        Printer_separate(printer, ",");
    if (task->next == roots->premise_count)
        Printer_pop(printer);
    Printer_begin(printer, root);
}

static void begin_binder(Printer *printer, const Subterm *term);

/* A chain of lets is one group: each takes a line if any must. */
static void resume_body(Printer *printer, PrintTask *task) {
    const Subterm body = premise(&task->term, 1, LEVEL_BINDER);
    const Judgement *judgement = body.origin;
    Printer_pop(printer);
    Text_styled(printer->words, STYLE_KEYWORD, " in");
    Printer_gap(printer);
    if (judgement->construct == CONSTRUCT_LET)
        begin_binder(printer, &body);
    else
        Printer_begin(printer, body);
}

/* OCaml has no ⊤. A type that is too large to rewrite is left to inference. */
static void print_annotation(Printer *printer, const Type *type, bool is_general) {
    Types *types = printer->view->types;
    Error ignored;
    Text_add(printer->words, " : ");
    if (printer->words->notation.paper || printer->mode == PRINT_GLANCE)
        Type_print(printer->words, type);
    else if (!Schema_is_small(type, &ignored))
        Text_add(printer->words, "_");
    else if (is_general)
        Schema_print(printer->words, Schema_without_blanks(types, type));
    else
        Type_print(printer->words, Schema_with_blanks(types, type));
}

static void print_name(Printer *printer, SharedId name, bool is_root) {
    const Recursion *recursion = recursion_of(printer);
    Show_name(printer->words, name,
              is_root || (recursion != NULL && Recursion_has_root(recursion, name)));
}

/* The task's term is the fix, or the let that binds its roots. */
static void resume_let_rec(Printer *printer, PrintTask *task) {
    const Judgement *binder = task->term.origin;
    const Judgement *fix = binder->construct == CONSTRUCT_FIX ? binder : binder->premises[0];
    const Fixpoint *fixpoint = Recursion_fixpoint(recursion_of(printer), fix);
    const size_t index = fixpoint->begin + (size_t)task->next++;
    printer->is_recursive = index < fixpoint->end;
    if (index == fixpoint->end && binder != fix) {
        resume_body(printer, task);
    } else if (index == fixpoint->end) {
        Text_styled(printer->words, STYLE_KEYWORD, " in");
        Printer_gap(printer);
        print_name(printer, fix->assumptions[0].name, true);
        Printer_pop(printer);
    } else {
        const RecursiveBinding *binding = &recursion_of(printer)->bindings.at[index];
        if (index > fixpoint->begin)
            Printer_gap(printer);
        Text_styled(printer->words, STYLE_KEYWORD, index > fixpoint->begin ? "and " : "let rec ");
        print_name(printer, binding->assumption.name, false);
        if (fixpoint->needs_annotations)
            print_annotation(printer, binding->assumption.type, true);
        Text_add(printer->words, " = ");
        Printer_begin(printer, (Subterm){.origin = binding->block});
    }
}

static void begin_binder(Printer *printer, const Subterm *term) {
    const Judgement *binder = term->origin;
    const bool is_let = binder->construct == CONSTRUCT_LET;
    Text *out = printer->words;
    Printer_parenthesise(printer, term->level, LEVEL_BINDER);
    if (recursion_of(printer) != NULL &&
        (!is_let || binder->premises[0]->construct == CONSTRUCT_FIX)) {
        if (!is_let)
            Printer_group(printer, 0, BREAK_EVERYWHERE);
        Printer_push(printer, (PrintTask){.resume = resume_let_rec, .term = *term});
        return;
    }
    Text_styled(out, STYLE_KEYWORD, is_let ? "let " : "fix ");
    for (size_t i = 0; i < binder->assumption_count; i++) {
        Text_add(out, i > 0 ? ", " : binder->assumption_count > 1 ? "(" : "");
        Show_name(out, binder->assumptions[i].name, !is_let);
    }
    Text_add(out, binder->assumption_count > 1 ? ") = " : " = ");
    Subterm bound = premise(term, 0, LEVEL_BINDER);
    if (is_let) {
        bound.is_annotated = false;
        Printer_push(printer, (PrintTask){.resume = resume_body, .term = *term});
    }
    Printer_begin_later(printer, bound);
}

static void begin_sharing(Printer *printer, const Subterm *term) {
    const Judgement *judgement = term->origin;
    if (judgement->construct == CONSTRUCT_FIX && printer->is_recursive) {
        print_name(printer, judgement->assumptions[0].name, true);
        return;
    }
    if (judgement->construct == CONSTRUCT_LET)
        Printer_group(printer, 0, BREAK_EVERYWHERE);
    if (judgement->assumption_count > 0) {
        begin_binder(printer, term);
    } else if (judgement->construct == CONSTRUCT_ROOTS) {
        Printer_group(printer, 1, BREAK_WHEN_FULL);
        Printer_enclose(printer, "(", ")");
        Printer_push(printer, (PrintTask){.resume = resume_roots, .term = *term});
    } else {
        print_name(printer, judgement->name, judgement->construct == CONSTRUCT_BACK);
    }
}

static void end_annotation(Printer *printer, PrintTask *task) {
    const Judgement *judgement = task->term.origin;
    print_annotation(printer, judgement->type, false);
    Printer_pop(printer);
}

static void begin_data(Printer *printer, Subterm term) {
    const Node *node = &term.node;
    if (!term.is_annotated && Printer_is_hidden(printer, node)) {
        Printer_enclose(printer, "(", ")");
        Printer_push(printer, (PrintTask){.resume = end_annotation, .term = term});
        term.is_annotated = true;
        term.level = LEVEL_CONS;
    }
    const bool is_lazy = Node_is(node, FORM_FORCED) || Node_is(node, FORM_FORWARD);
    if (is_lazy ||
        (node->type->kind == TYPE_NAMED &&
         node->type->decl == Decls_shipped_type(Types_decls(printer->view->types), "ref"))) {
        Printer_open_application(printer, term.level);
        Text_styled(printer->words, STYLE_KEYWORD, is_lazy ? "lazy " : "ref ");
        Printer_begin_later(printer, premise(&term, 0, LEVEL_ATOM));
    } else {
        Printer_begin_data(printer, term);
    }
}

/* «τ» cannot say that a part of it is shared. This recurses over a small representation only. */
static bool holds_sharing(const Judgement *judgement) {
    bool holds = is_about_sharing(judgement);
    for (size_t i = 0; !holds && i < judgement->premise_count; i++)
        holds = holds_sharing(judgement->premises[i]);
    return holds;
}

static void begin(Printer *printer, Subterm term) {
    const Judgement *judgement = term.origin;
    const Form *form = judgement->form;
    term.node = (Node){
        .item = judgement->item, .type = form != NULL ? form->type : judgement->type, .form = form};
    if (is_about_sharing(judgement))
        begin_sharing(printer, &term);
    else if (Printer_is_representation(printer, &term.node) && !holds_sharing(judgement))
        Printer_print_leaf(printer, &term);
    else if (judgement->construct == CONSTRUCT_LITERAL)
        print_literal(printer, &term);
    else if (judgement->construct == CONSTRUCT_RAW)
        Printer_begin_raw(printer, term);
    else
        begin_data(printer, term);
}

static void print(Printer base, const Derivation *derivation, const Recursion *recursion,
                  const Judgement *judgement) {
    static const Dialect dialect = {begin, replaces, premise_of};
    ProgramPrinter printer = {base, recursion};
    printer.base.dialect = &dialect;
    printer.base.view = &derivation->view;
    printer.base.writes_calls = base.words->notation.paper;
    Printer_print(&printer.base, (Subterm){.origin = judgement});
    Printer_free(&printer.base);
}

void Program_print(Text *out, const Derivation *derivation, const Recursion *recursion,
                   uint32_t columns) {
    Flow *flow = Flow_new(out, columns, (Outlet){0});
    print((Printer){.mode = PRINT_OCAML,
                    .limits = {.width = UINT64_MAX, .string = SIZE_MAX},
                    .words = Flow_words(flow),
                    .flow = flow},
          derivation, recursion, derivation->root);
    Flow_end_line(flow);
    Flow_free(flow);
}

void Program_glance(Text *out, const Derivation *derivation, const Judgement *judgement,
                    size_t columns) {
    Text line = Text_like(out);
    print((Printer){.mode = PRINT_GLANCE,
                    .limits = {.width = columns + 2,
                               .string = columns == WHOLE_TERM ? columns : GLANCE_STRING_BYTES},
                    .words = &line,
                    .most_bytes = (columns + 1) * BYTES_PER_COLUMN},
          derivation, NULL, judgement);
    Text_clip(&line, columns);
    Text_append(out, &line);
    Text_free(&line);
}
