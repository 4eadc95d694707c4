#include "syntax/name.h"

#include "base/file_name.h"

#include <string.h>

const Name *Name_intern(Names *names, const char *text, size_t length) {
    Name *name = Dictionary_get(&names->by_text, text, length);
    if (name == NULL) {
        name = Arena_zeroed(names->arena, 1, sizeof(Name) + length + 1);
        name->id = (uint32_t)names->by_text.count + 1;
        memcpy(name->text, text, length);
        Dictionary_put(&names->by_text, name->text, length, name);
    }
    return name;
}

const Name *Name_of(Names *names, const char *text) {
    return Name_intern(names, text, strlen(text));
}

const Name *Name_recased(Names *names, const char *text, size_t length, bool is_upper) {
    char *copy = Memory_substring(text, length);
    const char letter = (char)(copy[0] | 0x20);
    if (letter >= 'a' && letter <= 'z')
        copy[0] = (char)(is_upper ? letter & ~0x20 : letter);
    const Name *name = Name_intern(names, copy, length);
    Memory_free(copy);
    return name;
}

const Name *Name_of_file(Names *names, const char *path) {
    const char *file = FileName_base(path);
    return Name_recased(names, file, strcspn(file, "."), true);
}

const Name *Name_of_package(Names *names, const char *text) {
    char *copy = Arena_substring(names->arena, text, strcspn(text, "."));
    for (char *hyphen = copy; (hyphen = strchr(hyphen, '-')) != NULL;)
        *hyphen = '_';
    return Name_recased(names, copy, strlen(copy), true);
}

const char *Name_find_joint(const char *text) {
    static const char executable[] = "une__exe";
    const bool is_executable =
        (text[0] | 0x20) == 'd' && strncmp(text + 1, executable, strlen(executable)) == 0;
    return text[0] == '\0' ? NULL
                           : strstr(text + 1 + (is_executable ? strlen(executable) : 0), "__");
}

void NameChain_append(Names *names, NameChain **chain, const char *text, size_t length) {
    while (*chain != NULL)
        chain = &(*chain)->next;
    NameChain *link = ARENA_NEW(names->arena, NameChain);
    link->name = Name_intern(names, text, length);
    *chain = link;
}

bool Name_is_capitalised(const Name *name) {
    return name->text[0] >= 'A' && name->text[0] <= 'Z';
}

void Names_free(Names *names) {
    Dictionary_free(&names->by_text);
}
