/* A few states of a long run, from which any step is a short way on.
 *
 * The tables that steps overwrite are kept in chunks, and a chunk that has not changed is shared
 * with the checkpoint before. The tables that only grow need no copy: a run is deterministic, so
 * what lies beyond their ends is still right. */
#include "check/state.h"

#include "base/work.h"

#include <string.h>

enum {
    CHUNK_BYTES = 1 << 16,
    CHUNKS_BETWEEN_REPORTS = 64,
    MOST_CHECKPOINTS = 32,
    SHORTEST_SPACING = 1 << 15, /* steps */
    BODY_BYTES_PER_STEP = 16, /* the spacing grows with the value, as each checkpoint's cost does */
    IMAGE_COUNT = 6
};

typedef struct Extent {
    uint8_t *bytes;
    size_t length;
} Extent;

typedef struct Image {
    size_t length;
    const uint8_t **chunks;
} Image;

typedef struct Checkpoint {
    Moment moment;
    Image images[IMAGE_COUNT];
} Checkpoint;

static uint8_t zeros[CHUNK_BYTES];

static Extent extent_of(void *table, size_t count, size_t size) {
    return (Extent){table, table == NULL ? 0 : count * size};
}

static void list_extents(const Machine *machine, Extent extents[IMAGE_COUNT]) {
    const Value *value = machine->value;
    extents[0] = extent_of(machine->frames.at, machine->frames.count, sizeof(Frame));
    extents[1] = extent_of(machine->env.at, machine->env.count, sizeof(SharedId));
    extents[2] = extent_of(machine->records, value->shared_count, sizeof(Record));
    extents[3] = extent_of(machine->block_types[0], value->object_count, sizeof(uint32_t));
    extents[4] = extent_of(machine->block_types[1], value->object_count, sizeof(uint32_t));
    extents[5] = extent_of(machine->unchecked.at, machine->unchecked.count, sizeof(Unchecked));
}

static size_t chunk_length(size_t length, size_t chunk) {
    const size_t start = chunk * CHUNK_BYTES;
    return length <= start ? 0 : length - start < CHUNK_BYTES ? length - start : CHUNK_BYTES;
}

static const uint8_t *chunk_of(Image image, size_t chunk) {
    return chunk_length(image.length, chunk) > 0 ? image.chunks[chunk] : zeros;
}

static Image capture(Arena *arena, Extent extent, Image before) {
    const Image image = {extent.length,
                         ARENA_ARRAY(arena, const uint8_t *, extent.length / CHUNK_BYTES + 1)};
    for (size_t chunk = 0, length; (length = chunk_length(extent.length, chunk)) > 0; chunk++) {
        if (chunk % CHUNKS_BETWEEN_REPORTS == CHUNKS_BETWEEN_REPORTS - 1)
            (void)Work_report("saving a checkpoint", chunk, extent.length / CHUNK_BYTES);
        const uint8_t *bytes = extent.bytes + chunk * CHUNK_BYTES;
        const uint8_t *old =
            length <= chunk_length(before.length, chunk) ? chunk_of(before, chunk) : zeros;
        image.chunks[chunk] =
            memcmp(bytes, old, length) == 0 ? old : Arena_copy(arena, bytes, length, 1);
    }
    return image;
}

void Checkpoint_take_if_due(Machine *machine) {
    Checkpoints *all = &machine->checkpoints;
    const uint64_t last = all->list.count > 0 ? VEC_LAST(all->list).moment.registers.steps : 0;
    if (machine->now.steps <
            last + SHORTEST_SPACING + machine->value->length / BODY_BYTES_PER_STEP ||
        all->list.count == MOST_CHECKPOINTS || machine->now.goal.kind == GOAL_NONE)
        return;
    Checkpoint checkpoint;
    Extent extents[IMAGE_COUNT];
    Moment_note(machine, &checkpoint.moment);
    list_extents(machine, extents);
    for (size_t i = 0; i < IMAGE_COUNT; i++)
        checkpoint.images[i] =
            capture(&all->arena, extents[i],
                    all->list.count > 0 ? VEC_LAST(all->list).images[i] : (Image){0});
    VEC_PUSH(all->list, checkpoint);
}

bool Checkpoint_restore(Machine *machine, uint64_t earliest, uint64_t latest) {
    const Checkpoints *all = &machine->checkpoints;
    size_t count = all->list.count;
    while (count > 0 && all->list.at[count - 1].moment.registers.steps > latest)
        count--;
    if (count == 0 || all->list.at[count - 1].moment.registers.steps < earliest)
        return false;
    const Checkpoint *checkpoint = &all->list.at[count - 1];
    Extent extents[IMAGE_COUNT];
    Journal_clear(machine);
    Moment_restore(machine, &checkpoint->moment);
    list_extents(machine, extents);
    for (size_t i = 0; i < IMAGE_COUNT; i++)
        for (size_t chunk = 0, length; (length = chunk_length(extents[i].length, chunk)) > 0;
             chunk++)
            memcpy(extents[i].bytes + chunk * CHUNK_BYTES, chunk_of(checkpoint->images[i], chunk),
                   length);
    return true;
}
