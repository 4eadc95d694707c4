/* Where the type that is expected at the selection is written. */
#ifndef UI_SCREEN_SOURCE_PLACE_H
#define UI_SCREEN_SOURCE_PLACE_H

#include "screen/stage.h"

/* `place` lies within `declaration`, which may have no source. */
typedef struct SourcePlace {
    Place place;
    Place declaration;
} SourcePlace;

SourcePlace SourcePlace_of_selection(const Stage *stage);

#endif
