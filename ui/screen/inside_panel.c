#include "screen/inside_panel.h"

#include "screen/document.h"
#include "screen/frame.h"
#include "session/inside.h"
#include "teach/calculator/still.h"

void InsidePanel_draw(const Session *session, const Surface *body, bool has_focus) {
    Surface frame = *body;
    frame.is_focused = has_focus;
    const Surface inside = Frame_inside(&frame);
    const size_t step = session->work.inside.step;
    Descent descent = Inside_descent(session);
    Document document = {.text = Text_like(&session->out)};
    /* Long lines below the trees wrap, and take rows from them. */
    for (int rows = inside.rows, tries = 0; tries < 2 && rows > 0; tries++) {
        Document_clear(&document, session->out.notation);
        Still_emit(EMIT_TEXT(&document.text), &descent, step, (size_t)inside.columns, (size_t)rows);
        rows -= larger(Document_height(&document, inside.columns) - inside.rows, 0);
    }
    Document_draw(&document, &inside);
    Text title = Text_like(&session->out);
    Inside_print_title(&title, &descent, step);
    Frame_draw(&frame, &title, &(Text){0});
    Text_free(&title);
    Document_free(&document);
    Descent_free(&descent);
}
