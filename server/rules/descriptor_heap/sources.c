/* A mapping and its sourceData, as far as they can be judged without the shader. */
#include "rules/descriptor_heap/mapping.h"

#include "rules/descriptor_heap/offsets.h"
#include "rules/flags.h"

static void need_mask(Check *c, Rule rule, const Mapping *mapping, VkSpirvResourceTypeFlagsEXT any_of, Place cause)
{
    if (mapping->resourceMask & any_of)
        return;
    fail(c, rule, &mapping->resourceMask, "%s, but must have %s%s, since %s.", says(c, &mapping->resourceMask),
         any_of & (any_of - 1) ? "one of " : "", ENUM_TEXT(c, VkSpirvResourceTypeFlagsEXT, any_of), says_at(c, cause));
    relate_at(c, cause);
}

static void check_direct_source(Check *c, const Mapping *mapping)
{
    VkDescriptorMappingSourceEXT source = mapping->source;
    if (!source_is_data(source) && !source_is_address(source))
        return;
    bool is_in_record = source == SOURCE(SHADER_RECORD_DATA) || source == SOURCE(SHADER_RECORD_ADDRESS);
    need_value_because(c, is_in_record ? VU(11248) : VU(11245), &mapping->bindingCount, 1, BECAUSE(&mapping->source));
    if (source_is_data(source))
        need_mask(c, VU(11356), mapping, MAPPED(UNIFORM_BUFFER), PLACE(&mapping->source));
    else if (source != SOURCE(INDIRECT_ADDRESS))
        need_mask(c, VU(11357), mapping, MAPPED_ADDRESSABLE, PLACE(&mapping->source));
}
RULES_FOR(VkDescriptorSetAndBindingMappingEXT, check_direct_source);

static void check_direct_offsets(Check *c, const Mapping *mapping)
{
    const VkDescriptorMappingSourceDataEXT *data = &mapping->sourceData;
    switch (mapping->source) {
    case SOURCE(PUSH_DATA):
        need_push_offset(c, (OffsetRules){VU(11246), VU(12452)}, &data->pushDataOffset, INDEX_SIZE);
        break;
    case SOURCE(PUSH_ADDRESS):
        need_push_offset(c, (OffsetRules){VU(11247), VU(12453)}, &data->pushAddressOffset, ADDRESS_SIZE);
        break;
    case SOURCE(SHADER_RECORD_DATA):
        need_multiple(c, VU(11249), &data->shaderRecordDataOffset, INDEX_SIZE);
        break;
    case SOURCE(SHADER_RECORD_ADDRESS):
        need_multiple(c, VU(11250), &data->shaderRecordAddressOffset, ADDRESS_SIZE);
        break;
    case SOURCE(RESOURCE_HEAP_DATA):
        check_struct(c, STRUCT_VkDescriptorMappingSourceHeapDataEXT, &data->heapData);
        break;
    case SOURCE(INDIRECT_ADDRESS):
        check_struct(c, STRUCT_VkDescriptorMappingSourceIndirectAddressEXT, &data->indirectAddress);
        break;
    default:
        break;
    }
}
RULES_FOR(VkDescriptorSetAndBindingMappingEXT, check_direct_offsets);

/* The rules belong to the source's struct, so their findings stand at its pointer. */
static void check_embedded_sampler(Check *c, const VkSamplerCreateInfo *const *pointer)
{
    const VkSamplerCreateInfo *sampler = *pointer;
    Place place = {pointer, sizeof(void *)};
    if (sampler->borderColor == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ||
        sampler->borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT) {
        fail_at(c, VU(11445), place, "%s, but an embedded sampler cannot have a custom border colour.",
                says(c, &sampler->borderColor));
        relate(c, &sampler->borderColor);
    }
    const VkDebugUtilsObjectNameInfoEXT *name = CHAINED(sampler, VkDebugUtilsObjectNameInfoEXT);
    if (name && name->objectType != VK_OBJECT_TYPE_UNKNOWN) {
        fail_at(c, VU(11415), place, "%s, but must be VK_OBJECT_TYPE_UNKNOWN for an embedded sampler.",
                says(c, &name->objectType));
        relate(c, &name->objectType);
        propose_value(c, &name->objectType, VK_OBJECT_TYPE_UNKNOWN);
    }
    const void *capture = CHAINED(sampler, VkOpaqueCaptureDescriptorDataCreateInfoEXT);
    if (capture) {
        fail_at(c, VU(12432), place,
                "%s chains a VkOpaqueCaptureDescriptorDataCreateInfoEXT, which an embedded sampler cannot have.",
                label_at(c, place));
        relate_at(c, (Place){capture, 0});
    }
}

static void check_heap_source(Check *c, const Mapping *mapping)
{
    HeapSource source = heap_source(c, mapping);
    if (source.is_misnamed) {
        report_at(c, SEVERITY_ERROR,
                  job_printf(c->job, "VUID-VkDescriptorSetAndBindingMappingEXT-%s-parameter", source.name),
                  PLACE(&mapping->sourceData), "%s, so sourceData must give %s and no other member.",
                  says(c, &mapping->source), source.name);
        relate(c, &mapping->source);
    }
    if (!source.type)
        return;
    check_struct(c, source.type, &mapping->sourceData);
    if (source.has_combined_index && *source.has_combined_index)
        need_mask(c, VU(11358), mapping, MAPPED_SAMPLERS | MAPPED(SAMPLED_IMAGE), PLACE(source.has_combined_index));
    if (!embedded_sampler(&source))
        return;
    check_embedded_sampler(c, source.embedded_sampler);
    if (mapping->bindingCount != 1) {
        fail(c, VU(11389), &mapping->bindingCount, "%s, but must be 1, since the mapping embeds a sampler.",
             says(c, &mapping->bindingCount));
        relate(c, embedded_sampler(&source));
    }
}
RULES_FOR(VkDescriptorSetAndBindingMappingEXT, check_heap_source);

static void check_push_index(Check *c, const VkDescriptorMappingSourcePushIndexEXT *source)
{
    need_push_offset(c, (OffsetRules){VU(11258), VU(11259)}, &source->pushOffset, INDEX_SIZE);
}
RULES_FOR(VkDescriptorMappingSourcePushIndexEXT, check_push_index);

static void check_indirect_index(Check *c, const VkDescriptorMappingSourceIndirectIndexEXT *source)
{
    need_push_offset(c, (OffsetRules){VU(11260), VU(11261)}, &source->pushOffset, ADDRESS_SIZE);
    need_multiple(c, VU(11262), &source->addressOffset, INDEX_SIZE);
}
RULES_FOR(VkDescriptorMappingSourceIndirectIndexEXT, check_indirect_index);

static void check_indirect_index_array(Check *c, const VkDescriptorMappingSourceIndirectIndexArrayEXT *source)
{
    need_push_offset(c, (OffsetRules){VU(11359), VU(11360)}, &source->pushOffset, ADDRESS_SIZE);
    need_multiple(c, VU(11361), &source->addressOffset, INDEX_SIZE);
}
RULES_FOR(VkDescriptorMappingSourceIndirectIndexArrayEXT, check_indirect_index_array);

static void check_shader_record_index(Check *c, const VkDescriptorMappingSourceShaderRecordIndexEXT *source)
{
    /* A device without ray tracing has no such limit, and a mapping that selects nothing is harmless there. */
    if (c->limits->maxShaderGroupStride == 0)
        need_multiple(c, VU(11269), &source->shaderRecordOffset, INDEX_SIZE);
    else
        need_offset_within(c, (OffsetRules){VU(11269), VU(11270)}, &source->shaderRecordOffset, INDEX_SIZE,
                           LIMIT(maxShaderGroupStride));
}
RULES_FOR(VkDescriptorMappingSourceShaderRecordIndexEXT, check_shader_record_index);

static void check_heap_data(Check *c, const VkDescriptorMappingSourceHeapDataEXT *source)
{
    need_aligned(c, VU(11263), &source->heapOffset, LIMIT(minUniformBufferOffsetAlignment));
    need_push_offset(c, (OffsetRules){VU(11264), VU(11265)}, &source->pushOffset, INDEX_SIZE);
}
RULES_FOR(VkDescriptorMappingSourceHeapDataEXT, check_heap_data);

static void check_indirect_address(Check *c, const VkDescriptorMappingSourceIndirectAddressEXT *source)
{
    need_push_offset(c, (OffsetRules){VU(11266), VU(11267)}, &source->pushOffset, ADDRESS_SIZE);
    need_multiple(c, VU(11268), &source->addressOffset, ADDRESS_SIZE);
}
RULES_FOR(VkDescriptorMappingSourceIndirectAddressEXT, check_indirect_address);
