#include "rules/state/list_index.h"

#include <stdlib.h>

static int compare_entries(const void *left, const void *right)
{
    const IndexEntry *a = left;
    const IndexEntry *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->element > b->element) - (a->element < b->element);
}

ListIndex list_index_build(Job *job, const void *list, size_t element_size, size_t key_offset, size_t key_size)
{
    uint32_t count = list_length(list);
    if (count == 0)
        return (ListIndex){0};
    IndexEntry *entries = JOB_NEW_ARRAY(job, IndexEntry, count);
    bool is_sorted = true;
    for (uint32_t i = 0; i < count; i++) {
        const char *element = (const char *)list + i * element_size;
        entries[i] = (IndexEntry){integer_load(element + key_offset, key_size), element};
        is_sorted &= i == 0 || entries[i - 1].key <= entries[i].key;
    }
    if (!is_sorted)
        qsort(entries, count, sizeof *entries, compare_entries);
    return (ListIndex){entries, count, key_offset, key_size};
}

const void *list_index_find(const ListIndex *index, uint64_t key)
{
    uint32_t low = 0;
    for (uint32_t high = index->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (index->entries[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low < index->count && index->entries[low].key == key ? index->entries[low].element : NULL;
}

void need_distinct_keys(Check *c, Rule rule, const ListIndex *index)
{
    for (uint32_t i = 1; i < index->count; i++) {
        if (index->entries[i].key != index->entries[i - 1].key)
            continue;
        Place later = {index->entries[i].element + index->key_offset, index->key_size};
        Place earlier = {index->entries[i - 1].element + index->key_offset, index->key_size};
        fail_at(c, rule, later, "%s, and so is %s. Each may appear only once.", says_at(c, later),
                label_at(c, earlier));
        relate_at(c, earlier);
    }
}
