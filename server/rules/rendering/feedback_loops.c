/* Attachments of dynamic rendering that are read while they are rendered to. */
#include "rules/rendering/attachments.h"

#define USAGE(name) VK_IMAGE_USAGE_##name

static void check_loop_feature(Check *c, const VkAttachmentFeedbackLoopInfoEXT *loop)
{
    if (loop->feedbackLoopEnable)
        need(c, VU(10782), &loop->feedbackLoopEnable, FEATURE(unifiedImageLayouts));
}
RULES_FOR(VkAttachmentFeedbackLoopInfoEXT, check_loop_feature);

/* The member that enables a feedback loop; its address is NULL if none does. */
static Place loop_cause(const VkRenderingAttachmentInfo *attachment)
{
    if (attachment->imageLayout == VK_IMAGE_LAYOUT_ATTACHMENT_FEEDBACK_LOOP_OPTIMAL_EXT)
        return PLACE(&attachment->imageLayout);
    const VkAttachmentFeedbackLoopInfoEXT *loop = CHAINED(attachment, VkAttachmentFeedbackLoopInfoEXT);
    return loop && loop->feedbackLoopEnable ? PLACE(&loop->feedbackLoopEnable) : (Place){0};
}

static void check_loop_usage(Check *c, const VkRenderingAttachmentInfo *attachment)
{
    static const VkImageUsageFlags one_of_each[] = {
        USAGE(ATTACHMENT_FEEDBACK_LOOP_BIT_EXT),
        USAGE(COLOR_ATTACHMENT_BIT) | USAGE(DEPTH_STENCIL_ATTACHMENT_BIT),
        USAGE(INPUT_ATTACHMENT_BIT) | USAGE(SAMPLED_BIT),
    };
    Place cause = loop_cause(attachment);
    const ImageView *view = cause.address ? image_view_of(attachment->imageView) : NULL;
    for (size_t i = 0; view && i < COUNT_OF(one_of_each); i++) {
        if (view->usage & one_of_each[i])
            continue;
        fail(c, VU(10780), &attachment->imageView, "%s, which needs %s %s for a feedback loop, as %s.",
             says(c, &attachment->imageView), i ? "one of the usages" : "the usage",
             ENUM_TEXT(c, VkImageUsageFlags, one_of_each[i]), says_at(c, cause));
        relate_at(c, cause);
        return;
    }
}
RULES_FOR(VkRenderingAttachmentInfo, check_loop_usage);

static void check_concurrent_access(Check *c, const CmdBeginRendering *begin)
{
    const VkRenderingInfo *rendering = begin->pRenderingInfo;
    if (!rendering)
        return;
    if (rendering->flags & VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR) {
        need(c, VU(11750), &rendering->flags, FEATURE(maintenance10));
        return;
    }
    FOR_EACH_ATTACHMENT(attachment, rendering) {
        const VkRenderingAttachmentFlagsInfoKHR *info = CHAINED(attachment.info, VkRenderingAttachmentFlagsInfoKHR);
        if (!info || !(info->flags & VK_RENDERING_ATTACHMENT_INPUT_ATTACHMENT_FEEDBACK_BIT_KHR))
            continue;
        fail(c, VU(11751), &info->flags,
             "%s has VK_RENDERING_ATTACHMENT_INPUT_ATTACHMENT_FEEDBACK_BIT_KHR, but %s lacks "
             "VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR.",
             label(c, &info->flags), label(c, &rendering->flags));
        relate(c, &rendering->flags);
        propose_value(c, &rendering->flags,
                      rendering->flags | VK_RENDERING_LOCAL_READ_CONCURRENT_ACCESS_CONTROL_BIT_KHR);
    }
}
RULES_FOR(CmdBeginRendering, check_concurrent_access);
