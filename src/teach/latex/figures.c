/* TeX can break neither a tree across pages nor a formula in it across lines. So a tree is cut into
 * figures, D1, D2, …, that each fit a page, and a long type or term gets a name. */
#include "teach/latex/latex.h"

#include "base/table.h"
#include "print/show.h"
#include "teach/proof/program.h"
#include "type/print.h"

/* In characters, but for the last two. */
enum {
    PAGE_WIDTH = 135,
    SLIDE_WIDTH = 96,
    LONGEST_TERM = 48,
    LONGEST_TYPE = 44,
    JUDGEMENT_FRAME = 16, /* the context, the signs and the rule's name */
    FIGURE_NAME_WIDTH = 6,
    TALLEST_FIGURE = 8,
    MOST_PREMISES_NAMED = 40
};

/* How a line of the proof is set. */
typedef struct LineLayout {
    uint32_t end;   /* the first line that is not above this one */
    uint32_t width; /* with the premises that stay in its figure */
    uint32_t height;
    uint32_t figure; /* its number, if it concludes one; else 0 */
} LineLayout;

typedef struct Document {
    Text *out;
    const Proof *proof;
    LineLayout *layouts;
    uint32_t width;
    Text scratch;
    Table type_numbers;
    VEC(const Type *) named_types;
    VEC(const Judgement *) named_terms;
} Document;

static void print_code(Document *document) {
    Latex_add_box(document->out, &document->scratch);
}

static uint32_t take_width(Document *document) {
    const size_t width = Text_column(&document->scratch);
    Text_truncate(&document->scratch, 0);
    return (uint32_t)width;
}

static uint32_t type_width(Document *document, const Type *type) {
    Type_print(&document->scratch, type);
    const uint32_t width = take_width(document);
    return width > LONGEST_TYPE * document->width / PAGE_WIDTH ? 0 : width;
}

static void print_type(Document *document, const Type *type) {
    if (type_width(document, type) > 0) {
        Type_print(&document->scratch, type);
        print_code(document);
        return;
    }
    if (Table_get(&document->type_numbers, type->id) == 0) {
        VEC_PUSH(document->named_types, type);
        Table_put(&document->type_numbers, type->id, document->named_types.count);
    }
    Text_printf(document->out, "\\tau_{%u}",
                (unsigned)Table_get(&document->type_numbers, type->id));
}

/* Into the scratch text. In a small proof a long term is not cut short, but is to have a name. */
static bool write_term(Document *document, const Judgement *judgement) {
    const size_t room = LONGEST_TERM * document->width / PAGE_WIDTH;
    const bool is_small = Proof_is_small(document->proof);
    Program_glance(&document->scratch, document->proof->derivation, judgement,
                   is_small ? WHOLE_TERM : room);
    if (Text_column(&document->scratch) <= room)
        return true;
    Text_truncate(&document->scratch, 0);
    return false;
}

static void print_term(Document *document, const Judgement *judgement) {
    if (write_term(document, judgement)) {
        print_code(document);
        return;
    }
    VEC_PUSH(document->named_terms, judgement);
    Text_printf(document->out, "e_{%zu}", document->named_terms.count);
}

static void print_context_name(Text *out, uint32_t context) {
    if (context == 0)
        Text_add(out, "\\emptyset");
    else
        Text_printf(out, "\\bar{\\Gamma}_{%u}", context);
}

/* Lays out one line, after its premises: those that do not fit get figures of their own. */
static void lay_out(Document *document, uint32_t line) {
    const ProofLine *it = &document->proof->lines.at[line];
    LineLayout *layouts = document->layouts;
    (void)write_term(document, it->judgement);
    uint32_t own = JUDGEMENT_FRAME + take_width(document);
    own += type_width(document, it->judgement->type);
    uint32_t above = it->general == NULL
                         ? 0
                         : type_width(document, it->general) +
                               type_width(document, it->judgement->type) + JUDGEMENT_FRAME;
    uint32_t at = line + 1;
    for (size_t i = 0; i < it->judgement->premise_count; i++, at = layouts[at].end) {
        if (it->judgement->premise_count > MOST_PREMISES_NAMED ||
            above + layouts[at].width > document->width || layouts[at].height >= TALLEST_FIGURE)
            layouts[at].figure = 1;
        else if (layouts[at].height >= layouts[line].height)
            layouts[line].height = layouts[at].height + 1;
        above += layouts[at].figure != 0 ? FIGURE_NAME_WIDTH : layouts[at].width;
    }
    layouts[line].end = at;
    layouts[line].width = own > above ? own : above;
}

static void print_premises(Document *document, uint32_t line, size_t indent);

/* It recurses only as deep as a figure is tall. */
static void print_rule(Document *document, uint32_t line, size_t indent) {
    const ProofLine *it = &document->proof->lines.at[line];
    Text *out = document->out;
    Text_printf(out, "\\inferrule*[right=%s]{", Rule_name(it->judgement->rule));
    print_premises(document, line, indent + 2);
    Text_add(out, "}\n");
    Text_pad(out, indent + 2);
    Text_add(out, "{");
    print_context_name(out, it->context);
    Text_add(out, " \\vdash^{\\top} ");
    print_term(document, it->judgement);
    Text_add(out, " : ");
    print_type(document, it->judgement->type);
    Text_add(out, "}");
}

static void print_premises(Document *document, uint32_t line, size_t indent) {
    const ProofLine *it = &document->proof->lines.at[line];
    const LineLayout *layouts = document->layouts;
    const size_t count = it->judgement->premise_count;
    Text *out = document->out;
    Text_add(out, count == 0 && it->general == NULL ? " " : "");
    for (uint32_t at = line + 1, i = 0; i < count; at = layouts[at].end, i++) {
        if (count > MOST_PREMISES_NAMED && i > 0 && i + 1 < count)
            continue;
        Text_add(out, i == 0                        ? "\n"
                      : count > MOST_PREMISES_NAMED ? " \\\\ \\cdots \\\\\n"
                                                    : " \\\\\n");
        Text_pad(out, indent);
        if (layouts[at].figure != 0)
            Text_printf(out, "\\mathcal{D}_{%u}", layouts[at].figure);
        else
            print_rule(document, at, indent);
    }
    if (it->general != NULL) {
        Text_add(out, count > 0 ? " \\\\ " : "");
        print_type(document, it->judgement->type);
        Text_add(out, " \\preceq ");
        print_type(document, it->general);
    }
}

static void print_figures(Document *document) {
    const uint32_t count = (uint32_t)document->proof->lines.count;
    for (uint32_t line = count; line-- > 0;)
        lay_out(document, line);
    for (uint32_t line = 0, figures = 0; line < count; line++)
        if (document->layouts[line].figure != 0)
            document->layouts[line].figure = ++figures;
    for (uint32_t line = 0; line < count; line++) {
        if (line > 0 && document->layouts[line].figure == 0)
            continue;
        Text_add(document->out, "\\begin{mathpar}\n");
        if (line > 0)
            Text_printf(document->out, "\\mathcal{D}_{%u} =\n", document->layouts[line].figure);
        print_rule(document, line, 0);
        Text_add(document->out, "\n\\end{mathpar}\n");
    }
}

static void print_context(Document *document, uint32_t number) {
    const ProofContext *context = &document->proof->contexts.at[number - 1];
    const Judgement *binder = context->binder;
    Text *out = document->out;
    Text_add(out, "$");
    print_context_name(out, number);
    Text_add(out, " = ");
    if (context->outer != 0) {
        print_context_name(out, context->outer);
        Text_add(out, " \\oplus ");
    }
    for (size_t i = 0; i < binder->assumption_count; i++) {
        Text_add(out, i == 0 ? "\\{" : ",\\allowbreak\n  ");
        Show_name(&document->scratch, binder->assumptions[i].name,
                  binder->construct == CONSTRUCT_FIX);
        print_code(document);
        Text_add(out, " : ");
        print_type(document, binder->assumptions[i].type);
    }
    Text_add(out, "\\}$\\par\n");
}

static void define_name(Document *document, const char *letter, size_t index) {
    Text_printf(document->out, "$%s_{%zu} = {}$", letter, index + 1);
    Latex_add_code(document->out, &document->scratch);
    Text_add(document->out, "\\par\n");
}

void Latex_print_proof(Text *out, LatexForm form, const Proof *proof) {
    Document document = {.out = out,
                         .proof = proof,
                         .layouts = NEW_ARRAY(LineLayout, proof->lines.count),
                         .width = form == LATEX_FRAGMENT ? SLIDE_WIDTH : PAGE_WIDTH,
                         .scratch = Latex_scratch(out)};
    Latex_begin(out, form, "mathpartir", true);
    Text_add(out, form == LATEX_FRAGMENT ? "\\tiny\n" : "");
    print_figures(&document);
    for (uint32_t i = 1; i <= proof->contexts.count; i++)
        print_context(&document, i);
    for (size_t i = 0; i < document.named_terms.count; i++) {
        Program_glance(&document.scratch, proof->derivation, document.named_terms.at[i],
                       WHOLE_TERM);
        define_name(&document, "e", i);
    }
    for (size_t i = 0; i < document.named_types.count; i++) {
        Type_print(&document.scratch, document.named_types.at[i]);
        define_name(&document, "\\tau", i);
    }
    Latex_end(out, form);
    Memory_free(document.layouts);
    Text_free(&document.scratch);
    Table_free(&document.type_numbers);
    VEC_FREE(document.named_types);
    VEC_FREE(document.named_terms);
}
