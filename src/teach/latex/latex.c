#include "teach/latex/latex.h"

#include "base/utf8.h"

#include <ctype.h>

enum {
    MACRON = 0x304,
    LONGEST_WORD = 24
};

typedef struct Symbol {
    uint32_t character;
    const char *math;
} Symbol;

/* Γ is only ever written with its bar. */
static const Symbol SYMBOLS[] = {
    {U'⊤', "\\top"},
    {U'⊥', "\\bot"},
    {U'×', "\\times"},
    {U'→', "\\to"},
    {U'…', "\\ldots"},
    {U'∀', "\\forall"},
    {U'∧', "\\wedge"},
    {U'≼', "\\preceq"},
    {U'⋠', "\\not\\preceq"},
    {U'∅', "\\emptyset"},
    {U'↦', "\\mapsto"},
    {U'Γ', "\\bar{\\Gamma}"},
    {U'α', "\\alpha"},
    {U'β', "\\beta"},
    {U'γ', "\\gamma"},
    {U'δ', "\\delta"},
    {U'ε', "\\varepsilon"},
    {U'ζ', "\\zeta"},
    {U'η', "\\eta"},
    {U'θ', "\\theta"},
    {U'«', "\\langle\\!\\langle"},
    {U'»', "\\rangle\\!\\rangle"},
};

void Latex_begin(Text *out, LatexForm form, const char *package, bool is_landscape) {
    if (form == LATEX_FRAGMENT) {
        if (package != NULL)
            Text_printf(out, "%% This needs \\usepackage{%s}.\n", package);
        Text_add(out, "\\begingroup\\footnotesize\\raggedright\n");
        return;
    }
    Text_printf(out, "\\documentclass{article}\n\\usepackage[a4paper,%s]{geometry}\n",
                is_landscape ? "landscape,margin=15mm" : "margin=22mm");
    if (package != NULL)
        Text_printf(out, "\\usepackage{%s}\n", package);
    Text_printf(out, "\\setlength{\\parindent}{0pt}\n\\begin{document}\n%s\\raggedright\n",
                is_landscape ? "\\small" : "");
}

void Latex_end(Text *out, LatexForm form) {
    Text_add(out, form == LATEX_FRAGMENT ? "\\par\\endgroup\n" : "\\end{document}\n");
}

Text Latex_scratch(const Text *out) {
    return (Text){.notation = {.paper = out->notation.paper}};
}

/* Nothing but letters, digits and harmless signs reaches TeX as it is. */
static void add_character(Text *out, uint32_t character, const char *bytes, size_t length) {
    for (size_t i = 0; i < COUNT_OF(SYMBOLS); i++) {
        if (SYMBOLS[i].character == character) {
            Text_printf(out, "\\ensuremath{%s}", SYMBOLS[i].math);
            return;
        }
    }
    if (character == ' ' || character == '\n')
        Text_add(out, "\\ ");
    else if (character >= 0x80)
        for (size_t i = 0; i < length; i++)
            Text_printf(out, "\\symbol{92}%03u", (uint8_t)bytes[i]);
    else if (isalnum((int)character) || strchr("()[].,;:=*+-/", (int)character) != NULL)
        Text_add_bytes(out, bytes, 1);
    else
        Text_printf(out, "{\\symbol{%u}}", character);
}

static void add_characters(Text *out, const char *bytes, size_t count) {
    uint32_t before = 0;
    for (size_t at = 0, length = 0, unbroken = 0; at < count; at += length) {
        uint32_t character = 0;
        length = Utf8_decode(bytes + at, count - at, &character);
        length += length == 0;
        unbroken = character == ' ' ? 0 : unbroken + 1;
        if (unbroken > LONGEST_WORD)
            Text_add(out, "\\allowbreak{}");
        if (character != MACRON || before != U'Γ')
            add_character(out, character, bytes + at, length);
        before = character;
    }
}

void Latex_add_code(Text *out, Text *code) {
    Text_add(out, "\\texttt{");
    add_characters(out, Text_string(code), code->bytes.count);
    Text_add(out, "}");
    Text_truncate(code, 0);
}

void Latex_add_box(Text *out, Text *code) {
    Text_add(out, "\\mbox{");
    Latex_add_code(out, code);
    Text_add(out, "}");
}

void Latex_add_prose(Text *out, const char *words) {
    for (bool is_code = false; *words != '\0'; is_code = !is_code) {
        const size_t length = strcspn(words, "`");
        Text_add(out, is_code ? "\\texttt{" : "");
        add_characters(out, words, length);
        Text_add(out, is_code ? "}" : "");
        words += length + (words[length] != '\0');
    }
}
