/* Interned names: equal names are the same pointer. */
#ifndef DECL_NAME_H
#define DECL_NAME_H

#include "base/table.h"

typedef struct Name {
    uint32_t id; /* from 1 */
    char text[];
} Name;

typedef struct NameChain {
    const Name *name;
    const struct NameChain *next;
} NameChain;

/* Start with {.arena = arena}. */
typedef struct Names {
    Arena *arena;
    Dictionary by_text;
} Names;

const Name *Name_intern(Names *names, const char *text, size_t length);
const Name *Name_of(Names *names, const char *text);
/* The same name with its first letter in upper case, or in lower case. */
const Name *Name_recased(Names *names, const char *text, size_t length, bool is_upper);
bool Name_is_capitalised(const Name *name);
void Names_free(Names *names);

#endif
