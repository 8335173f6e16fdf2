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
    relate(c, &view->image->usage);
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
}

static void check_shading_rate(Check *c, const ImageView *view)
{
    const VkImageViewCreateInfo *info = view->info;
    Cause cause = BECAUSE_OF_FLAGS(&view->image->usage, USAGE(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR));
    if (cause.flags && is_enabled(c, FEATURE(shadingRateImage)) &&
        !is_enabled(c, FEATURE(attachmentFragmentShadingRate)))
        need_value_because(c, VU(02087), &info->format, VK_FORMAT_R8_UINT, cause);
    if ((view->usage & cause.flags) && is_enabled(c, FEATURE(attachmentFragmentShadingRate))) {
        need_features(c, VU(04550), view, (VkImageUsageFlags)cause.flags,
                      HAS(FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR));
        need_because(c, VU(04551), &info->subresourceRange.layerCount,
                     view->layer_count == 1 || limit_is_true(c, LIMIT(layeredShadingRateAttachments)),
                     "1 on this device", cause);
    }
    cause = BECAUSE_OF_FLAGS(&view->image->usage, USAGE(INVOCATION_MASK_BIT_HUAWEI));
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
    if ((image->flags & VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT) && (image->usage & USAGE(SAMPLED_BIT)) &&
        is_enabled(c, EXTENSION(VK_EXT_fragment_density_map2)))
        need_limit_at(c, VU(03569), PLACE(&info->subresourceRange.layerCount), view->layer_count,
                      LIMIT(maxSubsampledArrayLayers), 0, false);
    Cause cause = BECAUSE_OF_FLAGS(&image->usage, USAGE(FRAGMENT_DENSITY_MAP_BIT_EXT));
    if (!cause.flags)
        return;
    need_because(c, VU(02571), &info->subresourceRange.levelCount, view->level_count == 1, "1", cause);
    if (image->flags & UNREADABLE_AT_ONCE)
        need_because(c, VU(04116), &info->flags,
                     info->flags & VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT,
                     "given VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT",
                     BECAUSE_OF_FLAGS(&image->flags, UNREADABLE_AT_ONCE));
}

static void need_usage_subset(Check *c, Rule rule, const VkImageUsageFlags *usage, const VkImageUsageFlags *allowed)
{
    if (!(*usage & ~*allowed))
        return;
    fail(c, rule, usage, "%s has %s, which %s lacks.", label(c, usage),
         ENUM_TEXT(c, VkImageUsageFlags, *usage & ~*allowed), label(c, allowed));
    relate(c, allowed);
}

static void check_own_usage(Check *c, const ImageView *view, const VkImageUsageFlags *usage)
{
    const VkImageStencilUsageCreateInfo *stencil = CHAINED(view->image, VkImageStencilUsageCreateInfo);
    VkImageAspectFlags aspects = view->info->subresourceRange.aspectMask;
    if (!stencil)
        need_usage_subset(c, VU(02662), usage, &view->image->usage);
    if (stencil && (aspects & VK_IMAGE_ASPECT_STENCIL_BIT))
        need_usage_subset(c, VU(02663), usage, &stencil->stencilUsage);
    if (stencil && (aspects & ~(VkImageAspectFlags)VK_IMAGE_ASPECT_STENCIL_BIT))
        need_usage_subset(c, VU(02664), usage, &view->image->usage);
}

static void check_usage(Check *c, const VkImageViewCreateInfo *info)
{
    enum {
        WITHOUT_VIEW = USAGE(TRANSFER_SRC_BIT) | USAGE(TRANSFER_DST_BIT) | USAGE(HOST_TRANSFER_BIT) |
                       USAGE(ATTACHMENT_FEEDBACK_LOOP_BIT_EXT)
    };
    const ImageView *view = image_view_of_info(c->object, info);
    if (!view)
        return;
    if (!((view->image->usage | view->usage) & ~(VkImageUsageFlags)WITHOUT_VIEW)) {
        fail(c, VU(04441), &info->image, "%s, whose usage, %s, has no use for a view.", says(c, &info->image),
             value_of(c, &view->image->usage));
        relate(c, &view->image->usage);
    }
    const VkImageViewUsageCreateInfo *own = CHAINED(info, VkImageViewUsageCreateInfo);
    if (own)
        check_own_usage(c, view, &own->usage);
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
