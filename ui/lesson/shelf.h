/* Finds a lesson: one of those built into the program, or a file. */
#ifndef UI_LESSON_SHELF_H
#define UI_LESSON_SHELF_H

#include "teach/course/course.h"

size_t LessonShelf_count(void);

/* With both, the course is to be freed in every case. `number` counts from 1; `name` is a number, a
 * file, or the name of a shipped lesson. */
bool LessonShelf_read_shipped(Course *course, size_t number, Error *error);
bool LessonShelf_read(Course *course, const char *name, Error *error);

#endif
