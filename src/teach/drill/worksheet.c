/* A drill on paper: the beats that ask something, and their answers. */
#include "teach/drill/drill.h"

enum {
    INDENT = 4
};

typedef struct Worksheet {
    Text *out;
    const Course *course;
    LatexForm form;
    size_t columns;
} Worksheet;

static void print_heading(const Worksheet *sheet, const char *prefix) {
    Text *out = sheet->out;
    if (sheet->form == LATEX_NONE) {
        Text_styled(out, STYLE_HEADING, "%s%s\n\n", prefix, sheet->course->title);
        return;
    }
    Text_printf(out, "{\\large\\bfseries %s", prefix);
    Latex_add_prose(out, sheet->course->title);
    Text_add(out, "}\\par\\bigskip\n");
}

/* A paragraph that is all code is set off. */
static void print_paragraph(const Worksheet *sheet, const char *words) {
    Text *out = sheet->out;
    const bool is_code = Course_is_code(words);
    if (sheet->form != LATEX_NONE) {
        Text_add(out, is_code ? "\\hangindent=3em\\hspace*{2em}" : "\\smallskip ");
        Latex_add_prose(out, words);
        Text_add(out, "\\par\n");
    } else if (is_code) {
        Text_styled(out, STYLE_TYPE, "%*s%.*s\n", INDENT, "", (int)strlen(words) - 2, words + 1);
    } else {
        Course_print_prose(out, words, sheet->columns);
    }
}

static void print_exercises(const Worksheet *sheet) {
    const Course *course = sheet->course;
    const bool is_latex = sheet->form != LATEX_NONE;
    print_heading(sheet, "");
    for (size_t beat = 0; beat < course->beats.count; beat++) {
        if (Course_find(course, beat, CUE_ASK) == NULL)
            continue;
        Text_add(sheet->out, is_latex ? "\\begin{minipage}{\\linewidth}\\raggedright\n" : "");
        for (size_t i = course->beats.at[beat].begin; i < course->beats.at[beat].end; i++)
            if (course->cues.at[i].kind == CUE_PROSE || course->cues.at[i].kind == CUE_ASK)
                print_paragraph(sheet, course->cues.at[i].text);
        Text_add(sheet->out,
                 is_latex ? "\\vspace{3ex}\\dotfill\\end{minipage}\\par\\bigskip\n" : "\n\n");
    }
}

static void print_key(const Worksheet *sheet) {
    Arena arena = {0};
    size_t number = 0;
    print_heading(sheet, "Key: ");
    for (size_t beat = 0; beat < sheet->course->beats.count; beat++) {
        const Cue *answer = Course_find(sheet->course, beat, CUE_ANSWER);
        if (answer != NULL)
            print_paragraph(sheet, Arena_printf(&arena, "%zu. %s", ++number, answer->text));
    }
    Arena_free(&arena);
}

void Drill_print(Text *out, const Course *course, LatexForm form, bool has_exercises, bool has_key,
                 size_t columns) {
    const Worksheet sheet = {out, course, form, columns};
    if (form != LATEX_NONE)
        Latex_begin(out, form, NULL, false);
    if (has_exercises)
        print_exercises(&sheet);
    if (has_exercises && has_key && form == LATEX_DOCUMENT)
        Text_add(out, "\\newpage\n");
    if (has_key)
        print_key(&sheet);
    if (form != LATEX_NONE)
        Latex_end(out, form);
}
