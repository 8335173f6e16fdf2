/* VkImageViewCreateInfo: its type and its part of the image. */
#include "rules/flags.h"

#define CREATE(name) VK_IMAGE_CREATE_##name

enum { PLANES = VK_IMAGE_ASPECT_PLANE_0_BIT | VK_IMAGE_ASPECT_PLANE_1_BIT | VK_IMAGE_ASPECT_PLANE_2_BIT };

RULES_OUT_OF_SCOPE("Memory is not described.", 01020);

static bool is_flat(VkImageViewType type)
{
    return type == VK_IMAGE_VIEW_TYPE_2D || type == VK_IMAGE_VIEW_TYPE_2D_ARRAY;
}

static bool is_cube(VkImageViewType type)
{
    return type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
}

static bool fits_image_type(VkImageViewType view, VkImageType image)
{
    if (image == VK_IMAGE_TYPE_1D)
        return view == VK_IMAGE_VIEW_TYPE_1D || view == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
    return is_flat(view) || (image == VK_IMAGE_TYPE_2D ? is_cube(view) : view == VK_IMAGE_VIEW_TYPE_3D);
}

static void need_image_flag(Check *c, Rule rule, const ImageView *view, VkImageCreateFlags any_of)
{
    if (image_flags(view->image).bits & any_of)
        return;
    fail(c, rule, &view->info->viewType, "%s, but image %s lacks %s.", says(c, &view->info->viewType),
         name_of(c, view->info->image), ENUM_TEXT(c, VkImageCreateFlags, any_of & (0 - any_of)));
    relate_at(c, image_flags(view->image).place);
}

static void check_view_type(Check *c, const ImageView *view)
{
    const VkImageViewType *type = &view->info->viewType;
    const VkImageCreateInfo *image = view->image;
    if (is_cube(*type))
        need_image_flag(c, VU(01003), view, CREATE(CUBE_COMPATIBLE_BIT));
    if (*type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY)
        need(c, VU(01004), type, FEATURE(imageCubeArray));
    need_because(c, VU(01021), type, fits_image_type(*type, image->imageType), "one that fits the image",
                 BECAUSE(&image->imageType));
    if (image->imageType == VK_IMAGE_TYPE_3D && is_flat(*type)) {
        need(c, VU(01021), type, VERSION(1, 1), EXTENSION(VK_KHR_maintenance1));
        if (*type == VK_IMAGE_VIEW_TYPE_2D_ARRAY)
            need_image_flag(c, VU(06723), view, CREATE(2D_ARRAY_COMPATIBLE_BIT));
        else
            need_image_flag(c, VU(06728), view, CREATE(2D_ARRAY_COMPATIBLE_BIT) | CREATE(2D_VIEW_COMPATIBLE_BIT_EXT));
        need_because(c, VU(04970), &view->info->subresourceRange.levelCount, view->level_count == 1, "1",
                     BECAUSE(&image->imageType));
    }
    if (image->samples != VK_SAMPLE_COUNT_1_BIT)
        need_because(c, VU(04972), type, is_flat(*type), "2D or a 2D array", BECAUSE(&image->samples));
    Cause shading_rate = BECAUSE_OF_MASK(image_usage(image), VK_IMAGE_USAGE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_KHR);
    if (shading_rate.flags)
        need_because(c, VU(02086), type, is_flat(*type), "2D or a 2D array", shading_rate);
}

/* `count` follows `base` in VkImageSubresourceRange. */
static void need_span(Check *c, Rule base_rule, Rule end_rule, const uint32_t *base, uint32_t total, const char *what)
{
    const uint32_t *count = base + 1;
    if (*base >= total)
        fail(c, base_rule, base, "%s, but the image's %s number %u.", says(c, base), what, total);
    if (*count != VK_REMAINING_MIP_LEVELS && (uint64_t)*base + *count > total)
        fail(c, end_rule, count, "%s, counted from %u, but the image's %s number %u.", says(c, count), *base, what,
             total);
}

static void check_layer_count(Check *c, const ImageView *view)
{
    const uint32_t *count = &view->info->subresourceRange.layerCount;
    bool is_rest = *count == VK_REMAINING_ARRAY_LAYERS;
    VkImageViewType type = view->info->viewType;
    Cause cause = BECAUSE(&view->info->viewType);
    if (type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_2D || type == VK_IMAGE_VIEW_TYPE_3D)
        need_because(c, is_rest ? VU(04974) : VU(04973), count, view->layer_count == 1, "one layer", cause);
    else if (type == VK_IMAGE_VIEW_TYPE_CUBE)
        need_because(c, is_rest ? VU(02962) : VU(02960), count, view->layer_count == 6, "6 layers", cause);
    else if (type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY)
        need_because(c, is_rest ? VU(02963) : VU(02961), count, view->layer_count % 6 == 0, "a multiple of 6 layers",
                     cause);
}

static void check_aspects(Check *c, const ImageView *view)
{
    const VkImageAspectFlags *aspects = &view->info->subresourceRange.aspectMask;
    VkFormat format = view->image->format;
    VkImageAspectFlags planes = ((1U << format_info(format)->plane_count) - 1) * VK_IMAGE_ASPECT_PLANE_0_BIT;
    if (format_info(format)->component_count)
        need_because(c, VU(09594), aspects, !(*aspects & ~(format_aspects(format) | planes)),
                     "aspects that the image has", BECAUSE(&view->image->format));
    if (__builtin_popcount(*aspects & PLANES) > 1)
        fail(c, VU(07818), aspects, "%s, but a view has at most one plane.", says(c, aspects));
}

static void check_view(Check *c, const VkImageViewCreateInfo *info)
{
    const ImageView *view = image_view_of_info(c->object, info);
    if (!view)
        return;
    const VkImageCreateInfo *image = view->image;
    const VkImageSubresourceRange *range = &info->subresourceRange;
    check_view_type(c, view);
    need_span(c, VU(01478), VU(01718), &range->baseMipLevel, image->mipLevels, "levels");
    bool has_slices =
        image->imageType == VK_IMAGE_TYPE_3D && is_flat(info->viewType) &&
        (image_flags(image).bits & (CREATE(2D_ARRAY_COMPATIBLE_BIT) | CREATE(2D_VIEW_COMPATIBLE_BIT_EXT)));
    if (has_slices)
        need_span(c, VU(02724), VU(02725), &range->baseArrayLayer, view->extent.depth, "slices at that level");
    else
        need_span(c, VU(06724), VU(06725), &range->baseArrayLayer, image->arrayLayers, "layers");
    need_nonzero(c, has_slices ? VU(02725) : VU(06725), &range->layerCount);
    check_layer_count(c, view);
    check_aspects(c, view);
}
RULES_FOR(VkImageViewCreateInfo, check_view);

static void check_range(Check *c, const VkImageSubresourceRange *range)
{
    static const FlagRule aspect_rules[] = {{VK_IMAGE_ASPECT_COLOR_BIT, VU(01670), PLANES}};
    enum {
        MEMORY_PLANES = VK_IMAGE_ASPECT_MEMORY_PLANE_0_BIT_EXT | VK_IMAGE_ASPECT_MEMORY_PLANE_1_BIT_EXT |
                        VK_IMAGE_ASPECT_MEMORY_PLANE_2_BIT_EXT | VK_IMAGE_ASPECT_MEMORY_PLANE_3_BIT_EXT
    };
    need_nonzero(c, VU(01720), &range->levelCount);
    need_nonzero(c, VU(01721), &range->layerCount);
    need_flag_rules(c, &range->aspectMask, VkImageAspectFlags, aspect_rules);
    if (range->aspectMask & MEMORY_PLANES)
        fail(c, VU(02278), &range->aspectMask, "%s, but must have no memory plane.", says(c, &range->aspectMask));
}
RULES_FOR(VkImageSubresourceRange, check_range);

static void check_components(Check *c, const VkImageViewCreateInfo *info)
{
    const VkSamplerYcbcrConversionInfo *link = CHAINED(info, VkSamplerYcbcrConversionInfo);
    const VkSamplerYcbcrConversionCreateInfo *conversion = link ? conversion_info(link->conversion) : NULL;
    const VkComponentSwizzle *swizzles = &info->components.r;
    for (unsigned i = 0; i < 4; i++) {
        if (swizzle_source(&info->components, i) == VK_COMPONENT_SWIZZLE_R + i)
            continue;
        if (conversion)
            need_because(c, VU(01970), &swizzles[i], false, "the identity", BECAUSE(&link->conversion));
        if (is_enabled(c, EXTENSION(VK_KHR_portability_subset)))
            need(c, VU(04465), &swizzles[i], FEATURE(imageViewFormatSwizzle));
    }
    const ImageView *view = image_view_of_info(c->object, info);
    if (conversion)
        need_equal(c, VU(06658), &info->format, &conversion->format);
    else if (view && format_info(info->format)->chroma && (view->usage & VK_IMAGE_USAGE_SAMPLED_BIT))
        fail(c, VU(06415), &info->format, "%s, and the view is sampled, but its chain names no Y'CbCr conversion.",
             says(c, &info->format));
}
RULES_FOR(VkImageViewCreateInfo, check_components);
