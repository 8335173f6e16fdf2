/* VkSamplerYcbcrConversionCreateInfo, and the samplers that use one. */
#include "rules/flags.h"

#define YCBCR(name) VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_##name##_BIT

RULES_OUT_OF_SCOPE("Android hardware buffers are not described.", 01894);

static void need_format_feature(Check *c, Rule rule, Place place, const VkFormat *format, VkFormatFeatureFlags feature)
{
    if (format_has_any(c, *format, FORMAT_POTENTIAL, feature))
        return;
    fail_at(c, rule, place, "%s, but %s lacks %s on this device.", says_at(c, place), value_of(c, format),
            ENUM_TEXT(c, VkFormatFeatureFlags, feature));
    relate(c, format);
}

static void check_chroma_offset(Check *c, const VkSamplerYcbcrConversionCreateInfo *conversion,
                                const VkChromaLocation *offset)
{
    if (*offset == VK_CHROMA_LOCATION_COSITED_EVEN)
        need_format_feature(c, VU(01651), PLACE(offset), &conversion->format,
                            VK_FORMAT_FEATURE_COSITED_CHROMA_SAMPLES_BIT);
    if (*offset == VK_CHROMA_LOCATION_MIDPOINT)
        need_format_feature(c, VU(01652), PLACE(offset), &conversion->format,
                            VK_FORMAT_FEATURE_MIDPOINT_CHROMA_SAMPLES_BIT);
}

static void check_format_features(Check *c, const VkSamplerYcbcrConversionCreateInfo *conversion)
{
    const VkFormat *format = &conversion->format;
    if (!format_has_any(c, *format, FORMAT_POTENTIAL,
                        VK_FORMAT_FEATURE_MIDPOINT_CHROMA_SAMPLES_BIT | VK_FORMAT_FEATURE_COSITED_CHROMA_SAMPLES_BIT))
        fail(c, VU(01650), format, "%s, which has neither midpoint nor cosited chroma samples on this device.",
             says(c, format));
    unsigned chroma = format_info(*format)->chroma;
    if (chroma == 420 || chroma == 422)
        check_chroma_offset(c, conversion, &conversion->xChromaOffset);
    if (chroma == 420)
        check_chroma_offset(c, conversion, &conversion->yChromaOffset);
    if (conversion->forceExplicitReconstruction)
        need_format_feature(c, VU(01656), PLACE(&conversion->forceExplicitReconstruction), format,
                            YCBCR(CHROMA_RECONSTRUCTION_EXPLICIT_FORCEABLE));
    if (conversion->chromaFilter == VK_FILTER_LINEAR)
        need_format_feature(c, VU(01657), PLACE(&conversion->chromaFilter), format, YCBCR(LINEAR_FILTER));
}

static void check_subsampled_swizzle(Check *c, const VkSamplerYcbcrConversionCreateInfo *conversion)
{
    const VkComponentMapping *map = &conversion->components;
    VkComponentSwizzle r = swizzle_source(map, 0);
    VkComponentSwizzle b = swizzle_source(map, 2);
    VkComponentSwizzle a = swizzle_source(map, 3);
    Cause cause = BECAUSE(&conversion->format);
    need_because(c, VU(02581), &map->g, swizzle_source(map, 1) == VK_COMPONENT_SWIZZLE_G, "the identity", cause);
    need_because(c, VU(02582), &map->a,
                 a == VK_COMPONENT_SWIZZLE_A || a == VK_COMPONENT_SWIZZLE_ONE || a == VK_COMPONENT_SWIZZLE_ZERO,
                 "the identity, one or zero", cause);
    need_because(c, VU(02583), &map->r, r == VK_COMPONENT_SWIZZLE_R || r == VK_COMPONENT_SWIZZLE_B,
                 "the identity or VK_COMPONENT_SWIZZLE_B", cause);
    need_because(c, VU(02584), &map->b, b == VK_COMPONENT_SWIZZLE_B || b == VK_COMPONENT_SWIZZLE_R,
                 "the identity or VK_COMPONENT_SWIZZLE_R", cause);
    if ((r == VK_COMPONENT_SWIZZLE_R) != (b == VK_COMPONENT_SWIZZLE_B))
        fail(c, VU(02585), map, "Only one of r and b in %s is the identity, but with %s both or neither must be.",
             label(c, map), value_of(c, &conversion->format));
}

static void check_swizzled_components(Check *c, const VkSamplerYcbcrConversionCreateInfo *conversion)
{
    const FormatInfo *format = format_info(conversion->format);
    const VkComponentSwizzle *swizzles = &conversion->components.r;
    for (unsigned i = 0; i < 3 && format->component_count && !format->is_compressed; i++) {
        VkComponentSwizzle source = swizzle_source(&conversion->components, i);
        bool is_component = source >= VK_COMPONENT_SWIZZLE_R && source <= VK_COMPONENT_SWIZZLE_A;
        unsigned bits = is_component ? format->bits[source - VK_COMPONENT_SWIZZLE_R] : 0;
        if (conversion->ycbcrModel != VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY)
            need_because(c, VU(01655), &swizzles[i], bits, "a component that the format has",
                         BECAUSE(&conversion->ycbcrModel));
        if (conversion->ycbcrRange == VK_SAMPLER_YCBCR_RANGE_ITU_NARROW && is_component)
            need_because(c, VU(02748), &swizzles[i], bits >= 8, "a component of at least 8 bits",
                         BECAUSE(&conversion->ycbcrRange));
    }
}

static void check_conversion(Check *c, const VkSamplerYcbcrConversionCreateInfo *conversion)
{
    need(c, VU(01648), conversion, FEATURE(samplerYcbcrConversion));
    if (external_format_in(conversion)) {
        need_value_because(c, VU(01904), &conversion->format, VK_FORMAT_UNDEFINED,
                           BECAUSE(&CHAINED(conversion, VkExternalFormatANDROID)->externalFormat));
        unchecked(c, conversion, "Profiles do not hold the format features of external formats.");
        return;
    }
    const FormatInfo *format = format_info(conversion->format);
    if (format->numeric != NUMERIC_UNORM || format_has_stencil(conversion->format))
        fail(c, VU(04061), &conversion->format, "%s, but must be a UNORM format.", says(c, &conversion->format));
    check_format_features(c, conversion);
    if (format->chroma == 420 || format->chroma == 422)
        check_subsampled_swizzle(c, conversion);
    check_swizzled_components(c, conversion);
}
RULES_FOR(VkSamplerYcbcrConversionCreateInfo, check_conversion);

static void check_degamma(Check *c, const VkSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM *degamma)
{
    if (degamma->enableYDegamma)
        need(c, VU(09207), &degamma->enableYDegamma, FEATURE(ycbcrDegamma));
    if (degamma->enableCbCrDegamma)
        need(c, VU(09208), &degamma->enableCbCrDegamma, FEATURE(ycbcrDegamma));
    const VkSamplerYcbcrConversionCreateInfo *conversion = ENCLOSING(c, VkSamplerYcbcrConversionCreateInfo);
    if (!conversion || external_format_in(conversion))
        return;
    const uint8_t *bits = format_info(conversion->format)->bits;
    need_because(c, VU(09209), &conversion->format, bits[0] == 8 && bits[1] == 8 && bits[2] == 8,
                 "a format with 8-bit R, G and B", BECAUSE(degamma));
}
RULES_FOR(VkSamplerYcbcrConversionYcbcrDegammaCreateInfoQCOM, check_degamma);

static void check_converting_sampler(Check *c, const VkSamplerCreateInfo *sampler)
{
    const VkSamplerYcbcrConversionInfo *link = CHAINED(sampler, VkSamplerYcbcrConversionInfo);
    const VkSamplerYcbcrConversionCreateInfo *conversion = link ? conversion_info(link->conversion) : NULL;
    if (!conversion)
        return;
    Cause cause = BECAUSE(&link->conversion);
    need_value_because(c, VU(01646), &sampler->addressModeU, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, cause);
    need_value_because(c, VU(01646), &sampler->addressModeV, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, cause);
    need_value_because(c, VU(01646), &sampler->addressModeW, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, cause);
    need_value_because(c, VU(01646), &sampler->anisotropyEnable, VK_FALSE, cause);
    need_value_because(c, VU(01646), &sampler->unnormalizedCoordinates, VK_FALSE, cause);
    const VkSamplerReductionModeCreateInfo *reduction = CHAINED(sampler, VkSamplerReductionModeCreateInfo);
    if (reduction)
        need_value_because(c, VU(01647), &reduction->reductionMode, VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE, cause);
    const VkFilter *filter = sampler->minFilter != conversion->chromaFilter ? &sampler->minFilter : &sampler->magFilter;
    if (*filter != conversion->chromaFilter && !external_format_in(conversion) &&
        !format_has_any(c, conversion->format, FORMAT_POTENTIAL, YCBCR(SEPARATE_RECONSTRUCTION_FILTER))) {
        fail(c, VU(01645), filter, "%s, but %s, and %s has no separate reconstruction filter on this device.",
             says(c, filter), says(c, &conversion->chromaFilter), value_of(c, &conversion->format));
        relate(c, &conversion->chromaFilter);
    }
}
RULES_FOR(VkSamplerCreateInfo, check_converting_sampler);
