#include "rules/descriptor_heap/mapping.h"

#include <string.h>

#define COMMON_MEMBERS(Type, member)                                                                                   \
    .type = STRUCT_##Type, .name = #member, .offset = &data->member.heapOffset,                                        \
    .sampler_offset = &data->member.samplerHeapOffset, .embedded_sampler = &data->member.pEmbeddedSampler
#define ARRAY_STRIDES(member)                                                                                          \
    .array_stride = &data->member.heapArrayStride, .sampler_array_stride = &data->member.samplerHeapArrayStride
#define PUSHED_INDEX(member)                                                                                           \
    .has_combined_index = &data->member.useCombinedImageSamplerIndex,                                                  \
    .sampler_push_offset = &data->member.samplerPushOffset

static HeapSource selected_source(const Mapping *mapping)
{
    const VkDescriptorMappingSourceDataEXT *data = &mapping->sourceData;
    switch (mapping->source) {
    case SOURCE(HEAP_WITH_CONSTANT_OFFSET):
        return (HeapSource){COMMON_MEMBERS(VkDescriptorMappingSourceConstantOffsetEXT, constantOffset),
                            ARRAY_STRIDES(constantOffset)};
    case SOURCE(HEAP_WITH_PUSH_INDEX):
        return (HeapSource){COMMON_MEMBERS(VkDescriptorMappingSourcePushIndexEXT, pushIndex), ARRAY_STRIDES(pushIndex),
                            PUSHED_INDEX(pushIndex)};
    case SOURCE(HEAP_WITH_INDIRECT_INDEX):
        return (HeapSource){COMMON_MEMBERS(VkDescriptorMappingSourceIndirectIndexEXT, indirectIndex),
                            ARRAY_STRIDES(indirectIndex), PUSHED_INDEX(indirectIndex),
                            .sampler_address_offset = &data->indirectIndex.samplerAddressOffset};
    case SOURCE(HEAP_WITH_INDIRECT_INDEX_ARRAY):
        return (HeapSource){COMMON_MEMBERS(VkDescriptorMappingSourceIndirectIndexArrayEXT, indirectIndexArray),
                            PUSHED_INDEX(indirectIndexArray),
                            .sampler_address_offset = &data->indirectIndexArray.samplerAddressOffset};
    case SOURCE(HEAP_WITH_SHADER_RECORD_INDEX):
        return (HeapSource){COMMON_MEMBERS(VkDescriptorMappingSourceShaderRecordIndexEXT, shaderRecordIndex),
                            ARRAY_STRIDES(shaderRecordIndex),
                            .has_combined_index = &data->shaderRecordIndex.useCombinedImageSamplerIndex};
    default:
        return (HeapSource){STRUCT_NONE};
    }
}

/* Zeros are a value of every member. */
static bool holds_member(const Check *c, const VkDescriptorMappingSourceDataEXT *data, const char *name)
{
    static const unsigned char zeros[sizeof *data];
    if (memcmp((const unsigned char *)data, zeros, sizeof zeros) == 0)
        return true;
    Places *places = &c->description->places;
    const JsonNode *given = node_get(places_json(places, places_locate(places, PLACE(data)).trail), name);
    return given && given->kind != NODE_NULL;
}

HeapSource heap_source(const Check *c, const Mapping *mapping)
{
    HeapSource source = selected_source(mapping);
    if (source.type && !holds_member(c, &mapping->sourceData, source.name))
        return (HeapSource){.name = source.name, .is_misnamed = true};
    return source;
}

const Mapping *mapping_of(const Stage *stage, const Resource *resource)
{
    FOR_EACH(mapping, mappings_of(stage->info))
        if (mapping_selects(mapping, resource))
            return mapping;
    return NULL;
}
