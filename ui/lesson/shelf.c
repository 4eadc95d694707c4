#include "lesson/shelf.h"

#include "base/file.h"
#include "base/suggest.h"
#include "command/words.h"
#include "decl/shipped.h"

#include <string.h>
#include <sys/stat.h>

/* The files of samples/lessons, in order, with names such as "03-sharing". */
extern const ShippedFile Shipped_lessons[];

size_t LessonShelf_count(void) {
    size_t count = 0;
    while (Shipped_lessons[count].name != NULL)
        count++;
    return count;
}

bool LessonShelf_read_shipped(Course *course, size_t number, Error *error) {
    *course = (Course){0};
    if (number < 1 || number > LessonShelf_count())
        return Error_set(error, "the lessons go from 1 to %zu; `lesson` lists them",
                         LessonShelf_count());
    const ShippedFile *file = &Shipped_lessons[number - 1];
    Arena arena = {0};
    const bool is_read = Course_read(course, Arena_printf(&arena, "%s.lesson", file->name),
                                     file->text, file->length, error);
    Arena_free(&arena);
    return is_read;
}

static bool read_file(Course *course, const char *path, Error *error) {
    Bytes content = {0};
    const bool is_read = File_read(path, &content, NULL, error) &&
                         Course_read(course, path, content.at, content.count, error);
    VEC_FREE(content);
    return is_read;
}

bool LessonShelf_read(Course *course, const char *name, Error *error) {
    *course = (Course){0};
    uint64_t number = 0;
    if (Words_read_count(name, &number))
        return LessonShelf_read_shipped(course, number, error);
    struct stat status;
    if (stat(name, &status) == 0 && !S_ISDIR(status.st_mode))
        return read_file(course, name, error);
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < LessonShelf_count(); i++) {
        const char *topic =
            Shipped_lessons[i].name + strspn(Shipped_lessons[i].name, "0123456789-");
        if (strcmp(name, topic) == 0)
            return LessonShelf_read_shipped(course, i + 1, error);
        Suggestion_consider(&suggestion, topic);
    }
    return read_file(course, name, error) || Suggestion_append(&suggestion, error);
}
