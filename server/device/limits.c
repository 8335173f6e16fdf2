#include "device/limits.h"

#include "device/tables.h"

#include <string.h>

/* The only structs among the limits that have an order are extents. */
static const Member *component_of(const Member *member)
{
    return member->kind == KIND_STRUCT ? &struct_types[member->target].members[0] : member;
}

bool limit_equals(const Limits *a, const Limits *b, LimitId limit)
{
    const Member *member = limit_member(limit);
    return memcmp((const char *)a + member->offset, (const char *)b + member->offset, member->size) == 0;
}

void limit_copy(Limits *into, const Limits *from, LimitId limit)
{
    const Member *member = limit_member(limit);
    memcpy((char *)into + member->offset, (const char *)from + member->offset, member->size);
}

void limit_set(Limits *limits, LimitId limit, const double *values)
{
    const Member *member = limit_member(limit);
    const Member *component = component_of(member);
    for (uint32_t at = 0; at < member->size; at += component->element_size, values++) {
        void *out = (char *)limits + member->offset + at;
        if (component->kind == KIND_FLOAT)
            *(float *)out = (float)*values;
        else
            integer_store(out, component->element_size, (uint64_t)(int64_t)*values);
    }
}

static bool is_less(const Member *component, const void *a, const void *b)
{
    if (component->kind == KIND_FLOAT)
        return *(const float *)a < *(const float *)b;
    if (component->kind == KIND_I32)
        return *(const int32_t *)a < *(const int32_t *)b;
    return integer_load(a, component->element_size) < integer_load(b, component->element_size);
}

static void merge_component(const Member *component, void *into, const void *other, LimitOrder order, Merge merge)
{
    size_t size = component->element_size;
    if (order == ORDER_MORE_BITS) {
        uint64_t mine = integer_load(into, size);
        uint64_t theirs = integer_load(other, size);
        integer_store(into, size, merge == MERGE_BOTH ? mine | theirs : mine & theirs);
    } else if (is_less(component, into, other) == ((order == ORDER_HIGHER) == (merge == MERGE_BOTH))) {
        memcpy(into, other, size);
    }
}

void limit_merge(Limits *into, const Limits *other, LimitId limit, Merge merge)
{
    const Member *member = limit_member(limit);
    const Member *component = component_of(member);
    if (limit_orders[limit] == ORDER_NONE) {
        limit_copy(into, other, limit);
        return;
    }
    for (uint32_t at = 0; at < member->size; at += component->element_size) {
        LimitOrder order = limit_orders[limit];
        if (order == ORDER_WIDER)
            order = at == 0 ? ORDER_LOWER : ORDER_HIGHER;
        size_t offset = member->offset + at;
        merge_component(component, (char *)into + offset, (const char *)other + offset, order, merge);
    }
}
