/* `/`, `n` and `N`, in the value or in the panel in front of it. */
#ifndef UI_SCREEN_SEARCH_KEYS_H
#define UI_SCREEN_SEARCH_KEYS_H

#include "screen/window.h"

void SearchKeys_act(Window *window, Action action);

#endif
