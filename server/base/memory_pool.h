/* Counts the memory that all requests hold together, against one limit. Safe to call from any thread. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* Whose memory ran out. */
typedef enum Shortage {
    SHORTAGE_NONE,
    SHORTAGE_OWN,
    SHORTAGE_SHARE, /* the pool would be too small even with no other request in it */
    SHORTAGE_POOL,
    SHORTAGE_MACHINE,
} Shortage;

typedef struct MemoryPool {
    size_t limit;
    atomic_size_t used;
    struct MemoryPool *whole; /* for one request's share, the pool that counts it too; else NULL */
} MemoryPool;

/* An empty share of `whole`, for one request. */
static inline MemoryPool memory_pool_share(MemoryPool *whole)
{
    return (MemoryPool){.limit = whole->limit, .whole = whole};
}

/* What an owner of `size` bytes may fill the pool to. The last eighth is only for small owners, so that large requests
 * cannot starve small ones. */
size_t memory_pool_limit_for(const MemoryPool *pool, size_t size);

/* Counts `size` more bytes for an owner that holds `held` already, unless they are short. A NULL pool has no limit. */
Shortage memory_pool_take(MemoryPool *pool, size_t size, size_t held);
/* Counts memory that exists already, even beyond the limit. */
void memory_pool_add(MemoryPool *pool, size_t size);
void memory_pool_give_back(MemoryPool *pool, size_t size);
