/* What the parts of the parser of values share: a place in the tokens, and a stack of nodes. What
 * returns false or NULL has set the phrase's error. */
#ifndef TEACH_ENCODE_READER_H
#define TEACH_ENCODE_READER_H

#include "teach/encode/syntax.h"

typedef struct Reader {
    Phrase *phrase;
    const Source *source;
    Tokens tokens;
    size_t at;
    uint64_t depth;
    VEC(Syntax *) stack; /* the arguments of the nodes being read */
} Reader;

Token Reader_peek(const Reader *reader, size_t ahead);
bool Reader_is_at(const Reader *reader, TokenKind kind);
bool Reader_accept(Reader *reader, TokenKind kind);
Place Reader_here(const Reader *reader);
/* From `start` to the last token read. */
Place Reader_since(const Reader *reader, Place start);
Syntax *Reader_complain(Reader *reader, const char *wanted);
bool Reader_expect(Reader *reader, TokenKind kind, const char *wanted);
bool Reader_descend(Reader *reader);
bool Reader_push(Reader *reader, Syntax *node);
/* A node whose arguments are the stack from `base` up. */
Syntax *Reader_reduce(Reader *reader, TermKind kind, Place start, size_t base);
/* The stack from `base` up, its last node being the tail. */
Syntax *Reader_reduce_list(Reader *reader, size_t base);
/* A name, with its modules. */
const char *Reader_path(Reader *reader);
/* A type, up to a `closer` that is outside its parentheses. Its variables become `variable`. */
const Type *Reader_type(Reader *reader, TokenKind closer, TypeKind variable);
Syntax *Reader_annotate(Reader *reader, Syntax *value, const Type *type);

/* The two halves of the grammar, which call each other. */
Syntax *Reader_value(Reader *reader, bool takes_commas);
Syntax *Reader_application(Reader *reader);

#endif
