/* Comparing paths. */
#ifndef UI_SCREEN_ROUTE_H
#define UI_SCREEN_ROUTE_H

#include "view/path.h"

/* Whether two hops go through the same field of the same block. */
bool Route_same_hop(const Hop *a, const Hop *b);

bool Route_starts_with(const Path *path, const Path *start);
bool Route_equals(const Path *a, const Path *b);
/* Whether both end in the same field, however they got there. */
bool Route_ends_alike(const Path *a, const Path *b);

#endif
