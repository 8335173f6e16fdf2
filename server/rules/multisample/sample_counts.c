#include "rules/multisample/sample_counts.h"

#include "base/text.h"
#include "rules/engine/needs.h"

enum { MOST_SAMPLE_LIMITS = 5 };

/* NULL if the image may have several samples. */
static const char *single_sample_cause(Check *c, const VkImageCreateInfo *image)
{
    if (image->tiling == VK_IMAGE_TILING_LINEAR)
        return "with linear tiling";
    if (image->imageType != VK_IMAGE_TYPE_2D)
        return "unless the image is 2D";
    if (image_flags(image).bits & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT)
        return "in a cube-compatible image";
    if (format_info(image->format)->chroma)
        return "as it needs a Y'CbCr conversion";
    if (image_usage(image).bits &
        (VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR | VK_IMAGE_USAGE_FRAGMENT_DENSITY_MAP_BIT_EXT))
        return "in a shading rate or density map image";
    if (!image_has_any(c, image,
                       VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT))
        return "as it cannot be an attachment there";
    return NULL;
}

/* The limits whose intersection is the guarantee. */
static size_t applicable_limits(const VkImageCreateInfo *image, LimitId *limits)
{
    bool is_integer = format_is_integer_color(image->format);
    bool is_color = format_is_color(image->format);
    bool has_depth = format_has_depth(image->format);
    bool has_stencil = format_has_stencil(image->format);
    uint64_t usage = image_usage(image).bits;
    bool is_sampled = usage & VK_IMAGE_USAGE_SAMPLED_BIT;
    bool is_depth_stencil = usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    size_t count = 0;
    if (is_color && (usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT))
        limits[count++] = is_integer ? LIMIT(framebufferIntegerColorSampleCounts) : LIMIT(framebufferColorSampleCounts);
    if (is_color && is_sampled)
        limits[count++] = is_integer ? LIMIT(sampledImageIntegerSampleCounts) : LIMIT(sampledImageColorSampleCounts);
    if (has_depth && is_depth_stencil)
        limits[count++] = LIMIT(framebufferDepthSampleCounts);
    if (has_stencil && is_depth_stencil)
        limits[count++] = LIMIT(framebufferStencilSampleCounts);
    if (has_depth && is_sampled)
        limits[count++] = LIMIT(sampledImageDepthSampleCounts);
    if (has_stencil && is_sampled)
        limits[count++] = LIMIT(sampledImageStencilSampleCounts);
    if (usage & VK_IMAGE_USAGE_STORAGE_BIT)
        limits[count++] = LIMIT(storageImageSampleCounts);
    return count;
}

/* No limit speaks of an image that is only copied, resolved or read as input. It gets its samples from being, or
 * being copied from, an attachment, so it is held to an attachment's counts. */
static size_t guaranteeing_limits(const VkImageCreateInfo *image, LimitId *limits)
{
    size_t count = applicable_limits(image, limits);
    VkImageCreateInfo attachment = attachment_image(image->format);
    return count ? count : applicable_limits(&attachment, limits);
}

bool image_allows_samples(Check *c, const VkImageCreateInfo *image, VkSampleCountFlagBits samples)
{
    if (samples == VK_SAMPLE_COUNT_1_BIT)
        return true;
    if (single_sample_cause(c, image))
        return false;
    VkSampleCountFlags stated = device_format(c->device, image->format)->sample_counts;
    if (stated & samples)
        needs_of_format(c, image->format)->sample_counts |= samples | VK_SAMPLE_COUNT_1_BIT;
    if (stated)
        return stated & samples;
    LimitId limits[MOST_SAMPLE_LIMITS];
    for (size_t count = guaranteeing_limits(image, limits); count-- > 0;)
        if (!limit_has(c, limits[count], samples))
            return false;
    return true;
}

static VkSampleCountFlags guaranteed_counts(const Check *c, const VkImageCreateInfo *image)
{
    VkSampleCountFlags counts = 2 * VK_SAMPLE_COUNT_64_BIT - 1;
    LimitId limits[MOST_SAMPLE_LIMITS];
    for (size_t count = guaranteeing_limits(image, limits); count-- > 0;) {
        const void *limit = NULL;
        limit_element(c->limits, limits[count], 0, &limit);
        counts &= *(const VkSampleCountFlags *)limit;
    }
    return counts | VK_SAMPLE_COUNT_1_BIT;
}

const char *image_samples_text(Check *c, const VkImageCreateInfo *image, VkSampleCountFlagBits samples)
{
    const char *format = ENUM_TEXT(c, VkFormat, image->format);
    const char *device = text_quote(c->job, c->device->name);
    const char *cause = single_sample_cause(c, image);
    if (cause)
        return job_printf(c->job, "%u samples are not supported for %s on %s, which has only 1 %s", samples, format,
                          device, cause);
    VkSampleCountFlags stated = device_format(c->device, image->format)->sample_counts;
    return job_printf(c->job, "%u samples are not %s for %s on %s, which has %s", samples,
                      stated ? "supported" : "guaranteed", format, device,
                      sample_counts_text(c, stated ? stated : guaranteed_counts(c, image)));
}

void propose_fewer_samples(Check *c, const VkSampleCountFlagBits *samples)
{
    for (uint32_t fewer = *samples / 2; fewer > 0; fewer /= 2)
        propose_value(c, samples, fewer);
}

VkImageCreateInfo attachment_image(VkFormat format)
{
    return (VkImageCreateInfo){.imageType = VK_IMAGE_TYPE_2D,
                               .format = format,
                               .usage = format_is_depth_or_stencil(format) ? VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
                                                                           : VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
}
