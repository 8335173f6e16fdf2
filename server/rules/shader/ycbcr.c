/* Shaders against Y'CbCr conversions, which a set layout's immutable samplers give away. */
#include "rules/shader/ycbcr.h"

/* The elements of a variable that have a conversion. */
typedef struct Converted {
    const VkSampler *first; /* NULL if none has */
    uint64_t mask;          /* of those that have a bit of their own in Sampling */
    bool is_all, has_more;  /* the second: some are beyond the mask */
} Converted;

static Converted find_converted(const Resource *resource, const VkDescriptorSetLayoutBinding *binding)
{
    enum { OWN_BITS = 63 };
    Converted converted = {.is_all = true};
    FOR_EACH(sampler, binding->pImmutableSamplers) {
        size_t index = (size_t)(sampler - binding->pImmutableSamplers);
        if (resource->count && index >= resource->count)
            break;
        const VkSamplerYcbcrConversionInfo *link = CHAINED(sampler_info(*sampler), VkSamplerYcbcrConversionInfo);
        if (!link || !link->conversion) {
            converted.is_all = false;
            continue;
        }
        converted.first = converted.first ? converted.first : sampler;
        converted.mask |= index < OWN_BITS ? UINT64_C(1) << index : 0;
        converted.has_more |= index >= OWN_BITS;
    }
    return converted;
}

static bool has_converted(const Converted *converted, uint64_t elements)
{
    return converted->is_all ? elements != 0 : elements != UINT64_MAX && (elements & converted->mask);
}

void check_conversions(Check *c, const Stage *stage, const Resource *resource,
                       const VkDescriptorSetLayoutBinding *binding)
{
    if (binding->descriptorType != VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER)
        return;
    Converted converted = find_converted(resource, binding);
    if (!converted.first)
        return;
    Sampling sampling = resource->kind == RESOURCE_COMBINED_IMAGE ? resource->sampling : (Sampling){0};
    const struct {
        bool is_broken;
        Rule rule;
        const char *deed;
    } rows[] = {
        {resource->kind == RESOURCE_SAMPLER, VU(12203), "as a sampler without an image"},
        {resource->kind == RESOURCE_SAMPLED_IMAGE, VU(12204), "as an image without a sampler"},
        {sampling.has_dynamic_index && converted.is_all, VU(12205), "with an index that is no constant"},
        {has_converted(&converted, sampling.not_sampled), VU(12206),
         "in an instruction other than OpImageSample* and OpImage"},
        {has_converted(&converted, sampling.image_read), VU(12207),
         "to ask its image for more than its size and levels"},
        {has_converted(&converted, sampling.with_offset), VU(10718), "with a texel offset"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        if (!rows[i].is_broken)
            continue;
        fail_stage(c, rows[i].rule, stage,
                   "uses %s (set %u, binding %u) %s, but its immutable sampler %s has a Y'CbCr conversion.",
                   resource->name, resource->set, resource->binding, rows[i].deed, name_of(c, *converted.first));
        relate(c, converted.first);
    }
    if (sampling.escapes || (!converted.is_all && (sampling.has_dynamic_index || converted.has_more)))
        unchecked(c, stage->info, "vkvet cannot follow every use of %s, which has a Y'CbCr conversion.",
                  resource->name);
}
