#include "decl/name.h"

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
    free(copy);
    return name;
}

bool Name_is_capitalised(const Name *name) {
    return name->text[0] >= 'A' && name->text[0] <= 'Z';
}

void Names_free(Names *names) {
    Dictionary_free(&names->by_text);
}
