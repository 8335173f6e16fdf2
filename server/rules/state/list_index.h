/* Finds the elements of a decoded list by a key that they hold, in logarithmic time. */
#pragma once

#include "rules/check.h"

typedef struct IndexEntry {
    uint64_t key;
    const char *element;
} IndexEntry;

typedef struct ListIndex {
    const IndexEntry *entries; /* by key, then in the list's order */
    uint32_t count;
    size_t key_offset, key_size;
} ListIndex;

/* `list` may be NULL. A key has at most 8 bytes. */
ListIndex list_index_build(Job *job, const void *list, size_t element_size, size_t key_offset, size_t key_size);
#define LIST_INDEX(job, list, member)                                                                                  \
    list_index_build(job, list, sizeof *(list), offsetof(__typeof__(*(list)), member), sizeof(list)->member)

/* The first element with that key, or NULL. */
const void *list_index_find(const ListIndex *index, uint64_t key);

/* No two elements have one key. Each finding is at the later key. */
void need_distinct_keys(Check *c, Rule rule, const ListIndex *index);
