#include "decode/lists.h"
#include "decode/structs.h"

#include <string.h>

static void copy_members(Places *places, const char *source, const StructType *from, char *out, const StructType *to);

static void *copy_structs(Places *places, const char *source, const StructType *from, const StructType *to,
                          const Member *list)
{
    size_t length = list ? list_length(source) : 1;
    char *out = list_new(places->job, length, to->size);
    places_add(places, (Block){out, length * to->size, to, list, .original = {source, from->size}});
    for (size_t i = 0; i < length; i++)
        copy_members(places, source + i * from->size, from, out + i * to->size, to);
    return out;
}

static void copy_members(Places *places, const char *source, const StructType *from, char *out, const StructType *to)
{
    if (to->traits & STRUCT_HAS_STYPE)
        *(VkStructureType *)out = to->stype;
    const Member *next = to->members;
    for (const Member *old = from->members; old < from->members + from->member_count; old++) {
        const char *value = source + old->offset;
        bool is_compound = old->shape == SHAPE_FIXED || (old->kind == KIND_STRUCT && old->shape == SHAPE_VALUE);
        bool is_zero = !is_compound && integer_load(value, old->size) == 0;
        if (is_zero || old->kind == KIND_STYPE || old->kind == KIND_CHAIN)
            continue;
        const Member *new = struct_next_member(to, old->name, old->name_size, &next);
        if (!new)
            continue;
        bool changes_type = old->kind == KIND_STRUCT && old->target != new->target;
        if (changes_type && old->shape == SHAPE_VALUE)
            copy_members(places, value, &struct_types[old->target], out + new->offset, &struct_types[new->target]);
        else if (changes_type)
            *(void **)(out + new->offset) =
                copy_structs(places, *(const char *const *)value, &struct_types[old->target],
                             &struct_types[new->target], new->shape == SHAPE_LIST ? new : NULL);
        else if (old->size != new->size)
            integer_store(out + new->offset, new->size, integer_load(value, old->size));
        else
            memcpy(out + new->offset, value, old->size);
    }
}

void *struct_upgrade(Places *places, const void *source, StructId from, StructId to)
{
    return copy_structs(places, source, &struct_types[from], &struct_types[to], NULL);
}
