#include "base/memory_pool.h"

enum { LARGEST_SMALL_OWNER = 1 << 20 };

bool memory_pool_take(MemoryPool *pool, size_t size, size_t held)
{
    if (!pool)
        return true;
    size_t limit = held + size <= LARGEST_SMALL_OWNER ? pool->limit : pool->limit - pool->limit / 8;
    size_t used = atomic_load(&pool->used);
    do {
        if (used > limit || size > limit - used)
            return false;
    } while (!atomic_compare_exchange_weak(&pool->used, &used, used + size));
    return true;
}

void memory_pool_add(MemoryPool *pool, size_t size)
{
    if (pool && size)
        atomic_fetch_add(&pool->used, size);
}

void memory_pool_give_back(MemoryPool *pool, size_t size)
{
    if (pool && size)
        atomic_fetch_sub(&pool->used, size);
}
