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
    while (output->links.count > 0)
        Memory_free(VEC_POP(output->links).commands);
    VEC_FREE(output->links);
}

void Output_mark_guesses(Output *output, const View *view) {
    if (View_guesses(view))
        Text_styled(&output->title, STYLE_WARNING, "  shapes are guessed");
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

static void add_link(Output *output, size_t begin, const char *command, size_t length) {
    Text commands = {0};
    if (output->links.count > 0 && VEC_LAST(output->links).begin == begin) {
        Text_printf(&commands, "%s\n", VEC_LAST(output->links).commands);
        Memory_free(VEC_POP(output->links).commands);
    }
    Text_add_bytes(&commands, command, length);
    VEC_PUSH(output->links, (OutputLink){begin, Memory_string(Text_string(&commands))});
    Text_free(&commands);
}

void Output_take_links(Output *output, const Text *text, Text *links) {
    for (const char *at = Text_string(links); *at != '\0' && !output->is_full;
         at += strcspn(at, "\n")) {
        char *command = NULL;
        size_t begin = (size_t)strtoull(at + 1, &command, 10);
        at = command + 1;
        if (begin >= text->bytes.count)
            continue;
        while (begin > 0 && text->bytes.at[begin - 1] != '\n')
            begin--;
        add_link(output, output->document.text.bytes.count + begin, at, strcspn(at, "\n"));
    }
    Text_truncate(links, 0);
}

static int row_of_pick(Output *output) {
    return Document_row_of(&output->document, output->document.wrap,
                           output->links.at[output->picked].begin);
}

bool Output_pick_row(Output *output, int row) {
    const Document *document = &output->document;
    if (output->links.count == 0 || row < 0 || (size_t)row >= document->lines.count)
        return false;
    const size_t begin = document->lines.at[row].begin;
    for (output->picked = 0; output->picked + 1 < output->links.count &&
                             output->links.at[output->picked].begin < begin;)
        output->picked++;
    return output->links.at[output->picked].begin == begin;
}

bool Output_move(Output *output, Action action) {
    Document *document = &output->document;
    const size_t next = action == ACTION_DOWN ? output->picked + 1 : output->picked - 1;
    if ((action == ACTION_UP || action == ACTION_DOWN) && next < output->links.count) {
        output->picked = next;
        const int row = row_of_pick(output);
        document->top = clamped(document->top, row - document->rows + 1, row);
        return true;
    }
    const int top = document->top;
    if (!Document_scroll(document, action))
        return false;
    if (action == ACTION_LAST)
        (void)Output_pick_row(output, (int)document->lines.count - 1);
    else if (action == ACTION_FIRST ||
             (document->top != top && action != ACTION_UP && action != ACTION_DOWN))
        (void)Output_pick_row(output, document->top);
    return true;
}

void Output_print_first_line(Text *out, const Output *output) {
    const Text *all = &output->document.text;
    Text_append_range(out, all, 0, strcspn(Text_string(all), "\n"));
}

void Output_present(Output *output, Text *message, int columns) {
    output->is_open = Document_height(&output->document, columns) > 1 || output->links.count > 0;
    if (!output->is_open && output->document.lines.count == 1) {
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
    if (output->links.count > 0)
        Surface_select(&inside, row_of_pick(output) - output->document.top, 0, inside.columns);
    Text position = Text_like(&output->title);
    Document_print_position(&position, &output->document);
    Frame_draw(&output->frame, &output->title, &position);
    Text_free(&position);
}
