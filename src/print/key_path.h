/* Paths for people. The way through a map, a set, a table, a queue or a stack is one step:
 *
 *   ["tea"]      the binding of a string, or that string in a set
 *   [=(1, 'a')]  the same for any other key, written as a glance shows it
 *   [key="tea"]  the key itself
 *   [3]          an element of a queue or a stack
 *
 * A key that is too long for that, or a binding that another hides, keeps its physical path. */
#ifndef PRINT_KEY_PATH_H
#define PRINT_KEY_PATH_H

#include "base/emit.h"
#include "view/listing.h"

/* As Path_print and Path_print_short. */
void KeyPath_print(Text *out, const View *view, const Path *path);
void KeyPath_print_short(Text *out, const View *view, const Path *path);

/* A spot, in short: for people; and as the field "path", which scripts get without keys. */
void Spot_print(Text *out, const Machine *machine, Spot spot);
void Spot_emit(Emitter *emit, const Machine *machine, Spot spot);

/* False, having added nothing, if the key is too long. */
bool KeyPath_print_key(Text *out, const View *view, const Node *key);
/* Whether a text begins with one of the first three steps. */
bool KeyPath_is_at_key(const char *text);

#endif
