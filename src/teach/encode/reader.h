/* What the parts of the parser of values share: a place in the tokens, and a stack of nodes. As in
 * syntax/parser.h, after a failure every token reads as TOKEN_EOF, so rules unwind without testing
 * for it, and what they return is thrown away. */
#ifndef TEACH_ENCODE_READER_H
#define TEACH_ENCODE_READER_H

#include "teach/encode/syntax.h"

typedef struct Reader {
    Phrase *phrase;
    const Source *source;
    Tokens tokens;
    size_t at;
    uint64_t depth;
    bool has_failed;     /* the phrase has the error */
    VEC(Syntax *) stack; /* the arguments of the nodes being read */
} Reader;

Token Reader_peek(const Reader *reader, size_t ahead);
bool Reader_is_at(const Reader *reader, TokenKind kind);
bool Reader_is_at_name(const Reader *reader);
bool Reader_accept(Reader *reader, TokenKind kind);
Place Reader_here(const Reader *reader);
/* From `start` to the last token read. */
Place Reader_since(const Reader *reader, Place start);
/* `wanted` completes "expected ...". The node only stands in for what could not be read. */
Syntax *Reader_complain(Reader *reader, const char *wanted);
void Reader_expect(Reader *reader, TokenKind kind, const char *wanted);
void Reader_descend(Reader *reader);
void Reader_push(Reader *reader, Syntax *node);
/* A node whose arguments are the stack from `base` up. */
Syntax *Reader_reduce(Reader *reader, TermKind kind, Place start, size_t base);
/* The same for a tuple, which with one component is that one. */
Syntax *Reader_reduce_tuple(Reader *reader, Place start, size_t base);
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
