/* What the files of this folder share. */
#ifndef TEACH_DRILL_EXERCISE_H
#define TEACH_DRILL_EXERCISE_H

#include "teach/calculator/schema.h"
#include "view/node.h"
#include "wire/dump.h"

#define NODE_DECLARATION "type node = End | Node of char * node * node"

enum {
    HARDEST_LEVEL = 3
};

/* One attempt at an exercise. */
typedef struct Exercise {
    Types *types;
    uint64_t state; /* of the dice */
    int level;      /* from 1 */
    Text *script;   /* in the format of lessons, after the exercise's number */
    Arena arena;
    Dump *dump; /* behind `view` */
    View view;
} Exercise;

/* dice.c */
uint32_t Exercise_roll(Exercise *exercise, uint32_t sides);
/* With `has_tops`, about half of its leaves are ⊤. */
const Type *Exercise_type(Exercise *exercise, int depth, bool has_tops);
/* An instance, with each ⊤ filled in. */
const Type *Exercise_fill(Exercise *exercise, const Type *type);
/* Rolls one of its leaves again. */
const Type *Exercise_spoil(Exercise *exercise, const Type *type);
/* A value of the type, as one would type it in; NULL if a ⊤ stands where something must be. */
const char *Exercise_value(Exercise *exercise, const Type *type);

/* topics.c. Each is false if the dice gave something too dull, or too long. */
bool Exercise_anti(Exercise *exercise);
bool Exercise_instance(Exercise *exercise);
bool Exercise_env(Exercise *exercise);
bool Exercise_components(Exercise *exercise);
bool Exercise_roots(Exercise *exercise);
bool Exercise_failure(Exercise *exercise);

#endif
