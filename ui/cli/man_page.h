/* The man page, made from the command table so that it cannot drift from it. */
#ifndef UI_CLI_MAN_PAGE_H
#define UI_CLI_MAN_PAGE_H

#include "base/text.h"

void ManPage_print(Text *out);

#endif
