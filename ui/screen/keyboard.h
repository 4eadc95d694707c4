/* Keys as they are typed: some are counts or prefixes, and bear on the next. */
#ifndef UI_SCREEN_KEYBOARD_H
#define UI_SCREEN_KEYBOARD_H

#include "screen/window.h"

void Keyboard_press(Window *window, int key);
/* No key has come since the last one, until now. Time spent working is no such pause. */
void Keyboard_note_silence(Window *window);
/* Whether a key can be pressed while the indexes of a large value are half built. */
bool Keyboard_needs_no_index(const Window *window, int key);

#endif
