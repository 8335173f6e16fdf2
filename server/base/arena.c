#include "base/arena.h"

#include "base/macros.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ARENA_IS_SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(ARENA_IS_SANITIZED)
#include <sanitizer/asan_interface.h>
/* A poisoned gap lets the sanitizer see an overrun from one allocation into the next. */
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

enum { ALIGNMENT = 8, SMALLEST_CHUNK = 60 << 10, LARGEST_CHUNK = 4 << 20 };

struct ArenaChunk {
    ArenaChunk *previous;
    uint64_t memory[];
};

static Shortage add_chunk(Arena *arena, size_t needed)
{
    size_t room = arena->limit > arena->reserved ? arena->limit - arena->reserved : 0;
    if (needed > room)
        return SHORTAGE_OWN;
    size_t usual = MINIMUM(MAXIMUM(arena->reserved, (size_t)SMALLEST_CHUNK), (size_t)LARGEST_CHUNK);
    size_t size = MINIMUM(MAXIMUM(needed, usual), room);
    if (!memory_pool_take(arena->pool, size, arena->reserved))
        return SHORTAGE_POOL;
    ArenaChunk *chunk = malloc(sizeof *chunk + size);
    if (!chunk) {
        memory_pool_give_back(arena->pool, size);
        return SHORTAGE_MACHINE;
    }
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    arena->reserved += size;
    arena->next = (char *)chunk->memory;
    arena->end = arena->next + size;
    ASAN_POISON_MEMORY_REGION(arena->next, size);
    return SHORTAGE_NONE;
}

void *arena_take(Arena *arena, size_t size)
{
    size_t padded = (MINIMUM(MAXIMUM(size, 1U), SIZE_MAX / 2) + GAP + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (padded > (uintptr_t)arena->end - (uintptr_t)arena->next) {
        arena->shortage = add_chunk(arena, padded);
        if (arena->shortage)
            return NULL;
    }
    void *memory = arena->next;
    arena->next += padded;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void arena_release(Arena *arena)
{
    while (arena->chunks) {
        ArenaChunk *previous = arena->chunks->previous;
        free(arena->chunks);
        arena->chunks = previous;
    }
    memory_pool_give_back(arena->pool, arena->reserved);
    *arena = (Arena){.limit = arena->limit, .pool = arena->pool};
}
