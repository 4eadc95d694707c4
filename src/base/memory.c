#include "base/memory.h"

#include "base/scratch.h"

#include <setjmp.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#ifdef HAVE_MALLOC_H
#include <malloc.h>
#endif

enum {
    PAGE = 4096,
    HUGE_PAGES_FROM = 4 << 20,
    ARENA_CHUNK = 32 << 10
};

static _Thread_local jmp_buf *innermost_guard;
static _Thread_local uint64_t until_failure = NO_FAILURE;

bool Memory_guard(void (*work)(void *context), void *context) {
    jmp_buf here;
    jmp_buf *const outer = innermost_guard;
    Scratch *const scratch = Scratch_innermost();
    const bool is_paused = Scratch_owner() == NULL;
    if (setjmp(here) != 0) {
        Scratch_unwind_to(scratch, is_paused);
        innermost_guard = outer;
        return false;
    }
    innermost_guard = &here;
    work(context);
    innermost_guard = outer;
    return true;
}

void Memory_exhausted(void) {
    if (innermost_guard == NULL)
        abort();
    longjmp(*innermost_guard, 1);
}

uint64_t Memory_fail_after(uint64_t count) {
    const uint64_t left = until_failure;
    until_failure = count;
    return left;
}

void Memory_free(void *block) {
    if (block != NULL)
        (void)Scratch_forget(block);
    free(block);
}

/* Most of the time that it takes to fill a large table goes in getting its pages one by one. */
static void prefer_huge_pages(void *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (bytes >= HUGE_PAGES_FROM) {
#if defined(HAVE_MALLOC_H) && defined(HAVE_MALLOC_USABLE_SIZE)
        /* Advice on part of a mapping splits it, and realloc must then copy where it would remap.
         */
        bytes = malloc_usable_size(block);
#endif
        const size_t lead = (uintptr_t)block % PAGE;
        (void)madvise((char *)block - lead, bytes + lead, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}

static size_t byte_count(size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX)
        Memory_exhausted();
    return bytes == 0 ? 1 : bytes;
}

static size_t bytes_to_allocate(size_t count, size_t size) {
    if (until_failure != NO_FAILURE && until_failure-- == 0)
        Memory_exhausted();
    return byte_count(count, size);
}

static void *take_new(void *block, size_t bytes) {
    if (block == NULL || !Scratch_note(Scratch_owner(), block)) {
        free(block);
        Memory_exhausted();
    }
    prefer_huge_pages(block, bytes);
    return block;
}

void *Memory_zeroed(size_t count, size_t size) {
    const size_t bytes = bytes_to_allocate(count, size);
    return take_new(calloc(1, bytes), bytes);
}

void *Memory_resize(void *block, size_t count, size_t size) {
    const size_t bytes = bytes_to_allocate(count, size);
    if (block == NULL)
        return take_new(malloc(bytes), bytes);
    Scratch *owner = Scratch_forget(block);
    void *resized = realloc(block, bytes);
    (void)Scratch_note(owner, resized != NULL ? resized : block);
    if (resized == NULL)
        Memory_exhausted();
    prefer_huge_pages(resized, bytes);
    return resized;
}

void *Memory_grow(void *items, size_t *capacity, size_t needed, size_t size) {
    size_t wanted = *capacity < 4 ? 8 : *capacity * 2;
    if (wanted < needed)
        wanted = needed;
    void *grown = Memory_resize(items, wanted, size);
    *capacity = wanted;
    return grown;
}

char *Memory_substring(const char *bytes, size_t length) {
    char *copy = Memory_zeroed(length + 1, 1);
    if (length > 0)
        memcpy(copy, bytes, length);
    return copy;
}

char *Memory_string(const char *string) {
    return Memory_substring(string, strlen(string));
}

typedef struct ArenaChunk {
    struct ArenaChunk *previous;
    alignas(max_align_t) char bytes[];
} ArenaChunk;

void *Arena_zeroed(Arena *arena, size_t count, size_t size) {
    const size_t alignment = alignof(max_align_t);
    const size_t bytes = (byte_count(count, size) + alignment - 1) / alignment * alignment;
    if (arena->chunks == NULL || bytes > arena->size - arena->used) {
        const size_t room = bytes > ARENA_CHUNK ? bytes : ARENA_CHUNK;
        ArenaChunk *chunk = Memory_zeroed(1, sizeof(ArenaChunk) + room);
        chunk->previous = arena->chunks;
        *arena = (Arena){.chunks = chunk, .size = room, .total = arena->total};
    }
    void *block = arena->chunks->bytes + arena->used;
    arena->used += bytes;
    arena->total += bytes;
    return block;
}

void *Arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    void *copy = Arena_zeroed(arena, count, size);
    if (count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *Arena_substring(Arena *arena, const char *bytes, size_t length) {
    char *copy = Arena_zeroed(arena, length + 1, 1);
    if (length > 0)
        memcpy(copy, bytes, length);
    return copy;
}

char *Arena_printf(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *string = Arena_zeroed(arena, size, 1);
    va_start(arguments, format);
    (void)vsnprintf(string, size, format, arguments);
    va_end(arguments);
    return string;
}

void Arena_free(Arena *arena) {
    while (arena->chunks != NULL) {
        ArenaChunk *previous = arena->chunks->previous;
        Memory_free(arena->chunks);
        arena->chunks = previous;
    }
    *arena = (Arena){0};
}
