/* What each key and click does, given what is on the screen. */
#ifndef UI_SCREEN_KEYS_H
#define UI_SCREEN_KEYS_H

#include "screen/window.h"

void Keys_press(Window *window, int key);
/* No key has come since the last one, until now. Time spent working is no such pause. */
void Keys_note_silence(Window *window);
/* Whether a key can be pressed while the indexes of a large value are half built. */
bool Keys_need_no_index(const Window *window, int key);

#endif
