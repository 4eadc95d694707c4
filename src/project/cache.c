#include "project/cache.h"

#include "base/file.h"
#include "base/table.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* NULL if there is no place for it. */
static char *entry_path(Arena *arena, const char *question) {
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (cache == NULL || cache[0] != '/')
        cache = home == NULL || home[0] != '/' ? NULL : Arena_printf(arena, "%s/.cache", home);
    return cache == NULL ? NULL
                         : Arena_printf(arena, "%s/marshalscope/%016" PRIx64, cache,
                                        Hash_bytes(question, strlen(question)));
}

/* An entry is its answer and then this, whose length depends on the question alone. */
static const char *seal_of(Arena *arena, const char *question, const uint8_t *answer, size_t size) {
    return Arena_printf(arena, "\n%s\n%016" PRIx64 "\n", question, Hash_bytes(answer, size));
}

bool Cache_get(Arena *arena, const char *question, Bytes *answer) {
    const char *path = entry_path(arena, question);
    Error ignored;
    if (path == NULL || !File_is_regular(path) || !File_read(path, answer, NULL, &ignored))
        return false;
    const size_t length = strlen(seal_of(arena, question, answer->at, 0));
    if (answer->count >= length) {
        answer->count -= length;
        const char *seal = seal_of(arena, question, answer->at, answer->count);
        if (memcmp(answer->at + answer->count, seal, length) == 0)
            return true;
    }
    VEC_FREE(*answer);
    return false;
}

static void make_folders(char *path) {
    for (char *slash = path; (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        (void)mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

void Cache_put(Arena *arena, const char *question, const Bytes *answer) {
    char *path = entry_path(arena, question);
    if (path == NULL)
        return;
    const char *seal = seal_of(arena, question, answer->at, answer->count);
    char *draft = Arena_printf(arena, "%s.XXXXXX", path);
    make_folders(path);
    const int descriptor = mkstemp(draft);
    if (descriptor < 0)
        return;
    const bool is_whole = write(descriptor, answer->at, answer->count) == (ssize_t)answer->count &&
                          write(descriptor, seal, strlen(seal)) == (ssize_t)strlen(seal);
    if (close(descriptor) != 0 || !is_whole || rename(draft, path) != 0)
        (void)unlink(draft);
}
