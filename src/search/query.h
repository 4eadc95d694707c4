/* What a user searches a value for. */
#ifndef SEARCH_QUERY_H
#define SEARCH_QUERY_H

#include "view/path.h"

/*   "text"  in strings only, exactly, with OCaml's escapes
 *   42, 1.5 a number of any kind; 'c' is the number of a character
 *   .name   a field
 *   text    in strings, constructors and fields; in any case unless it holds a capital */
typedef struct Query {
    Bytes text;
    bool in_strings;
    bool in_constructors;
    bool in_fields;
    bool ignores_case;
    bool is_integer;
    bool is_float;
    int64_t integer;
    double real;
    /* Unless NULL, it judges strings, names and the digits of integers in place of `text`. */
    bool (*matches)(void *context, const char *bytes, size_t length);
    void *context;
} Query;

/* A query that was parsed is to be freed. */
bool Query_parse(Query *query, const char *text, Error *error);
void Query_free(Query *query);

/* Whether the node itself, not what is inside it, is what is looked for. */
bool Query_accepts(const Query *query, const View *view, const Node *node);
bool Query_accepts_field(const Query *query, const Node *block, uint64_t field);

#endif
