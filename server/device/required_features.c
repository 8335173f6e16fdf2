#include "device/required.h"
#include "device/tables.h"

/* Extensions that had no feature of their own until a version took them in. Enabling one enables that feature. */
static const struct {
    Capability extension, feature;
} feature_aliases[] = {
    {EXTENSION(VK_KHR_shader_draw_parameters), FEATURE(shaderDrawParameters)},
    {EXTENSION(VK_KHR_draw_indirect_count), FEATURE(drawIndirectCount)},
    {EXTENSION(VK_KHR_sampler_mirror_clamp_to_edge), FEATURE(samplerMirrorClampToEdge)},
    {EXTENSION(VK_EXT_descriptor_indexing), FEATURE(descriptorIndexing)},
    {EXTENSION(VK_EXT_sampler_filter_minmax), FEATURE(samplerFilterMinmax)},
    {EXTENSION(VK_EXT_shader_viewport_index_layer), FEATURE(shaderOutputViewportIndex)},
    {EXTENSION(VK_EXT_shader_viewport_index_layer), FEATURE(shaderOutputLayer)},
    {EXTENSION(VK_KHR_push_descriptor), FEATURE(pushDescriptor)},
};

void feature_aliases_add(CapabilitySet *set)
{
    for (size_t i = 0; i < COUNT_OF(feature_aliases); i++)
        if (capability_set_has(set, feature_aliases[i].extension))
            capability_set_add(set, feature_aliases[i].feature);
}

Capability device_implier(const Device *device, Capability feature)
{
    for (size_t i = 0; i < COUNT_OF(feature_aliases); i++)
        if (feature_aliases[i].feature == feature && device_has(device, feature_aliases[i].extension))
            return feature_aliases[i].extension;
    return CAPABILITY_NONE;
}

static bool has_all(const CapabilitySet *set, const Capability *capabilities)
{
    while (*capabilities && capability_set_has(set, *capabilities))
        capabilities++;
    return !*capabilities;
}

void required_features_add(CapabilitySet *set, const CapabilitySet *denied)
{
    feature_aliases_add(set);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < required_features_count; i++) {
            Capability feature = required_features[i].feature;
            if (!capability_set_has(set, feature) && !capability_set_has(denied, feature) &&
                has_all(set, required_features[i].causes)) {
                capability_set_add(set, feature);
                has_grown = true;
            }
        }
    }
}
