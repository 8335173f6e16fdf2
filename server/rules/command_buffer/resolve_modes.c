/* The modes with which vkCmdResolveImage2 resolves colour, depth and stencil. */
#include "rules/check.h"

enum { DEPTH_AND_STENCIL = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT };

static void check_color_mode(Check *c, const VkResolveImageInfo2 *info, const VkResolveModeFlagBits *mode)
{
    const VkFormat *format = &image_info(info->srcImage)->format;
    bool is_integer = format_is_integer_color(*format);
    VkResolveModeFlagBits wanted = is_integer ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT : VK_RESOLVE_MODE_AVERAGE_BIT;
    if (*mode == VK_RESOLVE_MODE_NONE)
        fail(c, VU(10983), mode, "%s, but %s has colour to resolve.", says(c, mode), name_of(c, info->srcImage));
    if (*mode == wanted)
        return;
    fail(c, is_integer ? VU(10985) : VU(10984), mode, "%s, but %s is %s, and so takes %s.", says(c, mode),
         name_of(c, info->srcImage), value_of(c, format), ENUM_TEXT(c, VkResolveModeFlags, wanted));
    relate(c, format);
    propose_value(c, mode, wanted);
}

static void check_aspect_mode(Check *c, Rule some, Rule supported, const VkResolveModeFlagBits *mode, LimitId limit)
{
    if (*mode != VK_RESOLVE_MODE_NONE) {
        need_in_limit(c, supported, mode, limit);
        return;
    }
    fail(c, some, mode, "%s, but a region resolves %s.", says(c, mode),
         limit == LIMIT(supportedDepthResolveModes) ? "depth" : "stencil");
    propose_value(c, mode, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
}

static void check_depth_stencil_modes(Check *c, const VkResolveImageInfo2 *info, const VkResolveImageModeInfoKHR *modes)
{
    VkImageAspectFlags aspects = 0;
    FOR_EACH(region, info->pRegions)
        aspects |= (region->srcSubresource.aspectMask | region->dstSubresource.aspectMask) & DEPTH_AND_STENCIL;
    const VkResolveModeFlagBits *depth = &modes->resolveMode;
    const VkResolveModeFlagBits *stencil = &modes->stencilResolveMode;
    if (aspects & VK_IMAGE_ASPECT_DEPTH_BIT)
        check_aspect_mode(c, VU(10987), VU(10989), depth, LIMIT(supportedDepthResolveModes));
    if (aspects & VK_IMAGE_ASPECT_STENCIL_BIT)
        check_aspect_mode(c, VU(10988), VU(10990), stencil, LIMIT(supportedStencilResolveModes));
    if (aspects == DEPTH_AND_STENCIL && *depth != *stencil && !limit_is_true(c, LIMIT(independentResolve))) {
        fail(c, VU(10991), stencil, "%s, but resolveMode is %s. That difference needs %s.", says(c, stencil),
             value_of(c, depth), limit_text(c, LIMIT(independentResolve), 0));
        relate(c, depth);
    }
}

static void need_both_aspects(Check *c, const VkResolveImageInfo2 *info)
{
    FOR_EACH(region, info->pRegions) {
        const VkImageAspectFlags *aspects = &region->srcSubresource.aspectMask;
        if ((*aspects & DEPTH_AND_STENCIL) != DEPTH_AND_STENCIL && !limit_is_true(c, LIMIT(independentResolveNone)))
            fail(c, VU(10992), aspects, "%s, but %s has depth and stencil. Resolving only one of them needs %s.",
                 says(c, aspects), name_of(c, info->srcImage), limit_text(c, LIMIT(independentResolveNone), 0));
    }
}

static void check_resolve_modes(Check *c, const VkResolveImageInfo2 *info)
{
    const VkImageCreateInfo *source = image_info(info->srcImage);
    const VkResolveImageModeInfoKHR *modes = CHAINED(info, VkResolveImageModeInfoKHR);
    if (source && modes && format_is_color(source->format))
        check_color_mode(c, info, &modes->resolveMode);
    if (!source || !format_is_depth_or_stencil(source->format))
        return;
    if (modes) {
        check_depth_stencil_modes(c, info, modes);
    } else {
        fail(c, VU(10986), &info->srcImage, "%s, which is %s, so the resolve needs a VkResolveImageModeInfoKHR.",
             says(c, &info->srcImage), value_of(c, &source->format));
        relate(c, &source->format);
    }
    if (format_aspects(source->format) == DEPTH_AND_STENCIL)
        need_both_aspects(c, info);
}
RULES_FOR(VkResolveImageInfo2, check_resolve_modes);
