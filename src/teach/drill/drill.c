#include "teach/drill/drill.h"

#include "base/table.h"
#include "base/work.h"
#include "teach/drill/exercise.h"

#include <inttypes.h>

enum {
    MOST_ATTEMPTS = 100000,
    USUAL_FOR_A_TOPIC = 6
};

typedef struct Topic {
    const char *name;
    bool (*write)(Exercise *exercise);
} Topic;

static const Topic TOPICS[] = {{"anti", Exercise_anti},   {"instance", Exercise_instance},
                               {"env", Exercise_env},     {"components", Exercise_components},
                               {"roots", Exercise_roots}, {"failure", Exercise_failure}};

static const Topic *topic_of(DrillOrder order, uint64_t index) {
    for (size_t i = 0; order.topic != NULL && i < COUNT_OF(TOPICS); i++)
        if (strcmp(order.topic, TOPICS[i].name) == 0)
            return &TOPICS[i];
    return &TOPICS[index % COUNT_OF(TOPICS)];
}

static bool write_exercise(Exercise *exercise, const Topic *topic, Error *error) {
    const size_t start = exercise->script->bytes.count;
    for (uint64_t attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        Text_truncate(exercise->script, start);
        const bool is_written = topic->write(exercise);
        Graph_free(exercise->view.graph);
        Dump_free(exercise->dump);
        Arena_free(&exercise->arena);
        exercise->view = (View){0};
        exercise->dump = NULL;
        if (!Types_are_sound(exercise->types, error))
            return false;
        if (!Work_report("writing exercises", attempt, 0))
            return Error_interrupted(error);
        if (is_written)
            return true;
    }
    return Error_set(error, "no exercise on %s could be made within the limits", topic->name);
}

bool Drill_write(Course *course, DrillOrder order, Error *error) {
    *course = (Course){0};
    if (order.count == 0)
        order.count = order.topic != NULL ? USUAL_FOR_A_TOPIC : 2 * COUNT_OF(TOPICS);
    Decls *decls = Decls_new();
    bool is_written = Decls_open_text(decls, "<drill>", NODE_DECLARATION, error);
    Text script = {.notation.paper = order.is_paper};
    Exercise exercise = {
        .types = Types_new(decls), .state = Hash_mix(0, order.seed), .script = &script};
    Text_printf(&script, "title: Drill%s%s, seed %" PRIu64 "\nsetup: set notation %s\n",
                order.topic != NULL ? " on " : "", order.topic != NULL ? order.topic : "",
                order.seed, order.is_paper ? "paper" : "ocaml");
    for (uint64_t i = 0; is_written && i < order.count; i++) {
        exercise.level = 1 + (int)(i * HARDEST_LEVEL / order.count);
        Text_printf(&script, "%ssetup: close\n%" PRIu64 ". ", i > 0 ? "---\n" : "", i + 1);
        is_written = write_exercise(&exercise, topic_of(order, i), error);
    }
    Text_add(&script, "---\nsetup: close\n");
    is_written =
        is_written && Course_read(course, "<drill>", script.bytes.at, script.bytes.count, error);
    course->is_scored = true;
    Text_free(&script);
    Types_free(exercise.types);
    Decls_free(decls);
    return is_written;
}
