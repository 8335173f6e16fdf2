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

static VkImageUsageFlags view_usage(const VkImageViewCreateInfo *view, const VkImageCreateInfo *image)
{
    const VkImageViewUsageCreateInfo *own = CHAINED(view, VkImageViewUsageCreateInfo);
    if (own)
        return own->usage;
    const VkImageStencilUsageCreateInfo *stencil = CHAINED(image, VkImageStencilUsageCreateInfo);
    VkImageAspectFlags aspects = view->subresourceRange.aspectMask;
    if (!stencil || !(aspects & VK_IMAGE_ASPECT_STENCIL_BIT))
        return image->usage;
    return aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? image->usage & stencil->stencilUsage : stencil->stencilUsage;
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
