#include "carry/layout/names.h"

#include "syntax/spelling.h"

#include <ctype.h>

const char *LayoutNames_of_shipped(LayoutNames *names, const Decl *decl) {
    if (decl->name == NULL || Decl_is_users(decl) || strchr(decl->name, '(') != NULL ||
        Decls_shipped_type(names->decls, decl->name) != decl)
        return NULL;
    /* A project may have a Queue of its own. */
    const char *qualified = Arena_printf(&names->arena, "Stdlib.%s", decl->name);
    const bool is_in_module =
        strchr(decl->name, '.') != NULL && Decls_shipped_type(names->decls, qualified) == decl;
    return is_in_module ? qualified : decl->name;
}

/* Its letters, in lower case, and its digits, with _ for all else. */
static const char *flatten(Arena *arena, const char *path) {
    char *name = Arena_zeroed(arena, strlen(path) + 1, 1);
    size_t length = 0;
    for (bool starts_word = true; *path != '\0'; path++) {
        const bool is_kept = (uint8_t)*path < 0x80 && (isalnum((uint8_t)*path) || *path == '_');
        if (is_kept && starts_word && length > 0)
            name[length++] = '_';
        if (is_kept)
            name[length++] = (char)tolower((uint8_t)*path);
        starts_word = !is_kept;
    }
    return isalpha((uint8_t)name[0]) ? name : Arena_printf(arena, "t%s", name);
}

static bool claim(LayoutNames *names, const char *name) {
    if (Dictionary_get(&names->taken, name, strlen(name)) != NULL || strcmp(name, "root") == 0 ||
        Spelling_of_word(name, strlen(name)) != TOKEN_LOWER ||
        Decls_shipped_type(names->decls, name) != NULL)
        return false;
    Dictionary_put(&names->taken, name, strlen(name), names);
    return true;
}

/* Where the last of a path's parts begins; the dots inside an application do not count. */
static size_t last_part(const char *path, size_t length) {
    for (int depth = 0; length > 0 && (depth > 0 || path[length - 1] != '.'); length--)
        depth += (path[length - 1] == ')') - (path[length - 1] == '(');
    return length;
}

const char *LayoutNames_take(LayoutNames *names, const char *declared) {
    size_t length = strlen(declared);
    if (length > 2 && strcmp(declared + length - 2, ".t") == 0)
        length -= 2;
    const char *path = Arena_substring(&names->arena, declared, length);
    const char *name = NULL;
    for (size_t end = length, start = 1; start > 0; end = start - 1) {
        start = last_part(path, end);
        name = flatten(&names->arena, path + start);
        if (claim(names, name))
            return name;
    }
    for (size_t number = names->taken.count + 1;; number++) {
        const char *numbered = Arena_printf(&names->arena, "%s_%zu", name, number);
        if (claim(names, numbered))
            return numbered;
    }
}

void LayoutNames_free(LayoutNames *names) {
    Dictionary_free(&names->taken);
    Arena_free(&names->arena);
}
