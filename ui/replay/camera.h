/* Films a run or a lesson through a window of the screen's own, which needs no terminal. */
#ifndef UI_REPLAY_CAMERA_H
#define UI_REPLAY_CAMERA_H

#include "replay/film.h"
#include "session/session.h"

typedef struct Shot {
    int columns;
    int rows;
    uint64_t most; /* frames, from 2; a longer run loses its middle */
} Shot;

/* Both are false, with the session's error, if they could not finish. The session's run is left
 * where it was. */
bool Camera_film_run(Film *film, Session *session, Shot shot);
/* The lesson has begun, and is ended. */
bool Camera_film_lesson(Film *film, Session *session, Shot shot);

#endif
