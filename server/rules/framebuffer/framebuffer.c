/* VkFramebufferCreateInfo's own members, and the lists of views or image descriptions that it holds. */
#include "rules/framebuffer/views.h"

RULES_OUT_OF_SCOPE("Descriptions hold no queue families.", 10002);
RULES_OUT_OF_SCOPE("A description has only one device, so this always holds.", 02777);

static void check_size(Check *c, const VkFramebufferCreateInfo *framebuffer)
{
    need_nonzero(c, VU(00885), &framebuffer->width);
    need_nonzero(c, VU(00887), &framebuffer->height);
    need_nonzero(c, VU(00889), &framebuffer->layers);
    need_at_most(c, VU(00886), &framebuffer->width, LIMIT(maxFramebufferWidth));
    need_at_most(c, VU(00888), &framebuffer->height, LIMIT(maxFramebufferHeight));
    need_at_most(c, VU(00890), &framebuffer->layers, LIMIT(maxFramebufferLayers));
    const RenderPass *pass = render_pass_of(framebuffer->renderPass);
    if (!pass)
        return;
    need_equal(c, VU(00876), &framebuffer->attachmentCount, &pass->info->attachmentCount);
    if (pass->info->flags & VK_RENDER_PASS_CREATE_PER_LAYER_FRAGMENT_DENSITY_BIT_VALVE)
        need_at_most(c, VU(10830), &framebuffer->layers, LIMIT(maxFragmentDensityMapLayers));
    if (pass->view_mask && framebuffer->layers != 1)
        fail(c, VU(02531), &framebuffer->layers, "%s, but must be 1, as %s has view masks.",
             says(c, &framebuffer->layers), name_of(c, pass->object));
}
RULES_FOR(VkFramebufferCreateInfo, check_size);

static void check_subsampling(Check *c, const VkImageView *handle, const ImageView *view, const RenderPass *pass,
                              uint32_t index)
{
    const VkAttachmentReference *density = pass ? render_pass_density_map(pass) : NULL;
    if (!density)
        return;
    bool is_subsampled = image_flags(view->image).bits & VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT;
    if (index == density->attachment && is_subsampled) {
        fail(c, VU(02552), handle,
             "%s, whose image has VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT, but a density map cannot be subsampled.",
             says(c, handle));
        relate_at(c, image_flags(view->image).place);
    }
    if (index != density->attachment && !is_subsampled &&
        !relies_on(c, FEATURE(fragmentDensityMapNonSubsampledImages))) {
        fail(c, VU(02553), handle,
             "%s, whose image lacks VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT. In a pass with a density map, that needs %s.",
             says(c, handle), missing_text(c, ANY_OF(FEATURE(fragmentDensityMapNonSubsampledImages))));
        relate_at(c, image_flags(view->image).place);
    }
}

static void check_views(Check *c, const VkFramebufferCreateInfo *framebuffer)
{
    if (framebuffer_is_imageless(framebuffer))
        return;
    const RenderPass *pass = render_pass_of(framebuffer->renderPass);
    if (framebuffer->attachmentCount && !framebuffer->pAttachments)
        fail(c, VU(02778), &framebuffer->attachmentCount, "%s, but pAttachments is missing.",
             says(c, &framebuffer->attachmentCount));
    FOR_EACH(handle, framebuffer->pAttachments) {
        const ImageView *view = image_view_of(*handle);
        if (!*handle)
            fail(c, VU(02778), handle, "%s, but must name a VkImageView.", says(c, handle));
        if (!view)
            continue;
        check_attachment_view(c, handle, pass, INDEX_OF(handle));
        check_subsampling(c, handle, view, pass, INDEX_OF(handle));
        bool is_2d =
            view->info->viewType == VK_IMAGE_VIEW_TYPE_2D || view->info->viewType == VK_IMAGE_VIEW_TYPE_2D_ARRAY;
        if (is_2d && view->image->imageType == VK_IMAGE_TYPE_3D && format_is_depth_or_stencil(view->info->format))
            fail(c, VU(00891), handle,
                 "%s, a view of the slices of a 3D image, which cannot have the depth/stencil format %s.",
                 says(c, handle), value_of(c, &view->info->format));
    }
}
RULES_FOR(VkFramebufferCreateInfo, check_views);

static void need_listed_format(Check *c, const VkFramebufferAttachmentImageInfo *info,
                               const VkAttachmentDescription2 *attachment)
{
    FOR_EACH(format, info->pViewFormats)
        if (*format == attachment->format)
            return;
    fail_at(c, VU(03205), (Place){&info->pViewFormats, sizeof(void *)},
            "The view formats in %s must include the attachment's, but %s.", label(c, info),
            says(c, &attachment->format));
    relate(c, &attachment->format);
}

static void check_imageless(Check *c, const VkFramebufferCreateInfo *framebuffer)
{
    if (!framebuffer_is_imageless(framebuffer))
        return;
    need(c, VU(03189), &framebuffer->flags, FEATURE(imagelessFramebuffer));
    const VkFramebufferAttachmentsCreateInfo *infos = CHAINED(framebuffer, VkFramebufferAttachmentsCreateInfo);
    if (!infos) {
        fail(c, VU(03190), &framebuffer->flags,
             "%s, but its chain has no VkFramebufferAttachmentsCreateInfo to describe the images.",
             says(c, &framebuffer->flags));
        return;
    }
    if (infos->attachmentImageInfoCount)
        need_equal(c, VU(03191), &infos->attachmentImageInfoCount, &framebuffer->attachmentCount);
    const RenderPass *pass = render_pass_of(framebuffer->renderPass);
    FOR_EACH(attachment, pass ? pass->info->pAttachments : NULL) {
        const VkFramebufferAttachmentImageInfo *info = LIST_AT(infos->pAttachmentImageInfos, INDEX_OF(attachment));
        if (info)
            need_listed_format(c, info, attachment);
    }
}
RULES_FOR(VkFramebufferCreateInfo, check_imageless);

static bool resolves_externally(const RenderPass *pass)
{
    FOR_EACH(summary, pass->summaries)
        if ((summary->roles & ROLE_RESOLVE) &&
            pass->info->pAttachments[INDEX_OF(summary)].format == VK_FORMAT_UNDEFINED)
            return true;
    return false;
}

static void check_view_formats(Check *c, const VkFramebufferCreateInfo *framebuffer)
{
    const VkFramebufferAttachmentsCreateInfo *infos = CHAINED(framebuffer, VkFramebufferAttachmentsCreateInfo);
    const RenderPass *pass = render_pass_of(framebuffer->renderPass);
    if (!infos || (pass && resolves_externally(pass)))
        return;
    FOR_EACH(info, infos->pAttachmentImageInfos)
        FOR_EACH(format, info->pViewFormats)
            need_nonzero(c, VU(09536), format);
}
RULES_FOR(VkFramebufferCreateInfo, check_view_formats);
