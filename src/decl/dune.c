#include "decl/dune.h"

#include "base/file.h"
#include "decl/source.h"

#include <string.h>

typedef struct Atom {
    const char *text;
    size_t length;
} Atom;

typedef struct DuneReader {
    Names *names;
    Dune dune;
    DuneName **opens_end;
    size_t depth;
    Atom stanza;
    Atom previous; /* an atom, or an opening parenthesis */
} DuneReader;

static bool is(Atom atom, const char *word) {
    return atom.length == strlen(word) && memcmp(atom.text, word, atom.length) == 0;
}

static DuneName *new_name(DuneReader *reader, Atom atom, DuneName *next) {
    DuneName *entry = ARENA_NEW(reader->names->arena, DuneName);
    *entry = (DuneName){Name_recased(reader->names, atom.text, atom.length, true), next};
    return entry;
}

static void take_atom(DuneReader *reader, Atom atom) {
    Dune *dune = &reader->dune;
    const bool is_in_library = is(reader->stanza, "library") && reader->depth == 2;
    if (reader->depth == 1 && is(reader->previous, "(")) {
        reader->stanza = atom;
        dune->builds_modules |= is(atom, "library") || is(atom, "executable") ||
                                is(atom, "executables") || is(atom, "test") || is(atom, "tests");
    } else if (is_in_library && is(reader->previous, "name")) {
        dune->libraries = new_name(reader, atom, dune->libraries);
    } else if (is_in_library && is(reader->previous, "wrapped")) {
        dune->is_unwrapped = is(atom, "false");
    } else if (is(reader->previous, "include_subdirs")) {
        dune->includes_subfolders = !is(atom, "no");
    } else if (is(reader->previous, "-open")) {
        *reader->opens_end = new_name(reader, atom, NULL);
        reader->opens_end = &(*reader->opens_end)->next;
    }
    reader->previous = atom;
}

/* text := { "(" | ")" | atom | string | ";" comment } */
static void read_text(DuneReader *reader, const char *at) {
    while (*at != '\0') {
        size_t length = strcspn(at, "() \t\n;\"");
        if (length > 0) {
            take_atom(reader, (Atom){at, length});
        } else if (*at == ';') {
            length = strcspn(at, "\n");
        } else if (*at == '"') {
            for (length = 1; at[length] != '\0' && at[length] != '"'; length++)
                length += at[length] == '\\' && at[length + 1] != '\0';
            take_atom(reader, (Atom){at + 1, length - 1});
            length += at[length] == '"';
        } else if (*at == '(' || *at == ')') {
            reader->depth += *at == '(';
            reader->depth -= *at == ')' && reader->depth > 0;
            reader->previous = (Atom){at, 1};
        }
        at += length > 0 ? length : 1;
    }
}

Dune Dune_read(Names *names, const char *path) {
    DuneReader reader = {.names = names};
    reader.opens_end = &reader.dune.opens;
    Bytes content = {0};
    Error ignored;
    if (File_read(path, &content, NULL, &ignored))
        read_text(&reader, Source_from_bytes(names->arena, path, content.at, content.count)->text);
    VEC_FREE(content);
    return reader.dune;
}
