#include "model/image.h"

#include "registry/formats.h"

static uint32_t at_level(uint32_t size, uint32_t level)
{
    return level < 32 ? MAXIMUM(size >> level, 1U) : 1;
}

VkExtent3D image_level_extent(const VkImageCreateInfo *image, uint32_t level)
{
    const VkExtent3D *full = &image->extent;
    return (VkExtent3D){at_level(full->width, level), at_level(full->height, level), at_level(full->depth, level)};
}

VkImageAspectFlags format_aspects(VkFormat format)
{
    const FormatInfo *info = format_info(format);
    VkImageAspectFlags aspects =
        (info->depth_bits ? VK_IMAGE_ASPECT_DEPTH_BIT : 0) | (info->stencil_bits ? VK_IMAGE_ASPECT_STENCIL_BIT : 0);
    return !aspects && info->component_count ? VK_IMAGE_ASPECT_COLOR_BIT : aspects;
}

#define MASK_AT(pointer) ((EffectiveMask){*(pointer), PLACE(pointer)})

static EffectiveMask effective_flags(const void *base, const VkImageCreateFlags *flags)
{
    const VkImageCreateFlags2CreateInfoKHR *wide = CHAINED(base, VkImageCreateFlags2CreateInfoKHR);
    return wide ? MASK_AT(&wide->flags) : MASK_AT(flags);
}

static EffectiveMask effective_usage(const void *base, const VkImageUsageFlags *usage)
{
    const VkImageUsageFlags2CreateInfoKHR *wide = CHAINED(base, VkImageUsageFlags2CreateInfoKHR);
    return wide ? MASK_AT(&wide->usage) : MASK_AT(usage);
}

EffectiveMask image_flags(const VkImageCreateInfo *image)
{
    return effective_flags(image, &image->flags);
}

EffectiveMask image_usage(const VkImageCreateInfo *image)
{
    return effective_usage(image, &image->usage);
}

EffectiveMask imageless_flags(const VkFramebufferAttachmentImageInfo *info)
{
    return effective_flags(info, &info->flags);
}

EffectiveMask imageless_usage(const VkFramebufferAttachmentImageInfo *info)
{
    return effective_usage(info, &info->usage);
}

EffectiveMask image_stencil_usage(const VkImageCreateInfo *image)
{
    const VkImageStencilUsage2CreateInfoKHR *wide = CHAINED(image, VkImageStencilUsage2CreateInfoKHR);
    if (wide)
        return MASK_AT(&wide->stencilUsage);
    const VkImageStencilUsageCreateInfo *narrow = CHAINED(image, VkImageStencilUsageCreateInfo);
    return narrow ? MASK_AT(&narrow->stencilUsage) : (EffectiveMask){0};
}

EffectiveMask view_own_usage(const VkImageViewCreateInfo *view)
{
    const VkImageViewUsage2CreateInfoKHR *wide = CHAINED(view, VkImageViewUsage2CreateInfoKHR);
    if (wide)
        return MASK_AT(&wide->usage);
    const VkImageViewUsageCreateInfo *narrow = CHAINED(view, VkImageViewUsageCreateInfo);
    return narrow ? MASK_AT(&narrow->usage) : (EffectiveMask){0};
}

static VkImageUsageFlags2KHR view_usage(const VkImageViewCreateInfo *view, const VkImageCreateInfo *image)
{
    EffectiveMask own = view_own_usage(view);
    if (own.place.address)
        return own.bits;
    EffectiveMask stencil = image_stencil_usage(image);
    VkImageUsageFlags2KHR usage = image_usage(image).bits;
    VkImageAspectFlags aspects = view->subresourceRange.aspectMask;
    if (!stencil.place.address || !(aspects & VK_IMAGE_ASPECT_STENCIL_BIT))
        return usage;
    return aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? usage & stencil.bits : stencil.bits;
}

static uint32_t count_or_rest(uint32_t count, uint32_t base, uint32_t total)
{
    if (count != VK_REMAINING_ARRAY_LAYERS)
        return count;
    return base < total ? total - base : 0;
}

const ImageView *image_view_build(Job *job, const Object *object)
{
    const VkImageViewCreateInfo *info = object->info;
    const VkImageCreateInfo *image = image_info(info->image);
    if (!image)
        return NULL;
    const VkImageSubresourceRange *range = &info->subresourceRange;
    ImageView *view = JOB_NEW(job, ImageView);
    *view = (ImageView){object, info, image, view_usage(info, image), image_level_extent(image, range->baseMipLevel)};
    /* A 2D view of a 3D image takes its slices as layers. */
    bool has_slices = image->imageType == VK_IMAGE_TYPE_3D && info->viewType != VK_IMAGE_VIEW_TYPE_3D;
    view->layer_count =
        count_or_rest(range->layerCount, range->baseArrayLayer, has_slices ? view->extent.depth : image->arrayLayers);
    view->level_count = count_or_rest(range->levelCount, range->baseMipLevel, image->mipLevels);
    return view;
}
