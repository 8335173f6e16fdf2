#include "decode/places.h"

#include "base/json_patch.h"

#include <stdlib.h>
#include <string.h>

const Block *places_add(Places *places, Block block)
{
    Block *kept = JOB_NEW(places->job, Block);
    *kept = block;
    *JOB_APPEND(places->job, places->blocks, places->count) = kept;
    return kept;
}

static int compare_blocks(const void *a, const void *b)
{
    uintptr_t first = (uintptr_t)(*(const Block *const *)a)->start;
    uintptr_t second = (uintptr_t)(*(const Block *const *)b)->start;
    return (first > second) - (first < second);
}

static int compare_address(const void *address, const void *entry)
{
    const Block *block = *(const Block *const *)entry;
    if ((uintptr_t)address < (uintptr_t)block->start)
        return -1;
    return (uintptr_t)address - (uintptr_t)block->start >= block->size;
}

/* Sorting waits for the first finding, so a valid description never pays for it. */
static const Block *find_block(Places *places, const void *address)
{
    if (!address || places->count == 0)
        return NULL;
    if (places->sorted_count != places->count)
        qsort(places->blocks, places->count, sizeof *places->blocks, compare_blocks);
    places->sorted_count = places->count;
    const Block **found = bsearch(address, places->blocks, places->count, sizeof *found, compare_address);
    return found ? *found : NULL;
}

const json_t *places_json(const Places *places, const Trail *trail)
{
    return json_follow(places->root, trail, NULL);
}

const char *places_pointer(const Places *places, const Trail *trail)
{
    const Trail *reached = NULL;
    json_follow(places->root, trail, &reached);
    return trail_pointer(places->job, reached);
}

static void add_inner_owner(Location *location, const StructType *type)
{
    size_t kept = MINIMUM(location->owner_count, (size_t)MOST_OWNERS - 1);
    memmove(&location->owners[1], &location->owners[0], kept * sizeof location->owners[0]);
    location->owners[0] = type->id;
    location->owner_count = kept + 1;
}

static void add_owners(Location *location, const Block *block)
{
    if (block->parent)
        add_owners(location, block->parent);
    if (block->type)
        add_inner_owner(location, block->type);
}

static const Member *member_at(const Places *places, const Trail *trail, const StructType *type, size_t offset,
                               size_t size)
{
    for (uint32_t i = 0; i < type->member_count; i++) {
        const Member *member = &type->members[i];
        bool is_meant = !(type->traits & STRUCT_IS_UNION) ||
                        (size < type->size && json_object_get(places_json(places, trail), member->name));
        if (is_meant && offset >= member->offset && offset + size <= member->offset + member->size)
            return member;
    }
    return NULL;
}

static void descend(const Places *places, Location *location, const StructType *type, size_t offset, size_t size)
{
    /* A struct of one member has that member's size; the member is the more exact answer. */
    while (type) {
        const Member *member = member_at(places, location->trail, type, offset, size);
        if (!member)
            return;
        location->trail = trail_key(places->job, location->trail, member->name);
        location->member = member;
        offset -= member->offset;
        if (member->shape == SHAPE_FIXED && size <= member->element_size) {
            location->trail = trail_index(places->job, location->trail, offset / member->element_size);
            offset %= member->element_size;
        }
        bool is_inline = member->kind == KIND_STRUCT && (member->shape == SHAPE_VALUE || member->shape == SHAPE_FIXED);
        type = is_inline ? &struct_types[member->target] : NULL;
        if (type)
            add_inner_owner(location, type);
    }
}

static Location locate_element(Places *places, const Block *block, size_t index)
{
    if (block->original.address) {
        const char *start = block->original.address;
        return places_locate(places, (Place){start + index * block->original.size, block->original.size});
    }
    Location location = {.trail = block->trail,
                         .member = block->list ? block->list : block->pointer,
                         .is_known = true,
                         .is_pointee = block->pointer != NULL};
    if (block->list)
        location.trail = trail_index(places->job, block->trail, index);
    add_owners(&location, block);
    return location;
}

Location places_locate(Places *places, Place place)
{
    const Block *block = find_block(places, place.address);
    if (!block)
        return (Location){0};
    size_t offset = (size_t)((const char *)place.address - block->start);
    size_t element_size = block->list ? block->list->element_size : block->size;
    Location location = locate_element(places, block, offset / element_size);
    if (place.size != 0)
        descend(places, &location, block->type, offset % element_size, place.size);
    return location;
}
