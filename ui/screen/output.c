#include "screen/output.h"

#include "screen/frame.h"

#include <string.h>

enum {
    MOST_BYTES = 8 << 20
};

void Output_begin(Output *output, const char *title, Notation notation) {
    Output_free(output);
    *output = (Output){.title.notation = notation, .document.text.notation = notation};
    Text_styled(&output->title, STYLE_HEADING, "%.*s", (int)strcspn(title, "\n"), title);
}

void Output_free(Output *output) {
    Text_free(&output->title);
    Document_free(&output->document);
}

bool Output_add(Output *output, const Text *text, bool is_diagnostic) {
    Text *all = &output->document.text;
    output->has_diagnostic |= is_diagnostic;
    if (output->is_full && !is_diagnostic)
        return false;
    Text_append(all, text);
    if (!output->is_full && all->bytes.count > MOST_BYTES) {
        output->is_full = true;
        Text_styled(all, STYLE_WARNING,
                    "The screen keeps no more. For all of it, run the command from the shell.\n");
    }
    return !output->is_full;
}

void Output_print_first_line(Text *out, const Output *output) {
    const Text *all = &output->document.text;
    Text_append_range(out, all, 0, strcspn(Text_string(all), "\n"));
}

void Output_present(Output *output, Text *message, int columns) {
    output->is_open = Document_height(&output->document, columns) > 1;
    if (output->document.lines.count == 1) {
        Text_truncate(message, 0);
        Output_print_first_line(message, output);
    }
}

void Output_draw(Output *output, const Surface *body) {
    const int wanted = Document_height(&output->document, body->columns - 4) + 2;
    output->frame = Surface_rows(body, body->rows - wanted, wanted);
    output->frame.is_focused = true;
    Surface_clear(&output->frame);
    const Surface inside = Frame_inside(&output->frame);
    Document_draw(&output->document, &inside);
    Text position = Text_like(&output->title);
    Document_print_position(&position, &output->document);
    Frame_draw(&output->frame, &output->title, &position);
    Text_free(&position);
}
