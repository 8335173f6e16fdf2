/* VkDescriptorSetLayoutCreateInfo and its bindings. */
#include "rules/flags.h"

#include <inttypes.h>
#include <stdlib.h>

#define LAYOUT(name) VK_DESCRIPTOR_SET_LAYOUT_CREATE_##name
#define TYPE(name) VK_DESCRIPTOR_TYPE_##name

RULES_OUT_OF_SCOPE("Only a running driver can answer vkGetDescriptorSetLayoutSupport.", 09582);

static void check_flags(Check *c, const VkDescriptorSetLayoutCreateInfo *layout)
{
    static const ValueNeed needs[] = {
        {LAYOUT(PUSH_DESCRIPTOR_BIT), VU(10354), {EXTENSION(VK_KHR_push_descriptor), FEATURE(pushDescriptor)}},
        {LAYOUT(HOST_ONLY_POOL_BIT_EXT), VU(04596), {FEATURE(mutableDescriptorType)}},
        {LAYOUT(PER_STAGE_BIT_NV), VU(09463), {FEATURE(perStageDescriptorSet)}},
    };
    static const FlagRule combinations[] = {
        {LAYOUT(PUSH_DESCRIPTOR_BIT), VU(04590), LAYOUT(HOST_ONLY_POOL_BIT_EXT)},
        {LAYOUT(UPDATE_AFTER_BIND_POOL_BIT), VU(04592), LAYOUT(HOST_ONLY_POOL_BIT_EXT)},
        {LAYOUT(EMBEDDED_IMMUTABLE_SAMPLERS_BIT_EXT), VU(08001), .required = LAYOUT(DESCRIPTOR_BUFFER_BIT_EXT)},
        {LAYOUT(DESCRIPTOR_BUFFER_BIT_EXT), VU(08002), LAYOUT(UPDATE_AFTER_BIND_POOL_BIT)},
        {LAYOUT(DESCRIPTOR_BUFFER_BIT_EXT), VU(08003), LAYOUT(HOST_ONLY_POOL_BIT_EXT)},
    };
    need_for_flags(c, &layout->flags, needs);
    need_flag_rules(c, &layout->flags, VkDescriptorSetLayoutCreateFlags, combinations);
}
RULES_FOR(VkDescriptorSetLayoutCreateInfo, check_flags);

static int compare_bindings(const void *a, const void *b)
{
    const VkDescriptorSetLayoutBinding *first = *(const VkDescriptorSetLayoutBinding *const *)a;
    const VkDescriptorSetLayoutBinding *second = *(const VkDescriptorSetLayoutBinding *const *)b;
    if (first->binding != second->binding)
        return first->binding < second->binding ? -1 : 1;
    return first < second ? -1 : 1;
}

static void check_binding_numbers(Check *c, const VkDescriptorSetLayoutCreateInfo *layout)
{
    uint32_t count = list_length(layout->pBindings);
    const VkDescriptorSetLayoutBinding **sorted = JOB_NEW_ARRAY(c->job, const VkDescriptorSetLayoutBinding *, count);
    FOR_EACH(binding, layout->pBindings)
        sorted[INDEX_OF(binding)] = binding;
    qsort(sorted, count, sizeof *sorted, compare_bindings);
    bool is_per_stage = layout->flags & LAYOUT(PER_STAGE_BIT_NV);
    VkShaderStageFlags taken = 0;
    for (uint32_t i = 0; i < count; taken |= sorted[i++]->stageFlags) {
        const VkDescriptorSetLayoutBinding *binding = sorted[i];
        if (i == 0 || sorted[i - 1]->binding != binding->binding) {
            taken = 0;
            continue;
        }
        if (!is_per_stage || !relies_on(c, FEATURE(perStageDescriptorSet))) {
            fail(c, VU(00279), &binding->binding, "%s, like an earlier binding.", says(c, &binding->binding));
            relate(c, &sorted[i - 1]->binding);
        }
        if (is_per_stage && (taken & binding->stageFlags))
            fail(c, VU(09464), &binding->stageFlags, "%s has binding %u twice for %s.", name_of(c, c->object),
                 binding->binding, ENUM_TEXT(c, VkShaderStageFlags, taken & binding->stageFlags));
    }
}
RULES_FOR(VkDescriptorSetLayoutCreateInfo, check_binding_numbers);

static void check_binding_types(Check *c, const VkDescriptorSetLayoutCreateInfo *layout)
{
    static const struct {
        VkDescriptorSetLayoutCreateFlags flag;
        VkDescriptorType type;
        Rule rule;
    } clashes[] = {
        {LAYOUT(PUSH_DESCRIPTOR_BIT), TYPE(UNIFORM_BUFFER_DYNAMIC), VU(00280)},
        {LAYOUT(PUSH_DESCRIPTOR_BIT), TYPE(STORAGE_BUFFER_DYNAMIC), VU(00280)},
        {LAYOUT(PUSH_DESCRIPTOR_BIT), TYPE(INLINE_UNIFORM_BLOCK), VU(02208)},
        {LAYOUT(PUSH_DESCRIPTOR_BIT), TYPE(MUTABLE_EXT), VU(04591)},
        {LAYOUT(DESCRIPTOR_BUFFER_BIT_EXT), TYPE(UNIFORM_BUFFER_DYNAMIC), VU(08000)},
        {LAYOUT(DESCRIPTOR_BUFFER_BIT_EXT), TYPE(STORAGE_BUFFER_DYNAMIC), VU(08000)},
    };
    uint64_t total = 0;
    FOR_EACH(binding, layout->flags ? layout->pBindings : NULL) {
        total += binding->descriptorCount;
        for (size_t i = 0; i < COUNT_OF(clashes); i++)
            if (layout->flags & clashes[i].flag)
                need_because(c, clashes[i].rule, &binding->descriptorType, binding->descriptorType != clashes[i].type,
                             "another type", BECAUSE_OF_FLAGS(&layout->flags, clashes[i].flag));
    }
    /* Without push descriptors the limit has no value, and the flag has its own finding. */
    bool has_limit = is_enabled(c, EXTENSION(VK_KHR_push_descriptor)) || is_enabled(c, FEATURE(pushDescriptor));
    if ((layout->flags & LAYOUT(PUSH_DESCRIPTOR_BIT)) && has_limit &&
        !within_limit(c, total, LIMIT(maxPushDescriptors)))
        fail(c, VU(00281), &layout->pBindings, "%s has %" PRIu64 " push descriptors, more than %s.",
             name_of(c, c->object), total, limit_text(c, LIMIT(maxPushDescriptors), 0));
}
RULES_FOR(VkDescriptorSetLayoutCreateInfo, check_binding_types);

static void check_immutable_samplers(Check *c, const VkDescriptorSetLayoutBinding *binding)
{
    if (binding->descriptorType != TYPE(SAMPLER) && binding->descriptorType != TYPE(COMBINED_IMAGE_SAMPLER))
        return;
    FOR_EACH(handle, binding->pImmutableSamplers) {
        const VkSamplerCreateInfo *sampler = sampler_info(*handle);
        if (!sampler) {
            fail(c, VU(00282), handle, "%s, but must name a VkSampler.", says(c, handle));
        } else if (sampler->borderColor == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ||
                   sampler->borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT) {
            fail(c, VU(04009), handle, "%s, whose custom border colour an immutable sampler cannot have.",
                 says(c, handle));
            relate(c, &sampler->borderColor);
        }
    }
}
RULES_FOR(VkDescriptorSetLayoutBinding, check_immutable_samplers);

static bool converts_ycbcr(VkSampler sampler)
{
    return CHAINED(sampler_info(sampler), VkSamplerYcbcrConversionInfo) != NULL;
}

static void check_ycbcr_samplers(Check *c, const VkDescriptorSetLayoutBinding *binding)
{
    const VkSampler *by_conversion[2] = {NULL, NULL};
    FOR_EACH(handle, binding->pImmutableSamplers) {
        bool converts = converts_ycbcr(*handle);
        if (converts && binding->descriptorType == TYPE(SAMPLER)) {
            fail(c, VU(12215), handle, "%s, whose Y'CbCr conversion needs VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER.",
                 says(c, handle));
            relate(c, &binding->descriptorType);
        }
        if (*handle && !by_conversion[converts])
            by_conversion[converts] = handle;
    }
    if (binding->descriptorType == TYPE(COMBINED_IMAGE_SAMPLER) && by_conversion[false] && by_conversion[true]) {
        fail(c, VU(12200), by_conversion[false],
             "%s, which has no Y'CbCr conversion, but %s in the same binding has one.", says(c, by_conversion[false]),
             name_of(c, *by_conversion[true]));
        relate(c, by_conversion[true]);
    }
}
RULES_FOR(VkDescriptorSetLayoutBinding, check_ycbcr_samplers);

static void check_inline_block(Check *c, const VkDescriptorSetLayoutBinding *binding)
{
    const VkDescriptorSetLayoutCreateInfo *layout = ENCLOSING(c, VkDescriptorSetLayoutCreateInfo);
    if (binding->descriptorType != TYPE(INLINE_UNIFORM_BLOCK))
        return;
    bool is_enabled = need(c, VU(04604), &binding->descriptorType, FEATURE(inlineUniformBlock));
    need_because(c, VU(02209), &binding->descriptorCount, binding->descriptorCount % 4 == 0, "a multiple of 4",
                 BECAUSE(&binding->descriptorType));
    bool has_limit = is_enabled || c->limits->maxInlineUniformBlockSize;
    if (has_limit && layout && !(layout->flags & LAYOUT(DESCRIPTOR_BUFFER_BIT_EXT)))
        need_at_most(c, VU(08004), &binding->descriptorCount, LIMIT(maxInlineUniformBlockSize));
}
RULES_FOR(VkDescriptorSetLayoutBinding, check_inline_block);

static void check_embedded_sampler(Check *c, const VkDescriptorSetLayoutBinding *binding)
{
    const VkDescriptorSetLayoutCreateInfo *layout = ENCLOSING(c, VkDescriptorSetLayoutCreateInfo);
    if (!layout || !(layout->flags & LAYOUT(EMBEDDED_IMMUTABLE_SAMPLERS_BIT_EXT)))
        return;
    Cause cause = BECAUSE_OF_FLAGS(&layout->flags, LAYOUT(EMBEDDED_IMMUTABLE_SAMPLERS_BIT_EXT));
    need_value_because(c, VU(08005), &binding->descriptorType, VK_DESCRIPTOR_TYPE_SAMPLER, cause);
    need_because(c, VU(08006), &binding->descriptorCount, binding->descriptorCount <= 1, "at most 1", cause);
    if (binding->descriptorCount == 1)
        need_because(c, VU(08007), &binding->pImmutableSamplers, binding->pImmutableSamplers, "given", cause);
}
RULES_FOR(VkDescriptorSetLayoutBinding, check_embedded_sampler);

/* Masks such as "every stage that I know" are common, so a bit need only exist, not be enabled. */
static bool names_only_stages(VkShaderStageFlags stages)
{
    FOR_EACH_BIT(bit, stages == VK_SHADER_STAGE_ALL ? 0 : stages)
        if (!enum_by_value(ENUM_VkShaderStageFlags, bit))
            return false;
    return true;
}

static void check_stages(Check *c, const VkDescriptorSetLayoutBinding *binding)
{
    const VkDescriptorSetLayoutCreateInfo *layout = ENCLOSING(c, VkDescriptorSetLayoutCreateInfo);
    const VkShaderStageFlags *stages = &binding->stageFlags;
    if (binding->descriptorCount == 0)
        return;
    if (!names_only_stages(*stages))
        fail(c, VU(09465), stages, "%s, but must be VK_SHADER_STAGE_ALL or have only bits that are stages.",
             says(c, stages));
    if (binding->descriptorType == TYPE(INPUT_ATTACHMENT))
        need_because(c, VU(01510), stages, !(*stages & ~VK_SHADER_STAGE_FRAGMENT_BIT),
                     "0 or VK_SHADER_STAGE_FRAGMENT_BIT", BECAUSE(&binding->descriptorType));
    if (layout && (layout->flags & LAYOUT(PER_STAGE_BIT_NV)))
        need_because(c, VU(09466), stages, !(*stages & ~(VK_SHADER_STAGE_ALL_GRAPHICS | VK_SHADER_STAGE_COMPUTE_BIT)),
                     "made of the stages of Vulkan 1.0", BECAUSE_OF_FLAGS(&layout->flags, LAYOUT(PER_STAGE_BIT_NV)));
}
RULES_FOR(VkDescriptorSetLayoutBinding, check_stages);
