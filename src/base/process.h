/* Running another program for what it prints. No shell is involved. */
#ifndef BASE_PROCESS_H
#define BASE_PROCESS_H

#include "base/error.h"

/* In the absolute folders of PATH: a relative one could hold anybody's program. NULL if none. */
const char *Process_find(Arena *arena, const char *name);

/* `arguments` begin with the program's path and end with NULL. `input` is its standard input, as a
 * regular file. `output` starts empty and stays so on failure. Its errors are discarded. */
bool Process_run(const char *const *arguments, const char *input, Bytes *output, Error *error);

#endif
