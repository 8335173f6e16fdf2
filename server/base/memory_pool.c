#include "base/memory_pool.h"

enum { LARGEST_SMALL_OWNER = 1 << 20 };

size_t memory_pool_limit_for(const MemoryPool *pool, size_t size)
{
    return size <= LARGEST_SMALL_OWNER ? pool->limit : pool->limit - pool->limit / 8;
}

static bool take(MemoryPool *pool, size_t size, size_t held)
{
    size_t limit = memory_pool_limit_for(pool, held + size);
    size_t used = atomic_load(&pool->used);
    do {
        if (used > limit || size > limit - used)
            return false;
    } while (!atomic_compare_exchange_weak(&pool->used, &used, used + size));
    return true;
}

Shortage memory_pool_take(MemoryPool *pool, size_t size, size_t held)
{
    if (!pool)
        return SHORTAGE_NONE;
    if (!take(pool, size, held))
        return pool->whole ? SHORTAGE_SHARE : SHORTAGE_POOL;
    if (!pool->whole || take(pool->whole, size, held))
        return SHORTAGE_NONE;
    atomic_fetch_sub(&pool->used, size);
    return SHORTAGE_POOL;
}

void memory_pool_add(MemoryPool *pool, size_t size)
{
    for (; pool && size; pool = pool->whole)
        atomic_fetch_add(&pool->used, size);
}

void memory_pool_give_back(MemoryPool *pool, size_t size)
{
    for (; pool && size; pool = pool->whole)
        atomic_fetch_sub(&pool->used, size);
}
