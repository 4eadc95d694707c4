#include "cli/wrap.h"

#include "base/utf8.h"

#include <limits.h>
#include <string.h>

enum {
    HANG = 2
};

int Wrap_indent(const Text *text, size_t begin, size_t end, int columns) {
    const char *line = text->bytes.at + begin;
    const size_t lead = strspn(line, " ");
    const size_t column = Utf8_width(line, Text_hang_of(text, begin, end) - begin);
    const size_t indent = column > 0 || lead == 0 ? column : lead + HANG;
    return indent * 3 <= (size_t)columns ? (int)indent : columns > HANG * 3 ? HANG : 0;
}

/* How good a place a space is to end a row: best between columns, then between clauses, the fewer
 * brackets deep the better. */
static int merit(const char *space, int depth) {
    if (space[1] == ' ')
        return INT_MAX;
    const bool ends_clause =
        strchr(",;", space[-1]) != NULL || (depth == 0 && strncmp(space, " = ", 3) == 0);
    return ends_clause ? INT_MAX / 2 - depth : 1;
}

size_t Wrap_break(const char *bytes, size_t begin, size_t end, int room) {
    size_t best = begin;
    int best_merit = 0;
    int depth = 0;
    int width = 0;
    for (size_t at = begin; at < end;) {
        uint32_t character = 0;
        const size_t size = Utf8_decode(bytes + at, end - at, &character);
        if (character == ' ' && at > begin && width * 3 > room && bytes[at - 1] != ' ' &&
            merit(bytes + at, depth) >= best_merit) {
            best = at;
            best_merit = width * 2 > room ? merit(bytes + at, depth) : 1;
        }
        depth += (character == '(' || character == '{') - (character == ')' || character == '}');
        width += (int)Utf8_character_width(character);
        if (width > room && at > begin)
            return best > begin ? best : at;
        at += size;
    }
    return end;
}

static void add_wrapped(Text *out, const Text *text, size_t begin, size_t end, int columns) {
    const char *bytes = text->bytes.at;
    const int hang = Wrap_indent(text, begin, end, columns);
    for (int indent = 0; begin < end; indent = hang) {
        const size_t stop = Wrap_break(bytes, begin, end, columns - indent);
        Text_append_range(out, text, begin, stop);
        begin = stop + strspn(bytes + stop, " ");
        if (begin < end)
            Text_printf(out, "\n%*s", hang, "");
    }
}

void Wrap_labelled_lines(Text *out, const Text *text, int columns) {
    const char *bytes = Text_string(text);
    for (size_t begin = 0; begin < text->bytes.count;) {
        const size_t end = begin + strcspn(bytes + begin, "\n");
        if (Text_hang_of(text, begin, end) > begin)
            add_wrapped(out, text, begin, end, columns);
        else
            Text_append_range(out, text, begin, end);
        if (end < text->bytes.count)
            Text_add(out, "\n");
        begin = end + 1;
    }
}
