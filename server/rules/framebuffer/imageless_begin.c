/* The views that an imageless framebuffer gets as a pass begins, against what it was created for. */
#include "rules/framebuffer/views.h"

RULES_OUT_OF_SCOPE("A description has only one device, so this always holds.", 02780);

static void need_number(Check *c, Rule rule, const VkImageView *handle, const char *name, uint32_t actual,
                        const uint32_t *wanted)
{
    if (actual == *wanted)
        return;
    fail(c, rule, handle, "%s, which has a %s of %u, but %s.", says(c, handle), name, actual, says(c, wanted));
    relate(c, wanted);
}

/* The first of `formats` that `others` lacks, or NULL. */
static const VkFormat *first_unlisted(const VkFormat *formats, const VkFormat *others)
{
    bool is_listed[FORMAT_COUNT] = {false};
    FOR_EACH(other, others)
        is_listed[format_index(*other)] = true;
    FOR_EACH(format, formats)
        if (!is_listed[format_index(*format)])
            return format;
    return NULL;
}

/* The framebuffer must list a format even for an image that has no list, so only a list can differ from it. */
static void check_format_list(Check *c, const VkImageView *handle, const VkImageCreateInfo *image,
                              const VkFramebufferAttachmentImageInfo *info)
{
    const VkImageFormatListCreateInfo *list = CHAINED(image, VkImageFormatListCreateInfo);
    if (!list)
        return;
    need_view_match(c, VU(03214), handle, &list->viewFormatCount, &info->viewFormatCount);
    const VkFormat *odd = first_unlisted(list->pViewFormats, info->pViewFormats);
    if (!odd)
        odd = first_unlisted(info->pViewFormats, list->pViewFormats);
    if (!odd)
        return;
    fail(c, VU(03215), handle, "%s, whose image must list the same view formats as the framebuffer, but only %s.",
         says(c, handle), says(c, odd));
    relate(c, odd);
}

static void check_against_info(Check *c, const VkImageView *handle, const ImageView *view,
                               const VkFramebufferAttachmentImageInfo *info)
{
    need_view_match_at(c, VU(03209), handle, image_flags(view->image).place, imageless_flags(info).place);
    EffectiveMask usage = imageless_usage(info);
    if (view->usage != usage.bits) {
        fail(c, VU(04627), handle, "%s, whose usage is %s, but %s.", says(c, handle),
             enum_text(c->job, usage_flags_type(usage), view->usage), says_at(c, usage.place));
        relate_at(c, usage.place);
    }
    need_number(c, VU(03211), handle, "width", view->extent.width, &info->width);
    need_number(c, VU(03212), handle, "height", view->extent.height, &info->height);
    need_number(c, VU(03213), handle, "layer count", view->layer_count, &info->layerCount);
    check_format_list(c, handle, view->image, info);
}

static void check_begin_attachments(Check *c, const VkRenderPassBeginInfo *begin)
{
    const VkRenderPassAttachmentBeginInfo *given = CHAINED(begin, VkRenderPassAttachmentBeginInfo);
    const VkFramebufferCreateInfo *framebuffer = framebuffer_info(begin->framebuffer);
    const VkFramebufferAttachmentsCreateInfo *infos = CHAINED(framebuffer, VkFramebufferAttachmentsCreateInfo);
    if (framebuffer && !framebuffer_is_imageless(framebuffer)) {
        if (given && given->attachmentCount)
            fail(c, VU(03207), &given->attachmentCount, "%s, but must be 0, as %s has views of its own.",
                 says(c, &given->attachmentCount), name_of(c, begin->framebuffer));
        return;
    }
    if (infos && given)
        need_equal(c, VU(03208), &given->attachmentCount, &infos->attachmentImageInfoCount);
    else if (infos && infos->attachmentImageInfoCount)
        fail(c, VU(03208), &begin->framebuffer,
             "%s, which is imageless, but no VkRenderPassAttachmentBeginInfo gives its %u views.",
             says(c, &begin->framebuffer), infos->attachmentImageInfoCount);
    FOR_EACH(handle, given && infos ? given->pAttachments : NULL) {
        const VkFramebufferAttachmentImageInfo *info = LIST_AT(infos->pAttachmentImageInfos, INDEX_OF(handle));
        const ImageView *view = image_view_of(*handle);
        if (info && view)
            check_against_info(c, handle, view, info);
    }
}
RULES_FOR(VkRenderPassBeginInfo, check_begin_attachments);

static void check_given_views(Check *c, const VkRenderPassAttachmentBeginInfo *given)
{
    const VkRenderPassBeginInfo *begin = ENCLOSING(c, VkRenderPassBeginInfo);
    const VkFramebufferCreateInfo *framebuffer = begin ? framebuffer_info(begin->framebuffer) : NULL;
    const RenderPass *pass =
        framebuffer && framebuffer_is_imageless(framebuffer) ? render_pass_of(begin->renderPass) : NULL;
    FOR_EACH(handle, given->pAttachments)
        check_attachment_view(c, handle, pass, INDEX_OF(handle));
}
RULES_FOR(VkRenderPassAttachmentBeginInfo, check_given_views);
