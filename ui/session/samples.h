/* Where the samples that come with the program are. */
#ifndef UI_SESSION_SAMPLES_H
#define UI_SESSION_SAMPLES_H

#include <limits.h>
#include <stdbool.h>

typedef struct SamplePath {
    char text[PATH_MAX];
} SamplePath;

/* A file of the samples' folder; with "", the folder. False if it is not there. */
bool Samples_find(const char *name, SamplePath *found);

/* `path` itself, unless it begins with samples/ and only the samples' folder has it. */
const char *Samples_fall_back(const char *path, SamplePath *room);

#endif
