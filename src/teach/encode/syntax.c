#include "teach/encode/syntax.h"

bool Phrase_fail_at(Phrase *phrase, Place place) {
    return Place_error(place, phrase->error, "%s", phrase->error->message);
}

Syntax *Phrase_node(Phrase *phrase, TermKind kind, Place place, Syntax *const *args, size_t count) {
    Syntax *node = ARENA_NEW(&phrase->arena, Syntax);
    *node = (Syntax){.kind = kind,
                     .place = place,
                     .arg_count = count,
                     .args = Arena_copy(&phrase->arena, args, count, sizeof *args),
                     .cell = {.kind = CELL_BLOCK}};
    VEC_PUSH(phrase->nodes, node);
    return node;
}

Syntax *Phrase_integer(Phrase *phrase, Place place, int64_t integer) {
    Syntax *node = Phrase_node(phrase, TERM_LITERAL, place, NULL, 0);
    node->cell = (Cell){.kind = CELL_INT, .integer = integer};
    return node;
}

Syntax *Phrase_string(Phrase *phrase, Place place, const void *bytes, size_t length) {
    Syntax *node = Phrase_node(phrase, TERM_LITERAL, place, NULL, 0);
    node->cell = (Cell){
        .kind = CELL_STRING, .size = length, .bytes = Arena_copy(&phrase->arena, bytes, length, 1)};
    return node;
}
