/* Random types and values. No call rolls in two of its arguments: C leaves their order open, and a
 * seed must mean the same on every machine. */
#include "teach/drill/exercise.h"

#include "base/table.h"
#include "type/print.h"

enum {
    WIDEST_TUPLE = 3
};

uint32_t Exercise_roll(Exercise *exercise, uint32_t sides) {
    exercise->state = Hash_mix(exercise->state, 1);
    return (uint32_t)(exercise->state % sides);
}

const Type *Exercise_type(Exercise *exercise, int depth, bool has_tops) {
    static const char *const leaves[] = {"int", "bool", "string"};
    static const char *const containers[] = {"list", "option"};
    Types *types = exercise->types;
    if (depth <= 0)
        return has_tops && Exercise_roll(exercise, 2) == 0
                   ? Type_constant(types, TYPE_TOP)
                   : Type_shipped(types, leaves[Exercise_roll(exercise, COUNT_OF(leaves))], NULL);
    const uint32_t head = Exercise_roll(exercise, 4);
    const uint32_t count = head < COUNT_OF(containers)        ? 1
                           : exercise->level == HARDEST_LEVEL ? head
                                                              : 2;
    const Type *args[WIDEST_TUPLE];
    for (uint32_t i = 0; i < count; i++)
        args[i] = Exercise_type(
            exercise, depth - 1 - (count > 1 && Exercise_roll(exercise, 3) == 0), has_tops);
    return count == 1 ? Type_shipped(types, containers[head], args)
                      : Type_tuple(types, args, count);
}

const Type *Exercise_fill(Exercise *exercise, const Type *type) {
    if (type->kind == TYPE_TOP)
        return Exercise_type(exercise, exercise->level > 1 && Exercise_roll(exercise, 2) == 0,
                             false);
    const Type *args[WIDEST_TUPLE];
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = Exercise_fill(exercise, type->args[i]);
    return Type_with_args(exercise->types, type, args);
}

const Type *Exercise_spoil(Exercise *exercise, const Type *type) {
    if (type->arg_count == 0)
        return Exercise_type(exercise, 0, false);
    const Type *args[WIDEST_TUPLE];
    const uint32_t spoilt = Exercise_roll(exercise, type->arg_count);
    for (uint32_t i = 0; i < type->arg_count; i++)
        args[i] = i == spoilt ? Exercise_spoil(exercise, type->args[i]) : type->args[i];
    return Type_with_args(exercise->types, type, args);
}

static const char *tuple_value(Exercise *exercise, const Type *type) {
    const char *text = "";
    for (uint32_t i = 0; i < type->arg_count; i++) {
        const char *part = Exercise_value(exercise, type->args[i]);
        if (part == NULL)
            return NULL;
        text = Arena_printf(&exercise->arena, "%s%s%s", text, i > 0 ? ", " : "(", part);
    }
    return Arena_printf(&exercise->arena, "%s)", text);
}

const char *Exercise_value(Exercise *exercise, const Type *type) {
    Arena *arena = &exercise->arena;
    const char *head = Type_head_name(type);
    if (type->kind != TYPE_NAMED)
        return type->kind == TYPE_TUPLE ? tuple_value(exercise, type) : NULL;
    if (strcmp(head, "int") == 0)
        return Arena_printf(arena, "%u", Exercise_roll(exercise, 6));
    if (strcmp(head, "bool") == 0)
        return Exercise_roll(exercise, 2) == 0 ? "true" : "false";
    if (strcmp(head, "string") == 0)
        return Arena_printf(arena, "\"%c\"", (char)('a' + Exercise_roll(exercise, 6)));
    const char *first =
        Exercise_roll(exercise, 5) > 0 ? Exercise_value(exercise, type->args[0]) : NULL;
    if (strcmp(head, "option") == 0)
        return first == NULL
                   ? "None"
                   : Arena_printf(arena, first[0] == 'S' ? "Some (%s)" : "Some %s", first);
    if (first == NULL)
        return "[]";
    return Exercise_roll(exercise, 2) == 0
               ? Arena_printf(arena, "[%s]", first)
               : Arena_printf(arena, "[%s; %s]", first, Exercise_value(exercise, type->args[0]));
}
