#include "decode/places.h"

static const Block *find_in_rising(const BlockEntry *entry, size_t count, uintptr_t address)
{
    const Block *last = entry[count - 1].block;
    if (address < (uintptr_t)entry->block->start || address >= (uintptr_t)last->start + last->size)
        return NULL;
    for (; count > 1; count -= count / 2)
        entry += (uintptr_t)entry[count / 2].block->start <= address ? count / 2 : 0;
    return address - (uintptr_t)entry->block->start < entry->block->size ? entry->block : NULL;
}

static const Block *find_block(const Places *places, const void *address)
{
    const Block *block = NULL;
    for (size_t run = 0, first = 0; !block && first < places->count; run++) {
        size_t end = run < places->fall_count ? places->falls[run] : places->count;
        job_step(1);
        block = find_in_rising(&places->entries[first], end - first, (uintptr_t)address);
        first = end;
    }
    return block;
}

const JsonNode *places_json(const Places *places, const Trail *trail)
{
    return node_follow(places->root, trail, NULL);
}

const char *places_pointer(const Places *places, const Trail *trail)
{
    const Trail *reached = NULL;
    node_follow(places->root, trail, &reached);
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
    for (; block && location->owner_count < MOST_OWNERS; block = block->parent)
        if (block->type)
            location->owners[location->owner_count++] = block->type->id;
}

static const Member *member_at(const Places *places, const Trail *trail, const StructType *type, size_t offset,
                               size_t size)
{
    for (uint32_t i = 0; i < type->member_count; i++) {
        const Member *member = &type->members[i];
        bool is_meant = !(type->traits & STRUCT_IS_UNION) ||
                        (size < type->size && node_get(places_json(places, trail), member->name));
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
    size_t index = block->list ? offset / block->list->element_size : 0;
    Location location = locate_element(places, block, index);
    if (place.size != 0)
        descend(places, &location, block->type, block->list ? offset % block->list->element_size : offset, place.size);
    return location;
}
