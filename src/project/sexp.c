#include "project/sexp.h"

#include "syntax/source.h"

#include <string.h>

/* Deeper lists are flattened, so that walks may recurse. */
enum {
    DEEPEST_LIST = 64
};

/* string := '"' { character | "\" character } '"' | '"\|' line | '"\>' line */
static size_t string_length(const char *at) {
    if (at[1] == '\\' && (at[2] == '|' || at[2] == '>'))
        return strcspn(at, "\n");
    size_t length = 1;
    for (; at[length] != '\0' && at[length] != '"'; length++)
        length += at[length] == '\\' && at[length + 1] != '\0';
    return length;
}

static Sexp *append(Arena *arena, Sexp ***end, const char *atom) {
    Sexp *sexp = ARENA_NEW(arena, Sexp);
    sexp->atom = atom;
    **end = sexp;
    *end = &sexp->next;
    return sexp;
}

/* text := { "(" | ")" | atom | string | ";" comment } */
static Sexp *parse(Arena *arena, const char *at) {
    Sexp *first = NULL;
    Sexp **ends[DEEPEST_LIST + 1] = {&first};
    for (size_t depth = 0; *at != '\0';) {
        Sexp ***end = &ends[depth < DEEPEST_LIST ? depth : DEEPEST_LIST];
        size_t length = strcspn(at, "() \t\n\f;\"");
        if (length > 0) {
            append(arena, end, Arena_substring(arena, at, length));
        } else if (*at == ';') {
            length = strcspn(at, "\n");
        } else if (*at == '"') {
            length = string_length(at);
            append(arena, end, Arena_substring(arena, at + 1, length - 1));
            length += at[length] == '"';
        } else if (*at == '(' && depth++ < DEEPEST_LIST) {
            ends[depth] = &append(arena, end, NULL)->items;
        } else if (*at == ')' && depth > 0) {
            depth--;
        }
        at += length > 0 ? length : 1;
    }
    return first;
}

Sexp *Sexp_read(Arena *arena, const char *path) {
    const Source *source = Source_read_optional(arena, path);
    return source == NULL ? NULL : parse(arena, source->text);
}

bool Sexp_is(const Sexp *sexp, const char *atom) {
    return sexp != NULL && sexp->atom != NULL && strcmp(sexp->atom, atom) == 0;
}

bool Sexp_is_field(const Sexp *sexp, const char *name) {
    return sexp != NULL && Sexp_is(sexp->items, name);
}

const Sexp *Sexp_find(const Sexp *sequence, const char *name) {
    while (sequence != NULL && !Sexp_is_field(sequence, name))
        sequence = sequence->next;
    return sequence;
}

const Sexp *Sexp_field(const Sexp *sequence, const char *name) {
    const Sexp *field = Sexp_find(sequence, name);
    return field == NULL ? NULL : field->items->next;
}

const char *Sexp_word(const Sexp *sequence, const char *name) {
    const Sexp *value = Sexp_field(sequence, name);
    return value == NULL ? NULL : value->atom;
}

/* set := { element | ":standard" | "(" set ")" } [ "\" set ] */
bool Sexp_holds(const Sexp *set, const SetQuery *query) {
    bool is_excluding = false;
    bool holds = false;
    for (; set != NULL; set = set->next) {
        if (Sexp_is(set, "\\"))
            is_excluding = true;
        else if (set->atom == NULL           ? Sexp_holds(set->items, query)
                 : Sexp_is(set, ":standard") ? query->is_standard
                                             : query->matches(set->atom, query->name))
            holds = !is_excluding;
    }
    return holds;
}
