/* Images and their views. */
#pragma once

#include "model/objects.h"

/* A mask as it counts, and the member that gives it. */
typedef struct EffectiveMask {
    uint64_t bits;
    Place place;
} EffectiveMask;

/* Rules read these and never the members, which a chained struct of 64-bit flags replaces. */
EffectiveMask image_flags(const VkImageCreateInfo *image);
EffectiveMask image_usage(const VkImageCreateInfo *image);
EffectiveMask imageless_flags(const VkFramebufferAttachmentImageInfo *info);
EffectiveMask imageless_usage(const VkFramebufferAttachmentImageInfo *info);

/* From a chained struct of either width. Without one, the place's address is NULL. */
EffectiveMask image_stencil_usage(const VkImageCreateInfo *image);
EffectiveMask view_own_usage(const VkImageViewCreateInfo *view);

/* The type that names a mask's bits as they were sent. */
static inline EnumId create_flags_type(EffectiveMask flags)
{
    return flags.place.size == sizeof(VkImageCreateFlags) ? ENUM_VkImageCreateFlags : ENUM_VkImageCreateFlags2KHR;
}

static inline EnumId usage_flags_type(EffectiveMask usage)
{
    return usage.place.size == sizeof(VkImageUsageFlags) ? ENUM_VkImageUsageFlags : ENUM_VkImageUsageFlags2KHR;
}

typedef struct ImageView {
    const Object *object;
    const VkImageViewCreateInfo *info;
    const VkImageCreateInfo *image;
    VkImageUsageFlags2KHR usage;       /* with its own usage and the stencil usage applied */
    VkExtent3D extent;                 /* of its base mip level */
    uint32_t level_count, layer_count; /* with VK_REMAINING_… worked out */
} ImageView;

/* NULL for VK_NULL_HANDLE, and for a view that names no image. */
static inline const ImageView *image_view_of(VkImageView handle)
{
    return handle ? object_of(handle)->model : NULL;
}

/* The model of `object` if `info` is its own create info, and not one that another struct points to; else NULL. */
static inline const ImageView *image_view_of_info(const Object *object, const VkImageViewCreateInfo *info)
{
    return object->info == info ? object->model : NULL;
}

const ImageView *image_view_build(Job *job, const Object *object);

VkExtent3D image_level_extent(const VkImageCreateInfo *image, uint32_t level);

/* The colour, depth and stencil aspects that a format has. */
VkImageAspectFlags format_aspects(VkFormat format);

/* From the VkExternalFormatANDROID in the chain of `base`, which may be NULL; 0 if there is none. */
static inline uint64_t external_format_in(const void *base)
{
    const VkExternalFormatANDROID *external = CHAINED(base, VkExternalFormatANDROID);
    return external ? external->externalFormat : 0;
}

/* What component 0 to 3 of a mapping reads, with the identity spelt out. */
static inline VkComponentSwizzle swizzle_source(const VkComponentMapping *mapping, unsigned component)
{
    VkComponentSwizzle swizzles[] = {mapping->r, mapping->g, mapping->b, mapping->a};
    return swizzles[component] ? swizzles[component] : (VkComponentSwizzle)(VK_COMPONENT_SWIZZLE_R + component);
}

static inline bool is_sample_count(uint32_t samples)
{
    return samples != 0 && samples <= VK_SAMPLE_COUNT_64_BIT && (samples & (samples - 1)) == 0;
}
