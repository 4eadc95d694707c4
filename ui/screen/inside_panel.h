/* The inside of a ∧ or a ≼, in place of the panes. */
#ifndef UI_SCREEN_INSIDE_PANEL_H
#define UI_SCREEN_INSIDE_PANEL_H

#include "screen/surface.h"
#include "session/session.h"

void InsidePanel_draw(const Session *session, const Surface *body, bool has_focus);

#endif
