/* The answers of other programs, kept under XDG_CACHE_HOME. It may be deleted at any time, and
 * nothing fails for want of it. */
#ifndef PROJECT_CACHE_H
#define PROJECT_CACHE_H

#include "base/memory.h"

/* `answer` starts empty. False if there is none, or it is damaged. */
bool Cache_get(Arena *arena, const char *question, Bytes *answer);
void Cache_put(Arena *arena, const char *question, const Bytes *answer);

#endif
