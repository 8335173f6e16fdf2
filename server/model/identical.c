#include "model/identical.h"

#include <string.h>

static bool differ_at(Difference *difference, const void *first, const void *second, size_t size)
{
    *difference = (Difference){{first, size}, {second, size}};
    return false;
}

static bool bodies_are_identical(const StructType *type, const void *first, const void *second, Difference *difference)
{
    if (type->traits & STRUCT_IS_UNION)
        return memcmp(first, second, type->size) == 0 || differ_at(difference, first, second, type->size);
    for (const Member *member = type->members; member < type->members + type->member_count; member++)
        if (member->kind != KIND_CHAIN && member->kind != KIND_STYPE &&
            !members_are_identical(member, first, second, difference))
            return false;
    return true;
}

/* NULL for a struct that does not belong in the chain: its handles could lead to any number of objects. */
static const StructType *extending_type(StructId base_type, const VkBaseInStructure *link)
{
    const StructType *type = struct_by_stype(link->sType);
    return type && struct_extends(type, base_type) ? type : NULL;
}

/* The first struct in the chain of `base` that has no counterpart in the chain of `other`. */
static const void *unmatched_link(StructId base_type, const void *base, const void *other)
{
    FOR_EACH_CHAINED(link, base) {
        const StructType *type = extending_type(base_type, link);
        if (type && !chain_find(other, type->id))
            return link;
    }
    return NULL;
}

static bool chains_are_identical(const StructType *type, const void *first, const void *second, Difference *difference)
{
    const void *only_first = unmatched_link(type->id, first, second);
    const void *only_second = unmatched_link(type->id, second, first);
    if (only_first || only_second) {
        *difference = only_first ? (Difference){{only_first, 0}, {second, type->size}}
                                 : (Difference){{first, type->size}, {only_second, 0}};
        return false;
    }
    FOR_EACH_CHAINED(link, first) {
        const StructType *chained = extending_type(type->id, link);
        if (chained &&
            !bodies_are_identical(chained, chain_find(first, chained->id), chain_find(second, chained->id), difference))
            return false;
    }
    return true;
}

bool structs_are_identical(StructId type, const void *first, const void *second, Difference *difference)
{
    const StructType *info = &struct_types[type];
    if (first == second || !first || !second)
        return first == second;
    return bodies_are_identical(info, first, second, difference) &&
           (!(info->traits & STRUCT_HAS_STYPE) || chains_are_identical(info, first, second, difference));
}

static bool objects_are_identical(const Object *first, const Object *second, Difference *difference)
{
    if (first == second || !first || !second)
        return first == second;
    if (!first->type || !second->type)
        return strcmp(first->name, second->name) == 0;
    return first->type == second->type && structs_are_identical(first->type->id, first->info, second->info, difference);
}

static bool bytes_are_identical(const void *first, const void *second)
{
    return list_length(first) == list_length(second) &&
           (list_length(first) == 0 || memcmp(first, second, list_length(first)) == 0);
}

static bool values_are_identical(const Member *member, const void *first, const void *second, size_t size,
                                 Difference *difference)
{
    differ_at(difference, first, second, size);
    if (member->kind == KIND_STRUCT)
        return structs_are_identical(member->target, first, second, difference);
    if (member->kind != KIND_HANDLE && member->kind != KIND_STRING && member->kind != KIND_BYTES)
        return memcmp(first, second, size) == 0;
    const void *a = *(const void *const *)first;
    const void *b = *(const void *const *)second;
    if (member->kind == KIND_HANDLE)
        return objects_are_identical(a, b, difference);
    if (member->kind == KIND_BYTES)
        return bytes_are_identical(a, b);
    return a && b ? strcmp(a, b) == 0 : a == b;
}

static size_t element_count(const Member *member, const void *values)
{
    if (member->shape == SHAPE_LIST)
        return list_length(values);
    return member->shape == SHAPE_POINTER ? values != NULL : member->size / member->element_size;
}

bool members_are_identical(const Member *member, const void *first, const void *second, Difference *difference)
{
    const char *first_member = (const char *)first + member->offset;
    const char *second_member = (const char *)second + member->offset;
    if (member->shape == SHAPE_VALUE)
        return values_are_identical(member, first_member, second_member, member->size, difference);
    const char *a = member->shape == SHAPE_FIXED ? first_member : *(const char *const *)first_member;
    const char *b = member->shape == SHAPE_FIXED ? second_member : *(const char *const *)second_member;
    size_t count = element_count(member, a);
    if (count != element_count(member, b))
        return differ_at(difference, first_member, second_member, member->size);
    size_t size = member->element_size;
    job_step((int)count);
    for (size_t i = 0; i < count; i++)
        if (!values_are_identical(member, a + i * size, b + i * size, size, difference))
            return false;
    return true;
}
