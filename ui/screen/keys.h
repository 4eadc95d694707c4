/* What each key and click does, given what is on the screen. */
#ifndef UI_SCREEN_KEYS_H
#define UI_SCREEN_KEYS_H

#include "screen/window.h"

/* `count` is 0 if none was typed. */
void Keys_perform(Window *window, int key, uint64_t count);
/* Whether it makes a step or undoes one. */
bool Keys_steps(int key);

#endif
