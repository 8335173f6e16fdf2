/* An image's format, and the formats that its views may have. */
#include "rules/flags.h"

#include <string.h>

#define CREATE(name) VK_IMAGE_CREATE_##name

static bool are_compatible(VkFormat a, VkFormat b)
{
    return a == b || strcmp(format_info(a)->class_name, format_info(b)->class_name) == 0;
}

static bool is_block_view(VkFormat view, VkFormat image)
{
    return format_is_color(view) && !format_info(view)->is_compressed &&
           format_info(view)->block_size == format_info(image)->block_size;
}

static void need_even_sides(Check *c, Rule width_rule, Rule height_rule, const VkFormat *format,
                            const VkExtent3D *extent)
{
    unsigned chroma = format_info(*format)->chroma;
    if (chroma == 420 || chroma == 422)
        need_because(c, width_rule, &extent->width, extent->width % 2 == 0, "even", BECAUSE(format));
    if (chroma == 420)
        need_because(c, height_rule, &extent->height, extent->height % 2 == 0, "even", BECAUSE(format));
}

static void need_two_plane_444(Check *c, Rule rule, const VkFormat *format)
{
    if (*format >= VK_FORMAT_G8_B8R8_2PLANE_444_UNORM && *format <= VK_FORMAT_G16_B16R16_2PLANE_444_UNORM)
        need(c, rule, format, VERSION(1, 3), FEATURE(ycbcr2plane444Formats));
}

static void check_format_kind(Check *c, const VkImageCreateInfo *image)
{
    const FormatInfo *format = format_info(image->format);
    Cause cause = BECAUSE(&image->format);
    need_two_plane_444(c, VU(12279), &image->format);
    if (format->chroma) {
        need_value_because(c, VU(06410), &image->mipLevels, 1, cause);
        need_value_because(c, VU(06411), &image->samples, VK_SAMPLE_COUNT_1_BIT, cause);
        need_value_because(c, VU(06412), &image->imageType, VK_IMAGE_TYPE_2D, cause);
        need_even_sides(c, VU(04712), VU(04713), &image->format, &image->extent);
    }
    if (strncmp(format->class_name, "PVRTC1", strlen("PVRTC1")) == 0) {
        const VkExtent3D *size = &image->extent;
        need_because(c, VU(09583), &size->width, !(size->width & (size->width - 1)), "a power of 2", cause);
        need_because(c, VU(09584), &size->height, !(size->height & (size->height - 1)), "a power of 2", cause);
    }
    if (external_format_in(image))
        need_value_because(c, VU(01974), &image->format, VK_FORMAT_UNDEFINED,
                           BECAUSE(&CHAINED(image, VkExternalFormatANDROID)->externalFormat));
    else
        need_nonzero(c, VU(01975), &image->format);
}
RULES_FOR(VkImageCreateInfo, check_format_kind);

static void check_format_flags(Check *c, const VkImageCreateInfo *image)
{
    const FormatInfo *format = format_info(image->format);
    Cause cause = BECAUSE_OF_MASK(image_flags(image), CREATE(SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_BIT_EXT));
    if (cause.flags)
        need_because(c, VU(01533), &image->format, format->depth_bits, "a format with depth", cause);
    cause = BECAUSE_OF_MASK(image_flags(image), CREATE(BLOCK_TEXEL_VIEW_COMPATIBLE_BIT));
    if (cause.flags)
        need_because(c, VU(01572), &image->format, format->is_compressed, "a compressed format", cause);
    cause = BECAUSE_OF_MASK(image_flags(image), CREATE(DISJOINT_BIT));
    if (cause.flags && format->plane_count)
        need_because(c, VU(02260), &image->format, image_has_any(c, image, VK_FORMAT_FEATURE_DISJOINT_BIT),
                     "a format with VK_FORMAT_FEATURE_DISJOINT_BIT on this device", cause);
    else if (cause.flags)
        need_because(c, VU(01577), &image->format, image_flags(image).bits & CREATE(ALIAS_BIT), "multi-planar", cause);
    cause = BECAUSE_OF_MASK(image_usage(image), VK_IMAGE_USAGE_HOST_TRANSFER_BIT);
    if (cause.flags)
        need_because(c, VU(09048), &image->format, image_has_any(c, image, VK_FORMAT_FEATURE_2_HOST_IMAGE_TRANSFER_BIT),
                     "a format with VK_FORMAT_FEATURE_2_HOST_IMAGE_TRANSFER_BIT on this device", cause);
}
RULES_FOR(VkImageCreateInfo, check_format_flags);

static bool fits_a_plane(VkFormat view, const FormatInfo *image)
{
    for (unsigned i = 0; i < image->plane_count; i++)
        if (are_compatible(view, image->planes[i].compatible))
            return true;
    return view == image->format;
}

static void check_listed_format(Check *c, const VkImageCreateInfo *image, const VkFormat *view)
{
    const FormatInfo *format = format_info(image->format);
    bool has_block_views = image_flags(image).bits & CREATE(BLOCK_TEXEL_VIEW_COMPATIBLE_BIT);
    if (!format->plane_count)
        need_because(c, VU(06722), view,
                     are_compatible(*view, image->format) || (has_block_views && is_block_view(*view, image->format)),
                     "compatible with the image's format", BECAUSE(&image->format));
    else if (image_flags(image).bits & CREATE(MUTABLE_FORMAT_BIT))
        need_because(c, VU(10062), view, fits_a_plane(*view, format), "compatible with a plane",
                     BECAUSE(&image->format));
}

static void check_format_list(Check *c, const VkImageFormatListCreateInfo *list)
{
    const VkImageCreateInfo *image = ENCLOSING(c, VkImageCreateInfo);
    FOR_EACH(format, list->pViewFormats)
        if (need_nonzero(c, VU(09540), format) && image)
            check_listed_format(c, image, format);
    if (image && list->viewFormatCount > 1 && !(image_flags(image).bits & CREATE(MUTABLE_FORMAT_BIT))) {
        fail(c, VU(04738), &list->pViewFormats,
             "%s has %u formats, but the image lacks VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT.",
             label(c, &list->pViewFormats), list->viewFormatCount);
        relate_at(c, image_flags(image).place);
    }
}
RULES_FOR(VkImageFormatListCreateInfo, check_format_list);

static void check_view_against_list(Check *c, const ImageView *view)
{
    const VkImageFormatListCreateInfo *list = CHAINED(view->image, VkImageFormatListCreateInfo);
    if (!list || !list->pViewFormats)
        return;
    FOR_EACH(format, list->pViewFormats)
        if (*format == view->info->format)
            return;
    fail(c, VU(01585), &view->info->format, "%s, which is not in %s.", says(c, &view->info->format),
         label(c, &list->pViewFormats));
    relate(c, &list->pViewFormats);
}

static void check_block_view(Check *c, const ImageView *view)
{
    const VkImageViewCreateInfo *info = view->info;
    need_because(c, VU(01583), &info->format,
                 are_compatible(info->format, view->image->format) || is_block_view(info->format, view->image->format),
                 "compatible, or uncompressed with the size of a block", BECAUSE(&view->image->format));
    if (format_info(info->format)->is_compressed)
        return;
    Cause cause = BECAUSE_OF_MASK(image_flags(view->image), CREATE(BLOCK_TEXEL_VIEW_COMPATIBLE_BIT));
    need_because(c, VU(07072), &info->subresourceRange.levelCount, view->level_count == 1, "1", cause);
    need_because(c, VU(09487), &info->subresourceRange.layerCount,
                 view->layer_count == 1 || limit_is_true(c, LIMIT(blockTexelViewCompatibleMultipleLayers)),
                 "1 on this device", cause);
}

static bool have_same_bits(const FormatInfo *a, const FormatInfo *b)
{
    return memcmp(a->bits, b->bits, sizeof a->bits) == 0 && a->depth_bits == b->depth_bits &&
           a->stencil_bits == b->stencil_bits;
}

static void check_multi_planar_view(Check *c, const ImageView *view)
{
    const VkFormat *format = &view->info->format;
    const FormatInfo *own = format_info(view->image->format);
    VkImageAspectFlags aspects = view->info->subresourceRange.aspectMask;
    Cause cause = BECAUSE(&view->image->format);
    if (aspects == VK_IMAGE_ASPECT_COLOR_BIT)
        need_because(c, VU(12398), format, *format == own->format, "the image's in a view of all planes", cause);
    for (unsigned i = 0; i < own->plane_count; i++)
        if (aspects == (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << i)
            need_because(c, VU(01586), format, are_compatible(*format, own->planes[i].compatible),
                         "compatible with its plane", cause);
}

static void check_view_format(Check *c, const VkImageViewCreateInfo *info)
{
    need_two_plane_444(c, VU(12280), &info->format);
    const ImageView *view = image_view_of_info(c->object, info);
    if (!view)
        return;
    const VkImageCreateInfo *image = view->image;
    const FormatInfo *own = format_info(image->format);
    EffectiveMask flags = image_flags(image);
    Cause cause = BECAUSE(&image->format);
    if (!(flags.bits & CREATE(MUTABLE_FORMAT_BIT)))
        need_because(c, VU(12397), &info->format, info->format == image->format, "the image's", cause);
    else if (!own->plane_count && !(flags.bits & CREATE(BLOCK_TEXEL_VIEW_COMPATIBLE_BIT)))
        need_because(c, VU(01761), &info->format, are_compatible(info->format, image->format),
                     "compatible with the image's", cause);
    if (own->plane_count)
        check_multi_planar_view(c, view);
    if (flags.bits & CREATE(BLOCK_TEXEL_VIEW_COMPATIBLE_BIT))
        check_block_view(c, view);
    if (flags.bits & CREATE(ALIAS_SINGLE_LAYER_DESCRIPTOR_BIT_KHR))
        need_because(c, VU(13357), &info->format, !format_info(info->format)->plane_count, "a format of one plane",
                     BECAUSE_OF_MASK(flags, CREATE(ALIAS_SINGLE_LAYER_DESCRIPTOR_BIT_KHR)));
    check_view_against_list(c, view);
    need_even_sides(c, VU(04714), VU(04715), &info->format, &image->extent);
    const FormatInfo *viewed = format_info(info->format);
    if (is_enabled(c, EXTENSION(VK_KHR_portability_subset)) && !own->plane_count && !have_same_bits(viewed, own))
        need(c, VU(04466), &info->format, FEATURE(imageViewFormatReinterpretation));
}
RULES_FOR(VkImageViewCreateInfo, check_view_format);
