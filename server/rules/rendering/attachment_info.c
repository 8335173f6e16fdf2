/* VkRenderingAttachmentInfo, whichever attachment it is. */
#include "rules/rendering/attachments.h"

#define LAYOUT(name) VK_IMAGE_LAYOUT_##name

static const BarredLayout barred_layouts[] = {
    {LAYOUT(UNDEFINED), VU(06135), VU(06136)},
    {LAYOUT(SHADER_READ_ONLY_OPTIMAL), VU(06135), VU(06136)},
    {LAYOUT(TRANSFER_SRC_OPTIMAL), VU(06135), VU(06136)},
    {LAYOUT(TRANSFER_DST_OPTIMAL), VU(06135), VU(06136)},
    {LAYOUT(PREINITIALIZED), VU(06135), VU(06136)},
    {LAYOUT(ZERO_INITIALIZED_EXT), VU(06135), VU(06136)},
    {LAYOUT(DEPTH_STENCIL_READ_ONLY_OPTIMAL), NO_RULE, VU(06136)},
    {LAYOUT(DEPTH_READ_ONLY_OPTIMAL), NO_RULE, VU(06137)},
    {LAYOUT(STENCIL_READ_ONLY_OPTIMAL), NO_RULE, VU(06137)},
    {LAYOUT(SHADING_RATE_OPTIMAL_NV), VU(06138), VU(06139)},
    {LAYOUT(FRAGMENT_DENSITY_MAP_OPTIMAL_EXT), VU(06140), VU(06141)},
    {LAYOUT(READ_ONLY_OPTIMAL), NO_RULE, VU(06142)},
    {LAYOUT(FRAGMENT_SHADING_RATE_ATTACHMENT_OPTIMAL_KHR), VU(06143), VU(06144)},
    {LAYOUT(PRESENT_SRC_KHR), VU(06145), VU(06146)},
};

/* Unlike those of each role, these rules ask for a resolve view, whatever the mode. One with no source is ignored. */
static void check_attachment_layouts(Check *c, const VkRenderingAttachmentInfo *attachment)
{
    const VkImageLayout *layout = &attachment->imageLayout;
    const VkImageLayout *resolve_layout = &attachment->resolveImageLayout;
    bool has_resolve_view =
        attachment->resolveImageView && (attachment->imageView || resolves_to_external_format(attachment));
    for (const BarredLayout *row = barred_layouts; row < barred_layouts + COUNT_OF(barred_layouts); row++) {
        if (attachment->imageView && row->for_view && *layout == row->layout)
            fail(c, row->for_view, layout, "%s, which is no layout for an attachment.", says(c, layout));
        if (has_resolve_view && *resolve_layout == row->layout)
            fail(c, row->for_resolve, resolve_layout, "%s, which is no layout to resolve an attachment into.",
                 says(c, resolve_layout));
    }
}
RULES_FOR(VkRenderingAttachmentInfo, check_attachment_layouts);

static bool resolves_by_shader(const VkRenderingAttachmentInfo *attachment)
{
    return attachment->resolveMode == VK_RESOLVE_MODE_CUSTOM_BIT_EXT;
}

static void check_color_resolve_mode(Check *c, const VkRenderingAttachmentInfo *attachment, const ImageView *view)
{
    VkFormat format = view->info->format;
    bool is_integer = format_is_integer_color(format);
    VkResolveModeFlagBits mode = is_integer ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT : VK_RESOLVE_MODE_AVERAGE_BIT;
    if (!format_is_color(format) || attachment->resolveMode == mode || resolves_by_shader(attachment))
        return;
    fail(c, is_integer ? VU(06130) : VU(06129), &attachment->resolveMode,
         "%s, but %s has the %s format %s, which resolves only with %s or a custom resolve.",
         says(c, &attachment->resolveMode), name_of(c, view->object), is_integer ? "integer" : "non-integer",
         ENUM_TEXT(c, VkFormat, format), ENUM_TEXT(c, VkResolveModeFlags, mode));
    relate(c, &view->info->format);
}

static void check_resolve_source(Check *c, const VkRenderingAttachmentInfo *attachment, const ImageView *view)
{
    const VkRenderingInfo *rendering = ENCLOSING(c, VkRenderingInfo);
    const VkImageView *destination = &attachment->resolveImageView;
    bool is_single = view->image->samples == VK_SAMPLE_COUNT_1_BIT;
    if (!rendering) {
        if (is_single || !*destination)
            unchecked(c, attachment, "This resolve is valid only under multisampled render to single sampled.");
        return;
    }
    if (render_to_single_sampled(rendering)) {
        if (is_single && *destination)
            fail(c, VU(06863), destination,
                 "%s, but must be VK_NULL_HANDLE: %s has 1 sample, so rendering to single sampled resolves into it.",
                 says(c, destination), name_of(c, view->object));
        return;
    }
    if (is_single) {
        fail(c, VU(06861), &attachment->resolveMode, "%s, but %s has 1 sample, so there is nothing to resolve.",
             says(c, &attachment->resolveMode), name_of(c, view->object));
        relate(c, &view->image->samples);
    }
    if (!*destination)
        fail(c, VU(06862), destination, "%s, but there is no resolveImageView to resolve into.",
             says(c, &attachment->resolveMode));
}

static void need_single_sampled_destination(Check *c, Rule rule, const VkImageView *handle)
{
    const ImageView *view = image_view_of(*handle);
    if (!view || view->image->samples == VK_SAMPLE_COUNT_1_BIT)
        return;
    fail(c, rule, handle, "%s, which has %u samples, but the destination of a resolve must have 1.", says(c, handle),
         view->image->samples);
    relate(c, &view->image->samples);
}

static void check_attachment_resolve(Check *c, const VkRenderingAttachmentInfo *attachment)
{
    const ImageView *view = image_view_of(attachment->imageView);
    const VkImageViewCreateInfo *destination = view_info(attachment->resolveImageView);
    if (!view || !attachment->resolveMode)
        return;
    need_single_sampled_destination(c, VU(06864), &attachment->resolveImageView);
    /* An external format resolve has its own rules, and goes from one sample to another format. */
    if (resolves_to_external_format(attachment))
        return;
    check_color_resolve_mode(c, attachment, view);
    check_resolve_source(c, attachment, view);
    if (destination && destination->format != view->info->format && !resolves_by_shader(attachment)) {
        fail(c, VU(06865), &attachment->resolveImageView, "%s, which is %s, but %s is %s. A resolve keeps the format.",
             says(c, &attachment->resolveImageView), value_of(c, &destination->format), name_of(c, view->object),
             value_of(c, &view->info->format));
        relate(c, &destination->format);
        relate(c, &view->info->format);
    }
}
RULES_FOR(VkRenderingAttachmentInfo, check_attachment_resolve);

static void check_external_destination(Check *c, const VkImageView *handle)
{
    const ImageView *view = image_view_of(*handle);
    if (!*handle)
        fail(c, VU(09324), handle, "%s, but an external format resolve needs a view there.", says(c, handle));
    if (!view)
        return;
    if (LIMIT_VALUE(c, nullColorAttachmentWithExternalFormatResolve))
        need_single_sampled_destination(c, VU(09325), handle);
    if (!external_format_in(view->image) && !external_format_in(view->info))
        fail(c, VU(09326), handle, "%s, which has no external format to resolve into.", says(c, handle));
    if (view->layer_count != 1)
        fail(c, VU(09327), handle, "%s, which has %u layers, but an external format resolve takes 1.", says(c, handle),
             view->layer_count);
}

static void check_external_format_resolve(Check *c, const VkRenderingAttachmentInfo *attachment)
{
    if (!resolves_to_external_format(attachment))
        return;
    need(c, VU(09323), &attachment->resolveMode, FEATURE(externalFormatResolve));
    check_external_destination(c, &attachment->resolveImageView);
    bool takes_null = LIMIT_VALUE(c, nullColorAttachmentWithExternalFormatResolve);
    if (takes_null == (attachment->imageView != VK_NULL_HANDLE))
        fail(c, takes_null ? VU(09328) : VU(09329), &attachment->imageView,
             "%s, but an external format resolve takes %s there because of %s.", says(c, &attachment->imageView),
             takes_null ? "VK_NULL_HANDLE" : "a view",
             limit_text(c, LIMIT(nullColorAttachmentWithExternalFormatResolve), 0));
}
RULES_FOR(VkRenderingAttachmentInfo, check_external_format_resolve);
RULES_OUT_OF_SCOPE("Android hardware buffers are not described.", 09330);
