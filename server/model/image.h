/* Images and their views. */
#pragma once

#include "model/objects.h"

typedef struct ImageView {
    const Object *object;
    const VkImageViewCreateInfo *info;
    const VkImageCreateInfo *image;
    VkImageUsageFlags usage;           /* with VkImageViewUsageCreateInfo and the stencil usage applied */
    VkExtent3D extent;                 /* of its base mip level */
    uint32_t level_count, layer_count; /* with VK_REMAINING_… worked out */
} ImageView;

/* NULL for VK_NULL_HANDLE, and for a view that names no image. */
static inline const ImageView *image_view_of(VkImageView handle)
{
    return handle ? object_of(handle)->model : NULL;
}

const ImageView *image_view_build(Job *job, const Object *object);

VkExtent3D image_level_extent(const VkImageCreateInfo *image, uint32_t level);

/* The colour, depth and stencil aspects that a format has. */
VkImageAspectFlags format_aspects(VkFormat format);

static inline bool is_sample_count(uint32_t samples)
{
    return samples != 0 && samples <= VK_SAMPLE_COUNT_64_BIT && (samples & (samples - 1)) == 0;
}
