/* Counts the memory that all requests hold together, against one limit. Safe to call from any thread. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* Whose memory ran out. */
typedef enum Shortage { SHORTAGE_NONE, SHORTAGE_OWN, SHORTAGE_POOL, SHORTAGE_MACHINE } Shortage;

typedef struct MemoryPool {
    size_t limit;
    atomic_size_t used;
} MemoryPool;

/*
 * Counts `size` more bytes for an owner that holds `held` already; false at the limit. The last eighth is only for
 * small owners, so that large requests cannot starve small ones. A NULL pool has no limit.
 */
bool memory_pool_take(MemoryPool *pool, size_t size, size_t held);
/* Counts memory that exists already, even beyond the limit. */
void memory_pool_add(MemoryPool *pool, size_t size);
void memory_pool_give_back(MemoryPool *pool, size_t size);
