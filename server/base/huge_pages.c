#include "base/huge_pages.h"

#include "base/macros.h"

#include <stdatomic.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

static _Atomic(void *) spares[MOST_SPARE_PAGES];

static void *map_aligned(size_t size)
{
    char *wider = mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (wider == MAP_FAILED)
        return NULL;
    size_t before = (0 - (uintptr_t)wider) % HUGE_PAGE, page = (size_t)sysconf(_SC_PAGESIZE);
    char *start = wider + before;
    if (before)
        munmap(wider, before);
    munmap(start + (size + page - 1) / page * page, HUGE_PAGE - before);
    madvise(start, size, MADV_HUGEPAGE);
    return start;
}

void *huge_pages_take(size_t size)
{
    for (size_t i = 0; size == HUGE_PAGE && i < COUNT_OF(spares); i++) {
        void *spare = atomic_exchange(&spares[i], NULL);
        if (spare)
            return spare;
    }
    return map_aligned(size);
}

void huge_pages_give_back(void *memory, size_t size)
{
    for (size_t i = 0; size == HUGE_PAGE && i < COUNT_OF(spares); i++) {
        void *none = NULL;
        if (atomic_compare_exchange_strong(&spares[i], &none, memory))
            return;
    }
    munmap(memory, size);
}
