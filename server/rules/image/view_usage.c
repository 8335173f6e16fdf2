/* What an image view is used for, against its image and its format's features. */
#include "rules/flags.h"

#define USAGE(name) VK_IMAGE_USAGE_##name
#define HAS(name) VK_FORMAT_FEATURE_2_##name

static void need_features(Check *c, Rule rule, const ImageView *view, VkImageUsageFlags usage,
                          VkFormatFeatureFlags2 any_of)
{
    if (!(view->usage & usage) || view_has_any(c, view, any_of))
        return;
    fail(c, rule, &view->info->format, "%s, and the view has %s, but with %s that format lacks %s on this device.",
         says(c, &view->info->format), ENUM_TEXT(c, VkImageUsageFlags, usage), value_of(c, &view->image->tiling),
         ENUM_TEXT(c, VkFormatFeatureFlags2, any_of & (0 - any_of)));
    relate_at(c, image_usage(view->image).place);
}

static void check_format_features(Check *c, const ImageView *view)
{
    const FormatSupport *support = device_format(c->device, view->info->format);
    bool is_linear = view->image->tiling == VK_IMAGE_TILING_LINEAR;
    if (!(is_linear ? support->linear : support->optimal) && !view_has_any(c, view, UINT64_MAX)) {
        fail(c, VU(02273), &view->info->format, "%s, which this device does not support with %s.",
             says(c, &view->info->format), value_of(c, &view->image->tiling));
        return;
    }
    VkFormatFeatureFlags2 color = HAS(COLOR_ATTACHMENT_BIT) | HAS(LINEAR_COLOR_ATTACHMENT_BIT_NV);
    need_features(c, VU(02274), view, USAGE(SAMPLED_BIT), HAS(SAMPLED_IMAGE_BIT));
    need_features(c, VU(02275), view, USAGE(STORAGE_BIT), HAS(STORAGE_IMAGE_BIT));
    need_features(c, VU(08931), view, USAGE(COLOR_ATTACHMENT_BIT), color);
    need_features(c, VU(02277), view, USAGE(DEPTH_STENCIL_ATTACHMENT_BIT), HAS(DEPTH_STENCIL_ATTACHMENT_BIT));
    need_features(c, VU(08932), view, USAGE(INPUT_ATTACHMENT_BIT), color | HAS(DEPTH_STENCIL_ATTACHMENT_BIT));
    need_features(c, VU(12488), view, USAGE(FRAGMENT_DENSITY_MAP_BIT_EXT), HAS(FRAGMENT_DENSITY_MAP_BIT_EXT));
    need_features(c, VU(12506), view, USAGE(SAMPLE_WEIGHT_BIT_QCOM), HAS(WEIGHT_IMAGE_BIT_QCOM));
    need_features(c, VU(12507), view, USAGE(SAMPLE_BLOCK_MATCH_BIT_QCOM), HAS(BLOCK_MATCHING_BIT_QCOM));
}

static void check_shading_rate(Check *c, const ImageView *view)
{
    const VkImageViewCreateInfo *info = view->info;
    Cause cause = BECAUSE_OF_MASK(image_usage(view->image), USAGE(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR));
    /* VK_NV_shading_rate_image has the same usage bit, and the rules of attachments would forbid all of its views. */
    if (cause.flags && is_enabled(c, FEATURE(shadingRateImage)) &&
        !is_enabled(c, FEATURE(attachmentFragmentShadingRate))) {
        need_value_because(c, VU(02087), &info->format, VK_FORMAT_R8_UINT, cause);
    } else if (view->usage & cause.flags) {
        if (!relies_on(c, FEATURE(attachmentFragmentShadingRate), FEATURE(shadingRateImage)))
            fail(c, VU(12386), &info->image, "%s, and the view has %s. That needs %s.", says(c, &info->image),
                 ENUM_TEXT(c, VkImageUsageFlags, cause.flags),
                 missing_text(c, ANY_OF(FEATURE(attachmentFragmentShadingRate))));
        need_features(c, VU(04550), view, (VkImageUsageFlags)cause.flags,
                      HAS(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR));
        need_because(c, VU(04551), &info->subresourceRange.layerCount,
                     view->layer_count == 1 || limit_is_true(c, LIMIT(layeredShadingRateAttachments)),
                     "1 on this device", cause);
    }
    cause = BECAUSE_OF_MASK(image_usage(view->image), USAGE(INVOCATION_MASK_BIT_HUAWEI));
    if (cause.flags && is_enabled(c, FEATURE(invocationMask)))
        need_value_because(c, VU(04993), &info->format, VK_FORMAT_R8_UINT, cause);
}

static void check_density_map(Check *c, const ImageView *view)
{
    enum {
        UNREADABLE_AT_ONCE = VK_IMAGE_CREATE_PROTECTED_BIT | VK_IMAGE_CREATE_SPARSE_BINDING_BIT |
                             VK_IMAGE_CREATE_SPARSE_RESIDENCY_BIT | VK_IMAGE_CREATE_SPARSE_ALIASED_BIT
    };
    const VkImageViewCreateInfo *info = view->info;
    const VkImageCreateInfo *image = view->image;
    if ((image_flags(image).bits & VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT) &&
        (image_usage(image).bits & USAGE(SAMPLED_BIT)) && is_enabled(c, EXTENSION(VK_EXT_fragment_density_map2)))
        need_limit_at(c, VU(03569), PLACE(&info->subresourceRange.layerCount), view->layer_count,
                      LIMIT(maxSubsampledArrayLayers), 0, false);
    Cause cause = BECAUSE_OF_MASK(image_usage(image), USAGE(FRAGMENT_DENSITY_MAP_BIT_EXT));
    if (!cause.flags)
        return;
    need_because(c, VU(02571), &info->subresourceRange.levelCount, view->level_count == 1, "1", cause);
    if (image_flags(image).bits & UNREADABLE_AT_ONCE)
        need_because(c, VU(04116), &info->flags,
                     info->flags & VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT,
                     "given VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT",
                     BECAUSE_OF_MASK(image_flags(image), UNREADABLE_AT_ONCE));
}

static void need_usage_subset(Check *c, Rule rule, EffectiveMask usage, EffectiveMask allowed)
{
    if (!(usage.bits & ~allowed.bits))
        return;
    fail_at(c, rule, usage.place, "%s has %s, which %s lacks.", label_at(c, usage.place),
            enum_text(c->job, usage_flags_type(usage), usage.bits & ~allowed.bits), label_at(c, allowed.place));
    relate_at(c, allowed.place);
}

static void check_own_usage(Check *c, const ImageView *view, EffectiveMask usage)
{
    EffectiveMask stencil = image_stencil_usage(view->image);
    VkImageAspectFlags aspects = view->info->subresourceRange.aspectMask;
    if (!stencil.place.address) {
        need_usage_subset(c, VU(02662), usage, image_usage(view->image));
        return;
    }
    if (aspects & VK_IMAGE_ASPECT_STENCIL_BIT)
        need_usage_subset(c, VU(02663), usage, stencil);
    if (aspects & ~(VkImageAspectFlags)VK_IMAGE_ASPECT_STENCIL_BIT)
        need_usage_subset(c, VU(02664), usage, image_usage(view->image));
}

static void check_single_usage(Check *c, const VkImageViewUsage2CreateInfoKHR *wide)
{
    const VkImageViewCreateInfo *info = ENCLOSING(c, VkImageViewCreateInfo);
    const VkImageViewUsageCreateInfo *narrow = CHAINED(info, VkImageViewUsageCreateInfo);
    if (!narrow)
        return;
    fail(c, VU(12508), narrow, "%s, but also a VkImageViewUsage2CreateInfoKHR. It may have only one of them.",
         says(c, narrow));
    relate(c, wide);
}
RULES_FOR(VkImageViewUsage2CreateInfoKHR, check_single_usage);

static void check_usage(Check *c, const VkImageViewCreateInfo *info)
{
    enum {
        THROUGH_VIEWS =
            USAGE(SAMPLED_BIT) | USAGE(STORAGE_BIT) | USAGE(COLOR_ATTACHMENT_BIT) |
            USAGE(DEPTH_STENCIL_ATTACHMENT_BIT) | USAGE(INPUT_ATTACHMENT_BIT) | USAGE(TRANSIENT_ATTACHMENT_BIT) |
            USAGE(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR) | USAGE(FRAGMENT_DENSITY_MAP_BIT_EXT) |
            USAGE(VIDEO_DECODE_DST_BIT_KHR) | USAGE(VIDEO_DECODE_DPB_BIT_KHR) | USAGE(VIDEO_ENCODE_SRC_BIT_KHR) |
            USAGE(VIDEO_ENCODE_DPB_BIT_KHR) | USAGE(SAMPLE_WEIGHT_BIT_QCOM) | USAGE(SAMPLE_BLOCK_MATCH_BIT_QCOM) |
            USAGE(VIDEO_ENCODE_QUANTIZATION_DELTA_MAP_BIT_KHR) | USAGE(VIDEO_ENCODE_EMPHASIS_MAP_BIT_KHR)
    };
    const ImageView *view = image_view_of_info(c->object, info);
    if (!view)
        return;
    if (!((image_usage(view->image).bits | view->usage) & THROUGH_VIEWS)) {
        fail(c, VU(04441), &info->image, "%s, whose usage, %s, has no use for a view.", says(c, &info->image),
             value_at(c, image_usage(view->image).place));
        relate_at(c, image_usage(view->image).place);
    }
    EffectiveMask own = view_own_usage(info);
    if (own.place.address)
        check_own_usage(c, view, own);
    check_format_features(c, view);
    check_shading_rate(c, view);
    check_density_map(c, view);
}
RULES_FOR(VkImageViewCreateInfo, check_usage);

static void check_flags(Check *c, const VkImageViewCreateInfo *info)
{
    static const ValueNeed needs[] = {
        {VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT, VU(02572), {FEATURE(fragmentDensityMapDynamic)}},
        {VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DEFERRED_BIT_EXT, VU(03567), {FEATURE(fragmentDensityMapDeferred)}},
        {VK_IMAGE_VIEW_CREATE_DESCRIPTOR_BUFFER_CAPTURE_REPLAY_BIT_EXT,
         VU(08106),
         {FEATURE(descriptorBufferCaptureReplay)}},
    };
    static const FlagRule rules[] = {{VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DEFERRED_BIT_EXT, VU(03568),
                                      VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT}};
    need_for_flags(c, &info->flags, needs);
    need_flag_rules(c, &info->flags, VkImageViewCreateFlags, rules);
}
RULES_FOR(VkImageViewCreateInfo, check_flags);
