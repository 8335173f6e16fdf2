/* The heaps that a secondary command buffer inherits. */
#include "rules/descriptor_heap/heaps.h"

#include "model/identical.h"
#include "rules/draw/draw.h"

static void check_inherited_heaps(Check *c, const VkCommandBufferInheritanceDescriptorHeapInfoEXT *heaps)
{
    if (heaps->pSamplerHeapBindInfo)
        need(c, VU(11200), heaps->pSamplerHeapBindInfo, FEATURE(descriptorHeap));
    if (heaps->pResourceHeapBindInfo)
        need(c, VU(11201), heaps->pResourceHeapBindInfo, FEATURE(descriptorHeap));
}
RULES_FOR(VkCommandBufferInheritanceDescriptorHeapInfoEXT, check_inherited_heaps);

RULES_OUT_OF_SCOPE("Buffers, memory and their addresses are not described.", 11470, 11471);

static void need_bound_heap(Check *c, const VkCommandBuffer *handle, Heap heap, const VkBindHeapInfoEXT *inherited)
{
    const HeapBinding *bound = &c->recording->heaps.bindings[heap];
    Difference difference = {0};
    if (!bound->info) {
        if (heap_state_may_be_elsewhere(c))
            return;
        fail(c, heap == HEAP_SAMPLER ? VU(11473) : VU(11474), handle, "%s inherits a %s, but %s has had none bound%s.",
             name_of(c, *handle), heap_text(heap), name_of(c, c->object), undone_text(c, bound->undone_by));
        relate(c, inherited);
        relate_command(c, bound->undone_by);
    } else if (!structs_are_identical(STRUCT_VkBindHeapInfoEXT, inherited, bound->info, &difference)) {
        fail(c, heap == HEAP_SAMPLER ? VU(11351) : VU(11352), handle,
             "%s inherits another %s than the bound one: %s, but %s.", name_of(c, *handle), heap_text(heap),
             says_at(c, difference.first), says_at(c, difference.second));
        relate_at(c, difference.first);
        relate_at(c, difference.second);
    }
}

static void check_executed_heaps(Check *c, const CmdExecuteCommands *execute)
{
    FOR_EACH(handle, execute->pCommandBuffers) {
        const Recording *secondary = secondary_of(*handle);
        for (Heap heap = HEAP_SAMPLER; secondary && heap < HEAP_COUNT; heap++) {
            const VkBindHeapInfoEXT *const *inherited = inherited_heap(secondary->inheritance, heap);
            if (inherited && *inherited)
                need_bound_heap(c, handle, heap, *inherited);
        }
    }
}
RULES_FOR(CmdExecuteCommands, check_executed_heaps);
