/* Memory that is handed out in order and released all at once. Not thread-safe. */
#pragma once

#include "base/memory_pool.h"

typedef struct ArenaChunk ArenaChunk;

typedef struct Arena {
    ArenaChunk *chunks;
    char *next, *end;
    size_t reserved;   /* bytes taken from the system */
    size_t limit;      /* the most that `reserved` may reach */
    MemoryPool *pool;  /* counts `reserved` too; or NULL */
    Shortage shortage; /* why arena_take() last failed */
} Arena;

/* Uninitialised memory, aligned for any scalar. NULL at a limit, or when the system has no more. */
void *arena_take(Arena *arena, size_t size);

/* Leaves the arena empty and usable. */
void arena_release(Arena *arena);
