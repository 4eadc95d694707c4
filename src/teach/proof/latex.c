/* TeX can break neither a tree across pages nor a formula in it across lines. So a tree is cut into
 * figures, D1, D2, …, that each fit a page, and a long type gets a name. */
#include "teach/proof/latex.h"

#include "base/table.h"
#include "base/utf8.h"
#include "print/show.h"
#include "teach/proof/program.h"
#include "type/print.h"

#include <ctype.h>
#include <string.h>

/* In characters, but for the last two. */
enum {
    PAGE_WIDTH = 135,
    LONGEST_TERM = 48,
    LONGEST_TYPE = 44,
    JUDGEMENT_FRAME = 16, /* the context, the signs and the rule's name */
    FIGURE_NAME_WIDTH = 6,
    TALLEST_FIGURE = 8,
    MOST_PREMISES_NAMED = 40
};

static const char PREAMBLE[] = "\\documentclass{article}\n"
                               "\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n"
                               "\\usepackage{mathpartir}\n"
                               "\\newcommand{\\env}[1]{\\bar{\\Gamma}_{#1}}\n"
                               "\\newcommand{\\proves}{\\vdash^{\\top}}\n"
                               "\\newcommand{\\code}[1]{\\mbox{\\texttt{#1}}}\n"
                               "\\setlength{\\parindent}{0pt}\n"
                               "\\begin{document}\n"
                               "\\small\\raggedright\n";

typedef struct Symbol {
    uint32_t character;
    const char *math;
} Symbol;

static const Symbol symbols[] = {
    {0x22A4, "\\top"},
    {0x22A5, "\\bot"},
    {0x00D7, "\\times"},
    {0x2192, "\\to"},
    {0x2026, "\\ldots"},
    {0x2200, "\\forall"},
    {0x03B1, "\\alpha"},
    {0x03B2, "\\beta"},
    {0x00AB, "\\langle\\!\\langle"},
    {0x00BB, "\\rangle\\!\\rangle"},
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
    Text scratch;
    Table type_numbers;
    VEC(const Type *) named_types;
} Document;

/* Nothing but letters, digits and harmless signs reaches TeX as it is. */
static void print_character(Text *out, uint32_t character, const char *bytes, size_t length) {
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        if (symbols[i].character == character) {
            Text_printf(out, "\\ensuremath{%s}", symbols[i].math);
            return;
        }
    }
    if (character == ' ')
        Text_add(out, "\\ ");
    else if (character >= 0x80)
        for (size_t i = 0; i < length; i++)
            Text_printf(out, "\\symbol{92}%03u", (uint8_t)bytes[i]);
    else if (isalnum((int)character) || strchr("()[].,;:=*+-/", (int)character) != NULL)
        Text_add_bytes(out, bytes, 1);
    else
        Text_printf(out, "{\\symbol{%u}}", character);
}

/* Prints the scratch text, and empties it. */
static void print_scratch(Document *document) {
    const Text *text = &document->scratch;
    for (size_t at = 0, length = 0; at < text->bytes.count; at += length) {
        uint32_t character = 0;
        length = Utf8_decode(text->bytes.at + at, text->bytes.count - at, &character);
        print_character(document->out, character, text->bytes.at + at, length);
    }
    Text_truncate(&document->scratch, 0);
}

static void print_code(Document *document) {
    Text_add(document->out, "\\code{");
    print_scratch(document);
    Text_add(document->out, "}");
}

static uint32_t take_width(Document *document) {
    const size_t width = Text_column(&document->scratch);
    Text_truncate(&document->scratch, 0);
    return (uint32_t)width;
}

static uint32_t type_width(Document *document, const Type *type) {
    Type_print(&document->scratch, type);
    const uint32_t width = take_width(document);
    return width > LONGEST_TYPE ? 0 : width;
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

static void print_context_name(Text *out, uint32_t context) {
    if (context == 0)
        Text_add(out, "\\emptyset");
    else
        Text_printf(out, "\\env{%u}", context);
}

/* Lays out one line, after its premises: those that do not fit get figures of their own. */
static void lay_out(Document *document, uint32_t line) {
    const ProofLine *it = &document->proof->lines.at[line];
    LineLayout *layouts = document->layouts;
    Program_glance(&document->scratch, document->proof->derivation, it->judgement, LONGEST_TERM);
    uint32_t own = JUDGEMENT_FRAME + take_width(document);
    own += type_width(document, it->judgement->type);
    uint32_t above = it->general == NULL
                         ? 0
                         : type_width(document, it->general) +
                               type_width(document, it->judgement->type) + JUDGEMENT_FRAME;
    uint32_t at = line + 1;
    for (size_t i = 0; i < it->judgement->premise_count; i++, at = layouts[at].end) {
        if (it->judgement->premise_count > MOST_PREMISES_NAMED ||
            above + layouts[at].width > PAGE_WIDTH || layouts[at].height >= TALLEST_FIGURE)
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
    Text_add(out, " \\proves ");
    Program_glance(&document->scratch, document->proof->derivation, it->judgement, LONGEST_TERM);
    print_code(document);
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
    Text_printf(out, "$\\env{%u} = ", number);
    if (context->outer != 0)
        Text_printf(out, "\\env{%u} \\oplus ", context->outer);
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

void Latex_print(Text *out, const Proof *proof) {
    Document document = {.out = out,
                         .proof = proof,
                         .layouts = NEW_ARRAY(LineLayout, proof->lines.count),
                         .scratch = {.notation = {.paper = out->notation.paper}}};
    Text_add(out, PREAMBLE);
    print_figures(&document);
    for (uint32_t i = 1; i <= proof->contexts.count; i++)
        print_context(&document, i);
    for (size_t i = 0; i < document.named_types.count; i++) {
        Text_printf(out, "$\\tau_{%zu} = {}$\\texttt{", i + 1);
        Type_print(&document.scratch, document.named_types.at[i]);
        print_scratch(&document);
        Text_add(out, "}\\par\n");
    }
    Text_add(out, "\\end{document}\n");
    Memory_free(document.layouts);
    Text_free(&document.scratch);
    Table_free(&document.type_numbers);
    VEC_FREE(document.named_types);
}
