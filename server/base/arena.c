#include "base/arena.h"

#include "base/huge_pages.h"
#include "base/macros.h"

#include <stdbool.h>
#include <stdlib.h>

#if ARENA_IS_SANITIZED
#include <sanitizer/asan_interface.h>
/* A poisoned gap lets the sanitizer see an overrun from one allocation into the next. */
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

enum { FIRST_CHUNK = 60 << 10, LARGEST_SMALL_CHUNK = 256 << 10 };

struct ArenaChunk {
    ArenaChunk *previous;
    size_t mapped_size; /* 0 if it came from malloc() */
    uint64_t memory[];
};

static void free_chunk(ArenaChunk *chunk)
{
    if (chunk->mapped_size)
        huge_pages_give_back(chunk, chunk->mapped_size);
    else
        free(chunk);
}

static Shortage add_chunk(Arena *arena, size_t needed)
{
    size_t room = arena->limit > arena->reserved ? arena->limit - arena->reserved : 0;
    if (needed > room)
        return SHORTAGE_OWN;
    size_t usual = arena->chunk_size ? arena->chunk_size : FIRST_CHUNK;
    size_t size = MINIMUM(MAXIMUM(needed, usual), room) & ~(size_t)(ARENA_ALIGNMENT - 1);
    Shortage shortage = memory_pool_take(arena->pool, size, arena->reserved);
    if (shortage)
        return shortage;
    size_t whole = sizeof(ArenaChunk) + size;
    /* The sanitizer finds neither leaks nor pointers in mapped memory. */
    ArenaChunk *mapped = whole >= HUGE_PAGE && !ARENA_IS_SANITIZED ? huge_pages_take(whole) : NULL;
    ArenaChunk *chunk = mapped ? mapped : malloc(whole);
    if (!chunk) {
        memory_pool_give_back(arena->pool, size);
        return SHORTAGE_MACHINE;
    }
    *chunk = (ArenaChunk){arena->chunks, mapped ? whole : 0};
    arena->chunks = chunk;
    arena->reserved += size;
    arena->chunk_size = 2 * usual <= LARGEST_SMALL_CHUNK ? 2 * usual : HUGE_PAGE - sizeof(ArenaChunk);
    arena->next = (char *)chunk->memory;
    arena->end = arena->next + size;
    ASAN_POISON_MEMORY_REGION(arena->next, size);
    return SHORTAGE_NONE;
}

void *arena_take(Arena *arena, size_t size)
{
    size_t padded =
        (MINIMUM(MAXIMUM(size, 1U), SIZE_MAX / 2) + GAP + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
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
        free_chunk(arena->chunks);
        arena->chunks = previous;
    }
    memory_pool_give_back(arena->pool, arena->reserved);
    *arena = (Arena){.limit = arena->limit, .pool = arena->pool};
}
