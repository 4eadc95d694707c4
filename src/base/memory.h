/* Allocation that never returns NULL: a failure unwinds to the innermost Memory_guard. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, format_index + 1)))
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define RETURNS_NONNULL __attribute__((returns_nonnull))

/* Runs `work`. False if memory ran out inside it: what it was changing may then only be freed.
 * What it had allocated belongs to the open Scratch: see scratch.h. */
bool Memory_guard(void (*work)(void *context), void *context);
_Noreturn void Memory_exhausted(void);

/* For tests: the allocation after `count` more fails, once. Returns how many were still to go
 * before the failure that was set last, or NO_FAILURE if that has happened. */
uint64_t Memory_fail_after(uint64_t count);
#define NO_FAILURE UINT64_MAX

/* Also takes NULL, and blocks from malloc. */
void Memory_free(void *block);

RETURNS_NONNULL void *Memory_zeroed(size_t count, size_t size);
RETURNS_NONNULL void *Memory_resize(void *block, size_t count, size_t size);
RETURNS_NONNULL char *Memory_string(const char *string);
RETURNS_NONNULL char *Memory_substring(const char *bytes, size_t length);

#define NEW(Type) ((Type *)Memory_zeroed(1, sizeof(Type)))
#define NEW_ARRAY(Type, count) ((Type *)Memory_zeroed((count), sizeof(Type)))

/* A growable array; zeroed, it is empty. The macros evaluate `vec` more than once. */
#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *at;                                                                                  \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

RETURNS_NONNULL void *Memory_grow(void *items, size_t *capacity, size_t needed, size_t size);

#define VEC_RESERVE(vec, extra)                                                                    \
    ((vec).at == NULL || (vec).count + (extra) > (vec).capacity                                    \
         ? (void)((vec).at = Memory_grow((vec).at, &(vec).capacity, (vec).count + (extra),         \
                                         sizeof *(vec).at))                                        \
         : (void)0)
#define VEC_PUSH(vec, ...)                                                                         \
    (VEC_RESERVE(vec, 1), (vec).at[(vec).count] = (__VA_ARGS__), (void)(vec).count++)
#define VEC_APPEND(vec, items, length)                                                             \
    (VEC_RESERVE(vec, length),                                                                     \
     (length) > 0 ? (void)memcpy((vec).at + (vec).count, (items), (length) * sizeof *(vec).at)     \
                  : (void)0,                                                                       \
     (void)((vec).count += (length)))
#define VEC_SORT(vec, compare)                                                                     \
    ((vec).count > 1 ? qsort((vec).at, (vec).count, sizeof *(vec).at, (compare)) : (void)0)
#define VEC_POP(vec) ((vec).at[--(vec).count])
#define VEC_LAST(vec) ((vec).at[(vec).count - 1])
#define VEC_FREE(vec)                                                                              \
    (Memory_free((vec).at), (vec).at = NULL, (void)((vec).count = (vec).capacity = 0))

typedef VEC(uint32_t) Indices;
typedef VEC(uint8_t) Bytes;

/* Many allocations with one lifetime; zeroed, it is empty. */
typedef struct Arena {
    struct ArenaChunk *chunks;
    size_t used;
    size_t size;
    size_t total; /* bytes handed out */
} Arena;

RETURNS_NONNULL void *Arena_zeroed(Arena *arena, size_t count, size_t size);
RETURNS_NONNULL void *Arena_copy(Arena *arena, const void *items, size_t count, size_t size);
RETURNS_NONNULL char *Arena_substring(Arena *arena, const char *bytes, size_t length);
RETURNS_NONNULL char *Arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2);
void Arena_free(Arena *arena);

#define ARENA_NEW(arena, Type) ((Type *)Arena_zeroed((arena), 1, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)Arena_zeroed((arena), (count), sizeof(Type)))

#endif
