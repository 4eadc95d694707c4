/* Interned names: equal names are the same pointer. */
#ifndef SYNTAX_NAME_H
#define SYNTAX_NAME_H

#include "base/table.h"

typedef struct Name {
    uint32_t id; /* from 1 */
    char text[];
} Name;

typedef struct NameChain {
    const Name *name;
    struct NameChain *next;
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
/* The module that a file is named after: Foo for lib/foo.cppo.ml. */
const Name *Name_of_file(Names *names, const char *path);
/* The module that a folder, a library or a package is named after: My_lib for my-lib.1.0. */
const Name *Name_of_package(Names *names, const char *text);
/* The __ of Lib__Module or Dune__exe__Main. NULL if there is none. */
const char *Name_find_joint(const char *text);
void NameChain_append(Names *names, NameChain **chain, const char *text, size_t length);
bool Name_is_capitalised(const Name *name);
void Names_free(Names *names);

#endif
