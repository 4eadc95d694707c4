/* The lines above and below the panes. */
#ifndef UI_SCREEN_BARS_H
#define UI_SCREEN_BARS_H

#include "screen/search.h"
#include "screen/stage.h"
#include "screen/surface.h"

/* In about so many columns. The end of a path tells more than its start, so it is that which stays.
 */
void Bars_print_path(Text *out, const View *view, const Path *path, size_t columns);
/* "✓ fits" */
void Bars_print_verdict(Text *out, Verdict verdict);

/* The file, the type and the verdict. */
void Bars_draw_header(const Stage *stage, const Surface *line);
/* The message if there is one, else the selection. */
void Bars_draw_status(const Stage *stage, const Search *search, const Surface *line);
/* As many as fit of the hints, then all of `last`. Hints are written "s step  S back". */
void Bars_draw_keys(const Surface *line, Notation notation, const char *const *hints, size_t count,
                    const char *last);

#endif
