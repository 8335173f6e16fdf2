/* Shaders against Y'CbCr conversions, which a set layout's immutable samplers give away. */
#include "rules/shader/ycbcr.h"

/* A binding that mixes samplers with a conversion and without has its own finding. */
static bool is_converted(const VkDescriptorSetLayoutBinding *binding)
{
    if (binding->descriptorType != VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        return false;
    FOR_EACH(sampler, binding->pImmutableSamplers) {
        const VkSamplerYcbcrConversionInfo *link = CHAINED(sampler_info(*sampler), VkSamplerYcbcrConversionInfo);
        if (!link || !link->conversion)
            return false;
    }
    return list_length(binding->pImmutableSamplers) > 0;
}

void check_conversions(Check *c, const Stage *stage, const Resource *resource,
                       const VkDescriptorSetLayoutBinding *binding)
{
    if (!is_converted(binding))
        return;
    Sampling sampling = resource->kind == RESOURCE_COMBINED_IMAGE ? resource->sampling : (Sampling){0};
    const struct {
        bool is_broken;
        Rule rule;
        const char *deed;
    } rows[] = {
        {resource->kind == RESOURCE_SAMPLER, VU(12203), "as a sampler without an image"},
        {resource->kind == RESOURCE_SAMPLED_IMAGE, VU(12204), "as an image without a sampler"},
        {sampling.has_dynamic_index, VU(12205), "with an index that is no constant"},
        {sampling.is_not_sampled, VU(12206), "in an instruction other than OpImageSample* and OpImage"},
        {sampling.has_image_read, VU(12207), "to ask its image for more than its size and levels"},
        {sampling.has_offset, VU(10718), "with a texel offset"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (!rows[i].is_broken)
            continue;
        fail_stage(c, rows[i].rule, stage, "uses %s %s, but its immutable sampler %s has a Y'CbCr conversion.",
                   resource_text(c, resource), rows[i].deed, name_of(c, *binding->pImmutableSamplers));
        relate(c, binding->pImmutableSamplers);
    }
    if (sampling.escapes)
        unchecked(c, stage->info, "vkvet cannot follow every use of %s, which has a Y'CbCr conversion.",
                  resource->name);
}
