/* What the screen hands to other programs: the clipboard, and an editor. */
#ifndef UI_SCREEN_OUTSIDE_H
#define UI_SCREEN_OUTSIDE_H

#include "screen/stage.h"

/* The selection's path, as the command line takes it; and its value, as `show` prints it. */
void Outside_copy_path(Stage *stage);
void Outside_copy_value(Stage *stage);

/* Opens the user's editor at the selection's declaration. False, with a message, if it did not. */
bool Outside_edit(Stage *stage);

#endif
