/* Safe ways through decoded lists and chains. */
#pragma once

#include "base/job.h"
#include "registry/types.h"

/*
 * How many elements a decoded list has (bytes, for pCode and pData); 0 for NULL. A count member may claim any
 * number while its list is NULL, so loops and indices go by this. Only for the start of a list.
 */
static inline uint32_t list_length(const void *list)
{
    return list ? (uint32_t)((const uint64_t *)list)[-1] : 0;
}

/* A zeroed list that list_length() knows. It can always be read as 8 bytes. */
static inline void *list_new(Job *job, size_t length, size_t element_size)
{
    uint64_t *header = job_alloc(job, 2 + length * element_size / sizeof *header, sizeof *header);
    *header = length;
    return header + 1;
}

/* `item` points to each element in turn. Each turn is a job_step(). */
#define FOR_EACH(item, list)                                                                                           \
    for (__typeof__(*(list)) *item##_start = (list), *(item) = item##_start,                                           \
                             *item##_end = (item) ? (item) + list_length(item) : NULL;                                 \
         (item) != item##_end; job_step(1), (item)++)

/* The index of FOR_EACH's `item`. */
#define INDEX_OF(item) ((uint32_t)((item)-item##_start))

/* A pointer to the element, or NULL beyond the list. */
#define LIST_AT(list, index) ((index) < list_length(list) ? &(list)[index] : NULL)

/* `base` is a struct with a pNext, or NULL. */
#define FOR_EACH_CHAINED(item, base)                                                                                   \
    for (const VkBaseInStructure *(item) = (base) ? ((const VkBaseInStructure *)(base))->pNext : NULL; (item);         \
         job_step(1), (item) = (item)->pNext)

static inline const void *chain_find(const void *base, StructId type)
{
    FOR_EACH_CHAINED(item, base)
        if (item->sType == struct_types[type].stype)
            return item;
    return NULL;
}

/* The first struct of `Type` in the chain of `base`, or NULL. */
#define CHAINED(base, Type) ((const Type *)chain_find(base, STRUCT_##Type))
