/* What the screen says about itself. Everything here adds whole lines. */
#ifndef UI_SCREEN_GUIDE_H
#define UI_SCREEN_GUIDE_H

#include "base/text.h"

/* The keys, from the command table and the list of actions; the marks; the commands. */
void Guide_print_help(Text *out);
/* What to do when there is no value. */
void Guide_print_welcome(Text *out);

#endif
