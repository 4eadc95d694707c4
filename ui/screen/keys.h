/* What each key and click does, given what is on the screen. */
#ifndef UI_SCREEN_KEYS_H
#define UI_SCREEN_KEYS_H

#include "screen/window.h"

void Keys_press(Window *window, int key);

#endif
