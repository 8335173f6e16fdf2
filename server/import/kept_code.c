#include "import/kept_code.h"

#include <stdatomic.h>
#include <stdlib.h>

enum { MOST_BYTES = 32 << 20 };

struct KeptCode {
    _Atomic(char *) *slots;
    size_t slot_count;
    atomic_size_t bytes;
};

static void release(void *resource)
{
    KeptCode *kept = resource;
    for (size_t i = 0; i < kept->slot_count; i++)
        free(kept->slots[i]);
}

KeptCode *kept_code_make(Job *job, size_t slot_count)
{
    if (job->budget)
        return NULL;
    KeptCode *kept = JOB_NEW(job, KeptCode);
    kept->slots = job_alloc(job, slot_count, sizeof *kept->slots);
    kept->slot_count = slot_count;
    job_defer(job, release, kept);
    return kept;
}

const char *kept_code_find(KeptCode *kept, size_t slot)
{
    return kept ? atomic_load(&kept->slots[slot]) : NULL;
}

void kept_code_keep(KeptCode *kept, size_t slot, const char *text)
{
    if (!kept)
        return;
    size_t size = strlen(text) + 1;
    char *copy = atomic_fetch_add(&kept->bytes, size) + size <= MOST_BYTES ? strdup(text) : NULL, *empty = NULL;
    if (copy && atomic_compare_exchange_strong(&kept->slots[slot], &empty, copy))
        return;
    free(copy);
    atomic_fetch_sub(&kept->bytes, size);
}
