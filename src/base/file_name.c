#include "base/file_name.h"

#include <limits.h>
#include <string.h>

const char *FileName_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

const char *FileName_join(Arena *arena, const char *folder, const char *name) {
    const size_t length = strlen(folder);
    if (name[0] == '/' || length == 0 || strcmp(folder, ".") == 0)
        return Arena_printf(arena, "%s", name);
    return Arena_printf(arena, "%s%s%s", folder, folder[length - 1] == '/' ? "" : "/", name);
}

const char *FileName_folder(Arena *arena, const char *path) {
    const size_t length = (size_t)(FileName_base(path) - path);
    return length == 0 ? "." : Arena_substring(arena, path, length > 1 ? length - 1 : 1);
}

const char *FileName_real(Arena *arena, const char *path) {
    char real[PATH_MAX];
    return realpath(path, real) == NULL ? NULL : Arena_printf(arena, "%s", real);
}
