/* An attachment that one fragment both reads as an input attachment and writes. */
#include "rules/shader/stage.h"

#define FEEDBACK VK_RENDERING_ATTACHMENT_INPUT_ATTACHMENT_FEEDBACK_BIT_KHR

static void check_feedback_flag(Check *c, const VkRenderingAttachmentFlagsInfoKHR *info)
{
    if (!(info->flags & FEEDBACK))
        return;
    need(c, VU(11755), &info->flags, FEATURE(dynamicRenderingLocalRead));
    const VkRenderingAttachmentInfo *attachment = ENCLOSING(c, VkRenderingAttachmentInfo);
    const ImageView *view = attachment ? image_view_of(attachment->imageView) : NULL;
    if (!view || ((image_usage(view->image).bits | view->usage) & VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT))
        return;
    fail(c, VU(11754), &info->flags, "%s, but the usage of image %s lacks VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT.",
         says(c, &info->flags), name_of(c, view->info->image));
    relate_at(c, image_usage(view->image).place);
}
RULES_FOR(VkRenderingAttachmentFlagsInfoKHR, check_feedback_flag);

static bool may_read_attachments(const EntryPoint *entry)
{
    for (uint32_t i = 0; entry && i < entry->resource_count; i++)
        if (entry->resources[i].kind == RESOURCE_INPUT_ATTACHMENT)
            return true;
    return !entry;
}

static bool lacks_feedback_flag(const Target *target)
{
    const VkRenderingAttachmentFlagsInfoKHR *info = CHAINED(target->rendering, VkRenderingAttachmentFlagsInfoKHR);
    return target->view && (target->view->usage & VK_IMAGE_USAGE_INPUT_ATTACHMENT_BIT) &&
           !(info && (info->flags & FEEDBACK));
}

static const Target *first_without_feedback(const Targets *targets)
{
    FOR_EACH(color, targets->colors)
        if (lacks_feedback_flag(color))
            return color;
    if (lacks_feedback_flag(&targets->depth))
        return &targets->depth;
    return lacks_feedback_flag(&targets->stencil) ? &targets->stencil : NULL;
}

static void note_undeclared_feedback(Check *c, const Draw *draw)
{
    const VkRenderingInfo *rendering = draw->pass.rendering;
    if (!rendering || !(rendering->flags & VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR) ||
        !is_enabled(c, FEATURE(dynamicRenderingLocalRead)) ||
        !may_read_attachments(fragment_stage(c, draw->pipeline)->entry))
        return;
    const Target *target = first_without_feedback(&draw->pass.targets);
    if (target)
        unchecked_at(c, command_place(c->command),
                     "If a fragment both reads and writes %s, that attachment needs "
                     "VK_RENDERING_ATTACHMENT_INPUT_ATTACHMENT_FEEDBACK_BIT_KHR.",
                     target_text(c, &draw->pass.targets, target));
}
RULES_FOR(Draw, note_undeclared_feedback);
RULES_UNCHECKED("Whether one fragment both reads and writes an attachment shows only as the shader runs.", 11797);
