#include "session/samples.h"

#include "base/memory.h"
#include "samples_folder.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool join(SamplePath *path, const char *folder, const char *name) {
    const int length = snprintf(path->text, sizeof path->text, "%s/%s", folder, name);
    return length > 0 && (size_t)length < sizeof path->text && access(path->text, F_OK) == 0;
}

static bool holds_samples(const char *candidate, SamplePath *folder) {
    SamplePath witness;
    return realpath(candidate, folder->text) != NULL && join(&witness, folder->text, "pair.bin");
}

/* Beside the program before the prefix, so that an installation can be moved, and a build needs
 * none. */
static bool find_folder(SamplePath *folder) {
    static const char *const beside[] = {"../share/marshalscope/samples", "../samples", "samples"};
    const char *chosen = getenv("MARSHALSCOPE_SAMPLES");
    if (chosen != NULL && holds_samples(chosen, folder))
        return true;
    SamplePath program;
    SamplePath candidate;
    char *slash = realpath("/proc/self/exe", program.text) ? strrchr(program.text, '/') : NULL;
    for (size_t i = 0; slash != NULL && i < COUNT_OF(beside); i++) {
        *slash = '\0';
        if (join(&candidate, program.text, beside[i]) && holds_samples(candidate.text, folder))
            return true;
    }
    return holds_samples(SAMPLES_FOLDER, folder);
}

bool Samples_find(const char *name, SamplePath *found) {
    SamplePath folder;
    return find_folder(&folder) && join(found, folder.text, name);
}

const char *Samples_fall_back(const char *path, SamplePath *room) {
    const size_t length = strcspn(path, "/");
    const bool is_sample = length == strlen("samples") && strncmp(path, "samples", length) == 0;
    return is_sample && access(path, F_OK) != 0 &&
                   Samples_find(path + length + (path[length] == '/'), room)
               ? room->text
               : path;
}
