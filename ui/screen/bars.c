#include "screen/bars.h"

#include "base/file_name.h"
#include "print/key_path.h"
#include "type/print.h"

#include <inttypes.h>
#include <string.h>

static void print_file(Text *out, const Session *session) {
    const char *name = FileName_base(session->work.dump->name);
    Text_style(out, STYLE_HEADING);
    Text_add_foreign(out, name, strlen(name));
    Text_style(out, STYLE_PLAIN);
    if (session->work.dump->values.count > 1)
        Text_printf(out, "  value %zu of %zu", session->work.value_index,
                    session->work.dump->values.count);
}

static void print_counts(Text *out, const Stage *stage) {
    const View *view = Stage_view(stage);
    Text_style(out, STYLE_DIM);
    Text_add(out, "  ");
    Text_add_count(out, view->value->object_count, "block");
    Text_add(out, ", ");
    Text_add_number(out, view->value->shared_count);
    Text_add(out, " shared");
    if (Stage_knows_components(stage)) {
        Text_add(out, ", ");
        Text_add_count(out, Component_outermost_count(view->graph), "cycle");
    }
    Text_style(out, STYLE_PLAIN);
}

void Bars_print_verdict(Text *out, Verdict verdict) {
    if (verdict == VERDICT_FITS)
        Text_styled(out, STYLE_GOOD, "✓ fits");
    else if (verdict == VERDICT_PARTIAL)
        Text_styled(out, STYLE_WARNING, "? partial");
    else if (verdict == VERDICT_FAILS)
        Text_styled(out, STYLE_BAD, "✗ fails");
    else
        Text_styled(out, STYLE_DIM, "no verdict");
}

static void print_verdict(Text *out, const Stage *stage) {
    const Session *session = stage->session;
    const Findings *findings = &stage->findings;
    if (Stage_is_indexing(stage) &&
        (findings->next != CHORE_VERDICT || session->work.view.type == NULL))
        Text_styled(out, STYLE_DIM, "indexing…  ");
    if (session->work.rules == RULES_PAPER)
        Text_styled(out, STYLE_DIM, "paper's rules  ");
    if (session->work.view.value->damage.kind != DAMAGE_NONE)
        Text_styled(out, STYLE_BAD, "✗ damaged");
    else if (session->work.view.type == NULL)
        Text_styled(out, STYLE_DIM, "no type");
    else if (!findings->has_verdict)
        Text_styled(out, STYLE_DIM, "%s",
                    findings->next == CHORE_VERDICT ? "checking…" : "no verdict yet");
    else
        Bars_print_verdict(out, findings->verdict);
}

/* `left` gives way to `right`. Frees both. */
static void draw_sides(const Surface *line, Text *left, Text *right) {
    const int room = line->columns - (int)Text_column(right) - (right->bytes.count > 0 ? 3 : 1);
    Text_clip(left, (size_t)larger(room, 0));
    Surface_paint(line, 0, 1, left);
    Surface_paint(line, 0, room + 2, right);
    Text_free(left);
    Text_free(right);
}

void Bars_draw_header(const Stage *stage, const Surface *line) {
    const Session *session = stage->session;
    Text left = Text_like(&session->out);
    Text right = Text_like(&left);
    if (session->work.view.value == NULL) {
        Text_styled(&left, STYLE_HEADING, "marshalscope");
        draw_sides(line, &left, &right);
        return;
    }
    print_verdict(&right, stage);
    print_file(&left, session);
    if (session->work.view.type != NULL) {
        Text_add(&left, " : ");
        Type_print(&left, session->work.view.type);
    }
    const size_t essential = left.bytes.count;
    print_counts(&left, stage);
    if ((int)(Text_column(&left) + Text_column(&right)) + 3 > line->columns)
        Text_truncate(&left, essential);
    draw_sides(line, &left, &right);
}

void Bars_print_path(Text *out, const View *view, const Path *path, size_t columns) {
    Text whole = Text_like(out);
    KeyPath_print_short(&whole, view, path);
    const char *bytes = Text_string(&whole);
    size_t begin = 0;
    while (whole.bytes.count - begin > columns && strpbrk(bytes + begin + 1, ".[") != NULL)
        begin = (size_t)(strpbrk(bytes + begin + 1, ".[") - bytes);
    if (begin > 0)
        Text_styled(out, STYLE_DIM, "…");
    Text_append_range(out, &whole, begin, whole.bytes.count);
    Text_free(&whole);
}

void Bars_draw_status(const Stage *stage, const Search *search, const Surface *line) {
    const View *view = Stage_view(stage);
    Text left = Stage_text(stage);
    Text right = Text_like(&left);
    const Node node = view->value != NULL ? Stage_node(stage) : (Node){0};
    if (view->value != NULL)
        Search_print_rank(&right, search, node.item.at.position);
    if (stage->message.bytes.count > 0) {
        Text_append(&left, &stage->message);
    } else if (view->value != NULL) {
        const bool is_typed = node.type != NULL && view->type != NULL;
        if (node.item.object != NO_OBJECT)
            Text_styled(&right, STYLE_POINTER, "#%" PRIu32 "  ", node.item.object);
        Text_style(&right, STYLE_DIM);
        Item_print_offset(&right, view->value, &node.item);
        Bars_print_path(&left, view, &stage->session->work.here, (size_t)line->columns / 2);
        Text_add(&left, is_typed ? " : " : "  ");
        if (is_typed)
            Type_print(&left, Stage_type(stage));
        else
            Item_describe(&left, view->value, &node.item);
    }
    draw_sides(line, &left, &right);
}

static void print_hints(Text *out, const char *hints, int columns) {
    while (hints != NULL && *hints != '\0') {
        const char *gap = strstr(hints, "  ");
        const int length = (int)(gap != NULL ? (size_t)(gap - hints) : strlen(hints));
        const int key = (int)strcspn(hints, " ");
        const size_t before = out->bytes.count;
        Text_styled(out, STYLE_HEADING, "%s%.*s", before > 0 ? "  " : "", key, hints);
        Text_styled(out, STYLE_DIM, "%.*s", length - key, hints + key);
        if ((int)Text_column(out) > columns) {
            Text_truncate(out, before);
            return;
        }
        hints = gap != NULL ? gap + 2 : NULL;
    }
}

void Bars_draw_keys(const Surface *line, Notation notation, const char *const *hints, size_t count,
                    const char *last) {
    Text left = {.notation = notation};
    Text right = {.notation = notation};
    print_hints(&right, last, line->columns);
    for (size_t i = 0; i < count; i++)
        print_hints(&left, hints[i], line->columns - (int)Text_column(&right) - 4);
    draw_sides(line, &left, &right);
}
