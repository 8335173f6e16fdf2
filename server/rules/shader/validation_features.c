/* VkValidationFeaturesEXT, which a module may have in its chain. */
#include "rules/check.h"

#define ENABLE(name) VK_VALIDATION_FEATURE_ENABLE_##name##_EXT

static void check_validation_features(Check *c, const VkValidationFeaturesEXT *features)
{
    const VkValidationFeatureEnableEXT *reserve = NULL;
    FOR_EACH(feature, features->pEnabledValidationFeatures) {
        if (*feature == ENABLE(GPU_ASSISTED) || *feature == ENABLE(DEBUG_PRINTF))
            return;
        if (*feature == ENABLE(GPU_ASSISTED_RESERVE_BINDING_SLOT))
            reserve = feature;
    }
    if (reserve)
        fail(c, VU(02967), reserve,
             "%s, but the list has neither VK_VALIDATION_FEATURE_ENABLE_GPU_ASSISTED_EXT nor "
             "VK_VALIDATION_FEATURE_ENABLE_DEBUG_PRINTF_EXT.",
             says(c, reserve));
}
RULES_FOR(VkValidationFeaturesEXT, check_validation_features);
