/* Paths as the user types them. */
#ifndef SEARCH_PATH_PARSER_H
#define SEARCH_PATH_PARSER_H

#include "view/path.h"

/* A path as printed, which begins with a dot or a bracket, is followed from the root, and from the
 * end of `path` only if that fails. `users[0]`, `..` and `./[0]` always start from the end of
 * `path`;
 * `/`, `#12` and `p1` never do. On failure `path` is unchanged. */
bool Path_follow(Path *path, const View *view, const char *text, Error *error);
/* The same from a node, to which no path is known. On failure `node` is unchanged. */
bool Path_descend(Node *node, const View *view, const char *text, Error *error);

#endif
