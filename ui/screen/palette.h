/* How each style looks. The background stays the terminal's own, and every colour reads on both a
 * light and a dark one. */
#ifndef UI_SCREEN_PALETTE_H
#define UI_SCREEN_PALETTE_H

#include "base/text.h"

#include <curses.h>

typedef struct Look {
    attr_t attributes;
    short pair;
} Look;

/* Once the terminal is open. */
void Palette_start(bool wants_colour);
Look Palette_look(Style style);
/* The same look in CSS: "color:#0087af;font-weight:bold;". */
void Palette_print_css(Text *out, Style style);

#endif
