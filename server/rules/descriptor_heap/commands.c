/* The commands that bind heaps and push data. */
#include "rules/descriptor_heap/heaps.h"

#include "rules/descriptor_heap/offsets.h"

#include <inttypes.h>

typedef struct HeapRules {
    Heap heap;
    Rule reserved_inside, reserved_size, size, address, inherited;
    LimitId least_reserved, most_size, alignment;
} HeapRules;

static void check_heap_binding(Check *c, const HeapRules *rules, const VkBindHeapInfoEXT *info)
{
    const VkDeviceSize *size = &info->heapRange.size;
    if (info->reservedRangeOffset > *size || info->reservedRangeSize > *size - info->reservedRangeOffset) {
        fail(c, rules->reserved_inside, &info->reservedRangeOffset,
             "The reserved range has %" PRIu64 " bytes from %" PRIu64 ", but the %s has only %" PRIu64 " bytes.",
             info->reservedRangeSize, info->reservedRangeOffset, heap_text(rules->heap), *size);
        relate(c, size);
    }
    if (!reaches_limit_element(c, (double)info->reservedRangeSize, rules->least_reserved, 0))
        fail(c, rules->reserved_size, &info->reservedRangeSize, "%s, but must be at least %s.",
             says(c, &info->reservedRangeSize), limit_text(c, rules->least_reserved, 0));
    need_at_most(c, rules->size, size, rules->most_size);
    need_aligned(c, rules->address, &info->heapRange.address, rules->alignment);
    const VkBindHeapInfoEXT *const *inherited = inherited_heap(c->recording->inheritance, rules->heap);
    if (inherited && *inherited) {
        fail_command(c, rules->inherited, "%s inherits its %s, so it cannot bind one.", name_of(c, c->object),
                     heap_text(rules->heap));
        relate(c, *inherited);
    }
}

static void check_bind_sampler_heap(Check *c, const CmdBindSamplerHeapEXT *bind)
{
    static const HeapRules rules = {
        .heap = HEAP_SAMPLER,
        .reserved_inside = VU(11223),
        .reserved_size = VU(11224),
        .size = VU(11225),
        .address = VU(11226),
        .inherited = VU(11231),
        .least_reserved = LIMIT(minSamplerHeapReservedRange),
        .most_size = LIMIT(maxSamplerHeapSize),
        .alignment = LIMIT(samplerHeapAlignment),
    };
    if (!bind->pBindInfo)
        return;
    check_heap_binding(c, &rules, bind->pBindInfo);
    need_aligned(c, VU(11434), &bind->pBindInfo->reservedRangeOffset, LIMIT(samplerDescriptorAlignment));
}
RULES_FOR(CmdBindSamplerHeapEXT, check_bind_sampler_heap);

static void check_bind_resource_heap(Check *c, const CmdBindResourceHeapEXT *bind)
{
    static const HeapRules rules = {
        .heap = HEAP_RESOURCE,
        .reserved_inside = VU(11232),
        .reserved_size = VU(11233),
        .size = VU(11234),
        .address = VU(11235),
        .inherited = VU(11238),
        .least_reserved = LIMIT(minResourceHeapReservedRange),
        .most_size = LIMIT(maxResourceHeapSize),
        .alignment = LIMIT(resourceHeapAlignment),
    };
    if (!bind->pBindInfo)
        return;
    check_heap_binding(c, &rules, bind->pBindInfo);
    need_aligned(c, VU(11435), &bind->pBindInfo->reservedRangeOffset, LIMIT(bufferDescriptorAlignment));
    need_aligned(c, VU(11436), &bind->pBindInfo->reservedRangeOffset, LIMIT(imageDescriptorAlignment));
}
RULES_FOR(CmdBindResourceHeapEXT, check_bind_resource_heap);

RULES_OUT_OF_SCOPE("Buffers, memory and their addresses are not described.", 11228, 11230, 11236, 11237);

static void check_push_data(Check *c, const VkPushDataInfoEXT *push)
{
    need_multiple(c, VU(11418), &push->offset, 4);
    need_multiple(c, VU(11419), &push->data.size, 4);
    if (!within_limit(c, (double)push->offset + (double)push->data.size, LIMIT(maxPushDataSize)))
        fail(c, VU(11243), &push->offset, "%s, so the %zu bytes from there end beyond %s.", says(c, &push->offset),
             push->data.size, limit_text(c, LIMIT(maxPushDataSize), 0));
}
RULES_FOR(VkPushDataInfoEXT, check_push_data);
