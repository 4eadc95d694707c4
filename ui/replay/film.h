/* Pictures of the screen, and the HTML page that shows them one at a time. */
#ifndef UI_REPLAY_FILM_H
#define UI_REPLAY_FILM_H

#include "base/table.h"
#include "screen/surface.h"

/* Zeroed, it is empty. Most rows come again and again, and each is kept once. */
typedef struct Film {
    Text rows; /* these two are the elements of JSON arrays */
    Text frames;
    Dictionary row_numbers;
    uint32_t row_count;
    size_t frame_count;
    int columns;
    Arena arena;
} Film;

/* Takes the first `rows` of the sheet. */
void Film_add(Film *film, const Sheet *sheet, int rows, const char *caption);
void Film_print_page(Text *out, const Film *film, const char *title);
void Film_free(Film *film);

#endif
