/* A value as JSON, on one line. docs/export.md gives the forms. */
#ifndef CARRY_EXPORT_EXPORT_H
#define CARRY_EXPORT_EXPORT_H

#include "print/flow.h"
#include "view/path.h"

/* False if writing out each shared block wherever it is pointed to would pass the expansion limit,
 * or if interrupted. */
bool Export_is_within_limit(const View *view, const Path *path, Error *error);

/* The part at `path` of a value that has no fault. The text goes through the outlet as it is made.
 * False if that stopped it, or if interrupted. */
bool Export_write(Text *out, const View *view, const Path *path, Outlet outlet);

#endif
