/* Names of files. Those that are made here are kept in an arena. */
#ifndef BASE_FILE_NAME_H
#define BASE_FILE_NAME_H

#include "base/memory.h"

/* What follows the last slash. */
const char *FileName_base(const char *path);
/* `name` within `folder`, unless it is absolute. */
const char *FileName_join(Arena *arena, const char *folder, const char *name);
/* The folder that holds a file: "." if the path names none. */
const char *FileName_folder(Arena *arena, const char *path);
/* Absolute and with no links. NULL if there is no such file. */
const char *FileName_real(Arena *arena, const char *path);

#endif
