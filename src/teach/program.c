#include "teach/program.h"

#include "explain/flow.h"
#include "explain/naming.h"
#include "explain/show.h"
#include "explain/trace.h"
#include "type/print.h"

#include <string.h>

enum {
    GLANCE_STRING_BYTES = 16,
    DEEPEST_REPRESENTATION = 64
};

/* What may stand in a place without parentheses. */
typedef enum Level {
    LEVEL_BINDER,
    LEVEL_CONS,
    LEVEL_APPLICATION,
    LEVEL_ATOM,
} Level;

typedef enum PieceKind {
    PIECE_TERM,
    PIECE_TEXT,
    PIECE_BREAK, /* a space, or a new line */
    PIECE_END,   /* of the group of lines that a term opened */
    PIECE_ANNOTATION,
} PieceKind;

typedef struct Piece {
    PieceKind kind;
    const Judgement *term;
    Level level;
    bool is_typed; /* a reader knows the type here, and so whose constructors these are */
    bool is_body;  /* of a let */
    const char *text;
    Style style;
} Piece;

typedef struct Printer {
    Text *out;
    const Derivation *derivation;
    Flow *flow; /* NULL for a glance */
    size_t columns;
    VEC(Piece) stack;
    VEC(Piece) pieces; /* of the term at hand, in order */
    Arena arena;
} Printer;

static void add_styled(Printer *printer, Style style, const char *text) {
    VEC_PUSH(printer->pieces, (Piece){.kind = PIECE_TEXT, .text = text, .style = style});
}

static void add_text(Printer *printer, const char *text) {
    add_styled(printer, STYLE_PLAIN, text);
}

static void add_separator(Printer *printer, const char *text) {
    add_text(printer, text);
    VEC_PUSH(printer->pieces, (Piece){.kind = PIECE_BREAK});
}

static void add_term(Printer *printer, const Judgement *term, Level level, bool is_typed) {
    VEC_PUSH(printer->pieces, (Piece){.term = term, .level = level, .is_typed = is_typed});
}

/* Opens a parenthesis if the place needs one, and returns what closes it. */
static const char *parenthesise(Printer *printer, const Piece *piece, Level level) {
    Text_add(printer->out, piece->level > level ? "(" : "");
    return piece->level > level ? ")" : "";
}

/* A glance has no room for more elements than it has columns. */
static bool is_past_glance(const Printer *printer, size_t elements) {
    return printer->flow == NULL && elements > printer->columns;
}

static void add_premises(Printer *printer, const Piece *piece, const char *open,
                         const char *separator, const char *close) {
    add_text(printer, open);
    for (size_t i = 0; i < piece->term->premise_count && !is_past_glance(printer, i); i++) {
        if (i > 0)
            add_separator(printer, separator);
        add_term(printer, piece->term->premises[i], LEVEL_CONS, piece->is_typed);
    }
    add_text(printer, close);
}

static bool is_form(const Judgement *term, FormKind kind) {
    return term->form != NULL && term->form->kind == kind;
}

static void add_list(Printer *printer, const Piece *piece) {
    const Judgement *tail = piece->term;
    for (size_t i = 0; is_form(tail, FORM_CONS) && !is_past_glance(printer, i); i++)
        tail = tail->premises[1];
    const bool is_closed = is_form(tail, FORM_CONSTANT) || is_form(tail, FORM_CONS);
    const char *close = is_closed ? "]" : parenthesise(printer, piece, LEVEL_CONS);
    add_text(printer, is_closed ? "[" : "");
    for (const Judgement *cell = piece->term; cell != tail; cell = cell->premises[1]) {
        add_term(printer, cell->premises[0], is_closed ? LEVEL_CONS : LEVEL_APPLICATION,
                 piece->is_typed);
        if (!is_closed || cell->premises[1] != tail)
            add_separator(printer, is_closed ? ";" : " ::");
    }
    if (!is_closed)
        add_term(printer, tail, LEVEL_CONS, piece->is_typed);
    add_text(printer, close);
}

/* A constructor or first field, spelt so that it means this type's; NULL if no spelling does. */
static const char *spell(Printer *printer, const Piece *piece, const char *name) {
    const Judgement *term = piece->term;
    if (printer->flow == NULL || piece->is_typed)
        return name;
    const Node node = {.item = term->item, .type = term->form->type, .form = term->form};
    const Name constructor = {name, term->form->name != NULL ? strlen(name) : 0};
    const Reach reach = Naming_reach(&printer->derivation->view, &node, constructor);
    if (reach != REACH_QUALIFIED)
        return reach == REACH_BARE ? name : NULL;
    const Name module = Naming_module(node.type);
    return Arena_printf(&printer->arena, "%.*s%s", (int)module.length, module.bytes, name);
}

static void add_annotated(Printer *printer, const Piece *piece) {
    add_text(printer, "(");
    add_term(printer, piece->term, LEVEL_CONS, true);
    VEC_PUSH(printer->pieces, (Piece){.kind = PIECE_ANNOTATION, .term = piece->term});
}

static void add_fields(Printer *printer, const Piece *piece, const char *first) {
    const Judgement *term = piece->term;
    add_text(printer, "{ ");
    for (size_t i = 0; i < term->premise_count; i++) {
        if (i > 0)
            add_separator(printer, ";");
        add_styled(printer, STYLE_FIELD, i > 0 ? term->form->fields[i].name : first);
        add_text(printer, " = ");
        add_term(printer, term->premises[i], LEVEL_CONS, piece->is_typed);
    }
    add_text(printer, " }");
}

static void add_application(Printer *printer, const Piece *piece, Style style, const char *name) {
    const Judgement *term = piece->term;
    const Constructor *constructor = term->form->constructor;
    const bool is_paper = printer->out->notation.paper && style == STYLE_CONSTRUCTOR;
    const char *close =
        parenthesise(printer, piece, term->premise_count > 0 ? LEVEL_APPLICATION : LEVEL_ATOM);
    add_styled(printer, style, name);
    if (term->premise_count == 0)
        return;
    add_text(printer, is_paper ? "" : " ");
    if (constructor != NULL && constructor->is_record)
        add_fields(printer, piece, constructor->fields[0].name);
    else if (term->premise_count > 1 || (is_paper && !is_form(term->premises[0], FORM_TUPLE)))
        add_premises(printer, piece, "(", ",", ")");
    else
        add_term(printer, term->premises[0], LEVEL_ATOM, piece->is_typed);
    add_text(printer, close);
}

static void add_named(Printer *printer, const Piece *piece) {
    const Form *form = piece->term->form;
    const bool is_tag = piece->term->rule == RULE_VARIANT;
    const char *name = is_tag ? Arena_printf(&printer->arena, "`%s", form->name)
                              : spell(printer, piece, form->name ? form->name : form->fields->name);
    if (name == NULL)
        add_annotated(printer, piece);
    else if (form->name != NULL)
        add_application(printer, piece, STYLE_CONSTRUCTOR, name);
    else if (form->type->decl ==
             Decls_shipped_type(Types_decls(printer->derivation->view.types), "ref"))
        add_application(printer, piece, STYLE_KEYWORD, "ref");
    else
        add_fields(printer, piece, name);
}

/* The τ of «τ», or NULL if part of it is shared. */
static const Type *represented_by(Printer *printer, const Judgement *term, uint32_t depth) {
    Types *types = printer->derivation->view.types;
    if (term->rule != RULE_TREPR || depth > DEEPEST_REPRESENTATION)
        return NULL;
    if (term->premise_count == 0)
        return Type_constant(types, TYPE_TOP);
    const Type *model = term->type->args[0];
    if (term->premises[0]->construct != CONSTRUCT_LITERAL || model->kind == TYPE_ANY)
        return NULL;
    const Type **args = ARENA_ARRAY(&printer->arena, const Type *, model->arg_count);
    for (uint32_t i = 0; i < model->arg_count; i++) {
        args[i] = represented_by(printer, term->premises[1 + i], depth + 1);
        if (args[i] == NULL)
            return NULL;
    }
    return Type_with_args(types, model, args);
}

static void add_raw(Printer *printer, const Piece *piece) {
    const Judgement *term = piece->term;
    const unsigned tag = term->item.kind == ITEM_FLOATS ? TAG_FLOATS : term->item.tag;
    const char *close = parenthesise(printer, piece, LEVEL_APPLICATION);
    Text_styled(printer->out, STYLE_CONSTRUCTOR, "Block");
    Text_printf(printer->out, "(%u", tag);
    add_premises(printer, &(Piece){.term = term}, term->premise_count > 0 ? ", " : "", ",", ")");
    add_text(printer, close);
}

static void add_data(Printer *printer, const Piece *piece) {
    const Judgement *term = piece->term;
    if (is_form(term, FORM_TUPLE))
        add_premises(printer, piece, "(", ",", ")");
    else if (is_form(term, FORM_CONS))
        add_list(printer, piece);
    else if (Form_is_array(term->form))
        add_premises(printer, piece, "[|", ";", "|]");
    else if (is_form(term, FORM_FORWARD) || is_form(term, FORM_FORCED))
        add_application(printer, piece, STYLE_KEYWORD, "lazy");
    else if (is_form(term, FORM_LAYOUT))
        add_term(printer, term->premises[0], piece->level, false);
    else if (is_form(term, FORM_TREPR))
        add_raw(printer, piece);
    else
        add_named(printer, piece);
}

/* For a type that has no literals of its own, the function that makes its values from some. */
static const char *converter(const Types *types, const Judgement *term) {
    if (Type_is_primitive(types, term->type, PRIMITIVE_BYTES))
        return "Bytes.of_string ";
    if (Type_is_primitive(types, term->type, PRIMITIVE_UCHAR))
        return "Uchar.of_int ";
    return Type_is_primitive(types, term->type, PRIMITIVE_BIG_INTEGER) ? "Z.of_string " : "";
}

static void print_literal(Printer *printer, const Piece *piece) {
    const Judgement *term = piece->term;
    const View *view = &printer->derivation->view;
    const char *function = converter(view->types, term);
    const char *quote =
        Type_is_primitive(view->types, term->type, PRIMITIVE_BIG_INTEGER) ? "\"" : "";
    Text text = Text_like(printer->out);
    Text_printf(&text, "%s%s", function, quote);
    Show_leaf(&text, view, &term->item, function[0] == '\0' ? term->type : NULL,
              printer->flow == NULL ? GLANCE_STRING_BYTES : SIZE_MAX);
    Text_add(&text, quote);
    const char *literal = Text_string(&text);
    const bool is_atom = strchr("\"'(", literal[0]) || (literal[0] != '-' && !strchr(literal, ' '));
    const char *close = parenthesise(printer, piece, is_atom ? LEVEL_ATOM : LEVEL_APPLICATION);
    Text_append(printer->out, &text);
    Text_add(printer->out, close);
    Text_free(&text);
}

/* p1, or (r1, r2) */
static void print_names(Text *out, const Judgement *binder) {
    for (size_t i = 0; i < binder->assumption_count; i++) {
        Text_add(out, i > 0 ? ", " : binder->assumption_count > 1 ? "(" : "");
        Trace_print_name(out, binder->assumptions[i].name, binder->construct == CONSTRUCT_FIX);
    }
    Text_add(out, binder->assumption_count > 1 ? ")" : "");
}

static void add_binder(Printer *printer, const Piece *piece) {
    const Judgement *term = piece->term;
    const bool is_let = term->construct == CONSTRUCT_LET;
    const char *close = parenthesise(printer, piece, LEVEL_BINDER);
    Text_styled(printer->out, STYLE_KEYWORD, is_let ? "let " : "fix ");
    print_names(printer->out, term);
    Text_add(printer->out, " = ");
    add_term(printer, term->premises[0], LEVEL_BINDER, !is_let && piece->is_typed);
    if (is_let) {
        add_styled(printer, STYLE_KEYWORD, " in");
        add_separator(printer, "");
        add_term(printer, term->premises[1], LEVEL_BINDER, piece->is_typed);
        VEC_LAST(printer->pieces).is_body = true;
    }
    add_text(printer, close);
}

/* A chain of lets is one group, and so are a record's fields: each takes a line if any must. */
static bool open_group(Printer *printer, const Piece *piece) {
    const Judgement *term = piece->term;
    const bool is_let = term->construct == CONSTRUCT_LET;
    if (printer->flow == NULL || term->premise_count == 0 || (is_let && piece->is_body))
        return false;
    const Form *form = term->form;
    const bool is_sequence = form != NULL && (form->kind == FORM_CONS || Form_is_array(form));
    const bool takes_lines =
        is_sequence ? term->premises[0]->premise_count > 0
                    : form != NULL && form->fields != NULL && form->fields->name != NULL;
    Flow_open(printer->flow,
              is_let                                     ? 0
              : is_sequence || is_form(term, FORM_TUPLE) ? 1
                                                         : 2,
              is_let || takes_lines ? BREAK_EVERYWHERE : BREAK_WHEN_FULL);
    return true;
}

/* Prints the beginning of a term, and stacks the rest. */
static void open_term(Printer *printer, const Piece *piece) {
    const Judgement *term = piece->term;
    const Type *represented = represented_by(printer, term, 0);
    if (open_group(printer, piece))
        VEC_PUSH(printer->stack, (Piece){.kind = PIECE_END});
    if (represented != NULL) {
        Text_add(printer->out, "«");
        Type_print(printer->out, represented);
        Text_add(printer->out, "»");
    } else if (term->construct == CONSTRUCT_LITERAL) {
        print_literal(printer, piece);
    } else if (term->construct == CONSTRUCT_DATA) {
        add_data(printer, piece);
    } else if (term->construct == CONSTRUCT_RAW) {
        add_raw(printer, piece);
    } else if (term->construct == CONSTRUCT_ROOTS) {
        add_premises(printer, piece, "(", ",", ")");
    } else if (term->assumption_count > 0) {
        add_binder(printer, piece);
    } else {
        Trace_print_name(printer->out, term->name, term->construct == CONSTRUCT_BACK);
    }
    while (printer->pieces.count > 0) {
        const Piece later = VEC_POP(printer->pieces);
        VEC_PUSH(printer->stack, later);
    }
}

static void print_piece(Printer *printer, const Piece *piece) {
    Text *out = printer->out;
    if (piece->kind == PIECE_TERM) {
        open_term(printer, piece);
    } else if (piece->kind == PIECE_TEXT) {
        Text_styled(out, piece->style, "%s", piece->text);
    } else if (piece->kind == PIECE_END) {
        Flow_close(printer->flow);
    } else if (piece->kind == PIECE_ANNOTATION) {
        Text_add(out, " : ");
        Type_print(out, piece->term->type);
        Text_add(out, ")");
    } else if (printer->flow != NULL) {
        Flow_break(printer->flow);
    } else {
        Text_add(out, " ");
    }
}

static void print(Printer printer, const Judgement *term) {
    VEC_PUSH(printer.stack, (Piece){.term = term});
    while (printer.stack.count > 0 &&
           (printer.flow != NULL || Text_column(printer.out) <= printer.columns)) {
        const Piece piece = VEC_POP(printer.stack);
        print_piece(&printer, &piece);
    }
    VEC_FREE(printer.stack);
    VEC_FREE(printer.pieces);
    Arena_free(&printer.arena);
}

void Program_print(Text *out, const Derivation *derivation, uint32_t columns) {
    Flow *flow = Flow_new(out, columns, (Outlet){0});
    print((Printer){.out = Flow_words(flow), .derivation = derivation, .flow = flow},
          derivation->root);
    Flow_end_line(flow);
    Flow_free(flow);
}

void Program_glance(Text *out, const Derivation *derivation, const Judgement *judgement,
                    size_t columns) {
    Text line = Text_like(out);
    print((Printer){.out = &line, .derivation = derivation, .columns = columns}, judgement);
    Text_clip(&line, columns);
    Text_append(out, &line);
    Text_free(&line);
}
