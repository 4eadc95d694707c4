/* Maps, sets, tables, queues and stacks, written as `show` prints them: a function over a list. */
#ifndef TEACH_ENCODE_CONTAINERS_H
#define TEACH_ENCODE_CONTAINERS_H

#include "teach/encode/syntax.h"

/* False unless the node applies of_seq or of_list. Otherwise it becomes a TERM_CONTAINER, and
 * `*list` is the type that is expected of its argument, or NULL. */
bool Containers_recognise(Phrase *phrase, Syntax *node, const Type *expected, const Type **list);
/* Lays out a TERM_CONTAINER or a TERM_REVERSED, once the cells of its argument are made. */
bool Containers_build(Phrase *phrase, Syntax *node, Cell *list);

#endif
