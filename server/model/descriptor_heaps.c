#include "model/descriptor_heaps.h"

#include <string.h>

enum { WORD_SIZE = 4 };

const VkBindHeapInfoEXT *const *inherited_heap(const VkCommandBufferInheritanceInfo *inheritance, Heap heap)
{
    const VkCommandBufferInheritanceDescriptorHeapInfoEXT *heaps =
        CHAINED(inheritance, VkCommandBufferInheritanceDescriptorHeapInfoEXT);
    if (!heaps)
        return NULL;
    return heap == HEAP_SAMPLER ? &heaps->pSamplerHeapBindInfo : &heaps->pResourceHeapBindInfo;
}

void heap_state_begin(HeapState *state, const VkCommandBufferInheritanceInfo *inheritance)
{
    for (Heap heap = HEAP_SAMPLER; heap < HEAP_COUNT; heap++) {
        const VkBindHeapInfoEXT *const *info = inherited_heap(inheritance, heap);
        state->bindings[heap].info = info ? *info : NULL;
    }
}

static bool is_inherited_by_all(const CmdExecuteCommands *execute, Heap heap)
{
    FOR_EACH(handle, execute->pCommandBuffers) {
        const CommandBuffer *buffer = command_buffer_of(*handle);
        const VkBindHeapInfoEXT *const *info =
            buffer ? inherited_heap(buffer->begin_info->pInheritanceInfo, heap) : NULL;
        if (!info || !*info)
            return false;
    }
    return true;
}

void heap_state_reset(HeapState *state, const Command *command)
{
    const CmdExecuteCommands *execute = COMMAND_AS(command, CmdExecuteCommands);
    for (Heap heap = HEAP_SAMPLER; heap < HEAP_COUNT; heap++)
        if (state->bindings[heap].info && !(execute && is_inherited_by_all(execute, heap)))
            state->bindings[heap] = (HeapBinding){.undone_by = command};
    if (!state->has_push_data)
        return;
    memset(state->pushed_words, 0, sizeof state->pushed_words);
    state->has_push_data = false;
    state->push_undone_by = command;
}

static void push(HeapState *state, const VkPushDataInfoEXT *info)
{
    if (!info)
        return;
    uint64_t end = info->offset + MINIMUM((uint64_t)info->data.size, UINT32_MAX);
    for (uint64_t word = info->offset / WORD_SIZE; word * WORD_SIZE < end && word < MOST_PUSH_WORDS; word++) {
        job_step(1);
        state->pushed_words[word / 64] |= UINT64_C(1) << word % 64;
    }
    state->has_push_data = true;
}

bool heap_state_has_pushed(const HeapState *state, uint64_t start, uint64_t end)
{
    for (uint64_t word = start / WORD_SIZE; word * WORD_SIZE < end; word++) {
        job_step(1);
        if (word >= MOST_PUSH_WORDS || (state->pushed_words[word / 64] >> word % 64 & 1))
            return true;
    }
    return false;
}

void heap_state_apply(HeapState *state, const Command *command)
{
    switch (command->type->id) {
    case STRUCT_CmdBindSamplerHeapEXT:
        state->bindings[HEAP_SAMPLER].info = ((const CmdBindSamplerHeapEXT *)command->parameters)->pBindInfo;
        break;
    case STRUCT_CmdBindResourceHeapEXT:
        state->bindings[HEAP_RESOURCE].info = ((const CmdBindResourceHeapEXT *)command->parameters)->pBindInfo;
        break;
    case STRUCT_CmdPushDataEXT:
        push(state, ((const CmdPushDataEXT *)command->parameters)->pPushDataInfo);
        break;
    case STRUCT_CmdBindDescriptorSets:
    case STRUCT_CmdBindDescriptorSets2:
    case STRUCT_CmdPushDescriptorSet:
    case STRUCT_CmdPushDescriptorSet2:
    case STRUCT_CmdPushDescriptorSetWithTemplate:
    case STRUCT_CmdPushDescriptorSetWithTemplate2:
    case STRUCT_CmdPushConstants:
    case STRUCT_CmdPushConstants2:
    case STRUCT_CmdBindDescriptorBuffersEXT:
    case STRUCT_CmdSetDescriptorBufferOffsetsEXT:
    case STRUCT_CmdSetDescriptorBufferOffsets2EXT:
    case STRUCT_CmdBindDescriptorBufferEmbeddedSamplersEXT:
    case STRUCT_CmdBindDescriptorBufferEmbeddedSamplers2EXT:
        heap_state_reset(state, command);
        return;
    default:
        return;
    }
    state->has_commands = true;
}
