/* The source of the type that is expected at the selection. */
#include "base/file_name.h"
#include "report/whatis.h"
#include "screen/pane.h"
#include "screen/source_place.h"

#include <inttypes.h>
#include <string.h>

enum {
    CONTEXT_LINES = 150, /* on each side of the place */
    TAB_COLUMNS = 4
};

static bool holds(Place place, size_t offset) {
    return offset >= place.begin && offset < place.end;
}

static Style style_at(const SourcePlace *target, size_t offset) {
    const bool is_whole = target->place.begin == target->declaration.begin &&
                          target->place.end == target->declaration.end;
    if (holds(target->place, offset))
        return is_whole ? STYLE_HEADING : STYLE_HIGHLIGHT;
    return holds(target->declaration, offset) ? STYLE_PLAIN : STYLE_DIM;
}

static void write_range(Text *out, const SourcePlace *target, size_t begin, size_t end) {
    const char *text = target->place.source->text;
    while (begin < end) {
        size_t stop = begin;
        while (stop < end && text[stop] != '\t' &&
               style_at(target, stop) == style_at(target, begin))
            stop++;
        Text_style(out, style_at(target, begin));
        Text_add_bytes(out, text + begin, stop - begin);
        if (stop == begin)
            Text_pad(out, (Text_column(out) / TAB_COLUMNS + 1) * TAB_COLUMNS);
        begin = stop == begin ? stop + 1 : stop;
    }
    Text_style(out, STYLE_PLAIN);
}

static void write_line(Text *out, const SourcePlace *target, size_t begin, size_t end) {
    const size_t indented = begin + strspn(target->place.source->text + begin, " \t");
    write_range(out, target, begin, indented);
    Text_hang(out);
    write_range(out, target, indented, end);
    Text_add(out, "\n");
}

static void write_source(Text *out, const SourcePlace *target) {
    const Source *source = target->place.source;
    const uint32_t marked = Place_line_column(target->place).line;
    uint32_t number = marked;
    size_t begin = Place_line(target->place).begin;
    for (; begin > 0 && marked - number < CONTEXT_LINES; number--)
        begin = Place_line((Place){source, (uint32_t)begin - 1, (uint32_t)begin - 1}).begin;
    for (; begin < source->length && number <= marked + CONTEXT_LINES; number++) {
        const char *newline = memchr(source->text + begin, '\n', source->length - begin);
        const size_t end = newline == NULL ? source->length : (size_t)(newline - source->text);
        Text_styled(out, number == marked ? STYLE_PATH : STYLE_DIM, "%*" PRIu32 "  ",
                    marked < 100 ? 2 : 4, number);
        write_line(out, target, begin, end);
        begin = end + 1;
    }
}

static void write_absence(Text *out, const Stage *stage) {
    const Type *type = Stage_type(stage);
    if (type == NULL) {
        Text_styled(out, STYLE_DIM, "No type is known here.\n");
        return;
    }
    Whatis_emit(EMIT_TEXT(out), Stage_view(stage)->types, type, NULL);
}

/* The sources that are built in are in a dialect of our own. */
static bool is_shown(Place place) {
    return place.source != NULL && !place.source->is_shipped;
}

static void follow(void *context) {
    Pane *pane = context;
    const SourcePlace target = SourcePlace_of_selection(pane->stage);
    if (is_shown(target.place))
        write_source(Pane_rewrite(pane), &target);
    else
        write_absence(Pane_rewrite(pane), pane->stage);
}

static void draw(void *context, const Surface *surface) {
    Pane *pane = context;
    Document *document = &pane->document;
    if (document->is_new) {
        const size_t mark = Document_find_style(document, STYLE_HIGHLIGHT);
        const size_t line = Document_find_style(document, STYLE_PATH);
        /* A whole declaration is read from its top; a part of one, with what surrounds it. */
        const Surface first_row = Surface_rows(surface, 0, 1);
        document->top = -surface->rows;
        Document_reveal(document, mark == NOWHERE ? &first_row : surface,
                        mark == NOWHERE ? line : mark);
    }
    Document_draw(document, surface);
}

static void caption(void *context, Text *out) {
    const Pane *pane = context;
    const Place place = SourcePlace_of_selection(pane->stage).place;
    if (!is_shown(place))
        return;
    const char *name = FileName_base(place.source->path);
    const LineColumn at = Place_line_column(place);
    Text_add_foreign(out, name, strlen(name));
    Text_printf(out, ":%" PRIu32 ":%" PRIu32, at.line, at.column);
}

const PaneClass DECLARATION_PANE = {
    .title = "Declaration",
    .keys = "e edit  r reload  j/k scroll",
    .size = sizeof(Pane),
    .follow = follow,
    .draw = draw,
    .caption = caption,
};
