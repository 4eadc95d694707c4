#include "type/regular.h"

#include "type/shape.h"
#include "type/store.h"

enum {
    MOST_TYPES_EXPLORED = 500
};

typedef enum Regularity {
    REGULARITY_UNKNOWN,
    REGULARITY_REGULAR,
    REGULARITY_GROWING
} Regularity;

typedef struct Frontier {
    VEC(const Type *) queue;
    Table seen;
} Frontier;

static void reach(Frontier *frontier, const Type *type) {
    if (Table_get(&frontier->seen, type->id) == 0) {
        Table_put(&frontier->seen, type->id, 1);
        VEC_PUSH(frontier->queue, type);
    }
}

static void frontier_free(Frontier *frontier) {
    VEC_FREE(frontier->queue);
    Table_free(&frontier->seen);
}

static bool wraps_a_parameter(const Type *type) {
    for (uint32_t i = 0; i < type->arg_count; i++)
        if (type->args[i]->holds_top && type->args[i]->kind != TYPE_TOP)
            return true;
    return false;
}

/* ⊤ stands for the parameters, so the types that hold it are those that they flow into. */
static Regularity explore(Types *types, const Type *instance) {
    const Type **tops = NEW_ARRAY(const Type *, instance->arg_count);
    for (uint32_t i = 0; i < instance->arg_count; i++)
        tops[i] = types->constants[TYPE_TOP];
    Frontier frontier = {0};
    reach(&frontier, Type_with_args(types, instance, tops));
    Memory_free(tops);
    bool grows = false;
    for (size_t i = 0; i < frontier.queue.count && i < MOST_TYPES_EXPLORED && !grows; i++) {
        const Type *type = frontier.queue.at[i];
        grows = type->decl == instance->decl && wraps_a_parameter(type);
        const Shape *shape = Shape_of(types, type);
        for (uint32_t form = 0; form < shape->block_count; form++)
            for (uint32_t field = 0; field < shape->blocks[form].size; field++)
                if (shape->blocks[form].types[field]->holds_top)
                    reach(&frontier, shape->blocks[form].types[field]);
    }
    frontier_free(&frontier);
    return grows ? REGULARITY_GROWING : REGULARITY_REGULAR;
}

static bool head_grows(Types *types, const Type *type) {
    if (type->kind != TYPE_NAMED || type->arg_count == 0)
        return false;
    if (Table_get(&types->regularities, type->decl->id) == REGULARITY_UNKNOWN)
        Table_put(&types->regularities, type->decl->id, explore(types, type));
    return Table_get(&types->regularities, type->decl->id) == REGULARITY_GROWING;
}

bool Type_can_grow(Types *types, const Type *type) {
    Frontier frontier = {0};
    reach(&frontier, type);
    bool grows = false;
    for (size_t i = 0; i < frontier.queue.count && i < MOST_TYPES_EXPLORED && !grows; i++) {
        const Type *part = frontier.queue.at[i];
        grows = head_grows(types, part);
        for (uint32_t arg = 0; arg < part->arg_count; arg++)
            reach(&frontier, part->args[arg]);
    }
    frontier_free(&frontier);
    return grows;
}
