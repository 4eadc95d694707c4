#include "screen/referrer_view.h"

#include <inttypes.h>

ReferrerView ReferrerView_new(Stage *stage, ObjectId object) {
    return (ReferrerView){.stage = stage,
                          .object = object,
                          .count = Graph_referrer_count(Stage_view(stage)->graph, object)};
}

static Referrer referrer_at(const ReferrerView *view, int64_t index) {
    return Graph_referrer(Stage_view(view->stage)->graph, view->object, (uint32_t)index);
}

static void print_referrer(Text *line, const View *view, Referrer referrer) {
    if (referrer.block == NO_OBJECT) {
        Text_styled(line, STYLE_PATH, ".");
        Text_styled(line, STYLE_DIM, "  the root");
        return;
    }
    Path path = {0};
    Path_near_referrer(&path, view, referrer);
    Text_styled(line, STYLE_POINTER, "#%" PRIu32 "  ", referrer.block);
    Path_print_short(line, &path);
    Path_free(&path);
}

void ReferrerView_draw(ReferrerView *view, const Surface *surface) {
    view->rows = surface->rows;
    if (view->top > view->cursor)
        view->top = view->cursor;
    if (view->top <= view->cursor - view->rows)
        view->top = view->cursor - view->rows + 1;
    Text line = Text_like(&view->stage->session->out);
    for (int row = 0; row < view->rows && view->top + row < view->count; row++) {
        print_referrer(&line, Stage_view(view->stage), referrer_at(view, view->top + row));
        Text_clip(&line, (size_t)surface->columns);
        Surface_paint(surface, row, 0, &line);
        Text_truncate(&line, 0);
    }
    Surface_select(surface, (int)(view->cursor - view->top), 0, surface->columns);
    Text_free(&line);
}

static void move_to(ReferrerView *view, int64_t index) {
    view->cursor = index < 0 ? 0 : index < view->count ? index : view->count - 1;
}

void ReferrerView_move(ReferrerView *view, Action action) {
    if (action == ACTION_FIRST || action == ACTION_LAST)
        move_to(view, action == ACTION_FIRST ? 0 : view->count);
    else
        move_to(view, view->cursor + Action_rows(action, view->rows));
}

void ReferrerView_click(ReferrerView *view, int line) {
    if (view->top + line == view->cursor)
        ReferrerView_choose(view);
    move_to(view, view->top + line);
}

void ReferrerView_choose(const ReferrerView *view) {
    const Referrer referrer = referrer_at(view, view->cursor);
    Path path = {0};
    Path_of_referrer(&path, Stage_view(view->stage), referrer);
    Stage_jump(view->stage, &path);
    Path_free(&path);
}
