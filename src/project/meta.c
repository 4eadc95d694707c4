/* The files of findlib. */
#include "project/library.h"

#include <string.h>

enum {
    DEEPEST_PACKAGE = 32
};

typedef struct MetaReader {
    Arena *arena;
    const char *at;
} MetaReader;

static bool accept(MetaReader *reader, char sign) {
    for (;;) {
        reader->at += strspn(reader->at, " \t\n\f");
        if (*reader->at != '#')
            break;
        reader->at += strcspn(reader->at, "\n");
    }
    const bool is_there = *reader->at == sign;
    reader->at += is_there && sign != '\0';
    return is_there;
}

static Sexp *take_until(MetaReader *reader, const char *stops) {
    const size_t length = strcspn(reader->at, stops);
    Sexp *sexp = ARENA_NEW(reader->arena, Sexp);
    sexp->atom = Arena_substring(reader->arena, reader->at, length);
    reader->at += length;
    return sexp;
}

/* The values that concern us have no escapes, but a description may. */
static Sexp *take_string(MetaReader *reader) {
    if (!accept(reader, '"'))
        return NULL;
    Sexp *string = take_until(reader, "\"\\");
    while (*reader->at != '"' && *reader->at != '\0')
        reader->at += reader->at[0] == '\\' && reader->at[1] != '\0' ? 2 : 1;
    accept(reader, '"');
    return string;
}

/* entries := { "package" string "(" entries ")" | name [ "(" predicates ")" ] ["+"] "=" string }
 * A value counts whatever its predicates, unless it is for the toplevel. */
static Sexp *read_entries(MetaReader *reader, uint32_t depth) {
    Sexp *first = NULL;
    Sexp **end = &first;
    while (depth < DEEPEST_PACKAGE && !accept(reader, '\0') && !accept(reader, ')')) {
        Sexp *name = take_until(reader, " \t\n(+=\")");
        bool is_wanted = true;
        if (accept(reader, '(')) {
            is_wanted = strstr(take_until(reader, ")")->atom, "toploop") == NULL;
            accept(reader, ')');
        }
        accept(reader, '+');
        accept(reader, '=');
        name->next = take_string(reader);
        if (name->next == NULL)
            break;
        if (Sexp_is(name, "package") && accept(reader, '('))
            name->next->next = read_entries(reader, depth + 1);
        if (is_wanted) {
            *end = ARENA_NEW(reader->arena, Sexp);
            (*end)->items = name;
            end = &(*end)->next;
        }
    }
    return first;
}

Sexp *Meta_read(Arena *arena, const char *path) {
    const Source *source = Source_read_optional(arena, path);
    return source == NULL ? NULL : read_entries(&(MetaReader){arena, source->text}, 0);
}
